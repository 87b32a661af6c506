//! The routes to the minimal DFA of an operation on languages.
//!
//! An operand may be far larger than its minimal DFA. But its minimal DFA may also be far larger than
//! the part that the operation visits. So working on the operands as they are races with minimizing first.

use std::cmp::Reverse;

use automata_core::machine::Instant;
use automata_core::{
    Alphabet, Budget, Error, Minimized, Minimizer, Nfa, Result, in_a_row, product_of_states,
    refuse_tags, side_by_side,
};
use automata_regex::{Boolean, Regex};
use minimize_auto::race::Role::{Backstop, Lead, Rival};
use minimize_auto::race::{Problem, Route, Runner, race};
use minimize_auto::{Auto, shrunk, with_bound};

use crate::combination::{Combination, Gate, Operand};
use crate::terms::with_terms;

/// A way to make one language of several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// The words of any. Tags are kept.
    Union,
    /// The words of all.
    Intersection,
    /// The words of the first that no other has.
    Difference,
    /// A word of each, in their order.
    Concatenation,
}

impl Operation {
    /// The minimal DFA of the result, which `minimizer` gives in the end.
    ///
    /// Fails with `Error::Invalid` if there is no operand, or their tracks disagree; and with
    /// `Error::Unsupported` if there are tags, unless it is a union.
    pub fn apply(
        self,
        operands: &[&Nfa],
        minimizer: &dyn Minimizer,
        budget: &Budget,
    ) -> Result<Minimized> {
        let mut job = Job::new(self, operands, minimizer, budget)?;
        // Minimizing a DFA never blows up, and two leave no choice of order.
        if operands.len() <= 2 && operands.iter().all(|nfa| nfa.is_deterministic()) {
            return job.pairwise(budget);
        }
        race(&mut job, &routes(), budget, || false)
    }

    /// An NFA of the result, from `operands` over one alphabet.
    fn nfa(self, operands: &[Nfa], budget: &Budget) -> Result<Nfa> {
        let (all, stage) = match (self, operands) {
            (Self::Union, _) => return side_by_side(operands, budget.meter("union")),
            (Self::Concatenation, _) => return in_a_row(operands, budget),
            (Self::Intersection, [a, b]) => return a.intersection(b, budget),
            (Self::Difference, [a, b]) if b.all_moves().is_flat() && b.starts().len() == 1 => {
                let meter = &mut budget.meter("difference");
                return Ok(product_of_states(a, b, |p, q| p && !q, meter)?.0);
            }
            (Self::Intersection, _) => (operands.len(), "intersection"),
            (Self::Difference, _) => (1, "difference"),
        };
        let gate = Gate { all: (0..all).collect(), none: (all..operands.len()).collect() };
        let operands = Vec::from_iter(operands.iter().map(Operand::Automaton));
        let combination = Combination::new(&operands, budget)?;
        with_terms(&combination, stage, budget, |terms| terms.whole(&gate, &combination.alphabet))
    }
}

fn routes<'a>() -> [Route<Job<'a>>; 4] {
    let route = |role, applies, run, alone| Route::<Job> { role, applies, run, alone };
    let briefly = |job: &Job, runner: &Runner| {
        runner.briefly(job.combination.size(), |budget| job.as_given(budget))
    };
    let forwards = |job: &Job, runner: &Runner| job.forwards(runner.budget);
    let backwards = |job: &Job, runner: &Runner| job.backwards(runner.budget);
    let pairwise = |job: &Job, runner: &Runner| job.pairwise(runner.budget);
    [
        route(Lead, |_| true, briefly, None),
        route(Rival, |_| true, forwards, Some(forwards)),
        route(Rival, |job| job.operation == Operation::Difference, backwards, Some(backwards)),
        route(Backstop, |_| true, pairwise, Some(pairwise)),
    ]
}

pub(crate) struct Job<'a> {
    operation: Operation,
    combination: Combination<'a>,
    minimizer: &'a dyn Minimizer,
    start: Instant,
}

impl Problem for Job<'_> {
    type Answer = Minimized;
}

impl<'a> Job<'a> {
    pub(crate) fn new(
        operation: Operation,
        operands: &[&Nfa],
        minimizer: &'a dyn Minimizer,
        budget: &'a Budget,
    ) -> Result<Self> {
        match operation {
            _ if operands.is_empty() => Err(Error::Invalid("an operation needs an input".into())),
            Operation::Union => Ok(()),
            Operation::Intersection => refuse_tags(operands, "an intersection"),
            Operation::Difference => refuse_tags(operands, "a difference"),
            Operation::Concatenation => refuse_tags(operands, "a concatenation"),
        }?;
        let operands = Vec::from_iter(operands.iter().copied().map(Operand::Automaton));
        let combination = Combination::new(&operands, budget)?;
        Ok(Self { operation, combination, minimizer, start: Instant::now() })
    }

    pub(crate) fn as_given(&self, budget: &Budget) -> Result<Minimized> {
        let nfa = self.on_each(Ok, budget, |all| self.operation.nfa(&all, budget))?;
        self.finish(nfa, budget)
    }

    pub(crate) fn forwards(&self, budget: &Budget) -> Result<Minimized> {
        let prepare = |nfa| shrunk(&nfa, budget);
        let nfa = self.on_each(prepare, budget, |all| self.operation.nfa(&all, budget))?;
        self.finish_or_explain(nfa, budget)
    }

    /// An automaton that is taken away may have far fewer subsets backwards.
    pub(crate) fn backwards(&self, budget: &Budget) -> Result<Minimized> {
        let prepare = |nfa: Nfa| shrunk(&nfa.reverse(budget)?, budget);
        let nfa = self.on_each(prepare, budget, |all| self.operation.nfa(&all, budget))?;
        self.finish_or_explain(nfa.reverse(budget)?, budget)
    }

    /// Minimizes each operand, and then the result of two at a time.
    pub(crate) fn pairwise(&self, budget: &Budget) -> Result<Minimized> {
        let minimal = |nfa: Nfa| {
            let minimized = Auto::new().minimize_nfa(&nfa, budget);
            Ok(minimized.map_err(Error::without_bound)?.into_dfa().into())
        };
        let nfa = self.on_each(minimal, budget, |all| self.operation.fold(all, minimal, budget))?;
        self.finish_or_explain(nfa, budget)
    }

    /// Runs `work` on what `prepare` makes of each operand.
    fn on_each(
        &self,
        prepare: impl Fn(Nfa) -> Result<Nfa>,
        budget: &Budget,
        work: impl FnOnce(Vec<Nfa>) -> Result<Nfa>,
    ) -> Result<Nfa> {
        let (mut held, mut all) = (budget.meter("preparing the inputs"), Vec::new());
        for place in 0..self.combination.automata.len() {
            let nfa = prepare(self.combination.widened(place, budget)?)?;
            held.charge(nfa.bytes())?;
            all.push(nfa);
        }
        work(all)
    }

    fn finish(&self, nfa: Nfa, budget: &Budget) -> Result<Minimized> {
        let (operated, mut held) = (self.start.elapsed(), budget.meter("the operation"));
        held.charge(nfa.bytes())?;
        let nfa = nfa.with_tracks(self.combination.alphabet.tracks().cloned());
        Ok(self.minimizer.minimize_nfa(&nfa, budget)?.with_stage("operate", operated))
    }

    fn finish_or_explain(&self, nfa: Nfa, budget: &Budget) -> Result<Minimized> {
        self.finish(nfa.clone(), budget).map_err(|error| with_bound(error, &nfa, budget))
    }
}

impl Operation {
    /// An NFA of the result, from two operands at a time. All results but the last are made `smaller`.
    ///
    /// The two smallest go first where the order is free. A concatenation goes from the right: its
    /// subsets then hold one state of the new operand, and few of the rest, which is minimal.
    fn fold(
        self,
        mut operands: Vec<Nfa>,
        smaller: impl Fn(Nfa) -> Result<Nfa>,
        budget: &Budget,
    ) -> Result<Nfa> {
        let mut held = budget.meter("the operation");
        while operands.len() > 2 {
            if matches!(self, Self::Union | Self::Intersection) {
                operands.sort_by_key(|nfa| Reverse(nfa.state_count()));
            }
            let last = operands.split_off(operands.len() - 2);
            let inner = if self == Self::Difference { Self::Union } else { self };
            let both = smaller(inner.nfa(&last, budget)?)?;
            held.release(last.iter().map(Nfa::bytes).sum());
            held.charge(both.bytes())?;
            operands.push(both);
        }
        self.nfa(&operands, budget)
    }
}

/// An NFA of `regex` over the symbols of `alphabet` too. Unless the regex names its construction, the
/// operands of `&` are made small first, and those of `~` minimal.
pub fn whole_nfa(regex: &Regex, alphabet: &Alphabet, budget: &Budget) -> Result<Nfa> {
    if !regex.may_take_short_cuts() {
        return regex.to_nfa_over(alphabet, budget);
    }
    let smaller = |nfa: Nfa| shrunk(&nfa.trim(budget)?, budget);
    let mut build = |boolean, parts: Vec<Nfa>| match boolean {
        Boolean::Intersection => {
            let parts = parts.into_iter().map(smaller).collect::<Result<_>>()?;
            smaller(Operation::Intersection.fold(parts, smaller, budget)?)
        }
        Boolean::Complement => {
            let minimal =
                Auto::new().minimize_nfa(&parts[0], budget).map_err(Error::without_bound)?;
            Ok(minimal.dfa().complement(budget)?.into())
        }
    };
    regex.to_nfa_with(alphabet, &mut build, budget)
}
