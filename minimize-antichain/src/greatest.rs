//! Subsets kept as their greatest members: those that no other member simulates.

use automata_core::machine::{Vectors, bits};
use automata_core::{Meter, Result, StateId, SymbolId};

use crate::quotient::{Below, Quotient};

/// The successors of one subset.
pub(crate) struct Successors {
    by_symbol: Vec<Vec<StateId>>,
}

impl Successors {
    pub(crate) fn new(quotient: &Quotient, meter: &mut Meter) -> Result<Self> {
        Ok(Self { by_symbol: meter.filled(quotient.nfa().alphabet().len(), Vec::new())? })
    }

    /// For each symbol, the targets of `members`, in no order and with repeats.
    pub(crate) fn of(
        &mut self,
        members: &[StateId],
        quotient: &Quotient,
        meter: &mut Meter,
    ) -> Result<impl Iterator<Item = (SymbolId, &mut Vec<StateId>)> + use<'_>> {
        self.by_symbol.iter_mut().for_each(Vec::clear);
        let moves = quotient.nfa().all_moves();
        let mut work = self.by_symbol.len();
        for &state in members {
            work += moves.span(state).len();
            for (symbol, target) in moves.of(state) {
                meter.push(&mut self.by_symbol[symbol as usize], target)?;
            }
        }
        meter.tick(work)?;
        Ok((0..).zip(&mut self.by_symbol))
    }
}

/// The states that some member of a subset simulates.
#[derive(Debug)]
pub struct Shadow<'a> {
    quotient: &'a Quotient<'a>,
    states: Vec<u64>,
    /// The words to clear, unless all must be.
    written: Option<Vec<u32>>,
    spare: Vec<u32>,
}

impl<'a> Shadow<'a> {
    /// For subsets of the states of `quotient`.
    pub fn new(quotient: &'a Quotient<'a>) -> Self {
        Self {
            quotient,
            states: vec![0; quotient.nfa().state_count().div_ceil(64)],
            written: None,
            spare: Vec::new(),
        }
    }

    /// Whether `state` lies in the shadow that was last given.
    #[inline]
    pub fn has(&self, state: StateId) -> bool {
        bits::has(&self.states, state)
    }

    /// Leaves in `members` only the greatest, in order, and gives their shadow as a bitset.
    pub fn of(&mut self, members: &mut Vec<StateId>, meter: &mut Meter) -> Result<&[u64]> {
        let mut written = self.written.take().unwrap_or_else(|| {
            self.states.fill(0);
            std::mem::take(&mut self.spare)
        });
        written.drain(..).for_each(|state| self.states[state as usize / 64] = 0);
        let (states, mut joined) = (&mut self.states[..], 0);
        members.sort_unstable();
        let work = members.len();
        members.retain(|&state| {
            let is_greatest = bits::insert(states, state);
            match self.quotient.below(state).filter(|_| is_greatest) {
                Some(Below::Bits(below)) => {
                    Vectors::best().run(
                        #[inline(always)]
                        || bits::unite(states, below),
                    );
                    joined += 1;
                }
                Some(Below::List(below)) => {
                    below.iter().for_each(|&lower| _ = bits::insert(states, lower));
                    written.extend(below);
                }
                None => {}
            }
            is_greatest
        });
        written.extend(members.iter());
        meter.tick(4 * work + written.len() + joined * states.len() / 4)?;
        if joined > 0 || written.len() > states.len() / 8 {
            written.clear();
            self.spare = written;
        } else {
            self.written = Some(written);
        }
        Ok(&self.states)
    }
}
