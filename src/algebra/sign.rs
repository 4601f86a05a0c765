//! The sign of a real number.

use std::cmp::Ordering;
use std::ops::{Mul, Neg};

use num_traits::Signed;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    Negative,
    Zero,
    Positive,
}

impl Sign {
    pub const ALL: [Sign; 3] = [Sign::Negative, Sign::Zero, Sign::Positive];

    pub fn of(number: &impl Signed) -> Sign {
        if number.is_zero() {
            Sign::Zero
        } else if number.is_positive() {
            Sign::Positive
        } else {
            Sign::Negative
        }
    }

    pub fn pow(self, exponent: u32) -> Sign {
        match exponent {
            0 => Sign::Positive,
            _ if exponent % 2 == 1 => self,
            _ => self * self,
        }
    }
}

/// The sign of `a − b`, from `a.cmp(b)`.
impl From<Ordering> for Sign {
    fn from(ordering: Ordering) -> Sign {
        match ordering {
            Ordering::Less => Sign::Negative,
            Ordering::Equal => Sign::Zero,
            Ordering::Greater => Sign::Positive,
        }
    }
}

impl Neg for Sign {
    type Output = Sign;

    fn neg(self) -> Sign {
        self * Sign::Negative
    }
}

impl Mul for Sign {
    type Output = Sign;

    fn mul(self, other: Sign) -> Sign {
        match (self, other) {
            (Sign::Zero, _) | (_, Sign::Zero) => Sign::Zero,
            _ if self == other => Sign::Positive,
            _ => Sign::Negative,
        }
    }
}
