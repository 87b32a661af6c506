//! Readers and writers of automaton files.
//!
//! A reader gives the language that the file's own tool would, or an error. A writer gives an
//! equivalent automaton, or refuses before it has written anything.
//!
//! ```
//! use automata_core::Budget;
//! use automata_formats::{Format, ReadOptions, read_bytes, write};
//!
//! let budget = Budget::unlimited();
//! let text = b"[p]\na,[p]->[q]\nb,[q]->[q]\n[q]\n";
//! let loaded = read_bytes(text, "example", &ReadOptions::new(), &budget)?;
//! assert_eq!(loaded.format(), Format::Ba);
//! assert!(loaded.nfa().accepts_str("abb"));
//!
//! let mut att = Vec::new();
//! write(loaded.nfa(), Format::Att, &mut att, &budget)?;
//! assert_eq!(att, b"0\t1\ta\ta\n1\t1\tb\tb\n1\n");
//! # Ok::<(), automata_formats::Error>(())
//! ```

mod aalpy;
mod att;
mod ba;
mod chunks;
mod collect;
mod csv;
mod dot;
mod doubts;
mod draft;
mod drawing;
mod error;
mod escape;
mod format;
mod guards;
mod jff;
mod json;
mod listing;
mod markdown;
mod mata;
mod mona;
mod options;
mod output;
mod read;
mod sections;
mod svg;
mod table;
mod text;
mod tikz;
mod timbuk;
mod tsv;
mod unquote;
mod unsupported;
mod walnut;
mod window;
mod words;

/// What the other crates of this workspace need and users do not. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::escape::{escaped, html, latex};
    pub use crate::output::align::aligned;
    pub use crate::output::caveats;
    pub use crate::output::notation::{state as state_notation, symbols as symbols_notation};
    pub use crate::text::decoded;
}

pub use error::Error;
pub use format::Format;
pub use options::{ReadOptions, Side};
pub use output::write;
pub use read::{Loaded, read_bytes, read_path};
