//! The construction of a sign table, a row at a time, from the signs of the constants alone.
//! No root is ever computed.

use std::sync::Arc;

use super::table::{Action, Cell, Column, ColumnId, Point, Reason, SignTable, Step};
use super::{Member, Sampling, System};
use crate::algebra::{Sign, budget};

/// The signs assumed of the constants break Rolle's theorem, so no real parameters give them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contradiction;

/// A sign at one end of an interval, and how it is known.
type Boundary = (Sign, Reason);

impl SignTable {
    /// `constants` are the signs of the system's constants, in order.
    pub fn build(system: Arc<System>, constants: &[Sign]) -> Result<Self, Contradiction> {
        Self::construct(system, constants).map(|(table, _)| table)
    }

    /// Stops before the first row that needs remainders which the system lacks, and gives those
    /// dividends and divisors too.
    pub(super) fn construct(
        system: Arc<System>,
        constants: &[Sign],
    ) -> Result<(Self, Vec<(usize, usize)>), Contradiction> {
        let segments = system.sampling == Sampling::Segments;
        let mut table = Self::of_constants(system, constants);
        for member in constants.len()..table.system.members.len() {
            budget::spend(10 * table.order.len());
            if segments {
                table.extend_diagram(member)?;
            } else {
                let missing = table.missing_divisions(member);
                if !missing.is_empty() {
                    return Ok((table, missing));
                }
                table.add_row(member);
                // A new column needs the signs of all the rows above between its neighbours.
                if table.system.is_finished(member) || table.system.unfinished == 1 {
                    table.add_roots(member)?;
                }
            }
        }
        if table.system.sampling == Sampling::Gaps {
            table.add_gaps()?;
        }
        Ok((table, Vec::new()))
    }

    fn missing_divisions(&self, dividend: usize) -> Vec<(usize, usize)> {
        let mut missing = Vec::new();
        for &column in &self.order {
            if let Point::Root { member, .. } = self.point(column)
                && !self.system.divisions.contains_key(&(dividend, member))
                && !missing.contains(&(dividend, member))
            {
                missing.push((dividend, member));
            }
        }
        missing
    }

    /// The table of a system that has no parameter.
    pub fn of_numbers(system: System) -> Self {
        let sign = |constant: &Member| Sign::of(&constant.polynomial.numerator().leading_number());
        let signs: Vec<Sign> = system.constants().iter().map(sign).collect();
        Self::build(Arc::new(system), &signs)
            .expect("the signs of numbers cannot contradict each other")
    }

    fn of_constants(system: Arc<System>, constants: &[Sign]) -> Self {
        let points = match system.sampling {
            Sampling::Segments => vec![Point::Gap],
            _ => vec![
                Point::Infinity(Sign::Negative),
                Point::Infinity(Sign::Positive),
            ],
        };
        let cells: Vec<Cell> = constants
            .iter()
            .map(|&sign| Cell {
                sign,
                reason: Reason::Constant,
            })
            .collect();
        let mut table = Self {
            system,
            columns: Vec::new(),
            order: Vec::new(),
            steps: Vec::new(),
        };
        for point in points {
            table.insert(
                table.order.len(),
                Column {
                    point,
                    cells: cells.clone(),
                },
            );
        }
        if table.system.has_constant_rows() || table.system.rows().is_empty() {
            table.record(Action::Constants);
        }
        table
    }

    fn add_row(&mut self, member: usize) {
        for column in self.order.clone() {
            let cell = match self.point(column) {
                Point::Root {
                    member: divisor, ..
                } => self.at_root(member, divisor, column),
                Point::Infinity(end) => self.at_infinity(member, end, column),
                Point::Gap => unreachable!("gaps are added after the last row"),
            };
            self.columns[column.0].cells.push(cell);
        }
        self.record(Action::Row(member));
    }

    fn at_infinity(&self, member: usize, end: Sign, column: ColumnId) -> Cell {
        if self.system.ends_follow_derivative() {
            let derivative = self.system.derivative(member);
            return Cell {
                sign: end * self.sign(derivative, column),
                reason: Reason::Derivative { end, derivative },
            };
        }
        let leading = self.leading_sign(member);
        let odd = self.system.members[member].degree % 2 == 1;
        Cell {
            sign: if odd { end * leading } else { leading },
            reason: Reason::Leading { end, sign: leading },
        }
    }

    /// The last derivative is a constant, and a positive multiple of the leading coefficient.
    fn leading_sign(&self, mut member: usize) -> Sign {
        if let Some(sign) = self.system.members[member].leading {
            return sign;
        }
        while self.system.members[member].degree > 0 {
            member = self.system.derivative(member);
        }
        self.sign(member, self.order[0])
    }

    fn at_root(&self, member: usize, divisor: usize, column: ColumnId) -> Cell {
        let link = self.system.remainder(member, divisor);
        let remainder = link.member;
        let opposite = link.factor == Sign::Negative
            || self.system.multiplier_exponent(member, divisor) % 2 == 1
                && self.leading_sign(divisor) == Sign::Negative;
        let sign = self.sign(remainder, column);
        Cell {
            sign: if opposite { -sign } else { sign },
            reason: Reason::Remainder {
                divisor,
                remainder,
                opposite,
            },
        }
    }

    /// A column for each change of sign in the last row, from left to right.
    fn add_roots(&mut self, member: usize) -> Result<(), Contradiction> {
        let mut position = 1;
        while let Some(&right) = self.order.get(position) {
            let left = self.order[position - 1];
            if self.sign(member, left) * self.sign(member, right) == Sign::Negative {
                let mut cells = self.between(left, right, member)?;
                cells.push(Cell {
                    sign: Sign::Zero,
                    reason: Reason::SignChange { left, right },
                });
                let column = self.insert(
                    position,
                    Column {
                        point: self.next_root(member),
                        cells,
                    },
                );
                self.record(Action::Column(column));
            }
            position += 1;
        }
        Ok(())
    }

    fn add_gaps(&mut self) -> Result<(), Contradiction> {
        let last_root = self.order.len() - 2;
        for position in (2..=last_root).rev() {
            let cells = self.between(
                self.order[position - 1],
                self.order[position],
                self.system.members.len(),
            )?;
            self.insert(
                position,
                Column {
                    point: Point::Gap,
                    cells,
                },
            );
        }
        if last_root >= 2 {
            self.record(Action::Gaps);
        }
        Ok(())
    }

    /// The signs of the first `members` rows between two adjacent columns, where they have no root.
    fn between(
        &self,
        left: ColumnId,
        right: ColumnId,
        members: usize,
    ) -> Result<Vec<Cell>, Contradiction> {
        budget::spend(5 * members);
        let cell = |member: usize| {
            if self.system.members[member].degree == 0 {
                return Ok(self.cell(member, left));
            }
            let beside = |column| (self.sign(member, column), Reason::Neighbour(column));
            inside(beside(left), beside(right))
        };
        (0..members).map(cell).collect()
    }

    /// The main lemma of Semenov and Muchnik: the row of `member`, and two more columns for each
    /// new root. Even positions hold intervals and odd ones roots.
    fn extend_diagram(&mut self, member: usize) -> Result<(), Contradiction> {
        match self.system.head(member) {
            Some(head) if self.sign(head.leading, self.order[0]) == Sign::Zero => {
                let reason = Reason::Reductum {
                    leading: head.leading,
                    reductum: head.reductum,
                };
                for column in &mut self.columns {
                    column.cells.push(Cell {
                        sign: column.cells[head.reductum].sign,
                        reason,
                    });
                }
            }
            _ => {
                for column in self.order.clone() {
                    if let Point::Root {
                        member: divisor, ..
                    } = self.point(column)
                    {
                        let cell = self.at_root(member, divisor, column);
                        self.columns[column.0].cells.push(cell);
                    }
                }
                let mut position = 0;
                while position < self.order.len() {
                    position = self.fill_interval(member, position)? + 2;
                }
            }
        }
        self.record(Action::Row(member));
        Ok(())
    }

    /// Fills the interval at `position`, cutting it in three if the sign changes across it.
    /// Returns the position of its last part.
    fn fill_interval(&mut self, member: usize, position: usize) -> Result<usize, Contradiction> {
        let interval = self.order[position];
        let boundary = |end: Sign, root: Option<&ColumnId>| match root {
            Some(&root) => (self.sign(member, root), Reason::Neighbour(root)),
            None => {
                let cell = self.at_infinity(member, end, interval);
                (cell.sign, cell.reason)
            }
        };
        let left = boundary(Sign::Negative, self.order[..position].last());
        let right = boundary(Sign::Positive, self.order.get(position + 1));
        if left.0 * right.0 != Sign::Negative {
            self.columns[interval.0].cells.push(inside(left, right)?);
            return Ok(position);
        }
        let cells = self.columns[interval.0].cells.clone();
        let root = self.insert(
            position + 1,
            Column {
                point: self.next_root(member),
                cells: cells.clone(),
            },
        );
        let rest = self.insert(
            position + 2,
            Column {
                point: Point::Gap,
                cells,
            },
        );
        let zero = (
            Sign::Zero,
            Reason::SignChange {
                left: interval,
                right: rest,
            },
        );
        for (column, (sign, reason)) in [(interval, left), (root, zero), (rest, right)] {
            self.columns[column.0].cells.push(Cell { sign, reason });
        }
        Ok(position + 2)
    }

    fn next_root(&self, member: usize) -> Point {
        let found = self
            .columns
            .iter()
            .filter(|column| matches!(column.point, Point::Root { .. }))
            .count();
        Point::Root {
            number: found + 1,
            member,
        }
    }

    fn insert(&mut self, position: usize, column: Column) -> ColumnId {
        let id = ColumnId(self.columns.len());
        self.columns.push(column);
        self.order.insert(position, id);
        id
    }

    fn record(&mut self, action: Action) {
        self.steps.push(Step {
            action,
            members: self.columns[0].cells.len(),
            columns: self.columns.len(),
        });
    }
}

/// The sign on an interval with no root. Zeros at both ends would put a root of the derivative
/// between them, and the table has all of those.
fn inside(left: Boundary, right: Boundary) -> Result<Cell, Contradiction> {
    let (sign, reason) = [left, right]
        .into_iter()
        .find(|(sign, _)| *sign != Sign::Zero)
        .ok_or(Contradiction)?;
    Ok(Cell { sign, reason })
}
