//! The four presentations of the algorithm, as the choices in which they differ.

use crate::algebra::Sign;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// Yu. Matiyasevich, the lecture of 2004.
    #[default]
    Lecture,
    /// Yu. Matiyasevich, "Tarski's algorithm", 2008.
    Article,
    /// The report and slides of lyceum 239, St Petersburg.
    School,
    /// A. Semenov and An. Muchnik, a simplified proof of Tarski's theorem.
    Muchnik,
}

/// How much of the algorithm is carried out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    /// Every step of the notes.
    #[default]
    Full,
    /// With the shortcuts that a lecturer takes aloud.
    Brief,
}

impl Detail {
    pub const ALL: [Self; 2] = [Self::Full, Self::Brief];

    pub fn name(self) -> &'static str {
        match self {
            Self::Full => "full",
            Self::Brief => "brief",
        }
    }
}

/// How a table comes to have a column in every interval between two roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sampling {
    /// P₀, the derivative of the product, has a root there by Rolle's theorem.
    ProductDerivative,
    /// A last step inserts the columns.
    Gaps,
    /// Every step's table has them: it is a diagram of 2n + 1 segments.
    Segments,
    /// Only the roots matter, as there is no formula to check.
    RootsOnly,
}

impl Style {
    pub const ALL: [Self; 4] = [Self::Lecture, Self::Article, Self::School, Self::Muchnik];

    pub fn name(self) -> &'static str {
        match self {
            Self::Lecture => "lecture",
            Self::Article => "article",
            Self::School => "school",
            Self::Muchnik => "muchnik",
        }
    }

    pub fn sampling(self, for_formula: bool) -> Sampling {
        match self {
            Self::Lecture | Self::Article if for_formula => Sampling::ProductDerivative,
            Self::Lecture | Self::Article => Sampling::RootsOnly,
            Self::School => Sampling::Gaps,
            Self::Muchnik => Sampling::Segments,
        }
    }

    /// Whether the zero polynomial is a row, and polynomials of equal degree are divided both ways.
    pub fn is_exhaustive(self) -> bool {
        matches!(self, Self::Article | Self::Muchnik)
    }

    pub fn has_constant_rows(self) -> bool {
        self != Self::School
    }

    /// Muchnik's closure multiplies through instead, and so needs no assumptions.
    pub fn divides(self) -> bool {
        self != Self::Muchnik
    }

    /// Otherwise a leading coefficient is only asked to be zero or not.
    pub fn splits_three_ways(self) -> bool {
        self == Self::Article
    }

    /// The order in which the cases of a sign are taken.
    pub fn signs(self) -> [Sign; 3] {
        match self {
            Self::Article => [Sign::Negative, Sign::Zero, Sign::Positive],
            _ => [Sign::Positive, Sign::Zero, Sign::Negative],
        }
    }
}
