//! Sets of states as trees that share their parts.
//!
//! A set is one state, or is cut in two at the highest bit in which its members differ. Each set is
//! stored once, so sets are equal when their numbers are, and one that differs from a known set in
//! d members costs at most d log n new nodes. No tree is deeper than a state has bits, which
//! bounds the recursion here.
//!
//! ```text
//! {0, 1, 9}     {0, 1, 12}
//!   /    \       /     \
//! {9}     {0, 1}       {12}
//! ```

use automata_core::machine::bits::mix;
use automata_core::{Meter, NONE, Result, StateId};

/// A set that is not empty. The set of a single state has that state's number.
pub(super) type Set = u32;

/// Unions remembered. Each overwrites the one that had its slot.
const UNIONS: usize = 1 << 14;

#[derive(Clone, Copy)]
struct Node {
    halves: [Set; 2],
    least: StateId,
    /// The number of low bits in which the members differ.
    height: u8,
    /// The number of members, as far as it fits.
    size: u16,
}

pub(super) struct Trees<'b> {
    nodes: Vec<Node>,
    /// An open-addressed table of the sets with halves.
    slots: Vec<([Set; 2], Set)>,
    singles: usize,
    unions: Vec<([Set; 2], Set)>,
    meter: Meter<'b>,
}

const FREE: ([Set; 2], Set) = ([NONE; 2], NONE);

#[inline(always)]
fn hash([a, b]: [Set; 2]) -> usize {
    mix(a.into(), b.into()) as usize
}

impl<'b> Trees<'b> {
    pub(super) fn new(states: usize, mut meter: Meter<'b>) -> Result<Self> {
        let mut nodes = meter.with_capacity(states)?;
        let single = |least| Node { halves: [NONE; 2], least, height: 0, size: 1 };
        nodes.extend((0..states as StateId).map(single));
        let unions = meter.filled((16 * states).next_power_of_two().min(UNIONS), FREE)?;
        Ok(Self { nodes, slots: vec![FREE; 16], singles: states, unions, meter })
    }

    /// The number of sets so far.
    #[inline]
    pub(super) fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The lesser members and the greater, unless `set` has only one.
    #[inline]
    pub(super) fn halves(&self, set: Set) -> Option<[Set; 2]> {
        (set as usize >= self.singles).then(|| self.nodes[set as usize].halves)
    }

    /// The number of members, up to 65,535.
    #[inline]
    pub(super) fn size(&self, set: Set) -> usize {
        self.nodes[set as usize].size.into()
    }

    /// Appends the members, in order.
    pub(super) fn list(&self, mut set: Set, members: &mut Vec<StateId>) {
        while let Some([low, high]) = self.halves(set) {
            self.list(low, members);
            set = high;
        }
        members.push(set);
    }

    pub(super) fn union(&mut self, a: Set, b: Set) -> Result<Set> {
        if a == b {
            return Ok(a);
        }
        let slot = hash([a, b]) & (self.unions.len() - 1);
        if self.unions[slot].0 == [a, b] {
            return Ok(self.unions[slot].1);
        }
        let (mut tall, mut short) = ((a, self.nodes[a as usize]), (b, self.nodes[b as usize]));
        if tall.1.height < short.1.height {
            (tall, short) = (short, tall);
        }
        let Node { mut halves, least, height, .. } = tall.1;
        if u64::from(least ^ short.1.least) >> height != 0 {
            halves = if least < short.1.least { [tall.0, short.0] } else { [short.0, tall.0] };
        } else if height == short.1.height {
            let [low, high] = short.1.halves;
            halves = [self.union(halves[0], low)?, self.union(halves[1], high)?];
        } else {
            let half = &mut halves[(short.1.least >> (height - 1) & 1) as usize];
            *half = self.union(*half, short.0)?;
        }
        let union = if halves == tall.1.halves { tall.0 } else { self.joined(halves)? };
        self.unions[slot] = ([a, b], union);
        Ok(union)
    }

    /// The set of sorted, distinct `members`, of which there is at least one.
    pub(super) fn of(&mut self, members: &[StateId]) -> Result<Set> {
        let (least, greatest) = (members[0], members[members.len() - 1]);
        let Some(bit) = (least ^ greatest).checked_ilog2() else { return Ok(least) };
        let (low, high) =
            members.split_at(members.partition_point(|member| member >> bit & 1 == 0));
        let halves = [self.of(low)?, self.of(high)?];
        self.joined(halves)
    }

    /// The set with these halves, whose members agree in all bits above one that tells the halves apart.
    #[inline]
    pub(super) fn joined(&mut self, halves: [Set; 2]) -> Result<Set> {
        self.meter.tick(8)?;
        let at = self.slot(halves);
        if self.slots[at].1 != NONE {
            return Ok(self.slots[at].1);
        }
        let ([low, high], set) = (halves.map(|half| self.nodes[half as usize]), self.nodes.len());
        let (height, size) =
            ((low.least ^ high.least).ilog2() as u8 + 1, low.size.saturating_add(high.size));
        self.meter.fit_ids(set + 1)?;
        self.meter.push(&mut self.nodes, Node { halves, least: low.least, height, size })?;
        self.slots[at] = (halves, set as Set);
        if 8 * (set - self.singles) > 5 * self.slots.len() {
            self.grow()?;
        }
        Ok(set as Set)
    }

    #[inline(always)]
    fn slot(&self, halves: [Set; 2]) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = hash(halves) & mask;
        while self.slots[at].0 != halves && self.slots[at].1 != NONE {
            at = (at + 1) & mask;
        }
        at
    }

    #[cold]
    fn grow(&mut self) -> Result<()> {
        let larger = self.meter.filled(2 * self.slots.len(), FREE)?;
        let old = std::mem::replace(&mut self.slots, larger);
        for &entry in old.iter().filter(|entry| entry.1 != NONE) {
            let at = self.slot(entry.0);
            self.slots[at] = entry;
            self.meter.tick(2)?;
        }
        self.meter.free(old);
        Ok(())
    }
}
