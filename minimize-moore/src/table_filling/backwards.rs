//! Following new marks backwards, so that each pair is passed on once.

use std::collections::VecDeque;

use automata_core::machine::{bits, prefetch};
use automata_core::{Dfa, Meter, Result, StateId};

use super::pairs::Pairs;

/// How many words ahead of its turn a word of news is fetched.
const AHEAD: usize = 16;

/// Marks all that follows from the news, and counts the pairs looked at. Only the half of the pair
/// table below the diagonal is kept up to date. No pair with the dead state is news after the first pass.
pub(super) fn follow_news(pairs: &mut Pairs, dfa: &Dfa, meter: &mut Meter) -> Result<u64> {
    let inverse = dfa.all_moves().reversed(meter)?;
    let (row_words, marked, news) = (pairs.row_words, &mut pairs.marked[..], &mut pairs.news[..]);
    // A word waits, as its row and its place there, exactly while it holds news.
    let mut waiting: VecDeque<(StateId, u32)> =
        meter.with_capacity(news.len() / 2 + pairs.states)?.into();
    for (p, row) in news.chunks_mut(row_words).enumerate() {
        row[p / 64] &= (1 << (p % 64)) - 1;
        let words = row[..=p / 64].iter().zip(0..).filter(|&(&word, _)| word != 0);
        waiting.extend(words.map(|(_, place)| (p as StateId, place)));
        meter.tick(p / 64)?;
    }

    let index = |(p, place): (StateId, u32)| p as usize * row_words + place as usize;
    let (mut visited, mut count) = (0, 0);
    while let Some((p, place)) = waiting.pop_front() {
        if let Some(&(later, place)) = waiting.get(AHEAD) {
            prefetch(news, index((later, place)));
            // Where states are numbered along a path, a pair's predecessor lies just above it.
            let above = index((later.saturating_sub(1), place));
            prefetch(marked, above);
            prefetch(news, above);
        }
        let (before, into_p) = (visited, inverse.row(p));
        for bit in bits::ones(std::mem::take(&mut news[index((p, place))])) {
            for_each_predecessor(into_p, inverse.row(place * 64 + bit), |a, b| {
                let (word, mask) = ((a.max(b), a.min(b) / 64), 1 << (a.min(b) % 64));
                let at = index(word);
                visited += 1;
                if marked[at] & mask == 0 {
                    if news[at] == 0 {
                        waiting.push_back(word);
                    }
                    marked[at] |= mask;
                    news[at] |= mask;
                    count += 1;
                }
            });
        }
        meter.tick(8 + (visited - before) as usize)?;
    }
    pairs.record(count, 0);
    Ok(visited)
}

type Row<'a> = (&'a [u32], &'a [StateId]);

/// Visits each pair of sources that two rows of inverse moves have on one symbol.
#[inline(always)]
fn for_each_predecessor(left: Row, right: Row, mut visit: impl FnMut(StateId, StateId)) {
    let mut first = 0;
    for (&symbol, &a) in left.0.iter().zip(left.1) {
        while right.0.get(first).is_some_and(|&other| other < symbol) {
            first += 1;
        }
        let mut at = first;
        while right.0.get(at) == Some(&symbol) {
            visit(a, right.1[at]);
            at += 1;
        }
    }
}
