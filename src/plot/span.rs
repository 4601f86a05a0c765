//! The range of an axis.

use num_traits::{FromPrimitive, ToPrimitive};

use crate::algebra::{Poly, Rational, RealAlgebraic, Var};
use crate::document::{Axis, Failure, Math, message};

/// Beyond this a picture's arithmetic could overflow.
pub const LARGEST: f64 = 1e100;

/// A range with `min < max`, both finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub min: f64,
    pub max: f64,
}

impl Span {
    pub fn new(min: f64, max: f64) -> Result<Self, Failure> {
        let is_drawable = min.abs().max(max.abs()) < LARGEST
            && max - min > (min.abs() + max.abs()) * 1e-12 + 1.0 / LARGEST;
        is_drawable.then_some(Self { min, max }).ok_or_else(|| {
            Failure::input(message!("t-plot-scale")).with_hint(message!("t-try-range"))
        })
    }

    /// A range with round ends that holds these points with a margin, or `reach` around an only one.
    pub fn around(points: &[f64], reach: f64) -> Result<Self, Failure> {
        let (min, max) = hull(points.iter().copied()).unwrap_or_default();
        let margin = if max > min {
            ((max - min) / 4.0).max((max - min).min(2.0) / 2.0)
        } else {
            reach.max(max.abs() / 2.0)
        };
        let unit = 10f64.powf(margin.log10().floor());
        Self::new(
            ((min - margin) / unit).floor() * unit,
            ((max + margin) / unit).ceil() * unit,
        )
    }

    /// `count + 1` evenly spaced points, as exact numbers.
    pub fn grid(self, count: usize) -> Vec<Rational> {
        let [min, max] =
            [self.min, self.max].map(|end| Rational::from_f64(end).unwrap_or_default());
        let step = (max - &min) / Rational::from_integer(count.into());
        (0..=count)
            .map(|index| &min + &step * Rational::from_integer(index.into()))
            .collect()
    }

    pub fn axis(self, var: Option<Var>) -> Axis {
        Axis {
            label: var.map(Math::from),
            min: self.min,
            max: self.max,
        }
    }
}

pub fn hull(points: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    points
        .map(|point| (point, point))
        .reduce(|(min, max), (point, _)| (min.min(point), max.max(point)))
}

pub fn approximate(value: &Rational) -> f64 {
    value.to_f64().unwrap_or_default().clamp(-LARGEST, LARGEST)
}

pub fn real_roots(polynomial: &Poly) -> Vec<RealAlgebraic> {
    if polynomial.is_constant() {
        Vec::new()
    } else {
        RealAlgebraic::roots_of(polynomial)
    }
}
