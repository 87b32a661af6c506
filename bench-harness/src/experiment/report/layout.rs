//! Which parameter of a group runs along a figure, and which tell figures or lines apart.

use std::collections::BTreeSet;

use automata_formats::Table;

use super::data::{Cell, Rival, Set, by_construction, split};
use crate::experiment::record::{Axis, Sample, Start};
use crate::plots::Unit;

#[derive(Clone, Copy)]
pub(super) struct Parameter {
    pub(super) name: &'static str,
    read: fn(&Sample) -> Option<f64>,
}

const PARAMETERS: [Parameter; 4] = [
    Parameter { name: "n", read: |sample| sample.n.map(|n| n as f64) },
    Parameter { name: "density", read: |sample| sample.density },
    Parameter { name: "k", read: |sample| sample.k.map(|k| k as f64) },
    Parameter { name: "accepting", read: |sample| sample.accepting },
];

impl Parameter {
    pub(super) fn of(self, cell: &Cell) -> f64 {
        (self.read)(&cell.sample).unwrap_or(0.0)
    }
}

pub(super) struct Layout<'a> {
    pub(super) set: &'a Set,
    pub(super) cells: Vec<&'a Cell>,
    /// The parameters that vary, the one with most values first; or `n` if none does.
    pub(super) varying: Vec<Parameter>,
    x_unit: Unit,
    /// Whether the horizontal axis is a size, with enough values to ask how things grow.
    pub(super) has_exponents: bool,
    /// Where n is an exponent, the horizontal axis shows 2 to the power of n plus this.
    exponent: Option<f64>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(set: &'a Set) -> Self {
        let cells: Vec<_> = set.cells.iter().collect();
        let values = |p: Parameter| -> Vec<f64> {
            split(&cells, |cell| p.of(cell)).into_iter().map(|part| part.0).collect()
        };
        let mut varying: Vec<_> = PARAMETERS.into_iter().map(|p| (p, values(p))).collect();
        varying.sort_by_key(|(_, values)| std::cmp::Reverse(values.len()));
        let (first, xs) = varying[0].clone();
        let exponent = match (set.axis, set.first().family.as_deref()) {
            (None, Some("nth-from-last")) => Some(1.0),
            (None, Some("meyer-fischer")) => Some(0.0),
            _ => None,
        };
        let is_wide = xs[0] > 0.0 && set.axis.map_or(is_geometric(&xs), |axis| axis == Axis::Log);
        let others = varying.into_iter().skip(1).filter(|(_, values)| values.len() > 1);
        Self {
            set,
            cells,
            varying: std::iter::once(first).chain(others.map(|(p, _)| p)).collect(),
            x_unit: if is_wide || exponent.is_some() { Unit::Count } else { Unit::Linear },
            has_exponents: (is_wide || first.name == "n") && xs.len() > 2,
            exponent,
        }
    }

    pub(super) fn x(&self, cell: &Cell) -> f64 {
        let value = self.varying[0].of(cell);
        self.exponent.map_or(value, |more| (value + more).exp2())
    }

    /// The group's name, after that of its family if they differ.
    pub(super) fn title(&self) -> String {
        let family = self.set.first().family.as_deref().filter(|&family| family != self.set.group);
        joined(&[family.unwrap_or_default(), &self.set.group], ": ")
    }

    /// The label of the horizontal axis, and its scale.
    pub(super) fn x_axis(&self) -> (String, Unit) {
        let is_size = self.exponent.is_some();
        let label = if is_size { "states of the minimal DFA" } else { self.varying[0].name };
        (label.into(), self.x_unit)
    }

    pub(super) fn has_sizes(&self) -> bool {
        self.set.first().n.is_some()
    }

    /// The cells that a ratio is taken over: those of each setting of the parameters, or all files.
    pub(super) fn settings(&self, cells: &[&'a Cell]) -> Vec<Rival<'a>> {
        if self.has_sizes() {
            return self.facets(cells, 0);
        }
        let named = |(facet, cells): Rival<'a>| (joined(&["all", &facet], ", "), cells);
        self.facets(cells, 1).into_iter().map(named).collect()
    }

    /// [By their numbers](Self::by_numbers), and then by construction if `cells` have several.
    pub(super) fn facets(&self, cells: &[&'a Cell], skipped: usize) -> Vec<Rival<'a>> {
        let parts = self.by_numbers(cells, skipped);
        if cells.iter().all(|cell| cell.sample.construction == cells[0].sample.construction) {
            return parts;
        }
        let divided = |(numbers, cells): Rival<'a>| {
            let named = move |(name, cells): Rival<'a>| (joined(&[&numbers, &name], " "), cells);
            by_construction(&cells).into_iter().map(named)
        };
        parts.into_iter().flat_map(divided).collect()
    }

    /// The cells by the values of all varying parameters but the first `skipped`, such as `k=2`.
    pub(super) fn by_numbers(&self, cells: &[&'a Cell], skipped: usize) -> Vec<Rival<'a>> {
        let rest = &self.varying[skipped..];
        let parts = split(cells, |cell| rest.iter().map(|p| p.of(cell)).collect::<Vec<_>>());
        let name = |values: Vec<f64>| {
            let pairs = rest.iter().zip(values).map(|(p, value)| format!("{}={value}", p.name));
            pairs.collect::<Vec<_>>().join(" ")
        };
        parts.into_iter().map(|(values, cells)| (name(values), cells)).collect()
    }

    /// The threads of `cells`, the limits and the processor.
    pub(super) fn conditions(&self, cells: &[&Cell]) -> String {
        let counts: BTreeSet<_> = cells.iter().map(|cell| cell.sample.threads).collect();
        let threads = match Vec::from_iter(counts)[..] {
            [count] => format!("Threads: {count}."),
            _ => "Threads: 1, unless a name says more.".into(),
        };
        let processes =
            if cells.iter().any(|cell| cell.sample.process) { PROCESS_NOTE } else { "" };
        let Sample { time_limit, memory_limit, .. } = self.set.first();
        let limits = format!("Limits: {time_limit} s and {} MiB.", memory_limit >> 20);
        let cpu =
            if self.set.cpu.is_empty() { String::new() } else { format!("{}.", self.set.cpu) };
        joined(&[&threads, processes, &limits, &cpu], " ")
    }
}

/// Whether rising `values` lie more evenly on a logarithmic axis than on a linear one. Two values
/// are even on both, and are taken for the start of a geometric series if they are far apart.
fn is_geometric(values: &[f64]) -> bool {
    let widest_gap = |scale: fn(f64) -> f64| {
        let gaps = values.windows(2).map(|pair| scale(pair[1]) - scale(pair[0]));
        gaps.clone().fold(0.0, f64::max) / gaps.sum::<f64>()
    };
    match values {
        [low, high] => *high >= 8.0 * low,
        _ => widest_gap(f64::ln) < widest_gap(|value| value),
    }
}

pub(super) const PROCESS_NOTE: &str = "A whole process also starts, reads and writes, so it cannot be set \
                                       against a library call. Another program may choose its own threads.";

/// The cells whose costs can be compared: those of one start that are all library calls, or all
/// whole processes. Ratios and winners never reach from one heat to another.
pub(super) fn heats<'a>(cells: &[&'a Cell]) -> Vec<Rival<'a>> {
    let has_processes = cells.iter().any(|cell| cell.sample.process);
    let mut heats = Vec::new();
    for (is_process, cells) in split(cells, |cell| cell.sample.process) {
        let kind = match (is_process, has_processes) {
            (true, _) => "whole processes",
            (false, true) => "library calls",
            (false, false) => "",
        };
        let named = |(start, cells)| (joined(&[kind, start], " "), cells);
        heats.extend(starts(&cells).into_iter().map(named));
    }
    heats
}

/// The [`heats`] as a figure names them: without the start, if that is the input for all.
pub(super) fn panels<'a>(cells: &[&'a Cell]) -> Vec<Rival<'a>> {
    let mut heats = heats(cells);
    if cells.iter().all(|cell| cell.sample.start == Start::Input) {
        for (name, _) in &mut heats {
            *name = name.trim_end_matches(FROM_INPUT).trim_end().into();
        }
    }
    heats
}

const FROM_INPUT: &str = "from the input";

pub(super) fn starts<'a>(cells: &[&'a Cell]) -> Vec<(&'static str, Vec<&'a Cell>)> {
    let name = |start| if start == Start::Dfa { "from the DFA" } else { FROM_INPUT };
    split(cells, |cell| cell.sample.start)
        .into_iter()
        .map(|(start, cells)| (name(start), cells))
        .collect()
}

pub(super) struct Titled {
    pub(super) title: String,
    pub(super) table: Table,
}

/// A table without rows: a column of labels, and then columns that are aligned right.
pub(super) fn table_of<'a>(corner: &'a str, columns: impl IntoIterator<Item = &'a str>) -> Table {
    Table::new([corner].into_iter().chain(columns)).right_aligned(1..usize::MAX)
}

/// The parts that are not empty, with `gap` between them.
pub(super) fn joined(parts: &[&str], gap: &str) -> String {
    parts.iter().filter(|part| !part.is_empty()).copied().collect::<Vec<_>>().join(gap)
}
