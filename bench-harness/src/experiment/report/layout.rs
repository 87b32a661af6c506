//! Which parameter of a group runs along a figure, and which tell figures or lines apart.

use automata_plots::Unit;

use super::data::{Cell, Set, split};
use crate::experiment::record::{Sample, Start};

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
    pub(super) x_unit: Unit,
    /// Whether the horizontal axis is a size, with enough values for a fit.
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
        let exponent = match set.first().family.as_deref() {
            Some("nth-from-last") => Some(1.0),
            Some("meyer-fischer") => Some(0.0),
            _ => None,
        };
        let is_wide = first.name != "density" && xs[0] > 0.0 && xs[xs.len() - 1] >= 8.0 * xs[0];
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

    pub(super) fn x_label(&self) -> String {
        if self.exponent.is_some() { "states of the minimal DFA" } else { self.varying[0].name }
            .into()
    }

    /// The cells by the values of all varying parameters but the first `skipped`, such as `k=2`.
    pub(super) fn facets(
        &self,
        cells: &[&'a Cell],
        skipped: usize,
    ) -> Vec<(String, Vec<&'a Cell>)> {
        let rest = &self.varying[skipped..];
        let parts = split(cells, |cell| rest.iter().map(|p| p.of(cell)).collect::<Vec<_>>());
        let name = |values: Vec<f64>| {
            let pairs = rest.iter().zip(values).map(|(p, value)| format!("{}={value}", p.name));
            pairs.collect::<Vec<_>>().join(" ")
        };
        parts.into_iter().map(|(values, cells)| (name(values), cells)).collect()
    }

    /// The limits and the processor.
    pub(super) fn conditions(&self) -> String {
        let Sample { time_limit, memory_limit, .. } = self.set.first();
        let limits = format!("Limits: {time_limit} s and {} MiB.", memory_limit >> 20);
        if self.set.cpu.is_empty() { limits } else { format!("{limits} {}.", self.set.cpu) }
    }
}

pub(super) fn starts<'a>(cells: &[&'a Cell]) -> Vec<(&'static str, Vec<&'a Cell>)> {
    let name = |start| if start == Start::Dfa { "from the DFA" } else { "from the input" };
    split(cells, |cell| cell.sample.start)
        .into_iter()
        .map(|(start, cells)| (name(start), cells))
        .collect()
}

/// The parts that are not empty, with `gap` between them.
pub(super) fn joined(parts: &[&str], gap: &str) -> String {
    parts.iter().filter(|part| !part.is_empty()).copied().collect::<Vec<_>>().join(gap)
}
