//! The proof that the guess accepts nothing that the NFA does not.
//!
//! A *pair* of a state of the guess and a subset claims that the subset accepts all that the state
//! does. It holds if the two agree on the empty word, and the pairs that their moves lead to hold.
//! It follows from a pair with the same state and a lesser subset, so only an antichain is kept,
//! and small subsets come first.

use automata_core::{Meter, NONE, Result};

use crate::columns::{Columns, Counterexample};
use crate::greatest::{Shadow, Successors};
use crate::guess::{DEAD, Guess, SubsetId};
use crate::learner::Work;
use crate::trie::Tries;
use crate::waiting::Waiting;

/// What a pair claims. Either way, a finished proof is exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// Only what it must.
    Cautious,
    /// The same for the few members that the signature needs. This stronger claim settles far more
    /// pairs. If it is false, the counterexample yields a column that shows it.
    Bold,
}

pub(crate) enum Outcome {
    /// The antichain, whose sets have the numbers of their pairs.
    Proved(Tries, Waiting),
    Refuted(Vec<Counterexample>),
    Unfinished,
}

/// Tries for about `allowance` steps.
pub(crate) fn prove(
    guess: &Guess,
    columns: &mut Columns,
    strategy: Strategy,
    mut allowance: u64,
    work: &mut Work,
    meter: &mut Meter,
) -> Result<Outcome> {
    let quotient = guess.quotient;
    let (mut successors, mut shadow) = (Successors::new(quotient, meter)?, Shadow::new(quotient));
    let mut antichain = Tries::new(guess.state_count(), quotient.nfa().state_count(), meter)?;
    // The start's pair is the claim to prove. The others find faults all over the guess at once.
    let mut waiting = Waiting::default();
    for subset in (0..guess.subset_count() as SubsetId).filter(|&s| guess.state_of(s) != DEAD) {
        waiting.push(guess.state_of(subset), guess.members(subset), (NONE, 0), meter)?;
    }

    let (mut found, mut has_excess, mut members) = (Vec::new(), false, Vec::new());
    while meter.work() < allowance
        && let Some((pair, state)) = waiting.pop(&mut members)
    {
        if antichain.has_within(state, shadow.of(&mut members, meter)?, meter)? {
            continue;
        }
        // Any column is as good a test as that of the empty word, and fails sooner.
        let leader = guess.members(guess.leader(state));
        meter.tick(2 * (leader.len() + members.len()) * columns.band_count())?;
        if let Some((column, is_excess)) = columns.separating(leader, &members) {
            found.push(Counterexample { path: waiting.path_to(pair, meter)?, column });
            has_excess |= is_excess;
            // More counterexamples save rounds, but not at any price.
            let is_enough = found.len() > 100 + guess.state_count() / 2;
            allowance = allowance.min(if is_enough { 0 } else { 2 * meter.work() });
            continue;
        }
        if strategy == Strategy::Bold {
            columns.shrink(&mut members, meter)?;
            waiting.narrow(pair, &members);
        }
        antichain.insert(state, &members, pair, meter)?;
        work.antichain_pairs += 1;
        for (symbol, targets) in successors.of(&members, quotient, meter)? {
            let next = guess.next(state, symbol);
            if next != DEAD && !antichain.has_within(next, shadow.of(targets, meter)?, meter)? {
                waiting.push(next, targets, (pair, symbol), meter)?;
            }
        }
    }

    work.excesses += u64::from(has_excess);
    Ok(match (found.is_empty(), waiting.is_done()) {
        (false, _) => Outcome::Refuted(found),
        (true, true) => Outcome::Proved(antichain, waiting),
        (true, false) => Outcome::Unfinished,
    })
}
