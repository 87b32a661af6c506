//! The canonical form: no useless states, and the rest numbered breadth-first from the start.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::Dfa;
use crate::graph::{Moves, Rows, Verdict, live_states, reaches_all};
use crate::limits::in_stretches;
use crate::machine::bits;
use crate::{Budget, Error, Meter, Result, StateId};

/// Moves followed together, so that their cache misses overlap.
const BATCH: usize = 512;

/// How many places ahead of its use a row is fetched.
const AHEAD: usize = 32;

impl Dfa {
    /// The states that lie on a path from the start to an accepting state, numbered breadth-first
    /// from the start with symbols in alphabet order. No states merge.
    pub fn canonical(&self, budget: &Budget) -> Result<Self> {
        let mut meter = budget.meter("renumbering");
        let live = without_dead_moves(self, &mut meter)?;
        reachable_from(&live, 0, &mut meter)
    }

    /// The canonical form of the automaton in which the states of each block are one state.
    ///
    /// `blocks[q]` is the block of state `q`, a number below the state count. The caller vouches
    /// that the states of a block have one language: this is the last step of a minimizer.
    ///
    /// Fails with `Error::Invalid` unless `blocks` has such a number for each state.
    pub fn quotient(&self, blocks: &[u32], budget: &Budget) -> Result<Self> {
        let n = self.state_count();
        if blocks.len() != n || blocks.iter().any(|&block| block as usize >= n) {
            return Err(Error::Invalid(format!("each of the {n} states needs a block below {n}")));
        }
        let mut meter = budget.meter("renumbering");
        let live = without_dead_moves(self, &mut meter)?;
        renumber(&live, 0, n, |state| blocks[state as usize], &mut meter)
    }
}

/// `dfa` without the moves into states that cannot reach acceptance, or with no states if the start
/// is one. States keep their ids, and now a missing move is the only way to the empty language.
pub fn without_dead_moves(dfa: &Dfa, meter: &mut Meter) -> Result<Dfa> {
    let live = live_states(&dfa.moves, &dfa.verdicts, meter)?;
    if !live.contains(&false) {
        return Ok(dfa.clone());
    }
    if !live[0] {
        return Ok(Dfa::empty(dfa.alphabet.clone()));
    }
    let (mut rows, mut row) = (Rows::new(dfa.alphabet.len()), Vec::new());
    for state in 0..dfa.state_count() as StateId {
        row.extend(dfa.moves(state).filter(|&(_, target)| live[target as usize]));
        rows.push_unsorted(&mut row, meter)?;
    }
    Ok(Dfa { moves: rows.finish().into(), ..dfa.clone() })
}

/// `dfa` without the states that are unreachable or dead, or `None` if it has no such state. Only
/// the result stays charged to `meter`.
pub(crate) fn trimmed(dfa: &Dfa, meter: &mut Meter) -> Result<Option<Dfa>> {
    let mut scratch = meter.fork();
    let live = without_dead_moves(dfa, &mut scratch)?;
    if Arc::ptr_eq(&live.moves, &dfa.moves)
        && (is_breadth_first(&dfa.moves) || reaches_all(&dfa.moves, 0, &scratch)?)
    {
        return Ok(None);
    }
    let trim = reachable_from(&live, 0, &mut scratch)?;
    drop((live, scratch));
    meter.charge(trim.bytes())?;
    Ok(Some(trim))
}

/// The canonical quotient of a DFA by the `count` blocks of states with one language, which have any ids
/// below the state count. The DFA is complete, or [without dead moves](without_dead_moves).
pub fn merge_blocks(dfa: &Dfa, blocks: &[u32], count: usize, budget: &Budget) -> Result<Dfa> {
    let meter = &mut budget.meter("renumbering");
    let merged = if count == dfa.state_count() {
        reachable_from(dfa, 0, &mut meter.fork())
    } else {
        renumber(dfa, 0, count, |state| blocks[state as usize], &mut meter.fork())
    };
    without_dead_state(merged?, meter)
}

/// A complete DFA without the state that rejects and that no move leaves, if it has one. That leads to
/// no other state, so the rest stay in breadth-first order.
fn without_dead_state(dfa: Dfa, meter: &mut Meter) -> Result<Dfa> {
    let stays = |state| dfa.moves.successors(state).iter().all(|&target| target == state);
    let mut states = 0..if dfa.moves.is_flat() { dfa.state_count() as StateId } else { 0 };
    let Some(dead) = states.find(|&state| stays(state) && !dfa.is_accepting(state)) else {
        return Ok(dfa);
    };
    meter.charge(dfa.bytes())?;
    let mut verdicts = Arc::unwrap_or_clone(dfa.verdicts);
    verdicts.remove(dead as usize);
    let moves = Arc::unwrap_or_clone(dfa.moves).without_state(dead, meter)?;
    Ok(Dfa::from_parts(dfa.alphabet, moves, verdicts))
}

/// The states that `start` reaches, numbered breadth-first.
pub(crate) fn reachable_from(dfa: &Dfa, start: StateId, meter: &mut Meter) -> Result<Dfa> {
    if start == 0 && is_breadth_first(&dfa.moves) {
        return Ok(dfa.clone());
    }
    renumber(dfa, start, dfa.state_count(), |state| state, meter)
}

/// Whether renumbering would change nothing, as after the subset construction.
fn is_breadth_first(moves: &Moves) -> bool {
    let mut last_found = 0;
    (0..moves.states() as StateId).all(|state| {
        let mut in_order = state <= last_found;
        for &target in moves.successors(state) {
            in_order &= target <= last_found + 1;
            last_found = last_found.max(target);
        }
        in_order
    })
}

/// Numbers the blocks breadth-first from that of `start`; the first state met stands for its block.
///
/// The search needs only a bit for each block, which stays in the cache. What misses the cache
/// comes after it, where it can be spread over threads.
fn renumber(
    dfa: &Dfa,
    start: StateId,
    blocks: usize,
    block_of: impl Fn(StateId) -> u32 + Sync,
    meter: &mut Meter,
) -> Result<Dfa> {
    if dfa.state_count() == 0 {
        return Ok(dfa.clone());
    }
    let moves = &*dfa.moves;
    let mut seen = meter.filled(dfa.state_count().div_ceil(64), 0)?;
    let mut queue: Vec<StateId> = meter.filled(blocks + 1, start)?;
    bits::insert(&mut seen, block_of(start));
    let (mut done, mut found) = (0, 1);

    let expected = moves.targets().len() as u64 * blocks as u64 / moves.states() as u64;
    let mut targets: Vec<u32> = meter.with_capacity(expected as usize)?;
    let (mut offsets, mut symbols, mut batch) = (vec![0], Vec::new(), Vec::new());
    while done < found {
        batch.clear();
        while done < found && batch.len() < BATCH {
            moves.prefetch(queue[(done + AHEAD).min(found - 1)]);
            let row = moves.row(queue[done]);
            append(&mut batch, row.1);
            if !moves.is_flat() {
                moves.prefetch_sparse_row(queue[(done + AHEAD / 2).min(found - 1)]);
                meter.reserve(&mut symbols, row.0.len())?;
                append(&mut symbols, row.0);
                meter.push(&mut offsets, symbols.len() as u32)?;
            }
            done += 1;
        }
        meter.tick(1 + batch.len())?;
        meter.reserve(&mut targets, batch.len())?;
        let first = targets.len();
        targets.extend(batch.iter().map(|&target| block_of(target)));
        if found < blocks {
            for (&target, &block) in batch.iter().zip(&targets[first..]) {
                // Without a branch, as whether a block is new cannot be predicted.
                queue[found] = target;
                found += usize::from(bits::insert(&mut seen, block));
            }
        }
    }

    queue.truncate(found);
    meter.charge(4 * dfa.state_count())?;
    let number: Vec<AtomicU32> = bytemuck::zeroed_vec(dfa.state_count());
    let mut verdicts = meter.filled(found, Verdict::REJECT)?;
    in_stretches(&mut verdicts, meter, |first, verdicts| {
        for (verdict, (&state, id)) in
            verdicts.iter_mut().zip(queue[first..].iter().zip(first as u32..))
        {
            *verdict = dfa.verdicts[state as usize];
            number[block_of(state) as usize].store(id, Relaxed);
        }
    })?;
    in_stretches(&mut targets, meter, |_, targets| {
        targets.iter_mut().for_each(|block| *block = number[*block as usize].load(Relaxed));
    })?;
    let moves = if moves.is_flat() {
        Moves::flat(found, moves.width(), targets)
    } else {
        Moves::from_rows(moves.width(), offsets, symbols, targets)
    };
    Ok(Dfa::from_parts(dfa.alphabet.clone(), moves, verdicts))
}

/// `extend_from_slice`, without a call for the shortest rows.
#[inline(always)]
fn append(vec: &mut Vec<u32>, row: &[u32]) {
    match *row {
        [] => {}
        [a] => vec.push(a),
        [a, b] => vec.extend([a, b]),
        _ => vec.extend_from_slice(row),
    }
}
