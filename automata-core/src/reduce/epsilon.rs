//! Epsilon moves: removing them, and following all of them in one pass.

use crate::graph::{Closure, EPSILON, Moves, NONE, Rows, for_each_component};
use crate::{Meter, Nfa, Result, StateId};

impl Nfa {
    /// Whether `state` accepts or reads a symbol, as opposed to only passing on.
    pub(crate) fn is_essential(&self, state: StateId) -> bool {
        self.is_accepting(state) || self.moves.row(state).0.first().is_some_and(|&s| s != EPSILON)
    }
}

/// An NFA of the essential states alone, in which a move leads to all of its target's closure.
/// A state is *essential* if it accepts or reads a symbol. This can take quadratic time and space. An
/// NFA that has no epsilon move is returned as it is.
pub fn without_epsilon(nfa: &Nfa, meter: &mut Meter) -> Result<Nfa> {
    Ok(without_epsilon_within(nfa, usize::MAX, meter)?.expect("work is not limited"))
}

/// The same, unless it takes more than `max_work` steps.
pub(super) fn without_epsilon_within(
    nfa: &Nfa,
    max_work: usize,
    meter: &mut Meter,
) -> Result<Option<Nfa>> {
    if !nfa.moves.has_epsilon() {
        return Ok(Some(nfa.clone()));
    }
    let n = nfa.state_count();
    meter.charge(8 * n)?;
    let essential: Vec<StateId> = (0..n as StateId).filter(|&q| nfa.is_essential(q)).collect();
    let mut new_id = meter.filled(n, NONE)?;
    essential.iter().zip(0..).for_each(|(&old, new)| new_id[old as usize] = new);

    let mut closure = Closure::new(&nfa.moves, meter)?;
    let renamed = |state: &StateId| Some(new_id[*state as usize]).filter(|&id| id != NONE);
    let mut work = 1 + closure.find(&nfa.moves, &nfa.starts) + closure.states().len();
    let starts = closure.states().iter().filter_map(renamed).collect();
    let (mut rows, mut row) = (Rows::new(nfa.alphabet.len()), Vec::new());
    for &state in &essential {
        let (symbols, mut targets) = nfa.moves.row(state);
        for group in symbols.chunk_by(|a, b| a == b).filter(|group| group[0] != EPSILON) {
            work += closure.find(&nfa.moves, targets.split_off(..group.len()).unwrap_or_default());
            let reached = closure.states();
            work += 1 + reached.len();
            meter.tick(reached.len())?;
            meter.reserve(&mut row, reached.len())?;
            row.extend(reached.iter().filter_map(renamed).map(|target| (group[0], target)));
            if work > max_work {
                return Ok(None);
            }
        }
        rows.push_unsorted(&mut row, meter)?;
    }
    let verdicts = essential.iter().map(|&state| nfa.verdicts[state as usize]).collect();
    Ok(Some(Nfa::from_parts(nfa.alphabet.clone(), rows.finish(), starts, verdicts)))
}

/// Pairs `(p, q)` such that one pass of "if `p` is in the set, add `q`" closes any set.
///
/// From the sources on, each component of the epsilon moves gathers its members in its root, spreads
/// that back, and passes it on.
pub(crate) fn closing_order(moves: &Moves, meter: &mut Meter) -> Result<Vec<(StateId, StateId)>> {
    let (mut pairs, successors) = (Vec::new(), |state| moves.epsilon(state));
    let targets = |state| successors(state).iter().copied();
    for_each_component(moves.states(), targets, meter, |members, meter| {
        let root = members[0];
        for &target in members.iter().flat_map(|&member| successors(member)) {
            meter.push(&mut pairs, (root, target))?;
        }
        members[1..].iter().try_for_each(|&member| meter.push(&mut pairs, (member, root)))
    })?;
    pairs.reverse();
    Ok(pairs)
}
