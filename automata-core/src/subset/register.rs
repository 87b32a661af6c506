//! Building a minimal DFA without cycles, from its last states to its first.
//!
//! Once its targets are known, a state's language is told by its verdict and its row. So a state that
//! has both in common with an earlier one is that one.
//!
//! Many a state is made right after its latest target. It is then looked for there, next to what was just
//! read, and stays out of the hash table, where each look would miss the cache.

use super::interner::{Interner, same};
use crate::graph::{Moves, NONE, Verdict};
use crate::machine::bits::mix;
use crate::{Alphabet, Dfa, Meter, Result, StateId, SymbolId};

/// The distinct states so far.
#[derive(Debug)]
pub struct Register<'b> {
    /// For each state, its verdict's code and then a word for each move.
    records: Interner<0>,
    verdicts: Vec<Verdict>,
    record: Vec<u64>,
    meter: Meter<'b>,
}

impl<'b> Register<'b> {
    /// Stands for every state that accepts nothing.
    pub const DEAD: StateId = NONE - 1;

    /// An empty register.
    pub fn new(meter: Meter<'b>) -> Self {
        Self { records: Interner::default(), verdicts: Vec::new(), record: Vec::new(), meter }
    }

    /// The state with this verdict and these moves, which are in the order of their symbols.
    #[inline(always)]
    pub fn state(
        &mut self,
        verdict: Verdict,
        moves: impl Iterator<Item = (SymbolId, StateId)>,
    ) -> Result<StateId> {
        let Self { records, verdicts, record, meter } = self;
        let (mut hash, mut next) = (u64::from(verdict.code()), 0);
        record.clear();
        record.push(hash);
        for (symbol, target) in moves.filter(|&(_, target)| target != Self::DEAD) {
            let word = u64::from(symbol) << 32 | u64::from(target);
            (hash, next) = (mix(hash, word), next.max(target as usize + 1));
            record.push(word);
        }
        meter.tick(4 + record.len())?;
        if record.len() == 1 && !verdict.accepts() {
            return Ok(Self::DEAD);
        }
        let state = if next == verdicts.len() {
            records.add_unlisted(record, meter)?
        } else if next < verdicts.len() && same(records.sets().get(next), record) {
            next as StateId
        } else {
            records.intern(record, mix(hash, 0) as u32, meter)?
        };
        if state as usize == verdicts.len() {
            meter.push(verdicts, verdict)?;
        }
        Ok(state)
    }

    /// The number of distinct states so far.
    pub fn count(&self) -> usize {
        self.verdicts.len()
    }

    /// The verdict and the moves of a state.
    pub fn get(&self, state: usize) -> (Verdict, impl Iterator<Item = (SymbolId, StateId)>) {
        let moves = self.records.sets().get(state)[1..].iter();
        (self.verdicts[state], moves.map(|&word| ((word >> 32) as SymbolId, word as StateId)))
    }

    /// The DFA of `start` and the states before it. They are numbered from the last to the first, so
    /// each comes before its targets.
    pub fn finish(self, start: StateId, alphabet: Alphabet) -> Result<Dfa> {
        let count = if start == Self::DEAD { 0 } else { start as usize + 1 };
        let (meter, most) =
            (&mut self.meter.fork(), self.records.sets().words().len() - self.count());
        let (mut symbols, mut targets) = (meter.with_capacity(most)?, meter.with_capacity(most)?);
        let (mut offsets, mut verdicts) =
            (meter.with_capacity(count + 1)?, meter.with_capacity(count)?);
        offsets.push(0);
        for (verdict, moves) in (0..count).rev().map(|state| self.get(state)) {
            for (symbol, target) in moves {
                symbols.push(symbol);
                targets.push(start - target);
            }
            offsets.push(targets.len() as u32);
            verdicts.push(verdict);
        }
        meter.tick(most)?;
        let moves = Moves::from_rows(alphabet.len(), offsets, symbols, targets);
        Ok(Dfa::from_parts(alphabet, moves, verdicts))
    }
}
