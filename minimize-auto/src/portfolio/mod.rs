//! Several routes from an NFA side by side. The first exact answer cancels the rest.
//!
//! Every route gives the same DFA, so timing decides only who is named as the winner.

mod lane;
mod plain;
mod prospects;
mod scheduler;

use std::sync::Arc;
use std::time::{Duration, Instant};

use automata_core::toolkit::{Members, subsets};
use automata_core::{Budget, Error, Minimized, Minimizer, Nfa, Resource, Result};
use minimize_antichain::Antichain;
use minimize_brzozowski::internal::minimize_watched;

use lane::{Lane, Race};
use prospects::Standing;

/// The plain route runs alone for this long, so easy inputs never start a thread.
const HEAD_START: Duration = Duration::from_millis(5);

type Route = fn(&Nfa, &Lane, &Budget) -> Result<Minimized>;

/// The plain route's rivals.
const RIVALS: [(Route, Standing); 3] = [
    (brzozowski, Standing::Rival),
    (|nfa, _, budget| Antichain::new().minimize_nfa(nfa, budget), Standing::Rival),
    (|nfa, _, budget| antichain_on_reversal(nfa, budget), Standing::Outsider),
];

/// `nfa` is trim.
pub(crate) fn minimize(nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
    if let Some(minimal) = plain::minimal_subsets(nfa, budget)? {
        return Ok(minimal);
    }
    let (start, race) = (Instant::now(), Arc::new(Race::new(nfa.state_count())));
    let first = Lane::first(&race);
    std::thread::scope(|scope| {
        let start_rivals = || {
            let lanes = RIVALS.map(|(route, standing)| (route, Lane::rival(&race, standing)));
            lanes.map(|(route, lane)| {
                let leaving = lane.clone();
                let run = move || lane.run(budget, |budget| route(nfa, &lane, budget));
                let thread = std::thread::Builder::new().spawn_scoped(scope, run);
                (route, leaving.clone(), thread.inspect_err(|_| leaving.leave(false)).ok())
            })
        };
        let mut rivals = None;
        let on_batch = || {
            if rivals.is_none() && start.elapsed() >= HEAD_START && !nfa.has_tags() {
                rivals = Some(start_rivals());
            }
        };
        let own = first.run(budget, |budget| {
            plain::minimize(nfa, budget, on_batch, || first.mark_finishing())
        });
        if matches!(own, Err(Error::Limit(_))) && !nfa.has_tags() {
            rivals.get_or_insert_with(start_rivals);
        }
        let (mut result, mut crowded) = (own, Vec::new());
        for (route, lane, thread) in rivals.into_iter().flatten() {
            let ended =
                thread.map(|thread| thread.join().unwrap_or_else(|p| std::panic::resume_unwind(p)));
            result = ended.into_iter().fold(result, better);
            crowded.extend(lane.was_crowded().then_some((route, lane)));
        }
        // A rival that was crowded out may fit on its own, and guess-and-prove is the likelier to.
        for (route, lane) in crowded.into_iter().rev() {
            if matches!(&result, Err(Error::Limit(limit)) if limit.resource == Resource::Memory) {
                result = better(result, route(nfa, &lane, budget));
            }
        }
        result
    })
}

/// An answer; or else the reason why all stopped, if there is one, or else the first route's.
fn better(first: Result<Minimized>, second: Result<Minimized>) -> Result<Minimized> {
    let rank = |result: &Result<Minimized>| match result {
        Ok(_) => 0,
        Err(Error::Limit(limit)) if limit.resource == Resource::Time => 1,
        Err(Error::Cancelled) => 2,
        Err(_) => 3,
    };
    if rank(&second) < rank(&first) { second } else { first }
}

/// The second pass builds nothing but the result. If its subsets are hardly larger than the plain
/// route's, there is no better way to go on; and if that passes a limit, guessing would only take
/// far longer to pass it too.
fn brzozowski(nfa: &Nfa, lane: &Lane, budget: &Budget) -> Result<Minimized> {
    let mut is_dominant = false;
    let result = minimize_watched(nfa, budget, |reverse_subsets| {
        is_dominant = reverse_subsets <= 4 * nfa.state_count() + 64;
        if is_dominant {
            lane.mark_finishing();
        }
    });
    let is_too_large = |states: u64| states > 16 * nfa.state_count() as u64;
    if is_dominant
        && !lane.was_crowded()
        && matches!(&result, Err(Error::Limit(limit)) if is_too_large(limit.states))
    {
        lane.drop_rivals();
    }
    result
}

/// Brzozowski's algorithm, with guess-and-prove in place of its first subset construction.
fn antichain_on_reversal(nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
    let mut held = budget.meter("reversal");
    held.charge(nfa.bytes())?;
    let backwards = Antichain::new().minimize_nfa(&nfa.reverse(budget)?, budget)?;
    held.charge(2 * backwards.dfa().bytes())?;
    let minimal = subsets(&backwards.dfa().to_nfa().reverse(budget)?, Members::Essential, budget)?;
    let result = Minimized::new("antichain-reversed", minimal);
    Ok(backwards.work().iter().fold(result, |result, &(name, count)| result.with_work(name, count)))
}

#[cfg(test)]
mod tests {
    use automata_core::Regex;

    use super::*;

    #[test]
    fn the_route_over_the_reversal_gives_the_minimal_dfa() {
        let budget = Budget::unlimited();
        for pattern in ["(a|b)*a(a|b){4}", "(a|b){4}a(a|b)*", "abc|bc|ad", "a*", "", "[a&&b]"] {
            let nfa = Regex::parse(pattern).unwrap().to_nfa(&budget).unwrap();
            let expected = minimize_hopcroft::Hopcroft::new().minimize_nfa(&nfa, &budget).unwrap();
            assert_eq!(antichain_on_reversal(&nfa, &budget).unwrap().dfa(), expected.dfa());
        }
    }
}
