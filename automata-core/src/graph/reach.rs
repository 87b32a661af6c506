//! Which states can be reached, and which can reach acceptance.

use super::{Moves, Verdict};
use crate::{Meter, Result, StateId};

/// Sweeps to try before paying for the reversed moves.
const SWEEPS: usize = 6;

/// For each state, whether a path leads to it from `starts`.
pub(crate) fn reachable_states(
    moves: &Moves,
    starts: &[StateId],
    meter: &mut Meter,
) -> Result<Vec<bool>> {
    let mut seen = meter.filled(moves.states(), false)?;
    let mut queue: Vec<StateId> = meter.with_capacity(moves.states())?;
    let mut visit = |states: &[StateId], queue: &mut Vec<StateId>| {
        queue.extend(states.iter().filter(|&&q| !std::mem::replace(&mut seen[q as usize], true)));
    };
    visit(starts, &mut queue);
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        let successors = moves.successors(state);
        visit(successors, &mut queue);
        meter.tick(1 + successors.len())?;
        done += 1;
    }
    meter.free(queue);
    Ok(seen)
}

/// For each state, whether a path leads from it to an accepting state.
///
/// Most moves lead to later states, so a few sweeps from last to first usually settle all states
/// at the speed of a sequential read. If they do not, a backward search finishes in linear time.
pub fn live_states(moves: &Moves, verdicts: &[Verdict], meter: &mut Meter) -> Result<Vec<bool>> {
    let n = verdicts.len();
    meter.charge(n)?;
    let mut live: Vec<bool> = verdicts.iter().map(|verdict| verdict.accepts()).collect();
    let mut open: Vec<StateId> = meter.filled(n + 1, 0)?;
    let mut count = 0;
    for state in (0..n).rev() {
        open[count] = state as StateId;
        count += usize::from(!live[state]);
    }
    for _ in 0..SWEEPS {
        let before = std::mem::take(&mut count);
        for at in 0..before {
            let state = open[at];
            let successors = moves.successors(state);
            // No branch depends on a load within a group, so the cache misses overlap.
            let any_live =
                |group: &[StateId]| group.iter().fold(false, |any, &q| any | live[q as usize]);
            let lives = successors.chunks(4).any(any_live);
            live[state as usize] = lives;
            open[count] = state;
            count += usize::from(!lives);
            meter.tick(1 + successors.len())?;
        }
        if count == 0 || count == before {
            meter.free(open);
            return Ok(live);
        }
    }
    open.clear();
    open.extend((0..n as StateId).filter(|&state| live[state as usize]));
    let backwards = moves.reversed(meter)?;
    let live = reachable_states(&backwards, &open, meter)?;
    meter.release(backwards.bytes());
    meter.free(open);
    Ok(live)
}
