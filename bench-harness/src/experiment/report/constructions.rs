//! The ways from a regex to its NFA, compared on the same regexes.

use super::contest::{self, Contest};
use super::curves::{self, Quantity};
use super::data::{Cell, by_construction, lines, most_finished};
use super::exhibits::{self, Exhibit, some_of};
use super::layout::{Layout, heats, joined};
use crate::experiment::record::Start;

/// The NFAs' sizes once, and then what they cost each algorithm.
pub(super) fn of(layout: &Layout) -> Vec<(String, Exhibit)> {
    // A folder may hold automata beside its regexes.
    let mut built = layout.cells.clone();
    built.retain(|cell| cell.sample.construction.is_some());
    if by_construction(&built).len() < 2 {
        return Vec::new();
    }
    let is_timed = layout.set.first().timed;
    let mut given = built.clone();
    given.retain(|cell| cell.sample.start == Start::Input);
    let (mut all, given) = (Vec::new(), most_finished(&given));
    for quantity in [Quantity::InputStates, Quantity::InputMoves, Quantity::InputTime] {
        if given.iter().any(|cell| quantity.is_finite(&[cell])) {
            all.extend(compare(layout, &given, "", &quantity));
        }
    }
    let heats = heats(&built);
    for (heat, cells) in &heats {
        for (line, cells) in lines(cells) {
            let about = joined(&[&line, if heats.len() > 1 { heat } else { "" }], ", ");
            let has_subsets = cells.iter().any(|cell| cell.count("subsets").is_some());
            let quantities = [(Quantity::Subsets, has_subsets), (Quantity::Time, is_timed)];
            for (quantity, _) in quantities.iter().filter(|(_, is_known)| *is_known) {
                all.extend(compare(layout, &cells, &about, quantity));
            }
        }
    }
    all
}

/// The values and their ratios, for `cells` of one algorithm.
fn compare(
    layout: &Layout,
    cells: &[&Cell],
    about: &str,
    quantity: &Quantity,
) -> Vec<(String, Exhibit)> {
    let contest = |cells| Contest::new(by_construction(cells), "thompson");
    let name = |kind: &str, facet: &str| {
        format!("constructions {} {kind} {about} {facet}", quantity.name())
    };
    let mut all = Vec::new();
    let facets = if layout.has_sizes() { layout.by_numbers(cells, 1) } else { Vec::new() };
    for (facet, cells) in some_of(&facets) {
        let title = joined(&[facet, about], ", ");
        let values = curves::chart(layout, cells, &title, quantity, by_construction);
        let panels = Vec::from_iter(contest(cells).map(|contest| (String::new(), contest)));
        let ratios = contest::chart(layout, &panels, &title, quantity);
        for (kind, chart) in [("", values), ("ratios", ratios)] {
            all.extend(chart.map(|chart| (name(kind, facet), Exhibit::Figure(chart))));
        }
    }
    let mut values = exhibits::table(layout, cells, quantity, by_construction);
    values.title = joined(&[&values.title, about], ", ") + ", by construction";
    all.push((name("", ""), Exhibit::Table(values)));
    let ratios = contest(cells).map(|contest| contest.table(layout, quantity, about));
    all.extend(ratios.map(|table| (name("ratios", ""), Exhibit::Table(table))));
    all
}
