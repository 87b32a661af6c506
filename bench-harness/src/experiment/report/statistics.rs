//! Estimates with 95% confidence intervals.

use std::f64::consts::FRAC_2_PI;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Estimate {
    pub(super) value: f64,
    pub(super) low: f64,
    pub(super) high: f64,
}

/// The median of at least one value, between two order statistics. That assumes no distribution,
/// and lets a run that passed its limit count as infinite. Below six values, the interval is their range.
pub(super) fn median(values: impl IntoIterator<Item = f64>) -> Estimate {
    let mut sorted: Vec<_> = values.into_iter().collect();
    sorted.sort_by(f64::total_cmp);
    let n = sorted.len();
    // The most values that can be cut from each end: a binomial tail of at most 2.5%.
    let (mut cut, mut log_mass, mut tail) = (0, -(n as f64) * 2f64.ln(), 0.0);
    while {
        tail += log_mass.exp();
        tail <= 0.025
    } {
        log_mass += ((n - cut) as f64 / (cut + 1) as f64).ln();
        cut += 1;
    }
    let cut = cut.saturating_sub(1);
    let value = sorted[(n - 1) / 2].midpoint(sorted[n / 2]);
    Estimate { value, low: sorted[cut], high: sorted[n - 1 - cut] }
}

/// The mean of at least one value, with Student's interval.
pub(super) fn mean(values: &[f64]) -> Estimate {
    let n = values.len() as f64;
    let mean = values.iter().sum::<f64>() / n;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    around(mean, squares / (n * (n - 1.0).max(1.0)), values.len() - 1)
}

fn around(value: f64, variance: f64, freedom: usize) -> Estimate {
    let (mut low, mut high) = (0.0_f64, 16.0);
    for _ in 0..30 {
        let t = low.midpoint(high);
        *(if tail(t, freedom) > 0.025 { &mut low } else { &mut high }) = t;
    }
    let margin = high * variance.sqrt();
    Estimate { value, low: value - margin, high: value + margin }
}

/// A proportion, with Wilson's interval.
pub(super) fn share(hits: usize, trials: usize) -> Estimate {
    let (p, z2) = (hits as f64 / trials as f64, 1.96_f64.powi(2) / trials as f64);
    let margin = (z2 * p * (1.0 - p) + z2 * z2 / 4.0).sqrt();
    let end = |margin: f64| (p + z2 / 2.0 + margin) / (1.0 + z2);
    Estimate { value: p, low: end(-margin), high: end(margin) }
}

/// The least-squares slope through at least three points, and the sum of squares that it leaves.
pub(super) fn slope(points: &[(f64, f64)]) -> (Estimate, f64) {
    let n = points.len() as f64;
    let centre = points.iter().fold((0.0, 0.0), |sum, (x, y)| (sum.0 + x / n, sum.1 + y / n));
    let sum = |term: &dyn Fn(f64, f64) -> f64| -> f64 {
        points.iter().map(|(x, y)| term(x - centre.0, y - centre.1)).sum()
    };
    let spread = sum(&|x, _| x * x);
    let slope = sum(&|x, y| x * y) / spread;
    let residue = sum(&|x, y| (y - slope * x).powi(2));
    (around(slope, residue / (n - 2.0) / spread, points.len() - 2), residue)
}

/// The chance that Student's t passes `t`, by the finite series for whole degrees of freedom.
fn tail(t: f64, freedom: usize) -> f64 {
    let freedom = freedom.clamp(1, 1000);
    let angle = (t / (freedom as f64).sqrt()).atan();
    let (sin, cos) = angle.sin_cos();
    let is_odd = freedom % 2 == 1;
    let (mut term, mut series) = (if is_odd { cos } else { 1.0 }, 0.0);
    for power in (freedom % 2..freedom - 1).step_by(2) {
        series += term;
        term *= cos * cos * (power + 1) as f64 / (power + 2) as f64;
    }
    (1.0 - if is_odd { FRAC_2_PI * (angle + sin * series) } else { sin * series }) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tail_matches_the_tables() {
        for (t, freedom) in [(12.706, 1), (4.303, 2), (2.571, 5), (2.228, 10), (1.962, 5000)] {
            assert!((tail(t, freedom) - 0.025).abs() < 1e-4, "{freedom}");
            assert!((tail(-t, freedom) - 0.975).abs() < 1e-4, "{freedom}");
        }
    }

    #[test]
    fn a_median_lies_between_the_tabled_ranks() {
        for (n, low, high) in
            [(1, 1, 1), (5, 1, 5), (9, 2, 8), (20, 6, 15), (100, 40, 61), (10_000, 4902, 5099)]
        {
            let estimate = median((1..=n).map(f64::from));
            assert_eq!((estimate.low as i32, estimate.high as i32), (low, high));
        }
        assert_eq!(median([1.0, f64::INFINITY, 2.0]).value, 2.0);
        assert_eq!(median([1.0, f64::INFINITY]).value, f64::INFINITY);
    }

    #[test]
    fn shares_and_slopes_have_their_textbook_intervals() {
        let Estimate { low, high, .. } = share(81, 263);
        assert!((low - 0.2553).abs() < 1e-4 && (high - 0.3662).abs() < 1e-4);
        let (fit, residue) = slope(&[(0.0, 0.0), (1.0, 2.0), (2.0, 2.0), (3.0, 4.0)]);
        assert!((fit.value - 1.2).abs() < 1e-9 && (residue - 0.8).abs() < 1e-9);
        assert!((fit.high - 1.2 - 4.303 * 0.08_f64.sqrt()).abs() < 1e-3);
    }
}
