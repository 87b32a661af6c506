//! Inputs between reading and use.
//!
//! What `Σ` and `~` mean in a regex depends on the other inputs of the job. And a question need not build
//! a regex with `&` or `~` at all. So that waits until all inputs are read, and the job is known.

use automata_core::advice;
use automata_questions::{Operand, Question, whole_nfa};

use crate::origin::Universe;
use crate::{Alphabet, Automaton, Budget, Dfa, Engine, Error, Format, Regex, Result};

#[derive(Clone)]
pub(crate) struct Draft {
    pub(super) automaton: Automaton,
    /// If not, it is a regex, and its NFA has only the alphabet.
    is_built: bool,
}

impl From<Automaton> for Draft {
    fn from(automaton: Automaton) -> Self {
        Self { automaton, is_built: true }
    }
}

impl Draft {
    /// An input as a deferring reader has left it.
    pub(super) fn new(automaton: Automaton) -> Self {
        Self { is_built: !automaton.as_regex().is_some_and(Regex::may_take_short_cuts), automaton }
    }

    pub(super) fn bytes(&self) -> usize {
        self.automaton.nfa.bytes()
    }

    pub(super) fn format(&self) -> Option<Format> {
        self.automaton.format()
    }

    pub(super) fn operand(&self) -> Operand<'_> {
        match self.automaton.as_regex() {
            Some(regex) if !self.is_built => Operand::Regex(regex, self.automaton.nfa.alphabet()),
            _ => Operand::Automaton(&self.automaton.nfa),
        }
    }

    /// Each of `all`, with any `Σ` or `~` of its regex ranging over the symbols of the others too.
    pub(crate) fn together(all: Vec<Self>, budget: &Budget) -> Result<Vec<Self>> {
        if !all.iter().any(|draft| draft.open_regex().is_some()) {
            return Ok(all);
        }
        let (mut alphabet, mut universe) = (Alphabet::default(), Universe::Characters);
        for Self { automaton, .. } in &all {
            alphabet = alphabet.union(automaton.nfa.alphabet(), budget)?;
            universe = universe.min(automaton.origin.universe);
        }
        all.iter().map(|draft| draft.over(&alphabet, universe, budget)).collect()
    }

    /// Its regex, if that depends on the alphabet.
    fn open_regex(&self) -> Option<&Regex> {
        self.automaton.as_regex().filter(|regex| regex.depends_on_alphabet())
    }

    fn over(&self, alphabet: &Alphabet, universe: Universe, budget: &Budget) -> Result<Self> {
        let Some(regex) = self.open_regex() else { return Ok(self.clone()) };
        let Automaton { nfa, mut origin, .. } = self.automaton.clone();
        origin.universe = universe;
        if alphabet.symbols() == nfa.alphabet().symbols() {
            return Ok(Self { automaton: Automaton::new(nfa, origin), ..*self });
        }
        let nfa = match regex.may_take_short_cuts() {
            true => Dfa::empty(regex.alphabet(alphabet)?).into(),
            false => regex.to_nfa_over(alphabet, budget)?,
        };
        Ok(Self::new(Automaton::new(nfa, origin)))
    }

    pub(crate) fn built(self, budget: &Budget) -> Result<Automaton> {
        let Operand::Regex(regex, alphabet) = self.operand() else { return Ok(self.automaton) };
        self.automaton.origin.clone().then("read", || whole_nfa(regex, alphabet, budget))
    }
}

impl Engine {
    pub(super) fn finish(&self, draft: Draft) -> Result<Automaton> {
        self.refuse_unclear(&draft)?;
        draft.built(&self.budget)
    }

    /// Refuses a regex such as `Σ*11Σ*`, which another symbol would give more words.
    pub(super) fn refuse_unclear(&self, draft: &Draft) -> Result<()> {
        if let Some(regex) = draft.open_regex()
            && draft.automaton.has_unclear_alphabet()
        {
            let wider = regex.alphabet(&Alphabet::new(["any other"])?)?;
            let both = [Operand::Regex(regex, &wider), draft.operand()];
            if Question::Inclusion.ask(&both, &self.budget)?.is_some() {
                return Err(self.unclear_alphabet());
            }
        }
        Ok(())
    }

    /// The refusal of a `Σ` or a complement whose alphabet nothing shows. Whoever writes one has
    /// several symbols in mind, though the regex may mention just one.
    pub(super) fn unclear_alphabet(&self) -> Error {
        let cause = advice!(Alphabet;
            "`Σ` or a complement needs an alphabet, and the regex mentions one symbol at most; \
             give all of them, as in {Alphabet} 01"
        );
        self.worded(Error::in_file("", cause))
    }

    /// The same automaton, unless it is of a regex and took short cuts: then the NFA of the books.
    /// Steps show that one. So do proofs, which trust no minimizer, and must hold in later releases.
    pub(super) fn by_the_book(&self, automaton: &Automaton) -> Result<Automaton> {
        match automaton.as_regex().filter(|regex| regex.may_take_short_cuts()) {
            Some(regex) => automaton
                .origin
                .clone()
                .then("read", || regex.to_nfa_over(automaton.nfa.alphabet(), &self.budget)),
            None => Ok(automaton.clone()),
        }
    }
}

impl Automaton {
    pub(super) fn has_unclear_alphabet(&self) -> bool {
        let is_narrow = match self.nfa.alphabet().symbols() {
            [] => true,
            [only] => only.as_chars().is_none_or(|set| set.len() == 1),
            _ => false,
        };
        is_narrow && self.origin.universe == Universe::Mentioned
    }
}
