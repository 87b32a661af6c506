//! The moves into each state, and the preimages of a set of states.

use automata_core::machine::prefetch;
use automata_core::{Meter, Moves, Result, StateId};

use crate::partition::Partition;
use crate::waiting::Splitters;

/// How many places ahead of its use something is fetched.
const AHEAD: usize = 32;

/// Moves copied at once. Copying a fixed number, and keeping as many as the state has, spares a
/// branch that could not be predicted.
const COPIED: usize = 8;

/// Moves gathered before they are sorted into preimages.
const GATHERED: usize = 1024;

/// The most splitters of a batch, and the most preimages that they may have together.
const BATCH: usize = 128;
const BATCH_PREIMAGES: usize = 1 << 12;

/// How many splitters [`Inverse::preimages`] can take at once.
pub(crate) fn largest_batch(moves: &Moves) -> usize {
    (BATCH_PREIMAGES / moves.width().max(1)).clamp(1, BATCH)
}

/// A move's source and symbol in one integer, the symbol in the low bits.
pub(crate) trait Packed: Copy + Default + Into<u64> {
    fn from_bits(bits: u64) -> Self;

    fn holds(moves: &Moves) -> bool {
        (moves.states() as u64) << symbol_bits(moves) >> (8 * size_of::<Self>() - 1) <= 1
    }
}

impl Packed for u32 {
    fn from_bits(bits: u64) -> Self {
        bits as Self
    }
}

impl Packed for u64 {
    fn from_bits(bits: u64) -> Self {
        bits
    }
}

fn symbol_bits(moves: &Moves) -> u32 {
    moves.width().next_power_of_two().ilog2()
}

pub(crate) struct Inverse<'b, P> {
    /// The moves into `q` are `moves[bounds[q]..bounds[q + 1]]`.
    bounds: Vec<u32>,
    moves: Vec<P>,
    symbol_bits: u32,
    gathered: Vec<P>,
    /// In a batch, the splitter that each gathered move leads into.
    places: Vec<u8>,
    width: usize,
    /// The preimage of each of the last splitters under each symbol; `used` lists those that are not empty.
    preimages: Vec<Vec<StateId>>,
    used: Vec<u32>,
    /// The moves into all splitters so far.
    pub(crate) followed: u64,
    meter: Meter<'b>,
}

impl<'b, P: Packed> Inverse<'b, P> {
    /// A counting sort by target.
    pub(crate) fn of(forward: &Moves, batch: usize, mut meter: Meter<'b>) -> Result<Self> {
        let (targets, symbol_bits) = (forward.targets(), symbol_bits(forward));
        let mut bounds = meter.filled(forward.states() + 2, 0u32)?;
        for chunk in targets.chunks(1 << 16) {
            chunk.iter().for_each(|&target| bounds[target as usize + 2] += 1);
            meter.tick(chunk.len())?;
        }
        let mut sum = 0;
        for bound in &mut bounds {
            sum += *bound;
            *bound = sum;
        }
        let mut moves = meter.filled(targets.len() + COPIED, P::default())?;
        let mut at = 0;
        for source in 0..forward.states() as StateId {
            for (symbol, target) in forward.of(source) {
                if let Some(&later) = targets.get(at + 2 * AHEAD) {
                    prefetch(&bounds, later as usize + 1);
                    prefetch(&moves, bounds[targets[at + AHEAD] as usize + 1] as usize);
                }
                let free = &mut bounds[target as usize + 1];
                moves[*free as usize] =
                    P::from_bits(u64::from(source) << symbol_bits | u64::from(symbol));
                *free += 1;
                at += 1;
            }
            meter.tick(1 + forward.span(source).len())?;
        }
        let gathered = vec![P::default(); GATHERED.min(targets.len()) + 2 * COPIED];
        let (places, width) = (vec![0; gathered.len()], forward.width());
        let (preimages, used) = (meter.filled(batch * width, Vec::new())?, Vec::new());
        Ok(Self {
            bounds,
            moves,
            symbol_bits,
            gathered,
            places,
            width,
            preimages,
            used,
            followed: 0,
            meter,
        })
    }

    /// For each splitter and each symbol that leads into it, the states that it leads there from. Those
    /// of a batch lack the states that are known to be alone.
    #[inline]
    pub(crate) fn preimages(
        &mut self,
        splitters: Splitters,
    ) -> Result<impl Iterator<Item = &[StateId]> + use<'_, 'b, P>> {
        self.used.drain(..).for_each(|at| self.preimages[at as usize].clear());
        let Splitters { members, places, partition, .. } = splitters;
        if places.is_empty() {
            self.gather(members, |_| None, Self::sort_gathered)?;
        } else {
            self.gather(
                members,
                |at| Some(places[at]),
                |this, count| this.sort_batch(count, partition),
            )?;
        }
        Ok(self.used.iter().map(|&at| &self.preimages[at as usize][..]))
    }

    /// Gathers the moves into `states`, and has them sorted whenever there are enough.
    #[inline]
    fn gather(
        &mut self,
        states: &[StateId],
        place: impl Fn(usize) -> Option<u8>,
        sort: impl Fn(&mut Self, usize) -> Result<()>,
    ) -> Result<()> {
        let is_fetched = !states.is_empty() && place(0).is_some();
        if states.len() > COPIED && !is_fetched {
            states.iter().take(2 * AHEAD).for_each(|&state| self.prefetch_bounds(state));
            states.iter().take(AHEAD).for_each(|&state| self.prefetch_moves(state));
        }
        let mut count = 0;
        for (at, &state) in states.iter().enumerate() {
            if let Some(&later) = states.get(at + 2 * AHEAD).filter(|_| !is_fetched) {
                self.prefetch_bounds(later);
                self.prefetch_moves(states[at + AHEAD]);
            }
            let (first, end) =
                (self.bounds[state as usize] as usize, self.bounds[state as usize + 1] as usize);
            self.followed += (end - first) as u64;
            let mut from = first;
            loop {
                self.gathered[count..][..COPIED].copy_from_slice(&self.moves[from..][..COPIED]);
                if let Some(place) = place(at) {
                    self.places[count..][..COPIED].fill(place);
                }
                count += (end - from).min(COPIED);
                if count >= GATHERED {
                    sort(self, std::mem::take(&mut count))?;
                }
                from += COPIED;
                if from >= end {
                    break;
                }
            }
        }
        sort(self, count)
    }

    #[inline]
    fn sort_gathered(&mut self, count: usize) -> Result<()> {
        if let (1, 1..) = (self.width, count) {
            let preimage = &mut self.preimages[0];
            self.used.resize(1, 0);
            self.meter.reserve(preimage, count)?;
            preimage.extend(self.gathered[..count].iter().map(|&source| source.into() as StateId));
            return self.meter.tick(count);
        }
        self.distribute(count, std::iter::repeat(0))?;
        self.meter.tick(1 + count)
    }

    /// Also fetches what the splits will read, as each of them is too short to do so itself.
    fn sort_batch(&mut self, count: usize, partition: &Partition) -> Result<()> {
        let mut kept = 0;
        for at in 0..count {
            let packed = self.gathered[at];
            (self.gathered[kept], self.places[kept]) = (packed, self.places[at]);
            kept += usize::from(!partition.is_alone(self.source(packed)));
        }
        let places = std::mem::take(&mut self.places);
        self.gathered[..kept]
            .iter()
            .for_each(|&packed| partition.prefetch_block_of(self.source(packed)));
        self.distribute(kept, places.iter().copied())?;
        self.places = places;
        for &packed in &self.gathered[..kept] {
            partition.prefetch_block(partition.blocks()[self.source(packed) as usize]);
        }
        self.meter.tick(1 + count)
    }

    #[inline(always)]
    fn source(&self, packed: P) -> StateId {
        (packed.into() >> self.symbol_bits) as StateId
    }

    /// Adds the sources of `count` gathered moves to the preimages of the splitters at `places`.
    #[inline(always)]
    fn distribute(&mut self, count: usize, places: impl Iterator<Item = u8>) -> Result<()> {
        let (preimages, width, bits) = (&mut self.preimages[..], self.width, self.symbol_bits);
        for (&packed, place) in self.gathered[..count].iter().zip(places) {
            let packed: u64 = packed.into();
            let at = usize::from(place) * width + (packed & ((1 << bits) - 1)) as usize;
            let preimage = &mut preimages[at];
            if preimage.is_empty() {
                self.used.push(at as u32);
            }
            self.meter.push(preimage, (packed >> bits) as StateId)?;
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn prefetch_bounds(&self, state: StateId) {
        prefetch(&self.bounds, state as usize);
    }

    #[inline]
    pub(crate) fn count_and_prefetch_moves(&self, state: StateId) -> usize {
        self.prefetch_moves(state);
        (self.bounds[state as usize + 1] - self.bounds[state as usize]) as usize
    }

    #[inline]
    fn prefetch_moves(&self, state: StateId) {
        let first = self.bounds[state as usize] as usize;
        prefetch(&self.moves, first);
        prefetch(&self.moves, first + COPIED - 1);
    }
}
