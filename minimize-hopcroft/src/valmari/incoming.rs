//! The moves, numbered in order of target, so that those into one state are a range of numbers.
//!
//! A state that is alone in its block cannot be split off any more. So neither it nor its moves are
//! marked, and those moves stay in whichever cord they are.

use automata_core::machine::prefetch;
use automata_core::{Meter, Moves, Result, StateId, SymbolId};

use super::batch::{AHEAD, Batch};
use super::refinable::Refinable;

pub(super) struct Incoming {
    /// The moves into `q` are `first[q]..first[q + 1]`.
    first: Vec<u32>,
    source: Vec<StateId>,
}

impl Incoming {
    /// Also gives the symbol of each move.
    pub(super) fn of(moves: &Moves, meter: &mut Meter) -> Result<(Self, Vec<SymbolId>)> {
        let (n, targets) = (moves.states(), moves.targets());
        let mut first = meter.filled(n + 2, 0u32)?;
        targets.iter().for_each(|&target| first[target as usize + 2] += 1);
        (2..n + 2).for_each(|at| first[at] += first[at - 1]);
        let mut source = meter.filled(targets.len(), 0)?;
        let mut symbols = meter.filled(targets.len(), 0)?;
        for state in 0..n as StateId {
            for (symbol, target) in moves.of(state) {
                let free = &mut first[target as usize + 1];
                (source[*free as usize], symbols[*free as usize]) = (state, symbol);
                *free += 1;
            }
            meter.tick(1 + moves.span(state).len())?;
        }
        Ok((Self { first, source }, symbols))
    }

    /// Puts the moves into each of the `splitters` in `marked`, and counts them, marked or not.
    #[inline]
    pub(super) fn entering(
        &self,
        splitters: &Batch,
        blocks: &Refinable,
        marked: &mut Batch,
        meter: &mut Meter,
    ) -> Result<u64> {
        marked.clear();
        let mut count = 0;
        for block in splitters.sets() {
            for at in block {
                prefetch(&self.first, splitters.ahead(at, 2 * AHEAD));
                prefetch(&self.source, self.first[splitters.ahead(at, AHEAD)] as usize);
                let state = splitters.members[at] as usize;
                let moves = self.first[state]..self.first[state + 1];
                count += moves.len();
                meter.reserve(&mut marked.members, moves.len())?;
                marked
                    .members
                    .extend(moves.filter(|&id| !blocks.is_alone(self.source[id as usize])));
            }
            marked.end_set();
        }
        meter.tick(splitters.members.len() + count)?;
        Ok(count as u64)
    }

    /// Puts the sources of each of the `splitters` in `marked`, and counts them, marked or not.
    #[inline]
    pub(super) fn sources(
        &self,
        splitters: &Batch,
        blocks: &Refinable,
        marked: &mut Batch,
        meter: &mut Meter,
    ) -> Result<u64> {
        marked.clear();
        meter.reserve(&mut marked.members, splitters.members.len())?;
        for cord in splitters.sets() {
            let sources = cord.map(|at| {
                prefetch(&self.source, splitters.ahead(at, 2 * AHEAD));
                self.source[splitters.members[at] as usize]
            });
            marked.members.extend(sources.filter(|&state| !blocks.is_alone(state)));
            marked.end_set();
        }
        meter.tick(splitters.members.len())?;
        Ok(splitters.members.len() as u64)
    }
}
