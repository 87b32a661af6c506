//! The routes from an NFA to its minimal DFA. No one is best, so they [race](crate::race).

mod bound_search;
pub(crate) mod branches;
pub(crate) mod plain;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use automata_core::toolkit::{Members, Reduced, subsets};
use automata_core::{Budget, Error, Method, Minimized, Minimizer, Nfa, Result};
use minimize_antichain::Antichain;
use minimize_brzozowski::minimize_watched;

use crate::race::Role::{Lead, LongShot, Rival};
use crate::race::{Problem, Route, Runner, race};
use crate::sparse::{self, Course, Sparse};
use bound_search::BoundSearch;
use branches::Branches;

/// In the order in which they start, and are tried alone. Double reversal comes early, as its
/// failure can show that the result is too large for any route.
#[rustfmt::skip]
fn routes<'a>() -> [Route<Input<'a>>; 7] {
    let route = |role, applies, run, alone| Route::<Input> { role, applies, run, alone };
    [
        route(Lead,     Input::is_tiny_or_dense,   minimal_subsets,    None),
        route(Rival,    Input::has_branches,       by_branches,        None),
        route(Rival,    Input::has_no_tags,        double_reversal,    Some(double_reversal)),
        route(Lead,     Input::is_small_or_sparse, sparse_subsets,     Some(sparse_to_the_end)),
        route(Lead,     |_| true,                  plain_subsets,      Some(plain_as_named)),
        route(Rival,    Input::has_no_tags,        guess_and_prove,    Some(guess_and_prove)),
        route(LongShot, Input::has_no_tags,        guess_the_reversal, None),
    ]
}

pub(crate) fn minimize(nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
    let bounds = Arc::new(BoundSearch::new(nfa, budget));
    let during_the_race = bounds.clone();
    let mut input = Input::new(nfa, budget);
    race(&mut input, &routes(), budget, move || during_the_race.sees_no_hope())
        .map_err(|error| bounds.explain(error))
}

/// The plain subsets of an NFA with no more states than this are a few words each. Those of a larger
/// one can make the work quadratic, so the sparse route goes first.
const TINY: usize = 1024;

/// If the reversal is deterministic, the subset automaton is the result.
fn minimal_subsets(input: &Input, runner: &Runner) -> Result<Minimized> {
    let reduced = Reduced::new(input.nfa, input.budget)?;
    if plain::has_minimal_subsets(reduced.nfa(), runner.budget)? {
        let minimal = plain::minimal_subsets(reduced.nfa(), runner.budget);
        return minimal.inspect_err(|_| runner.mark_hopeless())?.restored(&reduced, runner.budget);
    }
    // The sparse route would leave a smaller NFA to share.
    if !input.is_small_or_sparse() {
        input.share(reduced, runner);
    }
    Err(Error::unsupported("the reversal is not deterministic"))
}

/// The other routes start from the NFA that this one has merged.
fn sparse_subsets(input: &Input, runner: &Runner) -> Result<Minimized> {
    let mut search = Sparse::new(input.nfa, runner.budget)?;
    loop {
        match search.advance()? {
            Course::Modest | Course::Steady => {}
            Course::Long => runner.start_rivals_if_due(|| {
                input.has_large_subsets.store(search.has_large_subsets, Relaxed);
                input.reduce(runner, || search.merged_nfa())?;
                input.prepare(runner)
            })?,
            Course::Wasteful => {
                input.reduce(runner, || search.merged_nfa())?;
                return Err(Error::unsupported("plain subsets are cheaper"));
            }
            Course::Done => {
                runner.mark_finishing();
                return search.finish();
            }
        }
    }
}

fn sparse_to_the_end(input: &Input, runner: &Runner) -> Result<Minimized> {
    sparse::minimize(input.nfa, runner.budget)
}

fn plain_subsets(input: &Input, runner: &Runner) -> Result<Minimized> {
    input.reduce(runner, || Ok(input.nfa.clone()))?;
    let on_batch = || runner.start_rivals_if_due(|| input.prepare(runner));
    input.solve(runner, |nfa, budget| {
        plain::minimize(nfa, budget, on_batch, || runner.mark_finishing())
    })
}

fn plain_as_named(input: &Input, runner: &Runner) -> Result<Minimized> {
    plain::as_named(input.nfa, runner.budget)
}

fn by_branches(input: &Input, runner: &Runner) -> Result<Minimized> {
    let branches = input.branches.get().expect("the route applies only if there are branches");
    input.solve(runner, |nfa, budget| branches.minimize(nfa, budget))
}

/// A reversal is *small* up to so many subsets for each state of the NFA, and some more. The second
/// pass then has subsets hardly larger than the plain route's, and builds nothing but the result.
const SMALL_REVERSAL_PER_STATE: usize = 4;
const SMALL_REVERSAL_EXTRA: usize = 64;

/// If that pass fails with more states than this for each of the NFA, guessing would only take far
/// longer to fail too. With fewer, a guess may still fit.
const HOPELESS_GROWTH: u64 = 16;

fn double_reversal(input: &Input, runner: &Runner) -> Result<Minimized> {
    input.solve(runner, |nfa, budget| {
        let (states, mut is_small) = (nfa.state_count(), false);
        let result = minimize_watched(nfa, budget, |reverse_subsets| {
            is_small = reverse_subsets <= SMALL_REVERSAL_PER_STATE * states + SMALL_REVERSAL_EXTRA;
            // Where large subsets share their parts, this pass is quadratic and the lead is not.
            if is_small && !input.has_large_subsets.load(Relaxed) {
                runner.mark_finishing();
            }
        });
        if is_small
            && let Err(Error::Limit(limit)) = &result
            && limit.states > HOPELESS_GROWTH * states as u64
        {
            runner.mark_hopeless();
        }
        result
    })
}

fn guess_and_prove(input: &Input, runner: &Runner) -> Result<Minimized> {
    input.solve(runner, |nfa, budget| Antichain::new().minimize_nfa(nfa, budget))
}

fn guess_the_reversal(input: &Input, runner: &Runner) -> Result<Minimized> {
    input.solve(runner, antichain_on_reversal)
}

/// Brzozowski's algorithm, with guess-and-prove in place of its first subset construction.
fn antichain_on_reversal(nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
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

/// The NFA, and what the routes share of it.
struct Input<'a> {
    nfa: &'a Nfa,
    /// What is shared is charged here, and to no route.
    budget: &'a Budget,
    is_small_or_sparse: bool,
    /// Whether the sparse route leads with subsets that would cost far more as bitsets.
    has_large_subsets: AtomicBool,
    reduced: OnceLock<Reduced<'a>>,
    /// Those of the reduced NFA, if they multiply.
    branches: OnceLock<Branches>,
}

impl<'a> Input<'a> {
    fn new(nfa: &'a Nfa, budget: &'a Budget) -> Self {
        let is_small_or_sparse = sparse::is_small(nfa) || sparse::suits(nfa);
        let (has_large_subsets, reduced, branches) = Default::default();
        Self { nfa, budget, is_small_or_sparse, has_large_subsets, reduced, branches }
    }

    fn is_small_or_sparse(&self) -> bool {
        self.is_small_or_sparse
    }

    fn is_tiny_or_dense(&self) -> bool {
        self.nfa.state_count() <= TINY || !self.is_small_or_sparse
    }

    fn has_branches(&self) -> bool {
        self.branches.get().is_some()
    }

    fn has_no_tags(&self) -> bool {
        !self.reduced.get().map_or(self.nfa, Reduced::nfa).has_tags()
    }

    /// The reduced NFA, which is made from `source` if there is none yet.
    fn reduce(&self, runner: &Runner, source: impl FnOnce() -> Result<Nfa>) -> Result<&Nfa> {
        match self.reduced.get() {
            Some(reduced) => Ok(reduced.nfa()),
            None => Ok(self.share(Reduced::new(&source()?, self.budget)?, runner)),
        }
    }

    fn share(&self, reduced: Reduced<'a>, runner: &Runner) -> &Nfa {
        runner.share(reduced.nfa().state_count(), reduced.nfa().bytes());
        self.reduced.get_or_init(|| reduced).nfa()
    }

    /// Runs `algorithm` on the reduced NFA. When it is tried alone there is none, and it gets the
    /// input, just as if it had been asked for by name.
    fn solve(
        &self,
        runner: &Runner,
        algorithm: impl FnOnce(&Nfa, &Budget) -> Result<Minimized>,
    ) -> Result<Minimized> {
        match self.reduced.get() {
            Some(reduced) => {
                algorithm(reduced.nfa(), runner.budget)?.restored(reduced, runner.budget)
            }
            None => algorithm(self.nfa, runner.budget),
        }
    }
}

impl Problem for Input<'_> {
    type Answer = Minimized;

    fn prepare(&self, runner: &Runner) -> Result<()> {
        let nfa = self.reduce(runner, || Ok(self.nfa.clone()))?;
        let mut meter = self.budget.meter("splitting into branches");
        if let Some(branches) = Branches::multiplying(nfa, &mut meter)? {
            self.branches.get_or_init(|| branches);
        }
        Ok(())
    }

    fn release(&mut self) {
        (self.reduced, self.branches) = Default::default();
    }
}
