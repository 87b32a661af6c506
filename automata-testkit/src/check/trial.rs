//! Giving one input to the minimizers, and judging what comes back.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use automata_core::{Budget, Dfa, Error, Minimizer, Nfa};

use super::failure::Failure;
use super::inputs::{Input, as_it_stands};
use crate::oracle::{Fault, judge};
use crate::shrink::shrink;

/// The minimizers of one run of the checks, and what they have been through.
pub(super) struct Trial<'a> {
    minimizers: &'a [&'a dyn Minimizer],
    budget: &'a Budget,
    inputs: AtomicUsize,
    refuses_tags: Vec<AtomicBool>,
}

impl<'a> Trial<'a> {
    pub(super) fn new(minimizers: &'a [&'a dyn Minimizer], budget: &'a Budget) -> Self {
        let refuses_tags = minimizers.iter().map(|_| false.into()).collect();
        Self { minimizers, budget, inputs: 0.into(), refuses_tags }
    }

    pub(super) fn inputs(&self) -> usize {
        self.inputs.load(Relaxed)
    }

    pub(super) fn refusing_tags(&self) -> Vec<String> {
        let all = self.minimizers.iter().zip(&self.refuses_tags);
        all.filter(|(_, refuses)| refuses.load(Relaxed)).map(|(m, _)| m.name().into()).collect()
    }

    /// Tries `nfa`; if it is a DFA, that too, as it stands and completed; and then the result.
    pub(super) fn in_every_form(&self, nfa: Nfa) -> Result<(), Failure> {
        let dfa = as_it_stands(&nfa);
        let complete = dfa.as_ref().and_then(|dfa| dfa.complete(&Budget::unlimited()).ok());
        let minimal = self.in_turns(&Input::Nfa(nfa), 0, usize::MAX)?;
        for dfa in [dfa, complete, minimal].into_iter().flatten() {
            self.in_turns(&Input::Dfa(dfa), 0, usize::MAX)?;
        }
        Ok(())
    }

    /// Gives `input` to at most `takers` minimizers, from number `first` on and round again. The
    /// answer is its minimal DFA, unless all refused its tags.
    pub(super) fn in_turns(
        &self,
        input: &Input,
        first: usize,
        takers: usize,
    ) -> Result<Option<Dfa>, Failure> {
        self.inputs.fetch_add(1, Relaxed);
        let (count, mut right) = (self.minimizers.len(), None);
        for index in (0..takers.min(count)).map(|turn| (first + turn) % count) {
            match self.judged(index, input, right.as_ref()) {
                Ok(None) => self.refuses_tags[index].store(true, Relaxed),
                Ok(dfa) => right = dfa,
                Err(fault) => return Err(self.failure(index, input.clone(), fault)),
            }
        }
        Ok(right)
    }

    /// `failure` on what is left of its input once nothing more can be taken away.
    pub(super) fn shrunk(&self, failure: Failure) -> Failure {
        let Some((index, input)) = failure.call() else { return failure };
        let fails = |nfa: &Nfa| {
            let smaller = match input {
                Input::Dfa(_) => Input::Dfa(as_it_stands(nfa)?),
                Input::Nfa(_) => Input::Nfa(nfa.clone()),
            };
            let fault = self.judged(index, &smaller, None).err()?;
            Some(self.failure(index, smaller, fault))
        };
        let smallest = shrink(&input.to_nfa(), &self.budget.renewed(), |nfa| fails(nfa).is_some());
        // A minimizer that fails only now and then keeps the input that it was seen to fail on.
        fails(&smallest).unwrap_or(failure)
    }

    /// The result of one minimizer, or `None` if it refuses the tags. One that equals a result known
    /// to be `right` needs no oracle.
    fn judged(
        &self,
        index: usize,
        input: &Input,
        right: Option<&Dfa>,
    ) -> Result<Option<Dfa>, Fault> {
        let (minimizer, budget) = (self.minimizers[index], self.budget.renewed());
        let call = || match input {
            Input::Dfa(dfa) => minimizer.minimize(dfa, &budget),
            Input::Nfa(nfa) => minimizer.minimize_nfa(nfa, &budget),
        };
        let dfa = match catch_unwind(AssertUnwindSafe(call)) {
            Ok(Ok(result)) => result.into_dfa(),
            Ok(Err(Error::Unsupported(_))) if input.to_nfa().has_tags() => return Ok(None),
            Ok(Err(error)) => return Err(Fault::Error(error)),
            Err(panic) => return Err(Fault::Panic(message(&*panic))),
        };
        if right != Some(&dfa) {
            judge(&input.to_nfa(), &dfa)?;
        }
        Ok(Some(dfa))
    }

    fn failure(&self, index: usize, input: Input, fault: Fault) -> Failure {
        Failure::new(index, self.minimizers[index].name(), input, fault)
    }
}

fn message(panic: &(dyn Any + Send)) -> String {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message").into()
}
