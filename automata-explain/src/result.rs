//! How the steps to a minimal DFA end.

use automata_core::{Dfa, Nfa, StateId};
use automata_formats::Document;

use crate::named::{Named, images};
use crate::show::{self, MOST_DFA_STATES, is_small, listed, sizes};

/// The states of each block, and the state of `minimal` that they become.
pub(crate) fn groups(named: &Named, block_of: &[u32], minimal: &Nfa, document: &mut Document) {
    let (groups, images) = (named.blocks(block_of), images(&named.dfa, minimal));
    let names = |group: &[StateId]| listed(group.iter().map(|&state| named.name(state)));
    let merged: Vec<_> = groups
        .iter()
        .filter(|(_, group)| group.len() > 1)
        .map(|(_, group)| names(group) + " merge")
        .collect();
    document.heading("The merged groups");
    document.text(if merged.is_empty() {
        "No states merge.".into()
    } else {
        format!("States {}.", merged.join("; "))
    });
    let image = |group: &[StateId]| group.iter().find_map(|&state| images[state as usize]);
    let mut rows: Vec<_> =
        groups.iter().map(|(_, group)| (image(group), named.set(group))).collect();
    rows.sort_by_key(|&(state, _)| (state.is_none(), state));
    let row = |(state, group): (Option<StateId>, _)| {
        vec![state.map_or("none: unreachable".into(), |state| state.to_string()), group]
    };
    document.table(["minimal state", "group"], rows.into_iter().map(row));
}

pub(crate) fn minimal_dfa(minimal: &Dfa, document: &mut Document) {
    let dfa = minimal.to_nfa();
    let noun = dfa.alphabet().machine().map_or("DFA".into(), |kind| kind.to_string());
    document.heading(format!("The minimal {noun}"));
    if dfa.state_count() == 0 {
        document.text("No word is accepted, so there is no state but the dead one.");
    } else {
        document.text(sizes(&dfa) + " States are numbered breadth-first from the start.");
        if dfa.state_count() <= MOST_DFA_STATES && is_small(&dfa) {
            show::automaton(document, &dfa);
        }
    }
}
