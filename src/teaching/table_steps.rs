//! The narration of a table's construction: what each step adds, and why.

use std::sync::Arc;

use super::view::{Frame, View};
use super::walk::{Page, Walk};
use super::{formula_tree, notation};
use crate::argument::univariate::Claim;
use crate::document::{Block, Math, Sequence, Step, Symbol, Table, Text, message};
use crate::lecture::{Action, ColumnId, Point, Reason, Sampling, Style};
use crate::logic::Relation;

/// A new row is explained root by root up to this many roots, and in one sentence beyond.
const NARRATED_ROOTS: usize = 2;

pub fn walk(view: &Arc<View>) -> Walk {
    let (for_steps, for_pages) = (Arc::clone(view), Arc::clone(view));
    Walk::new(
        Sequence::new(view.step_count(), move |index| step(&for_steps, index)),
        move |index| Page::of(for_pages.frame(index)),
    )
}

pub fn tables(view: &Arc<View>) -> Sequence<Table> {
    let view = Arc::clone(view);
    Sequence::new(view.step_count(), move |index| view.frame(index).table())
}

fn step(view: &Arc<View>, index: usize) -> Step {
    let frame = view.frame(index);
    let mut blocks = vec![
        Block::Table(frame.table_marking(&frame.new_cells())),
        Block::Paragraph(narration(&frame)),
    ];
    if index == view.table.last_step() {
        blocks.extend(root_estimates(&frame).map(Block::Paragraph));
    }
    Step {
        title: title(&frame),
        backdrop: Vec::new(),
        blocks,
    }
}

pub fn title(frame: &Frame) -> Text {
    let view = &frame.view;
    match frame.action() {
        Some(Action::Constants) if view.table.system().style == Style::Muchnik => {
            message!("t-title-base")
        }
        Some(Action::Constants) => message!("t-title-constants"),
        Some(Action::Row(member)) => message!("t-title-row", row = &view.labels[member]),
        Some(Action::Column(column)) => match view.column_label(column) {
            Some(label) => message!("t-title-column", column = label),
            None => message!(
                "t-title-unlabelled-column",
                row = &view.labels[frame.members().end - 1]
            ),
        },
        Some(Action::Gaps) => message!("t-title-gaps"),
        None => message!("t-title-truth"),
    }
}

fn narration(frame: &Frame) -> Text {
    let system = frame.view.table.system();
    match frame.action() {
        Some(Action::Constants) if system.rows().is_empty() => message!("t-step-no-rows"),
        Some(Action::Constants) if system.style == Style::Muchnik => {
            message!("t-step-base", count = system.rows().len(), var = system.var)
        }
        Some(Action::Constants) => message!("t-step-constants", count = system.rows().len()),
        Some(Action::Row(member)) if system.sampling == Sampling::Segments => {
            diagram_row(frame, member)
        }
        Some(Action::Row(member)) => notation::sentences(
            std::iter::once(ends(frame, member)).chain(at_roots(frame, member, &frame.columns)),
        ),
        Some(Action::Column(column)) => new_root(frame, column),
        Some(Action::Gaps) => message!("t-step-gaps"),
        None => notation::sentences(frame.claim().into_iter().flat_map(|claim| {
            [
                truth_row(claim),
                claim.verdict(system.var, &frame.view.table.truth_values(&claim.body)),
            ]
        })),
    }
}

pub fn truth_row(claim: &Claim) -> Text {
    message!(
        "t-step-truth",
        name = Claim::name(),
        formula = formula_tree::normalised(&claim.body)
    )
}

fn ends(frame: &Frame, member: usize) -> Text {
    let system = frame.view.table.system();
    if system.style.ends_follow_derivative() {
        return message!(
            "t-step-ends-derivative",
            derivative = &frame.view.labels[system.derivative(member)]
        );
    }
    let member = &system.members[member];
    let leading = notation::constant(&member.polynomial.leading_coefficient(system.var));
    message!(
        "t-step-ends-leading",
        leading = leading,
        degree = member.degree
    )
}

fn at_roots(frame: &Frame, member: usize, columns: &[ColumnId]) -> Vec<Text> {
    let (table, labels) = (&frame.view.table, &frame.view.labels);
    let sentence = |&column: &ColumnId| {
        let Reason::Remainder {
            divisor,
            remainder,
            opposite,
        } = table.cell(member, column).reason
        else {
            return None;
        };
        let kind = match (table.system().style.divides(), opposite) {
            (true, _) => "plain",
            (false, false) => "modified",
            (false, true) => "opposite",
        };
        Some(message!(
            "t-step-at-root",
            column = frame.column_name(column),
            divisor = &labels[divisor],
            remainder = &labels[remainder],
            kind = kind
        ))
    };
    let sentences: Vec<Text> = columns.iter().filter_map(sentence).collect();
    if sentences.len() <= NARRATED_ROOTS {
        return sentences;
    }
    let kind = if table.system().style.divides() {
        "plain"
    } else {
        "modified"
    };
    vec![message!(
        "t-step-at-roots",
        count = sentences.len(),
        kind = kind
    )]
}

fn new_root(frame: &Frame, column: ColumnId) -> Text {
    let member = frame.members().end - 1;
    let sources = frame.view.table.sources(member, column);
    let [left, right] = [0, 1].map(|side| frame.place(sources[side].1));
    let others = (frame.members().len() > 1).then(|| message!("t-step-other-rows"));
    notation::sentences(
        std::iter::once(message!(
            "t-step-root",
            row = &frame.view.labels[member],
            left = left,
            right = right
        ))
        .chain(others),
    )
}

fn diagram_row(frame: &Frame, member: usize) -> Text {
    let (table, labels) = (&frame.view.table, &frame.view.labels);
    if let Reason::Reductum { leading, reductum } = table.cell(member, frame.columns[0]).reason {
        return message!(
            "t-step-reductum",
            leading = &labels[leading],
            reductum = &labels[reductum]
        );
    }
    let is_new = |column: &&ColumnId| matches!(table.point(**column), Point::Root { member: owner, .. } if owner == member);
    let roots: Vec<Math> = frame
        .columns
        .iter()
        .filter(is_new)
        .filter_map(|&column| frame.view.root_name(column))
        .collect();
    let cuts = match roots.len() {
        0 => message!("t-step-no-cut"),
        count => message!("t-step-cuts", count = count, roots = Math::List(roots)),
    };
    notation::sentences(
        std::iter::once(ends(frame, member))
            .chain(at_roots(frame, member, &frame.columns))
            .chain([cuts]),
    )
}

/// The values of the linear rows' roots, and the bounds that they put on the others.
fn root_estimates(frame: &Frame) -> Option<Text> {
    let (view, system) = (&frame.view, frame.view.table.system());
    if matches!(system.style, Style::Article | Style::School) {
        return None;
    }
    let root = |&column: &ColumnId| {
        let Point::Root { member, .. } = view.table.point(column) else {
            return None;
        };
        Some((
            view.root_name(column)?,
            system.members[member]
                .polynomial
                .root(system.var)
                .map(|value| notation::constant(&value)),
        ))
    };
    let roots: Vec<(Math, Option<Math>)> = frame.columns.iter().filter_map(root).collect();
    let values: Vec<Math> = roots
        .iter()
        .filter_map(|(name, value)| Some(Math::infix(name, Relation::Eq, value.as_ref()?)))
        .collect();
    let known = (!values.is_empty()).then(|| {
        message!(
            "t-root-values",
            count = values.len(),
            values = Math::List(values)
        )
    })?;
    let bounds = bounds(&roots);
    let bounds =
        (!bounds.is_empty()).then(|| message!("t-root-bounds", bounds = Math::List(bounds)));
    Some(notation::sentences(std::iter::once(known).chain(bounds)))
}

/// Each run of roots that have no value, between the values beside it.
fn bounds(roots: &[(Math, Option<Math>)]) -> Vec<Math> {
    let mut bounds = Vec::new();
    let mut start = 0;
    for run in roots.chunk_by(|a, b| a.1.is_none() && b.1.is_none()) {
        let (before, after) = (roots[..start].last(), roots.get(start + run.len()));
        start += run.len();
        if run[0].1.is_some() {
            continue;
        }
        let chain = before
            .into_iter()
            .chain(run)
            .chain(after)
            .map(|(name, value)| value.as_ref().unwrap_or(name).clone());
        bounds.push(match after {
            Some(_) => Math::joined(Symbol::Relation(Relation::Lt), chain),
            None => Math::joined(Symbol::Relation(Relation::Gt), chain.rev()),
        });
    }
    bounds
}
