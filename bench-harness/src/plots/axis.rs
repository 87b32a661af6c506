//! An axis: its range, its ticks and their labels.

use std::ops::Range;

use crate::plots::Unit;

/// The most decades that each get a label and minor ticks.
const DENSE_DECADES: f64 = 10.0;

impl Unit {
    /// Whether an axis has a place for `value`.
    pub(super) fn fits(self, value: f64) -> bool {
        self.scaled(value).is_finite()
    }

    fn scaled(self, value: f64) -> f64 {
        if self == Self::Linear { value } else { value.log10() }
    }
}

/// The ends of a logarithmic axis are logarithms to base ten.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    low: f64,
    high: f64,
    pub(super) unit: Unit,
}

/// A value, and its label unless it is a minor tick.
pub(super) type Tick = (f64, Option<String>);

impl Axis {
    /// An axis with a margin round those `values` that [fit](Unit::fits). A logarithmic one
    /// covers at least a decade.
    pub(super) fn around(values: impl Iterator<Item = f64>, unit: Unit) -> Self {
        let ends = values.filter(|&v| unit.fits(v)).map(|v| (unit.scaled(v), unit.scaled(v)));
        let (low, high) = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 1.0));
        let span = high - low;
        let least = if unit == Unit::Linear && span > 1e-6 * high.abs() { 0.0 } else { 1.0 };
        let margin = (span.max(least) * 1.12 - span) / 2.0;
        Self { low: low - margin, high: high + margin, unit }
    }

    /// Where `value` lies if the axis covers `pixels`, which may run backwards. What is beyond it lies at its end.
    pub(super) fn place(&self, value: f64, pixels: &Range<i32>) -> i32 {
        let above = (self.unit.scaled(value) - self.low).max(0.0);
        let share = (above / (self.high - self.low)).min(1.0);
        pixels.start + (share * f64::from(pixels.end - pixels.start)).round() as i32
    }

    /// Labels go on powers of ten: on a short axis also at 2 and 5, on a long one only on some.
    pub(super) fn ticks(&self) -> Vec<Tick> {
        if self.unit == Unit::Linear {
            return self.even_ticks();
        }
        let span = self.high - self.low;
        let stride = (span / DENSE_DECADES).ceil() as i32;
        let short = span < 2.0;
        let mut ticks = Vec::new();
        for exponent in self.low.floor() as i32..=self.high.floor() as i32 {
            for digit in 1..=if stride == 1 { 9 } else { 1 } {
                let value = f64::from(digit) * 10f64.powi(exponent);
                if (self.low..=self.high).contains(&value.log10()) {
                    let labelled = digit == 1 && exponent % stride == 0;
                    let labelled = labelled || short && matches!(digit, 2 | 5);
                    let label = labelled.then(|| self.label(digit, exponent, short));
                    ticks.push((value, label));
                }
            }
        }
        ticks
    }

    /// Three to seven ticks, at multiples of 1, 2 or 5 times a power of ten.
    fn even_ticks(&self) -> Vec<Tick> {
        let least = (self.high - self.low) / 7.0;
        let power = 10f64.powf(least.log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|digit| digit * power);
        let step = steps.into_iter().find(|&step| step >= least).unwrap_or(10.0 * power);
        let decimals = (-step.log10()).ceil().max(0.0) as usize;
        let tick = |multiple: i64| {
            let value = multiple as f64 * step;
            (value, Some(format!("{value:.decimals$}")))
        };
        ((self.low / step).ceil() as i64..=(self.high / step).floor() as i64)
            .take(12)
            .map(tick)
            .collect()
    }

    fn label(&self, digit: i32, exponent: i32, short: bool) -> String {
        match self.unit {
            // Ratios, which lie round 1, read better as 0.1, 1 and 10.
            Unit::Count if short || self.low < 0.0 && self.high < 5.0 => decimal(digit, exponent),
            Unit::Count | Unit::Linear => {
                let raised = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(c.to_digit(10)? as usize);
                let digits = exponent.to_string();
                "10".chars().chain(digits.chars().map(|c| raised(c).unwrap_or('⁻'))).collect()
            }
            Unit::Bytes => {
                let thousands = exponent.div_euclid(3).clamp(0, 4);
                let unit = ["B", "kB", "MB", "GB", "TB"][thousands as usize];
                format!("{} {unit}", decimal(digit, exponent - 3 * thousands))
            }
            Unit::Seconds => {
                let thousands = exponent.div_euclid(3).clamp(-3, 0);
                let unit = ["s", "ms", "µs", "ns"][-thousands as usize];
                format!("{} {unit}", decimal(digit, exponent - 3 * thousands))
            }
        }
    }
}

/// `digit` times ten to the `exponent`, free of rounding errors.
fn decimal(digit: i32, exponent: i32) -> String {
    match exponent {
        0..=5 => format!("{digit}{}", "0".repeat(exponent as usize)),
        -3..0 => format!("0.{}{digit}", "0".repeat((-exponent - 1) as usize)),
        _ => format!("{digit}e{exponent}"),
    }
}
