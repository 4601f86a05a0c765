//! Placing labels where they hide the least.

use super::shapes::Point;
use crate::algebra::budget;

pub const HEIGHT: f64 = 19.0;
/// The gaps between a label and its point, in the order tried. Beyond the first it needs a pointer.
const GAPS: [f64; 4] = [6.0, 20.0, 38.0, 60.0];
const DIRECTIONS: [Point; 8] = [
    (1.0, -1.0),
    (-1.0, -1.0),
    (1.0, 1.0),
    (-1.0, 1.0),
    (0.0, -1.0),
    (0.0, 1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
];

#[derive(Clone, Copy)]
pub struct Room {
    pub centre: Point,
    /// Half the width and half the height.
    pub reach: Point,
}

impl Room {
    pub fn label(centre: Point, width: f64) -> Self {
        Self {
            centre,
            reach: (width / 2.0, HEIGHT / 2.0),
        }
    }

    pub fn corners(self) -> [Point; 2] {
        [-1.0, 1.0].map(|side| {
            (
                self.centre.0 + side * self.reach.0,
                self.centre.1 + side * self.reach.1,
            )
        })
    }

    fn meets(self, other: Self) -> bool {
        (self.centre.0 - other.centre.0).abs() < self.reach.0 + other.reach.0
            && (self.centre.1 - other.centre.1).abs() < self.reach.1 + other.reach.1
    }

    fn holds(self, point: Point) -> bool {
        self.meets(Self {
            centre: point,
            reach: (1.0, 1.0),
        })
    }
}

/// What is on the page already, with the cost of covering it.
pub struct Crowd {
    frame: Room,
    things: Vec<(Room, f64)>,
}

impl Crowd {
    pub fn new(frame: Room) -> Self {
        Self {
            frame,
            things: Vec::new(),
        }
    }

    pub fn add(&mut self, room: Room) {
        self.things.push((room, 100.0));
    }

    pub fn add_line(&mut self, points: &[Point], cost: f64) {
        for pair in points.windows(2) {
            let (dx, dy) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
            let count = (dx.hypot(dy) / 5.0).ceil();
            let speck = |index: usize| Room {
                centre: (
                    pair[0].0 + dx * index as f64 / count,
                    pair[0].1 + dy * index as f64 / count,
                ),
                reach: (1.0, 1.0),
            };
            self.things
                .extend((0..count as usize).map(|index| (speck(index), cost)));
        }
    }

    /// Whether no label or dot is in the way.
    pub fn is_free(&self, room: Room) -> bool {
        self.cost(room) < 40.0
    }

    fn cost(&self, room: Room) -> f64 {
        budget::spend(self.things.len() / 4);
        let covered = self.things.iter().filter(|(thing, _)| thing.meets(room));
        let is_inside = room
            .corners()
            .into_iter()
            .all(|corner| self.frame.holds(corner));
        covered.map(|(_, cost)| cost).sum::<f64>() + if is_inside { 0.0 } else { 150.0 }
    }

    /// Takes the best room beside a point, and says whether that is the nearest kind.
    pub fn place_beside(&mut self, (x, y): Point, width: f64, needs_pointer: bool) -> (Room, bool) {
        let gaps = GAPS.iter().skip(needs_pointer.into());
        let choices = gaps.flat_map(|&gap| DIRECTIONS.map(|direction| (gap, direction)));
        let priced = choices.map(|(gap, (right, down))| {
            let centre = (
                x + right * (gap + width / 2.0),
                y + down * (gap + HEIGHT / 2.0),
            );
            let room = Room::label(centre, width);
            (self.cost(room) + gap / 5.0, room, gap)
        });
        let best = priced.min_by(|a, b| a.0.total_cmp(&b.0));
        let (_, room, gap) = best.expect("there are places to choose from");
        self.add(room);
        (room, gap == GAPS[0])
    }
}
