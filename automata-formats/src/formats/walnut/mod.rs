//! The text format of the Walnut theorem prover. `docs/other-tools.md` describes it.
//!
//! A letter is a digit for each track. A state has an output: 0 rejects, 1 accepts, and any other
//! is a tag.

mod line;
mod read;
mod tracks;
mod write;

use crate::codec::{Codec, Fit};
use line::Line;

pub(crate) const CODEC: Codec = Codec {
    extensions: &["walnut"],
    fit,
    read: Some(read::read),
    write: Some(write::write),
    ..Codec::NOTHING
};

/// A line of any words may be a header, so only some headers speak for themselves.
fn fit(head: &str) -> Fit {
    let mut lines = line::numbered(head).map(|(_, line)| line).peekable();
    let Some(header) = lines.next() else { return Fit::No };
    if matches!(header, "true" | "false") && lines.peek().is_none() {
        return Fit::Typical;
    }
    let opens_state =
        lines.peek().is_some_and(|it| matches!(line::parse(it), Some(Line::State { .. })));
    let has_move = lines
        .take(20)
        .any(|it| matches!(line::parse(it), Some(Line::Move { .. } | Line::Transducer)));
    let is_evident = header.starts_with("msd_")
        || header.starts_with("lsd_")
        || if header.contains('{') { opens_state || has_move } else { opens_state && has_move };
    if is_evident && tracks::parse(header).is_some() { Fit::Certain } else { Fit::No }
}
