//! Sets in an arena, and a number for each distinct one.

use crate::machine::prefetch;
use crate::{Meter, Result};

/// How many lookups ahead a slot is fetched. The set that it points to is fetched half as far.
const AHEAD: usize = 32;

/// Fewer slots than this stay in the cache without prefetching.
const CACHED_SLOTS: usize = 1 << 12;

/// Slices of words, end to end. Each has `W` words, or any number if `W` is 0.
#[derive(Debug, Default)]
pub struct Sets<const W: usize> {
    words: Vec<u64>,
    /// Where each slice ends, if `W` is 0.
    ends: Vec<usize>,
}

impl<const W: usize> Sets<W> {
    /// The number of slices.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.words.len().checked_div(W).unwrap_or(self.ends.len())
    }

    /// Whether there is no slice.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The words of all slices.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline(always)]
    fn start(&self, index: usize) -> usize {
        if W > 0 { index * W } else { index.checked_sub(1).map_or(0, |before| self.ends[before]) }
    }

    /// The slice at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> &[u64] {
        let start = self.start(index);
        if W > 0 { &self.words[start..][..W] } else { &self.words[start..self.ends[index]] }
    }

    /// Starts to load the slice at `index`.
    #[inline(always)]
    pub fn prefetch(&self, index: usize) {
        let start = self.start(index);
        prefetch(&self.words, start);
        if W == 0 || W > 2 {
            prefetch(&self.words, start + if W == 0 { 8 } else { W - 1 });
        }
    }

    /// Appends `set`.
    #[inline(always)]
    pub fn push(&mut self, set: &[u64], meter: &mut Meter) -> Result<()> {
        let set = if W > 0 { &set[..W] } else { set };
        meter.reserve(&mut self.words, set.len())?;
        self.words.extend_from_slice(set);
        if W == 0 {
            meter.push(&mut self.ends, self.words.len())?;
        }
        Ok(())
    }

    /// Removes all slices, and keeps the memory.
    pub fn clear(&mut self) {
        self.words.clear();
        self.ends.clear();
    }
}

/// Distinct sets in one arena, numbered in order of arrival, behind an open-addressed hash table.
#[derive(Debug, Default)]
pub struct Interner<const W: usize> {
    sets: Sets<W>,
    /// 0 if free; else a set's hash in the high half, and its number plus 1 in the low half. Sets
    /// lie in order of hash, so the slots grow in one sequential pass that reads no set.
    slots: Vec<u64>,
}

impl<const W: usize> Interner<W> {
    /// The sets, by number.
    #[inline(always)]
    pub fn sets(&self) -> &Sets<W> {
        &self.sets
    }

    /// Forgets every set, and keeps the memory.
    pub fn clear(&mut self) {
        if !self.sets.is_empty() {
            self.sets.clear();
            self.slots.fill(0);
        }
    }

    /// The number of `set`, which is added if it is new.
    #[inline(always)]
    pub fn intern(&mut self, set: &[u64], hash: u32, meter: &mut Meter) -> Result<u32> {
        self.make_room(self.sets.len() + 1, meter)?;
        self.find_or_add(set, hash, meter)
    }

    /// Numbers a new set, which the caller will find again without the hash table.
    #[inline(always)]
    pub(super) fn add_unlisted(&mut self, set: &[u64], meter: &mut Meter) -> Result<u32> {
        self.sets.push(set, meter).map(|()| self.sets.len() as u32 - 1)
    }

    /// Interns each of `batch` in order, and appends its number to `numbers`.
    #[inline(always)]
    pub(super) fn intern_all(
        &mut self,
        batch: &Sets<W>,
        hashes: &[u32],
        numbers: &mut Vec<u32>,
        meter: &mut Meter,
    ) -> Result<()> {
        self.make_room(self.sets.len() + hashes.len(), meter)?;
        meter.reserve(numbers, hashes.len())?;
        let is_large = self.slots.len() > CACHED_SLOTS;
        for (at, &hash) in hashes.iter().enumerate() {
            if is_large && let Some(&later) = hashes.get(at + AHEAD) {
                self.prefetch(later, hashes[at + AHEAD / 2]);
            }
            numbers.push(self.find_or_add(batch.get(at), hash, meter)?);
        }
        meter.tick(batch.words().len())
    }

    #[inline(always)]
    fn home(&self, hash: u32) -> usize {
        ((u128::from(hash) * self.slots.len() as u128) >> 32) as usize
    }

    /// Starts to load the slot of the hash `far`, and the set of `near`, whose slot was loaded earlier.
    #[inline(always)]
    pub fn prefetch(&self, far: u32, near: u32) {
        prefetch(&self.slots, self.home(far));
        prefetch(&self.slots, self.home(far) + 1);
        let (hash, home) = (near, self.home(near));
        let Some(&[first, second]) = self.slots.get(home..home + 2) else { return };
        let slot = if (first >> 32) as u32 == hash { first } else { second };
        let number = if (slot >> 32) as u32 == hash { (slot as u32).saturating_sub(1) } else { 0 };
        self.sets.prefetch(number as usize);
    }

    #[inline(always)]
    fn find_or_add(&mut self, set: &[u64], hash: u32, meter: &mut Meter) -> Result<u32> {
        let mut at = self.home(hash);
        loop {
            let slot = self.slots[at];
            if slot == 0 {
                let number = self.sets.len() as u32;
                self.sets.push(set, meter)?;
                self.slots[at] = u64::from(hash) << 32 | u64::from(number + 1);
                return Ok(number);
            }
            if (slot >> 32) as u32 == hash && same(self.sets.get(slot as u32 as usize - 1), set) {
                return Ok(slot as u32 - 1);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    /// Adds slots, if it must, to hold `needed` sets.
    #[inline(always)]
    pub(super) fn make_room(&mut self, needed: usize, meter: &mut Meter) -> Result<()> {
        if needed * 8 < self.slots.len() * 5 { Ok(()) } else { self.grow(needed, meter) }
    }

    #[cold]
    fn grow(&mut self, needed: usize, meter: &mut Meter) -> Result<()> {
        meter.fit_ids(needed)?;
        let size = (needed * 2).next_power_of_two().max(16);
        let mut old = std::mem::replace(&mut self.slots, meter.filled(size, 0)?);
        for chunk in old.chunks_mut(1024) {
            // Free slots are squeezed out first, as a branch on them could not be predicted.
            let mut used = 0;
            for at in 0..chunk.len() {
                chunk[used] = chunk[at];
                used += usize::from(chunk[at] != 0);
            }
            for &slot in &chunk[..used] {
                let mut at = self.home((slot >> 32) as u32);
                while self.slots[at] != 0 {
                    at = (at + 1) & (size - 1);
                }
                self.slots[at] = slot;
            }
            meter.tick(chunk.len())?;
        }
        meter.free(old);
        Ok(())
    }
}

/// `a == b`, without a call or an early exit: sets with one hash are nearly always equal.
#[inline(always)]
pub(super) fn same(a: &[u64], b: &[u64]) -> bool {
    a.len() == b.len() && a.iter().zip(b).fold(0, |differ, (a, b)| differ | a ^ b) == 0
}
