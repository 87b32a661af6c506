//! The subset construction, in time linear in the subsets that it builds.
//!
//! The search is breadth-first, a batch of subsets at a time. Large batches are spread over
//! threads; states are numbered as one thread would number them, so the result is always the same.

mod encoding;
mod frontier;
mod images;
mod interner;
mod lookup;
mod register;
mod scatter;
mod sliced;
mod stepper;

pub use encoding::Encoding;
use frontier::Frontier;
pub use images::Images;
pub use interner::{Interner, Sets};
pub use register::Register;
pub use stepper::Tally;

use crate::dfa::canonical::reachable_from;
use crate::machine::Vectors;
use crate::reduce::Reduced;
use crate::{Budget, Dfa, Meter, Nfa, Result};

const STAGE: &str = "subset construction";

impl Nfa {
    /// The subset construction: a state for each non-empty, epsilon-closed subset that is reached,
    /// numbered breadth-first.
    pub fn determinize(&self, budget: &Budget) -> Result<Dfa> {
        if self.is_deterministic() {
            return self.reachable_dfa(budget);
        }
        let merged = Reduced::merging_symbols(self, budget)?;
        let dfa = subsets(merged.nfa(), Members::All, budget)?;
        merged.restore(&dfa, budget)
    }

    /// The same automaton as a [`Dfa`], if it [is deterministic](Self::is_deterministic). Nothing is
    /// copied if it starts in state 0; otherwise its reachable states are renumbered.
    pub fn as_dfa(&self, budget: &Budget) -> Result<Option<Dfa>> {
        match self.starts[..] {
            _ if !self.is_deterministic() => Ok(None),
            [0] => Ok(Some(Dfa::sharing(self))),
            _ => self.reachable_dfa(budget).map(Some),
        }
    }

    /// The subsets of a deterministic automaton are its single states.
    fn reachable_dfa(&self, budget: &Budget) -> Result<Dfa> {
        let Some(&start) = self.starts.first() else {
            return Ok(Dfa::empty(self.alphabet.clone()));
        };
        let meter = &mut budget.meter(STAGE);
        let dfa = reachable_from(&Dfa::sharing(self), start, meter)?;
        meter.count_states(dfa.state_count())?;
        Ok(dfa)
    }
}

/// Which NFA states a subset keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Members {
    /// The whole epsilon closure, as in the textbook.
    All,
    /// Only states that accept or read a symbol. The others cannot affect a subset's language.
    Essential,
}

/// The subset automaton of `nfa`, numbered breadth-first. If `nfa` is trim, that is the canonical form.
/// Unlike [`Nfa::determinize`], it merges no symbols first: [`Reduced`] does that.
pub fn subsets(nfa: &Nfa, members: Members, budget: &Budget) -> Result<Dfa> {
    let dfa = listed_subsets(nfa, members, budget, &mut |_, _| Ok(true), None)?;
    Ok(dfa.expect("the construction is never abandoned"))
}

/// Is told, between batches, how many subsets are known and how many of them wait. Says whether to
/// go on.
type Watcher<'w> = dyn FnMut(usize, usize) -> Result<bool> + 'w;

/// Is given each state's subset in turn, in its [`Encoding`].
pub type Lister<'l> = Option<&'l mut dyn FnMut(&[u64]) -> Result<()>>;

/// The same as [`subsets`], unless `watcher` abandons it. At the end the subsets go to `lister`.
pub fn listed_subsets(
    nfa: &Nfa,
    members: Members,
    budget: &Budget,
    watcher: &mut Watcher,
    lister: Lister,
) -> Result<Option<Dfa>> {
    Ok(subsets_with(nfa, members, Vectors::best(), budget, watcher, lister)?.map(|(dfa, _)| dfa))
}

/// The same with any of the processor's `vectors`, and with a count of what each kernel did.
pub fn subsets_with(
    nfa: &Nfa,
    members: Members,
    vectors: Vectors,
    budget: &Budget,
    watcher: &mut Watcher,
    lister: Lister,
) -> Result<Option<(Dfa, Tally)>> {
    let search = match nfa.state_count().div_ceil(64) {
        0 => return Ok(Some((Dfa::empty(nfa.alphabet.clone()), Tally::default()))),
        1 => search::<1>,
        2 => search::<2>,
        3 => search::<3>,
        4 => search::<4>,
        5 => search::<5>,
        6 => search::<6>,
        7 => search::<7>,
        8 => search::<8>,
        _ => search::<0>,
    };
    search(nfa, members, vectors, budget.meter(STAGE), watcher, lister)
}

/// `W` is the number of words in every subset, or 0 where it is not known in advance.
fn search<const W: usize>(
    nfa: &Nfa,
    members: Members,
    vectors: Vectors,
    meter: Meter,
    watcher: &mut Watcher,
    lister: Lister,
) -> Result<Option<(Dfa, Tally)>> {
    let mut frontier = Frontier::<W>::from_start(nfa, members, vectors, meter)?;
    while frontier.waiting() > 0 {
        if !watcher(frontier.known(), frontier.waiting())? {
            return Ok(None);
        }
        frontier.advance(|batch| {
            batch.find_successors()?;
            batch.intern_successors()?;
            batch.number_new_subsets()
        })?;
    }
    if let Some(lister) = lister {
        frontier.subsets().try_for_each(lister)?;
    }
    Ok(Some(frontier.finish()))
}
