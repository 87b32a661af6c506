//! Searches of the moves: what can be reached, how far away it is, and what lies on a cycle.

use super::{EPSILON, Moves, NONE, Verdict};
use crate::machine::bits;
use crate::{Meter, Result, StateId, SymbolId};

/// How many places ahead of its use a row is fetched.
const AHEAD: usize = 32;

/// Sweeps to try before paying for the reversed moves.
const SWEEPS: usize = 6;

/// The states to which a path leads from `starts`, as a bitset.
pub(crate) fn reachable(moves: &Moves, starts: &[StateId], meter: &mut Meter) -> Result<Vec<u64>> {
    let n = moves.states();
    let (mut seen, mut queue) = (meter.filled(n.div_ceil(64), 0)?, meter.filled(n + 1, 0)?);
    let (mut reached, mut found) = (starts, 0);
    for done in 0.. {
        for &state in reached {
            // Without a branch, as whether a state is new cannot be predicted.
            queue[found] = state;
            found += usize::from(bits::insert(&mut seen, state));
        }
        meter.tick(1 + reached.len())?;
        if found == done || found == n {
            break;
        }
        moves.prefetch(queue[(done + AHEAD).min(found - 1)]);
        reached = moves.successors(queue[done]);
    }
    meter.free(queue);
    Ok(seen)
}

/// Whether a path leads from `start` to every state.
pub fn reaches_all(moves: &Moves, start: StateId, meter: &Meter) -> Result<bool> {
    Ok(bits::count(&reachable(moves, &[start], &mut meter.fork())?) == moves.states())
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
    let reached = reachable(&backwards, &open, meter)?;
    bits::for_each(&reached, |state| live[state as usize] = true);
    meter.free(reached);
    meter.release(backwards.bytes());
    meter.free(open);
    Ok(live)
}

/// For each of `n` states, the fewest symbols that `moves` read on a way to it from `sources`, or
/// [`NONE`]. An epsilon move reads none.
pub fn distances<I: Iterator<Item = (SymbolId, StateId)>>(
    n: usize,
    sources: impl IntoIterator<Item = StateId>,
    moves: impl Fn(StateId) -> I,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    let mut distances = meter.filled(n, NONE)?;
    let (mut level, mut next, mut distance) = (Vec::new(), Vec::new(), 0);
    for source in sources {
        distances[source as usize] = 0;
        meter.push(&mut level, source)?;
    }
    while !level.is_empty() {
        while let Some(state) = level.pop() {
            // An epsilon move may have brought it into the level before.
            if distances[state as usize] < distance {
                continue;
            }
            let mut work = 4;
            for (symbol, target) in moves(state) {
                let through = distance + u32::from(symbol != EPSILON);
                if through < distances[target as usize] {
                    distances[target as usize] = through;
                    meter.push(if symbol == EPSILON { &mut level } else { &mut next }, target)?;
                }
                work += 1;
            }
            meter.tick(work)?;
        }
        std::mem::swap(&mut level, &mut next);
        distance += 1;
    }
    meter.free(level);
    meter.free(next);
    Ok(distances)
}

/// Calls `visit` on each strongly connected component of a graph of `n` states, after all that it
/// leads to. This is Tarjan's algorithm.
pub fn for_each_component<I: Iterator<Item = StateId>>(
    n: usize,
    successors: impl Fn(StateId) -> I,
    meter: &mut Meter,
    mut visit: impl FnMut(&[StateId], &mut Meter) -> Result<()>,
) -> Result<()> {
    const UNSEEN: u32 = 0;
    // The least depth in `open` that each state is known to reach, or `NONE` once it is finished.
    let mut low = meter.filled(n, UNSEEN)?;
    let (mut open, mut path) = (meter.with_capacity(n)?, Vec::new());
    for mut entering in (0..n as StateId).map(Some) {
        loop {
            if let Some(state) = entering.take().filter(|&state| low[state as usize] == UNSEEN) {
                open.push(state);
                low[state as usize] = open.len() as u32;
                meter.push(&mut path, (state, open.len(), successors(state).peekable()))?;
            }
            let Some((state, depth, targets)) = path.last_mut() else { break };
            let (state, depth) = (*state, *depth);
            meter.tick(1)?;
            match targets.peek() {
                Some(&target) if low[target as usize] == UNSEEN => entering = Some(target),
                Some(&target) => {
                    low[state as usize] = low[state as usize].min(low[target as usize]);
                    targets.next();
                }
                None => {
                    path.pop();
                    if low[state as usize] == depth as u32 {
                        visit(&open[depth - 1..], meter)?;
                        open.drain(depth - 1..).for_each(|member| low[member as usize] = NONE);
                    }
                }
            }
        }
    }
    Ok(())
}

/// The root of `node` in a forest of disjoint sets. Halves the path on its way up.
#[inline]
pub fn root(parents: &mut [u32], mut node: usize) -> usize {
    while parents[node] as usize != node {
        parents[node] = parents[parents[node] as usize];
        node = parents[node] as usize;
    }
    node
}
