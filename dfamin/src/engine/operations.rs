//! New languages from old ones. Each result is a minimal DFA.

use automata_core::machine::Instant;

use crate::origin::{Origin, Universe};
use crate::{Alphabet, Automaton, CharSet, Engine, Error, Nfa, Operation, Result};

impl Engine {
    /// See [`Automaton::union`].
    pub fn union(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(Operation::Union, &[a, b])
    }

    /// See [`Automaton::intersection`].
    pub fn intersection(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(Operation::Intersection, &[a, b])
    }

    /// See [`Automaton::difference`].
    pub fn difference(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(Operation::Difference, &[a, b])
    }

    /// See [`Automaton::concat`].
    pub fn concat(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(Operation::Concatenation, &[a, b])
    }

    /// One of those four on any number of operands. It orders the work, so it can be far faster than
    /// a call for each.
    pub fn combine(&self, operation: Operation, operands: &[&Automaton]) -> Result<Automaton> {
        let all = operands.iter().map(|it| it.acceptor("an operation on languages"));
        let (start, all) = (Instant::now(), all.collect::<Result<Vec<_>>>()?);
        let minimal = operation.apply(&all, &*self.minimizer, &self.budget)?;
        let first = operands[0].origin.clone();
        let origin = operands[1..].iter().fold(first, |all, next| all.joined(&next.origin));
        Ok(origin.minimized(minimal, start.elapsed()))
    }

    /// See [`Automaton::star`].
    pub fn star(&self, automaton: &Automaton) -> Result<Automaton> {
        self.operate(automaton.origin.changed(), || {
            automaton.acceptor("a star")?.star(&self.budget)
        })
    }

    /// See [`Automaton::reverse`].
    pub fn reverse(&self, automaton: &Automaton) -> Result<Automaton> {
        self.operate(automaton.origin.changed(), || {
            automaton.acceptor("a reversal")?.reverse(&self.budget)
        })
    }

    /// See [`Automaton::complement`].
    pub fn complement(&self, automaton: &Automaton) -> Result<Automaton> {
        self.operate(automaton.origin.changed(), || {
            let minimal = self.minimized(&self.over_universe(automaton)?);
            Ok(minimal.map_err(Error::for_complement)?.dfa().complement(&self.budget)?.into())
        })
    }

    /// See [`Automaton::to_bytes`].
    pub fn to_bytes(&self, automaton: &Automaton) -> Result<Automaton> {
        self.minimize(&self.spelled(&self.minimize(automaton)?)?)
    }

    /// The same states and moves, with each character spelled as its bytes.
    pub(super) fn spelled(&self, automaton: &Automaton) -> Result<Automaton> {
        let origin = Origin { universe: Universe::Stated, ..automaton.origin.changed() };
        origin.then("encode", || automaton.acceptor("UTF-8")?.over_bytes(&self.budget))
    }

    /// See [`Automaton::widen`].
    pub fn widen(&self, automaton: &Automaton, alphabet: &Alphabet) -> Result<Automaton> {
        let origin = Origin { universe: Universe::Stated, ..automaton.origin.changed() };
        Ok(Automaton::new(automaton.nfa.widen(alphabet, &self.budget)?, origin))
    }

    /// The same automaton, over all the symbols that its complement has.
    pub(super) fn over_universe(&self, automaton: &Automaton) -> Result<Nfa> {
        if automaton.has_unclear_alphabet() {
            return Err(self.unclear_alphabet());
        }
        let more = automaton.is_over_all_characters().then(CharSet::all);
        automaton.acceptor("a complement")?.widen(&Alphabet::new(more)?, &self.budget)
    }

    fn operate(&self, origin: Origin, work: impl FnOnce() -> Result<Nfa>) -> Result<Automaton> {
        let (result, mut held) =
            (origin.then("operate", work)?, self.budget.meter("the operation"));
        held.charge(result.nfa.bytes())?;
        self.minimize(&result)
    }
}
