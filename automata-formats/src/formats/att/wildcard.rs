//! "Any other symbol", which foma and HFST write for all that an automaton does not mention.
//!
//! Here it is the class of the characters that the file does not mention.

use automata_core::{CharSet, Label, Meter, Nfa, NfaBuilder, Result, StateId, Symbol};

use crate::output::has_names;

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
    let mut builder = NfaBuilder::new();
    let label = |symbol: &Symbol| match symbol.as_name() {
        Some(name) if is_wildcard(name) => builder.label(others.clone()),
        _ => builder.label(symbol.clone()),
    };
    let labels: Vec<_> = symbols.iter().map(label).collect();

    // The builder charges what it holds while it builds.
    let bytes = 6 * size_of::<StateId>() * nfa.transition_count();
    meter.charge(bytes)?;
    let states = 0..nfa.state_count() as StateId;
    builder.add_states(states.len());
    for state in states.clone() {
        for (symbol, target) in nfa.moves(state) {
            builder.add_move(
                state,
                symbol.map_or(Label::EPSILON, |id| labels[id as usize]),
                target,
            );
            meter.tick(1)?;
        }
        nfa.is_accepting(state).then(|| builder.accept(state));
    }
    nfa.starts().iter().copied().fold(&mut builder, NfaBuilder::add_start);
    has_names(&nfa).then(|| builder.name_states(states.map(|state| nfa.state_name(state))));
    drop(nfa);
    meter.release(bytes);
    builder.build(meter.budget())
}
