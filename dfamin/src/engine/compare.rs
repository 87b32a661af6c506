//! Several minimizers on one input.

use std::time::Duration;

use automata_core::units;
use automata_formats::Table;
use minimize_auto::proof::confirm;

use crate::origin::Origin;
use crate::{
    Automaton, Engine, Error, Minimized, Minimizer, Resource, Result, minimizers, testkit,
};

/// What [`Engine::compare`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// One for each minimizer, in order.
    pub trials: Vec<Trial>,
    /// How the check of a proof ended, if just one minimizer finished.
    pub proof: Option<Result<()>>,
}

/// One minimizer's run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// The minimizer's name.
    pub name: String,
    /// The time until the result or the error, any subset construction included.
    pub time: Duration,
    /// The most bytes that it held at once, without the input.
    pub peak_bytes: usize,
    /// The minimal DFA, or why there is none.
    pub result: Result<Automaton>,
}

impl Engine {
    /// Runs minimizers one after another, each with the limits to itself. A result that has no other
    /// to agree with is proved instead.
    ///
    /// If none is `chosen`, all of ours run but `auto`. Table filling's memory stops it at once on a
    /// large DFA, and the quadratic ones after it, which would go on for hours, are then left out.
    pub fn compare(&self, automaton: &Automaton, chosen: Vec<Box<dyn Minimizer>>) -> Comparison {
        let (may_leave_out, mut is_large) = (chosen.is_empty(), false);
        let mut trials = Vec::new();
        for minimizer in if may_leave_out { minimizers::all() } else { chosen } {
            let name = minimizer.name().into();
            if is_large && minimizer.is_quadratic() {
                let cause = "left out, as it is quadratic and the input is large; -a runs it";
                let result = Err(Error::unsupported(cause));
                trials.push(Trial { name, time: Duration::ZERO, peak_bytes: 0, result });
                continue;
            }
            let run = testkit::compare(&automaton.nfa, &[&*minimizer], &self.budget);
            let (row, origin) =
                (&run.rows()[0], Origin { times: Vec::new(), ..automaton.origin.changed() });
            let is_full = matches!(row.result(), Err(Error::Limit(limit)) if limit.resource == Resource::Memory);
            is_large |= may_leave_out && minimizer.is_quadratic() && is_full;
            let result = row
                .result()
                .map(|it| origin.minimized(it.clone(), row.time()))
                .map_err(Error::clone);
            trials.push(Trial { name, time: row.time(), peak_bytes: row.peak_bytes(), result });
        }
        let comparison = Comparison { trials, proof: None };
        let proof = match Vec::from_iter(comparison.finished())[..] {
            [lone] => Some(confirm(&automaton.nfa, lone, &self.budget.renewed())),
            _ => None,
        };
        Comparison { proof, ..comparison }
    }
}

impl Trial {
    /// The minimal DFA with the account of its work, if the minimizer finished.
    pub fn minimized(&self) -> Option<&Minimized> {
        self.result.as_ref().ok()?.account()
    }

    /// Why it did not finish.
    pub fn cause(&self) -> Option<String> {
        self.result.as_ref().err().map(crate::describe)
    }
}

impl Comparison {
    /// The results of the minimizers that finished.
    pub fn finished(&self) -> impl Iterator<Item = &Minimized> {
        self.trials.iter().filter_map(Trial::minimized)
    }

    /// Whether the results are identical, or a lone one is proved, and no minimizer was at fault. It is
    /// unknown if the limits left nothing that was compared or proved.
    pub fn agree(&self) -> Option<bool> {
        let errors = self.trials.iter().map(|trial| trial.result.as_ref().err());
        let mut errors =
            errors.chain(self.proof.iter().map(|proof| proof.as_ref().err())).flatten();
        let first = self.finished().next().map(Minimized::dfa);
        if errors.any(|error| matches!(error, Error::Invalid(_)))
            || self.finished().any(|it| Some(it.dfa()) != first)
        {
            return Some(false);
        }
        (self.is_verified() || self.finished().count() > 1).then_some(true)
    }

    /// Whether just one finished, and a proof of its result was checked.
    pub fn is_verified(&self) -> bool {
        self.proof == Some(Ok(()))
    }

    /// A row for each minimizer.
    pub fn table(&self) -> Table {
        let mut table =
            Table::new(["algorithm", "states", "seconds", "memory", ""]).right_aligned(1..4);
        let is_wrong = self.agree() == Some(false);
        for trial in &self.trials {
            let states = trial.minimized().map(|it| units::count(it.dfa().state_count() as u64));
            let fingerprint =
                trial.minimized().filter(|_| is_wrong).map(|it| it.fingerprint().to_string());
            table.push([
                trial.name.clone(),
                states.unwrap_or("-".into()),
                format!("{:.6}", trial.time.as_secs_f64()),
                units::bytes(trial.peak_bytes as u64),
                trial.cause().or(fingerprint).unwrap_or_default(),
            ]);
        }
        table
    }

    /// The conclusion, as a sentence.
    pub fn verdict(&self) -> String {
        match (self.agree(), &self.proof) {
            (_, Some(Err(Error::Invalid(cause)))) => {
                format!("Only one finished, and it is WRONG: {cause}.")
            }
            (Some(false), _) => "The results DIFFER.".into(),
            (_, Some(Ok(()))) => {
                "Only one finished. Its result was proved, and the proof verified.".into()
            }
            (_, Some(Err(error))) => {
                format!("Only one finished, and it is unchecked: {}.", crate::describe(error))
            }
            (None, None) => "None finished, so nothing was compared.".into(),
            (Some(true), None) => format!("The {} results are identical.", self.finished().count()),
        }
    }
}
