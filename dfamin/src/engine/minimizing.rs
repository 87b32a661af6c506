//! The minimal DFA, its other forms, and proofs about it.

use std::io;
use std::time::Duration;

use automata_core::machine::Instant;
use minimize_auto::{proof, reduce, with_bound};

use crate::proofs::{Bound, Proved};
use crate::{Automaton, Dfa, Engine, Fingerprint, Minimized, Nfa, Result};

impl Engine {
    /// See [`Automaton::minimize`].
    pub fn minimize(&self, automaton: &Automaton) -> Result<Automaton> {
        let start = Instant::now();
        let minimized = self.minimized(&automaton.nfa)?;
        Ok(automaton.origin.clone().minimized(minimized, start.elapsed()))
    }

    /// Every job minimizes by this, so every limit comes with the best bound that is known.
    pub(super) fn minimized(&self, nfa: &Nfa) -> Result<Minimized> {
        let result = self.minimizer.minimize_nfa(nfa, &self.budget);
        result.map_err(|error| with_bound(error, nfa, &self.budget))
    }

    /// See [`Automaton::fingerprint`].
    pub fn fingerprint(&self, automaton: &Automaton) -> Result<Fingerprint> {
        Ok(self.minimized(&automaton.nfa)?.fingerprint())
    }

    /// See [`Automaton::reduce`].
    pub fn reduce(&self, automaton: &Automaton) -> Result<Automaton> {
        automaton
            .origin
            .changed()
            .then("reduce", || reduce(automaton.acceptor("reducing")?, &self.budget))
    }

    /// The plain subset construction on the automaton as it is.
    pub fn determinize(&self, automaton: &Automaton) -> Result<Automaton> {
        automaton.origin.changed().then("determinize", || automaton.nfa.determinize(&self.budget))
    }

    /// See [`Automaton::to_dfa`].
    pub fn to_dfa(&self, automaton: &Automaton) -> Result<Dfa> {
        automaton
            .nfa
            .as_dfa(&self.budget)?
            .map_or_else(|| automaton.nfa.determinize(&self.budget), Ok)
    }

    /// Its DFA, in which every missing move leads to a last, dead state.
    pub fn complete(&self, automaton: &Automaton) -> Result<Automaton> {
        automaton.acceptor("a dead state")?;
        automaton
            .origin
            .reshaped()
            .then("complete", || self.to_dfa(automaton)?.complete(&self.budget))
    }

    /// The `minimal` DFA of `input`, with each state named after those that it stands for, as in `p+q`.
    pub fn named_after(&self, minimal: &Automaton, input: &Automaton) -> Result<Automaton> {
        let named = || automata_core::named_after(&self.to_dfa(minimal)?, &input.nfa, &self.budget);
        minimal.origin.reshaped().then("name", named)
    }

    /// The minimal DFA. A proof that it is goes to `proof`.
    pub fn prove(&self, automaton: &Automaton, proof: impl io::Write) -> Result<Automaton> {
        let automaton = &self.by_the_book(automaton)?;
        let minimal = self.minimize(automaton)?;
        let account = minimal.account().expect("it has just been minimized");
        minimal.origin.clone().then("prove", || {
            proof::prove(&automaton.nfa, account, proof, &self.budget).map(|()| minimal.nfa.clone())
        })
    }

    /// The best lower bound on the minimal DFA's states that a search of about `time` can prove.
    pub fn bound(
        &self,
        automaton: &Automaton,
        time: Duration,
        proof: Option<&mut dyn io::Write>,
    ) -> Result<Bound> {
        let input = if proof.is_some() { &self.by_the_book(automaton)? } else { automaton };
        proof::bound(&input.nfa, time, proof, &self.budget)
    }

    /// Checks a proof about `input`, and that `result`, if there is one, is its minimal DFA. A claim
    /// that does not hold gives [`Error::Proof`](crate::Error::Proof).
    pub fn verify(
        &self,
        proof: impl io::Read,
        input: &Automaton,
        result: Option<&Automaton>,
    ) -> Result<Proved> {
        let input = self.by_the_book(input)?;
        automata_proof::verify(proof, &input.nfa, result.map(Automaton::nfa), &self.budget)
    }
}
