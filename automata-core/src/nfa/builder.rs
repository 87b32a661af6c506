//! Building an NFA from moves given in any order.

use hashbrown::HashMap;

use super::{Nfa, StateNames};
use crate::alphabet::split_labels;
use crate::graph::{EPSILON, Rows, Verdict};
use crate::{Budget, Error, Result, StateId, Symbol, Tag};

/// What a move reads: epsilon, or a symbol that [`NfaBuilder::label`] was given.
///
/// ```
/// use automata_core::{Budget, Label, NfaBuilder};
///
/// let mut builder = NfaBuilder::new();
/// let (p, q, a) = (builder.add_state(), builder.add_state(), builder.label('a'));
/// builder.add_start(p).add_move(p, a, q).add_move(q, Label::EPSILON, p).accept(q);
/// assert!(builder.build(&Budget::unlimited())?.accepts_str("aaa"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(u32);

impl Label {
    /// The label of a move that reads nothing.
    pub const EPSILON: Self = Self(EPSILON);
}

/// Builds an [`Nfa`]. Its alphabet comes from the labels; sets of characters may overlap.
///
/// ```
/// use automata_core::{Budget, NfaBuilder};
///
/// let mut builder = NfaBuilder::new();
/// let (p, q) = (builder.add_state(), builder.add_state());
/// let (a, b) = (builder.label('a'), builder.label('b'));
/// builder.add_start(p).add_move(p, a, q).add_move(q, b, q).accept(q);
/// assert!(builder.build(&Budget::unlimited())?.accepts_str("abb"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    states: usize,
    labels: Vec<Symbol>,
    label_ids: HashMap<Symbol, Label>,
    moves: Vec<(StateId, Label, StateId)>,
    starts: Vec<StateId>,
    accepting: Vec<(StateId, Verdict)>,
    names: StateNames,
}

impl NfaBuilder {
    /// A builder with no states and no symbols.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state, and gives its id: 0, then 1, and so on.
    pub fn add_state(&mut self) -> StateId {
        self.add_states(1)
    }

    /// Adds `count` states, and gives the id of the first.
    pub fn add_states(&mut self, count: usize) -> StateId {
        let first = self.states as StateId;
        self.states = self.states.saturating_add(count);
        first
    }

    /// The number of states added.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// The label for a name, a character or a set of characters. It joins the alphabet even if no
    /// move uses it.
    pub fn label(&mut self, symbol: impl Into<Symbol>) -> Label {
        *self.label_ids.entry(symbol.into()).or_insert_with_key(|symbol| {
            self.labels.push(symbol.clone());
            Label(self.labels.len() as u32 - 1)
        })
    }

    /// Adds a move.
    #[inline]
    pub fn add_move(&mut self, source: StateId, label: Label, target: StateId) -> &mut Self {
        self.moves.push((source, label, target));
        self
    }

    /// Makes `state` a start state.
    pub fn add_start(&mut self, state: StateId) -> &mut Self {
        self.starts.push(state);
        self
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: StateId) -> &mut Self {
        self.accepting.push((state, Verdict::ACCEPT));
        self
    }

    /// Makes `state` accept with `tag`. Of several tags, the least counts.
    pub fn accept_tagged(&mut self, state: StateId, tag: Tag) -> &mut Self {
        self.accepting.push((state, Verdict::tagged(tag)));
        self
    }

    /// Names the states, from state 0 on.
    pub fn name_states(&mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> &mut Self {
        self.names = names.into_iter().collect();
        self
    }

    /// About how many bytes the builder holds, for a caller that keeps to a budget as it adds.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.moves[..]) + size_of_val(&self.accepting[..]) + self.names.bytes()
    }

    /// The automaton.
    ///
    /// # Errors
    /// `Error::Invalid` if a state or a label was used but not added, or a name is empty. Also if
    /// the budget runs out or is cancelled.
    pub fn build(mut self, budget: &Budget) -> Result<Nfa> {
        let mut meter = budget.meter("building the NFA");
        meter.count_states(self.states)?;
        meter.charge(self.bytes())?;
        self.validate()?;
        let (alphabet, covers) = split_labels(&self.labels, &mut meter)?;

        let mut verdicts = meter.filled(self.states, Verdict::REJECT)?;
        for &(state, verdict) in &self.accepting {
            verdicts[state as usize] = verdicts[state as usize].min(verdict);
        }

        self.moves.sort_unstable_by_key(|&(source, ..)| source);
        let mut moves = self.moves.iter().peekable();
        let (mut rows, mut row) = (Rows::new(alphabet.len()), Vec::new());
        for state in 0..self.states as StateId {
            while let Some(&(_, label, target)) = moves.next_if(|&&(source, ..)| source == state) {
                let symbols = covers.get(label.0 as usize).map_or(&[EPSILON][..], Vec::as_slice);
                meter.reserve(&mut row, symbols.len())?;
                row.extend(symbols.iter().map(|&symbol| (symbol, target)));
            }
            rows.push_unsorted(&mut row, &mut meter)?;
        }
        let nfa = Nfa::from_parts(alphabet, rows.finish(), self.starts, verdicts);
        Ok(Nfa { names: self.names.into(), ..nfa })
    }

    fn validate(&self) -> Result<()> {
        let ends = self.moves.iter().map(|&(source, _, target)| source.max(target));
        let marked =
            self.accepting.iter().map(|&(state, _)| state).chain(self.starts.iter().copied());
        if let Some(state) = ends.chain(marked).find(|&state| state as usize >= self.states) {
            return Err(Error::Invalid(format!("no state {state} in an NFA of {}", self.states)));
        }
        let foreign =
            |label: Label| label != Label::EPSILON && label.0 as usize >= self.labels.len();
        if self.moves.iter().any(|&(_, label, _)| foreign(label)) {
            return Err(Error::Invalid("a move has a label from another builder".into()));
        }
        Ok(())
    }
}
