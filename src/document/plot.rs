//! Graphs and regions, sampled for drawing. Nothing here decides a sign.

use super::Math;

#[derive(Clone)]
pub struct Plot {
    pub horizontal: Axis,
    pub vertical: Axis,
    pub curves: Vec<Curve>,
    pub markers: Vec<Marker>,
    pub region: Option<Region>,
}

/// A finite range with `min < max`.
#[derive(Clone)]
pub struct Axis {
    pub label: Option<Math>,
    pub min: f64,
    pub max: f64,
}

#[derive(Clone)]
pub struct Curve {
    pub label: Math,
    /// Joined in order. Points may lie outside the axes' ranges; renderers clip.
    pub points: Vec<(f64, f64)>,
}

/// A root on the horizontal axis.
#[derive(Clone)]
pub struct Marker {
    pub position: f64,
    pub label: Math,
}

/// Where a formula holds, on a grid that covers both axes' ranges.
#[derive(Clone)]
pub struct Region {
    pub label: Math,
    /// Rows of equal length, from the top of the picture down.
    pub inside: Vec<Vec<bool>>,
}
