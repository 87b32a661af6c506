//! MONA: each line of a label is a track, and each column a choice. `0 1\nX,0` is `0X` or `10`.

use super::Dialect;
use crate::error::{Result, excerpt};
use crate::formats::dot::drawing::{Drawing, Meaning};
use crate::input::Reading;
use crate::input::guards::{Guards, Naming, is_pattern};

pub(super) const DIALECT: Dialect = Dialect { recognizes, translate };

/// ltlf2dfa gives its graphs this name too.
pub(super) const GRAPH: &str = "MONA_DFA";

const SEPARATORS: [char; 3] = [' ', ',', '\n'];

fn recognizes(drawing: &Drawing) -> bool {
    drawing.graph.name == GRAPH
        && drawing.labels.iter().all(|label| label.split(SEPARATORS).all(is_pattern))
}

fn translate(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    let mut guards = Guards::default();
    let tracks = drawing.labels.first().map_or(0, |label| label.lines().count());
    (0..tracks).try_for_each(|track| guards.declare(&track.to_string(), &mut reading.meter))?;
    drawing.renumber(&mut reading.meter, |label, site| {
        guards.check_width().map_err(|cause| site.error(cause))?;
        site.meter.charge(32 * label.len())?;
        let Some(columns) = columns(label, tracks) else {
            let label = excerpt(label);
            return Err(site.error(format!("{label} is not {tracks} tracks of one length")));
        };
        let guard = guards.patterns(&columns, site.meter);
        site.meter.release(32 * label.len());
        guard
    })?;
    guards.meanings(Naming::Places, reading)
}

fn columns(label: &str, tracks: usize) -> Option<Vec<String>> {
    let rows = label.lines().take(tracks + 1).map(|line| line.replace(SEPARATORS, ""));
    let rows: Vec<String> = rows.collect();
    let count = rows.first().map_or(1, String::len);
    (rows.len() == tracks && rows.iter().all(|row| row.len() == count))
        .then(|| (0..count).map(|at| rows.iter().map(|row| &row[at..=at]).collect()).collect())
}
