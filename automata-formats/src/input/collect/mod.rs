//! From the moves that a file lists to an automaton, with little copying.
//!
//! Readers know states and labels by provisional keys. Ids and symbols are given out at the end,
//! when all of them are known.

mod interner;
mod move_list;
mod rows;
mod states;

use automata_core::Verdict;
use automata_core::{Meter, Nfa, Result};

pub(crate) use interner::Interner;
pub(crate) use move_list::{Move, MoveList};
pub(crate) use states::{NAMED, StateKeys, plain_number};

/// Added to a key in [`Collector::marks`], it says that the state does not accept.
pub(crate) const REJECTS: u32 = 1 << 31;

/// An automaton with at most one start state, as far as it has been read.
pub(crate) struct Collector {
    pub(crate) states: StateKeys,
    pub(crate) moves: MoveList,
    pub(crate) start: Option<u32>,
    /// The accepting states. Of several marks on a state, the last counts.
    pub(crate) marks: Vec<u32>,
}

impl Collector {
    /// A collector for a file of `size` bytes.
    pub(crate) fn new(size: usize) -> Self {
        // Tables by state number are in proportion to the file; higher numbers are sorted instead.
        let moves = MoveList::new((size / 4 + 256).min(NAMED as usize));
        Self { states: StateKeys::default(), moves, start: None, marks: Vec::new() }
    }

    /// The automaton. Label `l` reads `labels[l]`, where `None` is epsilon, and a state without a
    /// mark has the verdict `unmarked`.
    pub(crate) fn finish(
        mut self,
        labels: &[Option<&str>],
        unmarked: Verdict,
        meter: &mut Meter,
    ) -> Result<Nfa> {
        self.moves.flush(meter)?;
        let (count, names) = self.number_states(meter)?;
        meter.count_states(count)?;
        let mut verdicts = meter.filled(count, unmarked)?;
        for &mark in &self.marks {
            verdicts[(mark & !REJECTS) as usize] = Verdict::plain(mark < REJECTS);
        }
        meter.free(self.marks);

        let (alphabet, moves) = self.moves.over_names(count, labels, meter)?;
        Ok(Nfa::from_parts(alphabet, moves, self.start.into_iter().collect(), verdicts)
            .with_names(names))
    }
}
