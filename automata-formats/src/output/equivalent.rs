//! Automata of the same language, for formats that lack something.

use automata_core::{Closure, EPSILON, Meter, Nfa, Result, Rows, StateId, SymbolId, Verdict};

use super::spellings::uses;
use super::state_names;

/// With exactly one start state: a new one has an epsilon move to each of the old.
pub(crate) fn with_one_start(nfa: &Nfa, meter: &mut Meter) -> Result<Nfa> {
    if nfa.starts().len() == 1 {
        return Ok(nfa.clone());
    }
    let row = (&vec![EPSILON; nfa.starts().len()][..], nfa.starts());
    with_new_state(nfa, "start", row, Verdict::REJECT, vec![nfa.state_count() as StateId], meter)
}

/// With one start state or more.
pub(crate) fn with_a_start(nfa: &Nfa, meter: &mut Meter) -> Result<Nfa> {
    if nfa.starts().is_empty() { with_one_start(nfa, meter) } else { Ok(nfa.clone()) }
}

/// With one accepting state or more: a new one cannot be reached.
pub(crate) fn with_an_accepting_state(nfa: Nfa, meter: &mut Meter) -> Result<Nfa> {
    if nfa.verdicts().iter().any(|verdict| verdict.accepts()) {
        return Ok(nfa);
    }
    with_new_state(&nfa, "unreachable", (&[], &[]), Verdict::ACCEPT, nfa.starts().to_vec(), meter)
}

/// With a move on every symbol: those that none reads loop on a [spare state](crate::input::spare).
pub(crate) fn with_spare_state(nfa: Nfa, meter: &mut Meter) -> Result<Nfa> {
    let counts = (0..nfa.alphabet().len() as SymbolId).zip(uses(&nfa));
    let unused: Vec<_> = counts.filter(|&(_, uses)| uses == 0).map(|(symbol, _)| symbol).collect();
    if unused.is_empty() {
        return Ok(nfa);
    }
    let loops = (&unused[..], &vec![nfa.state_count() as StateId; unused.len()][..]);
    with_new_state(&nfa, "unused", loops, Verdict::REJECT, nfa.starts().to_vec(), meter)
}

/// Without epsilon moves: each state takes over the moves and the verdicts of its closure.
pub(crate) fn without_epsilon(nfa: Nfa, meter: &mut Meter) -> Result<Nfa> {
    let (moves, count) = (nfa.all_moves(), nfa.state_count());
    let budget = meter.budget();
    if !moves.has_epsilon() {
        return Ok(nfa);
    }
    let (owner, meter) = (meter, &mut budget.meter("removing epsilon moves"));
    let (mut rows, mut row) = (Rows::new(moves.width()), Vec::new());
    let mut verdicts = meter.filled(count, Verdict::REJECT)?;
    let mut closure = Closure::new(moves, meter)?;
    for (state, verdict) in (0..).zip(&mut verdicts) {
        closure.find(moves, [&state]);
        for &member in closure.states() {
            *verdict = nfa.verdicts()[member as usize].min(*verdict);
            meter.reserve(&mut row, moves.span(member).len())?;
            row.extend(moves.of(member).take_while(|&(symbol, _)| symbol != EPSILON));
            meter.tick(1 + moves.span(member).len())?;
        }
        rows.push_unsorted(&mut row, meter)?;
    }
    let (alphabet, starts) = (nfa.alphabet().clone(), nfa.starts().to_vec());
    let nfa = Nfa::from_parts(alphabet, rows.finish(), starts, verdicts)
        .with_names(state_names(&nfa, None));
    meter.keep_only(0);
    owner.charge(nfa.bytes()).map(|()| nfa)
}

/// `nfa` with other `starts` and one more state, which has the moves of one row.
fn with_new_state(
    nfa: &Nfa,
    name: &str,
    (symbols, targets): (&[SymbolId], &[StateId]),
    verdict: Verdict,
    starts: Vec<StateId>,
    meter: &mut Meter,
) -> Result<Nfa> {
    let mut rows = Rows::new(nfa.alphabet().len());
    for state in 0..nfa.state_count() as StateId {
        let (symbols, targets) = nfa.all_moves().row(state);
        rows.push(symbols, targets, meter)?;
    }
    rows.push(symbols, targets, meter)?;
    meter.charge(size_of_val(nfa.verdicts()))?;
    let verdicts = [nfa.verdicts(), &[verdict]].concat();
    let names = state_names(nfa, Some(name));
    Ok(Nfa::from_parts(nfa.alphabet().clone(), rows.finish(), starts, verdicts).with_names(names))
}
