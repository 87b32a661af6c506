//! Which figures and tables a group gets.

use std::collections::BTreeSet;

use crate::plots::Figure;

use super::contest::{self, Contest};
use super::curves::{Quantity, cactus, chart, series};
use super::data::{
    Cell, Division, Rival, Set, by_construction, failure_in_words, lines, most_finished, split,
};
use super::growth::Growth;
use super::layout::{Layout, Titled, heats, joined, panels, starts, table_of};
use super::{constructions, winners};
use crate::experiment::record::Status;

/// The most settings of the other parameters that get figures of their own. More are thinned out.
const MOST_FACETS: usize = 12;

pub(super) enum Exhibit {
    Figure(Figure),
    Table(Titled),
}

/// Each with what its files are named after.
pub(super) fn of(set: &Set) -> Vec<(String, Exhibit)> {
    let layout = Layout::new(set);
    let mut all = constructions::of(&layout);
    all.extend(match (layout.has_sizes(), set.first().timed) {
        (true, true) => timed(&layout),
        (true, false) => counted(&layout),
        (false, _) => without_sizes(&layout),
    });
    all
}

/// The facets that get figures of their own.
pub(super) fn some_of<T>(facets: &[T]) -> impl Iterator<Item = &T> {
    facets.iter().step_by(facets.len().div_ceil(MOST_FACETS).max(1))
}

fn without_sizes(layout: &Layout) -> Vec<(String, Exhibit)> {
    let (mut all, is_timed) = (Vec::new(), layout.set.first().timed);
    if is_timed {
        for (facet, cells) in layout.facets(&layout.cells, 1) {
            all.push((format!("cactus {facet}"), Exhibit::Figure(cactus(layout, &cells, &facet))));
        }
        all.extend(rankings(layout));
    }
    let quantity = if is_timed { Quantity::Time } else { Quantity::Operations };
    all.extend([
        by_algorithm(layout, &layout.cells, &quantity),
        by_algorithm(layout, &most_finished(&layout.cells), &Quantity::Size),
    ]);
    all
}

fn timed(layout: &Layout) -> Vec<(String, Exhibit)> {
    let mut all = Vec::new();
    for (heat, cells) in heats(&layout.cells) {
        if layout.varying.len() > 1 && lines(&cells).len() > 1 {
            for (facet, cells) in layout.facets(&cells, 2).into_iter().take(MOST_FACETS) {
                let title = joined(&[&layout.title(), &facet, &heat], ", ");
                all.push((
                    format!("winners {heat} {facet}"),
                    Exhibit::Figure(winners::map(layout, &cells, title)),
                ));
            }
        }
    }
    let facets = layout.facets(&layout.cells, 1);
    for quantity in [Quantity::Time, Quantity::Memory, Quantity::Operations] {
        for (facet, cells) in some_of(&facets) {
            let mut add = |name: &str, chart: Option<Figure>| {
                all.extend(chart.map(|chart| (format!("{name} {facet}"), Exhibit::Figure(chart))));
            };
            add(quantity.name(), chart(layout, cells, facet, &quantity, lines));
            if let Quantity::Time = quantity {
                let contests = panels(cells).into_iter();
                let contests = contests
                    .filter_map(|(title, cells)| Some((title, Contest::of_algorithms(&cells)?)));
                add("ratios", contest::chart(layout, &Vec::from_iter(contests), facet, &quantity));
            }
        }
    }
    all.extend(rankings(layout));
    all.extend(layout.has_exponents.then(|| exponents(layout)));
    all.extend(
        [Quantity::Time, Quantity::Operations]
            .map(|quantity| by_algorithm(layout, &layout.cells, &quantity)),
    );
    all
}

/// For each heat with two algorithms or more: who is fastest, and all ratios to one of them.
fn rankings(layout: &Layout) -> Vec<(String, Exhibit)> {
    let mut all = Vec::new();
    for (heat, cells) in heats(&layout.cells) {
        let Some(contest) = Contest::of_algorithms(&cells) else { continue };
        let tables = [
            ("fastest", winners::table(layout, &cells, &heat)),
            ("ratios", contest.table(layout, &Quantity::Time, &heat)),
        ];
        all.extend(tables.map(|(name, table)| (format!("{name} {heat}"), Exhibit::Table(table))));
    }
    all
}

fn counted(layout: &Layout) -> Vec<(String, Exhibit)> {
    let results = most_finished(&layout.cells);
    let mut quantities = vec![(Quantity::Size, &results)];
    if layout.set.first().family.as_deref().is_some_and(|family| family == "random-dfa") {
        quantities.push((Quantity::Minimal, &results));
    }
    let counters: BTreeSet<_> =
        layout.cells.iter().flat_map(|cell| cell.sample.work.keys()).collect();
    quantities
        .extend(counters.into_iter().map(|name| (Quantity::Counter(name.clone()), &layout.cells)));
    let charts = quantities.iter().filter_map(|(quantity, cells)| {
        Some((
            quantity.name().to_owned(),
            Exhibit::Figure(chart(layout, cells, "", quantity, lines)?),
        ))
    });
    charts
        .chain(quantities.iter().map(|(quantity, cells)| by_algorithm(layout, cells, quantity)))
        .collect()
}

fn by_algorithm(layout: &Layout, cells: &[&Cell], quantity: &Quantity) -> (String, Exhibit) {
    let mut cells = cells.to_vec();
    if matches!(quantity, Quantity::Operations | Quantity::Counter(_)) {
        cells.retain(|cell| !cell.sample.process && !cell.sample.is_race());
    }
    (quantity.name().into(), Exhibit::Table(table(layout, &cells, quantity, lines)))
}

/// A row for each setting of the parameters, or each file, and a column for each part that `divide` gives.
pub(super) fn table(
    layout: &Layout,
    cells: &[&Cell],
    quantity: &Quantity,
    divide: Division,
) -> Titled {
    let (columns, by_start) = (divide(cells), starts(cells));
    let (scale, name) = match quantity {
        Quantity::Time => (1000.0, "milliseconds"),
        Quantity::InputTime => (1000.0, "milliseconds to build"),
        _ => (1.0, quantity.name()),
    };
    // All algorithms give the same DFA, so it does not matter whose is shown.
    let is_of_result = matches!(quantity, Quantity::Size | Quantity::Minimal);
    let header = columns.iter().map(|column| if is_of_result { name } else { &column.0 });
    let mut table = table_of("input", header);
    // Columns that are constructions share a row.
    let is_mixed =
        |cells: &[&Cell]| divide(cells).iter().any(|part| by_construction(&part.1).len() > 1);
    for (start, cells) in &by_start {
        let settings = match (layout.has_sizes(), is_mixed(cells)) {
            (true, true) => layout.facets(cells, 0),
            (true, false) => layout.by_numbers(cells, 0),
            (false, true) => split(cells, |cell| cell.sample.input.clone()),
            (false, false) => split(cells, Cell::subject),
        };
        for (setting, cells) in settings {
            let present = divide(&cells);
            let entry = |(column, _): &Rival| {
                let Some((_, cells)) = present.iter().find(|(name, _)| name == column) else {
                    return String::new();
                };
                match quantity.estimate(cells).filter(|estimate| estimate.value.is_finite()) {
                    Some(estimate) => figure(estimate.value * scale),
                    None => failure_in_words(cells).into(),
                }
            };
            let label = joined(&[&setting, if by_start.len() > 1 { start } else { "" }], ", ");
            table.push(std::iter::once(label).chain(columns.iter().map(entry)));
        }
    }
    Titled { title: format!("{}: {name}", layout.set.group), table }
}

/// `value` with three significant digits, or all those before the point.
fn figure(value: f64) -> String {
    let decimals = if value.fract() == 0.0 {
        0.0
    } else {
        (2.0 - value.abs().log10().floor()).clamp(0.0, 9.0)
    };
    format!("{value:.*}", decimals as usize)
}

fn exponents(layout: &Layout) -> (String, Exhibit) {
    let mut table = table_of("algorithm", ["time", "memory", "operations"]);
    for (start, cells) in starts(&layout.cells) {
        for (facet, cells) in layout.facets(&cells, 1) {
            for (line, cells) in lines(&cells) {
                let fit = |quantity| {
                    Growth::of(&series(layout, &line, &cells, &quantity).points).to_string()
                };
                let fits = [Quantity::Time, Quantity::Memory, Quantity::Operations].map(fit);
                table.push(std::iter::once(joined(&[&line, &facet, start], ", ")).chain(fits));
            }
        }
    }
    let title = format!("{}: exponents against {}", layout.set.group, layout.x_axis().0);
    ("exponents".into(), Exhibit::Table(Titled { title, table }))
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
            Self::Wrong => "wrong",
        }
    }
}
