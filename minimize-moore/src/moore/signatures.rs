//! Finding, for each state, the first state with the same signature.
//!
//! A state's *signature* is its block, and the symbol and block of each of its moves. Signatures
//! are never stored: a hash finds a candidate, and the two states' rows are then compared.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use automata_core::machine::{bits::mix, prefetch};
use automata_core::{Meter, Moves, Result, StateId};
use rayon::prelude::*;

/// States hashed together, so that their cache misses overlap.
const BATCH: usize = 64;

/// How many moves ahead the block of a target is fetched, in a DFA of more than so many states.
const AHEAD: usize = 48;
const CACHED_STATES: usize = 1 << 17;

const LOW_HALF: u64 = u32::MAX as u64;

/// An open-addressed hash table that threads share. A slot is 0, or holds a hash in its high half and
/// a state plus 1 in its low half. Which state claims a slot depends on timing; the blocks do not.
#[derive(Debug, Default)]
pub(super) struct Leaders {
    slots: Vec<AtomicU64>,
    used: usize,
}

impl Leaders {
    /// Empties the slots, and sizes them for up to `signatures` different ones.
    pub(super) fn reset(
        &mut self,
        signatures: usize,
        parallel: bool,
        meter: &mut Meter,
    ) -> Result<()> {
        // A small hash table can afford to be nearly empty, which spares probes.
        self.used = (2 * signatures).max((8 * signatures).min(1 << 12));
        if self.used > self.slots.len() {
            meter.free(std::mem::take(&mut self.slots));
            meter.charge(self.used * size_of::<AtomicU64>())?;
            self.slots = bytemuck::zeroed_vec(self.used);
            return Ok(());
        }
        let clear = |slots: &mut [AtomicU64]| slots.iter_mut().for_each(|slot| *slot.get_mut() = 0);
        let slots = &mut self.slots[..self.used];
        if parallel {
            slots.par_chunks_mut(1 << 16).for_each(clear)
        } else {
            clear(slots)
        }
        Ok(())
    }

    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        ((u128::from(hash) * self.used as u128) >> 64) as usize
    }

    /// The state in the slots for which `is_same` holds, or else `state`, which is added.
    #[inline(always)]
    fn find_or_add(&self, state: StateId, hash: u64, is_same: impl Fn(StateId) -> bool) -> StateId {
        let (mut at, entry) = (self.home(hash), hash << 32 | u64::from(state + 1));
        loop {
            let mut slot = self.slots[at].load(Relaxed);
            if slot == 0 {
                match self.slots[at].compare_exchange(0, entry, Relaxed, Relaxed) {
                    Ok(_) => return state,
                    Err(taken) => slot = taken,
                }
            }
            if (slot ^ entry) >> 32 == 0 && is_same(slot as u32 - 1) {
                return slot as u32 - 1;
            }
            at = if at + 1 == self.used { 0 } else { at + 1 };
        }
    }
}

pub(super) struct Signatures<'a> {
    pub(super) moves: &'a Moves,
    pub(super) leader_of: &'a [StateId],
    pub(super) leaders: &'a Leaders,
    /// A bit for each leader of this round that another state has joined.
    pub(super) joined: &'a [AtomicU64],
}

impl Signatures<'_> {
    /// Replaces `found` by the new leader of each of `states`.
    pub(super) fn find_leaders(&self, states: &[StateId], found: &mut Vec<StateId>) {
        found.clear();
        found.reserve_exact(states.len());
        match self.moves.is_flat().then_some(self.moves.width()) {
            Some(1) => self.find::<1>(states, found),
            Some(2) => self.find::<2>(states, found),
            Some(3) => self.find::<3>(states, found),
            Some(4) => self.find::<4>(states, found),
            Some(8) => self.find::<8>(states, found),
            _ => self.find::<0>(states, found),
        }
    }

    /// The same, where states belong together if they have one of `hashes` and `are_alike`.
    pub(super) fn find_by_hash(
        &self,
        states: &[StateId],
        hashes: &[u32],
        are_alike: impl Fn(StateId, StateId) -> bool,
        found: &mut Vec<StateId>,
    ) {
        let hash = |state: StateId| u64::from(hashes[state as usize]) * (1 << 32 | 1);
        found.clear();
        found.extend(states.iter().enumerate().map(|(at, &state)| {
            if let Some(&later) = states.get(at + AHEAD) {
                prefetch(&self.leaders.slots, self.leaders.home(hash(later)));
            }
            let leader = self.leaders.find_or_add(state, hash(state), |it| are_alike(state, it));
            self.join(leader, leader != state);
            leader
        }));
    }

    /// Adds to `different` each of `places` whose `pair` of a state and its leader differ.
    pub(super) fn keep_different(
        &self,
        places: &[u32],
        pair: impl Fn(u32) -> [StateId; 2],
        different: &mut Vec<u32>,
    ) {
        for batch in places.chunks(BATCH) {
            if self.leader_of.len() > CACHED_STATES {
                batch.iter().for_each(|&place| self.moves.prefetch(pair(place)[1]));
                for state in batch.iter().flat_map(|&place| pair(place)) {
                    let targets = self.moves.successors(state).iter().take(2);
                    targets.for_each(|&q| prefetch(self.leader_of, q as usize));
                }
            }
            for &place in batch {
                let [state, leader] = pair(place);
                let is_same = self.are_same::<0>(state, leader);
                self.join(leader, is_same);
                different.extend((!is_same).then_some(place));
            }
        }
    }

    /// `K` is the width of flat moves, which unrolls the loops over a row, or 0 for any moves.
    fn find<const K: usize>(&self, states: &[StateId], found: &mut Vec<StateId>) {
        let leaders = self.leaders;
        let mut hashes = [0; BATCH];
        let is_large = self.leader_of.len() > CACHED_STATES;
        for (batch, first) in states.chunks(BATCH).zip((0..).step_by(BATCH)) {
            for (at, (hash, &state)) in hashes.iter_mut().zip(batch).enumerate() {
                if K > 0
                    && is_large
                    && let Some(&later) = states.get(first + at + AHEAD / K)
                {
                    self.targets::<K>(later)
                        .iter()
                        .for_each(|&q| prefetch(self.leader_of, q as usize));
                }
                *hash = self.hash::<K>(state);
            }
            // Fetches overlap only if they come close together, so they have loops of their own.
            for &hash in &hashes[..batch.len()] {
                prefetch(&leaders.slots, leaders.home(hash));
            }
            let first_with = |(&state, hash)| leaders.find_or_add(state, hash, |_| true);
            found.extend(batch.iter().zip(hashes).map(first_with));
            for &candidate in found[first..].iter().filter(|_| is_large) {
                self.moves.prefetch(candidate);
                prefetch(self.joined, candidate as usize / 64);
            }
            for (&candidate, _) in
                found[first..].iter().zip(batch).filter(|(a, b)| is_large && a != b)
            {
                if K > 0 {
                    self.targets::<K>(candidate)
                        .iter()
                        .for_each(|&q| prefetch(self.leader_of, q as usize));
                } else if !self.moves.is_flat() {
                    self.moves.prefetch_sparse_row(candidate);
                }
            }
            for ((leader, &state), hash) in found[first..].iter_mut().zip(batch).zip(hashes) {
                if *leader != state && !self.are_same::<K>(state, *leader) {
                    *leader =
                        leaders.find_or_add(state, hash, |other| self.are_same::<K>(state, other));
                }
                self.join(*leader, *leader != state);
            }
        }
    }

    /// Notes that `leader` is not alone, if it `has_follower`.
    #[inline(always)]
    pub(super) fn join(&self, leader: StateId, has_follower: bool) {
        let (word, bit) =
            (&self.joined[leader as usize / 64], u64::from(has_follower) << (leader % 64));
        // Writing only once keeps the line shared between threads.
        if bit & !word.load(Relaxed) != 0 {
            word.fetch_or(bit, Relaxed);
        }
    }

    #[inline(always)]
    fn targets<const K: usize>(&self, state: StateId) -> &[StateId] {
        if K > 0 {
            &self.moves.targets()[state as usize * K..][..K]
        } else {
            self.moves.successors(state)
        }
    }

    #[inline(always)]
    fn block(&self, state: StateId) -> u64 {
        self.leader_of[state as usize].into()
    }

    /// The low half is a hash of the moves plus the state's block. So two states that agree in it
    /// and in their moves are in one block, which spares reading the candidate's.
    #[inline(always)]
    fn hash<const K: usize>(&self, state: StateId) -> u64 {
        let step = |hash: u64, word: u64| {
            (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let hash = if K > 0 || self.moves.is_flat() {
            let (pairs, rest) = self.targets::<K>(state).as_chunks();
            let hash = rest.first().map_or(0, |&last| step(0, self.block(last)));
            pairs.iter().fold(hash, |hash, &[a, b]| step(hash, self.block(a) << 32 | self.block(b)))
        } else {
            let word = |(symbol, target)| u64::from(symbol) << 32 | self.block(target);
            self.moves.of(state).map(word).fold(1, step)
        };
        let own = self.block(state);
        mix(hash, own) & !LOW_HALF | (hash >> 32).wrapping_add(own) & LOW_HALF
    }

    /// Whether the moves of `p` and `q` reach the same blocks.
    #[inline(always)]
    fn are_same<const K: usize>(&self, p: StateId, q: StateId) -> bool {
        let targets = self.targets::<K>(p).iter().zip(self.targets::<K>(q));
        let differ = |differ, (&a, &b)| differ | self.block(a) ^ self.block(b);
        targets.fold(0, differ) == 0
            && (K > 0 || self.moves.is_flat() || self.moves.row(p).0.iter().eq(self.moves.row(q).0))
    }
}
