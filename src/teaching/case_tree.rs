//! Drawing a case tree, and the numbers such as 2.1.3 by which its cases are opened.

use std::collections::VecDeque;
use std::sync::Arc;

use super::notation;
use crate::document::{Node, Text, message};
use crate::lecture::{CaseId, CaseTree, Outcome};

/// A folded tree is drawn in about this many lines.
const FOLDED_LINES: usize = 13;

/// The tree of one quantifier, as the reader sees it: a split with only one possible case is not
/// a level of its own.
#[derive(Clone)]
pub struct Outline {
    pub tree: Arc<CaseTree>,
    /// The quantifier's number, if the derivation has several. It begins each case's number.
    pub stage: Option<usize>,
}

/// Passes over the splits that have only one possible case.
pub fn settled(tree: &CaseTree, mut case: CaseId) -> CaseId {
    while let [only] = tree.possible_cases(case)[..] {
        case = only;
    }
    case
}

impl Outline {
    pub fn subcases(&self, case: CaseId) -> Vec<CaseId> {
        self.tree.possible_cases(settled(&self.tree, case))
    }

    pub fn outcome(&self, case: CaseId) -> &Outcome {
        self.tree.outcome(settled(&self.tree, case))
    }

    /// Empty for the root of an only tree.
    pub fn number(&self, mut case: CaseId) -> String {
        let mut path = Vec::new();
        while let Some(parent) = self.tree.parent(case) {
            let siblings = self.tree.possible_cases(parent);
            path.extend(
                siblings
                    .iter()
                    .position(|&sibling| sibling == case)
                    .filter(|_| siblings.len() > 1)
                    .map(|index| index + 1),
            );
            case = parent;
        }
        path.extend(self.stage);
        path.iter()
            .rev()
            .map(usize::to_string)
            .collect::<Vec<_>>()
            .join(".")
    }

    /// The command that opens a case.
    pub fn command(&self, case: CaseId) -> Text {
        Text::code(format!(":case {}", self.number(case)).trim_end())
    }

    /// `top` and the cases under it, each before its subcases.
    pub fn preorder(&self, top: CaseId) -> Vec<CaseId> {
        std::iter::once(top)
            .chain(
                self.subcases(top)
                    .into_iter()
                    .flat_map(|case| self.preorder(case)),
            )
            .collect()
    }

    /// The tree under `top`, with the cases in `open` worked out.
    pub fn draw(&self, top: CaseId, open: &[CaseId], current: Option<CaseId>) -> Node {
        self.node(
            top,
            top,
            &Drawing {
                open,
                current,
                is_folded: false,
            },
        )
    }

    /// The first levels under `top`, with the command that opens each branch.
    pub fn draw_folded(&self, top: CaseId) -> Node {
        let (mut open, mut lines, mut waiting) = (Vec::new(), 1, VecDeque::from([top]));
        while let Some(case) = waiting.pop_front() {
            lines += self
                .node(
                    case,
                    top,
                    &Drawing {
                        open: &[case],
                        current: None,
                        is_folded: true,
                    },
                )
                .children
                .len();
            if lines > FOLDED_LINES && case != top {
                break;
            }
            open.push(case);
            waiting.extend(self.subcases(case));
        }
        self.node(
            top,
            top,
            &Drawing {
                open: &open,
                current: None,
                is_folded: true,
            },
        )
    }

    fn node(&self, case: CaseId, top: CaseId, drawing: &Drawing) -> Node {
        let tree = &self.tree;
        let label = match tree.assumption(case) {
            None => (&tree.problem.formula()).into(),
            Some(_) if case == top => notation::conjunction(tree.assumptions(case)),
            Some(assumption) => notation::assumption(assumption),
        };
        let mut node = Node::new(label, Vec::new());
        node.current = drawing.current == Some(case);
        let is_open = drawing.open.contains(&case);
        if is_open {
            node.children = self.children(case, top, drawing);
        }
        match self.outcome(case) {
            Outcome::Impossible => node.note = Some(message!("t-impossible")),
            Outcome::Split(..) if is_open => {}
            Outcome::Leaf(leaf) if is_open || drawing.is_folded => {
                node.verdict = Some(leaf.holds);
                node.note = (case != top).then(|| {
                    if drawing.is_folded {
                        self.command(case)
                    } else {
                        message!("t-case-number", number = self.number(case))
                    }
                });
            }
            _ if drawing.is_folded && case != top => {
                node.note = Some(message!("t-folded", command = self.command(case)))
            }
            _ => {}
        }
        node
    }

    fn children(&self, mut case: CaseId, top: CaseId, drawing: &Drawing) -> Vec<Node> {
        let mut children = Vec::new();
        while let [only] = self.tree.possible_cases(case)[..] {
            children.extend(self.tree.assumption(only).map(|forced| {
                let excluded = notation::compared_with_zero(
                    notation::constant(&forced.value),
                    forced.relation.negated(),
                );
                Node {
                    note: Some(message!("t-impossible")),
                    ..Node::new(excluded, Vec::new())
                }
            }));
            case = only;
        }
        if let Outcome::Split(_, cases) = self.tree.outcome(case) {
            children.extend(cases.iter().map(|&case| self.node(case, top, drawing)));
        }
        children
    }
}

struct Drawing<'a> {
    open: &'a [CaseId],
    current: Option<CaseId>,
    is_folded: bool,
}
