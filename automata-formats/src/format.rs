//! The names of the formats. What each can do is in its codec.

use std::fmt;

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident => $name:literal,)*) => {
        /// A file format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name that [`FromStr`](std::str::FromStr) takes, such as `att`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

formats! {
    /// A transition table, for people.
    Table => "table",
    /// The same table, for spreadsheets.
    Csv => "csv",
    /// Our own format, which holds any automaton exactly.
    Json => "json",
    /// The AT&T text format of OpenFst, foma and HFST.
    Att => "att",
    /// The format of RABIT and AutomataLib.
    Ba => "ba",
    /// The format of the Mata library.
    Mata => "mata",
    /// The format of Timbuk and libvata, for automata on words.
    Timbuk => "timbuk",
    /// The XML format of JFLAP.
    Jff => "jff",
    /// A drawing for Graphviz.
    Dot => "dot",
    /// A list of words, one a line. It is only read, and never detected.
    Words => "words",
    /// A drawing of a small automaton. It is only written.
    Svg => "svg",
    /// The same drawing for LaTeX. It is only written.
    Tikz => "tikz",
    /// The text format of the Walnut theorem prover.
    Walnut => "walnut",
    /// The text that MONA prints. It is only read.
    Mona => "mona",
    /// The part of DOT that AALpy loads.
    Aalpy => "aalpy",
    /// A transition table with tabs between its cells.
    Tsv => "tsv",
    /// A transition table in Markdown.
    Markdown => "md",
    /// One regex. It is only read, and known by its extension alone.
    Regex => "regex",
    /// The text that OpenFst's `fstcompile` takes, with a [table of symbols](crate::symbol_table). It
    /// is read as `att`.
    OpenFst => "openfst",
    /// The format of logic synthesis, for Mealy machines over bits.
    Kiss2 => "kiss2",
}

impl Format {
    /// The names of the formats that pass `test`, for a message.
    pub(crate) fn list(test: impl Fn(Self) -> bool) -> String {
        let formats = Self::ALL.iter().filter(|&&format| test(format));
        formats.map(|format| format.name()).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
