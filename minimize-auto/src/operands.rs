//! Operations on two NFAs, of which either may be far larger than its minimal DFA.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use automata_core::{Budget, Error, Minimizer, Nfa, Progress, Resource, Result};
use automata_core::{Order, Supervisor};

use crate::{Auto, sparse};

/// The states of a first try, beside a few for each state of the operands.
const FIRST_TRY: usize = 100_000;

/// A first try may check its budget this often, and once more for so many states and moves of the
/// operands. That stops one whose subsets are few but huge.
const FIRST_CHECKS: usize = 128;
const SIZE_PER_CHECK: usize = 2048;

/// Ends a computation after so many checks of its budget, which come at a fixed amount of work apart.
struct Patience {
    checks: AtomicUsize,
    most_checks: usize,
    held: AtomicUsize,
}

impl Supervisor for Patience {
    fn checkpoint(&self, _: &Progress) -> Order {
        if self.checks.fetch_add(1, Relaxed) < self.most_checks {
            Order::GoOn
        } else {
            Order::FreeMemory
        }
    }

    fn may_use_threads(&self) -> bool {
        true
    }

    fn held(&self) -> &AtomicUsize {
        &self.held
    }

    fn make_room(&self, _: usize) -> bool {
        false
    }
}

/// Runs an operation on languages, such as [`Nfa::difference`] or [`Nfa::shortest_difference`], on
/// the NFAs as they are. If that grows large, it is run on what they cheaply shrink to, and then on their
/// minimal DFAs; and if those do not fit the budget, on the NFAs after all.
///
/// A minimal DFA can be far larger than the part of it that the operation visits, so those come late.
pub fn on_small_operands<T>(
    left: &Nfa,
    right: &Nfa,
    budget: &Budget,
    operation: impl Fn(&Nfa, &Nfa, &Budget) -> Result<T>,
) -> Result<T> {
    let on_smaller = |smaller: fn(&Nfa, &Budget) -> Result<Nfa>, budget: &Budget| {
        let mut held = budget.meter("minimizing the operands");
        let mut kept = |nfa| {
            let nfa = smaller(nfa, budget)?;
            held.charge(nfa.bytes()).map(|()| nfa)
        };
        operation(&kept(left)?, &kept(right)?, budget)
    };
    let minimal = |nfa: &Nfa, budget: &Budget| {
        Ok(Auto::new().minimize_nfa(nfa, budget).map_err(Error::without_bound)?.into_dfa().into())
    };
    let states = left.state_count() + right.state_count();
    let most_checks = FIRST_CHECKS
        + (states + left.transition_count() + right.transition_count()) / SIZE_PER_CHECK;
    let patience = Arc::new(Patience { checks: 0.into(), most_checks, held: 0.into() });
    let tight = budget.tightened(FIRST_TRY + 2 * states);
    let later_tries: [&dyn Fn() -> Result<T>; 3] =
        [&|| on_smaller(sparse::shrunk, &tight), &|| on_smaller(minimal, budget), &|| {
            operation(left, right, budget)
        }];
    let first = operation(left, right, &tight.supervised(patience));
    later_tries.into_iter().fold(first, |result, next| match &result {
        Err(Error::Limit(limit)) if limit.resource != Resource::Time => next(),
        _ => result,
    })
}
