//! Sets of signs.

use std::fmt;
use std::ops::{Add, BitAnd, BitOr, Mul, Not};

use crate::algebra::{Range, Sign};
use crate::logic::Relation;

/// The signs that a number may have: a relation, or all signs, or none.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signs(u8);

impl Signs {
    pub const NONE: Signs = Signs(0);
    pub const EQ: Signs = Signs(1);
    pub const LT: Signs = Signs(2);
    pub const LE: Signs = Signs(3);
    pub const GT: Signs = Signs(4);
    pub const GE: Signs = Signs(5);
    pub const NE: Signs = Signs(6);
    pub const ALL: Signs = Signs(7);

    pub fn contains(self, sign: Sign) -> bool {
        self.includes(sign.into())
    }

    pub fn includes(self, other: Signs) -> bool {
        self & other == other
    }

    /// Whether zero is among them, which makes the set of solutions closed.
    pub fn is_weak(self) -> bool {
        self.includes(Signs::EQ)
    }

    /// The signs of the opposite numbers.
    pub fn flipped(self) -> Signs {
        Signs(self.0 & 1 | (self.0 & 2) << 1 | (self.0 & 4) >> 1)
    }

    pub fn pow(self, exponent: u32) -> Signs {
        if exponent % 2 == 1 {
            self
        } else {
            (self | self.flipped()) & Signs::GE
        }
    }

    pub fn relation(self) -> Option<Relation> {
        Relation::ALL
            .into_iter()
            .find(|&relation| Signs::from(relation) == self)
    }

    fn when(self, condition: bool) -> Signs {
        if condition { self } else { Signs::NONE }
    }
}

impl From<Sign> for Signs {
    fn from(sign: Sign) -> Signs {
        match sign {
            Sign::Negative => Signs::LT,
            Sign::Zero => Signs::EQ,
            Sign::Positive => Signs::GT,
        }
    }
}

impl From<Relation> for Signs {
    fn from(relation: Relation) -> Signs {
        Sign::ALL.into_iter().fold(Signs::NONE, |signs, sign| {
            signs | Signs::from(sign).when(relation.holds(sign))
        })
    }
}

impl From<Range> for Signs {
    fn from(Range { low, high }: Range) -> Signs {
        Signs::LT.when(low < 0.0)
            | Signs::EQ.when(low <= 0.0 && high >= 0.0)
            | Signs::GT.when(high > 0.0)
    }
}

impl BitAnd for Signs {
    type Output = Signs;

    fn bitand(self, other: Signs) -> Signs {
        Signs(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Signs;

    fn bitor(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }
}

impl Not for Signs {
    type Output = Signs;

    fn not(self) -> Signs {
        Signs(self.0 ^ Signs::ALL.0)
    }
}

/// The possible signs of a product.
impl Mul for Signs {
    type Output = Signs;

    fn mul(self, other: Signs) -> Signs {
        let by_sign = [
            (Signs::GT, self),
            (Signs::LT, self.flipped()),
            (Signs::EQ, Signs::EQ),
        ];
        by_sign
            .into_iter()
            .fold(Signs::NONE, |all, (sign, product)| {
                all | product.when(other.includes(sign))
            })
    }
}

/// The possible signs of a sum.
impl Add for Signs {
    type Output = Signs;

    fn add(self, other: Signs) -> Signs {
        let opposed = self & other.flipped() & Signs::NE != Signs::NONE;
        (self | other) & Signs::NE | Signs::EQ.when(opposed || (self & other).is_weak())
    }
}

impl fmt::Debug for Signs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["none", "=", "<", "<=", ">", ">=", "!=", "any"][usize::from(self.0)])
    }
}
