//! The subset table, with each move and closure.

use automata_core::{Budget, Nfa, Result, StateId};
use automata_formats::Document;

use crate::named::Named;
use crate::show::{columns, listed, names_of, small_dfa};

/// The reachable part of a DFA, or else the subset automaton, whose construction is shown and whose
/// names are none of `taken`. None if it is too large.
pub(crate) fn dfa_of(
    nfa: &Nfa,
    taken: &[String],
    document: &mut Document,
    budget: &Budget,
) -> Result<Option<Named>> {
    let Some(dfa) = small_dfa(nfa, budget)? else { return Ok(None) };
    if nfa.is_deterministic() {
        return Ok(Some(Named::after(dfa, nfa)));
    }
    let named = Named::lettered(dfa, &[taken, &names_of(nfa)].concat());
    document.heading("The subset construction");
    explain(nfa, &named, document, budget)?;
    Ok(Some(named))
}

/// `named` is the subset automaton of `nfa`.
pub(crate) fn explain(
    nfa: &Nfa,
    named: &Named,
    document: &mut Document,
    budget: &Budget,
) -> Result<()> {
    let (names, columns) = (names_of(nfa), columns(nfa));
    if named.dfa.state_count() == 0 {
        document.text("There is no start state, and so no subset.");
        return Ok(());
    }
    let set = |members: &[StateId]| {
        let mut names: Vec<_> = members.iter().map(|&state| &*names[state as usize]).collect();
        // Files number their states in the order of mention, so numbers are sorted by value.
        names.sort_by_key(|name| name.parse::<u64>().ok());
        format!("{{{}}}", names.join(","))
    };
    let (mut subsets, mut rows, mut meter) =
        (vec![nfa.closure(nfa.starts())], Vec::new(), budget.meter("explaining"));
    document.text(format!(
        "The start is the ε-closure of {}: {} = {}.",
        set(nfa.starts()),
        named.name(0),
        set(&subsets[0])
    ));
    for state in 0..named.dfa.state_count() as StateId {
        let mut first = format!("{} = {}", named.name(state), set(&subsets[state as usize]));
        for (symbol, label) in &columns {
            let Some(target) = named.dfa.next(state, *symbol) else { continue };
            let moved = nfa.step(&subsets[state as usize], *symbol);
            let (closure, is_new) = (nfa.closure(&moved), target as usize == subsets.len());
            let result = format!("{}{}", named.name(target), if is_new { ", new" } else { "" });
            rows.push(vec![
                std::mem::take(&mut first),
                label.clone(),
                set(&moved),
                set(&closure),
                result,
            ]);
            subsets.extend(is_new.then_some(closure));
        }
        rows.extend((!first.is_empty()).then(|| vec![first, "-".into()]));
        meter.tick(nfa.transition_count())?;
    }
    document.table(["state", "symbol", "move", "ε-closure", "is"], rows);
    let accepting = named.accepting();
    let accepting = if accepting.is_empty() { "none does".into() } else { listed(accepting) };
    document.text(format!("Moves to the empty set are left out. A subset accepts if it holds an accepting state: {accepting}."));
    named.show(document);
    Ok(())
}
