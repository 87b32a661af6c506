//! The steps of the reversal's subset construction: where it starts, and the preimages of a subset.

use automata_core::machine::bits;
use automata_core::{Dfa, Meter, Moves, Result, StateId, SymbolId};

use super::blocks::Blocks;
use super::subset::Subset;

pub(super) struct Reversal<'d> {
    dfa: &'d Dfa,
    /// Built when first needed: on many complete DFAs all subsets are dense.
    inverse: Option<Moves>,
    /// The sources found for each symbol, and the symbols that have any.
    sources: Vec<Vec<StateId>>,
    symbols: Vec<SymbolId>,
}

impl<'d> Reversal<'d> {
    pub(super) fn of(dfa: &'d Dfa, meter: &mut Meter) -> Result<Self> {
        let sources = meter.filled(dfa.alphabet().len(), Vec::new())?;
        Ok(Self { dfa, inverse: None, sources, symbols: Vec::new() })
    }

    /// The states of each verdict. In a complete DFA the rejecting ones are left out, since their
    /// preimage is what the others leave. In a partial one, that holds the states with no move too.
    pub(super) fn starts(&self, blocks: &Blocks, meter: &mut Meter) -> Result<Vec<Subset>> {
        let (dfa, mut scratch) = (self.dfa, meter.fork());
        let mut members = scratch.filled(blocks.count(), Vec::new())?;
        for (state, &block) in (0..).zip(blocks.ids()) {
            if dfa.is_accepting(state) || !dfa.is_complete() {
                scratch.push(&mut members[block as usize], state)?;
            }
        }
        let members = members.iter().filter(|members| !members.is_empty());
        members.map(|members| Subset::of(members, dfa.state_count(), meter)).collect()
    }

    /// Appends the preimages of `subset`. It may leave out empty ones.
    pub(super) fn preimages(
        &mut self,
        subset: &Subset,
        found: &mut Vec<Subset>,
        meter: &mut Meter,
    ) -> Result<()> {
        match subset {
            Subset::Bits(set) if self.dfa.is_complete() => return self.scan(set, found, meter),
            Subset::Bits(set) => self.scan_sparse_rows(set, meter)?,
            Subset::List(members) => self.follow_backwards(members, meter)?,
        }
        for symbol in self.symbols.drain(..) {
            let sources = &mut self.sources[symbol as usize];
            found.push(Subset::of(sources, self.dfa.state_count(), meter)?);
            sources.clear();
        }
        Ok(())
    }

    /// Reads the rows of a complete DFA in order, 64 at a time, for a word of each preimage.
    fn scan(&self, set: &[u64], found: &mut Vec<Subset>, meter: &mut Meter) -> Result<()> {
        let (n, k) = (self.dfa.state_count(), self.dfa.alphabet().len());
        let preimages = (0..k).map(|_| meter.filled(set.len(), 0));
        let mut preimages: Vec<Vec<u64>> = preimages.collect::<Result<_>>()?;
        // With no symbols there is one state, and nothing to split.
        for (at, rows) in self.dfa.all_moves().targets().chunks(64 * k).enumerate() {
            for (symbol, preimage) in preimages.iter_mut().enumerate() {
                let enters = |row: &[StateId]| u64::from(bits::has(set, row[symbol]));
                preimage[at] = rows.chunks_exact(k).rfold(0, |word, row| word << 1 | enters(row));
            }
            meter.tick(rows.len())?;
        }
        for preimage in preimages {
            found.push(Subset::from_bits(preimage, n, meter)?);
        }
        Ok(())
    }

    fn scan_sparse_rows(&mut self, set: &[u64], meter: &mut Meter) -> Result<()> {
        let moves = self.dfa.all_moves();
        for source in 0..moves.states() as StateId {
            for (symbol, _) in moves.of(source).filter(|&(_, target)| bits::has(set, target)) {
                add(&mut self.sources, &mut self.symbols, (symbol, source), meter)?;
            }
            meter.tick(1 + moves.span(source).len())?;
        }
        Ok(())
    }

    fn follow_backwards(&mut self, members: &[StateId], meter: &mut Meter) -> Result<()> {
        let inverse = match &mut self.inverse {
            Some(inverse) => inverse,
            none => none.insert(self.dfa.all_moves().reversed(meter)?),
        };
        for step in members.iter().flat_map(|&target| inverse.of(target)) {
            add(&mut self.sources, &mut self.symbols, step, meter)?;
        }
        meter.tick(1 + members.len())
    }
}

#[inline]
fn add(
    sources: &mut [Vec<StateId>],
    symbols: &mut Vec<SymbolId>,
    (symbol, source): (SymbolId, StateId),
    meter: &mut Meter,
) -> Result<()> {
    let sources = &mut sources[symbol as usize];
    if sources.is_empty() {
        symbols.push(symbol);
    }
    meter.push(sources, source)
}
