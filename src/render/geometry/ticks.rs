//! The marks along an axis.

use crate::document::Axis;

/// Where the other axis crosses this one, if it does.
pub fn origin(axis: &Axis) -> Option<f64> {
    Some(axis.place(0.0)).filter(|place| (0.0..=1.0).contains(place))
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
    let placed = values.map(|value| (axis.place(value), label(value).replace('-', "−")));
    placed
        .filter(|(place, _)| (-1e-9..=1.0 + 1e-9).contains(place))
        .collect()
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
}
