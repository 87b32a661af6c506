//! The JSON that describes an automaton, and the times that go into it.

use std::time::{Duration, Instant};

use automata_core::{Alphabet, Minimized, Nfa};
use automata_formats::symbols_notation;
use serde_json::{Map, Value, json};

pub(crate) type Fields = Map<String, Value>;

/// Wall-clock time by stage.
#[derive(Default)]
pub(crate) struct Stages(Vec<(&'static str, Duration)>);

impl Stages {
    pub(crate) fn time<T>(&mut self, stage: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.0.push((stage, start.elapsed()));
        result
    }

    /// Adds the stages of a minimizer that took `total`.
    pub(crate) fn add_minimizer(&mut self, minimized: &Minimized, total: Duration) {
        let earlier = minimized.stages().iter().map(|&(_, time)| time).sum();
        self.0.extend(minimized.stages());
        self.0.push(("minimize", total.saturating_sub(earlier)));
    }

    pub(crate) fn seconds(&self) -> Value {
        let total = |stage| -> Duration {
            self.0.iter().filter(|&&(name, _)| name == stage).map(|&(_, time)| time).sum()
        };
        self.0.iter().map(|&(stage, _)| (stage, total(stage).as_secs_f64())).collect()
    }
}

/// The fields of any automaton.
pub(crate) fn sizes(nfa: &Nfa) -> Fields {
    fields([
        ("states", json!(nfa.state_count())),
        ("transitions", json!(nfa.transition_count())),
        ("accepting", json!(nfa.accepting_count())),
        ("symbols", json!(nfa.alphabet().len())),
    ])
}

/// The further fields of a minimal DFA.
pub(crate) fn minimal(minimized: &Minimized) -> Fields {
    fields([
        ("complete_states", json!(minimized.dfa().complete_state_count())),
        ("algorithm", json!(minimized.algorithm())),
        ("fingerprint", json!(minimized.fingerprint().to_string())),
        ("work", minimized.work().iter().copied().collect()),
    ])
}

pub(crate) fn fields<const N: usize>(pairs: [(&str, Value); N]) -> Fields {
    pairs.into_iter().map(|(name, value)| (name.into(), value)).collect()
}

/// A list of the symbols, in the notation of tables.
pub(crate) fn alphabet(alphabet: &Alphabet) -> Value {
    alphabet.symbols().iter().map(|symbol| symbols_notation([Some(symbol)].into_iter())).collect()
}
