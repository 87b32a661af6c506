//! Who is fastest, by the ratios on the same inputs.

use crate::plots::{Figure, Map, Tile};

use super::curves::Quantity;
use super::data::{Cell, lines, split};
use super::layout::{Layout, Titled, table_of};
use super::ratio::Ratio;

/// As many as fit a page.
const MOST_ROWS: usize = 48;

/// `cells` are of one heat, and differ in no parameter but the first two.
pub(super) fn map(layout: &Layout, cells: &[&Cell], title: String) -> Figure {
    let (up, across) = (layout.varying[0], layout.varying[1]);
    let columns = thinned(split(cells, |cell| across.of(cell)), Map::MOST_COLUMNS);
    let caption = format!(
        "The fastest algorithm, and the geometric mean of its lead over the next on the same inputs. A tile is pale unless \
         the 95% interval of its lead over each other lies above 1. A sign marks a lead for which a run without a result \
         counted as the time limit. {}",
        layout.conditions(cells)
    );
    let row = |(value, cells): (f64, Vec<&Cell>)| {
        let parts = split(&cells, |cell| across.of(cell));
        let tile_at = |(x, _): &(f64, _)| tile(&parts.iter().find(|part| part.0 == *x)?.1);
        (value, columns.iter().map(tile_at).collect())
    };
    let rows = thinned(split(cells, |cell| up.of(cell)), MOST_ROWS).into_iter().map(row).collect();
    let columns = columns.iter().map(|column| column.0).collect();
    Map { x_label: across.name, y_label: up.name, columns, rows }.figure(title, caption)
}

fn thinned<T>(all: Vec<T>, most: usize) -> Vec<T> {
    let step = all.len().div_ceil(most).max(1);
    all.into_iter().step_by(step).collect()
}

fn tile(cells: &[&Cell]) -> Option<Tile> {
    let Win { winner, next, is_clear } = Win::among(cells)?;
    let lead = next.map_or("alone".into(), |(_, lead)| match lead.estimate.value {
        value @ ..9.95 => format!("{}{value:.1}×", lead.mark()),
        value @ ..999.5 => format!("{}{value:.0}×", lead.mark()),
        _ => ">999×".into(),
    });
    Some(Tile { winner, lead, is_clear })
}

/// A row for each setting of the parameters. `cells` are of one heat.
pub(super) fn table(layout: &Layout, cells: &[&Cell], heat: &str) -> Titled {
    let row = |(setting, cells): (String, Vec<&Cell>)| {
        let Win { winner, next, is_clear } = Win::among(&cells)?;
        let (next, lead) =
            next.map_or((String::new(), "alone".into()), |(next, lead)| (next, lead.to_string()));
        Some([setting, winner, next, lead, if is_clear { "yes" } else { "no" }.into()])
    };
    let mut table = table_of("input", ["fastest", "next", "lead", "clear"]);
    layout.settings(cells).into_iter().filter_map(row).for_each(|row| table.push(row));
    Titled { title: format!("{}: the fastest, {heat}", layout.set.group), table }
}

pub(super) struct Win {
    pub(super) winner: String,
    /// Whom it leads by least, of those that mostly finish.
    next: Option<(String, Ratio)>,
    /// Whether no lead could be chance.
    is_clear: bool,
}

impl Win {
    pub(super) fn among(cells: &[&Cell]) -> Option<Self> {
        let mut rivals = lines(cells);
        rivals.retain(|rival| Quantity::Time.is_finite(&rival.1));
        let lead = |of: &[&Cell], over: &[&Cell]| Ratio::of(&Quantity::Time, over, of);
        // Geometric means over the same inputs are in one order, so a single pass finds the least.
        let (winner, best) = rivals.iter().reduce(|best, other| {
            let is_ahead = lead(&other.1, &best.1).is_some_and(|lead| lead.estimate.value > 1.0);
            if is_ahead { other } else { best }
        })?;
        let others = rivals.iter().filter(|rival| rival.0 != *winner);
        let leads = others.map(|(name, cells)| Some((name.clone(), lead(best, cells)?)));
        // Shards that were cut short can leave two algorithms without an input in common.
        let leads: Vec<_> = leads.collect::<Option<_>>()?;
        let is_clear = leads.iter().all(|(_, lead)| lead.is_clearly_above_one());
        let next =
            leads.into_iter().min_by(|a, b| a.1.estimate.value.total_cmp(&b.1.estimate.value));
        Some(Self { winner: winner.clone(), next, is_clear })
    }
}
