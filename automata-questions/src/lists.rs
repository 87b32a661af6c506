//! A number for each distinct list of numbers.

use automata_core::machine::bits;
use automata_core::{Interner, Meter, NONE, Result};

pub(crate) type ListId = u32;

/// Two items lie in each word, and a list of odd length ends in [`NONE`].
pub(crate) struct Lists {
    interner: Interner<0>,
    words: Vec<u64>,
}

impl Lists {
    pub(crate) const EMPTY: ListId = 0;

    pub(crate) fn new(meter: &mut Meter) -> Result<Self> {
        let mut lists = Self { interner: Interner::default(), words: Vec::new() };
        lists.id(&[], meter)?;
        Ok(lists)
    }

    pub(crate) fn id(&mut self, list: &[u32], meter: &mut Meter) -> Result<ListId> {
        meter.tick(8 + list.len())?;
        self.words.clear();
        self.words.resize(list.len().div_ceil(2), u64::MAX);
        bytemuck::cast_slice_mut(&mut self.words)[..list.len()].copy_from_slice(list);
        self.interner.intern(&self.words, bits::hash(&self.words), meter)
    }

    #[inline]
    pub(crate) fn get(&self, id: ListId) -> &[u32] {
        let list: &[u32] = bytemuck::cast_slice(self.interner.sets().get(id as usize));
        list.strip_suffix(&[NONE]).unwrap_or(list)
    }
}
