//! Choosing how to minimize a DFA.

mod acyclic;
mod cycle;
mod hand_over;

use automata_core::{Budget, Dfa, Minimized, Result};

pub(crate) fn minimize(dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
    budget.meter("choosing an algorithm").check()?;
    if dfa.alphabet().len() == 1 {
        return cycle::minimize(dfa, budget);
    }
    match acyclic::minimize(dfa, budget)? {
        Some(minimal) => Ok(minimal),
        None => hand_over::minimize(dfa, budget),
    }
}
