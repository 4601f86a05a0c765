//! A partition of the plane as a picture: from its exact cells, or else from a grid.

use rustc_hash::FxHashMap;

use super::arrangement::{Arrangement, Corner, Edge};
use super::look::Look;
use super::outline::Outline;
use super::partition::Partition;
use super::trace::{distance, flattened, visible};
use super::window::{Given, Window};
use super::{grid, tags};
use crate::algebra::{Var, budget};
use crate::document::{Area, Dot, Failure, Math, Notation, Place, Plane, Stroke, answer};

/// The work after which the exact picture is given up: a second or two.
const EXACT_WORK: u64 = 400_000_000;
/// Coordinates of more characters than this are left to the legend.
const SHORT: usize = 24;
/// Beyond so many corners, their coordinates would hide the picture.
pub const MOST_NAMED: usize = 12;
/// A curve that stays this near one place is drawn as a dot.
const SPECK: f64 = 0.006;

pub struct Region {
    pub plane: Plane,
    /// Those in the window.
    pub corners: Vec<Corner>,
}

/// `looks` has an entry for each case.
pub fn draw(
    partition: &Partition,
    looks: &[Look],
    vars: [Var; 2],
    given: Given,
) -> Result<Region, Failure> {
    budget::attempt(EXACT_WORK, || exactly(partition, looks, vars, given)).unwrap_or_else(|| {
        Ok(Region {
            plane: grid::draw(partition, looks, vars, given)?,
            corners: Vec::new(),
        })
    })
}

fn exactly(
    partition: &Partition,
    looks: &[Look],
    vars: [Var; 2],
    given: Given,
) -> Result<Region, Failure> {
    let outline = Outline::new(partition, vars);
    let (arrangement, window) = (&outline.arrangement, outline.window(given)?);
    let edges = arrangement.edges().into_iter();
    let traces: FxHashMap<Edge, Vec<Place>> = edges
        .map(|edge| (edge, outline.trace(edge, window)))
        .collect();
    let mut plane = window.plane(vars[0], Some(vars[1]));

    let bands = bands(arrangement, &traces, window);
    for band in &bands {
        let shade = looks[arrangement.strips[band.strip].bands[band.index]].shade;
        plane.areas.extend(shade.map(|shade| {
            Area {
                shade,
                outline: band
                    .floor
                    .iter()
                    .chain(band.ceiling.iter().rev())
                    .copied()
                    .collect(),
            }
        }));
    }
    let mut specks = Vec::new();
    for chain in &outline.chains {
        let look = &looks[arrangement.case(chain[0].0)];
        for points in joined(chain, &traces).iter().flat_map(|line| visible(line)) {
            let is_inside = |value: f64| 0.0 < value && value < 1.0;
            if points
                .iter()
                .all(|&(x, y)| distance((x, y), points[0]) < SPECK && is_inside(x) && is_inside(y))
            {
                specks.push(look.dot(points[0], None));
            }
            plane.strokes.push(Stroke {
                pen: look.pen(),
                points,
            });
        }
    }
    let shown = || {
        outline
            .corners
            .iter()
            .filter(|(_, corner)| window.holds(corner.spot))
    };
    let are_named = shown().count() <= MOST_NAMED;
    plane.dots.extend(shown().map(|(_, corner)| {
        let label = short_name(corner).filter(|_| are_named);
        looks[corner.case].dot(window.place(corner.spot), label)
    }));
    let is_apart = |speck: &Dot| {
        plane
            .dots
            .iter()
            .all(|dot| distance(dot.place, speck.place) > SPECK)
    };
    specks.retain(is_apart);
    plane.dots.extend(specks);
    if looks.iter().any(|look| look.caption.is_some()) {
        plane.tags = tags::of_arrangement(&outline, &bands, &traces, looks, window, &plane);
    }
    let corners = outline.corners.into_iter().map(|(_, corner)| corner);
    Ok(Region {
        plane,
        corners: corners.filter(|corner| window.holds(corner.spot)).collect(),
    })
}

fn short_name(corner: &Corner) -> Option<Math> {
    let coordinates = corner.exact.as_ref()?.iter().map(answer::short_value);
    let coordinates: Vec<Math> = coordinates.collect();
    let is_exact = !coordinates
        .iter()
        .any(|each| matches!(each, Math::Decimal(_)));
    Some(Math::Tuple(coordinates))
        .filter(|name| is_exact && name.print(Notation::Unicode).chars().count() <= SHORT)
}

/// The bands that show in the window.
fn bands(
    arrangement: &Arrangement,
    traces: &FxHashMap<Edge, Vec<Place>>,
    window: Window,
) -> Vec<tags::Band> {
    let mut bands = Vec::new();
    for (strip, each) in arrangement.strips.iter().enumerate() {
        let [left, right] = arrangement
            .sides(strip)
            .map(|x| window.place((x, 0.0)).0.clamp(0.0, 1.0));
        if left >= right {
            continue;
        }
        let level = |y| vec![(left, y), (right, y)];
        let curves =
            (0..each.curves.len()).map(|index| flattened(&traces[&Edge::Curve { strip, index }]));
        let sides: Vec<Vec<Place>> = [level(0.0)]
            .into_iter()
            .chain(curves)
            .chain([level(1.0)])
            .collect();
        for (index, pair) in sides.windows(2).enumerate() {
            if pair[0].iter().any(|place| place.1 < 1.0)
                && pair[1].iter().any(|place| place.1 > 0.0)
            {
                bands.push(tags::Band {
                    strip,
                    index,
                    floor: pair[0].clone(),
                    ceiling: pair[1].clone(),
                });
            }
        }
    }
    bands
}

/// A chain as lines, broken where it passes the window's sides.
fn joined(chain: &[(Edge, bool)], traces: &FxHashMap<Edge, Vec<Place>>) -> Vec<Vec<Place>> {
    let mut lines: Vec<Vec<Place>> = Vec::new();
    for (edge, is_backwards) in chain {
        let mut places = traces[edge].clone();
        if *is_backwards {
            places.reverse();
        }
        match lines.last_mut() {
            Some(line) if !places.is_empty() && line.last() == places.first() => {
                line.extend(&places[1..])
            }
            _ => lines.push(places),
        }
    }
    lines
}
