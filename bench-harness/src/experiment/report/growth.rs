//! How a series grows, where its points can tell.

use std::fmt;

use crate::plots::Point;

use super::statistics::{Estimate, slope};

/// The fewest points of a fit.
const LEAST_POINTS: usize = 4;

/// The least factor between the smallest size of a fit and the largest. Over less, a power looks
/// much like any other smooth curve. Exponential growth cannot be followed far, and needs half.
const LEAST_SPAN: f64 = 4.0;

/// The most that an exponent's interval may reach to either side.
const WIDEST: f64 = 0.3;

/// How many times the squares that one model leaves must exceed the other's, to rule it out. A
/// polynomial bends upwards too while its lower terms count, so `exponential` needs more evidence,
/// and a slope above [`STEEP`].
const AGAINST_EXPONENTIAL: f64 = 4.0;
const AGAINST_POWER: f64 = 10.0;
const STEEP: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Growth {
    Power(Estimate),
    Exponential,
    /// Why nothing is fitted.
    Unknown(&'static str),
}

impl Growth {
    /// From the upper half of `points`, which rise in size, and as many more as a fit needs.
    pub(super) fn of(points: &[Point]) -> Self {
        let usable: Vec<_> =
            points.iter().filter(|p| p.x > 0.0 && p.y > 0.0 && p.y.is_finite()).collect();
        let Some(last_start) = usable.len().checked_sub(LEAST_POINTS) else {
            return Self::Unknown(if usable.is_empty() { "" } else { "too few sizes" });
        };
        let last = usable[usable.len() - 1];
        let mut starts = 0..=last_start.min(usable.len() / 2);
        let start = starts.rfind(|&start| last.x >= LEAST_SPAN * usable[start].x).unwrap_or(0);
        let (upper, span) = (&usable[start..], last.x / usable[start].x);

        let fit =
            |x: fn(f64) -> f64| slope(&Vec::from_iter(upper.iter().map(|p| (x(p.x), p.y.ln()))));
        let ((power, power_residue), (rate, exponential_residue)) = (fit(f64::ln), fit(|x| x));
        let is_exponential = power.low > 0.0
            && power.value > STEEP
            && power_residue > AGAINST_POWER * exponential_residue
            && rate.low > 0.75 * rate.value;
        match () {
            () if is_exponential && span >= LEAST_SPAN / 2.0 => Self::Exponential,
            () if span < LEAST_SPAN => Self::Unknown("sizes too close"),
            () if power.high - power.value > WIDEST => Self::Unknown("no clear fit"),
            // No model beats another here, and a fixed cost may hide any growth.
            () if power.value.abs() < 0.1 => Self::Unknown("level"),
            () if exponential_residue > AGAINST_EXPONENTIAL * power_residue => Self::Power(power),
            () => Self::Unknown("no clear fit"),
        }
    }
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Power(Estimate { value, high, .. }) => {
                write!(f, "{value:.2} ± {:.2}", high - value)
            }
            Self::Exponential => f.write_str("exponential"),
            Self::Unknown(why) => f.write_str(why),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    const WIDE: &[f64] = &[10.0, 30.0, 100.0, 300.0, 1e3, 3e3, 1e4];
    const STEPS: &[f64] = &[4.0, 8.0, 12.0, 16.0, 20.0];

    fn growth(sizes: &[f64], mut f: impl FnMut(f64) -> f64) -> Growth {
        Growth::of(&Vec::from_iter(sizes.iter().map(|&x| Point::at(x, f(x)))))
    }

    /// Of 200 series, whose points are each off by a factor of up to `noise`.
    fn noisy(sizes: &[f64], f: fn(f64) -> f64, noise: f64) -> Vec<Growth> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
        (0..200)
            .map(|_| growth(sizes, |x| f(x) * noise.powf(random.random_range(-1.0..1.0))))
            .collect()
    }

    #[test]
    fn clean_data_gets_its_law() {
        let check = |sizes, f: fn(f64) -> f64, want| assert_eq!(growth(sizes, f).to_string(), want);
        check(WIDE, |x| 7.0 * x * x, "2.00 ± 0.00");
        check(WIDE, |x| x * x.ln(), "1.14 ± 0.03");
        check(STEPS, |x| x.powi(6), "6.00 ± 0.00");
        check(STEPS, |x| 1.5_f64.powf(x), "exponential");
        check(&[10.0, 13.0, 16.0, 20.0], f64::exp2, "exponential");
    }

    #[test]
    fn data_that_carries_no_fit_gets_the_reason() {
        let check = |sizes, f: fn(f64) -> f64, want| assert_eq!(growth(sizes, f).to_string(), want);
        check(&[], |x| x, "");
        check(&[20.0, 40.0, 60.0], f64::exp2, "too few sizes");
        check(STEPS, |x| x - 8.0, "too few sizes");
        check(&[130.0, 150.0, 170.0, 190.0], |x| x * x, "sizes too close");
        check(WIDE, |x| 1e6 + x, "level");
        // The start of a process, a step at a cache's size, and growth between the two models.
        check(WIDE, |x| 3000.0 + x, "no clear fit");
        check(WIDE, |x| if x > 5e3 { 20.0 * x } else { x }, "no clear fit");
        check(STEPS, |x| (3.0 * x.sqrt()).exp(), "no clear fit");
    }

    #[test]
    fn a_little_noise_keeps_a_fit() {
        let is_square =
            |fit: &&Growth| matches!(fit, Growth::Power(p) if (p.value - 2.0).abs() < 0.1);
        assert_eq!(noisy(WIDE, |x| x * x, 1.1).iter().filter(is_square).count(), 200);
        assert_eq!(noisy(STEPS, f64::exp2, 1.1), [Growth::Exponential; 200]);
    }

    #[test]
    fn much_noise_seldom_gives_a_fit_and_hardly_ever_the_wrong_model() {
        let is_known = |fit: &&Growth| !matches!(fit, Growth::Unknown(_));
        assert!(noisy(WIDE, |x| x * x, 5.0).iter().filter(is_known).count() < 20);
        for noise in [1.1, 1.5, 3.0] {
            let powers = noisy(STEPS, |x| x.powi(4), noise);
            assert!(powers.iter().filter(|&&fit| fit == Growth::Exponential).count() <= 4);
            let exponentials = noisy(STEPS, f64::exp2, noise);
            assert!(!exponentials.iter().any(|fit| matches!(fit, Growth::Power(_))));
        }
    }
}
