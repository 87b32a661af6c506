//! Making a smaller NFA that still shows a fault.

use std::collections::HashMap;

use automata_core::{Budget, Label, Nfa, NfaBuilder, Result, StateId, SymbolId};

#[derive(Clone, Copy)]
enum Part {
    Start(StateId),
    Accept(StateId),
    Move(StateId, Option<SymbolId>, StateId),
}

/// Leaves out ever shorter stretches of the NFA's parts while it `is_faulty`, until `budget` ends.
/// The parts are its moves, starts and accepting marks; a state or symbol goes with its last part.
pub fn shrink(nfa: &Nfa, budget: &Budget, is_faulty: impl Fn(&Nfa) -> bool) -> Nfa {
    let states = 0..nfa.state_count() as StateId;
    let mut parts: Vec<_> = nfa.starts().iter().copied().map(Part::Start).collect();
    parts.extend(states.clone().filter(|&q| nfa.is_accepting(q)).map(Part::Accept));
    parts
        .extend(states.flat_map(|p| nfa.moves(p).map(move |(symbol, q)| Part::Move(p, symbol, q))));

    let (mut smallest, mut stretch) = (nfa.clone(), parts.len() / 2);
    while stretch > 0 {
        let (before, mut from) = (parts.len(), 0);
        while from < parts.len() {
            let fewer = [&parts[..from], &parts[parts.len().min(from + stretch)..]].concat();
            match budget.meter("shrinking").check().and_then(|()| assemble(nfa, &fewer, budget)) {
                Ok(smaller) if is_faulty(&smaller) => (parts, smallest) = (fewer, smaller),
                Ok(_) => from += stretch,
                Err(_) => return smallest,
            }
        }
        if stretch > 1 || parts.len() == before {
            stretch /= 2;
        }
    }
    smallest
}

/// The NFA of `parts`, with only the states and symbols that they mention.
fn assemble(whole: &Nfa, parts: &[Part], budget: &Budget) -> Result<Nfa> {
    let (mut builder, mut ids) = (NfaBuilder::new(), HashMap::new());
    let mut id =
        |builder: &mut NfaBuilder, state| *ids.entry(state).or_insert_with(|| builder.add_state());
    for &part in parts {
        let (Part::Start(old) | Part::Accept(old) | Part::Move(old, ..)) = part;
        let state = id(&mut builder, old);
        match (part, whole.tag(old)) {
            (Part::Start(_), _) => builder.add_start(state),
            (Part::Accept(_), None) => builder.accept(state),
            (Part::Accept(_), Some(tag)) => builder.accept_tagged(state, tag),
            (Part::Move(_, symbol, target), _) => {
                let symbol =
                    symbol.map(|symbol| whole.alphabet().symbols()[symbol as usize].clone());
                let label = symbol.map_or(Label::EPSILON, |symbol| builder.label(symbol));
                let target = id(&mut builder, target);
                builder.add_move(state, label, target)
            }
        };
    }
    builder.build(budget)
}
