//! The simulation against its definition, and guess-and-prove against the classic minimizers.

mod agreement;
mod simulation;

use automata_core::{Budget, Label, Nfa, NfaBuilder};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

struct Shape {
    states: u32,
    symbols: usize,
    moves: u32,
    epsilon_moves: u32,
    tags: bool,
}

fn random_nfa(shape: &Shape, seed: u64) -> Nfa {
    let (mut rng, mut builder) = (Xoshiro256PlusPlus::seed_from_u64(seed), NfaBuilder::new());
    builder.add_states(shape.states as usize);
    let labels: Vec<Label> = ('a'..).take(shape.symbols).map(|c| builder.label(c)).collect();
    for count in 0..shape.moves + shape.epsilon_moves {
        let label = if count < shape.moves {
            labels[rng.random_range(0..labels.len())]
        } else {
            Label::EPSILON
        };
        builder.add_move(
            rng.random_range(0..shape.states),
            label,
            rng.random_range(0..shape.states),
        );
    }
    for _ in 0..rng.random_range(1..=2) {
        builder.add_start(rng.random_range(0..shape.states));
    }
    for _ in 0..rng.random_range(1..=shape.states) {
        let state = rng.random_range(0..shape.states);
        if shape.tags && rng.random() {
            builder.accept_tagged(state, rng.random_range(0..3))
        } else {
            builder.accept(state)
        };
    }
    builder.build(&Budget::unlimited()).unwrap()
}
