//! Table filling: O(k·n²) time and n²/4 bytes, for n states and k symbols.
//!
//! Mark the pairs of states whose verdicts differ. Then mark each pair that some symbol leads to a
//! marked pair, until nothing changes. The pairs left unmarked are equivalent.

mod backwards;
mod pairs;
mod pass;

use automata_core::toolkit::with_preparation;
use automata_core::{Budget, Dfa, Minimized, Minimizer, Result, StateId, merge_blocks};
use pairs::Pairs;

/// The table-filling minimizer. It refuses a pair table too large for the budget before allocating it.
///
/// It counts `pairs_marked` (at most n(n − 1)/2), `passes` over the whole pair table, and
/// `pairs_visited`: the pairs looked at one by one after those, at most k·n².
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Table;

impl Table {
    /// The table-filling minimizer.
    pub fn new() -> Self {
        Self
    }
}

impl Minimizer for Table {
    fn name(&self) -> &str {
        "table"
    }

    fn is_quadratic(&self) -> bool {
        true
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        with_preparation(dfa, budget, |dfa| fill(dfa, None, budget))
    }
}

/// Is shown the pair table at the start and after each pass, as a test of whether a pair is marked.
type Observer<'a> = &'a mut dyn FnMut(&dyn Fn(StateId, StateId) -> bool);

/// Table filling on a trim DFA. With an `observer`, it keeps to whole passes.
pub fn fill(dfa: &Dfa, mut observer: Option<Observer>, budget: &Budget) -> Result<Minimized> {
    let mut meter = budget.meter("table filling");
    let mut pairs = Pairs::differing_in_verdict(dfa, &mut meter)?;
    let columns = pass::columns(dfa, &mut meter)?;
    let is_observed = observer.is_some();
    let mut show = |pairs: &Pairs| {
        observer.iter_mut().for_each(|observe| observe(&|p, q| pairs.is_marked(p, q)))
    };
    show(&pairs);

    // A pass looks at 64 pairs in a step, so it is the faster way while it marks many. Only so
    // many passes can, and the rest is found by following each new mark backwards.
    let (mut passes, mut visited) = (0, 0);
    while pairs.has_news() && !pairs.are_all_marked() {
        if passes == 0 || pairs.news_are_dense() || is_observed {
            pass::mark_predecessors(&mut pairs, &columns, &mut meter)?;
            passes += 1;
            show(&pairs);
        } else {
            visited = backwards::follow_news(&mut pairs, dfa, &mut meter)?;
        }
    }

    let (leaders, blocks) = pairs.unmarked_groups();
    Ok(Minimized::new("table", merge_blocks(dfa, &leaders, blocks, budget)?)
        .with_work("pairs_marked", pairs.marked_count())
        .with_work("passes", passes)
        .with_work("pairs_visited", visited))
}
