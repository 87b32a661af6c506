//! Nondeterministic automata.

mod builder;
mod names;
mod transform;

use std::borrow::Cow;
use std::sync::Arc;

pub use builder::{Label, NfaBuilder};
pub use names::StateNames;

use crate::graph::{EPSILON, Moves, Verdict, follow_epsilon};
use crate::{Alphabet, StateId, SymbolId, Tag};

/// An automaton with any number of start states, and with epsilon moves. Clones share its moves.
///
/// Methods that take a state panic if the automaton has no such state, as indexing does.
///
/// ```
/// use automata_core::Budget;
/// use automata_regex::Regex;
///
/// let budget = Budget::unlimited();
/// let nfa = Regex::parse("a*ab")?.to_nfa(&budget)?;
/// assert!(nfa.accepts_str("aab") && !nfa.is_deterministic());
/// assert!(nfa.reverse(&budget)?.accepts_str("baa"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Nfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) moves: Arc<Moves>,
    /// Sorted, without repeats.
    pub(crate) starts: Vec<StateId>,
    pub(crate) verdicts: Arc<Vec<Verdict>>,
    pub(crate) names: Arc<StateNames>,
}

impl Nfa {
    /// An automaton from parts that the caller vouches for.
    pub fn from_parts(
        alphabet: Alphabet,
        moves: Moves,
        mut starts: Vec<StateId>,
        verdicts: Vec<Verdict>,
    ) -> Self {
        debug_assert_eq!((moves.states(), moves.width()), (verdicts.len(), alphabet.len()));
        starts.sort_unstable();
        starts.dedup();
        let names = Arc::default();
        Self { alphabet, moves: moves.into(), starts, verdicts: verdicts.into(), names }
    }

    /// The same automaton, whose states have these names.
    #[must_use]
    pub fn with_names(self, names: StateNames) -> Self {
        Self { names: names.into(), ..self }
    }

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

    /// The symbols that moves may read.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states. They are numbered from 0.
    pub fn state_count(&self) -> usize {
        self.verdicts.len()
    }

    /// The number of moves, epsilon moves included.
    pub fn transition_count(&self) -> usize {
        self.moves.targets().len()
    }

    /// The number of accepting states.
    pub fn accepting_count(&self) -> usize {
        self.verdicts.iter().filter(|verdict| verdict.accepts()).count()
    }

    /// The start states, in order.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether `state` accepts, with or without a tag.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.verdicts[state as usize].accepts()
    }

    /// The tag of `state`. A word that ends in several tagged states has the least of their tags.
    pub fn tag(&self, state: StateId) -> Option<Tag> {
        self.verdicts[state as usize].tag()
    }

    /// Whether any state has a tag.
    pub fn has_tags(&self) -> bool {
        self.verdicts.iter().any(|verdict| verdict.tag().is_some())
    }

    /// The name that `state` was given, or else its number.
    pub fn state_name(&self, state: StateId) -> Cow<'_, str> {
        self.names.get(state)
    }

    /// The moves of `state` by symbol and target, with epsilon moves (`None`) last.
    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (Option<SymbolId>, StateId)> + '_ {
        self.moves.of(state).map(|(symbol, target)| ((symbol != EPSILON).then_some(symbol), target))
    }

    /// Whether there is at most one start state, no epsilon move, and no choice of moves.
    pub fn is_deterministic(&self) -> bool {
        self.starts.len() <= 1 && self.moves.is_deterministic()
    }

    /// The states that epsilon moves reach from `states`, themselves included, in order.
    pub fn closure(&self, states: &[StateId]) -> Vec<StateId> {
        // A `Closure` would cost a stamp for every state, however few are met.
        let mut seen = hashbrown::HashSet::new();
        let mut closure: Vec<StateId> =
            states.iter().copied().filter(|&q| seen.insert(q)).collect();
        follow_epsilon(&self.moves, &mut closure, |state| seen.insert(state));
        closure.sort_unstable();
        closure
    }

    /// The textbook's *move*: the states one `symbol` away from `states`, in order, not closed.
    pub fn step(&self, states: &[StateId], symbol: SymbolId) -> Vec<StateId> {
        let mut targets: Vec<StateId> =
            states.iter().flat_map(|&state| self.moves.on(state, symbol)).copied().collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// Whether the automaton accepts `word`.
    pub fn accepts(&self, word: impl IntoIterator<Item = SymbolId>) -> bool {
        let advance = |states: Vec<StateId>, symbol| self.closure(&self.step(&states, symbol));
        let last = word.into_iter().fold(self.closure(&self.starts), advance);
        last.iter().any(|&state| self.is_accepting(state))
    }

    /// Whether the automaton accepts the word whose symbols are the characters of `text`.
    pub fn accepts_str(&self, text: &str) -> bool {
        let word: Option<Vec<_>> = text.chars().map(|c| self.alphabet.find_char(c)).collect();
        word.is_some_and(|word| self.accepts(word))
    }

    /// Whether the automaton accepts a word of names or single characters.
    pub fn accepts_symbols(&self, word: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
        let word: Option<Vec<_>> =
            word.into_iter().map(|name| self.alphabet.find(name.as_ref())).collect();
        word.is_some_and(|word| self.accepts(word))
    }

    /// About how many bytes the automaton occupies.
    pub fn bytes(&self) -> usize {
        self.moves.bytes() + size_of_val(&self.verdicts[..]) + self.names.bytes()
    }
}
