//! The XML files of JFLAP. Versions 4 to 8 are read, and the form of version 7 is written.

mod labels;
mod machine;
mod read;
mod write;
mod xml;

use automata_core::Setting;

use crate::codec::{Codec, Fit};

pub(crate) const CODEC: Codec = Codec {
    extensions: &["jff", "jflap"],
    fit,
    read: Some(read::read),
    write: Some(write::write),
    settings: &[Setting::SplitLabels, Setting::StringLabels],
    has_outputs: true,
    ..Codec::NOTHING
};

fn fit(head: &str) -> Fit {
    let mut tags = head.trim_start().split('<');
    let is_root = |tag: &str| tag.get(..9).is_some_and(|it| it.eq_ignore_ascii_case("structure"));
    if tags.next() == Some("") && tags.find(|tag| !tag.starts_with(['?', '!'])).is_some_and(is_root)
    {
        Fit::Certain
    } else {
        Fit::No
    }
}
