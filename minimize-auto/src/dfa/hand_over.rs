//! Moore's rounds for as long as they converge, and then Hopcroft's algorithm from their blocks.
//!
//! Only log n rounds can double the blocks or halve the open states, so this is O(m log n).

use automata_core::toolkit::without_dead_moves;
use automata_core::{Budget, Dfa, Minimized, Result};
use minimize_hopcroft::Hopcroft;
use minimize_moore::internal::Rounds;

/// The rounds that may fail to converge. One that leaves the blocks large counts twice.
const SLOW_ROUNDS: usize = 4;
const LARGE_BLOCK: usize = 64;

pub(super) fn minimize(dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
    let mut held = budget.meter("trimming");
    let dfa = without_dead_moves(dfa, &mut held)?;
    let mut rounds = Rounds::from_verdicts(&dfa, budget)?;
    let mut slow_rounds = 0;
    while slow_rounds < SLOW_ROUNDS {
        let (blocks, open) = (rounds.block_count(), rounds.open_states());
        if !rounds.split_by_signature()? {
            return rounds.into_minimized(budget);
        }
        let converges = rounds.block_count() >= 2 * blocks || 2 * rounds.open_states() <= open;
        if !converges {
            slow_rounds +=
                1 + usize::from(rounds.open_states() > LARGE_BLOCK * rounds.block_count());
        }
    }
    let (count, leaders) = (rounds.count(), rounds.into_leaders());
    held.charge(size_of_val(&leaders[..]))?;
    Ok(Hopcroft::new().minimize_from(&dfa, &leaders, budget)?.with_work("rounds", count))
}
