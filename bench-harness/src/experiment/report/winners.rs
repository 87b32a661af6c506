//! Who is fastest, over two parameters.

use std::collections::HashMap;

use automata_plots::{Map, Tile};

use super::data::{Cell, lines, split};
use super::layout::Layout;
use super::statistics::median;
use crate::experiment::record::Status;

/// The most tiles along a side. A longer one is thinned out.
const SIDE: usize = 24;

/// `cells` have one start, and differ in no parameter but the first two.
pub(super) fn map(layout: &Layout, cells: &[&Cell], title: &str) -> Map {
    let (across, up) = (layout.varying[0], layout.varying[1]);
    let columns = thinned(split(cells, |cell| across.of(cell)));
    let caption = format!(
        "The fastest algorithm, and the median of its lead over the next on the same inputs. A tile is pale if the \
         lead's 95% interval includes 1. {}",
        layout.conditions()
    );
    let labels = columns.iter().map(|(value, _)| value.to_string()).collect();
    let mut map = Map::new(title, &caption, across.name, up.name, labels);
    for (value, cells) in thinned(split(cells, |cell| up.of(cell))) {
        let parts = split(&cells, |cell| across.of(cell));
        let tile_at = |(x, _): &(f64, _)| tile(&parts.iter().find(|part| part.0 == *x)?.1);
        map.add_row(&value.to_string(), columns.iter().map(tile_at).collect());
    }
    map
}

fn thinned<T>(all: Vec<T>) -> Vec<T> {
    let step = all.len().div_ceil(SIDE).max(1);
    all.into_iter().step_by(step).collect()
}

fn tile(cells: &[&Cell]) -> Option<Tile> {
    let mut ranked = lines(cells);
    let time = |cells: &[&Cell]| median(cells.iter().map(|cell| cell.time())).value;
    ranked.sort_by(|a, b| time(&a.1).total_cmp(&time(&b.1)));
    let [first, second, ..] = &ranked[..] else { return None };
    let rivals: HashMap<_, _> = second.1.iter().map(|cell| (&cell.sample.input, cell)).collect();
    let pairs = first.1.iter().filter_map(|cell| Some((cell, rivals.get(&cell.sample.input)?)));
    let leads: Vec<_> = match &pairs.collect::<Vec<_>>()[..] {
        [(a, b)] if b.sample.status == Status::Ok => {
            a.seconds.iter().zip(&b.seconds).map(|(a, b)| b / a).collect()
        }
        pairs => pairs.iter().map(|(a, b)| b.time() / a.time()).collect(),
    };
    let leads: Vec<_> = leads.into_iter().filter(|lead| !lead.is_nan()).collect();
    let lead =
        (time(&first.1).is_finite() && !leads.is_empty()).then(|| median(leads.iter().copied()))?;
    let is_clear = leads.len() > 2 && (lead.low > 1.0 || lead.high < 1.0) || lead.low.is_infinite();
    // The better median time need not win on most inputs, which is what counts here.
    let (winner, lead) =
        if lead.value < 1.0 { (&second.0, 1.0 / lead.value) } else { (&first.0, lead.value) };
    let note = match lead {
        ..10.0 => format!("{lead:.1}×"),
        ..1000.0 => format!("{lead:.0}×"),
        _ if lead.is_finite() => ">999×".into(),
        _ => "alone".into(),
    };
    Some(Tile::new(winner, &note, is_clear))
}
