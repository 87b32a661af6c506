//! Writing att as foma needs it: four columns, tabs, and the start as state 0 on the first line.
//! OpenFst takes the same lines, with a table of their labels.

use automata_core::{Alphabet, CharSet, Nfa, StateId, Symbol, SymbolId};

use super::labels::{EPSILON, IDENTITY, OPENFST_EPSILON, may_be_epsilon, spell, spell_tracks};
use crate::error::Result;
use crate::output::spellings::{is_vast, used_symbols};
use crate::output::{Decimal, Output, Spellings, equivalent, swapped};

/// What follows a move's target.
fn tail(label: &str) -> String {
    format!("\t{label}\t{label}\n")
}

/// The labels of the symbols, in order.
fn labels<'a>(nfa: &Nfa, tails: &'a Spellings) -> impl Iterator<Item = &'a str> + use<'a> {
    let tails = (0..nfa.alphabet().len() as SymbolId).flat_map(|symbol| tails.of(symbol));
    tails.filter_map(|tail| tail.split('\t').nth(1))
}

/// An equivalent automaton that the format can hold, and the tails of its moves.
fn prepare(
    nfa: &Nfa,
    epsilon: &str,
    wildcard: Option<&str>,
    out: &mut Output,
) -> Result<(Nfa, Spellings)> {
    let nfa = equivalent::with_one_start(nfa, &mut out.meter)?;
    let nfa = equivalent::with_spare_state(nfa, &mut out.meter)?;
    let spell = |name: &str| spell(name).map(|label| tail(&label));
    let tails = Spellings::with_wildcard(&nfa, spell, tail(epsilon), wildcard.map(tail), out)?;
    Ok((nfa, tails))
}

pub(super) fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let mut nfa = nfa.clone();
    // The wildcard stands for all that the file does not mention, so it must mention the rest.
    let symbols = nfa.alphabet().symbols();
    if symbols.iter().any(is_vast) && used_symbols(&nfa).any(is_vast) {
        let known = symbols.iter().filter_map(Symbol::as_chars).flat_map(CharSet::ranges);
        let rest = Some(CharSet::from_ranges(known.copied()).complement());
        nfa = nfa.widen(&Alphabet::new(rest.filter(|it| !it.is_empty()))?, out.meter.budget())?;
    }
    let (nfa, tails) = prepare(&nfa, EPSILON, Some(IDENTITY), out)?;
    // A letter such as `ε` is known for one in a file that spells epsilon otherwise.
    let is_label = |c| nfa.alphabet().find_char(c).is_some();
    let shows_epsilon = labels(&nfa, &tails).any(|label| may_be_epsilon(label, is_label));
    write_lines(&nfa, &tails, EPSILON, shows_epsilon, out)
}

pub(super) fn write_openfst(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let (nfa, tails) = prepare(nfa, OPENFST_EPSILON, None, out)?;
    write_lines(&nfa, &tails, OPENFST_EPSILON, false, out)
}

/// The table that goes with [`write_openfst`]. No id is also a name, so that a label is never both.
pub(crate) fn write_symbols(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let (nfa, tails) = prepare(nfa, OPENFST_EPSILON, None, out)?;
    let ids = (1u32..).filter(|id| nfa.alphabet().find(&id.to_string()).is_none());
    out.text(OPENFST_EPSILON).text("\t0\n");
    let tracks = nfa.alphabet().tracks().map(spell_tracks);
    for (label, id) in labels(&nfa, &tails).chain(tracks.as_deref()).zip(ids) {
        out.text(label).text("\t").number(id).text("\n").pass()?;
    }
    Ok(())
}

fn write_lines(
    nfa: &Nfa,
    tails: &Spellings,
    epsilon: &str,
    shows_epsilon: bool,
    out: &mut Output,
) -> Result<()> {
    let start = nfa.starts()[0];
    let swap = |state| swapped(state, start);
    let start_is_stuck = nfa.all_moves().span(start).is_empty();
    // This loop changes nothing. `0 Infinity` would not do: foma takes it to accept, and HFST fails.
    if shows_epsilon || start_is_stuck && !nfa.is_accepting(start) {
        out.text("0\t0").text(&tail(epsilon));
    }
    if start_is_stuck && nfa.is_accepting(start) {
        out.text("0\n");
    }
    let states = 0..nfa.state_count() as StateId;
    for number in states.clone() {
        let source = Decimal::new(number);
        for (symbol, target) in nfa.all_moves().of(swap(number)) {
            for tail in tails.of(symbol) {
                out.decimal(source).text("\t").number(swap(target)).text(tail).pass()?;
            }
        }
    }
    if let Some(tracks) = nfa.alphabet().tracks() {
        out.number(states.end).text("\t").number(states.end).text(&tail(&spell_tracks(tracks)));
    }
    for number in states.skip(start_is_stuck.into()).filter(|&q| nfa.is_accepting(swap(q))) {
        out.number(number).text("\n").pass()?;
    }
    Ok(())
}
