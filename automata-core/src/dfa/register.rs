//! Building a minimal DFA without cycles, from its last states to its first.
//!
//! Once its targets are known, a state's language is told by its verdict and its row. So a state that
//! has both in common with an earlier one is that one.

use hashbrown::HashTable;

use super::Dfa;
use super::canonical::reachable_from;
use crate::graph::{Rows, Verdict};
use crate::machine::bits::mix;
use crate::{Alphabet, Meter, Result, StateId};

/// The distinct states so far.
#[derive(Debug)]
pub struct Register<'b> {
    /// For each state in turn: its verdict's code and the number of its moves; each move;
    /// and its own number. So one look at memory finds and confirms it.
    records: Vec<[u32; 2]>,
    places: HashTable<u32>,
    verdicts: Vec<Verdict>,
    meter: Meter<'b>,
}

impl<'b> Register<'b> {
    /// The state that accepts nothing. A move to it is left out of a row.
    pub const DEAD: StateId = 0;

    /// A register of the dead state alone.
    pub fn new(meter: Meter<'b>) -> Result<Self> {
        let (records, places, verdicts) = Default::default();
        let mut register = Self { records, places, verdicts, meter };
        register.state(Verdict::REJECT, &[])?;
        Ok(register)
    }

    /// The state with this verdict and these moves, each a symbol and a target, in the order of their symbols.
    #[inline]
    pub fn state(&mut self, verdict: Verdict, row: &[[u32; 2]]) -> Result<StateId> {
        let Self { records, places, verdicts, meter } = self;
        meter.tick(4 + row.len())?;
        let head = [verdict.code(), row.len() as u32];
        let wanted = hash(head, row);
        let is_same = |&at: &u32| {
            let record = &records[at as usize..];
            record[0] == head && row.iter().zip(&record[1..]).all(|(a, b)| a == b)
        };
        if let Some(&at) = places.find(wanted, is_same) {
            return Ok(records[at as usize + 1 + row.len()][0]);
        }
        let (state, at) = (verdicts.len() as StateId, records.len());
        meter.push(verdicts, verdict)?;
        meter.fit_ids(at)?;
        meter.reserve(records, row.len() + 2)?;
        records.extend([head].iter().chain(row).chain(&[[state, 0]]));
        if places.len() == places.capacity() {
            meter.charge(places.allocation_size())?;
        }
        places.insert_unique(wanted, at as u32, |&at| {
            let record = &records[at as usize..];
            hash(record[0], &record[1..][..record[0][1] as usize])
        });
        Ok(state)
    }

    /// The canonical minimal DFA that starts at `start`.
    pub fn finish(self, start: StateId, alphabet: Alphabet) -> Result<Dfa> {
        let Self { records, verdicts, mut meter, .. } = self;
        if start == Self::DEAD {
            return Ok(Dfa::empty(alphabet));
        }
        drop(self.places);
        let (mut rows, mut row, mut rest) = (Rows::new(alphabet.len()), Vec::new(), &records[..]);
        while let [[_, count], after @ ..] = rest {
            row.extend(after[..*count as usize].iter().map(|&[symbol, target]| (symbol, target)));
            rows.push_unsorted(&mut row, &mut meter)?;
            rest = &after[*count as usize + 1..];
        }
        meter.free(records);
        reachable_from(&Dfa::from_parts(alphabet, rows.finish(), verdicts), start, &mut meter)
    }
}

#[inline]
fn hash(head: [u32; 2], row: &[[u32; 2]]) -> u64 {
    let word = |[high, low]: [u32; 2]| u64::from(high) << 32 | u64::from(low);
    row.iter().copied().map(word).fold(mix(word(head), 0), mix)
}
