//! Where the numbers of the cases are written: once in each connected part, where there is most room.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::arrangement::{Arrangement, Edge, Vertex};
use super::look::Look;
use super::outline::Outline;
use super::trace::{distance, distance_to_segment, visible};
use super::window::Window;
use crate::algebra::budget;
use crate::document::{Place, Plane, Site, Tag};

/// An area with less room than this is pointed at instead.
const ROOM: f64 = 0.03;
/// The distance between the places that are tried.
const STEP: f64 = 0.03;

/// What shows of a band, between two lines that run from left to right.
pub struct Band {
    pub strip: usize,
    pub index: usize,
    pub floor: Vec<Place>,
    pub ceiling: Vec<Place>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cell {
    Band {
        strip: usize,
        index: usize,
    },
    Curve {
        strip: usize,
        index: usize,
    },
    /// A segment or a point of a vertical line.
    OnLine(Vertex),
}

impl From<Edge> for Cell {
    fn from(edge: Edge) -> Self {
        match edge {
            Edge::Curve { strip, index } => Self::Curve { strip, index },
            Edge::Segment { line, level } => Self::OnLine((line, level)),
        }
    }
}

/// The connected parts of the cases, by union and find.
#[derive(Default)]
struct Parts(BTreeMap<Cell, Cell>);

impl Parts {
    fn new(arrangement: &Arrangement) -> Self {
        let mut parts = Self::default();
        let case = |cell| match cell {
            Cell::Band { strip, index } => arrangement.strips[strip].bands[index],
            Cell::Curve { strip, index } => arrangement.strips[strip].curves[index].case,
            Cell::OnLine((line, level)) => arrangement.lines[line].case(level),
        };
        let mut touch = |one: Cell, other: Cell| {
            let roots = [one, other].map(|cell| parts.root(cell));
            if case(one) == case(other) && roots[0] != roots[1] {
                parts
                    .0
                    .insert(roots[0].max(roots[1]), roots[0].min(roots[1]));
            }
        };
        for edge in arrangement.edges() {
            let ends = arrangement.ends(edge).into_iter().flatten();
            ends.for_each(|end| touch(edge.into(), Cell::OnLine(end)));
            if let Edge::Curve { strip, index } = edge {
                (index..=index + 1)
                    .for_each(|index| touch(edge.into(), Cell::Band { strip, index }));
            }
        }
        for (line, each) in arrangement.lines.iter().enumerate() {
            for level in 1..each.top() {
                let cell = Cell::OnLine((line, level));
                touch(cell, Cell::OnLine((line, (level - 1).max(1))));
                for (strip, index) in (line..).zip(arrangement.bands_beside(line, level)) {
                    touch(cell, Cell::Band { strip, index });
                }
            }
        }
        parts
    }

    fn root(&self, mut cell: Cell) -> Cell {
        while let Some(&parent) = self.0.get(&cell) {
            budget::spend(5);
            cell = parent;
        }
        cell
    }
}

pub fn of_arrangement(
    outline: &Outline,
    bands: &[Band],
    traces: &FxHashMap<Edge, Vec<Place>>,
    looks: &[Look],
    window: Window,
    plane: &Plane,
) -> Vec<Tag> {
    let arrangement = &outline.arrangement;
    let parts = Parts::new(arrangement);
    // A part is named in its areas if it has any, and else on its curves.
    let mut choices: BTreeMap<Cell, (usize, Site, Vec<Place>)> = BTreeMap::new();
    let mut offer = |cell: Cell, case: usize, site: Site, places: Vec<Place>| {
        if !places.is_empty() {
            let choice = choices
                .entry(parts.root(cell))
                .or_insert((case, site, Vec::new()));
            choice
                .2
                .extend(places.into_iter().filter(|_| choice.1 == site));
        }
    };
    for band in bands {
        let Band { strip, index, .. } = *band;
        offer(
            Cell::Band { strip, index },
            arrangement.strips[strip].bands[index],
            Site::Area,
            band.places(),
        );
    }
    let mut walls = Vec::new();
    for edge in arrangement.edges() {
        let pieces = visible(&traces[&edge]);
        let segments = || {
            pieces
                .iter()
                .flat_map(|piece| piece.windows(2))
                .map(|pair| [pair[0], pair[1]])
        };
        walls.extend(segments().map(|segment| (parts.root(edge.into()), segment)));
        offer(
            edge.into(),
            arrangement.case(edge),
            Site::Curve,
            segments().flat_map(along).collect(),
        );
    }
    for (vertex, corner) in outline
        .corners
        .iter()
        .filter(|(_, corner)| window.holds(corner.spot))
    {
        offer(
            Cell::OnLine(*vertex),
            corner.case,
            Site::Point,
            vec![window.place(corner.spot)],
        );
    }

    let mut tags: Vec<Tag> = Vec::new();
    for (part, (case, site, places)) in choices {
        let room = |&(x, y): &Place| {
            budget::spend(walls.len());
            let others = walls
                .iter()
                .filter(|(owner, _)| site == Site::Area || *owner != part);
            let marks = plane
                .dots
                .iter()
                .map(|dot| dot.place)
                .chain(tags.iter().map(|tag| tag.place));
            let nearest = others
                .map(|(_, wall)| distance_to_segment((x, y), *wall))
                .chain(marks.map(|mark| distance((x, y), mark) * 0.6));
            (
                nearest.fold(x.min(1.0 - x).min(y).min(1.0 - y), f64::min),
                (x, y),
            )
        };
        let best = places.iter().map(room).max_by(|a, b| a.0.total_cmp(&b.0));
        if let (Some((room, place)), Some(caption)) = (best, &looks[case].caption) {
            tags.push(Tag {
                place,
                site: if room < ROOM { Site::Point } else { site },
                caption: caption.clone(),
            });
        }
    }
    tags
}

/// The middles of equal parts of the unit interval, about a step apart on something this long.
fn fractions(length: f64) -> impl Iterator<Item = f64> {
    let count = (length / STEP).ceil().max(1.0);
    (0..count as usize).map(move |index| (index as f64 + 0.5) / count)
}

fn along([from, to]: [Place; 2]) -> impl Iterator<Item = Place> {
    fractions(distance(from, to))
        .map(move |t| (from.0 + t * (to.0 - from.0), from.1 + t * (to.1 - from.1)))
}

impl Band {
    fn places(&self) -> Vec<Place> {
        let (Some(&(left, _)), Some(&(right, _))) = (self.floor.first(), self.floor.last()) else {
            return Vec::new();
        };
        let column = |x: f64| {
            let [low, high] = [&self.floor, &self.ceiling].map(|side| {
                let pair = side
                    .windows(2)
                    .find(|pair| pair[0].0 <= x && x < pair[1].0)?;
                Some(
                    pair[0].1 + (x - pair[0].0) / (pair[1].0 - pair[0].0) * (pair[1].1 - pair[0].1),
                )
            });
            let (low, high) = low
                .zip(high)
                .filter(|&(low, high)| low < 1.0 && high > 0.0)?;
            Some(along([(x, low), (x, high)]))
        };
        fractions(right - left)
            .filter_map(|t| column(left + t * (right - left)))
            .flatten()
            .collect()
    }
}
