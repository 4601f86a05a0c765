//! The set where a formula in two free variables holds, on a grid of exact signs.

use super::span::{Span, real_roots};
use crate::algebra::{Poly, Rational, Sign, Var, budget};
use crate::argument::univariate;
use crate::document::{Block, Failure, Plot, Region, message};
use crate::logic::Formula;

const CELLS: usize = 120;
/// The work allowed for finding where the boundary turns and crosses itself.
const RANGE_WORK: u64 = 5_000_000;
/// Half the side of a picture that has nothing to fit.
const DEFAULT_REACH: f64 = 5.0;

pub fn draw(
    formula: &Formula,
    vars: [Var; 2],
    spans: [Option<Span>; 2],
) -> Result<Vec<Block>, Failure> {
    let condition = univariate::without_quantifiers(formula);
    let boundary = Boundary::of(&condition);
    let span = |axis: usize| {
        spans[axis].map_or_else(
            || Span::around(&boundary.features(vars[1 - axis]), DEFAULT_REACH),
            Ok,
        )
    };
    let (horizontal, vertical) = (span(0)?, span(1)?);
    let (xs, mut ys) = (horizontal.grid(CELLS), vertical.grid(CELLS));
    ys.reverse();
    let lines: Vec<Vec<Vec<Sign>>> = ys
        .iter()
        .map(|y| boundary.signs_along(vars[1], y, &xs))
        .collect();
    let cells = |pair: &[Vec<Vec<Sign>>]| {
        (0..CELLS)
            .map(|x| {
                boundary.meets(
                    &condition,
                    [&pair[0][x], &pair[0][x + 1], &pair[1][x], &pair[1][x + 1]],
                )
            })
            .collect()
    };
    let inside: Vec<Vec<bool>> = lines.windows(2).map(cells).collect();
    let note = (!inside.iter().flatten().any(|&inside| inside))
        .then(|| Block::Note(message!("t-region-empty")));
    let region = Some(Region {
        label: (&condition).into(),
        inside,
    });
    let plot = Plot {
        horizontal: horizontal.axis(Some(vars[0])),
        vertical: vertical.axis(Some(vars[1])),
        curves: Vec::new(),
        markers: Vec::new(),
        region,
    };
    Ok(std::iter::once(Block::Plot(plot)).chain(note).collect())
}

/// The irreducible factors of a formula's polynomials. Unlike a square, such a factor changes sign
/// across its curve, so the curve is found even where it misses the grid.
struct Boundary {
    factors: Vec<Poly>,
    /// Each atom's polynomial as a sign and powers of the factors.
    products: rustc_hash::FxHashMap<Poly, (Sign, Vec<(usize, u32)>)>,
}

impl Boundary {
    fn of(formula: &Formula) -> Self {
        let mut boundary = Self {
            factors: Vec::new(),
            products: Default::default(),
        };
        for atom in formula.atoms() {
            let polynomial = atom.poly.numerator();
            let factors = if polynomial.is_constant() {
                Vec::new()
            } else {
                polynomial.factor().factors
            };
            let powers = factors
                .into_iter()
                .map(|(factor, exponent)| (boundary.index(factor), exponent))
                .collect();
            boundary.products.insert(
                polynomial.clone(),
                (Sign::of(&polynomial.leading_number()), powers),
            );
        }
        boundary
    }

    fn index(&mut self, factor: Poly) -> usize {
        self.factors
            .iter()
            .position(|known| *known == factor)
            .unwrap_or_else(|| {
                self.factors.push(factor);
                self.factors.len() - 1
            })
    }

    /// Where, along the other variable, a curve meets the axis, turns back or crosses another.
    fn features(&self, across: Var) -> Vec<f64> {
        let mut features = vec![0.0];
        let mut add = |polynomial: Poly| {
            features.extend(real_roots(&polynomial).iter().map(|root| root.to_f64()))
        };
        budget::attempt(RANGE_WORK, || {
            self.factors
                .iter()
                .for_each(|factor| add(factor.coefficient(across, 0)));
            let curves: Vec<&Poly> = self
                .factors
                .iter()
                .filter(|factor| factor.contains(across))
                .collect();
            for (index, curve) in curves.iter().enumerate() {
                add(curve.leading_coefficient(across));
                let slope = Some(curve.derivative(across)).filter(|slope| slope.contains(across));
                for other in slope.iter().chain(curves[..index].iter().copied()) {
                    add(curve.resultant(other, across));
                }
            }
        });
        features
    }

    /// The factors' signs at each point of a horizontal line.
    fn signs_along(&self, vertical: Var, y: &Rational, xs: &[Rational]) -> Vec<Vec<Sign>> {
        let restricted: Vec<Poly> = self
            .factors
            .iter()
            .map(|factor| factor.specialize(|var| (var == vertical).then_some(y)))
            .collect();
        xs.iter()
            .map(|x| {
                restricted
                    .iter()
                    .map(|factor| Sign::of(&factor.specialize(|_| Some(x)).leading_number()))
                    .collect()
            })
            .collect()
    }

    /// Whether the formula holds at a cell's corner, or on the curves that pass through the cell.
    fn meets(&self, formula: &Formula, corners: [&Vec<Sign>; 4]) -> bool {
        let crossing: Vec<usize> = (0..self.factors.len())
            .filter(|&factor| {
                corners
                    .iter()
                    .any(|corner| corner[factor] != corners[0][factor])
            })
            .collect();
        let holds = |corner: &[Sign], vanishing: &[usize]| {
            let sign = |factor: usize| {
                if vanishing.contains(&factor) {
                    Sign::Zero
                } else {
                    corner[factor]
                }
            };
            let truth = formula.truth(&mut |atom| {
                let (unit, powers) = &self.products[atom.poly.numerator()];
                atom.relation
                    .holds(powers.iter().fold(*unit, |product, &(factor, exponent)| {
                        product * sign(factor).pow(exponent)
                    }))
            });
            truth == Some(true)
        };
        if crossing.is_empty() {
            return holds(corners[0], &[]);
        }
        let on_curves = || crossing.chunks(1).chain([&crossing[..], &[]]);
        corners
            .iter()
            .any(|corner| on_curves().any(|vanishing| holds(corner, vanishing)))
    }
}
