//! The worklist: blocks that have yet to be splitters.

use std::collections::VecDeque;

use automata_core::{Meter, Result, StateId};
use automata_kernels::bits;

use crate::Worklist;
use crate::inverse::{Inverse, Packed};
use crate::partition::{BlockId, Partition, Split};

/// Up to this many states, prefetching costs more than it saves.
const CACHED_STATES: usize = 1 << 15;

/// Splitters fetched together, and the most states fetched for them.
const LOOK_AHEAD: usize = 24;
const FEW: usize = 384;

/// The states of a list that are looked at ahead. Longer lists are prefetched as they are read.
pub(crate) const PEEK: usize = 8;

pub(crate) struct Waiting {
    blocks: VecDeque<BlockId>,
    is_waiting: Vec<u64>,
    order: Worklist,
    /// Turns left until the next look ahead.
    fetched: usize,
}

impl Waiting {
    /// In a complete DFA, the preimage of one block is what the others leave, so the largest need
    /// not wait. In a partial DFA all must.
    pub(crate) fn initial(
        partition: &Partition,
        is_complete: bool,
        order: Worklist,
        meter: &mut Meter,
    ) -> Result<Self> {
        let n = partition.state_count();
        let (blocks, is_waiting) =
            (meter.with_capacity(n)?.into(), meter.filled(n.div_ceil(64), 0)?);
        let mut waiting = Self { blocks, is_waiting, order, fetched: 0 };
        let all = 0..partition.block_count() as BlockId;
        let spared = all.clone().max_by_key(|&block| partition.size(block)).filter(|_| is_complete);
        all.filter(|&block| Some(block) != spared).for_each(|block| waiting.push(block));
        Ok(waiting)
    }

    /// If the block was waiting, both halves must. If not, the smaller half splits all that both would.
    #[inline]
    pub(crate) fn add_half(&mut self, split: Split) {
        self.push(if bits::has(&self.is_waiting, split.old) { split.new } else { split.smaller });
    }

    pub(crate) fn blocks(&self) -> &VecDeque<BlockId> {
        &self.blocks
    }

    #[inline]
    fn push(&mut self, block: BlockId) {
        bits::insert(&mut self.is_waiting, block);
        self.blocks.push_back(block);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<BlockId> {
        let block = match self.order {
            Worklist::Queue => self.blocks.pop_front(),
            Worklist::Stack => self.blocks.pop_back(),
        }?;
        bits::remove(&mut self.is_waiting, block);
        Some(block)
    }

    /// A small splitter is a chain of six cache misses, each waiting for the one before. So now and
    /// then, the chains of the next few splitters are fetched side by side, a link at a time.
    #[inline]
    pub(crate) fn look_ahead<P: Packed>(&mut self, partition: &Partition, inverse: &Inverse<P>) {
        self.fetched = self.fetched.saturating_sub(1);
        if self.fetched == 0
            && self.blocks.len() >= LOOK_AHEAD
            && partition.state_count() > CACHED_STATES
        {
            self.fetched = LOOK_AHEAD;
            self.fetch(partition, inverse);
        }
    }

    fn fetch<P: Packed>(&mut self, partition: &Partition, inverse: &Inverse<P>) {
        let first = if self.order == Worklist::Queue { 0 } else { self.blocks.len() - LOOK_AHEAD };
        let coming = self.blocks.range(first..first + LOOK_AHEAD);
        coming.clone().for_each(|&block| partition.prefetch_block(block));
        coming.clone().for_each(|&block| partition.prefetch_list(block));
        let mut states = Few::default();
        coming.for_each(|&block| states.add(partition.peek(block)));
        for &state in states.get() {
            inverse.prefetch_bounds(state);
            partition.prefetch_block_of(state);
        }
        states.get().iter().for_each(|&state| inverse.prefetch_moves(state));
        let mut sources = Few::default();
        states.get().iter().for_each(|&state| sources.add(inverse.peek(state)));
        partition.prefetch_for_split(&mut sources.states[..sources.len]);
    }
}

/// States to prefetch for. Those that do not fit are dropped.
struct Few {
    states: [StateId; FEW + PEEK],
    len: usize,
}

impl Default for Few {
    fn default() -> Self {
        Self { states: [0; FEW + PEEK], len: 0 }
    }
}

impl Few {
    #[inline(always)]
    fn add(&mut self, (states, count): ([StateId; PEEK], usize)) {
        self.states[self.len..][..PEEK].copy_from_slice(&states);
        self.len = (self.len + count.min(PEEK)).min(FEW);
    }

    fn get(&self) -> &[StateId] {
        &self.states[..self.len]
    }
}
