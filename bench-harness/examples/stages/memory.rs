//! The machine's limit: what a read at a random place in an array costs.

use std::hint::black_box;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

/// An array of 32-bit indices that form one random cycle.
pub(crate) struct Cycle(Vec<u32>);

impl Cycle {
    /// How many reads a measurement makes.
    pub(crate) const READS: usize = 1 << 21;

    pub(crate) fn new(len: usize) -> Self {
        let (mut order, mut next) = (Vec::from_iter(0..len as u32), vec![0; len]);
        // The last place of the order leads back to 0.
        order[1..].shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(0));
        order.windows(2).for_each(|pair| next[pair[0] as usize] = pair[1]);
        Self(next)
    }

    pub(crate) fn megabytes(&self) -> f64 {
        size_of_val(&self.0[..]) as f64 / 1e6
    }

    /// Each read gives the place of the next, so none can overlap.
    pub(crate) fn dependent_reads(&self) -> u32 {
        let next = black_box(&self.0[..]);
        (0..Self::READS).fold(0, |at, _| next[at as usize])
    }

    /// The places are known beforehand, so the processor overlaps as many reads as it can.
    pub(crate) fn independent_reads(&self) -> u32 {
        let next = black_box(&self.0[..]);
        let places = next.iter().cycle().take(Self::READS);
        places.fold(0, |sum, &at| sum.wrapping_add(next[at as usize]))
    }
}
