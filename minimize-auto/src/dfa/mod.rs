//! Choosing how to minimize a DFA.

mod acyclic;
mod cycle;
mod hand_over;

use automata_core::{Budget, Dfa, Error, Minimized, Minimizer, Resource, Result};
use minimize_hopcroft::Hopcroft;
use minimize_moore::Moore;

/// Where the fastest way lacks memory, one of the classic algorithms on its own may not.
pub(crate) fn minimize(dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
    let classics: [&dyn Minimizer; 2] = [&Hopcroft::new(), &Moore::new()];
    classics.into_iter().fold(fastest(dfa, budget), |result, classic| match &result {
        Err(Error::Limit(limit)) if limit.resource == Resource::Memory => {
            classic.minimize(dfa, budget)
        }
        _ => result,
    })
}

fn fastest(dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
    budget.meter("choosing an algorithm").check()?;
    if dfa.alphabet().len() == 1 {
        return cycle::minimize(dfa, budget);
    }
    match acyclic::minimize(dfa, budget)? {
        Some(minimal) => Ok(minimal),
        None => hand_over::minimize(dfa, budget),
    }
}
