//! Moore's rounds for as long as they converge, and then Hopcroft's algorithm from their blocks.
//!
//! Only log n rounds can double the blocks or halve the open states, so this is O(m log n).

use automata_core::machine::bits::mix;
use automata_core::toolkit::without_dead_moves;
use automata_core::{Budget, Dfa, Minimized, Result};
use minimize_hopcroft::Hopcroft;
use minimize_moore::Rounds;

/// What the rounds that fail to converge may cost in all. That is about half of what Hopcroft's
/// algorithm would.
const PATIENCE: usize = 4 * FULL_ROUND;

/// The cost of a round that takes the signature of every open state. One that follows few splits
/// costs as little as 1.
const FULL_ROUND: usize = 4;

/// A round that leaves the blocks this large is far from the end, and uses up half the patience.
const LARGE_BLOCK: usize = 64;

/// The moves that are looked at to tell whether most are dead.
const SAMPLE: u64 = 64;

pub(super) fn minimize(dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
    let mut held = budget.meter("trimming");
    // In a complete DFA the dead states can be just another block, which spares a copy of its moves.
    let stays_whole = dfa.all_moves().is_flat() && !is_mostly_dead(dfa);
    let dfa = if stays_whole { dfa.clone() } else { without_dead_moves(dfa, &mut held)? };
    let moves_per_state = dfa.all_moves().targets().len() / dfa.state_count().max(1) + 1;
    let mut rounds = Rounds::from_hashes(&dfa, budget)?;
    let (mut spent, mut cost) = (0, FULL_ROUND);
    while spent < PATIENCE {
        let (blocks, open) = (rounds.block_count(), rounds.open_states());
        if !rounds.split_by_signature()? {
            return rounds.into_minimized(budget);
        }
        let converges = rounds.block_count() >= 2 * blocks || 2 * rounds.open_states() <= open;
        if !converges {
            let is_far = rounds.open_states() > LARGE_BLOCK * rounds.block_count();
            spent += if is_far { PATIENCE / 2 } else { cost };
        }
        // Each new block has a state or more, and moves lead to them as to any others.
        let stirred = (rounds.block_count() - blocks).saturating_mul(moves_per_state);
        cost = stirred.min(open).saturating_mul(FULL_ROUND).div_ceil(open);
    }
    let (count, leaders) = (rounds.count(), rounds.into_leaders());
    held.charge(size_of_val(&leaders[..]))?;
    Ok(Hopcroft::new().minimize_from(&dfa, &leaders, budget)?.with_work("rounds", count))
}

/// Whether most moves lead to a state that rejects and that no move leaves.
fn is_mostly_dead(dfa: &Dfa) -> bool {
    let (moves, targets) = (dfa.all_moves(), dfa.all_moves().targets());
    let places = (0..SAMPLE).filter_map(|pick| (mix(pick, 0) as usize).checked_rem(targets.len()));
    let is_sink = |&state: &_| {
        !dfa.is_accepting(state) && moves.successors(state).iter().all(|&q| q == state)
    };
    2 * places.map(|place| targets[place]).filter(is_sink).count() as u64 > SAMPLE
}
