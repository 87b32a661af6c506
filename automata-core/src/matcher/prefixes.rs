//! Merging the states that only one word leads to, so that a list of words becomes a trie.
//!
//! The subsets of `.*(word|…)` each hold the first state of every word. In the trie they hold one
//! state for each word that has begun, whatever the length of the list.

use crate::graph::{EPSILON, NONE, Rows, Verdict, follow_epsilon};
use crate::{Meter, Nfa, Result, StateId};

/// An NFA with the same verdict on each word, in one pass over the moves.
///
/// A *join* is a state with several ways in, of which being a start is one. Every other state hangs
/// from one join, or from the start, by one word. Those with the same join and word form a group.
pub(super) fn merged(nfa: &Nfa, meter: &mut Meter) -> Result<Nfa> {
    let (moves, n) = (nfa.all_moves(), nfa.state_count());
    let mut ways_in = meter.filled(n, 0u8)?;
    for &state in nfa.starts.iter().chain(moves.targets()) {
        ways_in[state as usize] = ways_in[state as usize].saturating_add(1);
    }
    let is_join = |state: StateId| ways_in[state as usize] > 1;

    // Group `g` is `seeds[bounds[g]..bounds[g + 1]]`, with all that hangs from those by epsilon moves.
    let mut seeds = meter.with_capacity(n)?;
    seeds.extend(nfa.starts.iter().copied().filter(|&start| !is_join(start)));
    let (mut bounds, mut group_of) = (vec![0, seeds.len()], meter.filled(n, NONE)?);
    for join in (0..n as StateId).filter(|&state| is_join(state)) {
        group_of[join as usize] = bounds.len() as StateId - 1;
        seeds.push(join);
        meter.push(&mut bounds, seeds.len())?;
    }

    let (mut rows, mut verdicts) = (Rows::new(moves.width()), Vec::new());
    let (mut members, mut row, mut hanging) = (Vec::new(), Vec::new(), Vec::new());
    while let Some(&[first, end]) = bounds.get(verdicts.len()..verdicts.len() + 2) {
        members.extend(&seeds[first..end]);
        follow_epsilon(moves, &mut members, |state| !is_join(state));
        let verdict = members.iter().map(|&state| nfa.verdicts[state as usize]).min();
        meter.push(&mut verdicts, verdict.unwrap_or(Verdict::REJECT))?;
        for (symbol, target) in members.drain(..).flat_map(|state| moves.of(state)) {
            if is_join(target) {
                meter.push(&mut row, (symbol, group_of[target as usize]))?;
            } else if symbol != EPSILON {
                meter.push(&mut hanging, (symbol, target))?;
            }
        }
        hanging.sort_unstable();
        for group in hanging.chunk_by(|a, b| a.0 == b.0) {
            meter.push(&mut row, (group[0].0, bounds.len() as StateId - 1))?;
            seeds.extend(group.iter().map(|&(_, target)| target));
            meter.push(&mut bounds, seeds.len())?;
        }
        hanging.clear();
        rows.push_unsorted(&mut row, meter)?;
    }
    let joins = nfa.starts.iter().filter(|&&start| is_join(start));
    let starts = joins.map(|&start| group_of[start as usize]).chain([0]).collect();
    Ok(Nfa::from_parts(nfa.alphabet.clone(), rows.finish(), starts, verdicts))
}
