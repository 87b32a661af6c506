//! Revuz's observation: without cycles, one pass from the last states to the first is enough.

use automata_core::{
    Budget, Dfa, Meter, Minimized, Moves, NONE, Register, Result, StateId, merge_blocks,
};

/// The minimal DFA, unless `dfa` has a cycle.
pub(super) fn minimize(dfa: &Dfa, budget: &Budget) -> Result<Option<Minimized>> {
    let (table, mut meter) = (dfa.all_moves(), budget.meter("merging acyclic states"));
    if table.is_flat() {
        return Ok(None);
    }
    // Files mostly number a state before its successors, which spares the search for an order.
    let mut minimal = merge(dfa, (0..table.states() as StateId).rev(), meter.fork())?;
    if minimal.is_none()
        && let Some(order) = topological_order(table, &mut meter)?
    {
        minimal = merge(dfa, order.iter().rev().copied(), meter.fork())?;
    }
    Ok(minimal.map(|minimal| Minimized::new("revuz", minimal)))
}

/// The states, each before its successors, if that is possible.
fn topological_order(table: &Moves, meter: &mut Meter) -> Result<Option<Vec<StateId>>> {
    let mut incoming = meter.filled(table.states(), 0u32)?;
    table.targets().iter().for_each(|&target| incoming[target as usize] += 1);
    let mut order: Vec<StateId> = meter.with_capacity(table.states())?;
    order.extend((0..table.states() as StateId).filter(|&state| incoming[state as usize] == 0));
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        for &target in table.successors(state) {
            incoming[target as usize] -= 1;
            if incoming[target as usize] == 0 {
                order.push(target);
            }
        }
        meter.tick(1 + table.span(state).len())?;
        done += 1;
    }
    meter.free(incoming);
    Ok((order.len() == table.states()).then_some(order))
}

/// The minimal DFA, if `order` has each state after its successors.
fn merge(dfa: &Dfa, order: impl Iterator<Item = StateId>, mut meter: Meter) -> Result<Option<Dfa>> {
    let mut merged = meter.filled(dfa.state_count(), NONE)?;
    let (mut register, mut is_early) = (Register::new(meter.fork()), false);
    for state in order {
        let moves = dfa.moves(state).map(|(symbol, target)| (symbol, merged[target as usize]));
        let moves = moves.inspect(|&(_, target)| is_early |= target == NONE);
        merged[state as usize] = register.state(dfa.verdicts()[state as usize], moves)?;
        if is_early {
            return Ok(None);
        }
    }
    let start = merged[0];
    meter.free(merged);
    let minimal = register.finish(start, dfa.alphabet().clone())?;
    meter.charge(minimal.bytes())?;
    // Each state is a block of its own, so this only renumbers.
    merge_blocks(&minimal, &[], minimal.state_count(), meter.budget()).map(Some)
}
