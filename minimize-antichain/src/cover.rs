//! An antichain as evidence: a DFA whose states are its pairs.

use automata_core::{Budget, Dfa, Encoding, Error, Meter, NONE, Nfa, Result, Rows, Sets, StateId};

use crate::greatest::{Shadow, Successors};
use crate::learner::{Learner, Success, Work, with_simulation_if_slow};
use crate::quotient::Quotient;
use crate::simulation::Simulation;
use crate::trie::Tries;
use crate::waiting::Waiting;

/// A DFA with the language of an NFA, and for each state a subset that accepts all that it does. The
/// subset of a move's target lies within the move's image, or below it by simulation.
#[derive(Debug)]
pub struct Cover<'b> {
    /// It is numbered breadth-first.
    pub dfa: Dfa,
    /// In their [`Encoding`], over the states of `quotient`.
    pub subsets: Sets<0>,
    /// The NFA, with the simulation that the subsets rely on.
    pub quotient: Quotient<'b>,
    /// Holds the memory of the DFA and the subsets.
    pub meter: Meter<'b>,
}

impl<'b> Cover<'b> {
    /// By guess-and-prove, for a trim NFA with some state, and without epsilon moves or tags.
    pub fn by_guessing(nfa: &Nfa, budget: &'b Budget) -> Result<Self> {
        Self::by(nfa, budget, |quotient, patience, meter| {
            let reversal = quotient.nfa().reverse(budget)?;
            let mut learner = Learner::new(quotient, &reversal, budget)?;
            let Some(success) = learner.run(patience, &mut Work::default())? else {
                return Ok(None);
            };
            let dfa = learner.guess.to_dfa(budget)?;
            let mut guessed = meter.filled(dfa.state_count(), learner.guess.start())?;
            for state in 0..dfa.state_count() {
                for (symbol, target) in dfa.moves(state as StateId) {
                    guessed[target as usize] = learner.guess.next(guessed[state], symbol);
                }
            }
            needed(success, &dfa, |state| guessed[state as usize], quotient, meter).map(Some)
        })
    }

    /// By the least subsets that go with each state of `dfa`, which is trim and has the language of
    /// a trim NFA with some state and without epsilon moves.
    ///
    /// Fails with `Error::Invalid` if `dfa` has another language.
    pub fn along(dfa: &Dfa, nfa: &Nfa, budget: &'b Budget) -> Result<Self> {
        Self::by(nfa, budget, |quotient, patience, meter| {
            let success = least_pairs(dfa, quotient, patience.unwrap_or(u64::MAX), meter.fork())?;
            success.map(|success| needed(success, dfa, |state| state, quotient, meter)).transpose()
        })
    }

    fn by(
        nfa: &Nfa,
        budget: &'b Budget,
        attempt: impl Fn(&Quotient, Option<u64>, &mut Meter<'b>) -> Result<Option<(Dfa, Sets<0>)>>,
    ) -> Result<Self> {
        let mut meter = budget.meter("gathering the antichain");
        let attempt = |quotient: &Quotient, patience| attempt(quotient, patience, &mut meter);
        let ((dfa, subsets), quotient) =
            with_simulation_if_slow(nfa, Simulation::cost(nfa), budget, attempt)?;
        Ok(Self { dfa, subsets, quotient, meter })
    }
}

/// The cautious proof that `dfa` adds no word, unless it takes more than `patience` steps.
fn least_pairs<'b>(
    dfa: &Dfa,
    quotient: &Quotient,
    patience: u64,
    mut meter: Meter<'b>,
) -> Result<Option<Success<'b>>> {
    let (nfa, mut pairs, mut members) = (quotient.nfa(), Waiting::default(), Vec::new());
    let (mut successors, mut shadow) =
        (Successors::new(quotient, &mut meter)?, Shadow::new(quotient));
    let mut antichain = Tries::new(dfa.state_count(), nfa.state_count(), &mut meter)?;
    let wrong = || Error::Invalid("the DFA has not the language of the input".into());
    pairs.push(dfa.start().ok_or_else(wrong)?, nfa.starts(), (NONE, 0), &mut meter)?;
    while let Some((pair, state)) = pairs.pop(&mut members) {
        if meter.work() > patience {
            return Ok(None);
        } else if members.is_empty() {
            return Err(wrong());
        } else if antichain.has_within(state, shadow.of(&mut members, &mut meter)?, &mut meter)? {
            continue;
        }
        pairs.narrow(pair, &members);
        antichain.insert(state, &members, pair, &mut meter)?;
        for (symbol, targets) in successors.of(&members, quotient, &mut meter)? {
            if let Some(next) = dfa.next(state, symbol)
                && !antichain.has_within(next, shadow.of(targets, &mut meter)?, &mut meter)?
            {
                pairs.push(next, targets, (pair, symbol), &mut meter)?;
            }
        }
    }
    Ok(Some(Success { antichain, pairs, meter }))
}

/// The pairs that the start's claim rests on. The antichain knows a state of `dfa` as its `root`.
fn needed(
    success: Success,
    dfa: &Dfa,
    root: impl Fn(StateId) -> StateId,
    quotient: &Quotient,
    held: &mut Meter,
) -> Result<(Dfa, Sets<0>)> {
    let (Success { mut antichain, pairs, mut meter }, nfa) = (success, quotient.nfa());
    let (mut successors, mut shadow) =
        (Successors::new(quotient, &mut meter)?, Shadow::new(quotient));
    let (mut numbers, mut found) = (meter.filled(pairs.len(), NONE)?, Vec::new());
    let mut number = |state, reached: &mut _, found: &mut Vec<_>, meter: &mut Meter| {
        let is_covered = antichain.has_within(root(state), shadow.of(reached, meter)?, meter)?;
        assert!(is_covered, "a finished antichain covers every move");
        let pair = antichain.found();
        if numbers[pair as usize] == NONE {
            numbers[pair as usize] = found.len() as StateId;
            meter.push(found, (state, pair))?;
        }
        Result::<_>::Ok(numbers[pair as usize])
    };
    number(0, &mut nfa.starts().to_vec(), &mut found, &mut meter)?;

    let (mut rows, mut row, mut verdicts) = (Rows::new(nfa.alphabet().len()), vec![], vec![]);
    let (encoding, mut subsets) = (Encoding::new(nfa.state_count()), Sets::default());
    while let Some(&(state, pair)) = found.get(verdicts.len()) {
        for (symbol, targets) in successors.of(pairs.members(pair), quotient, &mut meter)? {
            if let Some(next) = dfa.next(state, symbol) {
                row.push((symbol, number(next, targets, &mut found, &mut meter)?));
            }
        }
        rows.push_unsorted(&mut row, held)?;
        subsets.push(&encoding.of_ids(pairs.members(pair)), held)?;
        held.push(&mut verdicts, dfa.verdicts()[state as usize])?;
    }
    Ok((Dfa::from_parts(nfa.alphabet().clone(), rows.finish(), verdicts), subsets))
}
