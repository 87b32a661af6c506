//! A family with its parameters: checking them, and handing them to the generator.

use automata_core::{Budget, Error, Nfa, Result};
use automata_regex::{Regex, Syntax};

use super::{Family, fixed, modular, random, regex};
use crate::source::Source;

const STAGE: &str = "generating the input";

/// One member of a [`Family`]. The same parameters give the same automaton in every release.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Instance {
    family: Family,
    n: usize,
    k: Option<usize>,
    seed: Option<u64>,
    tolerance: Option<f64>,
    density: Option<f64>,
    accepting: Option<f64>,
}

impl Instance {
    /// The member of size `n`, with the other parameters at their defaults.
    pub fn new(family: Family, n: usize) -> Self {
        Self { family, n, k: None, seed: None, tolerance: None, density: None, accepting: None }
    }

    /// The number of letters of a random family, or the base of `divisibility`. By default 2.
    pub fn with_k(self, k: usize) -> Self {
        Self { k: Some(k), ..self }
    }

    /// The seed of a random family. By default 0.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// How far the size of a `random-dfa` may lie from n, as a fraction of n. By default 0, which
    /// takes time of the order of n^1.5; any fixed tolerance makes that linear.
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// The moves on each letter, divided by n. By default 1.25 for `random-nfa`, and 2 for `modular`.
    pub fn with_density(self, density: f64) -> Self {
        Self { density: Some(density), ..self }
    }

    /// The fraction of the states of a `random-nfa` that accept; the start always does. By
    /// default 0.5.
    pub fn with_accepting(self, accepting: f64) -> Self {
        Self { accepting: Some(accepting), ..self }
    }

    /// The automaton. For a family of DFAs it is [deterministic](Nfa::is_deterministic).
    ///
    /// Fails with [`Error::Invalid`] for a parameter that is out of range, or that the family does
    /// not take.
    pub fn generate(&self, budget: &Budget) -> Result<Nfa> {
        let (n, k, ref mut source) = self.checked()?;
        let meter = &mut budget.meter(STAGE);
        match self.family {
            Family::NthFromLast => fixed::nth_from_last(n, meter),
            Family::RandomDfa => random::dfa(n, k, self.tolerance.unwrap_or(0.0), source, meter),
            Family::RandomNfa => {
                let (density, accepting) = (self.density.unwrap_or(1.25), self.accepting);
                random::nfa(n, k, density, accepting.unwrap_or(0.5), source, meter)
            }
            Family::InflatedDfa => random::inflated_dfa(n, k, source, meter),
            Family::Fibonacci => fixed::fibonacci(n, meter),
            Family::DeBruijn => fixed::de_bruijn(n, meter),
            Family::Chain => fixed::chain(n, meter),
            Family::MeyerFischer => fixed::meyer_fischer(n, meter),
            Family::Reversal => fixed::reversal(n, meter),
            Family::Divisibility => fixed::divisibility(n, k, meter),
            Family::BitSplitter => fixed::bit_splitter(n, meter),
            Family::RandomRegex => {
                // Thompson's NFA has a state for each leaf and star, so this much is known at once.
                meter.count_states(n / 2)?;
                self.draw_regex(budget)?.to_nfa(budget)
            }
            Family::Exercise => super::exercise::dfa(n, k, source, meter),
            Family::Modular => modular::nfa(n, self.density.unwrap_or(2.0), source, meter),
        }
    }

    /// The regex whose NFA [`generate`](Self::generate) gives, if the family [has](Family::has_regexes)
    /// any. It is displayed in the default dialect.
    pub fn regex(&self, budget: &Budget) -> Result<Option<Regex>> {
        self.checked()?;
        self.family.has_regexes().then(|| self.draw_regex(budget)).transpose()
    }

    fn draw_regex(&self, budget: &Budget) -> Result<Regex> {
        let ((n, k, mut source), mut meter) = (self.checked()?, budget.meter(STAGE));
        Regex::parse_in(&regex::pattern(n, k, &mut source, &mut meter)?, Syntax::Rust, budget)
    }

    /// n, k and the source of random choices, if all parameters are in order.
    fn checked(&self) -> Result<(usize, usize, Source)> {
        self.refuse_foreign_parameters()?;
        self.check_ranges()?;
        Ok((self.n, self.k.unwrap_or(2), Source::new(self.seed.unwrap_or(0))))
    }

    fn refuse_foreign_parameters(&self) -> Result<()> {
        let given = [
            ("k", self.k.is_some()),
            ("seed", self.seed.is_some()),
            ("tolerance", self.tolerance.is_some()),
            ("density", self.density.is_some()),
            ("accepting", self.accepting.is_some()),
        ];
        let taken = self.family.parameters();
        match given.into_iter().find(|(name, is_given)| *is_given && !taken.contains(name)) {
            Some((name, _)) => {
                let taken = [&["n"], taken].concat().join(", ");
                Err(Error::Invalid(format!("{} takes no `{name}`, only: {taken}", self.family)))
            }
            None => Ok(()),
        }
    }

    fn check_ranges(&self) -> Result<()> {
        let refuse = |need: String| Err(Error::Invalid(format!("{} needs {need}", self.family)));
        let least_k = if self.family == Family::Divisibility { 2 } else { 1 };
        let counts = [("n", Some(self.n), self.family.least_n()), ("k", self.k, least_k)];
        for (name, count, least) in counts {
            if let Some(count) = count.filter(|&count| count < least) {
                return refuse(format!("`{name}` to be at least {least}, not {count}"));
            }
        }
        for (name, fraction) in [("tolerance", self.tolerance), ("accepting", self.accepting)] {
            if let Some(fraction) = fraction.filter(|fraction| !(0.0..=1.0).contains(fraction)) {
                return refuse(format!("`{name}` to be from 0 to 1, not {fraction}"));
            }
        }
        // A letter has at most n² distinct moves.
        match self.density.filter(|density| !(0.0..=self.n as f64).contains(density)) {
            Some(density) => {
                refuse(format!("`density` to be from 0 to n = {}, not {density}", self.n))
            }
            None => Ok(()),
        }
    }
}
