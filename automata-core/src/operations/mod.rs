//! Operations on languages. Two automata are first brought onto the union of their alphabets.

mod fingerprint;
mod join;
mod lazy;
mod lockstep;
mod naming;
mod product;
mod witness;
mod words;

pub use fingerprint::Fingerprint;
pub use join::on_one_alphabet;
pub use naming::named_after;
pub use product::product_of_states;
pub use witness::example;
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

    /// An automaton of the words that this accepts and `other` does not. Of the subsets of `other`, only
    /// those are built that this one's words reach.
    ///
    /// Fails with `Error::Unsupported` if there are tags.
    pub fn difference(&self, other: &Self, budget: &Budget) -> Result<Self> {
        refuse_tags(&[self, other], "a difference")?;
        let [left, right] = on_one_alphabet(self, other, budget)?;
        product::with_subsets(
            &left.trim(budget)?,
            &right.trim(budget)?,
            &mut budget.meter("difference"),
        )
    }

    /// A shortest word that this accepts and `other` does not; none if this language is a subset of
    /// that. Each symbol is a name or one character. A word that `other` accepts with another tag, or
    /// with none, is outside it too.
    ///
    /// Without tags no DFA is built: the search goes no deeper than the word.
    pub fn shortest_outside(&self, other: &Self, budget: &Budget) -> Result<Option<Vec<String>>> {
        let [left, right] = comparable(self, other, budget)?;
        if left.is_deterministic() && right.is_deterministic() {
            return lockstep::outside([&left.trim(budget)?, &right], budget);
        }
        witness::shortest(&[[&left.trim(budget)?, &right.trim(budget)?]], budget)
    }

    /// Likewise, a shortest word that the two give different verdicts; none if they are equivalent.
    pub fn shortest_difference(
        &self,
        other: &Self,
        budget: &Budget,
    ) -> Result<Option<Vec<String>>> {
        let [left, right] = comparable(self, other, budget)?;
        if left.is_deterministic() && right.is_deterministic() {
            return lockstep::difference([&left, &right], budget);
        }
        let (left, right) = (&left.trim(budget)?, &right.trim(budget)?);
        witness::shortest(&[[left, right], [right, left]], budget)
    }

    /// Likewise, a shortest word that this accepts; none if its language is empty.
    pub fn shortest_word(&self, budget: &Budget) -> Result<Option<Vec<String>>> {
        self.without_tags().shortest_outside(&Dfa::empty(self.alphabet.clone()).into(), budget)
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

/// A word has the least tag of the states that it reaches, which no single path shows. So with tags,
/// both become DFAs.
fn comparable(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<[Nfa; 2]> {
    let mut both = on_one_alphabet(left, right, budget)?;
    if both.iter().any(Nfa::has_tags) {
        for nfa in both.iter_mut().filter(|nfa| !nfa.is_deterministic()) {
            *nfa = nfa.determinize(budget)?.into();
        }
    }
    Ok(both)
}

/// Refuses automata with tags, which `result` has no place for.
pub fn refuse_tags(automata: &[&Nfa], result: &str) -> Result<()> {
    if automata.iter().any(|nfa| nfa.has_tags()) {
        return Err(Error::Unsupported(format!(
            "the tags of accepting states have no meaning in {result}"
        )));
    }
    Ok(())
}
