//! How many solutions a counting quantifier asks for.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Count {
    Exactly(u32),
    AtLeast(u32),
    AtMost(u32),
    Infinite,
    /// The solutions, in one variable, are an interval, a point or none, as for QEPCAD's `C`.
    Connected,
}

impl Count {
    /// `∃!`.
    pub const UNIQUE: Count = Count::Exactly(1);
}
