//! A partition of the states that can be refined in time linear in the states that split it.
//!
//! The states that leave a block are written to a new list, and stay in the old one as *strays*
//! until that is next read. So a split writes sequentially, and no state needs to know its place.

use automata_core::machine::{bits, prefetch};
use automata_core::{Meter, NONE, Result, StateId};

pub(crate) type BlockId = u32;

/// How many places ahead of its use something is fetched.
const AHEAD: usize = 24;

#[derive(Clone, Copy)]
struct Block {
    /// `lists[start..end]` holds the block's `size` members, and its strays.
    start: u32,
    end: u32,
    size: u32,
    /// 0, except during a split: first a count of marked members, then the block that they go to.
    marks: u32,
}

pub(crate) struct Partition {
    block_of: Vec<BlockId>,
    blocks: Vec<Block>,
    /// The lists of the blocks in order, up to `free`. There is room for each state twice.
    lists: Vec<StateId>,
    free: usize,
    /// States that are known to be alone in their block. A bit each stays in the cache.
    alone: Vec<u64>,
    /// Scratch space of a split: the marked states with their blocks, and those blocks once each.
    marked: Vec<(StateId, BlockId)>,
    touched: Vec<BlockId>,
}

/// The halves of a block that was split.
pub(crate) struct Split {
    pub(crate) old: BlockId,
    pub(crate) new: BlockId,
    pub(crate) smaller: BlockId,
    pub(crate) smaller_size: u32,
}

impl Partition {
    /// A block for each value of `key`, which is small enough to index an array.
    pub(crate) fn by_key(
        n: usize,
        key: impl Fn(StateId) -> u32,
        meter: &mut Meter,
    ) -> Result<Self> {
        meter.fit_ids(2 * n)?;
        let keys = (0..n as StateId).map(&key).max().map_or(0, |largest| largest as usize + 1);
        let mut ids = meter.filled(keys, 0u32)?;
        (0..n as StateId).for_each(|state| ids[key(state) as usize] += 1);
        let (mut blocks, mut start) = (meter.with_capacity(n)?, 0);
        for id in ids.iter_mut().filter(|size| **size > 0) {
            let size = std::mem::replace(id, blocks.len() as BlockId);
            blocks.push(Block { start, end: start, size, marks: 0 });
            start += size;
        }
        let (mut lists, mut block_of) = (meter.filled(2 * n, 0)?, meter.with_capacity(n)?);
        block_of.extend((0..n as StateId).map(|state| {
            let id = ids[key(state) as usize];
            let end = &mut blocks[id as usize].end;
            lists[*end as usize] = state;
            *end += 1;
            id
        }));
        meter.free(ids);
        let alone = meter.filled(n.div_ceil(64), 0)?;
        Ok(Self {
            block_of,
            blocks,
            lists,
            free: n,
            alone,
            marked: Vec::new(),
            touched: Vec::new(),
        })
    }

    pub(crate) fn state_count(&self) -> usize {
        self.block_of.len()
    }

    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// Whether every state is alone in its block.
    #[inline]
    pub(crate) fn is_discrete(&self) -> bool {
        self.block_count() == self.state_count()
    }

    #[inline]
    pub(crate) fn size(&self, block: BlockId) -> u32 {
        self.blocks[block as usize].size
    }

    /// Drops the strays of a block.
    #[inline]
    pub(crate) fn tidy(&mut self, id: BlockId) {
        let Block { start, end, size, .. } = self.blocks[id as usize];
        if end - start > size {
            self.move_list(id, start as usize);
        }
    }

    /// The members of a block that is [tidy](Self::tidy).
    #[inline]
    pub(crate) fn members(&self, id: BlockId) -> &[StateId] {
        let Block { start, end, size, .. } = self.blocks[id as usize];
        debug_assert_eq!(end - start, size);
        &self.lists[start as usize..end as usize]
    }

    /// Whether `state` is known to be alone in its block, so that no split concerns it.
    #[inline]
    pub(crate) fn is_alone(&self, state: StateId) -> bool {
        bits::has(&self.alone, state)
    }

    /// Moves the list of a block down to `to`, without its strays.
    #[inline]
    fn move_list(&mut self, id: BlockId, to: usize) {
        let block = &mut self.blocks[id as usize];
        let (has_strays, mut end) = (block.end - block.start > block.size, to);
        for at in block.start as usize..block.end as usize {
            let state = self.lists[at];
            if let Some(&later) = self.lists.get(at + AHEAD).filter(|_| has_strays) {
                prefetch(&self.block_of, later as usize);
            }
            self.lists[end] = state;
            end += usize::from(!has_strays || self.block_of[state as usize] == id);
        }
        (block.start, block.end) = (to as u32, end as u32);
    }

    /// Splits each block that has states both in and outside of `states`, which are distinct.
    #[inline]
    pub(crate) fn split_by(
        &mut self,
        states: &[StateId],
        meter: &mut Meter,
        mut on_split: impl FnMut(Split),
    ) -> Result<()> {
        meter.tick(states.len())?;
        if let [state] = *states {
            self.split_off(state).into_iter().for_each(on_split);
            return Ok(());
        }
        let marked = self.mark(states, meter)?;
        if marked == 0 {
            return Ok(());
        }
        if self.free + marked > self.lists.len() {
            self.drop_strays();
        }
        let (touched, before) = (self.count_marks(marked), self.blocks.len());
        for &old in &self.touched[..touched] {
            let new = self.blocks.len() as BlockId;
            let block = &mut self.blocks[old as usize];
            let (leaving, staying) = (block.marks, block.size - block.marks);
            if staying == 0 {
                block.marks = NONE;
                continue;
            }
            (block.size, block.marks) = (staying, new);
            let start = self.free as u32;
            self.blocks.push(Block { start, end: start, size: leaving, marks: 0 });
            self.free += leaving as usize;
            on_split(Split {
                old,
                new,
                smaller: if leaving <= staying { new } else { old },
                smaller_size: leaving.min(staying),
            });
        }
        if self.blocks.len() > before || touched * 2 > marked {
            self.move_marked(marked);
        }
        self.touched[..touched].iter().for_each(|&id| self.blocks[id as usize].marks = 0);
        Ok(())
    }

    /// Gives `state` a block of its own, unless it has one. One state needs no marks.
    #[inline]
    fn split_off(&mut self, state: StateId) -> Option<Split> {
        if !bits::insert(&mut self.alone, state) {
            return None;
        }
        let (old, new) = (self.block_of[state as usize], self.blocks.len() as BlockId);
        if self.size(old) == 1 {
            return None;
        }
        if self.free == self.lists.len() {
            self.drop_strays();
        }
        let start = self.free as u32;
        self.blocks[old as usize].size -= 1;
        self.blocks.push(Block { start, end: start + 1, size: 1, marks: 0 });
        (self.block_of[state as usize], self.lists[self.free]) = (new, state);
        self.free += 1;
        Some(Split { old, new, smaller: new, smaller_size: 1 })
    }

    /// Marks those of `states` that are not known to be alone, and counts them.
    #[inline]
    fn mark(&mut self, states: &[StateId], meter: &mut Meter) -> Result<usize> {
        if self.marked.len() < states.len() {
            let more = states.len() - self.marked.len();
            meter.reserve(&mut self.marked, more)?;
            meter.reserve(&mut self.touched, more)?;
            self.marked.resize(states.len(), (0, 0));
            self.touched.resize(states.len(), 0);
        }
        let mut count = 0;
        for &state in states {
            self.marked[count].0 = state;
            count += usize::from(!self.is_alone(state));
        }
        let marked = &mut self.marked[..count];
        marked
            .iter()
            .take(2 * AHEAD)
            .for_each(|&(state, _)| prefetch(&self.block_of, state as usize));
        for at in 0..count {
            if let Some(&(later, _)) = marked.get(at + 2 * AHEAD) {
                prefetch(&self.block_of, later as usize);
            }
            marked[at].1 = self.block_of[marked[at].0 as usize];
            if at < AHEAD {
                prefetch(&self.blocks, marked[at].1 as usize);
            }
        }
        Ok(count)
    }

    /// Counts the marks of each block, and how many blocks have any.
    #[inline]
    fn count_marks(&mut self, marked: usize) -> usize {
        let (marked, mut touched) = (&self.marked[..marked], 0);
        for (at, &(_, id)) in marked.iter().enumerate() {
            if let Some(&(_, later)) = marked.get(at + AHEAD) {
                prefetch(&self.blocks, later as usize);
            }
            let marks = &mut self.blocks[id as usize].marks;
            self.touched[touched] = id;
            touched += usize::from(*marks == 0);
            *marks += 1;
        }
        touched
    }

    /// Takes each marked state to the block that its old one names, and notes those that are alone.
    #[inline]
    fn move_marked(&mut self, marked: usize) {
        let marked = &self.marked[..marked];
        for (at, &(state, old)) in marked.iter().enumerate() {
            if let Some(&(state, block)) = marked.get(at + AHEAD) {
                prefetch(&self.block_of, state as usize);
                prefetch(&self.blocks, block as usize);
            }
            let Block { marks: new, mut size, .. } = self.blocks[old as usize];
            if let Some(block) = self.blocks.get_mut(new as usize) {
                self.block_of[state as usize] = new;
                self.lists[block.end as usize] = state;
                block.end += 1;
                size = block.size;
            }
            self.alone[state as usize / 64] |= u64::from(size == 1) << (state % 64);
        }
    }

    /// Leaves room for every state once more. The splits that used the room have paid for it.
    #[cold]
    fn drop_strays(&mut self) {
        self.free = 0;
        if self.block_count() <= self.state_count() / 8 {
            return self.write_lists();
        }
        for id in 0..self.blocks.len() as BlockId {
            self.move_list(id, self.free);
            self.free += self.size(id) as usize;
        }
    }

    /// Writes all lists anew, each in order. While blocks are few, this misses the cache less often
    /// than looking for strays.
    fn write_lists(&mut self) {
        for block in &mut self.blocks {
            (block.start, block.end) = (self.free as u32, self.free as u32);
            self.free += block.size as usize;
        }
        for (state, &id) in (0..).zip(&self.block_of) {
            let end = &mut self.blocks[id as usize].end;
            self.lists[*end as usize] = state;
            *end += 1;
        }
    }

    /// The block of each state.
    pub(crate) fn blocks(&self) -> &[BlockId] {
        &self.block_of
    }

    pub(crate) fn into_blocks(self) -> Vec<BlockId> {
        self.block_of
    }

    #[inline]
    pub(crate) fn prefetch_for_tidying(&self, id: BlockId) {
        let Block { start, end, size, .. } = self.blocks[id as usize];
        if end - start > size {
            let list = &self.lists[start as usize..end as usize];
            list.iter().take(AHEAD).for_each(|&state| self.prefetch_block_of(state));
        }
    }

    #[inline]
    pub(crate) fn prefetch_block(&self, id: BlockId) {
        prefetch(&self.blocks, id as usize);
    }

    #[inline]
    pub(crate) fn prefetch_list(&self, id: BlockId) {
        prefetch(&self.lists, self.blocks[id as usize].start as usize);
    }

    #[inline]
    pub(crate) fn prefetch_block_of(&self, state: StateId) {
        prefetch(&self.block_of, state as usize);
    }
}
