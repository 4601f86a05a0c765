//! Quantifier elimination over the real numbers.
