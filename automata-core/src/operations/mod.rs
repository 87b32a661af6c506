//! Operations on languages. Two automata are first brought onto the union of their alphabets.

mod fingerprint;
mod join;
mod naming;
mod product;
pub mod utf8;
mod words;

pub use fingerprint::Fingerprint;
pub use join::{common_alphabet, in_a_row, on_one_alphabet, side_by_side};
pub use naming::named_after;
pub use product::product_of_states;
pub use words::{Samples, WordCount, Words};

use crate::dfa::Dfa;
use crate::graph::{EPSILON, Verdict, for_each_component};
use crate::{Budget, Error, Nfa, Result, StateId};

impl Nfa {
    /// An automaton of the words that both accept: their product.
    ///
    /// Fails with `Error::Unsupported` if there are tags.
    pub fn intersection(&self, other: &Self, budget: &Budget) -> Result<Self> {
        refuse_tags(&[self, other], "an intersection")?;
        let [left, right] = on_one_alphabet(self, other, budget)?;
        let (left, right) = (&left.trim(budget)?, &right.trim(budget)?);
        Ok(product_of_states(left, right, |p, q| p && q, &mut budget.meter("intersection"))?.0)
    }

    /// Whether it accepts only finitely many words.
    pub fn is_finite(&self, budget: &Budget) -> Result<bool> {
        let (nfa, meter) = (self.trim(budget)?, &mut budget.meter("looking for a cycle"));
        meter.charge(nfa.bytes())?;
        let (n, successors) =
            (nfa.state_count(), |state| nfa.moves.successors(state).iter().copied());
        let mut roots = meter.filled(n, 0)?;
        for_each_component(n, successors, meter, |members, _| {
            members.iter().for_each(|&member| roots[member as usize] = members[0]);
            Ok(())
        })?;
        let reads_in_a_cycle = |source: StateId| {
            let is_near = |target: StateId| roots[source as usize] == roots[target as usize];
            nfa.moves.of(source).any(|(symbol, target)| symbol != EPSILON && is_near(target))
        };
        Ok(!(0..n as StateId).any(reads_in_a_cycle))
    }

    /// Whether every state has a move on every symbol, and there is a start state.
    pub fn is_complete(&self) -> bool {
        let symbols =
            |state| self.moves.row(state).0.chunk_by(|a, b| a == b).filter(|run| run[0] != EPSILON);
        let is_full = |state| symbols(state).count() == self.alphabet.len();
        !self.starts.is_empty() && (0..self.state_count() as StateId).all(is_full)
    }
}

impl Dfa {
    /// The canonical DFA of the other words over the same alphabet, which is minimal if this is.
    /// To complement over more symbols, [widen](Nfa::widen) the automaton first.
    ///
    /// Fails with `Error::Unsupported` if there are tags.
    pub fn complement(&self, budget: &Budget) -> Result<Self> {
        refuse_tags(&[&self.to_nfa()], "a complement")?;
        let (complete, mut held) = (self.complete(budget)?, budget.meter("complement"));
        held.charge(complete.bytes())?;
        swap_acceptance(complete).canonical(budget)
    }
}

/// The same states and moves, where those accept that did not.
pub fn swap_acceptance(dfa: Dfa) -> Dfa {
    let verdicts: Vec<_> =
        dfa.verdicts.iter().map(|verdict| Verdict::plain(!verdict.accepts())).collect();
    Dfa { verdicts: verdicts.into(), ..dfa }
}

/// Refuses automata with tags, which `result` has no place for.
pub fn refuse_tags(automata: &[&Nfa], result: &str) -> Result<()> {
    if automata.iter().any(|nfa| nfa.has_tags()) {
        return Err(Error::unsupported(format!(
            "the tags of accepting states have no meaning in {result}"
        )));
    }
    Ok(())
}
