//! Double reversal in polynomial time: O(k·n²), for a DFA of n states and k symbols.
//!
//! Each subset of Brzozowski's first pass holds the states that accept some word, and two states are
//! equivalent if no subset holds just one of them. So each subset splits blocks of states. One that
//! splits none is a union of blocks; its preimages follow from those of the subsets that made the
//! blocks, and it is dropped. At most n subsets are kept. The second pass would find a state for each
//! block, so the blocks are merged in its place.
//!
//! The idea is that of García, López and Vázquez de Parga.

mod blocks;
mod reversal;
mod subset;

use std::collections::VecDeque;

use automata_core::toolkit::with_preparation;
use automata_core::{Budget, Dfa, Minimized, Minimizer, Result, merge_blocks};
use blocks::Blocks;
use reversal::Reversal;

/// The minimizer whose first reversal only splits blocks. Unlike [`Brzozowski`](crate::Brzozowski), it
/// determinizes an NFA first, and keeps tags apart.
///
/// It counts `reverse_subsets` (those whose preimages were taken, at most n), and `preimage_moves` (the
/// moves into them, at most m·n for m moves).
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct SplitReversal;

impl SplitReversal {
    /// The minimizer whose first reversal only splits blocks.
    pub fn new() -> Self {
        Self
    }
}

impl Minimizer for SplitReversal {
    fn name(&self) -> &str {
        "split-reversal"
    }

    fn is_quadratic(&self) -> bool {
        true
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        with_preparation(dfa, budget, |dfa| split(dfa, budget))
    }
}

fn split(dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
    let meter = &mut budget.meter("splitting by the reversal");
    let (mut blocks, mut reversal) = (Blocks::by_verdict(dfa, meter)?, Reversal::of(dfa, meter)?);
    let mut waiting = VecDeque::from(reversal.starts(&blocks, meter)?);
    let (mut subsets, mut moves, mut preimages) = (0, 0, Vec::new());

    while !blocks.is_discrete()
        && let Some(subset) = waiting.pop_front()
    {
        subsets += 1;
        reversal.preimages(&subset, &mut preimages, meter)?;
        subset.free(meter);
        for preimage in preimages.drain(..) {
            moves += preimage.len() as u64;
            if blocks.split_by(&preimage, meter)? {
                waiting.push_back(preimage);
            } else {
                preimage.free(meter);
            }
        }
    }

    drop((waiting, reversal));
    let (count, blocks) = (blocks.count(), blocks.into_ids());
    meter.keep_only(size_of_val(&blocks[..]));
    Ok(Minimized::new("split-reversal", merge_blocks(dfa, &blocks, count, budget)?)
        .with_work("preimage_moves", moves)
        .with_work("reverse_subsets", subsets))
}
