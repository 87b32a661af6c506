//! Numbering strings in the order of their first appearance.

use std::hash::BuildHasher;

use automata_core::internal::NONE;
use hashbrown::{DefaultHashBuilder, HashTable};

use super::plain_number;

/// The most numbers that are kept for each name.
const SPARSEST: usize = 4;

/// Distinct strings, numbered from 0, without an allocation for each.
#[derive(Default)]
pub(crate) struct Interner {
    text: String,
    ends: Vec<usize>,
    ids: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// Most files call their states `q0`, `q1`, …. For names that are the `stem` of the first and a number,
    /// this keeps the ids by number, which saves two cache misses. It is no larger than the names warrant.
    by_number: Vec<u32>,
    stem: String,
    /// The bytes that [`Self::growth`] has reported.
    reported: usize,
}

impl Interner {
    #[inline]
    pub(crate) fn id(&mut self, name: &str) -> u32 {
        if self.ends.is_empty() {
            self.stem = name.trim_end_matches(|c: char| c.is_ascii_digit()).into();
        }
        let number = name.strip_prefix(&*self.stem).and_then(plain_number).map(|n| n as usize);
        let Some(number) = number.filter(|&number| number < SPARSEST * self.len()) else {
            return self.look_up(name);
        };
        if number >= self.by_number.len() {
            self.by_number.resize(number + 1, NONE);
        }
        if self.by_number[number] == NONE {
            self.by_number[number] = self.look_up(name);
        }
        self.by_number[number]
    }

    fn look_up(&mut self, name: &str) -> u32 {
        let hash = self.hasher.hash_one(name);
        if let Some(&id) = self.ids.find(hash, |&id| self.get(id) == name) {
            return id;
        }
        let id = self.ends.len() as u32;
        self.text.push_str(name);
        self.ends.push(self.text.len());
        let mut ids = std::mem::take(&mut self.ids);
        ids.insert_unique(hash, id, |&id| self.hasher.hash_one(self.get(id)));
        self.ids = ids;
        id
    }

    #[inline]
    pub(crate) fn get(&self, id: u32) -> &str {
        let id = id as usize;
        &self.text[id.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[id]]
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as u32).map(|id| self.get(id))
    }

    /// The bytes taken since the last call, for the caller to charge.
    pub(crate) fn growth(&mut self) -> usize {
        let bytes = self.text.capacity()
            + 8 * self.ends.capacity()
            + self.ids.allocation_size()
            + 4 * self.by_number.capacity();
        bytes - std::mem::replace(&mut self.reported, bytes)
    }
}

#[test]
fn names_that_share_a_number_stay_apart() {
    let (mut interner, names) =
        (Interner::default(), ["q1", "q0", "q01", "1", "p1", "q", "q4000000000"]);
    for _ in 0..2 {
        assert_eq!(names.map(|name| interner.id(name)), [0, 1, 2, 3, 4, 5, 6]);
    }
    assert!(interner.growth() < 1000);
}
