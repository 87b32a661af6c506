//! Revuz's observation: without cycles, one pass from the last states to the first is enough.
//!
//! Once its successors have their classes, a state's class is its verdict and its row of classes.

use automata_core::machine::bits::mix;
use automata_core::{Budget, Dfa, Meter, Minimized, Result, StateId};
use automata_core::{Interner, Moves, NONE, Rows, Verdict};

/// In place of a class: a state that has not had its turn, and one that accepts nothing.
const UNSEEN: u32 = 0;
const DEAD: u32 = NONE;

/// The minimal DFA, unless `dfa` has a cycle.
pub(super) fn minimize(dfa: &Dfa, budget: &Budget) -> Result<Option<Minimized>> {
    let (table, mut meter) = (dfa.all_moves(), budget.meter("merging acyclic states"));
    if table.is_flat() {
        return Ok(None);
    }
    // Files mostly number a state before its successors, which spares the search for an order.
    let mut classes = classify(dfa, (0..table.states() as StateId).rev(), &mut meter.fork())?;
    if classes.is_none()
        && let Some(order) = topological_order(table, &mut meter)?
    {
        classes = classify(dfa, order.iter().rev().copied(), &mut meter.fork())?;
    }
    let Some(classes) = classes else { return Ok(None) };
    meter.charge(classes.bytes())?;
    Ok(Some(Minimized::new("revuz", classes.canonical(budget)?)))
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

/// A DFA with a state for each class, if `order` has each state after its successors.
fn classify(
    dfa: &Dfa,
    order: impl Iterator<Item = StateId>,
    meter: &mut Meter,
) -> Result<Option<Dfa>> {
    let (table, verdicts) = (dfa.all_moves(), dfa.verdicts());
    // The class of each state, counted from 1.
    let mut keys = meter.filled(dfa.state_count(), UNSEEN)?;
    let (mut classes, mut row) = (Interner::<0>::default(), Vec::new());
    let mut class_verdicts: Vec<Verdict> = Vec::new();
    for state in order {
        let verdict = verdicts[state as usize];
        let mut hash = u64::from(verdict.code());
        row.clear();
        row.push(hash);
        for (symbol, target) in table.of(state) {
            match keys[target as usize] {
                UNSEEN => return Ok(None),
                DEAD => {}
                key => {
                    let word = u64::from(symbol) << 32 | u64::from(key - 1);
                    hash = mix(hash, word);
                    row.push(word);
                }
            }
        }
        meter.tick(1 + table.span(state).len())?;
        keys[state as usize] = match row[..] {
            [0] => DEAD,
            _ => 1 + classes.intern(&row, mix(hash, 0) as u32, meter)?,
        };
        if classes.sets().len() > class_verdicts.len() {
            meter.push(&mut class_verdicts, verdict)?;
        }
    }

    // Every class that the start reaches came before its own, so counting down makes it state 0.
    let start = if keys[0] == DEAD { NONE } else { keys[0] - 1 };
    meter.free(keys);
    let (mut rows, mut row) = (Rows::new(table.width()), Vec::new());
    class_verdicts.truncate(start.wrapping_add(1) as usize);
    class_verdicts.reverse();
    for class in (0..class_verdicts.len()).rev() {
        row.extend(
            classes.sets().get(class)[1..].iter().map(|&m| ((m >> 32) as u32, start - m as u32)),
        );
        rows.push_unsorted(&mut row, meter)?;
    }
    Ok(Some(Dfa::from_parts(dfa.alphabet().clone(), rows.finish(), class_verdicts)))
}
