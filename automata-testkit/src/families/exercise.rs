//! DFAs that are worth minimizing by hand. Most random ones are minimal already.

use std::collections::HashMap;

use automata_core::{Meter, Nfa, Result, StateId};

use super::build::{admit, dfa_from_rows};
use super::random;
use crate::shuffled;
use crate::source::Source;

/// A random minimal DFA, to which copies of its states are added until it has `n`.
pub(super) fn dfa(n: usize, k: usize, source: &mut Source, meter: &mut Meter) -> Result<Nfa> {
    admit(n, k, meter)?;
    // Two rounds need four states.
    let least = n.div_ceil(2).max(4).min(n - 2);
    let size = least + source.below((n - 1 - least) as u64) as usize;
    let core = loop {
        let drawn = random::dfa(size, k, 0.0, source, &mut meter.fork())?;
        if rounds_if_minimal(&drawn, &mut meter.fork())? >= Some(2.min(size - 2)) {
            break drawn;
        }
    };
    meter.charge(16 * n * k)?;
    let (mut targets, mut originals) =
        (core.all_moves().targets().to_vec(), Vec::from_iter(0..size));
    // States are in the order of a search, and every move but the first to a state can be spared.
    let mut found = 0;
    let is_spare = |&place: &usize| {
        let before = found;
        found = targets[place].max(found);
        targets[place] <= before
    };
    let mut spare = Vec::from_iter((0..size * k).filter(is_spare));
    for copy in size..n {
        let place = spare.swap_remove(source.below(spare.len() as u64) as usize);
        let original = std::mem::replace(&mut targets[place], copy as StateId) as usize;
        originals.push(originals[original]);
        targets.extend_from_within(original * k..(original + 1) * k);
        spare.extend(copy * k..(copy + 1) * k);
        meter.tick(k)?;
    }
    let accepts = |state: usize| core.is_accepting(originals[state] as StateId);
    let dfa = dfa_from_rows(core.alphabet().clone(), targets, accepts, meter)?;
    shuffled(&dfa, source.below(u64::MAX), meter.budget())
}

/// The rounds that split some block, if in the end every state is alone and none is dead.
fn rounds_if_minimal(dfa: &Nfa, meter: &mut Meter) -> Result<Option<usize>> {
    let (states, successors) =
        (0..dfa.state_count() as StateId, |state| dfa.all_moves().successors(state));
    if states
        .clone()
        .any(|state| !dfa.is_accepting(state) && successors(state).iter().all(|&it| it == state))
    {
        return Ok(None);
    }
    meter.charge(96 * states.len() + 8 * dfa.transition_count())?;
    let mut blocks =
        Vec::from_iter(states.clone().map(|state| usize::from(dfa.is_accepting(state))));
    let (mut count, mut rounds) = (2, 0);
    loop {
        meter.tick(16 * dfa.transition_count())?;
        let mut known = HashMap::new();
        let block = |state: StateId| {
            let (own, fresh) = ([&[state], successors(state)].concat(), known.len());
            *known.entry(Vec::from_iter(own.iter().map(|&it| blocks[it as usize]))).or_insert(fresh)
        };
        blocks = states.clone().map(block).collect();
        if known.len() <= count {
            return Ok((count == states.len()).then_some(rounds));
        }
        (count, rounds) = (known.len(), rounds + 1);
    }
}
