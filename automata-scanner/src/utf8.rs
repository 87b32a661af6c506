//! From a DFA over characters to one over their UTF-8 bytes, in which byte b is the character b.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use automata_core::{
    Budget, CharSet, Dfa, Label, Minimizer, NfaBuilder, Result, StateId, SymbolId,
};
use minimize_auto::Auto;
use regex_syntax::utf8::Utf8Sequences;

pub(crate) fn over_bytes(dfa: &Dfa, budget: &Budget) -> Result<Dfa> {
    let (mut builder, mut meter) = (NfaBuilder::new(), budget.meter("encoding as UTF-8"));
    builder.add_states(dfa.state_count().max(1));
    builder.add_start(0);
    // The states inside keywords all leave by the same large classes, so each way is spelled once.
    let mut ways: HashMap<(SymbolId, StateId), StateId> = HashMap::new();
    for state in 0..dfa.state_count() as StateId {
        dfa.tag(state).inspect(|&tag| _ = builder.accept_tagged(state, tag));
        for (symbol, target) in dfa.moves(state) {
            let before = builder.bytes();
            let way = match ways.entry((symbol, target)) {
                Entry::Occupied(entry) => *entry.get(),
                Entry::Vacant(entry) => {
                    let set = dfa.alphabet().symbols()[symbol as usize]
                        .as_chars()
                        .expect("patterns have no names");
                    *entry.insert(spell(set, target, &mut builder))
                }
            };
            builder.add_move(state, Label::EPSILON, way);
            meter.charge(3 * (builder.bytes() - before))?;
            meter.tick(builder.bytes() - before)?;
        }
    }
    Ok(Auto::new().minimize_nfa(&builder.build(budget)?, budget)?.into_dfa())
}

/// A new state from which the bytes of each character of `set` lead to `target`.
fn spell(set: &CharSet, target: StateId, builder: &mut NfaBuilder) -> StateId {
    let start = builder.add_state();
    for sequence in set.ranges().iter().flat_map(|&(first, last)| Utf8Sequences::new(first, last)) {
        let mut state = start;
        for (place, range) in sequence.as_slice().iter().enumerate() {
            let label =
                builder.label(CharSet::from_ranges([(range.start.into(), range.end.into())]));
            let next = if place + 1 == sequence.len() { target } else { builder.add_state() };
            builder.add_move(state, label, next);
            state = next;
        }
    }
    start
}
