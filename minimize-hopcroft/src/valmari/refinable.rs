//! A refinable partition of the numbers below some bound: one array, with a stretch for each set.
//!
//! Marking a member swaps it to the front of its stretch, so a split only has to move a boundary and
//! tell the smaller half its new number.

use std::cmp::Reverse;

use automata_core::machine::{bits, prefetch};
use automata_core::{Meter, Result};

use super::batch::{AHEAD, Batch, FULL};

#[derive(Clone, Copy)]
struct Set {
    /// `members[start..end]` is the set, and `members[start..unmarked]` is marked.
    start: u32,
    unmarked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    set: u32,
    at: u32,
}

pub(super) struct Refinable {
    members: Vec<u32>,
    places: Vec<Place>,
    sets: Vec<Set>,
    /// The members that a split has left alone in their set. A bit each stays in the cache.
    alone: Vec<u64>,
    /// The sets that have a marked member.
    touched: Vec<u32>,
}

impl Refinable {
    /// A set for each value among `keys`, which are small enough to index an array. The largest set
    /// is the first.
    pub(super) fn by_key(
        keys: impl ExactSizeIterator<Item = u32> + Clone,
        meter: &mut Meter,
    ) -> Result<Self> {
        let n = keys.len();
        let mut ids = meter.filled(keys.clone().max().map_or(0, |key| key as usize + 1), 0u32)?;
        keys.clone().for_each(|key| ids[key as usize] += 1);
        let mut used: Vec<_> = ids.iter_mut().filter(|size| **size > 0).collect();
        used.sort_by_key(|size| Reverse(**size));
        let (mut sets, mut start) = (meter.with_capacity(n)?, 0);
        for id in used {
            let size = std::mem::replace(id, sets.len() as u32);
            sets.push(Set { start, unmarked: start, end: start });
            start += size;
        }
        let (mut members, mut places) = (meter.filled(n, 0)?, meter.with_capacity(n)?);
        places.extend(keys.zip(0..).map(|(key, member)| {
            let set = ids[key as usize];
            let at = sets[set as usize].end;
            (members[at as usize], sets[set as usize].end) = (member, at + 1);
            Place { set, at }
        }));
        meter.free(ids);
        meter.tick(n)?;
        let alone = meter.filled(n.div_ceil(64), 0)?;
        Ok(Self { members, places, sets, alone, touched: Vec::new() })
    }

    #[inline]
    pub(super) fn count(&self) -> u32 {
        self.sets.len() as u32
    }

    /// Whether every member is alone in its set.
    #[inline]
    pub(super) fn is_discrete(&self) -> bool {
        self.sets.len() == self.members.len()
    }

    /// Whether `member` is known to be alone in its set.
    #[inline]
    pub(super) fn is_alone(&self, member: u32) -> bool {
        bits::has(&self.alone, member)
    }

    /// Fills `batch` with the sets from `next` on, moves that past them, and says whether there were any.
    #[inline]
    pub(super) fn take(
        &self,
        next: &mut u32,
        batch: &mut Batch,
        meter: &mut Meter,
    ) -> Result<bool> {
        batch.clear();
        while batch.members.len() < FULL
            && let Some(&Set { start, end, .. }) = self.sets.get(*next as usize)
        {
            if let Some(later) = self.sets.get(*next as usize + AHEAD) {
                prefetch(&self.members, later.start as usize);
            }
            meter.reserve(&mut batch.members, (end - start) as usize)?;
            match self.members[start as usize..end as usize] {
                [member] => batch.members.push(member),
                ref members => batch.members.extend_from_slice(members),
            }
            batch.end_set();
            *next += 1;
        }
        Ok(!batch.members.is_empty())
    }

    /// For each of the `marked` sets in turn, splits each set that has members both in and outside of it.
    #[inline]
    pub(super) fn split_by(&mut self, marked: &Batch, meter: &mut Meter) -> Result<()> {
        meter.reserve(&mut self.touched, marked.members.len())?;
        for splitter in marked.sets() {
            for at in splitter {
                prefetch(&self.places, marked.ahead(at, 2 * AHEAD));
                let place = self.places[marked.ahead(at, AHEAD)];
                prefetch(&self.sets, place.set as usize);
                prefetch(&self.members, place.at as usize);
                self.mark(marked.members[at]);
            }
            while let Some(set) = self.touched.pop() {
                self.split(set);
            }
        }
        Ok(())
    }

    #[inline]
    fn mark(&mut self, member: u32) {
        let Place { set: id, at } = self.places[member as usize];
        let set = &mut self.sets[id as usize];
        let front = set.unmarked;
        set.unmarked += 1;
        if front == set.start {
            self.touched.push(id);
        }
        let other = std::mem::replace(&mut self.members[front as usize], member);
        self.members[at as usize] = other;
        self.places[other as usize].at = at;
        self.places[member as usize].at = front;
    }

    /// Makes a new set of the marked members or the unmarked ones, whichever are fewer.
    #[inline]
    fn split(&mut self, id: u32) {
        let Set { start, unmarked, end } = self.sets[id as usize];
        let (front, back) = (start..unmarked, unmarked..end);
        let (smaller, larger) =
            if front.len() <= back.len() { (front, back) } else { (back, front) };
        self.sets[id as usize] =
            Set { start: larger.start, unmarked: larger.start, end: larger.end };
        if smaller.is_empty() {
            return;
        }
        let new = self.count();
        self.sets.push(Set { start: smaller.start, unmarked: smaller.start, end: smaller.end });
        for &member in &self.members[smaller.start as usize..smaller.end as usize] {
            self.places[member as usize].set = new;
        }
        for half in [smaller, larger].into_iter().filter(|half| half.len() == 1) {
            bits::insert(&mut self.alone, self.members[half.start as usize]);
        }
    }

    /// The set of each member.
    pub(super) fn into_sets(mut self) -> Vec<u32> {
        self.members.iter_mut().zip(&self.places).for_each(|(set, place)| *set = place.set);
        self.members
    }
}
