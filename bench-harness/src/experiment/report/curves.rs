//! Quantities against a parameter, and the exponents that fit them.

use automata_plots::{Chart, Point, Series, Unit};

use super::data::{Cell, lines, split};
use super::layout::{Layout, joined, starts};
use super::statistics::{self, Estimate, mean, median, share};
use crate::experiment::record::{Start, Status, WORK};

#[derive(Clone)]
pub(super) enum Quantity {
    Time,
    Memory,
    /// Each algorithm's chief counter.
    Operations,
    Counter(String),
    Size,
    /// The share of inputs that have as many states as their minimal DFA.
    Minimal,
}

/// The counter that bounds each of our algorithms. Any other algorithm is shown by its first.
const CHIEF_COUNTERS: [&str; 5] =
    ["pairs_marked", "preimage_moves", "signatures", "antichain_pairs", "subsets"];

impl Quantity {
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Time => "time",
            Self::Memory => "memory",
            Self::Operations => "operations",
            Self::Counter(name) => name.strip_prefix(WORK).unwrap_or(name),
            Self::Size => "minimal states",
            Self::Minimal => "share minimal",
        }
    }

    fn method(&self) -> &'static str {
        match self {
            Self::Time => {
                "Median over seeds, or else over repeats, with a 95% band (the range, below six values)."
            }
            Self::Memory => {
                "Peak of the minimizer's own arrays: median over seeds, with a 95% band."
            }
            Self::Operations => {
                "Pairs marked (table), signatures (moore), preimage moves (hopcroft), subsets (brzozowski) \
                                 or pairs kept (antichain): median over seeds, with a 95% band."
            }
            Self::Counter(_) => "Mean over the seeds that finished, with a 95% band.",
            Self::Size => "With the dead state: median over seeds, with a 95% band.",
            Self::Minimal => "Inputs as small as their complete minimal DFA, with a 95% band.",
        }
    }

    fn of(&self, cell: &Cell) -> Option<f64> {
        let sample = &cell.sample;
        let count = match self {
            Self::Time => return Some(cell.time()),
            _ if sample.status != Status::Ok => return Some(f64::INFINITY),
            Self::Memory => sample.peak_bytes,
            Self::Operations => {
                let chief = CHIEF_COUNTERS
                    .iter()
                    .find_map(|name| sample.work.get(&format!("{WORK}{name}")));
                chief.or(sample.work.values().next()).copied()
            }
            Self::Counter(name) => sample.work.get(name).copied(),
            Self::Size => sample.complete_states,
            Self::Minimal => Some(u64::from(
                [sample.states, sample.complete_states].contains(&sample.input_states),
            )),
        };
        count.map(|count| count as f64)
    }

    /// Over cells that differ only in their seeds. It is infinite if half of them passed a limit
    /// or were skipped: a shard skips its hard seeds, and the rest alone would give too low a value.
    pub(super) fn estimate(&self, cells: &[&Cell]) -> Option<Estimate> {
        let cells: Vec<_> =
            cells.iter().filter(|cell| cell.sample.status != Status::Unsupported).collect();
        let values: Vec<_> = match (self, &cells[..]) {
            (Self::Time, [cell]) => cell.seconds.clone(),
            _ => cells.iter().filter_map(|cell| self.of(cell)).collect(),
        };
        let finite: Vec<_> = values.iter().copied().filter(|value| value.is_finite()).collect();
        let is_mostly_finite = 2 * finite.len() > values.len();
        match self {
            _ if values.is_empty() => None,
            Self::Counter(_) if is_mostly_finite => Some(mean(&finite)),
            Self::Minimal if is_mostly_finite => {
                Some(share(finite.iter().sum::<f64>() as usize, finite.len()))
            }
            _ => Some(median(values)),
        }
    }
}

pub(super) fn series(layout: &Layout, name: &str, cells: &[&Cell], quantity: &Quantity) -> Series {
    let mut series = Series::new(name);
    for (x, cells) in split(cells, |cell| layout.x(cell)) {
        match quantity.estimate(&cells) {
            Some(Estimate { value, low, high }) if value.is_finite() => {
                // A band that reaches a run which passed the limit is drawn up to that limit.
                let limit = if matches!(quantity, Quantity::Time) {
                    cells[0].sample.time_limit
                } else {
                    value
                };
                series.points.push(Point {
                    x,
                    y: value,
                    low,
                    high: if high.is_finite() { high } else { limit },
                });
            }
            Some(_) => _ = series.over_budget.get_or_insert(x),
            None => {}
        }
    }
    series
}

/// How a series grows, from the upper half of its points: on a log–log chart, a slope with its
/// interval; or `exponential`, if that is steep and fits far worse than a factor for each step.
pub(super) fn growth(points: &[Point]) -> Option<String> {
    let usable: Vec<_> = points.iter().filter(|p| p.x > 0.0 && p.y > 0.0).collect();
    let upper = &usable[(usable.len() / 2).min(usable.len().checked_sub(3)?.saturating_sub(1))..];
    let fit = |x: fn(f64) -> f64| {
        statistics::slope(&upper.iter().map(|p| (x(p.x), p.y.ln())).collect::<Vec<_>>())
    };
    let ((power, power_residue), (_, exponential_residue)) = (fit(f64::ln), fit(|x| x));
    Some(if power.value > 5.0 || power.value > 3.0 && 4.0 * exponential_residue < power_residue {
        "exponential".into()
    } else {
        format!("{:.2} ± {:.2}", power.value, power.high - power.value)
    })
}

/// A panel for each start, with a line for each algorithm and each facet among `cells`.
pub(super) fn chart(
    layout: &Layout,
    cells: &[&Cell],
    facet: &str,
    quantity: &Quantity,
) -> Option<Chart> {
    let is_fitted =
        layout.has_exponents && matches!(quantity, Quantity::Time | Quantity::Operations);
    let series_of = |cells: &[&Cell]| {
        let (mut all, by_line) = (Vec::new(), lines(cells));
        for (line, cells) in &by_line {
            let facets = layout.facets(cells, 1);
            for (facet, cells) in &facets {
                let name = match (by_line.len(), facets.len()) {
                    (_, 1) => line.clone(),
                    (1, _) => facet.clone(),
                    _ => format!("{line}, {facet}"),
                };
                let mut series = series(layout, &name, cells, quantity);
                series.note = growth(&series.points).filter(|_| is_fitted);
                all.push(series);
            }
        }
        // An algorithm that lacks a counter has no line, not even where it passed a limit.
        all.retain(|series| !series.points.is_empty() || matches!(quantity, Quantity::Time));
        all
    };
    let mut panels: Vec<_> =
        starts(cells).into_iter().map(|(title, cells)| (title, series_of(&cells))).collect();
    if cells.iter().all(|cell| cell.sample.start == Start::Input) {
        panels[0].0 = "";
    }
    let values =
        panels.iter().flat_map(|(_, series)| series).flat_map(|series| &series.points).map(|p| p.y);
    let most = values.reduce(f64::max).filter(|&most| most > 0.0)?;
    let y_unit = match quantity {
        Quantity::Time => Unit::Seconds,
        Quantity::Memory => Unit::Bytes,
        _ if most <= 50.0 => Unit::Linear,
        _ => Unit::Count,
    };
    let fit = if is_fitted {
        "In the corner: exponents fitted to the upper half of each line."
    } else {
        ""
    };
    let title = joined(&[&layout.title(), facet], ", ");
    let caption = joined(&[quantity.method(), fit, &layout.conditions()], " ");
    let mut chart = Chart::new(&title, &caption, quantity.name(), y_unit);
    for (title, series) in panels {
        chart.add_panel(title, &layout.x_label(), layout.x_unit, series);
    }
    Some(chart)
}

/// For a set of files: how many each algorithm solves, each within a given time.
pub(super) fn cactus(layout: &Layout) -> Chart {
    let series = |(name, cells): (String, Vec<&Cell>)| {
        let mut times: Vec<_> =
            cells.iter().map(|cell| cell.time()).filter(|time| time.is_finite()).collect();
        times.sort_by(f64::total_cmp);
        let point = |(y, x): (f64, u32)| Point { x: x.into(), y, low: y, high: y };
        let mut series = Series::new(&name);
        series.note = Some(format!("{} of {}", times.len(), cells.len()));
        series.points = times.into_iter().zip(1..).map(point).collect();
        series
    };
    let caption = format!(
        "Each algorithm's median times, from its fastest file to its slowest. {}",
        layout.conditions()
    );
    let mut chart = Chart::new(&layout.set.group, &caption, "time", Unit::Seconds);
    for (title, cells) in starts(&layout.cells) {
        let series = lines(&cells).into_iter().map(series).collect();
        chart.add_panel(title, "files solved", Unit::Linear, series);
    }
    chart
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn growth_is_an_exponent_or_is_called_exponential() {
        let of = |f: fn(f64) -> f64| {
            growth(&[2.0, 4.0, 8.0, 12.0, 16.0, 20.0].map(|x| Point {
                x,
                y: f(x),
                low: 0.0,
                high: 0.0,
            }))
        };
        assert_eq!(of(|x| 7.0 * x * x).unwrap(), "2.00 ± 0.00");
        assert_eq!(of(|x| x.powi(4)).unwrap(), "4.00 ± 0.00");
        assert_eq!(of(|x| 1.3_f64.powf(x)).unwrap(), "exponential");
        assert_eq!(of(|x| x - 12.0), None);
    }
}
