//! What every drawing of a plot needs. SVG and LaTeX both print the shapes that `chart` lays out.

pub mod chart;
mod labels;
pub mod line;
pub mod shapes;
pub mod ticks;
