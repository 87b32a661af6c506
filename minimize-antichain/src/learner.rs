//! The loop of guessing and proving.

use automata_core::{Budget, LowerBound, Meter, Nfa, Result};

use crate::columns::Columns;
use crate::guess::Guess;
use crate::no_excess::{self, Outcome, Strategy};
use crate::no_omission;
use crate::quotient::Quotient;
use crate::trie::Tries;
use crate::waiting::Waiting;

/// The steps that a proof may take at first.
const FIRST_ALLOWANCE: u64 = 1 << 22;

#[derive(Default)]
pub(crate) struct Work {
    pub(crate) guesses: u64,
    pub(crate) columns: u64,
    pub(crate) excesses: u64,
    pub(crate) omissions: u64,
    pub(crate) antichain_pairs: u64,
    pub(crate) state_pairs: u64,
}

/// A guess that is right, and the antichain that shows it.
pub(crate) struct Success<'a> {
    pub(crate) antichain: Tries,
    pub(crate) pairs: Waiting,
    pub(crate) meter: Meter<'a>,
}

/// What has been learnt of an NFA's language.
pub(crate) struct Learner<'a> {
    pub(crate) guess: Guess<'a>,
    pub(crate) columns: Columns<'a>,
    budget: &'a Budget,
}

impl<'a> Learner<'a> {
    /// `reversal` is that of the quotient's NFA.
    pub(crate) fn new(
        quotient: &'a Quotient,
        reversal: &'a Nfa,
        budget: &'a Budget,
    ) -> Result<Self> {
        let columns = Columns::of_empty_word(reversal, budget)?;
        Ok(Self { guess: Guess::new(quotient, budget)?, columns, budget })
    }

    /// Goes on until the guess is right, unless that takes more than `patience` steps.
    pub(crate) fn run(
        &mut self,
        patience: Option<u64>,
        work: &mut Work,
    ) -> Result<Option<Success<'a>>> {
        // All but the dead state have languages of their own, and none is empty.
        self.guess_and_prove(patience, work)
            .map_err(|error| error.with_bound(LowerBound::new(self.guess.state_count() as u64 - 1)))
    }

    fn guess_and_prove(
        &mut self,
        patience: Option<u64>,
        work: &mut Work,
    ) -> Result<Option<Success<'a>>> {
        let Self { guess, columns, budget } = self;
        let mut effort = Effort::new(patience);
        loop {
            effort.other = guess.work() + columns.work();
            if effort.left() == 0 {
                return Ok(None);
            }
            guess.close(columns)?;
            work.guesses += 1;

            let mut meter = budget.meter("proving that the guess omits no word");
            let mut counterexamples = no_omission::prove(guess, work, &mut meter)?;
            effort.omissions += meter.work();
            meter.keep_only(0);

            if counterexamples.is_empty() || effort.excess_is_due() {
                let (strategy, allowance) = effort.next_attempt();
                let mut meter = budget.meter("proving that the guess adds no word");
                match no_excess::prove(guess, columns, strategy, allowance, work, &mut meter)? {
                    Outcome::Proved(antichain, pairs) if counterexamples.is_empty() => {
                        work.columns = columns.len() as u64;
                        return Ok(Some(Success { antichain, pairs, meter }));
                    }
                    Outcome::Proved(..) | Outcome::Unfinished => {}
                    Outcome::Refuted(more) => counterexamples.extend(more),
                }
                effort.record(strategy, meter.work());
            }
            columns.learn(counterexamples)?;
        }
    }
}

/// Runs `attempt` on a trim NFA: first without simulation, for `patience` steps
/// if any, and then to the end, with simulation where it is in reach.
pub fn with_simulation_if_slow<'b, T>(
    nfa: &Nfa,
    patience: Option<u64>,
    budget: &'b Budget,
    mut attempt: impl FnMut(&Quotient, Option<u64>) -> Result<Option<T>>,
) -> Result<(T, Quotient<'b>)> {
    let plain = Quotient::without_simulation(nfa, budget);
    if let Some(steps) = patience
        && let Some(result) = attempt(&plain, Some(steps.max(FIRST_ALLOWANCE)))?
    {
        return Ok((result, plain));
    }
    let quotient = Quotient::of(nfa, budget)?.unwrap_or(plain);
    Ok((attempt(&quotient, None)?.expect("patience is not limited"), quotient))
}

/// Shares out the steps. Each [`Strategy`] is far ahead of the other on some NFAs, so they take turns.
struct Effort {
    patience: Option<u64>,
    /// The steps spent so far on each kind of proof, and on the rest.
    omissions: u64,
    bold: u64,
    cautious: u64,
    other: u64,
    /// The steps on omissions after which it is time to look for excess again.
    excess_due: u64,
}

impl Effort {
    fn new(patience: Option<u64>) -> Self {
        Self { patience, omissions: 0, bold: 0, cautious: 0, other: 0, excess_due: 0 }
    }

    fn left(&self) -> u64 {
        let spent = self.omissions + self.bold + self.cautious + self.other;
        self.patience.map_or(u64::MAX, |patience| patience.saturating_sub(spent))
    }

    /// A guess that is known to be wrong gets the costlier proof only now and then.
    fn excess_is_due(&self) -> bool {
        self.omissions + self.other >= self.excess_due
    }

    /// The strategy that has had less, which may go on until it has had twice as much as the other.
    /// With little patience, the bold one has it all.
    fn next_attempt(&self) -> (Strategy, u64) {
        if self.patience.is_some() {
            return (Strategy::Bold, self.left());
        }
        let strategy = if self.bold < self.cautious { Strategy::Bold } else { Strategy::Cautious };
        let (less, more) = (self.bold.min(self.cautious), self.bold.max(self.cautious));
        (strategy, 2 * more - less + FIRST_ALLOWANCE)
    }

    fn record(&mut self, strategy: Strategy, steps: u64) {
        match strategy {
            Strategy::Bold => self.bold += steps,
            Strategy::Cautious => self.cautious += steps,
        }
        self.excess_due = self.omissions + self.other + steps;
    }
}
