//! What the steps call the states and symbols of an automaton.

use automata_core::{Nfa, StateId, SymbolId};
use automata_formats::{state_notation, symbols_notation};

/// The states' own names, or their numbers if two share one.
pub(crate) fn raw_names(nfa: &Nfa) -> Vec<String> {
    let states = 0..nfa.state_count() as StateId;
    let own: Vec<String> = states.clone().map(|state| nfa.state_name(state).into()).collect();
    if (0..own.len()).any(|place| own[..place].contains(&own[place])) {
        states.map(|state| state.to_string()).collect()
    } else {
        own
    }
}

/// The same as tables write them, in quotes where need be.
pub(crate) fn names_of(nfa: &Nfa) -> Vec<String> {
    raw_names(nfa).iter().map(|name| state_notation(name)).collect()
}

/// A name for a new state: `name`, with a number if that is taken.
pub(crate) fn unused(name: &str, taken: &[String]) -> String {
    let mut names = [name.into()].into_iter().chain((2..).map(|number| format!("{name}{number}")));
    names.find(|name| !taken.contains(name)).expect("there is no last number")
}

/// One symbol and a label for each group of symbols that have the same moves.
pub(crate) fn columns(nfa: &Nfa) -> Vec<(SymbolId, String)> {
    let moves = |symbol| {
        (0..nfa.state_count() as StateId).map(move |state| nfa.all_moves().on(state, symbol))
    };
    let mut groups: Vec<Vec<SymbolId>> = Vec::new();
    for symbol in 0..nfa.alphabet().len() as SymbolId {
        // A course's few letters each keep their column.
        match groups
            .iter_mut()
            .find(|group| nfa.alphabet().len() > 4 && moves(group[0]).eq(moves(symbol)))
        {
            Some(group) => group.push(symbol),
            None => groups.push(vec![symbol]),
        }
    }
    let label = |group: &[SymbolId]| {
        symbols_notation(group.iter().map(|&symbol| nfa.alphabet().symbols().get(symbol as usize)))
    };
    groups.iter().map(|group| (group[0], label(group))).collect()
}
