//! Minimizers by name or as Python functions, compared and checked.

use std::sync::{Arc, Mutex, PoisonError};

use dfamin::explain::Form;
use dfamin::testkit::Checks;
use dfamin::testkit::oracle::judge;
use dfamin::{Budget, Dfa, Error, Minimized, Minimizer, Nfa, Result, describe, minimizers};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

use crate::automaton::Automaton;
use crate::errors::invalid;
use crate::job::{Caller, Job, Limits};

/// A Python function from one [`Automaton`] to another.
struct Function {
    name: String,
    function: Arc<Py<PyAny>>,
    caller: Arc<Caller>,
}

impl Function {
    /// What textbooks assume: a complete DFA without tags, all of whose states are reachable.
    fn prepared(nfa: &Nfa, budget: &Budget) -> Result<Dfa> {
        if nfa.has_tags() {
            return Err(Error::unsupported("a Python function is given no tags"));
        }
        nfa.determinize(budget)?.complete(budget)
    }

    /// The result may have any numbering, and a dead state.
    fn call(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        let (function, input) = (self.function.clone(), Automaton::new(dfa.clone()));
        let answer = self.caller.ask(move |py| match function.bind(py).call1((input,)) {
            Ok(result) => Ok(Ok(result.cast::<Automaton>()?.get().nfa().clone())),
            Err(error) if error.is_instance_of::<PyException>(py) => Ok(Err(error.to_string())),
            Err(interrupt) => Err(interrupt),
        });
        let nfa = answer.ok_or(Error::Cancelled)?.map_err(Error::Invalid)?;
        budget.meter("the function").check()?;
        let result = nfa.widen(dfa.alphabet(), budget)?.determinize(budget)?;
        if result.state_count() < nfa.state_count() {
            return Err(Error::Invalid("its result has a state that cannot be reached".into()));
        }
        // The canonical form would drop a second dead state, which is a fault.
        let canonical = result.canonical(budget)?;
        let is_trim = result.state_count() <= canonical.state_count() + 1;
        Ok(Minimized::new(&self.name, if is_trim { canonical } else { result }))
    }
}

impl Minimizer for Function {
    fn name(&self) -> &str {
        &self.name
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        self.minimize_nfa(&dfa.to_nfa(), budget)
    }

    fn minimize_nfa(&self, nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
        self.call(&Self::prepared(nfa, budget)?, budget)
    }
}

/// A function under the checks. They shrink their own input, which may grow as it is prepared; so this
/// keeps the smallest DFA that the function itself was given and got wrong.
struct Examined {
    function: Function,
    smallest: Mutex<Option<(Dfa, String)>>,
}

impl Minimizer for Examined {
    fn name(&self) -> &str {
        self.function.name()
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        self.minimize_nfa(&dfa.to_nfa(), budget)
    }

    fn minimize_nfa(&self, nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
        let dfa = Function::prepared(nfa, budget)?;
        let result = self.function.call(&dfa, budget);
        let fault = match &result {
            Ok(minimized) => judge(&dfa.to_nfa(), minimized.dfa()).err().map(|it| it.to_string()),
            Err(error) => Some(format!("it failed ({})", describe(error))),
        };
        let size = |dfa: &Dfa| (dfa.state_count(), dfa.alphabet().len());
        let mut smallest = self.smallest.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(fault) = fault
            && smallest.as_ref().is_none_or(|(old, _)| size(&dfa) < size(old))
        {
            *smallest = Some((dfa, fault));
        }
        result
    }
}

/// The number of inputs, or else a smallest that fails, with its fault.
#[pyfunction]
pub(crate) fn check(
    function: Py<PyAny>,
    states: usize,
    random_inputs: usize,
    seed: u64,
    limits: Limits,
) -> PyResult<(usize, Option<(Automaton, String)>)> {
    // One thread keeps the inputs in order.
    let mut job = Job::new(limits)?;
    (job.limits.threads, job.is_shared_out) = (Some(1), true);
    job.in_pool(move |engine, caller| {
        let (name, function, caller) = (String::new(), function.into(), caller.into());
        let examined =
            Examined { function: Function { name, function, caller }, smallest: None.into() };
        let checks = Checks::new().with_enumerated_states(states).with_seed(seed);
        let checks = checks.with_random_inputs(random_inputs).with_budget(engine.budget().clone());
        match (checks.run(&[&examined]), examined.smallest.into_inner().ok().flatten()) {
            (Ok(coverage), _) => Ok((coverage.inputs, None)),
            (Err(_), Some((dfa, fault))) => Ok((0, Some((Automaton::new(dfa), fault)))),
            (Err(failure), None) => Err(invalid(format!("the checks could not run{failure}"))),
        }
    })
}

/// A name, seconds, peak bytes, the result's states, moves and fingerprint, and the error.
type Row = (String, f64, usize, Option<(usize, usize, String)>, Option<String>);

/// The rows, whether they agree if that is known, and whether a lone result was proved. Last come the
/// table as text, the table as HTML, and the verdict.
type Compared = (Vec<Row>, Option<bool>, bool, [String; 3]);

/// Each of `chosen` is a name, with a function unless it is ours.
#[pyfunction]
pub(crate) fn compare(
    automaton: &Automaton,
    chosen: Vec<(String, Option<Py<PyAny>>)>,
    limits: Limits,
) -> PyResult<Compared> {
    let (mut job, own) = (Job::new(limits)?, automaton.0.clone());
    job.is_shared_out = true;
    job.in_pool(move |engine, caller| {
        let caller = Arc::new(caller);
        let minimizer = |(name, function): (String, Option<Py<PyAny>>)| match function {
            Some(it) => {
                Ok(Box::new(Function { name, function: it.into(), caller: caller.clone() }) as _)
            }
            None => minimizers::named(&name),
        };
        let found = engine.compare(&own, chosen.into_iter().map(minimizer).collect::<Result<_>>()?);
        let rows = found.trials.iter().map(|trial| {
            let sizes = trial.minimized().map(|it| {
                (it.dfa().state_count(), it.dfa().transition_count(), it.fingerprint().to_string())
            });
            (trial.name.clone(), trial.time.as_secs_f64(), trial.peak_bytes, sizes, trial.cause())
        });
        let [text, html] = [Form::Text, Form::Html].map(|form| found.table().render(form));
        Ok((rows.collect(), found.agree(), found.is_verified(), [text, html, found.verdict()]))
    })
}
