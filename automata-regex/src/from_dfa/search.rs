//! The search for a short regex: which automata to eliminate the states of, and in how many orders.
//!
//! Effort is counted in steps that depend on the language alone, so equivalent inputs get the same regex.

use super::algebra::{Algebra, Term};
use super::eliminate::eliminate;
use super::graph::Candidate;
use super::residual;
use automata_core::{Budget, Dfa, Error, Resource, Result};
use automata_core::{Members, listed_subsets};

/// Further orders are tried for this many steps of work, or until there have been so many.
const EFFORT: u64 = 4_000_000;
const ORDERS: u64 = 48;

/// The search for an NFA gets this many steps for each byte that it might save, up to `LONG` bytes.
const EFFORT_PER_BYTE: u64 = 16_000;
const LONG: u64 = 4_000;

/// The most states of a reversal. Each is a set of the DFA's states, so a large DFA gets fewer.
const REVERSAL: usize = 4096;

pub(super) fn shortest(dfa: &Dfa, algebra: &mut Algebra) -> Result<Term> {
    let mut best = Best::default();
    let mut candidates = vec![Candidate::of(dfa, algebra)?];
    if let Some(reversal) = small_reversal(dfa, algebra.meter.budget())? {
        candidates.push(Candidate::of(&reversal, algebra)?.reversed());
        candidates.sort_by_key(|candidate| candidate.states);
        best.try_order(&candidates[0], 0, LONG, algebra)?;
        let effort = EFFORT_PER_BYTE * best.length(algebra).min(LONG);
        let forwards = best.within_memory(residual::candidates(dfa, &reversal, effort, algebra))?;
        let backwards =
            best.within_memory(residual::candidates(&reversal, dfa, effort, algebra))?;
        let backwards = backwards.into_iter().flatten().map(Candidate::reversed);
        for nfa in forwards.into_iter().flatten().chain(backwards) {
            if !candidates.iter().any(|other| other.looks_like(&nfa)) {
                candidates.push(nfa);
            }
        }
    }
    candidates.sort_by_key(|candidate| candidate.edges.len());

    let began = algebra.meter.work();
    for order in 0..ORDERS {
        if order > 0 && algebra.meter.work() - began > EFFORT {
            break;
        }
        // An automaton with several times the edges of the smallest will not better its regex.
        for candidate in &candidates {
            let length = best.length(algebra);
            if best.term.is_none() || candidate.edges.len() <= 4 * candidates[0].edges.len() {
                best.try_order(candidate, order, length, algebra)?;
            }
        }
    }
    best.term.ok_or_else(|| best.failure.expect("a try without a bound gives a regex or an error"))
}

#[derive(Default)]
struct Best {
    term: Option<Term>,
    /// The last time that memory ran out.
    failure: Option<Error>,
}

impl Best {
    fn length(&self, algebra: &Algebra) -> u64 {
        self.term.map_or(u64::MAX, |term| algebra.length(term))
    }

    fn try_order(
        &mut self,
        candidate: &Candidate,
        order: u64,
        bound: u64,
        algebra: &mut Algebra,
    ) -> Result<()> {
        if let Some(term) =
            self.within_memory(eliminate(candidate, &[], order, bound, &mut (), algebra))?.flatten()
            && (self.term.is_none() || algebra.length(term) < self.length(algebra))
        {
            self.term = Some(term);
        }
        Ok(())
    }

    /// Another try may need less memory, so running out ends only this one.
    fn within_memory<T>(&mut self, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(Error::Limit(limit)) if limit.resource == Resource::Memory => {
                self.failure = Some(limit.into());
                Ok(None)
            }
            other => other.map(Some),
        }
    }
}

/// The minimal DFA of the reversed words, unless it is much the larger.
fn small_reversal(dfa: &Dfa, budget: &Budget) -> Result<Option<Dfa>> {
    let n = dfa.state_count();
    let most = (16 * n + 64).min(if n <= REVERSAL { REVERSAL } else { REVERSAL / 4 });
    let reversal = dfa.to_nfa().reverse(budget)?;
    let watcher = &mut |known, _| Ok(known <= most);
    match listed_subsets(&reversal, Members::Essential, budget, watcher, None) {
        Err(Error::Limit(limit)) if limit.resource != Resource::Time => Ok(None),
        // The watcher is asked only between batches, whose size depends on the alphabet.
        other => Ok(other?.filter(|reversal| reversal.state_count() <= most)),
    }
}
