//! How the steps to a minimal DFA end.

use automata_core::{Dfa, Nfa, StateId};
use automata_formats::{Document, state_notation};

use crate::named::{Named, images};
use crate::show::{self, MOST_DFA_STATES, is_small, listed, sizes};

/// A longer name would not be drawn.
const LONGEST_NAME: usize = 24;

/// The states of each block, and the state of `minimal` that they become. Gives the names of those.
pub(crate) fn groups(
    named: &Named,
    block_of: &[u32],
    minimal: &Nfa,
    document: &mut Document,
) -> Vec<String> {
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
    let mut rows = Vec::from_iter(groups.iter().map(|(_, group)| (image(group), group)));
    rows.sort_by_key(|&(state, _)| (state.is_none(), state));
    let mut names =
        Vec::from_iter(rows.iter().filter(|row| row.0.is_some()).map(|row| named.merged(row.1)));
    let is_unfit = |(place, name): (usize, &String)| {
        name.chars().count() > LONGEST_NAME || names[..place].contains(name)
    };
    if names.len() != minimal.state_count() || names.iter().enumerate().any(is_unfit) {
        names = fresh_names(minimal.state_count());
    }
    let row = |(state, group): (Option<StateId>, &Vec<_>)| {
        vec![
            state
                .map_or("none: unreachable".into(), |state| state_notation(&names[state as usize])),
            named.set(group),
        ]
    };
    document.table(["minimal state", "group"], rows.into_iter().map(row));
    names
}

/// Bare numbers would be taken for those of the input.
fn fresh_names(count: usize) -> Vec<String> {
    (0..count).map(|state| format!("min{state}")).collect()
}

/// `names` are those of its states, if the steps gave any.
pub(crate) fn minimal_dfa(minimal: &Dfa, names: Vec<String>, document: &mut Document) {
    let dfa = minimal.to_nfa();
    let noun = dfa.alphabet().machine().map_or("DFA".into(), |kind| kind.to_string());
    document.heading(format!("The minimal {noun}"));
    if dfa.state_count() == 0 {
        document.text("No word is accepted, so there is no state but the dead one.");
    } else {
        document.text(sizes(&dfa) + " States are listed breadth-first from the start.");
        if dfa.state_count() <= MOST_DFA_STATES && is_small(&dfa) {
            let names = if names.is_empty() { fresh_names(dfa.state_count()) } else { names };
            show::automaton(document, &dfa.with_names(names.into_iter().collect()));
        }
    }
}
