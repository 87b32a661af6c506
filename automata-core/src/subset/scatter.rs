//! Successors member by member. The cost goes by the moves followed, which suits sparse subsets.

use super::stepper::{Shape, Successors};
use crate::graph::follow_epsilon;
use crate::machine::bits;
use crate::{Meter, Result, StateId, SymbolId};

/// Scratch space. Between calls, every bucket and `bitset` are empty.
#[derive(Default)]
pub(super) struct Scatter {
    /// For each symbol, the targets found so far.
    buckets: Vec<Vec<StateId>>,
    symbols: Vec<SymbolId>,
    bitset: Vec<u64>,
    members: Vec<StateId>,
    list: Vec<u64>,
}

impl Scatter {
    pub(super) fn new(shape: &Shape, meter: &mut Meter) -> Result<Self> {
        let buckets = meter.filled(shape.moves.width(), Vec::new())?;
        let words = shape.encoding.words;
        let (bitset, list) = (meter.filled(words, 0)?, meter.filled(words, 0)?);
        Ok(Self { buckets, bitset, list, ..Self::default() })
    }

    /// Writes the row of `set`.
    pub(super) fn step<const W: usize>(
        &mut self,
        shape: &Shape,
        set: &[u64],
        out: &mut Successors<W>,
    ) -> Result<()> {
        self.members.clear();
        out.meter.reserve(&mut self.members, shape.encoding.size(set))?;
        shape.encoding.for_each(set, |state| self.members.push(state));
        for &state in &self.members {
            for (symbol, target) in shape.moves.of(state) {
                let Some(bucket) = self.buckets.get_mut(symbol as usize) else { break };
                if bucket.is_empty() {
                    self.symbols.push(symbol);
                }
                out.meter.push(bucket, target)?;
            }
        }
        self.symbols.sort_unstable();
        for at in 0..self.symbols.len() {
            let symbol = self.symbols[at];
            let mut targets = std::mem::take(&mut self.buckets[symbol as usize]);
            self.close(shape, &mut targets, symbol, out)?;
            self.buckets[symbol as usize] = targets;
        }
        self.symbols.clear();
        out.end_row()
    }

    /// Writes the closure of `states`, which may repeat, as the successor on `symbol`. Leaves
    /// `states` empty.
    pub(super) fn close<const W: usize>(
        &mut self,
        shape: &Shape,
        states: &mut Vec<StateId>,
        symbol: SymbolId,
        out: &mut Successors<W>,
    ) -> Result<()> {
        out.meter.tick(states.len())?;
        let mut distinct = 0;
        for at in 0..states.len() {
            let state = states[at];
            states[distinct] = state;
            distinct += usize::from(bits::insert(&mut self.bitset, state));
        }
        states.truncate(distinct);
        if shape.has_epsilon {
            let room = states.capacity();
            let followed =
                follow_epsilon(shape.moves, states, |q| bits::insert(&mut self.bitset, q));
            out.meter.charge((states.capacity() - room) * size_of::<StateId>())?;
            out.meter.tick(states.len() + followed)?;
            states.retain(|&state| {
                let word = state as usize / 64;
                self.bitset[word] &= shape.kept[word];
                bits::has(&shape.kept, state)
            });
        }
        if states.len() < shape.encoding.list_limit {
            states.iter().for_each(|&state| self.bitset[state as usize / 64] = 0);
            states.sort_unstable();
            if !states.is_empty() {
                out.push(symbol, shape.encoding.pack(states, &mut self.list))?;
            }
        } else if !states.is_empty() {
            out.push(symbol, &self.bitset)?;
            self.bitset.fill(0);
        }
        states.clear();
        Ok(())
    }
}
