//! New languages from old ones. Each result is a minimal DFA.

use minimize_auto::on_small_operands;

use crate::origin::{Origin, Universe};
use crate::{Alphabet, Automaton, Budget, CharSet, Engine, Error, Nfa, Result};

type Binary = fn(&Nfa, &Nfa, &Budget) -> Result<Nfa>;

impl Engine {
    /// See [`Automaton::union`].
    pub fn union(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(a, b, Nfa::union)
    }

    /// See [`Automaton::intersection`].
    pub fn intersection(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(a, b, Nfa::intersection)
    }

    /// See [`Automaton::difference`].
    pub fn difference(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(a, b, Nfa::difference)
    }

    /// See [`Automaton::concat`].
    pub fn concat(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(a, b, Nfa::concat)
    }

    /// See [`Automaton::star`].
    pub fn star(&self, automaton: &Automaton) -> Result<Automaton> {
        self.operate(automaton.origin.changed(), || automaton.nfa.star(&self.budget))
    }

    /// See [`Automaton::reverse`].
    pub fn reverse(&self, automaton: &Automaton) -> Result<Automaton> {
        self.operate(automaton.origin.changed(), || automaton.nfa.reverse(&self.budget))
    }

    /// See [`Automaton::complement`].
    pub fn complement(&self, automaton: &Automaton) -> Result<Automaton> {
        self.operate(automaton.origin.changed(), || {
            let minimal = self.minimized(&self.over_universe(automaton)?);
            Ok(minimal.map_err(Error::for_complement)?.dfa().complement(&self.budget)?.into())
        })
    }

    /// See [`Automaton::widen`].
    pub fn widen(&self, automaton: &Automaton, alphabet: &Alphabet) -> Result<Automaton> {
        let origin = Origin { universe: Universe::Stated, ..automaton.origin.changed() };
        Ok(Automaton { nfa: automaton.nfa.widen(alphabet, &self.budget)?, origin })
    }

    /// The same automaton, over all the symbols that its complement has.
    pub(super) fn over_universe(&self, automaton: &Automaton) -> Result<Nfa> {
        if automaton.has_unclear_alphabet() {
            return Err(self.unclear_alphabet());
        }
        let more = automaton.is_over_all_characters().then(CharSet::all);
        automaton.nfa.widen(&Alphabet::new(more)?, &self.budget)
    }

    fn combine(&self, a: &Automaton, b: &Automaton, operation: Binary) -> Result<Automaton> {
        let origin = a.origin.joined(&b.origin);
        self.operate(origin, || on_small_operands(&a.nfa, &b.nfa, &self.budget, operation))
    }

    fn operate(&self, origin: Origin, work: impl FnOnce() -> Result<Nfa>) -> Result<Automaton> {
        let (result, mut held) =
            (origin.then("operate", work)?, self.budget.meter("the operation"));
        held.charge(result.nfa.bytes())?;
        self.minimize(&result)
    }
}
