//! What a format can do.

use automata_core::{Nfa, Setting};

use crate::error::Result;
use crate::input::Reading;
use crate::input::chunks::Source;
use crate::output::Output;

/// What a format's module provides, as its `CODEC`.
pub(crate) struct Codec {
    pub(crate) extensions: &'static [&'static str],
    /// Judges the first lines of a text.
    pub(crate) fit: fn(&str) -> Fit,
    /// Whether every character counts, so that the content cannot overrule the extension, and line
    /// ends stay as they are.
    pub(crate) is_verbatim: bool,
    pub(crate) read: Option<fn(&str, &mut Reading) -> Result<Nfa>>,
    pub(crate) read_in_place: Option<ReadInPlace>,
    /// Whether a file may hold several automata, of which the reader picks one.
    pub(crate) has_sections: bool,
    /// The options that its reader heeds, and most others do not.
    pub(crate) settings: &'static [Setting],
    /// Whether its writer takes the graph of a machine, with the outputs from [`Output::machine`].
    pub(crate) has_outputs: bool,
    /// Any refusal comes before the first byte is written.
    pub(crate) write: Option<fn(&Nfa, &mut Output) -> Result<()>>,
}

/// Reads a large file that has been neither loaded nor decoded, or gives `None` if it must be.
pub(crate) type ReadInPlace = fn(Source, &mut Reading) -> Result<Option<Nfa>>;

impl Codec {
    /// The base of a codec, which then names only what it has.
    pub(crate) const NOTHING: Self = Self {
        extensions: &[],
        fit: |_| Fit::No,
        is_verbatim: false,
        read: None,
        read_in_place: None,
        has_sections: false,
        settings: &[],
        has_outputs: false,
        write: None,
    };
}

/// How well a text fits a format, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    No,
    /// The format allows the text, but others may too, so only an extension can decide for it.
    Possible,
    /// It has the marks that people type in this format alone.
    Typical,
    /// It is in this format or else a typed list, which means something else.
    Ambiguous,
    /// It has a keyword or a form of line that no other format has, whatever marks its names hold.
    Certain,
}
