//! One pass over the whole pair table, 64 pairs in a step.
//!
//! The pair (p, q) is marked if (δ(p, a), δ(q, a)) is. Applying δ to p picks whole rows. To apply it
//! to q, a strip of 64 such rows is transposed, which leaves a word for each q.

use automata_core::machine::transpose::{LANES, Tile, place, read_row, transpose_all, write_row};
use automata_core::machine::{Vectors, bits};
use automata_core::{Dfa, Meter, Result, StateId};
use rayon::prelude::*;

use super::pairs::Pairs;

/// A pass over fewer words than this is not worth threads.
const PARALLEL_WORDS: usize = 1 << 17;

/// For each symbol in turn, where it leads each state and the dead one.
pub(super) fn columns(dfa: &Dfa, meter: &mut Meter) -> Result<Vec<StateId>> {
    let dead = dfa.state_count();
    let mut columns =
        meter.filled(dfa.alphabet().len().saturating_mul(dead + 1), dead as StateId)?;
    for state in 0..dead {
        for (symbol, target) in dfa.moves(state as StateId) {
            columns[symbol as usize * (dead + 1) + state] = target;
        }
    }
    Ok(columns)
}

/// Marks every pair that one symbol leads to a marked pair. Those not marked before are the news.
pub(super) fn mark_predecessors(
    pairs: &mut Pairs,
    columns: &[StateId],
    meter: &mut Meter,
) -> Result<()> {
    let pass = Pass {
        marked: &pairs.marked,
        row_words: pairs.row_words,
        rows: pairs.states + 1,
        columns,
        meter,
    };
    let work = pass.marked.len().saturating_mul(columns.len() / pass.rows);
    let strip = |(index, news): (usize, &mut [u64])| pass.strip(index, news);
    let ordered_pairs: Result<u64> = if work >= PARALLEL_WORDS && meter.threads() > 1 {
        pairs.news.par_chunks_mut(64 * pass.row_words).enumerate().map(strip).sum()
    } else {
        pairs.news.chunks_mut(64 * pass.row_words).enumerate().map(strip).sum()
    };
    let news = ordered_pairs? / 2;
    for (marked, news) in pairs.marked.chunks_mut(1 << 12).zip(pairs.news.chunks(1 << 12)) {
        bits::unite(marked, news);
        meter.tick(news.len())?;
    }
    pairs.record(news, news);
    Ok(())
}

struct Pass<'a> {
    marked: &'a [u64],
    row_words: usize,
    rows: usize,
    columns: &'a [StateId],
    meter: &'a Meter<'a>,
}

impl Pass<'_> {
    /// Writes the news of the rows from `64 * index` on, and counts them.
    fn strip(&self, index: usize, news: &mut [u64]) -> Result<u64> {
        let row = |p: usize| &self.marked[p * self.row_words..][..self.row_words];
        let mut meter = self.meter.fork();
        let mut image = meter.filled(self.row_words.div_ceil(LANES), Tile::EMPTY)?;
        let mut found = meter.filled(image.len(), Tile::EMPTY)?;
        for column in self.columns.chunks(self.rows) {
            for (p, &target) in column[64 * index..].iter().take(64).enumerate() {
                write_row(&mut image, p, row(target as usize));
            }
            // What earlier symbols left in unused rows and words lands in bits that are not read.
            transpose_all(&mut image, Vectors::best());
            let (image, found) = (Tile::words(&mut image), Tile::words(&mut found));
            for (&target, q) in column.iter().zip(0..) {
                found[place(q) as usize] |= image[place(target) as usize];
            }
            meter.tick(4 * column.len())?;
        }
        transpose_all(&mut found, Vectors::best());
        let mut found_row = vec![0; found.len() * LANES];
        for (p, news) in news.chunks_mut(self.row_words).enumerate() {
            read_row(&found, p, &mut found_row);
            for ((new, found), marked) in news.iter_mut().zip(&found_row).zip(row(64 * index + p)) {
                *new = found & !marked;
            }
        }
        Ok(Vectors::best().run(
            #[inline(always)]
            || bits::count(news),
        ) as u64)
    }
}
