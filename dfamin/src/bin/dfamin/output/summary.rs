//! The JSON that describes an automaton.

use std::time::Duration;

use automata_formats::symbols_notation;
use dfamin::{Alphabet, Automaton, Minimized, Nfa};
use serde_json::{Map, Value, json};

pub(crate) type Fields = Map<String, Value>;

/// All that is known of a result, whose `writing` may have taken time too.
pub(crate) fn timed(automaton: &Automaton, writing: Option<Duration>) -> Fields {
    let times = automaton.times().iter().copied().chain(writing.map(|time| ("write", time)));
    let seconds = times.map(|(stage, time)| (stage, time.as_secs_f64())).collect();
    let mut all = sizes(automaton.graph());
    all.extend(automaton.account().into_iter().flat_map(minimal));
    if let Some(machine) = automaton.machine() {
        // A machine has no dead state.
        all.entry("complete_states").and_modify(|count| *count = json!(automaton.state_count()));
        all.insert("machine".into(), json!(machine.kind().name()));
    }
    all.insert("seconds".into(), seconds);
    all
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
fn minimal(minimized: &Minimized) -> Fields {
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
