//! A smaller NFA of the same language, with no subset construction.
//!
//! States with the same past or the same future are merged, and so are those that simulate each other.
//! Of two moves on one symbol, one is dropped if the other's target simulates its own. Each of these
//! can open the way for another, forwards or backwards, so they are repeated.

use automata_core::{Budget, Nfa, Result, Rows, SymbolId};
use minimize_antichain::{Quotient, Shadow};

use crate::sparse::merged_nfa;

/// A round is the last if it leaves more than this many hundredths. Each costs as much as the first.
const WORTH_ANOTHER: usize = 99;

/// An NFA of the same language and tags, with no more states and moves together. It has no epsilon
/// moves unless they make it smaller.
pub fn reduce(nfa: &Nfa, budget: &Budget) -> Result<Nfa> {
    let mut held = budget.meter("reducing");
    let with_epsilon = merged_nfa(&nfa.trim(budget)?, false, budget)?;
    let (mut reduced, mut before) = (with_epsilon.clone(), usize::MAX);
    loop {
        held.keep_only(0);
        held.charge(with_epsilon.bytes() + reduced.bytes())?;
        reduced = pruned(&merged_nfa(&reduced, true, budget)?, budget)?;
        if !reduced.has_tags() {
            reduced = pruned(&reduced.reverse(budget)?, budget)?.reverse(budget)?;
        }
        if size(&reduced) >= before / 100 * WORTH_ANOTHER + before % 100 {
            return Ok(if size(&reduced) <= size(&with_epsilon) { reduced } else { with_epsilon });
        }
        before = size(&reduced);
    }
}

fn size(nfa: &Nfa) -> usize {
    nfa.state_count() + nfa.transition_count()
}

/// The quotient by simulation, with only the greatest of its starts and of the targets on each symbol.
fn pruned(nfa: &Nfa, budget: &Budget) -> Result<Nfa> {
    let nfa = nfa.trim(budget)?;
    let Some(quotient) = Quotient::of(&nfa, budget)? else { return Ok(nfa) };
    let (nfa, meter) = (quotient.nfa(), &mut budget.meter("reducing"));
    let (mut shadow, mut rows) = (Shadow::new(&quotient), Rows::new(nfa.alphabet().len()));
    let mut row: Vec<(SymbolId, _)> = Vec::new();
    for state in 0..nfa.state_count() as _ {
        let (symbols, _) = nfa.all_moves().row(state);
        for symbol in symbols.chunk_by(|a, b| a == b).map(|same| same[0]) {
            let mut targets = nfa.all_moves().on(state, symbol).to_vec();
            shadow.of(&mut targets, meter)?;
            row.extend(targets.into_iter().map(|target| (symbol, target)));
        }
        rows.push_unsorted(&mut row, meter)?;
    }
    let (mut starts, verdicts) = (nfa.starts().to_vec(), nfa.verdicts().to_vec());
    shadow.of(&mut starts, meter)?;
    Nfa::from_parts(nfa.alphabet().clone(), rows.finish(), starts, verdicts).trim(budget)
}
