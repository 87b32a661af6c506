//! Whole minimizers on inputs at the edge of their range.

use std::sync::OnceLock;

use automata_core::{Budget, Minimizer, Nfa};
use automata_testkit::Family;
use minimize_auto::Auto;
use minimize_hopcroft::Hopcroft;
use minimize_moore::Table;
use rayon::ThreadPool;

use crate::Result;
use crate::inputs::{Named, Sizes, member};
use crate::memory::Cycle;
use crate::timing::{Task, figure, grouped, medians, nanoseconds, table, task};

/// One minimizer on one input.
struct Trial<'a> {
    input: &'a Named,
    minimizer: &'a dyn Minimizer,
    /// The states of the result, and the budget's peak plus the input's bytes.
    found: OnceLock<(usize, usize)>,
}

impl<'a> Trial<'a> {
    fn new(input: &'a Named, minimizer: &'a dyn Minimizer) -> Self {
        Self { input, minimizer, found: OnceLock::new() }
    }

    fn task(&'a self, pool: &'a ThreadPool) -> Task<'a> {
        task(pool, || {
            let (budget, nfa) = (Budget::unlimited(), &self.input.nfa);
            let result = self.minimizer.minimize_nfa(nfa, &budget)?;
            let bytes = budget.peak_bytes() + nfa.bytes();
            self.found.get_or_init(|| (result.dfa().state_count(), bytes));
            Ok(result)
        })
    }

    fn found(&self) -> Result<(usize, usize)> {
        Ok(*self.found.get().ok_or("a trial did not run")?)
    }

    fn check(&self, expected: usize) -> Result {
        let (states, name) = (self.found()?.0, self.minimizer.name());
        if states == expected {
            return Ok(());
        }
        Err(format!("{}: {name} gives {states} states, not {expected}", self.input.name).into())
    }
}

/// The states and the transitions of the DFA that is minimized.
fn dfa_size(nfa: &Nfa) -> Result<(usize, usize)> {
    if nfa.is_deterministic() {
        return Ok((nfa.state_count(), nfa.transition_count()));
    }
    let dfa = nfa.determinize(&Budget::unlimited())?;
    Ok((dfa.state_count(), dfa.transition_count()))
}

pub(crate) fn print_scale(sizes: Sizes, pool: &ThreadPool, repeats: usize) -> Result {
    let mut rows = scale([sizes.nth_from_last(19)?, sizes.nth_from_last(22)?], pool, repeats)?;
    let random = [sizes.random_dfa(1_000_000, 2)?, sizes.random_dfa(10_000_000, 2)?];
    rows.extend(scale(random, pool, repeats)?);
    let columns = [
        "input",
        "algorithm",
        "states",
        "seconds",
        "ns per state",
        "bytes per state",
        "ns per dependent read",
        "ns per independent read",
    ];
    table(&format!("Scale, with {} threads", pool.current_num_threads()), &columns, &rows);
    println!(
        "\nBytes are the budget's peak plus the input. The random reads are from an array as large \
         as the DFA's moves."
    );
    Ok(())
}

fn scale(inputs: [Named; 2], pool: &ThreadPool, repeats: usize) -> Result<Vec<Vec<String>>> {
    let (hopcroft, auto) = (Hopcroft::new(), Auto::new());
    let mut groups = Vec::new();
    for input in &inputs {
        let (states, transitions) = pool.install(|| dfa_size(&input.nfa))?;
        let trials = [Trial::new(input, &hopcroft), Trial::new(input, &auto)];
        groups.push((states, Cycle::new(transitions), trials));
    }
    let mut tasks = Vec::new();
    for (_, cycle, trials) in &groups {
        tasks.push(task(pool, || Ok(cycle.dependent_reads())));
        tasks.push(task(pool, || Ok(cycle.independent_reads())));
        tasks.extend(trials.iter().map(|trial| trial.task(pool)));
    }
    let (seconds, mut rows) = (medians(&tasks, repeats)?, Vec::new());
    for ((states, _, trials), seconds) in groups.iter().zip(seconds.chunks(4)) {
        let reads = [seconds[0], seconds[1]].map(|seconds| nanoseconds(seconds, Cycle::READS));
        for (trial, &seconds) in trials.iter().zip(&seconds[2..]) {
            trial.check(trials[0].found()?.0)?;
            let bytes = trial.found()?.1 as f64 / *states as f64;
            let head = [trial.input.name.clone(), trial.minimizer.name().into(), grouped(*states)];
            let figures = [seconds, nanoseconds(seconds, *states), bytes, reads[0], reads[1]];
            rows.push(head.into_iter().chain(figures.map(figure)).collect());
        }
    }
    Ok(rows)
}

pub(crate) fn print_table_filling(sizes: Sizes, pool: &ThreadPool, repeats: usize) -> Result {
    const STATES: usize = 20_000;
    let inflated = member(Family::InflatedDfa, sizes.of(STATES / 4))?;
    let inputs = [sizes.random_dfa(STATES, 2)?, inflated, sizes.fibonacci(STATES)?];
    let minimizer = Table::new();
    let trials = inputs.each_ref().map(|input| Trial::new(input, &minimizer));
    let seconds = medians(&trials.each_ref().map(|trial| trial.task(pool)), repeats)?;
    let mut rows = Vec::new();
    for (trial, seconds) in trials.iter().zip(seconds) {
        let Named { name, nfa } = trial.input;
        trial
            .check(Hopcroft::new().minimize_nfa(nfa, &Budget::unlimited())?.dfa().state_count())?;
        let (n, (minimal, bytes)) = (nfa.state_count(), trial.found()?);
        let figures = [seconds, nanoseconds(seconds, n * (n - 1) / 2), bytes as f64 / 1e6];
        let head = [name.clone(), grouped(n), grouped(minimal)];
        rows.push(head.into_iter().chain(figures.map(figure)).collect());
    }
    let columns = ["input", "states", "minimal states", "seconds", "ns per pair", "MB"];
    table("Table filling", &columns, &rows);
    Ok(())
}
