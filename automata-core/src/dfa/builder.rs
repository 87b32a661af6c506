//! Building a DFA a state at a time.

use super::Dfa;
use crate::graph::{Rows, Verdict};
use crate::{Alphabet, Budget, Error, Meter, Result, StateId, SymbolId, Tag};

/// Builds a [`Dfa`], one state and its moves at a time. The first state added is the start.
///
/// ```
/// use automata_core::{Alphabet, Budget, DfaBuilder};
///
/// let budget = Budget::unlimited();
/// let mut builder = DfaBuilder::new(Alphabet::new(['a', 'b'])?, &budget);
/// builder.add_state(false, [(0, 1)])?; // 0 -a-> 1
/// builder.add_state(true, [(1, 1)])?; // 1 -b-> 1
/// assert!(builder.build()?.accepts_str("abb"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Debug)]
pub struct DfaBuilder<'b> {
    alphabet: Alphabet,
    rows: Rows,
    verdicts: Vec<Verdict>,
    row: Vec<(SymbolId, StateId)>,
    /// Whether a limit struck in the middle of a row, which leaves the arrays out of step.
    torn: bool,
    meter: Meter<'b>,
}

impl<'b> DfaBuilder<'b> {
    /// A builder with no states.
    pub fn new(alphabet: Alphabet, budget: &'b Budget) -> Self {
        let (rows, meter) = (Rows::new(alphabet.len()), budget.meter("building the DFA"));
        Self { alphabet, rows, verdicts: Vec::new(), row: Vec::new(), torn: false, meter }
    }

    /// Adds the next state with its `(symbol, target)` moves, in any order, and gives its id.
    /// Targets may be states that are added later.
    ///
    /// Fails with `Error::Invalid` if a symbol is not in the alphabet, or has moves to two states.
    pub fn add_state(
        &mut self,
        accepting: bool,
        moves: impl IntoIterator<Item = (SymbolId, StateId)>,
    ) -> Result<StateId> {
        self.add(Verdict::plain(accepting), moves)
    }

    /// Like [`Self::add_state`], for a state that accepts with `tag`.
    pub fn add_tagged_state(
        &mut self,
        tag: Tag,
        moves: impl IntoIterator<Item = (SymbolId, StateId)>,
    ) -> Result<StateId> {
        self.add(Verdict::tagged(tag), moves)
    }

    fn add(
        &mut self,
        verdict: Verdict,
        moves: impl IntoIterator<Item = (SymbolId, StateId)>,
    ) -> Result<StateId> {
        let state = self.verdicts.len();
        self.meter.count_states(state + 1)?;
        self.row.clear();
        self.row.extend(moves);
        self.row.sort_unstable();
        self.row.dedup();
        self.row.last().map_or(Ok(()), |&(symbol, _)| self.alphabet.check(symbol))?;
        if let Some(pair) = self.row.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let symbol = pair[0].0;
            return Err(Error::Invalid(format!("state {state} has two moves on symbol {symbol}")));
        }
        self.rows
            .push_unsorted(&mut self.row, &mut self.meter)
            .inspect_err(|_| self.torn = true)?;
        self.meter.push(&mut self.verdicts, verdict)?;
        Ok(state as StateId)
    }

    /// The automaton.
    ///
    /// Fails with `Error::Invalid` if a move leads to a state that was never added, or if a limit
    /// struck in the middle of an earlier call.
    pub fn build(self) -> Result<Dfa> {
        let (moves, n) = (self.rows.finish(), self.verdicts.len());
        if let Some(state) = moves.targets().iter().find(|&&state| state as usize >= n) {
            return Err(Error::Invalid(format!("no state {state} in a DFA of {n}")));
        }
        if self.torn || moves.states() != n {
            return Err(Error::Invalid("the builder was used after it passed a limit".into()));
        }
        Ok(Dfa::from_parts(self.alphabet, moves, self.verdicts))
    }
}
