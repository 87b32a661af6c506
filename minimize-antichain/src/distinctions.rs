//! A guess as evidence: words that tell its states apart, whether it is right or not.

use automata_core::{Budget, Error, Meter, Nfa, Result, StateId, SymbolId};

use crate::guess::DEAD;
use crate::learner::{Learner, Work, with_simulation_if_slow};
use crate::quotient::Quotient;
use crate::simulation::Simulation;

/// Prefixes with different languages, none of them empty, and the suffixes that show it.
#[derive(Debug, Default)]
pub struct Distinctions {
    /// How many prefixes there are. The first is the empty word.
    pub count: usize,
    /// Whether they lead to all states of the minimal DFA, if tags are left aside.
    pub is_complete: bool,
    /// Each further prefix is an earlier one and a symbol.
    pub prefixes: Vec<(u32, SymbolId)>,
    /// The first suffix is the empty word. Each further one is a symbol and an earlier one.
    pub suffixes: Vec<(SymbolId, u32)>,
    /// A tree, from its root on, that leads each prefix and the empty language to a leaf of its own.
    pub questions: Vec<Question>,
}

/// Is the prefix accepted with this suffix?
#[derive(Clone, Copy, Debug)]
pub struct Question {
    /// Its number.
    pub suffix: u32,
    /// The question after no and after yes, or 0 at a leaf.
    pub next: [u32; 2],
}

impl Distinctions {
    /// Guesses and proves until `search` runs out, and then gathers what was learnt under `budget`.
    /// `nfa` is trim, and has some state, and no epsilon moves or tags.
    pub fn of(nfa: &Nfa, search: &Budget, budget: &Budget) -> Result<Self> {
        let mut best = Self::default();
        let learn = |quotient: &Quotient, patience| {
            let reversal = quotient.nfa().reverse(search)?;
            let mut learner = Learner::new(quotient, &reversal, search)?;
            let ending = learner.run(patience, &mut Work::default()).map(|end| end.map(drop));
            if learner.guess.state_count() - 1 > best.count && ending != Err(Error::Cancelled) {
                best = Self::known_to(&learner, &mut budget.meter("gathering distinctions"))?;
            }
            ending
        };
        match with_simulation_if_slow(nfa, Simulation::cost(nfa), search, learn) {
            Ok(_) => Ok(Self { is_complete: true, ..best }),
            Err(Error::Limit(_)) => Ok(best),
            Err(other) => Err(other),
        }
    }

    fn known_to(Learner { guess, columns, .. }: &Learner, meter: &mut Meter) -> Result<Self> {
        let members = |state| guess.members(guess.leader(state));
        // For each question, the state at each of its leaves.
        let (mut questions, mut tenants) = (Vec::<Question>::new(), Vec::<[StateId; 2]>::new());
        for state in 1..guess.state_count() as StateId {
            let (mut at, mut tenant, new) = (0, DEAD, questions.len() as u32);
            while let Some(question) = questions.get_mut(at) {
                let answer = usize::from(columns.meets(question.suffix as usize, members(state)));
                meter.tick(members(state).len())?;
                if question.next[answer] == 0 {
                    (question.next[answer], tenant) = (new, tenants[at][answer]);
                    break;
                }
                at = question.next[answer] as usize;
            }
            let difference = columns.separating(members(state), members(tenant));
            let (column, accepts) = difference.expect("leaders differ in their signatures");
            meter.push(&mut questions, Question { suffix: column as u32, next: [0; 2] })?;
            meter.push(&mut tenants, if accepts { [tenant, state] } else { [state, tenant] })?;
        }
        let mut prefixes = guess.origins(meter)?;
        prefixes.iter_mut().for_each(|(state, _)| *state -= 1);
        let (count, suffixes) = (questions.len(), columns.words().to_vec());
        Ok(Self { count, is_complete: false, prefixes, suffixes, questions })
    }
}
