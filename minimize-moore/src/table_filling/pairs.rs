//! The pair table: a bit for each pair of states.

use automata_core::machine::bits;
use automata_core::{Dfa, Meter, Result, StateId};

/// Following one new pair backwards costs about as much as this many words of a pass.
const PAIR_COST: u64 = 8;

/// Two square bit matrices over the states of a trim DFA and the dead state, which comes last and
/// differs from all. They are square, and not triangles, so that a pass can work on whole words.
pub(super) struct Pairs {
    /// The DFA's states, without the dead one.
    pub(super) states: usize,
    pub(super) row_words: usize,
    pub(super) marked: Vec<u64>,
    /// The marked pairs whose predecessors have yet to be marked.
    pub(super) news: Vec<u64>,
    /// Unordered pairs of the DFA's states.
    marked_count: u64,
    news_count: u64,
}

impl Pairs {
    pub(super) fn differing_in_verdict(dfa: &Dfa, meter: &mut Meter) -> Result<Self> {
        let (n, verdicts) = (dfa.state_count(), dfa.verdicts());
        let row_words = (n + 1).div_ceil(64);
        let words = (n + 1).saturating_mul(row_words);
        meter.charge(words.saturating_mul(2 * size_of::<u64>()))?;
        let (mut marked, news) = (vec![0; words], vec![0; words]);

        let mut by_verdict: Vec<StateId> = (0..n as StateId).collect();
        by_verdict.sort_unstable_by_key(|&state| verdicts[state as usize]);
        let dead = [n as StateId];
        let groups = by_verdict.chunk_by(|&p, &q| verdicts[p as usize] == verdicts[q as usize]);
        let mut ordered_pairs = 0;
        for group in groups.chain([&dead[..]]) {
            let mut others = vec![u64::MAX; row_words];
            others[row_words - 1] >>= row_words * 64 - (n + 1);
            group.iter().for_each(|&state| others[state as usize / 64] ^= 1 << (state % 64));
            for &state in group {
                marked[state as usize * row_words..][..row_words].copy_from_slice(&others);
                meter.tick(row_words)?;
            }
            ordered_pairs += group.len() as u64 * bits::count(&others) as u64;
        }
        let marked_count = ordered_pairs / 2 - n as u64;
        // The first pass reads all of `marked`, so these pairs need not be copied to `news`.
        Ok(Self { states: n, row_words, marked, news, marked_count, news_count: ordered_pairs / 2 })
    }

    pub(super) fn is_marked(&self, p: StateId, q: StateId) -> bool {
        bits::has(&self.marked[p as usize * self.row_words..], q)
    }

    pub(super) fn marked_count(&self) -> u64 {
        self.marked_count
    }

    pub(super) fn are_all_marked(&self) -> bool {
        2 * self.marked_count == self.states as u64 * self.states.saturating_sub(1) as u64
    }

    pub(super) fn has_news(&self) -> bool {
        self.news_count > 0
    }

    pub(super) fn news_are_dense(&self) -> bool {
        self.news_count * PAIR_COST >= self.marked.len() as u64
    }

    /// Records that `marked` more pairs are marked, and that `news` pairs are now news.
    pub(super) fn record(&mut self, marked: u64, news: u64) {
        self.marked_count += marked;
        self.news_count = news;
    }

    /// For each state, the first that it is not marked with; and how many such states there are.
    pub(super) fn unmarked_groups(&self) -> (Vec<StateId>, usize) {
        let first_unmarked = |row: &[u64]| {
            let full = row.iter().take_while(|&&word| word == u64::MAX).count();
            full as StateId * 64 + row[full].trailing_ones()
        };
        let leaders: Vec<_> =
            self.marked.chunks(self.row_words).take(self.states).map(first_unmarked).collect();
        let groups = leaders.iter().zip(0..).filter(|&(&leader, state)| leader == state).count();
        (leaders, groups)
    }
}
