//! Numbering strings in the order of their first appearance.

use std::hash::BuildHasher;

use automata_core::machine::prefetch;
use automata_core::{NONE, StateNames};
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
    /// Most files call their states `q0`, `q1`, …. For names that are the `stem` and a number, this keeps
    /// the ids by number, which saves two cache misses. It is no larger than the names or the file warrant.
    by_number: Vec<u32>,
    /// What precedes the digits in the first name that ends in some.
    stem: Option<String>,
    /// Names with a number below this are in `by_number` alone, and are never hashed.
    dense_limit: usize,
    /// The bytes that [`Self::growth`] has reported.
    reported: usize,
}

impl Interner {
    /// An interner for the states of a file of `size` bytes.
    pub(crate) fn for_file(size: usize) -> Self {
        Self { dense_limit: size / 4, ..Self::default() }
    }

    #[inline]
    pub(crate) fn id(&mut self, name: &str) -> u32 {
        if self.stem.is_none() && name.ends_with(|c: char| c.is_ascii_digit()) {
            self.stem = Some(name.trim_end_matches(|c: char| c.is_ascii_digit()).into());
        }
        let digits = self.stem().and_then(|stem| name.strip_prefix(stem));
        match digits.and_then(plain_number) {
            Some(number) => self.numbered(number, || name),
            None => self.look_up(name),
        }
    }

    pub(crate) fn stem(&self) -> Option<&str> {
        self.stem.as_deref()
    }

    /// The id of `name`, which is the [stem](Self::stem) and then `number`.
    #[inline(always)]
    pub(crate) fn numbered<'n>(&mut self, number: u32, name: impl FnOnce() -> &'n str) -> u32 {
        match self.by_number.get(number as usize) {
            Some(&id) if id != NONE => id,
            _ => self.enter(number as usize, name()),
        }
    }

    #[inline]
    pub(crate) fn prefetch(&self, number: u32) {
        prefetch(&self.by_number, number as usize);
    }

    fn enter(&mut self, number: usize, name: &str) -> u32 {
        let is_dense = number < self.dense_limit;
        let id = if is_dense { self.append(name) } else { self.look_up(name) };
        if is_dense || number < SPARSEST * self.len() {
            if number >= self.by_number.len() {
                self.by_number.resize(number + 1, NONE);
            }
            self.by_number[number] = id;
        }
        id
    }

    /// Numbers `name` even if it is known. It cannot be looked up.
    pub(crate) fn append(&mut self, name: &str) -> u32 {
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.ends.len() as u32 - 1
    }

    fn look_up(&mut self, name: &str) -> u32 {
        let hash = self.hasher.hash_one(name);
        if let Some(&id) = self.ids.find(hash, |&id| self.get(id) == name) {
            return id;
        }
        let id = self.append(name);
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

    /// The strings, as the names of the states with their ids.
    pub(crate) fn into_names(self) -> StateNames {
        StateNames::Text { text: self.text, ends: self.ends }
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
    let names = ["p", "q9", "q1", "q0", "q01", "1", "p1", "q", "q40", "q4000000000"];
    for mut interner in [Interner::default(), Interner::for_file(20), Interner::for_file(200)] {
        for _ in 0..3 {
            assert_eq!(names.map(|name| interner.id(name)), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
        }
        assert!(interner.growth() < 1000);
    }
}
