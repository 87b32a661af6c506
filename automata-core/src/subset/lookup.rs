//! Successors by lookup, for small NFAs: each byte of a subset looks up its share of all successors.

use super::stepper::{Shape, Successors};
use crate::graph::EPSILON;
use crate::machine::bits;
use crate::{Meter, Nfa, Result, StateId};

/// A row has this many words, or a multiple of that many.
const NARROW: usize = 2;
const WIDE: usize = 8;

/// So many words of a row are summed in the time of one word of a sliced group.
const WORDS_PER_COST: usize = 4;

/// For each byte of a subset and each value of it, a *row*: the closed successors of those states
/// on every symbol, end to end.
pub(super) struct Lookup {
    rows: Vec<u64>,
    row_words: usize,
    bytes: usize,
}

impl Lookup {
    /// The words that the lookup of `shape` would take.
    pub(super) fn words(shape: &Shape) -> usize {
        let bytes = shape.moves.states().div_ceil(8);
        (bytes * 256).saturating_mul(row_words(shape))
    }

    /// What one subset costs, in words of a sliced group.
    pub(super) fn cost(shape: &Shape) -> usize {
        (Self::words(shape) / 256).div_ceil(WORDS_PER_COST)
    }

    pub(super) fn new(nfa: &Nfa, shape: &Shape, meter: &mut Meter) -> Result<Self> {
        let (n, words) = (nfa.state_count(), shape.encoding.words);
        let (row_words, bytes) = (row_words(shape), n.div_ceil(8));
        let mut closures = vec![0; n * words];
        for (closure, state) in closures.chunks_mut(words).zip(0..) {
            for member in nfa.closure(&[state]).into_iter().filter(|&q| bits::has(&shape.kept, q)) {
                bits::insert(closure, member);
            }
        }
        let mut rows = meter.filled(Self::words(shape), 0)?;
        for state in 0..n {
            // The values whose highest bit is this state's: its own row joined with each before it.
            let of_byte = &mut rows[state / 8 * 256 * row_words..];
            let (before, after) = of_byte.split_at_mut((1 << (state % 8)) * row_words);
            let (own, after) = after.split_at_mut(row_words);
            for (symbol, target) in nfa.moves.of(state as StateId).filter(|m| m.0 != EPSILON) {
                let closure = &closures[target as usize * words..][..words];
                bits::unite(&mut own[symbol as usize * words..], closure);
            }
            for (row, lower) in after.chunks_mut(row_words).zip(before.chunks(row_words).skip(1)) {
                row.copy_from_slice(own);
                bits::unite(row, lower);
            }
        }
        Ok(Self { rows, row_words, bytes })
    }

    /// Writes the row of each of `sets`.
    pub(super) fn step<'s, const W: usize>(
        &self,
        shape: &Shape,
        sets: impl Iterator<Item = &'s [u64]>,
        out: &mut Successors<W>,
    ) -> Result<()> {
        if self.row_words == NARROW {
            self.step_by::<W, NARROW>(shape, sets, out)
        } else {
            shape.vectors.run(
                #[inline(always)]
                || self.step_by::<W, WIDE>(shape, sets, out),
            )
        }
    }

    /// Rows are summed `C` words at a time, which stay in registers.
    #[inline(always)]
    fn step_by<'s, const W: usize, const C: usize>(
        &self,
        shape: &Shape,
        sets: impl Iterator<Item = &'s [u64]>,
        out: &mut Successors<W>,
    ) -> Result<()> {
        let (rows, pieces) = (self.rows.as_chunks::<C>().0, self.row_words / C);
        let words = if W > 0 { W } else { shape.encoding.words };
        let mut row = vec![[0; C]; pieces];
        for set in sets {
            for (at, piece) in row.iter_mut().enumerate() {
                let mut sum = [0; C];
                for byte in 0..self.bytes {
                    let value = usize::from((set[byte / 8] >> (byte % 8 * 8)) as u8);
                    bits::unite(&mut sum, &rows[(byte * 256 + value) * pieces + at]);
                }
                *piece = sum;
            }
            let successors = row.as_flattened().chunks_exact(words);
            for (successor, symbol) in successors.zip(0..shape.moves.width() as u32) {
                if successor.iter().any(|&word| word != 0) {
                    out.push(symbol, successor)?;
                }
            }
            out.end_row()?;
        }
        Ok(())
    }
}

fn row_words(shape: &Shape) -> usize {
    let words = shape.moves.width() * shape.encoding.words;
    if words <= NARROW { NARROW } else { words.next_multiple_of(WIDE) }
}
