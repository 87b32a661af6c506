//! Deterministic automata.

mod builder;
pub(crate) mod canonical;
mod show;

use std::sync::Arc;

pub use builder::DfaBuilder;

use crate::graph::{Moves, Verdict};
use crate::{Alphabet, Budget, Nfa, Result, StateId, SymbolId, Tag};

/// A partial deterministic automaton: a missing move rejects. Clones share its moves.
///
/// State 0 is the start; a DFA with no states accepts nothing. Methods that take a state panic if
/// the automaton has no such state, as indexing does.
///
/// ```
/// use automata_core::Budget;
/// use automata_regex::Regex;
///
/// let budget = Budget::unlimited();
/// let dfa = Regex::parse("ab")?.to_nfa(&budget)?.determinize(&budget)?;
/// let (a, b) = (0, 1);
/// assert_eq!((dfa.next(0, a), dfa.next(0, b)), (Some(1), None));
/// assert!(dfa.accepts([a, b]) && !dfa.is_complete());
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Dfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) moves: Arc<Moves>,
    pub(crate) verdicts: Arc<Vec<Verdict>>,
}

impl Dfa {
    /// The moves, as they are laid out.
    #[inline]
    pub fn all_moves(&self) -> &Moves {
        &self.moves
    }

    /// What each state says of the words that end in it.
    #[inline]
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// A DFA from parts that the caller vouches for.
    pub fn from_parts(alphabet: Alphabet, moves: Moves, verdicts: Vec<Verdict>) -> Self {
        debug_assert_eq!((moves.states(), moves.width()), (verdicts.len(), alphabet.len()));
        debug_assert!(moves.is_deterministic());
        Self { alphabet, moves: moves.into(), verdicts: verdicts.into() }
    }

    /// The moves and verdicts of a deterministic `nfa`, with state 0 as the start. Nothing is copied.
    pub(crate) fn sharing(nfa: &Nfa) -> Self {
        let Nfa { alphabet, moves, verdicts, .. } = nfa.clone();
        Self { alphabet, moves, verdicts }
    }

    /// The DFA with no states.
    pub fn empty(alphabet: Alphabet) -> Self {
        let moves = Moves::flat(0, alphabet.len(), Vec::new());
        Self::from_parts(alphabet, moves, Vec::new())
    }

    /// The symbols that moves may read.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states. They are numbered from 0.
    pub fn state_count(&self) -> usize {
        self.verdicts.len()
    }

    /// The number of moves.
    pub fn transition_count(&self) -> usize {
        self.moves.targets().len()
    }

    /// The number of accepting states.
    pub fn accepting_count(&self) -> usize {
        self.verdicts.iter().filter(|verdict| verdict.accepts()).count()
    }

    /// State 0, if there are states.
    pub fn start(&self) -> Option<StateId> {
        (self.state_count() > 0).then_some(0)
    }

    /// Whether `state` accepts, with or without a tag.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.verdicts[state as usize].accepts()
    }

    /// The tag of `state`. States with different tags never merge.
    #[inline]
    pub fn tag(&self, state: StateId) -> Option<Tag> {
        self.verdicts[state as usize].tag()
    }

    /// The same DFA, in which each accepting state has `tag`.
    #[must_use]
    pub fn with_tag(self, tag: Tag) -> Self {
        let tagged =
            |&verdict: &Verdict| if verdict.accepts() { Verdict::tagged(tag) } else { verdict };
        Self { verdicts: Vec::from_iter(self.verdicts.iter().map(tagged)).into(), ..self }
    }

    /// Whether any state has a tag.
    pub fn has_tags(&self) -> bool {
        self.verdicts.iter().any(|verdict| verdict.tag().is_some())
    }

    /// Where `symbol` leads from `state`.
    #[inline]
    pub fn next(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        self.moves.on(state, symbol).first().copied()
    }

    /// The moves of `state`, in alphabet order.
    #[inline]
    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (SymbolId, StateId)> + '_ {
        self.moves.of(state)
    }

    /// The state that `word` leads to from the start, unless a move is missing.
    pub fn run(&self, word: impl IntoIterator<Item = SymbolId>) -> Option<StateId> {
        word.into_iter().try_fold(self.start()?, |state, symbol| self.next(state, symbol))
    }

    /// Whether the automaton accepts `word`.
    pub fn accepts(&self, word: impl IntoIterator<Item = SymbolId>) -> bool {
        self.run(word).is_some_and(|state| self.is_accepting(state))
    }

    /// Whether the automaton accepts the word whose symbols are the characters of `text`.
    pub fn accepts_str(&self, text: &str) -> bool {
        let word: Option<Vec<_>> = text.chars().map(|c| self.alphabet.find_char(c)).collect();
        word.is_some_and(|word| self.accepts(word))
    }

    /// Whether there is a start state, and every state has a move on every symbol.
    pub fn is_complete(&self) -> bool {
        self.state_count() > 0 && self.moves.is_flat()
    }

    /// The number of states of [`Self::complete`], without building it.
    pub fn complete_state_count(&self) -> usize {
        self.state_count() + usize::from(!self.is_complete())
    }

    /// The automaton with every missing move led to a new, last state that accepts nothing.
    pub fn complete(&self, budget: &Budget) -> Result<Self> {
        if self.is_complete() {
            return Ok(self.clone());
        }
        let mut meter = budget.meter("completion");
        let (n, k) = (self.state_count() + 1, self.alphabet.len());
        meter.count_states(n)?;
        meter.fit_ids(n.saturating_mul(k))?;
        meter.charge(n * size_of::<Verdict>())?;
        let dead = self.state_count() as StateId;
        let mut targets = meter.filled(n * k, dead)?;
        for state in 0..dead {
            for (symbol, target) in self.moves(state) {
                targets[state as usize * k + symbol as usize] = target;
            }
            meter.tick(1 + k)?;
        }
        let verdicts = [&self.verdicts[..], &[Verdict::REJECT]].concat();
        Ok(Self::from_parts(self.alphabet.clone(), Moves::flat(n, k, targets), verdicts))
    }

    /// The same automaton as an [`Nfa`]. Nothing is copied.
    pub fn to_nfa(&self) -> Nfa {
        let Self { alphabet, moves, verdicts } = self.clone();
        let starts = self.start().into_iter().collect();
        Nfa { alphabet, moves, starts, verdicts, names: Arc::default() }
    }

    /// About how many bytes the automaton occupies.
    pub fn bytes(&self) -> usize {
        self.moves.bytes() + size_of_val(&self.verdicts[..])
    }
}

impl From<Dfa> for Nfa {
    fn from(dfa: Dfa) -> Self {
        dfa.to_nfa()
    }
}
