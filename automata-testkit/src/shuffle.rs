//! States in a random order.
//!
//! Generators and the subset construction number states much as a search finds them. That spares
//! an algorithm cache misses, and the renumbering of a result in which nothing merges.

use automata_core::{Budget, Label, Nfa, NfaBuilder, Result, StateId};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

/// `nfa` with its states renumbered at random, and unnamed. State 0 stays, as it is a DFA's start.
pub fn shuffled(nfa: &Nfa, seed: u64, budget: &Budget) -> Result<Nfa> {
    let mut meter = budget.meter("shuffling the states");
    let mut numbers = meter.with_capacity(nfa.state_count())?;
    numbers.extend(0..nfa.state_count() as StateId);
    if let [_, rest @ ..] = &mut numbers[..] {
        rest.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
    }
    let mut builder = NfaBuilder::new();
    builder.add_states(numbers.len());
    let symbols = nfa.alphabet().symbols().iter();
    let labels: Vec<_> = symbols.map(|symbol| builder.label(symbol.clone())).collect();
    for (state, &number) in (0..).zip(&numbers) {
        for (symbol, target) in nfa.moves(state) {
            let label = symbol.map_or(Label::EPSILON, |symbol| labels[symbol as usize]);
            builder.add_move(number, label, numbers[target as usize]);
            meter.tick(1)?;
        }
        if let Some(tag) = nfa.tag(state) {
            builder.accept_tagged(number, tag);
        } else if nfa.is_accepting(state) {
            builder.accept(number);
        }
    }
    for &start in nfa.starts() {
        builder.add_start(numbers[start as usize]);
    }
    builder.build(budget)
}
