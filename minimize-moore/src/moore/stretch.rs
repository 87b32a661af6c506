//! One task's share of a round.
//!
//! The states of a block had one signature in the last round. A state is *stirred* if one of its
//! targets has got a new leader since. If neither a state nor its leader is stirred, the two still
//! agree, and a bit for each target has shown it. Late rounds split few blocks, so they compare few
//! rows, and look up fewer.

use std::ops::Range;
use std::sync::atomic::AtomicU64;

use automata_core::machine::bits;
use automata_core::{Moves, StateId};

use super::signatures::Signatures;

/// States in one task.
pub(super) const STRETCH: usize = 1 << 13;

/// The words of a bit for each of them.
pub(super) const STRETCH_WORDS: usize = STRETCH / 64;

#[derive(Debug)]
pub(super) struct Stretch {
    /// The states that are not alone in their block. Only they can move.
    pub(super) open: Vec<StateId>,
    /// The leader that each open state has found in this round.
    found: Vec<StateId>,
    /// The places in `open` of the states that differ from their leaders.
    leaving: Vec<u32>,
}

impl Stretch {
    /// `alone` is empty, or has a bit for each state.
    pub(super) fn new(states: Range<usize>, alone: &[u64]) -> Self {
        let mut open = Vec::new();
        for first in states.clone().step_by(64) {
            let others = !alone.get(first / 64).unwrap_or(&0)
                & u64::MAX >> 64usize.saturating_sub(states.end - first);
            open.extend(bits::ones(others).map(|bit| first as StateId + bit));
        }
        open.shrink_to_fit();
        Self { open, found: Vec::new(), leaving: Vec::new() }
    }

    /// Finds the leader of every open state, and counts those looked up, as the next two do.
    pub(super) fn find_all(&mut self, signatures: &Signatures) -> usize {
        signatures.find_leaders(&self.open, &mut self.found);
        self.open.len()
    }

    pub(super) fn find_by_hash(
        &mut self,
        signatures: &Signatures,
        hashes: &[u32],
        are_alike: impl Fn(StateId, StateId) -> bool,
    ) -> usize {
        signatures.find_by_hash(&self.open, hashes, are_alike, &mut self.found);
        self.open.len()
    }

    /// Finds new leaders for the states that leave theirs.
    pub(super) fn find_leaving(&mut self, signatures: &Signatures) -> usize {
        let states = Vec::from_iter(self.leaving.iter().map(|&at| self.open[at as usize]));
        let mut leaders = Vec::new();
        signatures.find_leaders(&states, &mut leaders);
        self.leaving.iter().zip(leaders).for_each(|(&at, leader)| self.found[at as usize] = leader);
        states.len()
    }

    /// Writes which states are `stirred`.
    pub(super) fn stir(&self, moves: &Moves, moved: &[u64], stirred: &mut [u64]) -> usize {
        stirred.fill(0);
        for &state in &self.open {
            let targets = moves.successors(state).iter();
            put(stirred, state, targets.fold(false, |any, &q| any | bits::has(moved, q)));
        }
        self.open.len()
    }

    /// Notes and counts the states that differ from their leaders. The others stay with them.
    pub(super) fn choose_leaving(&mut self, signatures: &Signatures, stirred: &[u64]) -> usize {
        self.found.clear();
        self.found.extend(self.open.iter().map(|&state| signatures.leader_of[state as usize]));
        let (mut doubted, mut count) = (vec![0u32; self.open.len()], 0);
        for ((&state, &leader), at) in self.open.iter().zip(&self.found).zip(0..) {
            let may_leave = bits::has(stirred, state) | bits::has(stirred, leader);
            signatures.join(leader, (state != leader) & !may_leave);
            doubted[count] = at;
            count += usize::from((state != leader) & may_leave);
        }
        self.leaving.clear();
        let pair = |at: u32| [self.open[at as usize], self.found[at as usize]];
        signatures.keep_different(&doubted[..count], pair, &mut self.leaving);
        self.leaving.len()
    }

    /// Gives each open state the leader it found, writes which have `moved`, closes those that are
    /// now alone, and counts the leaders.
    pub(super) fn adopt(
        &mut self,
        leader_of: &mut [StateId],
        moved: &mut [u64],
        joined: &mut [AtomicU64],
    ) -> usize {
        moved.fill(0);
        let (mut kept, mut leaders) = (0, 0);
        for (at, &leader) in self.found.iter().enumerate() {
            let state = self.open[at];
            let before = std::mem::replace(&mut leader_of[state as usize % STRETCH], leader);
            put(moved, state, leader != before);
            let is_joined =
                *joined[state as usize / 64 % STRETCH_WORDS].get_mut() >> (state % 64) & 1 != 0;
            self.open[kept] = state;
            kept += usize::from((leader != state) | is_joined);
            leaders += usize::from(leader == state);
        }
        joined.fill_with(AtomicU64::default);
        self.open.truncate(kept);
        leaders
    }
}

/// Adds `state` to the bits of its stretch if it `is_member`, without a branch.
#[inline(always)]
fn put(set: &mut [u64], state: StateId, is_member: bool) {
    set[state as usize / 64 % STRETCH_WORDS] |= u64::from(is_member) << (state % 64);
}
