//! The XML files of JFLAP. Versions 4 to 8 are read, and the form of version 7 is written.

mod expression;
mod labels;
mod read;
mod write;
mod xml;

use crate::codec::{Codec, Fit};
use crate::wording::Setting;

pub(crate) const CODEC: Codec = Codec {
    extensions: &["jff", "jflap"],
    fit,
    read: Some(read::read),
    write: Some(write::write),
    settings: &[Setting::SplitLabels],
    ..Codec::NOTHING
};

fn fit(head: &str) -> Fit {
    if xml::root_is(head, "structure") { Fit::Certain } else { Fit::No }
}
