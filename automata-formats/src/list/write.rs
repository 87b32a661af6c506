//! From an automaton to the writer of a format.

use std::io;

use automata_core::{Budget, Machine, Nfa, NfaBuilder};

use crate::error::{Error, Result};
use crate::format::Format;
use crate::formats::att::write_symbols;
use crate::input::tracks;
use crate::output::Output;

/// Writes `nfa`, or an automaton of the same language if `format` lacks something that it uses.
///
/// `sink` needs no buffer. For a DFA, pass [`to_nfa`](automata_core::Dfa::to_nfa), which copies
/// nothing.
///
/// Fails with [`Error::Unsupported`] if the format holds no such automaton, and then nothing has
/// been written; [`Error::Io`] if `sink` fails, or if the automaton is too large for a drawing.
pub fn write(nfa: &Nfa, format: Format, sink: &mut dyn io::Write, budget: &Budget) -> Result<()> {
    let machine = Machine::of(nfa, budget)?;
    let mut out = Output::new(sink, format, budget);
    let write = format.codec().write.ok_or_else(|| out.refusal("it is only read"))?;
    if let Some(machine) = &machine {
        if !format.codec().has_outputs {
            return Err(
                out.refusal(format!("it has no place for the outputs of a {}", machine.kind()))
            );
        }
        out.machine = Some(machine);
        write(machine.graph(), &mut out)?;
        return out.finish();
    }
    match format {
        Format::Table | Format::Timbuk => _ = out.text(&tracks::comment(nfa, '#')),
        Format::Ba => _ = out.text(&tracks::comment(nfa, '%')),
        _ => {}
    }
    write_or_simplify(nfa, write, &mut out)?;
    out.finish()
}

/// The table of symbols that `fstcompile` needs for `nfa` as [`Format::OpenFst`].
pub fn symbol_table(nfa: &Nfa, budget: &Budget) -> Result<Vec<u8>> {
    let mut table = Vec::new();
    let mut out = Output::new(&mut table, Format::OpenFst, budget);
    write_or_simplify(nfa, write_symbols, &mut out)?;
    out.finish().map(|()| table)
}

/// What the format lacks may occur only where no accepted word goes. The empty language is never
/// refused, so at last it goes without its symbols.
fn write_or_simplify(
    nfa: &Nfa,
    write: fn(&Nfa, &mut Output) -> Result<()>,
    out: &mut Output,
) -> Result<()> {
    let budget = out.meter.budget();
    let trimmed = match write(nfa, out) {
        Err(Error::Unsupported(_)) => nfa.trim(budget)?,
        written => return written,
    };
    match write(&trimmed, out) {
        Err(Error::Unsupported(_)) if trimmed.accepting_count() == 0 => {
            write(&NfaBuilder::new().build(budget)?, out)
        }
        written => written,
    }
}
