//! The spare state, whose loops mention the symbols that no other move reads, in a format that
//! cannot declare an alphabet. A writer adds it, and a reader takes it away again.

use automata_core::{EPSILON, Meter, Nfa, Result, Rows, StateId, StateNames, SymbolId};

use super::draft::plain_number;

/// `nfa` without its spare state, if it has one, and with the same alphabet.
pub(crate) fn without_spare_state(nfa: Nfa, meter: &mut Meter) -> Result<Nfa> {
    let moves = nfa.all_moves();
    let last = (0..nfa.state_count() as StateId).rfind(|&state| !moves.span(state).is_empty());
    match last.filter(|&state| is_spare(&nfa, state)) {
        Some(spare) => without_state(nfa, spare, meter),
        None => Ok(nfa),
    }
}

/// Whether `state` has no part in the automaton but loops, on symbols that it alone reads.
fn is_spare(nfa: &Nfa, state: StateId) -> bool {
    let moves = nfa.all_moves();
    let (symbols, targets) = moves.row(state);
    let mut others = (0..nfa.state_count() as StateId).filter(|&other| other != state);
    let is_apart = |(symbol, target): (SymbolId, StateId)| {
        target != state && symbols.binary_search(&symbol).is_err()
    };
    !nfa.is_accepting(state)
        && !nfa.starts().contains(&state)
        && !symbols.contains(&EPSILON)
        && targets.iter().all(|&target| target == state)
        && others.all(|other| moves.of(other).all(is_apart))
}

/// `nfa` without the state `gone`, which is no start and which no other state leads to.
pub(crate) fn without_state(nfa: Nfa, gone: StateId, meter: &mut Meter) -> Result<Nfa> {
    let kept = || (0..nfa.state_count() as StateId).filter(|&state| state != gone);
    let id = |state: StateId| state - StateId::from(state > gone);
    let (mut rows, mut row) = (Rows::new(nfa.alphabet().len()), Vec::new());
    let mut verdicts = meter.with_capacity(nfa.state_count())?;
    for state in kept() {
        row.extend(nfa.all_moves().of(state).map(|(symbol, target)| (symbol, id(target))));
        rows.push_unsorted(&mut row, meter)?;
        verdicts.push(nfa.verdicts()[state as usize]);
    }
    let names = if kept().all(|state| plain_number(&nfa.state_name(state)) == Some(id(state))) {
        StateNames::Ids
    } else {
        kept().map(|state| nfa.state_name(state)).collect()
    };
    let starts = nfa.starts().iter().copied().map(id).collect();
    Ok(Nfa::from_parts(nfa.alphabet().clone(), rows.finish(), starts, verdicts).with_names(names))
}

/// The states that no move enters or leaves, unless there is only one state.
pub(crate) fn states_in_no_move(nfa: &Nfa, meter: &mut Meter) -> Result<Vec<StateId>> {
    let (moves, count) = (nfa.all_moves(), nfa.state_count());
    let mut stuck = (0..count as StateId).filter(|&state| moves.span(state).is_empty()).peekable();
    if count == 1 || stuck.peek().is_none() {
        return Ok(Vec::new());
    }
    let mut entered = meter.filled(count, false)?;
    for targets in moves.targets().chunks(1 << 10) {
        targets.iter().for_each(|&target| entered[target as usize] = true);
        meter.tick(targets.len())?;
    }
    Ok(stuck.filter(|&state| !entered[state as usize]).collect())
}
