//! The moves into each state, and the preimages of a set of states.

use automata_core::internal::Moves;
use automata_core::{Meter, Result, StateId, SymbolId};
use automata_kernels::prefetch;

use crate::waiting::PEEK;

/// How many places ahead of its use something is fetched.
const AHEAD: usize = 16;

/// Moves copied at once. Copying a fixed number, and keeping as many as the state has, spares a
/// branch that could not be predicted.
const COPIED: usize = 8;

/// Moves gathered before they are sorted into preimages.
const GATHERED: usize = 1024;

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
    /// For each symbol, the preimage of the last splitter; `symbols` lists those that are not empty.
    preimages: Vec<Vec<StateId>>,
    symbols: Vec<SymbolId>,
    meter: Meter<'b>,
}

impl<'b, P: Packed> Inverse<'b, P> {
    /// A counting sort by target.
    pub(crate) fn of(forward: &Moves, mut meter: Meter<'b>) -> Result<Self> {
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
        let preimages = meter.filled(forward.width(), Vec::new())?;
        Ok(Self { bounds, moves, symbol_bits, gathered, preimages, symbols: Vec::new(), meter })
    }

    /// For each symbol that leads into `states`, the states that it leads there from.
    #[inline]
    pub(crate) fn preimages(
        &mut self,
        states: &[StateId],
    ) -> Result<impl Iterator<Item = &[StateId]> + use<'_, 'b, P>> {
        self.symbols.drain(..).for_each(|symbol| self.preimages[symbol as usize].clear());
        if states.len() > PEEK {
            states.iter().take(2 * AHEAD).for_each(|&state| self.prefetch_bounds(state));
            states.iter().take(AHEAD).for_each(|&state| self.prefetch_moves(state));
        }
        let mut count = 0;
        for (at, &state) in states.iter().enumerate() {
            if let Some(&later) = states.get(at + 2 * AHEAD) {
                self.prefetch_bounds(later);
                self.prefetch_moves(states[at + AHEAD]);
            }
            let (first, end) =
                (self.bounds[state as usize] as usize, self.bounds[state as usize + 1] as usize);
            let mut from = first;
            loop {
                self.gathered[count..][..COPIED].copy_from_slice(&self.moves[from..][..COPIED]);
                count += (end - from).min(COPIED);
                if count >= GATHERED {
                    self.sort_gathered(std::mem::take(&mut count))?;
                }
                from += COPIED;
                if from >= end {
                    break;
                }
            }
        }
        self.sort_gathered(count)?;
        Ok(self.symbols.iter().map(|&symbol| &self.preimages[symbol as usize][..]))
    }

    #[inline]
    fn sort_gathered(&mut self, count: usize) -> Result<()> {
        if let ([preimage], 1..) = (&mut self.preimages[..], count) {
            self.symbols.resize(1, 0);
            self.meter.reserve(preimage, count)?;
            preimage.extend(self.gathered[..count].iter().map(|&source| source.into() as StateId));
            return self.meter.tick(count);
        }
        for packed in self.gathered[..count].iter().map(|&packed| packed.into()) {
            let symbol: u64 = packed & ((1 << self.symbol_bits) - 1);
            let preimage = &mut self.preimages[symbol as usize];
            if preimage.is_empty() {
                self.symbols.push(symbol as SymbolId);
            }
            self.meter.push(preimage, (packed >> self.symbol_bits) as StateId)?;
        }
        self.meter.tick(1 + count)
    }

    /// The first sources of moves into `state`, with what follows them, and how many there are.
    #[inline]
    pub(crate) fn peek(&self, state: StateId) -> ([StateId; PEEK], usize) {
        let (first, end) =
            (self.bounds[state as usize] as usize, self.bounds[state as usize + 1] as usize);
        let moves: [P; PEEK] = self.moves[first..].first_chunk().copied().unwrap_or_default();
        (moves.map(|packed| (packed.into() >> self.symbol_bits) as StateId), end - first)
    }

    #[inline]
    pub(crate) fn prefetch_bounds(&self, state: StateId) {
        prefetch(&self.bounds, state as usize);
    }

    #[inline]
    pub(crate) fn prefetch_moves(&self, state: StateId) {
        let first = self.bounds[state as usize] as usize;
        prefetch(&self.moves, first);
        prefetch(&self.moves, first + COPIED - 1);
    }
}
