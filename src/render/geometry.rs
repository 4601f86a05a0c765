//! What every drawing of a plot needs: ticks, clipping and the unit square.

use crate::document::{Axis, Curve, Plot, Region, Text};

/// A point of the unit square, with y growing upwards.
pub type Point = (f64, f64);

/// Where a value lies on an axis, from 0 to 1 within its range.
fn fraction(axis: &Axis, value: f64) -> f64 {
    (value - axis.min) / (axis.max - axis.min)
}

/// Where the other axis crosses this one, if it does.
pub fn origin(axis: &Axis) -> Option<f64> {
    Some(fraction(axis, 0.0)).filter(|place| (0.0..=1.0).contains(place))
}

/// The lines x = 0 and y = 0, where they are in the picture.
pub fn axis_lines(plot: &Plot) -> impl Iterator<Item = (Point, Point)> {
    let vertical = origin(&plot.horizontal).map(|x| ((x, 0.0), (x, 1.0)));
    let horizontal = origin(&plot.vertical).map(|y| ((0.0, y), (1.0, y)));
    vertical.into_iter().chain(horizontal)
}

/// The roots in the picture, on the line y = 0 or else on the lower edge.
pub fn markers(plot: &Plot) -> impl Iterator<Item = (Point, Text)> {
    let level = origin(&plot.vertical).unwrap_or(0.0);
    let placed = plot.markers.iter().map(move |marker| {
        (
            (fraction(&plot.horizontal, marker.position), level),
            (&marker.label).into(),
        )
    });
    placed.filter(|((x, _), _)| (0.0..=1.0).contains(x))
}

/// At most `most` round values with their places and labels.
pub fn ticks(axis: &Axis, most: u32) -> Vec<(f64, String)> {
    let rough = (axis.max - axis.min) / f64::from(most.max(2) - 1);
    let exponent = rough.log10().floor();
    let unit = 10f64.powf(exponent);
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .find(|factor| factor * unit >= rough)
        .unwrap_or(10.0)
        * unit;
    let decimals = (-(step.log10() + 1e-9).floor()).clamp(0.0, 17.0) as usize;
    let label = |value: f64| match value.abs() {
        0.0 => "0".to_owned(),
        size if (1e-4..1e7).contains(&size) => format!("{value:.decimals$}"),
        _ => format!("{value:.2e}").replace(".00e", "e"),
    };
    let first = (axis.min / step).ceil();
    let values = (0..most).map(|index| (first + f64::from(index)) * step);
    let placed = values.map(|value| (fraction(axis, value), label(value).replace('-', "−")));
    placed
        .filter(|(place, _)| (-1e-9..=1.0 + 1e-9).contains(place))
        .collect()
}

/// The visible pieces of a curve.
pub fn strokes(plot: &Plot, curve: &Curve) -> Vec<Vec<Point>> {
    // Far outside the picture only the direction matters, and infinities would spoil it.
    let place = |axis, value| fraction(axis, value).clamp(-1e6, 1e6);
    let points: Vec<Point> = curve
        .points
        .iter()
        .map(|&(x, y)| (place(&plot.horizontal, x), place(&plot.vertical, y)))
        .collect();
    let mut strokes: Vec<Vec<Point>> = Vec::new();
    for (from, to) in points.windows(2).filter_map(|pair| clip(pair[0], pair[1])) {
        match strokes.last_mut() {
            Some(stroke) if stroke.last() == Some(&from) => stroke.push(to),
            _ => strokes.push(vec![from, to]),
        }
    }
    strokes
}

/// The part of a segment inside the unit square (Liang–Barsky).
fn clip(from: Point, to: Point) -> Option<(Point, Point)> {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    if dx.is_nan() || dy.is_nan() {
        return None;
    }
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for (speed, distance) in [
        (-dx, from.0),
        (dx, 1.0 - from.0),
        (-dy, from.1),
        (dy, 1.0 - from.1),
    ] {
        if speed < 0.0 {
            enter = enter.max(distance / speed);
        } else if speed > 0.0 {
            leave = leave.min(distance / speed);
        } else if distance < 0.0 {
            return None;
        }
    }
    let at = |t: f64| {
        if t == 1.0 {
            to
        } else {
            (from.0 + t * dx, from.1 + t * dy)
        }
    };
    (enter <= leave).then(|| (at(enter), at(leave)))
}

/// The region as rectangles, each given by its lower left and upper right corners.
pub fn rectangles(region: &Region) -> Vec<(Point, Point)> {
    let height = region.inside.len() as f64;
    let mut rectangles = Vec::new();
    for (index, row) in region.inside.iter().enumerate() {
        let (top, width) = (1.0 - index as f64 / height, row.len() as f64);
        let mut start = 0;
        for run in row.chunk_by(|left, right| left == right) {
            let end = start + run.len();
            if run[0] {
                rectangles.push((
                    (start as f64 / width, top - 1.0 / height),
                    (end as f64 / width, top),
                ));
            }
            start = end;
        }
    }
    rectangles
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_in_range() {
        let labels = |min, max| {
            ticks(
                &Axis {
                    label: None,
                    min,
                    max,
                },
                7,
            )
            .into_iter()
            .map(|(_, label)| label)
            .collect::<Vec<_>>()
        };
        assert_eq!(labels(-2.3, 2.3), ["−2", "−1", "0", "1", "2"]);
        assert_eq!(labels(0.05, 0.5), ["0.1", "0.2", "0.3", "0.4", "0.5"]);
        assert_eq!(labels(-1e9, 1e9), ["−1e9", "−5e8", "0", "5e8", "1e9"]);
    }

    #[test]
    fn a_segment_is_cut_at_the_frame() {
        assert_eq!(
            clip((0.5, -1.0), (0.5, 3.0)),
            Some(((0.5, 0.0), (0.5, 1.0)))
        );
        assert_eq!(clip((0.0, 2.0), (1.0, 3.0)), None);
    }
}
