//! Incremental minimization: O(k·n²) steps of union-find, for n states and k symbols.
//!
//! Two states are equivalent unless some word leads them to a pair that is known to differ. So a pair
//! is tested by a depth-first search of the pairs that it leads to. Equivalent states are merged at
//! once, and pairs that differ are remembered. Stopping loses nothing that was merged.
//!
//! The method is that of Almeida, Moreira and Reis. It is quadratic only if a search decides *every*
//! pair that it visits, even when it fails, as in Bianchini, Policriti, Riccardi and Romanello,
//! "Incremental NFA minimization" (2022). Here the strongly connected components of the pairs do
//! that. One that the search leaves leads to no difference, so its pairs are equivalent. All other
//! visited pairs lead to the current one, so if that differs, they do.

mod known;
mod search;

use automata_core::toolkit::with_preparation;
use automata_core::{Budget, Dfa, Minimized, Minimizer, Result, StateId, merge_blocks};
use known::Known;
use search::Search;

/// The incremental minimizer. It needs up to a bit for each pair of states, and refuses a DFA for
/// which the budget lacks those before allocating them.
///
/// It counts `pairs_visited` (at most n(n − 1)/2), the `tests` that visited them, and `merges`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Incremental;

impl Incremental {
    /// The incremental minimizer.
    pub fn new() -> Self {
        Self
    }

    /// Merges equivalent states for as long as `go_on` agrees. It is told how many pairs have been
    /// visited, before each further one.
    ///
    /// The result has the language and the tags of `dfa`, no more states, and the canonical numbering.
    /// It is minimal if `go_on` never refused.
    ///
    /// To have a result by some time, let `go_on` watch the clock.
    pub fn shrink_while(
        &self,
        dfa: &Dfa,
        budget: &Budget,
        go_on: impl FnMut(u64) -> bool,
    ) -> Result<Dfa> {
        with_preparation(dfa, budget, |dfa| merge(dfa, go_on, budget)).map(Minimized::into_dfa)
    }
}

impl Minimizer for Incremental {
    fn name(&self) -> &str {
        "incremental"
    }

    fn is_quadratic(&self) -> bool {
        true
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        with_preparation(dfa, budget, |dfa| merge(dfa, |_| true, budget))
    }
}

fn merge(dfa: &Dfa, mut go_on: impl FnMut(u64) -> bool, budget: &Budget) -> Result<Minimized> {
    let meter = &mut budget.meter("incremental minimization");
    let kinds = known::by_kind(dfa, meter)?;
    let kinds = kinds.chunk_by(|&p, &q| known::kind(dfa, p) == known::kind(dfa, q));
    let mut known = Known::at_first(dfa.state_count(), kinds.clone(), meter)?;
    let (mut search, mut tests) = (Search::new(dfa), 0);

    // The states of this kind so far, no two of them equivalent.
    let mut distinct: Vec<StateId> = Vec::new();
    'all: for kind in kinds {
        distinct.clear();
        for &q in kind {
            for &p in &distinct {
                if !known.is_leader(q) {
                    break;
                }
                if !known.differ((p, q)) {
                    tests += 1;
                    if search.decide((p, q), &mut known, &mut go_on, meter)?.is_break() {
                        break 'all;
                    }
                }
            }
            meter.tick(1 + distinct.len())?;
            if known.is_leader(q) {
                meter.push(&mut distinct, q)?;
            }
        }
    }

    let (visited, (leaders, count)) = (search.into_visited(), known.into_leaders());
    meter.keep_only(2 * size_of_val(&leaders[..]));
    Ok(Minimized::new("incremental", merge_blocks(dfa, &leaders, count, budget)?)
        .with_work("pairs_visited", visited)
        .with_work("tests", tests)
        .with_work("merges", (dfa.state_count() - count) as u64))
}
