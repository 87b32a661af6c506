//! "Any other symbol", which foma and HFST write for all that an automaton does not mention.
//!
//! Here it is the class of the characters that the file does not mention.

use automata_core::{CharSet, Meter, Nfa, Result, Symbol};

use crate::input::draft::relabelled;
use crate::output::state_names;

/// Any other symbol, which a transducer leaves as it is.
pub(super) const IDENTITY: &str = "@_IDENTITY_SYMBOL_@";
/// Any other symbol, which a transducer changes.
pub(super) const UNKNOWN: &str = "@_UNKNOWN_SYMBOL_@";

pub(super) fn is_wildcard(label: &str) -> bool {
    label == IDENTITY || label == UNKNOWN
}

/// `nfa` with a class in place of the wildcards, which it has as names. `dropped` are the characters
/// that the file mentions and no move reads.
pub(super) fn expand(
    nfa: Nfa,
    dropped: impl Iterator<Item = char>,
    meter: &mut Meter,
) -> Result<Nfa> {
    if [IDENTITY, UNKNOWN].iter().all(|name| nfa.alphabet().find(name).is_none()) {
        return Ok(nfa);
    }
    let symbols = nfa.alphabet().symbols();
    let mentioned = symbols.iter().filter_map(Symbol::as_char).chain(dropped);
    let others = CharSet::from_ranges(mentioned.map(|c| (c, c))).complement();
    let meaning = |symbol: &Symbol| match symbol.as_name() {
        Some(name) if is_wildcard(name) => vec![Some(others.clone().into())],
        _ => vec![Some(symbol.clone())],
    };
    let (alphabet, moves) =
        relabelled(nfa.all_moves(), symbols.iter().map(meaning).collect(), meter)?;
    let (starts, verdicts) = (nfa.starts().to_vec(), nfa.verdicts().to_vec());
    Ok(Nfa::from_parts(alphabet, moves, starts, verdicts).with_names(state_names(&nfa, None)))
}
