//! Successors of 64 subsets at once, for dense subsets.
//!
//! The 64 bitsets are transposed, which gives a word per NFA state that says which subsets hold it.
//! One OR per NFA move then advances all of them, and a second transposition gives bitsets again.
//!
//! A tile is eight words wide, and a subset of a few hundred states would leave much of it empty.
//! Then the successors on eight symbols lie *abreast*: a tile holds one word of each. Subsets of five
//! words take five tiles for eight symbols, and an epsilon move is followed for all eight at once.

use super::stepper::{Shape, Successors};
use crate::graph::EPSILON;
use crate::machine::bits;
use crate::machine::transpose::{
    LANES, Tile, place, read_row, transpose_all, write_bit, write_row,
};
use crate::reduce::closing_order;
use crate::{Meter, Result, StateId};

/// Subsets advanced together.
pub(super) const GROUP: usize = 64;

/// The NFA's moves as pairs of places.
pub(super) struct Sliced {
    by_symbol: Vec<Vec<(u32, u32)>>,
    /// In an order that closes a set in one pass.
    epsilon: Vec<(u32, u32)>,
    layout: Layout,
}

/// Where the successors lie: in *panels* of `tiles` tiles, each for `symbols` symbols.
#[derive(Clone, Copy)]
struct Layout {
    symbols: usize,
    tiles: usize,
}

impl Layout {
    /// The one with fewer tiles in all.
    fn of(shape: &Shape) -> Self {
        let words = shape.encoding.words;
        let alone = Self { symbols: 1, tiles: words.div_ceil(LANES) };
        let abreast = Self { symbols: LANES, tiles: words };
        let tiles = |layout: Self| layout.panels(shape) * layout.tiles;
        if words <= LANES && tiles(abreast) <= tiles(alone) { abreast } else { alone }
    }

    fn panels(self, shape: &Shape) -> usize {
        shape.moves.width().div_ceil(self.symbols)
    }

    fn is_abreast(self) -> bool {
        self.symbols > 1
    }

    /// The word of `state` in a transposed panel, for its first symbol. The others follow.
    fn place(self, state: StateId) -> u32 {
        if self.is_abreast() { state * LANES as u32 } else { place(state) }
    }
}

/// Scratch space.
#[derive(Default)]
pub(super) struct Slices {
    current: Vec<Tile>,
    /// The tiles of each panel in turn.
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
        let layout = Layout::of(shape);
        let per_panel = layout.tiles * LANES * GROUP + epsilon_moves;
        let loading = shape.encoding.words.div_ceil(LANES) * LANES * GROUP + epsilon_moves;
        per_panel
            .saturating_mul(layout.panels(shape))
            .saturating_add(loading + shape.moves.targets().len())
    }

    pub(super) fn new(shape: &Shape, meter: &mut Meter) -> Result<Self> {
        let layout = Layout::of(shape);
        let mut by_symbol = meter.filled(shape.moves.width(), Vec::new())?;
        for source in 0..shape.moves.states() as StateId {
            for (symbol, target) in shape.moves.of(source).filter(|m| m.0 != EPSILON) {
                let target = layout.place(target) + symbol % layout.symbols as u32;
                meter.push(&mut by_symbol[symbol as usize], (place(source), target))?;
            }
            meter.tick(1 + shape.moves.span(source).len())?;
        }
        let mut epsilon =
            if shape.has_epsilon { closing_order(shape.moves, meter)? } else { vec![] };
        epsilon
            .iter_mut()
            .for_each(|(from, to)| (*from, *to) = (layout.place(*from), layout.place(*to)));
        Ok(Self { by_symbol, epsilon, layout })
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
                    if self.layout.is_abreast() {
                        slices.write_row_abreast(shape, subset, out)?;
                    } else {
                        slices.write_row(shape, subset, out)?;
                    }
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
            slices.next =
                meter.filled(self.layout.tiles * self.layout.panels(shape), Tile::EMPTY)?;
            slices.bitset = meter.filled(tiles * LANES, 0)?;
            slices.ids = meter.filled(shape.encoding.list_limit + 4, 0)?;
            slices.list = meter.filled(shape.encoding.words, 0)?;
        }
        slices.load(shape, sets);
        slices.present.clear();
        let current = Tile::words(&mut slices.current);
        let panels = slices.next.chunks_mut(self.layout.tiles);
        for (symbols, tiles) in self.by_symbol.chunks(self.layout.symbols).zip(panels) {
            let (next, mut any) = (Tile::words(tiles), 0);
            next.fill(0);
            for moves in symbols {
                let mut present = 0;
                for &(source, target) in moves {
                    let subsets = current[source as usize];
                    next[target as usize] |= subsets;
                    present |= subsets;
                }
                slices.present.push(present);
                any |= present;
                meter.tick(moves.len())?;
            }
            meter.tick(next.len())?;
            if any != 0 {
                if self.layout.is_abreast() {
                    self.close::<LANES>(next);
                } else {
                    self.close::<1>(next);
                }
                transpose_all(tiles, shape.vectors);
            }
        }
        Ok(())
    }

    /// Follows the epsilon moves in a transposed panel of `SYMBOLS` symbols.
    fn close<const SYMBOLS: usize>(&self, panel: &mut [u64]) {
        let states = panel.as_chunks_mut::<SYMBOLS>().0;
        for &(source, target) in &self.epsilon {
            let subsets = states[source as usize / SYMBOLS];
            bits::unite(&mut states[target as usize / SYMBOLS], &subsets);
        }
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
    fn write_row_abreast<const W: usize>(
        &self,
        shape: &Shape,
        subset: usize,
        out: &mut Successors<W>,
    ) -> Result<()> {
        let words = if W > 0 { W } else { shape.encoding.words };
        let (kept, mut bitset) = (&shape.kept[..words], [0; LANES]);
        for symbol in 0..self.present.len() {
            let (panel, mut any) = (&self.next[symbol / LANES * words..][..words], 0);
            for at in 0..words {
                bitset[at] = panel[at].row(subset)[symbol % LANES] & kept[at];
                any |= bitset[at];
            }
            if any != 0 {
                out.push(symbol as u32, &bitset[..words])?;
            }
        }
        out.end_row()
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
