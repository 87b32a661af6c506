//! Revuz's observation: without cycles, one pass from the last states to the first is enough.

use automata_core::{
    Budget, Dfa, Meter, Minimized, Moves, NONE, Register, Result, StateId, merge_blocks,
};

/// From so many states on, two halves are merged side by side, if no more than one move for so many
/// states leads from the first to the second. That holds of a trie in depth-first order.
const PARALLEL_STATES: usize = 1 << 17;
const STATES_PER_CROSSING: usize = 1024;

/// The minimal DFA, unless `dfa` has a cycle.
pub(super) fn minimize(dfa: &Dfa, budget: &Budget) -> Result<Option<Minimized>> {
    let (table, mut meter) = (dfa.all_moves(), budget.meter("merging acyclic states"));
    if table.is_flat() {
        return Ok(None);
    }
    let mut merged = meter.filled(table.states(), NONE)?;
    // Files mostly number a state before its successors, which spares the search for an order.
    let mut found = match has_halves(table) && meter.threads() > 1 {
        true => by_halves(dfa, &mut merged, &meter)?,
        false => merge(dfa, (0..table.states() as StateId).rev(), 0, &mut merged, &meter)?,
    };
    if found.is_none()
        && let Some(order) = topological_order(table, &mut meter)?
    {
        found = merge(dfa, order.iter().rev().copied(), 0, &mut merged, &meter)?;
    }
    let Some(register) = found else { return Ok(None) };
    let start = merged[0];
    meter.free(merged);
    let minimal = register.finish(start, dfa.alphabet().clone())?;
    meter.charge(minimal.bytes())?;
    // Each state is a block of its own, so this only renumbers.
    Ok(Some(Minimized::new("revuz", merge_blocks(&minimal, &[], minimal.state_count(), budget)?)))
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

/// Writes what the states from `first` on are `merged` into, if `order` has each after its successors.
/// A target beyond them stands for itself, under its number plus the number of states.
fn merge<'b>(
    dfa: &Dfa,
    order: impl Iterator<Item = StateId>,
    first: StateId,
    merged: &mut [StateId],
    meter: &Meter<'b>,
) -> Result<Option<Register<'b>>> {
    let (mut register, mut is_early) = (Register::new(meter.fork()), false);
    for state in order {
        let known = |target: StateId| match merged.get(target.wrapping_sub(first) as usize) {
            Some(&known) => known,
            None if target < first => NONE,
            None => target + dfa.state_count() as StateId,
        };
        let moves = dfa.moves(state).map(|(symbol, target)| (symbol, known(target)));
        let moves = moves.inspect(|&(_, target)| is_early |= target == NONE);
        merged[(state - first) as usize] = register.state(dfa.verdicts()[state as usize], moves)?;
        if is_early {
            return Ok(None);
        }
    }
    Ok(Some(register))
}

fn has_halves(table: &Moves) -> bool {
    let (n, half) = (table.states(), table.states() as StateId / 2);
    let crossings = || table.targets()[..table.span(half).start].iter().filter(|&&q| q >= half);
    (PARALLEL_STATES..1 << 30).contains(&n) && crossings().count() <= n / STATES_PER_CROSSING
}

/// Each half has its own register. That of the first then goes into the other's, and of what its states
/// are `merged` into, only the start's is brought up to date.
fn by_halves<'b>(
    dfa: &Dfa,
    merged: &mut [StateId],
    meter: &Meter<'b>,
) -> Result<Option<Register<'b>>> {
    let (n, half) = (merged.len() as StateId, merged.len() as StateId / 2);
    let (low, high) = merged.split_at_mut(half as usize);
    let (first, second) = rayon::join(
        || merge(dfa, (0..half).rev(), 0, low, meter),
        || merge(dfa, (half..n).rev(), half, high, meter),
    );
    let Some((first, mut all)) = first?.zip(second?) else { return Ok(None) };
    let mut held = meter.fork();
    let mut renamed: Vec<StateId> = held.with_capacity(first.count())?;
    for (verdict, moves) in (0..first.count()).map(|state| first.get(state)) {
        let known = |q: StateId| if q < n { renamed[q as usize] } else { merged[(q - n) as usize] };
        renamed.push(all.state(verdict, moves.map(|(symbol, target)| (symbol, known(target))))?);
    }
    merged[0] = renamed.get(merged[0] as usize).copied().unwrap_or(Register::DEAD);
    Ok(Some(all))
}
