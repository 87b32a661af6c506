//! Building an NFA from moves given in any order.

use hashbrown::HashMap;

use super::{Nfa, StateNames};
use crate::alphabet::split_labels;
use crate::graph::{EPSILON, Moves, Verdict};
use crate::{Budget, Error, Meter, Result, StateId, Symbol, SymbolId, Tag};

/// What a move reads: epsilon, or a symbol that [`NfaBuilder::label`] was given.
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

    /// The same, with memory for this many moves.
    pub fn with_room(moves: usize) -> Self {
        Self { moves: Vec::with_capacity(moves), ..Self::default() }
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

    /// The symbol that `label` stands for, unless that is epsilon.
    pub fn symbol(&self, label: Label) -> Option<&Symbol> {
        self.labels.get(label.0 as usize)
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
    /// Fails with `Error::Invalid` if a state or a label was used but not added, or a name is
    /// empty.
    pub fn build(self, budget: &Budget) -> Result<Nfa> {
        let mut meter = budget.meter("building the NFA");
        meter.count_states(self.states)?;
        meter.charge(self.bytes())?;
        self.validate()?;
        let (alphabet, covers) = split_labels(&self.labels, &mut meter)?;

        let mut verdicts = meter.filled(self.states, Verdict::REJECT)?;
        for &(state, verdict) in &self.accepting {
            verdicts[state as usize] = verdicts[state as usize].min(verdict);
        }

        let moves = self.rows(alphabet.len(), &covers, &mut meter)?;
        let nfa = Nfa::from_parts(alphabet, moves, self.starts, verdicts);
        Ok(Nfa { names: self.names.into(), ..nfa })
    }

    /// Counts the moves of each state, and then writes each straight to its row, with one entry for
    /// each symbol that `covers` lists for its label.
    fn rows(&self, width: usize, covers: &[Vec<SymbolId>], meter: &mut Meter) -> Result<Moves> {
        let cover =
            |label: Label| covers.get(label.0 as usize).map_or(&[EPSILON][..], Vec::as_slice);
        // The count of state `q` goes to `q + 2`. So the sums put its start at `q + 1`, and filling
        // the row moves that to its end.
        let (mut offsets, mut total) = (meter.filled(self.states + 2, 0u32)?, 0);
        for &(source, label, _) in &self.moves {
            total += cover(label).len();
            meter.fit_ids(total)?;
            offsets[source as usize + 2] += cover(label).len() as u32;
        }
        for q in 2..offsets.len() {
            offsets[q] += offsets[q - 1];
        }
        let (mut symbols, mut targets) = (meter.filled(total, 0)?, meter.filled(total, 0)?);
        for &(source, label, target) in &self.moves {
            let (free, cover) = (&mut offsets[source as usize + 1], cover(label));
            let at = *free as usize;
            if let [symbol] = *cover {
                (symbols[at], targets[at]) = (symbol, target);
            } else {
                symbols[at..][..cover.len()].copy_from_slice(cover);
                targets[at..][..cover.len()].fill(target);
            }
            *free += cover.len() as u32;
            meter.tick(1 + cover.len())?;
        }
        offsets.pop();
        sort_rows(&mut offsets, &mut symbols, &mut targets, meter)?;
        Ok(Moves::from_rows(width, offsets, symbols, targets))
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

/// Sorts each row, and closes the gaps that repeats leave. Most rows are in order already.
fn sort_rows(
    offsets: &mut [u32],
    symbols: &mut Vec<SymbolId>,
    targets: &mut Vec<StateId>,
    meter: &mut Meter,
) -> Result<()> {
    let (mut start, mut kept, mut row) = (0, 0, Vec::new());
    for offset in &mut offsets[1..] {
        let end = *offset as usize;
        let moves = symbols[start..end].iter().copied().zip(targets[start..end].iter().copied());
        if kept == start && (end - start < 2 || moves.clone().is_sorted_by(|a, b| a < b)) {
            kept = end;
        } else {
            meter.reserve(&mut row, end - start)?;
            row.extend(moves);
            row.sort_unstable();
            row.dedup();
            for entry in row.drain(..) {
                (symbols[kept], targets[kept]) = entry;
                kept += 1;
            }
        }
        meter.tick(1 + end - start)?;
        (start, *offset) = (end, kept as u32);
    }
    for list in [symbols, targets] {
        list.truncate(kept);
        list.shrink_to_fit();
    }
    Ok(())
}
