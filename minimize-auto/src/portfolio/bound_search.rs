//! Looking for a lower bound while the routes run, so that a hopeless race ends early.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use automata_core::machine::Instant;
use automata_core::{Budget, Error, LowerBound, Nfa};

use crate::bound::{LAST_LOOK, look};

/// A race that ends sooner pays for no look. Each further look is so many times as late and as long.
const FIRST_LOOK: Duration = Duration::from_millis(64);
const BACK_OFF: u32 = 4;

/// A look's steps for each millisecond of the race, which makes it a few percent of the time.
const STEPS_PER_MILLISECOND: u64 = 1 << 14;

pub(super) struct BoundSearch {
    nfa: Nfa,
    budget: Budget,
    start: Instant,
    /// When the next look is due, and the best bound so far.
    state: Mutex<(Duration, LowerBound)>,
}

impl BoundSearch {
    pub(super) fn new(nfa: &Nfa, budget: &Budget) -> Self {
        let state = Mutex::new((FIRST_LOOK, LowerBound::default()));
        Self { nfa: nfa.clone(), budget: budget.clone(), start: Instant::now(), state }
    }

    /// Looks if it is time and no other thread does. Says whether the result is beyond the limits.
    pub(super) fn sees_no_hope(&self) -> bool {
        let Ok(mut state) = self.state.try_lock() else { return false };
        let (due, best) = *state;
        if self.start.elapsed() < due {
            return false;
        }
        let steps = due.as_millis() as u64 * STEPS_PER_MILLISECOND;
        let best = best.max(look(&self.nfa, steps, &self.budget));
        *state = (BACK_OFF * due, best);
        self.budget.foretell(best).is_some()
    }

    /// The race's `error` with the best bound. If that passes a limit, it is the error instead,
    /// after a last and longer look.
    pub(super) fn explain(&self, error: Error) -> Error {
        let (_, best) = *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let last_look =
            |_| self.budget.foretell(best.max(look(&self.nfa, LAST_LOOK, &self.budget)));
        let refusal = self.budget.foretell(best).and_then(last_look);
        refusal.map_or_else(|| error.with_bound(best), Error::from)
    }
}
