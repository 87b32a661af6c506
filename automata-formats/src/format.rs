//! The list of formats, and telling them apart.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use automata_core::Nfa;

use crate::error::{Error, Result};
use crate::output::Output;
use crate::read::Reading;
use crate::unsupported;

/// What a format's module provides, as its `CODEC`.
pub(crate) struct Codec {
    pub(crate) name: &'static str,
    pub(crate) extensions: &'static [&'static str],
    /// Judges the first lines of a text.
    pub(crate) fit: fn(&str) -> Fit,
    pub(crate) read: Option<fn(&str, &mut Reading) -> Result<Nfa>>,
    /// Any refusal comes before the first byte is written.
    pub(crate) write: Option<fn(&Nfa, &mut Output) -> Result<()>>,
}

/// How well a text fits a format, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    No,
    /// The format allows any text, so only an extension can speak for it.
    Any,
    /// The format allows the text, but nothing in it is typical.
    Possible,
    /// Its lines have the shape that the format's have.
    Typical,
    /// It has the format's keywords, which say more than the shape of a line.
    Keywords,
    /// It opens as no other text does, whatever its name and its later lines.
    Certain,
}

/// Files of any format have these extensions.
const VAGUE_EXTENSIONS: [&str; 3] = ["txt", "tsv", "md"];

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident => $module:ident,)*) => {
        /// A file format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn codec(self) -> &'static Codec {
                match self {
                    $(Self::$variant => &crate::$module::CODEC,)*
                }
            }
        }
    };
}

formats! {
    /// A transition table, for people.
    Table => table,
    /// The same table, for spreadsheets.
    Csv => csv,
    /// Our own format, which holds any automaton exactly.
    Json => json,
    /// The AT&T text format of OpenFst, foma and HFST.
    Att => att,
    /// The format of RABIT and AutomataLib.
    Ba => ba,
    /// The format of the Mata library.
    Mata => mata,
    /// The format of Timbuk and libvata, for automata on words.
    Timbuk => timbuk,
    /// The XML format of JFLAP.
    Jff => jff,
    /// A drawing for Graphviz.
    Dot => dot,
    /// A list of words, one a line. It is only read, and never detected.
    Words => words,
    /// A drawing of a small automaton. It is only written.
    Svg => svg,
    /// The same drawing for LaTeX. It is only written.
    Tikz => tikz,
    /// The text format of the Walnut theorem prover.
    Walnut => walnut,
    /// The text that MONA prints. It is only read.
    Mona => mona,
    /// The part of DOT that AALpy loads.
    Aalpy => aalpy,
    /// A transition table with tabs between its cells.
    Tsv => tsv,
    /// A transition table in Markdown.
    Markdown => markdown,
}

impl Format {
    /// The format that the extension of `path` stands for, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = extension(path)?;
        Self::ALL.iter().copied().find(|format| format.codec().extensions.contains(&&*extension))
    }

    /// The name that [`FromStr`] takes, such as `att`.
    pub fn name(self) -> &'static str {
        self.codec().name
    }

    /// Whether the format can be read.
    pub fn is_readable(self) -> bool {
        self.codec().read.is_some()
    }

    /// Whether the format can be written.
    pub fn is_writable(self) -> bool {
        self.codec().write.is_some()
    }

    /// The names of the formats that pass `test`, for a message.
    pub(crate) fn list(test: impl Fn(Self) -> bool) -> String {
        let formats = Self::ALL.iter().filter(|&&format| test(format));
        formats.map(|format| format.name()).collect::<Vec<_>>().join(", ")
    }

    /// The format of the input `name`, whose first lines are `head`.
    pub(crate) fn detect(head: &str, name: &str) -> Result<Self> {
        let fits: Vec<Fit> = Self::ALL.iter().map(|format| (format.codec().fit)(head)).collect();
        let fit = |format: Self| fits[format as usize];
        let best = fits.iter().copied().fold(Fit::Possible, Fit::max);
        let candidates: Vec<Self> = Self::ALL.iter().copied().filter(|&f| fit(f) == best).collect();

        let is_vague = extension(name).is_some_and(|it| VAGUE_EXTENSIONS.contains(&&*it))
            && !head.trim().is_empty();
        let extension_decides = |&format: &Self| match best {
            Fit::Possible => !is_vague || candidates.is_empty(),
            _ => fit(format) == best || fit(format) == Fit::Any && best < Fit::Certain,
        };
        let named = Self::from_path(name).filter(extension_decides);
        if best < Fit::Certain
            && named.is_none_or(|format| fit(format) != Fit::Any)
            && let Some(cause) = unsupported::refusal(head)
        {
            return Err(Error::in_file(name, cause));
        }
        if let Some(format) = named {
            return Ok(format);
        }
        let cause = match candidates[..] {
            [format] => return Ok(format),
            [] => format!(
                "the content fits none of {}; name the format with --from, which is `{}` for a list",
                Self::list(|format| format.is_readable() && fit(format) == Fit::No),
                Self::list(|format| fit(format) == Fit::Any),
            ),
            _ => format!(
                "the content fits each of {}; name the format with --from",
                Self::list(|format| fit(format) == best)
            ),
        };
        Err(Error::in_file(name, cause))
    }
}

/// In lower case.
fn extension(path: impl AsRef<Path>) -> Option<String> {
    Some(path.as_ref().extension()?.to_str()?.to_ascii_lowercase())
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| Error::UnknownFormat(name.into()))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
