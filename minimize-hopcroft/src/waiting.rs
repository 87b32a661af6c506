//! The worklist: blocks that have yet to be splitters.
//!
//! A small splitter is a chain of six cache misses, each waiting for the one before. So in a large
//! automaton, small splitters leave in batches, whose chains are followed side by side. A block that
//! is split after it left, but before its turn, is like any splitter that splits itself: it is still
//! used whole, so only its smaller half need wait.

use std::collections::VecDeque;

use automata_core::machine::bits;
use automata_core::{Meter, Result, StateId};

use crate::Worklist;
use crate::inverse::{Inverse, Packed};
use crate::partition::{BlockId, Partition, Split};

/// The most states of a batch, and the most moves into them.
const BATCH_STATES: u32 = 256;
const BATCH_MOVES: usize = 1 << 11;

/// With fewer blocks waiting, each is taken alone.
const CROWD: usize = 32;

/// How many places ahead of its use a block is fetched.
const AHEAD: usize = 16;

/// Up to this many states, all is in the cache, and the schedule is the textbook's.
const CACHED_STATES: usize = 1 << 15;

/// A block is urgent if it has at most one state in this many.
const URGENT: usize = 64;

/// When a waiting block is taken. Any schedule gives the same result, within the same bound.
#[derive(Clone, Copy)]
pub(crate) struct Schedule {
    order: Worklist,
    /// The most splitters to take at once, from the front of a queue.
    pub(crate) batch: usize,
    /// A block of up to this many states goes to the front of the queue. Small splitters cut up the
    /// large blocks while those wait, so that fewer states are in a splitter twice.
    urgent: u32,
}

impl Schedule {
    /// One splitter at a time, strictly in `order`.
    pub(crate) fn textbook(order: Option<Worklist>) -> Self {
        Self { order: order.unwrap_or_default(), batch: 1, urgent: 0 }
    }

    /// The quickest schedule that keeps to `order`, if one is asked for.
    pub(crate) fn tuned(order: Option<Worklist>, states: usize, batch: usize) -> Self {
        let textbook = Self::textbook(order);
        match order {
            _ if states <= CACHED_STATES => textbook,
            // The next block of a stack is not known before this one has been used.
            Some(Worklist::Stack) => textbook,
            Some(Worklist::Queue) => Self { batch, ..textbook },
            None => Self { batch, urgent: (states / URGENT) as u32, ..textbook },
        }
    }
}

pub(crate) struct Waiting {
    /// It gets room for the `most` that can wait only if it needs it, as a ring touches all its memory.
    blocks: VecDeque<BlockId>,
    most: usize,
    is_waiting: Vec<u64>,
    schedule: Schedule,
    /// The members of the last batch, and the place in it of each member's block.
    members: Vec<StateId>,
    places: Vec<u8>,
}

/// One or more blocks that left the worklist together, as they were then.
pub(crate) struct Splitters<'a> {
    pub(crate) count: usize,
    pub(crate) members: &'a [StateId],
    /// If there are several: for each member, which of them it is in.
    pub(crate) places: &'a [u8],
    pub(crate) partition: &'a Partition,
}

impl Waiting {
    /// In a complete DFA, the preimage of one block is what the others leave, so the largest need
    /// not wait. In a partial DFA all must.
    pub(crate) fn initial(
        partition: &Partition,
        is_complete: bool,
        schedule: Schedule,
        meter: &mut Meter,
    ) -> Result<Self> {
        let n = partition.state_count();
        meter.charge(n * size_of::<BlockId>())?;
        let (blocks, is_waiting) =
            (VecDeque::with_capacity(n / 8), meter.filled(n.div_ceil(64), 0)?);
        let (members, places) = Default::default();
        let mut waiting = Self { blocks, most: n, is_waiting, schedule, members, places };
        let all = 0..partition.block_count() as BlockId;
        let spared = all.clone().max_by_key(|&block| partition.size(block)).filter(|_| is_complete);
        all.filter(|&block| Some(block) != spared).for_each(|block| waiting.push(block, false));
        Ok(waiting)
    }

    /// If the block was waiting, both halves must. If not, the smaller half splits all that both would.
    #[inline]
    pub(crate) fn add_half(&mut self, split: Split) {
        let half = if bits::has(&self.is_waiting, split.old) { split.new } else { split.smaller };
        self.push(half, half == split.smaller && split.smaller_size <= self.schedule.urgent);
    }

    pub(crate) fn blocks(&self) -> &VecDeque<BlockId> {
        &self.blocks
    }

    #[inline]
    fn push(&mut self, block: BlockId, is_urgent: bool) {
        bits::insert(&mut self.is_waiting, block);
        if self.blocks.len() == self.blocks.capacity() {
            self.blocks.reserve_exact(self.most - self.blocks.len());
        }
        if is_urgent { self.blocks.push_front(block) } else { self.blocks.push_back(block) }
    }

    #[inline]
    fn pop(&mut self) -> Option<BlockId> {
        let block = match self.schedule.order {
            Worklist::Queue => self.blocks.pop_front(),
            Worklist::Stack => self.blocks.pop_back(),
        }?;
        bits::remove(&mut self.is_waiting, block);
        Some(block)
    }

    /// Takes the next splitter, and if it is small, the small ones that follow it.
    #[inline]
    pub(crate) fn take<'a, P: Packed>(
        &'a mut self,
        partition: &'a mut Partition,
        inverse: &Inverse<P>,
    ) -> Option<Splitters<'a>> {
        if self.schedule.batch > 1 && self.blocks.len() >= CROWD {
            let count = self.list_batch(partition, inverse);
            if count > 1 {
                (0..count).for_each(|_| _ = self.pop());
                return Some(Splitters {
                    count,
                    members: &self.members,
                    places: &self.places,
                    partition,
                });
            }
        }
        let block = self.pop()?;
        partition.tidy(block);
        Some(Splitters { count: 1, members: partition.members(block), places: &[], partition })
    }

    /// Lists the members of as many blocks from the front as make a batch, and counts those blocks.
    fn list_batch<P: Packed>(&mut self, partition: &mut Partition, inverse: &Inverse<P>) -> usize {
        let (mut count, mut states) = (0, 0);
        for &block in self.blocks.iter().take(self.schedule.batch) {
            states += partition.size(block);
            if states > BATCH_STATES {
                break;
            }
            self.blocks.get(count + AHEAD).inspect(|&&later| partition.prefetch_block(later));
            partition.prefetch_list(block);
            count += 1;
        }
        self.blocks.range(..count).for_each(|&block| partition.prefetch_for_tidying(block));
        self.members.clear();
        self.places.clear();
        for (place, &block) in self.blocks.range(..count).enumerate() {
            partition.tidy(block);
            for &state in partition.members(block) {
                inverse.prefetch_bounds(state);
                self.members.push(state);
                self.places.push(place as u8);
            }
        }
        let mut moves = 0;
        let excess = self.members.iter().position(|&state| {
            moves += inverse.count_and_prefetch_moves(state);
            moves > BATCH_MOVES
        });
        if let Some(at) = excess {
            count = self.places[at].into();
            self.places.retain(|&place| usize::from(place) < count);
            self.members.truncate(self.places.len());
        }
        count
    }
}
