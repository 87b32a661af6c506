//! The agreement check: several minimizers on one input.

use std::time::Duration;

use automata_core::machine::Instant;
use automata_core::{Budget, Error, Minimized, Minimizer, Nfa};

/// Runs the minimizers on `nfa`, one after another, each with the limits of `budget` to itself.
///
/// A minimizer that passes a limit or refuses the input gets a row with its error, and the others
/// still run.
pub fn compare(nfa: &Nfa, minimizers: &[&dyn Minimizer], budget: &Budget) -> Comparison {
    let run = |minimizer: &&dyn Minimizer| {
        let budget = budget.renewed();
        let start = Instant::now();
        let result = minimizer.minimize_nfa(nfa, &budget);
        let time = start.elapsed();
        Row { name: minimizer.name().into(), time, peak_bytes: budget.peak_bytes(), result }
    };
    Comparison { rows: minimizers.iter().map(run).collect() }
}

/// What [`compare`] found.
#[derive(Clone, Debug)]
pub struct Comparison {
    rows: Vec<Row>,
}

impl Comparison {
    /// A row for each minimizer, in the order given.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The results of the minimizers that finished.
    pub fn finished(&self) -> impl Iterator<Item = &Minimized> {
        self.rows.iter().filter_map(|row| row.result().ok())
    }

    /// Whether all that [finished](Self::finished) gave the identical DFA. If none did, none agreed.
    pub fn agree(&self) -> bool {
        let mut dfas = self.finished().map(Minimized::dfa);
        dfas.next().is_some_and(|first| dfas.all(|dfa| dfa == first))
    }
}

/// One minimizer's run.
#[derive(Clone, Debug)]
pub struct Row {
    name: String,
    time: Duration,
    peak_bytes: usize,
    result: Result<Minimized, Error>,
}

impl Row {
    /// The minimizer's [name](Minimizer::name).
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The wall-clock time until the result or the error, any subset construction included.
    pub fn time(&self) -> Duration {
        self.time
    }

    /// The most bytes that the run had [charged](Budget::peak_bytes) at once. The input is not
    /// counted.
    pub fn peak_bytes(&self) -> usize {
        self.peak_bytes
    }

    /// The minimal DFA, unless the minimizer passed a limit, was cancelled, or refused the input.
    pub fn result(&self) -> Result<&Minimized, &Error> {
        self.result.as_ref()
    }
}
