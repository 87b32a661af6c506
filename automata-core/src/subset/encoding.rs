//! How subsets are stored: as bitsets, or as sorted ids where those are much shorter.

use crate::StateId;
use crate::machine::{Vectors, bits};

/// Subsets of an NFA of up to this many words are always bitsets.
const ALWAYS_BITS: usize = 8;

/// The encoding of the subsets of one NFA.
///
/// A subset of `words` words is a bitset. A shorter one is a sorted list of ids, of 16 bits where
/// that is enough and else of 32, padded with ones. The choice depends on the subset alone, so equal
/// sets have equal words.
#[derive(Clone, Copy, Debug)]
pub struct Encoding {
    pub(super) words: usize,
    ids_per_word: usize,
    /// A subset with fewer members is a list, which then is at most half as long as a bitset.
    pub(super) list_limit: usize,
}

impl Encoding {
    /// The encoding for an NFA of `states` states.
    pub fn new(states: usize) -> Self {
        let words = states.div_ceil(64).max(1);
        let ids_per_word = if states <= usize::from(u16::MAX) { 4 } else { 2 };
        let list_limit = if words > ALWAYS_BITS { words / 2 * ids_per_word } else { 0 };
        Self { words, ids_per_word, list_limit }
    }

    #[inline(always)]
    pub(super) fn is_list(self, set: &[u64]) -> bool {
        set.len() < self.words
    }

    /// The number of members, or a little more.
    #[inline(always)]
    pub fn size(self, set: &[u64]) -> usize {
        if self.is_list(set) { set.len() * self.ids_per_word } else { bits::count(set) }
    }

    /// Calls `visit` on each member, in order.
    #[inline(always)]
    pub fn for_each(self, set: &[u64], mut visit: impl FnMut(StateId)) {
        if !self.is_list(set) {
            bits::for_each(set, visit);
        } else if self.ids_per_word == 4 {
            let ids = bytemuck::cast_slice::<_, u16>(set).iter();
            ids.take_while(|&&id| id != u16::MAX).for_each(|&id| visit(id.into()));
        } else {
            let ids = bytemuck::cast_slice::<_, u32>(set).iter();
            ids.take_while(|&&id| id != u32::MAX).for_each(|&id| visit(id));
        }
    }

    /// The list of sorted `ids`, written in `buffer`, which is as long as a bitset.
    #[inline(always)]
    pub(super) fn pack<'b>(self, ids: &[StateId], buffer: &'b mut [u64]) -> &'b [u64] {
        let words =
            if self.ids_per_word == 4 { ids.len().div_ceil(4) } else { ids.len().div_ceil(2) };
        let list = &mut buffer[..words];
        if let Some(last) = list.last_mut() {
            *last = u64::MAX;
        }
        if self.ids_per_word == 4 {
            for (place, &id) in bytemuck::cast_slice_mut(list).iter_mut().zip(ids) {
                *place = id as u16;
            }
        } else {
            bytemuck::cast_slice_mut(list)[..ids.len()].copy_from_slice(ids);
        }
        list
    }

    /// The words of a bitset.
    pub fn words(self) -> usize {
        self.words
    }

    /// The set of sorted, distinct `ids`.
    pub fn of_ids(self, ids: &[StateId]) -> Vec<u64> {
        if ids.len() < self.list_limit {
            let mut list = vec![0; ids.len().div_ceil(self.ids_per_word)];
            self.pack(ids, &mut list);
            return list;
        }
        let mut bitset = vec![0; self.words];
        ids.iter().for_each(|&id| _ = bits::insert(&mut bitset, id));
        bitset
    }

    /// The set that a bitset holds.
    pub fn of_bitset(self, bitset: &[u64]) -> Vec<u64> {
        if bits::count(bitset) < self.list_limit {
            self.of_ids(&self.ids(bitset))
        } else {
            bitset.to_vec()
        }
    }

    /// The members, in order.
    pub fn ids(self, set: &[u64]) -> Vec<StateId> {
        let mut ids = Vec::with_capacity(self.size(set));
        self.for_each(set, |id| ids.push(id));
        ids
    }

    /// Calls `work` on the bitset of `set`. `blank` is an empty bitset, before and after.
    #[inline]
    pub fn with_bitset<R>(
        self,
        set: &[u64],
        blank: &mut [u64],
        work: impl FnOnce(&[u64]) -> R,
    ) -> R {
        if !self.is_list(set) {
            return work(set);
        }
        self.for_each(set, |id| _ = bits::insert(blank, id));
        let result = work(blank);
        self.for_each(set, |id| blank[id as usize / 64] = 0);
        result
    }

    /// Keeps the members of `set` that are in `bitset`, and says whether any was not.
    pub fn intersect(self, set: &mut Vec<u64>, bitset: &[u64]) -> bool {
        if self.is_list(set) {
            let (before, kept) = if self.ids_per_word == 4 {
                filter(set, u16::MAX, bitset)
            } else {
                filter(set, u32::MAX, bitset)
            };
            set.truncate(kept.div_ceil(self.ids_per_word));
            return kept < before;
        }
        let size = Vectors::best().run(
            #[inline(always)]
            || {
                let mut dropped = 0;
                for (word, allowed) in set.iter_mut().zip(bitset) {
                    dropped |= *word & !allowed;
                    *word &= allowed;
                }
                if dropped != 0 { Some(bits::count(set)) } else { None }
            },
        );
        if size.is_some_and(|size| size < self.list_limit) {
            let list = self.of_ids(&self.ids(set));
            set.clear();
            set.extend(list);
        }
        size.is_some()
    }
}

/// Moves the ids of `list` that are in `bitset` to its start, and counts the ids before and after.
fn filter<T: bytemuck::Pod + Eq + Into<u32>>(
    list: &mut [u64],
    padding: T,
    bitset: &[u64],
) -> (usize, usize) {
    let ids: &mut [T] = bytemuck::cast_slice_mut(list);
    let (before, mut kept) =
        (ids.iter().rposition(|&id| id != padding).map_or(0, |last| last + 1), 0);
    for at in 0..before {
        let id = ids[at];
        ids[kept] = id;
        kept += usize::from(bits::has(bitset, id.into()));
    }
    ids[kept..before].fill(padding);
    (before, kept)
}
