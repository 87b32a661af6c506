//! Reading and writing for the command line, whose messages name flags in place of methods.

use std::io;

use automata_core::{Budget, Nfa};

use super::write::write_worded;
use crate::error::Result;
pub use crate::error::printable;
use crate::format::Format;
use crate::input::options::ReadOptions;
use crate::wording::Wording;

/// In place of [`ReadOptions::new`].
pub fn read_options() -> ReadOptions {
    ReadOptions { wording: Wording::CommandLine, ..ReadOptions::new() }
}

/// In place of [`write`](super::write::write).
pub fn write(nfa: &Nfa, format: Format, sink: &mut dyn io::Write, budget: &Budget) -> Result<()> {
    write_worded(nfa, format, sink, Wording::CommandLine, budget)
}
