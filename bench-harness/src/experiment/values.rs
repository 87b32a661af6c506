//! The values of a parameter in a spec: one, a list, or a range.

use serde::Deserialize;

/// The most values of one range.
const MOST: usize = 1_000_000;

/// Whole numbers up to this are exact in every tool that reads the results.
const EXACT: f64 = (1u64 << 53) as f64;

#[derive(Clone, Deserialize)]
#[serde(untagged, deny_unknown_fields)]
#[serde(
    expecting = "expected a number, a list of numbers, or { from, to } with a step or a factor"
)]
pub(super) enum Values {
    One(f64),
    List(Vec<f64>),
    Range { from: f64, to: f64, step: Option<f64>, factor: Option<f64> },
}

/// One name, or a list of them.
#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a name, or a list of names")]
pub(super) enum Names {
    One(String),
    List(Vec<String>),
}

impl Names {
    pub(super) fn list(&self) -> &[String] {
        match self {
            Self::One(name) => std::slice::from_ref(name),
            Self::List(names) => names,
        }
    }
}

impl Values {
    /// In rising order.
    pub(super) fn reals(&self) -> Result<Vec<f64>, String> {
        let mut values = match *self {
            Self::One(value) => vec![value],
            Self::List(ref values) => values.clone(),
            Self::Range { from, to, step, factor } => range(from, to, step, factor)?,
        };
        values.sort_by(f64::total_cmp);
        if let Some(pair) = values.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(format!("has {} twice", pair[0]));
        }
        match values.iter().find(|value| !(0.0..EXACT).contains(*value)) {
            Some(value) => Err(format!("must be from 0 to 2^53, not {value}")),
            None if values.is_empty() => Err("has no values".into()),
            None => Ok(values),
        }
    }

    /// In rising order. The values of a range with a factor are rounded.
    pub(super) fn integers(&self) -> Result<Vec<u64>, String> {
        let reals = self.reals()?;
        let is_rounded = matches!(self, Self::Range { factor: Some(_), .. });
        if let Some(value) = reals.iter().find(|value| value.fract() != 0.0 && !is_rounded) {
            return Err(format!("must be whole, not {value}"));
        }
        let mut integers: Vec<_> = reals.iter().map(|value| value.round() as u64).collect();
        integers.dedup();
        Ok(integers)
    }
}

fn range(from: f64, to: f64, step: Option<f64>, factor: Option<f64>) -> Result<Vec<f64>, String> {
    let (step, factor) = match (step, factor) {
        (step, None) if step.is_none_or(|step| step > 0.0) => (step.unwrap_or(1.0), 1.0),
        (None, Some(factor)) if factor > 1.0 && from > 0.0 => (0.0, factor),
        _ => {
            return Err("needs a step above 0, or else a factor above 1 and a start above 0".into());
        }
    };
    // Rounding keeps three steps of 0.1 from becoming 0.30000000000000004.
    let tidy = |value: f64| if value.fract() == 0.0 { value } else { (value * 1e9).round() / 1e9 };
    let values = (0..).map(|i| tidy((from + step * f64::from(i)) * factor.powi(i)));
    let values: Vec<_> = values.take_while(|&value| value <= to).take(MOST + 1).collect();
    if values.len() > MOST { Err(format!("has more than {MOST} values")) } else { Ok(values) }
}
