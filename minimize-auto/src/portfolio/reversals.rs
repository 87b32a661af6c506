//! The routes that go by the reversed language.

use automata_core::toolkit::{Members, subsets};
use automata_core::{Budget, Error, Method, Minimized, Minimizer, Nfa, Result};
use minimize_antichain::Antichain;
use minimize_brzozowski::minimize_watched;

use super::lane::Lane;

/// The second pass builds nothing but the result. If its subsets are hardly larger than the plain
/// route's, there is no better way to go on; and if that passes a limit, guessing would only take
/// far longer to pass it too.
pub(super) fn brzozowski(nfa: &Nfa, lane: &Lane, budget: &Budget) -> Result<Minimized> {
    let mut is_dominant = false;
    let result = minimize_watched(nfa, budget, |reverse_subsets| {
        is_dominant = reverse_subsets <= 4 * nfa.state_count() + 64;
        if is_dominant {
            lane.mark_finishing();
        }
    });
    let is_too_large = |states: u64| states > 16 * nfa.state_count() as u64;
    if is_dominant && matches!(&result, Err(Error::Limit(limit)) if is_too_large(limit.states)) {
        lane.give_up_if_alone();
    }
    result
}

/// Brzozowski's algorithm, with guess-and-prove in place of its first subset construction.
pub(super) fn antichain_on_reversal(nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
    let mut held = budget.meter("reversal");
    held.charge(nfa.bytes())?;
    let backwards = Antichain::new().minimize_nfa(&nfa.reverse(budget)?, budget);
    let backwards = backwards.map_err(Error::without_bound)?;
    held.charge(2 * backwards.dfa().bytes())?;
    let minimal = subsets(&backwards.dfa().to_nfa().reverse(budget)?, Members::Essential, budget)?;
    let result =
        Minimized::new("antichain-reversed", minimal).with_method(Method::GuessingTheReversal);
    Ok(backwards.work().iter().fold(result, |result, &(name, count)| result.with_work(name, count)))
}
