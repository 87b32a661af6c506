//! The format of the Mata library: a line `@TYPE`, lines `%Key values`, and a line
//! `source label target` for each move.
//!
//! A label is a symbol, or under `@NFA-bits` one of the [guards](crate::input::guards).

mod characters;
mod read;
mod state_set;
mod tokens;
mod write;

use automata_core::Setting;

use crate::codec::{Codec, Fit};
use crate::input::text::lines;

pub(crate) const CODEC: Codec = Codec {
    extensions: &["mata"],
    fit,
    read: Some(read::read),
    write: Some(write::write),
    settings: &[Setting::Epsilon],
    has_sections: true,
    ..Codec::NOTHING
};

fn fit(head: &str) -> Fit {
    let Some(first) = lines(head).find(|line| !line.starts_with('#')) else {
        // Comments may fill the whole head.
        return if head.trim().is_empty() { Fit::No } else { Fit::Possible };
    };
    let is_known = ["@NFA", "@DFA", "@AFA", "@NFT"].iter().any(|kind| begins(first, kind));
    if is_known { Fit::Certain } else { Fit::No }
}

/// Whether `text` starts with `prefix`, in any letter case.
fn begins(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}
