//! The names of the functions of polynomials.

/// A function of polynomials. Without its arguments, a short name such as `rem` is a product of letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Mod,
    Rem,
    Quo,
    Gcd,
    Resultant,
    Discriminant,
    Diff,
}

impl Function {
    pub const ALL: [Self; 7] = [
        Self::Mod,
        Self::Rem,
        Self::Quo,
        Self::Gcd,
        Self::Resultant,
        Self::Discriminant,
        Self::Diff,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Mod => "mod",
            Self::Rem => "rem",
            Self::Quo => "quo",
            Self::Gcd => "gcd",
            Self::Resultant => "resultant",
            Self::Discriminant => "discriminant",
            Self::Diff => "diff",
        }
    }

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|function| function.name().eq_ignore_ascii_case(word))
    }

    /// How many terms come before the argument that names the variable.
    pub fn operands(self) -> usize {
        if matches!(self, Self::Discriminant | Self::Diff) {
            1
        } else {
            2
        }
    }

    pub fn example(self) -> String {
        let divisor = if self.operands() == 2 {
            ", t^2 - a"
        } else {
            ""
        };
        format!("{}(t^3 + at + 1{divisor}, t)", self.name())
    }
}
