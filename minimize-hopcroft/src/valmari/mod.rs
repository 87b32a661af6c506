//! Valmari's algorithm: O(m log n) time and O(m + n) memory, for n states and m moves.
//!
//! The states are partitioned into *blocks*, at first by verdict, and the moves into *cords*, at
//! first by symbol. The sources of a cord split the blocks, and the moves into a block split the
//! cords. Each set is used once, in order of number. A split gives the new number to the smaller
//! half, so a state or a move is used at most 1 + log₂ n times.
//!
//! See Valmari, "Fast brief practical DFA minimization" (2012).

mod batch;
mod incoming;
mod refinable;

use automata_core::toolkit::with_preparation;
use automata_core::{Budget, Dfa, Minimized, Minimizer, Result, merge_blocks};
use batch::Batch;
use incoming::Incoming;
use refinable::Refinable;

/// Valmari's minimizer.
///
/// It counts `cord_moves` (the sizes of the cords that were used) and `preimage_moves` (the moves into
/// the blocks that were used), each at most m(1 + log₂ n), the `cords` used, and the `splits` of blocks.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Valmari;

impl Valmari {
    /// Valmari's minimizer.
    pub fn new() -> Self {
        Self
    }
}

impl Minimizer for Valmari {
    fn name(&self) -> &str {
        "valmari"
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        with_preparation(dfa, budget, |dfa| refine(dfa, budget))
    }
}

fn refine(dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
    let meter = &mut budget.meter("Valmari's refinement");
    let verdicts = dfa.verdicts().iter().map(|verdict| verdict.code());
    let mut blocks = Refinable::by_key(verdicts, meter)?;
    let (moves, symbols) = Incoming::of(dfa.all_moves(), meter)?;
    let mut cords = Refinable::by_key(symbols.iter().copied(), meter)?;
    meter.free(symbols);
    let (initial, mut cord_moves, mut preimage_moves) = (blocks.count(), 0, 0);

    // The first block is never used: the moves into it are those that the others leave in a cord.
    let (mut block, mut cord) = (1, 0);
    let (mut splitters, mut marked) = (Batch::default(), Batch::default());
    while !blocks.is_discrete() {
        while blocks.take(&mut block, &mut splitters, meter)? {
            preimage_moves += moves.entering(&splitters, &blocks, &mut marked, meter)?;
            cords.split_by(&marked, meter)?;
        }
        while !blocks.is_discrete() && cords.take(&mut cord, &mut splitters, meter)? {
            cord_moves += moves.sources(&splitters, &blocks, &mut marked, meter)?;
            blocks.split_by(&marked, meter)?;
        }
        if block == blocks.count() {
            break;
        }
    }

    drop((moves, cords, splitters, marked));
    let (count, blocks) = (blocks.count() as usize, blocks.into_sets());
    meter.keep_only(size_of_val(&blocks[..]));
    Ok(Minimized::new("valmari", merge_blocks(dfa, &blocks, count, budget)?)
        .with_work("cord_moves", cord_moves)
        .with_work("preimage_moves", preimage_moves)
        .with_work("cords", cord.into())
        .with_work("splits", count as u64 - u64::from(initial)))
}
