//! An arena of sets.

use crate::machine::prefetch;

use crate::{Meter, Result};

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
