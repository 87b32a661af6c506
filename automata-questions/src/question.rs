//! The routes to the answer of a question. No one is best, so they race.

use automata_core::{Budget, Dfa, DfaBuilder, Error, Minimizer, Nfa, Result, SymbolId};
use minimize_antichain::{Quotient, with_simulation_if_slow};
use minimize_auto::race::Role::{Backstop, Lead, Rival};
use minimize_auto::race::{Problem, Route, Runner, race};
use minimize_auto::{Auto, Direction, merging, shrunk};

use crate::combination::{Combination, Gate, Operand};
use crate::lockstep;
use crate::search::{Found, STAGE, Search, Word};
use crate::terms::{Terms, with_terms};

/// A question about languages, which one word can settle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Question {
    /// Do two accept the same words, with the same tags? A witness says no.
    Equivalence,
    /// Does the second accept every word of the first, with the same tag? A witness says no.
    Inclusion,
    /// Is some word in all of them, whatever its tags? A witness says yes.
    Overlap,
}

/// The word that settles a question: of the shortest, the first in alphabet order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Each symbol is a name or one character.
    pub word: Vec<String>,
    /// Whether each operand accepts it. If two that differ both do, they give it different tags.
    pub accepted_by: Vec<bool>,
}

impl Question {
    /// The witness, if there is one.
    ///
    /// Fails with `Error::Invalid` if the number of operands is wrong, or their tracks disagree.
    pub fn ask(self, operands: &[Operand], budget: &Budget) -> Result<Option<Witness>> {
        let mut asked = Asked::new(self, operands, budget)?;
        let word = if asked.has_tags() {
            asked.on_minimal_dfas(budget)?
        } else if asked.is_linear() {
            asked.as_given(budget)?
        } else {
            race(&mut asked, &routes(), budget, || false)?
        };
        word.map(|word| asked.witness(&word, budget)).transpose()
    }

    /// The word of the witness, for automata.
    pub fn witness(self, automata: &[&Nfa], budget: &Budget) -> Result<Option<Vec<String>>> {
        let operands = Vec::from_iter(automata.iter().copied().map(Operand::Automaton));
        Ok(self.ask(&operands, budget)?.map(|witness| witness.word))
    }
}

/// A shortest word that `nfa` accepts; none if its language is empty.
pub fn shortest_word(nfa: &Nfa, budget: &Budget) -> Result<Option<Vec<String>>> {
    let nothing = Dfa::empty(nfa.alphabet().clone()).into();
    Question::Inclusion.witness(&[&nfa.without_tags(), &nothing], budget)
}

/// The search forwards is best on most regexes, and the one backwards often in model checking.
/// Minimizing wins on Walnut's NFAs and on large patterns, and bounds the time of all.
fn routes<'a>() -> [Route<Asked<'a>>; 4] {
    let route = |role, run, alone| Route::<Asked> { role, applies: |_| true, run, alone };
    let briefly = |asked: &Asked, runner: &Runner| {
        runner.briefly(asked.combination.size(), |budget| asked.as_given(budget))
    };
    let forwards = |it: &Asked, runner: &Runner| it.shrunk(Direction::Forward, runner.budget);
    let backwards = |it: &Asked, runner: &Runner| it.shrunk(Direction::Backward, runner.budget);
    let minimizing = |asked: &Asked, runner: &Runner| asked.on_minimal_dfas(runner.budget);
    [
        route(Lead, briefly, None),
        route(
            Rival,
            forwards,
            Some(|asked: &Asked, runner: &Runner| asked.as_given(runner.budget)),
        ),
        route(Rival, backwards, Some(backwards)),
        route(Backstop, minimizing, Some(minimizing)),
    ]
}

pub(crate) struct Asked<'a> {
    question: Question,
    operands: &'a [Operand<'a>],
    combination: Combination<'a>,
    /// The witness is a word of one of these.
    gates: Vec<Gate>,
}

impl Problem for Asked<'_> {
    type Answer = Option<Word>;
}

impl<'a> Asked<'a> {
    pub(crate) fn new(
        question: Question,
        operands: &'a [Operand<'a>],
        budget: &'a Budget,
    ) -> Result<Self> {
        let outside = |a, b| Gate { all: vec![a], none: vec![b] };
        let gates = match (question, operands.len()) {
            (Question::Equivalence, 2) => vec![outside(0, 1), outside(1, 0)],
            (Question::Inclusion, 2) => vec![outside(0, 1)],
            (Question::Overlap, count @ 1..) => {
                vec![Gate { all: (0..count).collect(), none: Vec::new() }]
            }
            (_, count) => {
                return Err(Error::Invalid(format!(
                    "{question:?} cannot be asked of {count} inputs"
                )));
            }
        };
        let mut combination = Combination::new(operands, budget)?;
        if question == Question::Overlap {
            combination.automata.iter_mut().for_each(|nfa| *nfa = nfa.without_tags());
        }
        Ok(Self { question, operands, combination, gates })
    }

    /// A word has the least tag of the states that it reaches, which no single path shows.
    fn has_tags(&self) -> bool {
        self.combination.automata.iter().any(Nfa::has_tags)
    }

    fn is_in_lockstep(&self) -> bool {
        let automata = &self.combination.automata;
        self.combination.gates.is_empty()
            && automata.len() == 2
            && automata.iter().all(Nfa::is_deterministic)
    }

    /// Whether the search visits each state about once, so that no other route could do better.
    fn is_linear(&self) -> bool {
        let (automata, gates) = (&self.combination.automata, &self.combination.gates);
        gates.is_empty() && automata.iter().filter(|nfa| nfa.state_count() > 0).count() <= 1
            || self.question == Question::Equivalence && self.is_in_lockstep()
    }

    pub(crate) fn as_given(&self, budget: &Budget) -> Result<Option<Word>> {
        if self.is_in_lockstep() {
            let (a, b) =
                (self.combination.widened(0, budget)?, self.combination.widened(1, budget)?);
            return match self.question {
                Question::Equivalence => lockstep::difference([&a, &b], budget),
                Question::Inclusion => lockstep::outside([&a, &b], budget),
                Question::Overlap => lockstep::common([&a, &b], budget),
            };
        }
        with_terms(&self.combination, STAGE, budget, |terms| {
            let mut search = Search::new(terms, &self.gates)?;
            match search.length(None)? {
                Found::Length(length) => search.first_word(length).map(Some),
                _ => Ok(None),
            }
        })
    }

    fn shrunk(&self, direction: Direction, budget: &Budget) -> Result<Option<Word>> {
        self.search(direction, Quotient::cost, budget)
    }

    /// States with the same future are merged first, within each automaton and across them. After
    /// `patience` steps, if any, the search starts again with the simulation of them all.
    pub(crate) fn search(
        &self,
        direction: Direction,
        patience: fn(&Nfa) -> Option<u64>,
        budget: &Budget,
    ) -> Result<Option<Word>> {
        let (combination, mut held) = (&self.combination, budget.meter(STAGE));
        let prepare = |nfa: Nfa| match direction {
            Direction::Forward => shrunk(&nfa.trim(budget)?, budget),
            Direction::Backward => shrunk(&nfa.trim(budget)?.reverse(budget)?, budget),
        };
        let mut joined = combination.joined(prepare, &mut held)?;
        if let Some((class_of, quotient)) = merging(&joined.nfa, Direction::Forward, budget)? {
            joined = joined.merged(&quotient, &class_of);
        }
        let attempt = |quotient: &Quotient, patience| {
            let joined = joined.merged(quotient.nfa(), quotient.classes());
            let terms = Terms::new(combination, quotient, &joined.starts, held.fork())?;
            let mut search = Search::new(terms, &self.gates)?;
            Ok(match (search.length(patience)?, direction) {
                (Found::OutOfPatience, _) => None,
                (Found::NoWord, _) => Some(None),
                (Found::Length(n), Direction::Forward) => Some(Some(search.first_word(n)?)),
                (Found::Length(n), Direction::Backward) if combination.gates.is_empty() => {
                    Some(Some(search.first_word_backwards(n, &joined.nfa, budget)?))
                }
                _ => {
                    return Err(Error::unsupported("a word through gates is spelled forwards"));
                }
            })
        };
        Ok(with_simulation_if_slow(&joined.nfa, patience(&joined.nfa), budget, attempt)?.0)
    }

    pub(crate) fn on_minimal_dfas(&self, budget: &Budget) -> Result<Option<Word>> {
        let (mut held, mut minimal) = (budget.meter("minimizing the inputs"), Vec::new());
        for (operand, given) in self.operands.iter().zip(&self.combination.automata) {
            let nfa = match operand {
                Operand::Automaton(_) => given.clone(),
                regex => regex.whole(budget)?,
            };
            let dfa = Auto::new().minimize_nfa(&nfa, budget).map_err(Error::without_bound)?;
            held.charge(dfa.dfa().bytes())?;
            minimal.push(Nfa::from(dfa.into_dfa()));
        }
        let operands = Vec::from_iter(minimal.iter().map(Operand::Automaton));
        Asked::new(self.question, &operands, budget)?.as_given(budget)
    }

    fn witness(&self, word: &[SymbolId], budget: &Budget) -> Result<Witness> {
        let accepts = |place| self.accepts(place, word, budget);
        let accepted_by = match self.question {
            Question::Overlap => vec![true; self.operands.len()],
            _ if self.has_tags() => vec![accepts(0)?, accepts(1)?],
            Question::Equivalence if !accepts(0)? => vec![false, true],
            _ => vec![true, false],
        };
        let symbols = self.combination.alphabet.symbols();
        let word = word.iter().map(|&symbol| symbols[symbol as usize].example()).collect();
        Ok(Witness { word, accepted_by })
    }

    /// Whether an operand accepts `word`. For a regex that is not built, this is a question too.
    fn accepts(&self, place: usize, word: &[SymbolId], budget: &Budget) -> Result<bool> {
        if let Operand::Automaton(_) = self.operands[place] {
            return Ok(self.combination.widened(place, budget)?.accepts(word.iter().copied()));
        }
        let mut only = DfaBuilder::new(self.combination.alphabet.clone(), budget);
        for (&symbol, next) in word.iter().zip(1..) {
            only.add_state(false, [(symbol, next)])?;
        }
        only.add_state(true, [])?;
        let only = only.build()?.into();
        Ok(Question::Overlap
            .ask(&[self.operands[place], Operand::Automaton(&only)], budget)?
            .is_some())
    }
}
