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
//! # Ok::<(), automata_core::Error>(())
//! ```

// From the ground up: none imports from a later group.
mod format;

mod error;

mod notation;
pub mod sheet;

mod input;

mod output;

mod codec;
mod drawing;

mod formats;

mod list;

mod document;

pub use document::{Document, Form, Moment, Table, html_page};
pub use error::printable;
pub use format::Format;
pub use input::options::{ReadOptions, Side};
pub use input::text::decode;
pub use list::detect::lone_line;
pub use list::read::{Loaded, read_bytes, read_path, read_regex};
pub use list::write::{symbol_table, write};

pub use notation::alphabet::parse_alphabet;
pub use notation::{state as state_notation, symbols as symbols_notation, with_output};
pub use output::escape::{html, latex, markdown};
