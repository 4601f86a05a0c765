//! `:eliminate`, the general algorithm, and `:case`, which opens a leaf or a branch of its trees.

use std::cell::Cell;
use std::sync::Arc;

use super::case_steps::{self, Scene};
use super::case_tree::{Outline, settled};
use super::options::PROMPT_WORK;
use super::{Options, State, notation, table, table_steps};
use crate::algebra::budget;
use crate::argument::{Argument, Dialogue, Subject};
use crate::document::{Block, Case, Document, Failure, Math, Sequence, answer, message};
use crate::lecture::{CaseId, CaseTree, Elimination, Limits, Oracle, Outcome};
use crate::logic::Formula;
use crate::solver;

/// The work that the solver may spend on whether one case is possible, and on one short result.
const CASE_WORK: u64 = 2_000_000;
const SHORTENING_WORK: u64 = 20_000_000;
/// The work that a witness is worth when the algorithm has already found the answer.
const WITNESS_WORK: u64 = 20_000_000;

/// The solver's two services to the lecture's algorithm.
pub struct Solver;

/// The same, for a user who is told once, without waiting for the rest, that a tree is too large.
struct Attended<'a> {
    dialogue: Cell<Option<&'a mut dyn Dialogue>>,
    limits: Limits,
}

impl Oracle for Solver {
    fn is_possible(&self, formula: &Formula) -> bool {
        budget::attempt(CASE_WORK, || solver::is_satisfiable(formula)).unwrap_or(true)
    }

    fn shorten(&self, formula: &Formula) -> Option<Formula> {
        budget::attempt(SHORTENING_WORK, || solver::eliminate(formula))
    }
}

impl Oracle for Attended<'_> {
    fn is_possible(&self, formula: &Formula) -> bool {
        Solver.is_possible(formula)
    }

    fn shorten(&self, formula: &Formula) -> Option<Formula> {
        Solver.shorten(formula)
    }

    fn note_excess(&self, tree: &CaseTree) {
        let Some(dialogue) = self.dialogue.take() else {
            return;
        };
        let (excess, advice) = case_steps::excess(tree, CaseTree::ROOT, self.limits);
        let binder = Math::Binder(tree.problem.quantifier, tree.problem.inputs.var);
        let note = [
            message!("t-too-large-to-show", binder = binder),
            excess,
            advice,
            message!("t-solver-working"),
        ];
        dialogue.show(Document::new(vec![Block::Note(notation::sentences(note))]));
    }
}

pub fn eliminate(
    state: &mut State,
    subject: &Subject,
    options: &Options,
    dialogue: &mut dyn Dialogue,
) -> Result<Document, Failure> {
    let Subject::Formula(formula) = subject else {
        return Err(Failure::input(message!("t-needs-formula"))
            .with_hint(message!("t-try-eliminate-equation")));
    };
    let limits = options.limits();
    let oracle = Attended {
        dialogue: Cell::new(Some(dialogue)),
        limits,
    };
    let elimination = Elimination::run(formula, options.style, limits, &oracle);
    let mut document = Document::default();
    document.facts.shortened = Some(elimination.stages.iter().any(|stage| stage.is_shortened()));
    match elimination.stages.last() {
        None => document.push(Block::Note(message!("t-no-quantifier"))),
        Some(last) => {
            state.trees = elimination
                .stages
                .iter()
                .map(|stage| Arc::clone(&stage.tree))
                .collect();
            let walk = case_steps::walk(scenes(formula, &elimination, state, limits));
            document
                .blocks
                .extend([walk.block(), Block::Paragraph(message!("t-short-answer"))]);
            document.facts.cases = Some(cases(&last.tree));
            document.facts.map = super::case_map::of(outline(state, state.trees.len() - 1));
            state.walk = Some(walk);
        }
    }
    table::append_answer(conclude(formula, &elimination, &oracle), &mut document);
    Ok(document)
}

fn scenes(
    formula: &Formula,
    elimination: &Elimination,
    state: &State,
    limits: Limits,
) -> Vec<Scene> {
    let stages = &elimination.stages;
    let mut scenes = Vec::new();
    for (index, stage) in stages.iter().enumerate() {
        scenes.extend(case_steps::stage_scenes(
            stage,
            &outline(state, index),
            stages.len(),
            limits,
        ));
    }
    if !matches!(formula, Formula::Quantified(..)) && !elimination.result.has_quantifier() {
        scenes.push(case_steps::remainder(&elimination.result));
    }
    scenes
}

fn outline(state: &State, index: usize) -> Outline {
    Outline {
        tree: Arc::clone(&state.trees[index]),
        stage: (state.trees.len() > 1).then_some(index + 1),
    }
}

fn cases(tree: &Arc<CaseTree>) -> Sequence<Case> {
    let leaves: Vec<_> = tree
        .leaves(CaseTree::ROOT)
        .into_iter()
        .map(|(case, leaf)| (case, leaf.clone()))
        .collect();
    let tree = Arc::clone(tree);
    Sequence::new(leaves.len(), move |index| {
        let (case, leaf) = &leaves[index];
        Case {
            assumptions: tree.formula(*case).into(),
            table: case_steps::leaf_view(&tree, leaf).last_frame().table(),
            holds: leaf.holds,
        }
    })
}

/// The solver's answer. The formula as given comes first, as only it has a witness to show.
fn conclude(formula: &Formula, elimination: &Elimination, oracle: &dyn Oracle) -> Document {
    let within = |work| budget::attempt(work, || answer::present(&solver::answer(formula)));
    if !elimination.result.has_quantifier() {
        return within(WITNESS_WORK)
            .unwrap_or_else(|| answer::present(&solver::answer(&elimination.result)));
    }
    within(PROMPT_WORK).unwrap_or_else(|| {
        if let Some(stage) = elimination.stages.iter().find(|stage| !stage.is_complete()) {
            oracle.note_excess(&stage.tree);
        }
        answer::present(&solver::answer(formula))
    })
}

pub fn case(
    state: &mut State,
    argument: &Argument,
    options: &Options,
) -> Result<Document, Failure> {
    if state.trees.is_empty() {
        return Err(
            Failure::input(message!("t-no-tree")).with_hint(message!("t-try-eliminate-equation"))
        );
    }
    let (stage, path) = case_number(argument.text(), state.trees.len())?;
    let top = descend(state, stage, &path, options.limits())?;
    let outline = outline(state, stage);
    let mut document = Document::default();
    let walk = match outline.outcome(top) {
        Outcome::Leaf(leaf) => {
            let view = case_steps::leaf_view(&outline.tree, leaf);
            document
                .blocks
                .extend(case_steps::caption(&outline, top).map(Block::Paragraph));
            document.facts.tables = Some(table_steps::tables(&view));
            table_steps::walk(&view)
        }
        _ if outline.tree.is_complete(top) => {
            case_steps::walk(case_steps::branch_scenes(&outline, top))
        }
        _ => case_steps::walk(vec![Scene::from(case_steps::folded(
            &outline,
            top,
            options.limits(),
        ))]),
    };
    document.push(walk.block());
    document.facts.shortened = Some(!outline.tree.is_complete(top));
    state.walk = Some(walk);
    Ok(document)
}

/// The index of the quantifier, and the number of the subcase at each level.
fn case_number(text: &str, stages: usize) -> Result<(usize, Vec<usize>), Failure> {
    let parts = text.split(['.', ' ', ',']).filter(|part| !part.is_empty());
    let path: Option<Vec<usize>> = parts
        .map(|part| part.parse().ok().filter(|&number| number > 0))
        .collect();
    let path = path.ok_or_else(|| Failure::input(message!("t-case-usage")))?;
    match path.split_first() {
        Some((&number, _)) if stages > 1 && number > stages => {
            Err(Failure::input(message!("t-no-such-stage", count = stages)))
        }
        Some((&number, path)) if stages > 1 => Ok((number - 1, path.to_vec())),
        _ => Ok((stages - 1, path)),
    }
}

/// Works out the cases along `path`, and then as many under its end as the limits allow.
fn descend(
    state: &mut State,
    stage: usize,
    path: &[usize],
    limits: Limits,
) -> Result<CaseId, Failure> {
    let mut case = CaseTree::ROOT;
    for &number in path {
        let tree = Arc::make_mut(&mut state.trees[stage]);
        loop {
            let end = settled(tree, case);
            tree.work_out(end, limits.rows, &Solver);
            if settled(tree, end) == end {
                break;
            }
        }
        let outline = outline(state, stage);
        let subcases = outline.subcases(case);
        case = *subcases.get(number - 1).ok_or_else(|| {
            let hint = match (subcases.first(), subcases.last()) {
                (Some(&first), Some(&last)) => message!(
                    "t-cases-are",
                    first = outline.command(first),
                    last = outline.command(last)
                ),
                _ => message!("t-no-subcases", command = outline.command(case)),
            };
            Failure::input(message!("t-no-such-case")).with_hint(hint)
        })?;
    }
    Arc::make_mut(&mut state.trees[stage]).unfold(case, limits, &Solver);
    Ok(case)
}
