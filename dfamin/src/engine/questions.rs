//! Questions about a language, and its words.

use std::time::Duration;

use automata_core::machine::Instant;
use automata_core::{Meter, SymbolId, Verdict};

use super::draft::Draft;
use crate::{
    Automaton, Dfa, Engine, Nfa, Question, ReadOptions, Result, Samples, Source, StateId, Tag,
    Witness, WordCount, Words,
};

/// The answer to a [`Question`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decision {
    /// Whether the answer is yes.
    pub holds: bool,
    /// The word that shows an overlap, or that the two are not equivalent or no subset.
    pub witness: Option<Witness>,
    /// For two machines, what each puts out on the witness, which is a list of inputs.
    pub outputs: Option<[Vec<String>; 2]>,
    /// The time to `read` the inputs, and to `search`.
    pub times: [(&'static str, Duration); 2],
}

/// What an automaton does on a word.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Whether it accepts.
    pub is_accepted: bool,
    /// The least tag of the states in which the word ends.
    pub tag: Option<Tag>,
    /// What a machine puts out, up to a missing move. It accepts if it has all the moves.
    pub outputs: Option<Vec<String>>,
    /// The place of the first symbol that is not in the alphabet, at which the run ended.
    pub unknown: Option<usize>,
    /// If it was traced, the states at the start and after each symbol.
    pub path: Vec<Vec<StateId>>,
}

impl Engine {
    /// Follows a word of names or single characters.
    pub fn run(
        &self,
        automaton: &Automaton,
        word: impl IntoIterator<Item = impl AsRef<str>>,
        is_traced: bool,
    ) -> Result<Run> {
        let meter = &mut self.budget.meter("running a word");
        let (matcher, mut unknown, mut traced) = (automaton.matcher(meter)?, None, Vec::new());
        let (machine, graph) = (automaton.machine(), automaton.graph());
        let symbols = word.into_iter().enumerate().map_while(|(place, name)| {
            let symbol = matcher.find(name.as_ref());
            match symbol {
                None => unknown = Some(place),
                Some(symbol) if is_traced || machine.is_some() => traced.push(symbol),
                Some(_) => {}
            }
            symbol
        });
        let mut symbols = symbols.fuse();
        let verdict = matcher.verdict(symbols.by_ref().map(Some), meter)?;
        // A word that has no move left may still have an unknown symbol.
        symbols.try_for_each(|_| meter.tick(1))?;
        let verdict = if unknown.is_some() { Verdict::REJECT } else { verdict };
        let path = if is_traced { path(graph, &traced, meter)? } else { Vec::new() };
        let inputs =
            traced.iter().map(|&input| graph.alphabet().symbols()[input as usize].example());
        let outputs = machine.map(|machine| owned(machine.run(inputs)));
        Ok(Run { is_accepted: verdict.accepts(), tag: verdict.tag(), outputs, unknown, path })
    }

    /// See [`Automaton::is_equivalent`].
    pub fn is_equivalent(&self, a: &Automaton, b: &Automaton) -> Result<bool> {
        Ok(self.shortest_difference(a, b)?.is_none())
    }

    /// See [`Automaton::is_subset`].
    pub fn is_subset(&self, a: &Automaton, b: &Automaton) -> Result<bool> {
        Ok(self.shortest_outside(a, b)?.is_none())
    }

    /// See [`Automaton::shortest_difference`].
    pub fn shortest_difference(&self, a: &Automaton, b: &Automaton) -> Result<Option<Vec<String>>> {
        Ok(Question::Equivalence
            .witness(&[&a.nfa, &b.nfa], &self.budget)?
            .map(|word| as_read(word, a, b)))
    }

    /// See [`Automaton::shortest_outside`].
    pub fn shortest_outside(&self, a: &Automaton, b: &Automaton) -> Result<Option<Vec<String>>> {
        Ok(Question::Inclusion
            .witness(&[&a.nfa, &b.nfa], &self.budget)?
            .map(|word| as_read(word, a, b)))
    }

    /// See [`Automaton::overlaps`].
    pub fn overlaps(&self, a: &Automaton, b: &Automaton) -> Result<bool> {
        Ok(self.shortest_common(&[a, b])?.is_some())
    }

    /// A shortest word that all of `automata` accept; none if they do not overlap.
    pub fn shortest_common(&self, automata: &[&Automaton]) -> Result<Option<Vec<String>>> {
        let all = automata.iter().map(|automaton| automaton.acceptor("an overlap"));
        Question::Overlap.witness(&all.collect::<Result<Vec<_>>>()?, &self.budget)
    }

    /// Reads inputs as [`load_all`](Self::load_all) does, and answers a question about them. Of a regex
    /// with `&` or `~`, only what the search visits is built.
    pub fn ask(
        &self,
        question: Question,
        sources: &[Source],
        options: &ReadOptions,
    ) -> Result<Decision> {
        let (start, mut held) = (Instant::now(), self.budget.meter("reading"));
        let drafts = self.drafts(sources, &options.clone().in_any_form())?;
        held.charge(drafts.iter().map(Draft::bytes).sum())?;
        drafts.iter().try_for_each(|draft| self.refuse_unclear(draft))?;
        let (operands, read) = (Vec::from_iter(drafts.iter().map(Draft::operand)), start.elapsed());
        if question == Question::Overlap {
            drafts.iter().try_for_each(|it| it.automaton.acceptor("an overlap").map(drop))?;
        }
        let (mut witness, mut outputs) = (question.ask(&operands, &self.budget)?, None);
        if let (Some(Witness { word, .. }), [a, b]) = (&mut witness, &drafts[..]) {
            *word = as_read(std::mem::take(word), &a.automaton, &b.automaton);
            let machines = a.automaton.machine().zip(b.automaton.machine());
            outputs = machines.map(|(a, b)| [a, b].map(|machine| owned(machine.run(&*word))));
        }
        let holds = witness.is_some() == (question == Question::Overlap);
        Ok(Decision {
            holds,
            witness,
            outputs,
            times: [("read", read), ("search", start.elapsed() - read)],
        })
    }

    /// See [`Automaton::shortest_word`].
    pub fn shortest_word(&self, automaton: &Automaton) -> Result<Option<Vec<String>>> {
        automata_questions::shortest_word(automaton.acceptor("a shortest word")?, &self.budget)
    }

    /// See [`Automaton::is_finite`].
    pub fn is_finite(&self, automaton: &Automaton) -> Result<bool> {
        automaton.acceptor("a count of words")?.is_finite(&self.budget)
    }

    /// See [`Automaton::is_minimal`].
    pub fn is_minimal(&self, automaton: &Automaton) -> Result<bool> {
        let nfa = &automaton.nfa;
        if !nfa.is_deterministic() {
            return Ok(false);
        }
        let minimal = self.minimized(nfa)?.into_dfa();
        let least = if nfa.is_complete() {
            minimal.complete_state_count()
        } else {
            minimal.state_count().max(nfa.starts().len())
        };
        Ok(nfa.state_count() == least)
    }

    /// See [`Automaton::words`]. The iterator keeps to the budget too.
    pub fn words(&self, automaton: &Automaton, length: Option<usize>) -> Result<Words> {
        self.any_dfa(automaton)?.words(length, &self.budget)
    }

    /// See [`Automaton::count_words`].
    pub fn count_words(&self, automaton: &Automaton, length: Option<usize>) -> Result<WordCount> {
        // An infinite language shows in the NFA, whose DFA may be out of reach.
        if length.is_none() && !self.is_finite(automaton)? {
            return Ok(WordCount::INFINITE);
        }
        self.any_dfa(automaton)?.count_words(length, &self.budget)
    }

    /// See [`Automaton::sample_words`]. The iterator keeps to the budget too.
    pub fn sample_words(
        &self,
        automaton: &Automaton,
        length: Option<usize>,
        seed: u64,
    ) -> Result<Samples> {
        self.any_dfa(automaton)?.sample_words(length, seed, &self.budget)
    }

    /// Unlike the subset construction, the minimizer has ways round a blow-up.
    fn any_dfa(&self, automaton: &Automaton) -> Result<Dfa> {
        match automaton.acceptor("a list of words")?.as_dfa(&self.budget)? {
            Some(dfa) => Ok(dfa),
            None => Ok(self.minimized(&automaton.nfa)?.into_dfa()),
        }
    }
}

/// A word on which the NFAs of `a` and `b` differ, as those two read it: for machines, its inputs.
fn as_read(word: Vec<String>, a: &Automaton, b: &Automaton) -> Vec<String> {
    match a.machine().zip(b.machine()) {
        Some((a, b)) => a.inputs_that_differ(b, &word),
        None => word,
    }
}

fn owned(outputs: Vec<&str>) -> Vec<String> {
    outputs.into_iter().map(String::from).collect()
}

/// The states at the start and after each symbol. A matcher cannot tell them, as it merges states.
fn path(nfa: &Nfa, word: &[SymbolId], meter: &mut Meter) -> Result<Vec<Vec<StateId>>> {
    let mut path = vec![nfa.closure(nfa.starts())];
    for &symbol in word {
        let states = nfa.closure(&nfa.step(&path[path.len() - 1], symbol));
        meter.tick(8 + 8 * states.len())?;
        meter.charge(size_of_val(&states[..]))?;
        meter.push(&mut path, states)?;
    }
    Ok(path)
}
