//! One task's share of a round.
//!
//! The states of a block had one signature in the last round. A state is *stirred* if one of its
//! targets has got a new leader since. If neither a state nor its leader is stirred, the two still
//! agree, and a bit for each target has shown it. Late rounds split few blocks, so they need few
//! signatures.

use std::ops::Range;
use std::sync::atomic::AtomicU64;

use automata_core::StateId;
use automata_core::machine::bits;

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
}

impl Stretch {
    pub(super) fn new(states: Range<usize>) -> Self {
        Self { open: states.map(|state| state as StateId).collect(), found: Vec::new() }
    }

    /// Finds the leader of every open state, and counts the signatures taken, as the next two do.
    pub(super) fn find_all(&mut self, signatures: &Signatures) -> usize {
        signatures.find_leaders(&self.open, &mut self.found);
        self.open.len()
    }

    /// Writes which states are `stirred`, and enters the signatures of the leaders among them. As
    /// these come first, a block that does not split keeps its leader and stirs no state.
    pub(super) fn enter_stirred_leaders(
        &mut self,
        signatures: &Signatures,
        moved: &[u64],
        stirred: &mut [u64],
    ) -> usize {
        stirred.fill(0);
        for &state in &self.open {
            let targets = signatures.moves.successors(state).iter();
            put(stirred, state, targets.fold(false, |any, &q| any | bits::has(moved, q)));
        }
        self.found.clear();
        self.found.extend(self.open.iter().map(|&state| signatures.leader_of[state as usize]));
        self.find_where(signatures, |state, leader| {
            (state == leader) & bits::has(stirred, state % STRETCH as u32)
        })
    }

    /// Finds the leaders of the other states.
    pub(super) fn find_stirred(&mut self, signatures: &Signatures, stirred: &[u64]) -> usize {
        self.find_where(signatures, |state, leader| {
            let may_leave = bits::has(stirred, state) | bits::has(stirred, leader);
            signatures.join(leader, (state != leader) & !may_leave);
            (state != leader) & may_leave
        })
    }

    /// Finds new leaders for the open states that `is_chosen`, given a state and its leader.
    fn find_where(
        &mut self,
        signatures: &Signatures,
        is_chosen: impl Fn(StateId, StateId) -> bool,
    ) -> usize {
        let (mut places, mut chosen) = (vec![0u32; self.open.len()], 0);
        for ((&state, &leader), at) in self.open.iter().zip(&self.found).zip(0..) {
            places[chosen] = at;
            chosen += usize::from(is_chosen(state, leader));
        }
        let states: Vec<_> = places[..chosen].iter().map(|&at| self.open[at as usize]).collect();
        let mut leaders = Vec::new();
        signatures.find_leaders(&states, &mut leaders);
        places.iter().zip(leaders).for_each(|(&at, leader)| self.found[at as usize] = leader);
        chosen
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
