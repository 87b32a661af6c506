//! Operations on two NFAs, of which either may be far larger than its minimal DFA.

use automata_core::{Budget, Error, Minimizer, Nfa, Resource, Result};

use crate::Auto;

/// The states of a first try, beside a few for each state of the operands.
const FIRST_TRY: usize = 100_000;

/// Runs an operation on languages, such as [`Nfa::difference`] or [`Nfa::shortest_difference`], on
/// the NFAs as they are. If that grows large, it is run on their minimal DFAs instead; and if those do not
/// fit the budget, on the NFAs after all.
///
/// # Errors
///
/// Those of `operation`, and a limit of the budget that every try reaches.
pub fn on_small_operands<T>(
    left: &Nfa,
    right: &Nfa,
    budget: &Budget,
    operation: impl Fn(&Nfa, &Nfa, &Budget) -> Result<T>,
) -> Result<T> {
    let is_too_large =
        |error: &Error| matches!(error, Error::Limit(limit) if limit.resource != Resource::Time);
    let on_minimal = || {
        let mut held = budget.meter("minimizing the operands");
        let mut minimal = |nfa| {
            let dfa = Auto::new().minimize_nfa(nfa, budget)?.into_dfa();
            held.charge(dfa.bytes()).map(|()| dfa.to_nfa())
        };
        operation(&minimal(left)?, &minimal(right)?, budget)
    };
    let first_try = budget.tightened(FIRST_TRY + 2 * (left.state_count() + right.state_count()));
    operation(left, right, &first_try)
        .or_else(|error| if is_too_large(&error) { on_minimal() } else { Err(error) })
        .or_else(
            |error| if is_too_large(&error) { operation(left, right, budget) } else { Err(error) },
        )
}
