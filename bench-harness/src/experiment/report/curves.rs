//! Quantities against a parameter.

use crate::plots::{Chart, Figure, Point, Series, Unit};

use super::data::{Cell, Division, Rival, lines, split};
use super::layout::{Layout, joined, panels};
use super::statistics::{Estimate, mean, median, share};
use crate::experiment::record::{Status, WORK};

#[derive(Clone)]
pub(super) enum Quantity {
    Time,
    Memory,
    /// The subsets that an algorithm built, and its chief counter.
    Operations,
    Counter(String),
    Size,
    /// The share of inputs that have as many states as their minimal DFA.
    Minimal,
    /// The size of a regex's NFA, and the time that making it took.
    InputStates,
    InputMoves,
    InputTime,
    /// The subsets that an algorithm built. An NFA that is deterministic already counts by its states.
    Subsets,
}

/// The counter that bounds each of our algorithms. Any other algorithm is shown by its first.
const CHIEF_COUNTERS: [&str; 5] =
    ["pairs_marked", "pairs_visited", "preimage_moves", "signatures", "antichain_pairs"];

impl Quantity {
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Time => "time",
            Self::Memory => "memory",
            Self::Operations => "operations",
            Self::Counter(name) => name.strip_prefix(WORK).unwrap_or(name),
            Self::Size => "minimal states",
            Self::Minimal => "share minimal",
            Self::InputStates => "NFA states",
            Self::InputMoves => "NFA moves",
            Self::InputTime => "time to build",
            Self::Subsets => "subsets",
        }
    }

    fn method(&self, cells: &[&Cell]) -> String {
        const MEDIAN: &str = "median over seeds, with a 95% band (the range, below six values).";
        match self {
            Self::Time => {
                "Median over seeds, or else over repeats, with a 95% band (the range, below six values).".into()
            }
            Self::Memory if cells.iter().any(|cell| cell.sample.process) => {
                format!("Peak of a library call's own arrays, or of all that a process has resident: {MEDIAN}")
            }
            Self::Memory => format!("Peak of the minimizer's own arrays: {MEDIAN}"),
            Self::Operations => {
                let named = |(_, cells): Rival| {
                    let counted = cells.iter().map(|cell| counters(cell)).max_by_key(Vec::len)?;
                    let names = Some(counted.join(" and ")).filter(|names| !names.is_empty())?;
                    Some(format!("{} ({})", names.replace('_', " "), cells[0].sample.algorithm))
                };
                let mut counters: Vec<_> = lines(cells).into_iter().filter_map(named).collect();
                counters.dedup();
                format!("Counts of {}: {MEDIAN}", counters.join(", "))
            }
            Self::Counter(_) => "Mean over the seeds that finished, with a 95% band.".into(),
            Self::Size => format!("With the dead state: {MEDIAN}"),
            Self::Minimal => "Inputs as small as their complete minimal DFA, with a 95% band.".into(),
            Self::InputStates => format!("As the construction leaves them: {MEDIAN}"),
            Self::InputMoves => format!("With epsilon moves: {MEDIAN}"),
            Self::InputTime => format!("Making the regex and its NFA, in one run: {MEDIAN}"),
            Self::Subsets => format!("Built from the NFA as dfamin has reduced it, so not the textbook count: {MEDIAN}"),
        }
    }

    /// Infinite if the run gave no result.
    pub(super) fn of(&self, cell: &Cell) -> Option<f64> {
        let sample = &cell.sample;
        let count = match self {
            Self::Time => return Some(cell.time()),
            // A run that passed a limit may know its input all the same.
            Self::InputStates if sample.input_states.is_some() => sample.input_states,
            Self::InputMoves if sample.input_transitions.is_some() => sample.input_transitions,
            Self::InputTime if sample.seconds_input.is_some() => return sample.seconds_input,
            _ if sample.status != Status::Ok => return Some(f64::INFINITY),
            Self::InputStates | Self::InputMoves | Self::InputTime => None,
            Self::Memory if sample.process => sample.peak_resident_bytes,
            Self::Memory => sample.peak_bytes,
            Self::Operations => {
                let counts = counters(cell).into_iter().filter_map(|name| cell.count(name));
                counts.reduce(u64::saturating_add)
            }
            Self::Counter(name) => sample.work.get(name).copied(),
            Self::Subsets => cell.count("subsets").or(sample.input_states),
            Self::Size => sample.complete_states,
            Self::Minimal => Some(u64::from(
                [sample.states, sample.complete_states].contains(&sample.input_states),
            )),
        };
        count.map(|count| count as f64)
    }

    pub(super) fn is_time(&self) -> bool {
        matches!(self, Self::Time | Self::InputTime)
    }

    /// Whether most of `cells` have a value.
    pub(super) fn is_finite(&self, cells: &[&Cell]) -> bool {
        self.estimate(cells).is_some_and(|estimate| estimate.value.is_finite())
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
    let point = |(x, cells): (f64, Vec<&Cell>)| {
        let Some(Estimate { value, low, high }) = quantity.estimate(&cells) else {
            return Point::at(x, f64::NAN);
        };
        // A band that reaches a run which passed the limit is drawn up to that limit.
        let is_capped = matches!(quantity, Quantity::Time) && value.is_finite();
        let limit = if is_capped { cells[0].sample.time_limit } else { value };
        Point { x, y: value, low, high: if high.is_finite() { high } else { limit } }
    };
    let points = split(cells, |cell| layout.x(cell)).into_iter().map(point).collect();
    Series { name: name.into(), points }
}

/// Those that [`Quantity::Operations`] adds up. The subset construction counts for whoever ran it.
fn counters(cell: &Cell) -> Vec<&str> {
    if cell.sample.is_race() {
        return Vec::new();
    }
    let has = |name: &&str| cell.count(name).is_some();
    let (subsets, chief) = (Some("subsets").filter(has), CHIEF_COUNTERS.into_iter().find(has));
    let first = || cell.sample.work.keys().next()?.strip_prefix(WORK).filter(|_| subsets.is_none());
    subsets.into_iter().chain(chief.or_else(first)).collect()
}

/// A panel for each heat, with a line for each part that `divide` gives and each facet within it.
pub(super) fn chart(
    layout: &Layout,
    cells: &[&Cell],
    facet: &str,
    quantity: &Quantity,
    divide: Division,
) -> Option<Figure> {
    let series_of = |cells: &[&Cell]| {
        let (mut all, by_line) = (Vec::new(), divide(cells));
        for (line, cells) in &by_line {
            let facets = layout.facets(cells, 1);
            for (facet, cells) in &facets {
                let name = match (by_line.len(), facets.len()) {
                    (_, 1) => line.clone(),
                    (1, _) => facet.clone(),
                    _ => format!("{line}, {facet}"),
                };
                all.push(series(layout, &name, cells, quantity));
            }
        }
        // An algorithm that lacks a counter has no line, not even where it passed a limit.
        all.retain(|series| series.has_values() || matches!(quantity, Quantity::Time));
        all
    };
    let mut shown = Vec::new();
    let panels = panels(cells).into_iter().filter_map(|(title, cells)| {
        let series = Some(series_of(&cells)).filter(|series| !series.is_empty())?;
        shown.extend(cells);
        Some((title, series))
    });
    let panels: Vec<_> = panels.collect();
    let points = panels.iter().flat_map(|(_, series)| series).flat_map(|series| &series.points);
    let most = points.map(|p| p.y).filter(|&y| y.is_finite() && y > 0.0).reduce(f64::max)?;
    let y_unit = match quantity {
        _ if quantity.is_time() => Unit::Seconds,
        Quantity::Memory => Unit::Bytes,
        _ if most <= 50.0 => Unit::Linear,
        _ => Unit::Count,
    };
    let title = joined(&[&layout.title(), facet, quantity.name()], ", ");
    let caption = joined(&[&quantity.method(&shown), &layout.conditions(&shown)], " ");
    let chart = Chart { x: layout.x_axis(), y: (quantity.name().into(), y_unit), panels };
    Some(chart.figure(title, caption))
}

/// For a set of files: how many each algorithm solves, each within a given time.
pub(super) fn cactus(layout: &Layout, cells: &[&Cell], facet: &str) -> Figure {
    let series = |(name, cells): Rival| {
        let mut times: Vec<_> =
            cells.iter().map(|cell| cell.time()).filter(|time| time.is_finite()).collect();
        times.sort_by(f64::total_cmp);
        let points = (1..).zip(times).map(|(solved, time)| Point::at(f64::from(solved), time));
        Series { name, points: points.collect() }
    };
    let caption = format!(
        "Each algorithm's median times, from its fastest file to its slowest, of {} files. {}",
        split(cells, Cell::subject).len(),
        layout.conditions(cells)
    );
    let panel = |(title, cells): Rival| (title, lines(&cells).into_iter().map(series).collect());
    let chart = Chart {
        x: ("files solved".into(), Unit::Linear),
        y: ("time".into(), Unit::Seconds),
        panels: panels(cells).into_iter().map(panel).collect(),
    };
    chart.figure(joined(&[&layout.set.group, facet], ", "), caption)
}
