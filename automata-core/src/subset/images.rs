//! The engine's kernels on their own, for algorithms that need successors of many sets.

use super::Members;
use super::encoding::Encoding;
use super::stepper::{Scratch, Stepper, Successors};
use crate::machine::Vectors;
use crate::{Meter, Nfa, Result, SymbolId};

/// Finds the successors of sets of states, which are in the NFA's [`Encoding`].
pub struct Images<'a> {
    stepper: Stepper<'a>,
    scratch: Scratch,
    out: Successors<'a, 0>,
}

impl<'a> Images<'a> {
    /// `nfa` has at least one state.
    pub fn new(nfa: &'a Nfa, mut meter: Meter<'a>) -> Result<Self> {
        let stepper = Stepper::new(nfa, Members::All, Vectors::best(), &mut meter)?;
        Ok(Self { scratch: stepper.scratch(&mut meter)?, stepper, out: Successors::new(1, meter) })
    }

    /// How the sets are stored.
    pub fn encoding(&self) -> Encoding {
        self.stepper.encoding()
    }

    /// The steps taken so far.
    pub fn work(&self) -> u64 {
        self.out.meter.work()
    }

    /// Finds the successors of `sets`, which is fastest for multiples of 64.
    pub fn find<'s>(
        &mut self,
        sets: impl ExactSizeIterator<Item = &'s [u64]> + Clone,
    ) -> Result<()> {
        self.out.clear();
        self.stepper.upgrade(&self.scratch, &mut self.out.meter)?;
        self.stepper.step(sets, &mut self.scratch, &mut self.out)
    }

    /// The non-empty successors of the set at `index` of the last [`Self::find`], with their symbols
    /// and hashes.
    pub fn of(&self, index: usize) -> impl Iterator<Item = (SymbolId, &[u64], u32)> {
        let (out, parcel) = (&self.out, &self.out.parcels[0]);
        let first = index.checked_sub(1).map_or(0, |before| out.ends[before] as usize);
        (first..out.ends[index] as usize)
            .map(|at| (out.symbols[at], parcel.sets.get(at), parcel.hashes[at]))
    }
}
