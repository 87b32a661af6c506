//! Exponential lower bounds, found without building a DFA.
//!
//! After `(a|b)*a(a|b){3}` has read four letters, each can be read back: the second was an `a` exactly
//! if `bb` is accepted next. So the 16 words of four letters lead to 16 states.
//!
//! In general a word is a prefix and then one of two *blocks* for each of k *slots*. Through the
//! slots go two subsets: the states that *must* be reached whatever is chosen, and those that *may*
//! be. A slot can be read back if some suffix is accepted from the must after its one block, and not
//! from the may after its other. Each such slot doubles the bound.

mod blocks;
mod slots;
mod walker;

use std::collections::HashSet;

use automata_core::toolkit::Reduced;
use automata_core::{Budget, Error, LowerBound, Nfa, Result, SymbolId};

use blocks::Proposals;
use walker::Walker;

/// A search ends after so many proposals in a row that bring nothing.
const FRUITLESS: usize = 256;

/// Getting ready takes about this many steps for each state and move.
const STEPS_TO_START: u64 = 32;

/// The steps of a look after a limit was reached: some hundredths of a second.
pub(crate) const LAST_LOOK: u64 = 1 << 25;

type Word = Vec<SymbolId>;

/// The evidence for a power of two.
#[derive(Clone, Debug)]
pub struct Doubling {
    /// The choices that make a word.
    pub slots: Vec<Slot>,
    /// A suffix that is accepted after every choice.
    pub live: Word,
}

/// One choice between two blocks, which may be the same.
#[derive(Clone, Debug)]
pub struct Slot {
    /// The blocks.
    pub blocks: [Word; 2],
    /// A suffix that is accepted after the first, and not after the second.
    pub suffix: Option<Word>,
}

impl Doubling {
    /// The best that is found for a trim NFA in about so many `steps`, and before a limit is reached.
    pub fn search(nfa: &Nfa, steps: u64, budget: &Budget) -> Result<Option<Self>> {
        let mut best = None;
        match improve(&mut best, nfa, steps, budget) {
            Ok(()) | Err(Error::Limit(_) | Error::Unsupported(_)) => Ok(best),
            Err(other) => Err(other),
        }
    }

    /// What it proves.
    pub fn bound(&self) -> LowerBound {
        LowerBound::power_of_two(self.exponent() as u32)
    }

    fn exponent(&self) -> usize {
        self.slots.iter().filter(|slot| slot.suffix.is_some()).count()
    }
}

fn improve(best: &mut Option<Doubling>, nfa: &Nfa, steps: u64, budget: &Budget) -> Result<()> {
    if nfa.is_deterministic() || nfa.starts().is_empty() {
        return Ok(());
    }
    let mut meter = budget.meter("looking for a lower bound");
    let backwards = nfa.all_moves().reversed(&mut meter)?;
    let mut proposals = Proposals::new(nfa, &backwards, &mut meter)?;
    let mut walker = Walker::new(nfa, &backwards, steps, meter)?;
    let (mut tried, mut fruitless) = (HashSet::new(), 0);
    while fruitless < FRUITLESS && !walker.is_spent() {
        fruitless += 1;
        let Some(proposal) = proposals.next(&mut walker)?.filter(|new| tried.insert(new.clone()))
        else {
            continue;
        };
        let to_beat = best.as_ref().map_or(0, Doubling::exponent);
        slots::lengthen(&proposal, to_beat, &mut walker, |better| {
            (*best, fruitless) = (Some(better), 0);
        })?;
    }
    Ok(())
}

/// A bound for any NFA, or 0, in about so many `steps`.
pub(crate) fn look(nfa: &Nfa, steps: u64, budget: &Budget) -> LowerBound {
    if steps / STEPS_TO_START < (nfa.state_count() + nfa.transition_count()) as u64 {
        return LowerBound::default();
    }
    let found =
        Reduced::new(nfa, budget).and_then(|nfa| Doubling::search(nfa.nfa(), steps, budget));
    found.ok().flatten().map(|doubling| doubling.bound()).unwrap_or_default()
}

/// The `error` of a minimizer on `nfa`. To a limit it adds the bound that a short look finds.
pub fn with_bound(error: Error, nfa: &Nfa, budget: &Budget) -> Error {
    match &error {
        Error::Limit(limit) if !limit.is_foretold => {
            error.with_bound(look(nfa, LAST_LOOK, &budget.renewed()))
        }
        _ => error,
    }
}
