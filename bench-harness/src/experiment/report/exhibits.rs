//! Which figures and tables a group gets.

use std::collections::BTreeSet;

use automata_plots::{Chart, Map};

use super::curves::{Quantity, cactus, chart, growth, series};
use super::data::{Cell, Set, lines, split};
use super::layout::{Layout, joined, starts};
use super::table::{Table, figure};
use super::winners;
use crate::experiment::record::Status;

/// The most settings of the other parameters that get figures of their own. More are thinned out.
const MOST_FACETS: usize = 12;

pub(super) enum Exhibit {
    Chart(Chart),
    Map(Map),
    Table(Table),
}

/// Each with what its files are named after.
pub(super) fn of(set: &Set) -> Vec<(String, Exhibit)> {
    let (layout, first) = (Layout::new(set), set.first());
    match (first.n.is_some(), first.timed) {
        (true, true) => timed(&layout),
        (true, false) => counted(&layout),
        (false, is_timed) => {
            let mut all = Vec::from_iter(
                is_timed.then(|| ("cactus".into(), Exhibit::Chart(cactus(&layout)))),
            );
            let quantity = if is_timed { Quantity::Time } else { Quantity::Operations };
            all.extend([
                table(&layout, &layout.cells, &quantity),
                table(&layout, &results(&layout.cells), &Quantity::Size),
            ]);
            all
        }
    }
}

fn timed(layout: &Layout) -> Vec<(String, Exhibit)> {
    let mut all = Vec::new();
    if layout.varying.len() > 1 && lines(&layout.cells).len() > 1 {
        for (start, cells) in starts(&layout.cells) {
            for (facet, cells) in layout.facets(&cells, 2).into_iter().take(MOST_FACETS) {
                let title = joined(&[&layout.title(), &facet, start], ", ");
                all.push((
                    format!("winners {start} {facet}"),
                    Exhibit::Map(winners::map(layout, &cells, &title)),
                ));
            }
        }
    }
    let facets = layout.facets(&layout.cells, 1);
    for quantity in [Quantity::Time, Quantity::Memory, Quantity::Operations] {
        for (facet, cells) in facets.iter().step_by(facets.len().div_ceil(MOST_FACETS)) {
            let name = format!("{} {facet}", quantity.name());
            all.extend(
                chart(layout, cells, facet, &quantity).map(|chart| (name, Exhibit::Chart(chart))),
            );
        }
    }
    all.extend(layout.has_exponents.then(|| exponents(layout)));
    all.extend(
        [Quantity::Time, Quantity::Operations]
            .map(|quantity| table(layout, &layout.cells, &quantity)),
    );
    all
}

fn counted(layout: &Layout) -> Vec<(String, Exhibit)> {
    let results = results(&layout.cells);
    let mut quantities = vec![(Quantity::Size, &results)];
    if layout.set.first().family.as_deref().is_some_and(|family| family == "random-dfa") {
        quantities.push((Quantity::Minimal, &results));
    }
    let counters: BTreeSet<_> =
        layout.cells.iter().flat_map(|cell| cell.sample.work.keys()).collect();
    quantities
        .extend(counters.into_iter().map(|name| (Quantity::Counter(name.clone()), &layout.cells)));
    let charts = quantities.iter().filter_map(|(quantity, cells)| {
        Some((quantity.name().to_owned(), Exhibit::Chart(chart(layout, cells, "", quantity)?)))
    });
    charts
        .chain(quantities.iter().map(|(quantity, cells)| table(layout, cells, quantity)))
        .collect()
}

/// All give the same DFA, so results are read from the one algorithm that finished most often.
fn results<'a>(cells: &[&'a Cell]) -> Vec<&'a Cell> {
    let all =
        starts(cells).into_iter().flat_map(|(_, cells)| lines(&cells)).map(|(_, cells)| cells);
    let failures =
        |cells: &Vec<&Cell>| cells.iter().filter(|cell| cell.sample.status != Status::Ok).count();
    all.min_by_key(failures).unwrap_or_default()
}

/// A row for each setting of the parameters, or each file, and a column for each algorithm.
fn table(layout: &Layout, cells: &[&Cell], quantity: &Quantity) -> (String, Exhibit) {
    let (columns, by_start) = (lines(cells), starts(cells));
    let (scale, name) = match quantity {
        Quantity::Time => (1000.0, "milliseconds"),
        _ => (1.0, quantity.name()),
    };
    let is_result = matches!(quantity, Quantity::Size | Quantity::Minimal);
    let header = columns.iter().map(|(line, _)| if is_result { name.into() } else { line.clone() });
    let mut rows = vec![std::iter::once("input".into()).chain(header).collect()];
    for (start, cells) in &by_start {
        let settings = match layout.set.first().n {
            Some(_) => layout.facets(cells, 0),
            None => split(cells, |cell| cell.sample.input.clone()),
        };
        for (setting, cells) in settings {
            let present = lines(&cells);
            let entry = |(line, _): &(String, _)| {
                let Some((_, cells)) = present.iter().find(|(name, _)| name == line) else {
                    return String::new();
                };
                match quantity.estimate(cells).filter(|estimate| estimate.value.is_finite()) {
                    Some(estimate) => figure(estimate.value * scale),
                    None => cells
                        .iter()
                        .filter_map(|cell| cell.failure())
                        .min()
                        .map_or("", Status::in_words)
                        .into(),
                }
            };
            let label = joined(&[&setting, if by_start.len() > 1 { start } else { "" }], ", ");
            rows.push(std::iter::once(label).chain(columns.iter().map(entry)).collect());
        }
    }
    (
        quantity.name().into(),
        Exhibit::Table(Table { title: format!("{}: {name}", layout.set.group), rows }),
    )
}

fn exponents(layout: &Layout) -> (String, Exhibit) {
    let mut rows = vec![["algorithm", "time", "memory", "operations"].map(String::from).to_vec()];
    for (start, cells) in starts(&layout.cells) {
        for (facet, cells) in layout.facets(&cells, 1) {
            for (line, cells) in lines(&cells) {
                let fit = |quantity| {
                    growth(&series(layout, &line, &cells, &quantity).points).unwrap_or_default()
                };
                let fits = [Quantity::Time, Quantity::Memory, Quantity::Operations].map(fit);
                rows.push(
                    std::iter::once(joined(&[&line, &facet, start], ", ")).chain(fits).collect(),
                );
            }
        }
    }
    let title = format!("{}: exponents against {}", layout.set.group, layout.x_label());
    ("exponents".into(), Exhibit::Table(Table { title, rows }))
}

impl Status {
    pub(super) fn in_words(self) -> &'static str {
        match self {
            Self::Ok => "",
            Self::Timeout => "time-out",
            Self::Memory => "out of memory",
            Self::Crash => "crash",
            Self::Unsupported => "unsupported",
            Self::NoInput => "no input",
            Self::Skipped => "skipped",
        }
    }
}
