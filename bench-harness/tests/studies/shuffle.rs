//! Inputs with their states in a random order.

use std::sync::{Arc, Mutex};

use automata_core::{Budget, Dfa, Minimized, Minimizer, NfaBuilder, Result};
use automata_testkit::shuffled;
use bench_harness::Experiment;
use minimize_moore::Table;
use tempfile::TempDir;

/// Keeps what it is given.
struct Keeps(Arc<Mutex<Vec<Dfa>>>);

impl Minimizer for Keeps {
    fn name(&self) -> &str {
        "keeps"
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        self.0.lock().unwrap().push(dfa.clone());
        Table::new().minimize(dfa, budget)
    }
}

#[test]
fn shuffling_renumbers_the_input_from_either_start() {
    let given = |shuffle: bool| {
        let spec = format!(
            "algorithms = ['keeps', 'moore']\ntimed = false\nstart = ['input', 'dfa']\n\
             shuffle = {shuffle}\ninput = [{{ family = 'chain', n = 20 }}]"
        );
        let kept = Arc::default();
        let experiment = Experiment::new().with_minimizer(Keeps(Arc::clone(&kept)));
        experiment.run_text(&spec, TempDir::new().unwrap()).unwrap();
        kept.lock().unwrap().clone()
    };
    let (plain, mixed) = (given(false), given(true));
    assert_eq!(mixed.len(), 2);
    for (plain, mixed) in plain.iter().zip(&mixed) {
        assert_ne!(mixed, plain);
        assert_eq!(&mixed.canonical(&Budget::unlimited()).unwrap(), plain);
    }
}

#[test]
fn shuffling_keeps_tags() {
    let (budget, mut builder) = (Budget::unlimited(), NfaBuilder::new());
    let (start, label) = (builder.add_states(9), builder.label('a'));
    for state in 1..9 {
        builder.add_move(state - 1, label, state).accept_tagged(state, state as u16 % 3);
    }
    builder.add_start(start);
    let nfa = builder.build(&budget).unwrap();
    let minimal = |nfa| Table::new().minimize_nfa(nfa, &budget).unwrap().into_dfa();
    let mixed = shuffled(&nfa, 0, &budget).unwrap();
    assert_eq!(minimal(&mixed), minimal(&nfa));
}
