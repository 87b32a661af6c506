//! Successors of 64 subsets at once, for dense subsets.
//!
//! The 64 bitsets are transposed, which gives a word per NFA state that says which subsets hold it.
//! One OR per NFA move then advances all of them, and a second transposition gives bitsets again.

use automata_kernels::bits;
use automata_kernels::transpose::{
    LANES, Tile, place, read_row, transpose_all, write_bit, write_row,
};

use super::stepper::{Shape, Successors};
use crate::graph::EPSILON;
use crate::reduce::closing_order;
use crate::{Meter, Result, StateId};

/// Subsets advanced together.
pub(super) const GROUP: usize = 64;

/// The NFA's moves as pairs of places.
pub(super) struct Sliced {
    by_symbol: Vec<Vec<(u32, u32)>>,
    /// In an order that closes a set in one pass.
    epsilon: Vec<(u32, u32)>,
}

/// Scratch space.
#[derive(Default)]
pub(super) struct Slices {
    current: Vec<Tile>,
    /// The tiles of each symbol in turn.
    next: Vec<Tile>,
    /// For each symbol, which of the subsets have a successor.
    present: Vec<u64>,
    bitset: Vec<u64>,
    ids: Vec<StateId>,
    list: Vec<u64>,
}

impl Sliced {
    /// About how many words one group reads or writes.
    pub(super) fn cost(shape: &Shape, epsilon_moves: usize) -> usize {
        let tile_words = shape.encoding.words.div_ceil(LANES) * LANES * GROUP;
        let per_symbol = tile_words + epsilon_moves;
        per_symbol
            .saturating_mul(shape.moves.width() + 1)
            .saturating_add(shape.moves.targets().len())
    }

    pub(super) fn new(shape: &Shape, meter: &mut Meter) -> Result<Self> {
        let mut by_symbol = meter.filled(shape.moves.width(), Vec::new())?;
        for source in 0..shape.moves.states() as StateId {
            for (symbol, target) in shape.moves.of(source).filter(|m| m.0 != EPSILON) {
                meter.push(&mut by_symbol[symbol as usize], (place(source), place(target)))?;
            }
            meter.tick(1 + shape.moves.span(source).len())?;
        }
        let mut epsilon =
            if shape.has_epsilon { closing_order(shape.moves, meter)? } else { vec![] };
        epsilon.iter_mut().for_each(|(from, to)| (*from, *to) = (place(*from), place(*to)));
        Ok(Self { by_symbol, epsilon })
    }

    /// Writes the row of each of `sets`, which are at most a [`GROUP`].
    pub(super) fn step<const W: usize>(
        &self,
        shape: &Shape,
        sets: &[&[u64]],
        slices: &mut Slices,
        out: &mut Successors<W>,
    ) -> Result<()> {
        self.advance(shape, sets, slices, &mut out.meter)?;
        shape.vectors.run(
            #[inline(always)]
            || {
                for subset in 0..sets.len() {
                    slices.write_row(shape, subset, out)?;
                }
                Ok(())
            },
        )
    }

    fn advance(
        &self,
        shape: &Shape,
        sets: &[&[u64]],
        slices: &mut Slices,
        meter: &mut Meter,
    ) -> Result<()> {
        let tiles = shape.encoding.words.div_ceil(LANES);
        if slices.current.is_empty() {
            slices.current = meter.filled(tiles, Tile::EMPTY)?;
            slices.next = meter.filled(tiles * self.by_symbol.len(), Tile::EMPTY)?;
            slices.bitset = meter.filled(tiles * LANES, 0)?;
            slices.ids = meter.filled(shape.encoding.list_limit + 4, 0)?;
            slices.list = meter.filled(shape.encoding.words, 0)?;
        }
        slices.load(shape, sets);
        slices.present.clear();
        let current = Tile::words(&mut slices.current);
        for (moves, tiles) in self.by_symbol.iter().zip(slices.next.chunks_mut(tiles)) {
            let next = Tile::words(tiles);
            next.fill(0);
            let mut present = 0;
            for &(source, target) in moves {
                next[target as usize] |= current[source as usize];
                present |= current[source as usize];
            }
            slices.present.push(present);
            meter.tick(moves.len() + next.len())?;
            if present != 0 {
                for &(source, target) in &self.epsilon {
                    next[target as usize] |= next[source as usize];
                }
                transpose_all(tiles, shape.vectors);
            }
        }
        Ok(())
    }
}

impl Slices {
    fn load(&mut self, shape: &Shape, sets: &[&[u64]]) {
        Tile::words(&mut self.current).fill(0);
        for (subset, set) in sets.iter().enumerate() {
            if shape.encoding.is_list(set) {
                shape.encoding.for_each(set, |state| write_bit(&mut self.current, subset, state));
            } else {
                write_row(&mut self.current, subset, set);
            }
        }
        transpose_all(&mut self.current, shape.vectors);
    }

    #[inline(always)]
    fn write_row<const W: usize>(
        &mut self,
        shape: &Shape,
        subset: usize,
        out: &mut Successors<W>,
    ) -> Result<()> {
        for (symbol, tiles) in self.next.chunks(self.current.len()).enumerate() {
            if self.present[symbol] >> subset & 1 == 0 {
                continue;
            }
            if W > 0 && !shape.has_epsilon {
                out.push(symbol as u32, tiles[0].row(subset))?;
                continue;
            }
            read_row(tiles, subset, &mut self.bitset);
            let bitset = &mut self.bitset[..shape.encoding.words];
            if shape.has_epsilon {
                bitset.iter_mut().zip(&shape.kept).for_each(|(word, kept)| *word &= kept);
                if bitset.iter().all(|&word| word == 0) {
                    continue;
                }
            }
            if shape.encoding.list_limit > 0 && bits::count(bitset) < shape.encoding.list_limit {
                let size = bits::list(bitset, &mut self.ids);
                out.push(symbol as u32, shape.encoding.pack(&self.ids[..size], &mut self.list))?;
            } else {
                out.push(symbol as u32, bitset)?;
            }
        }
        out.end_row()
    }
}
