//! The partition, and one round of refining it.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use automata_core::internal::{NONE, Parts, merge_blocks};
use automata_core::{Budget, Dfa, Meter, Minimized, Result, StateId};
use rayon::prelude::*;

use super::signatures::{Leaders, Signatures};

/// States in one task.
const STRETCH: usize = 1 << 13;

/// A round with fewer moves than this is not worth threads.
const PARALLEL_MOVES: usize = 1 << 17;

/// The blocks of a DFA without dead moves. A block is known by one of its states, its *leader*.
#[derive(Debug)]
pub struct Rounds<'a> {
    dfa: &'a Dfa,
    leader_of: Vec<StateId>,
    blocks: usize,
    /// For each stretch of states, those that are not alone in their block. Only they can move.
    stretches: Vec<Stretch>,
    open_states: usize,
    leaders: Leaders,
    /// For each leader of this round, whether another state has joined it.
    is_joined: Vec<AtomicBool>,
    rounds: u64,
    signatures: u64,
    meter: Meter<'a>,
}

#[derive(Debug)]
struct Stretch {
    open: Vec<StateId>,
    /// The leader that each open state has found in this round.
    found: Vec<StateId>,
}

impl<'a> Rounds<'a> {
    /// A block for each verdict.
    ///
    /// # Errors
    /// If the budget runs out or is cancelled.
    pub fn from_verdicts(dfa: &'a Dfa, budget: &'a Budget) -> Result<Self> {
        let (n, mut meter) = (dfa.state_count(), budget.meter("Moore's refinement"));
        meter.charge(n * (3 * size_of::<StateId>() + size_of::<AtomicBool>()))?;
        let codes = dfa.verdicts().iter().map(|verdict| verdict.code() as usize);
        let mut first = vec![NONE; codes.clone().max().map_or(0, |code| code + 1)];
        let leader_of = (codes.zip(0..))
            .map(|(code, state)| {
                if first[code] == NONE {
                    first[code] = state;
                }
                first[code]
            })
            .collect();
        let stretch = |from: usize| {
            let open = (from as StateId..n.min(from + STRETCH) as StateId).collect();
            Stretch { open, found: Vec::new() }
        };
        let stretches = if n >= PARALLEL_MOVES && meter.threads() > 1 {
            (0..n).into_par_iter().step_by(STRETCH).map(stretch).collect()
        } else {
            (0..n).step_by(STRETCH).map(stretch).collect()
        };
        Ok(Self {
            dfa,
            leader_of,
            blocks: first.iter().filter(|&&state| state != NONE).count(),
            stretches,
            open_states: n,
            leaders: Leaders::default(),
            is_joined: bytemuck::zeroed_vec(n),
            rounds: 0,
            signatures: 0,
            meter,
        })
    }

    /// One round: states stay together only if their moves reach the same blocks. Says whether any
    /// block split.
    ///
    /// # Errors
    /// If the budget runs out or is cancelled.
    pub fn split_by_signature(&mut self) -> Result<bool> {
        if self.open_states == 0 {
            return Ok(false);
        }
        let (n, moves) = (self.dfa.state_count(), self.dfa.all_moves());
        let open_moves = self.open_states * (1 + moves.targets().len() / n);
        let parallel = open_moves >= PARALLEL_MOVES && self.meter.threads() > 1;
        self.meter.tick(open_moves)?;
        let (open_states, open_blocks) = (self.open_states, self.blocks + self.open_states - n);
        // Each block splits at most by the block, or the missing move, on each symbol.
        let outcomes = (self.blocks + usize::from(!moves.is_flat()))
            .saturating_pow(moves.width().min(64) as u32);
        self.leaders.reset(
            open_blocks.saturating_mul(outcomes).min(open_states),
            parallel,
            &mut self.meter,
        )?;

        let signatures = Signatures { moves, leader_of: &self.leader_of };
        let (leaders, is_joined, meter) = (&self.leaders, &self.is_joined[..], &self.meter);
        let find = |Stretch { open, found }: &mut Stretch| {
            signatures.find_leaders(open, leaders, is_joined, found);
            if open_moves >= PARALLEL_MOVES { meter.check() } else { Ok(()) }
        };
        let adopt = |(stretch, leader_of): (&mut Stretch, &mut [StateId])| {
            stretch.adopt(leader_of, is_joined)
        };
        let new_blocks: usize = if parallel {
            self.stretches.par_iter_mut().try_for_each(find)?;
            self.stretches
                .par_iter_mut()
                .zip(self.leader_of.par_chunks_mut(STRETCH))
                .map(adopt)
                .sum()
        } else {
            self.stretches.iter_mut().try_for_each(find)?;
            self.stretches.iter_mut().zip(self.leader_of.chunks_mut(STRETCH)).map(adopt).sum()
        };

        self.signatures += open_states as u64;
        self.open_states = self.stretches.iter().map(|stretch| stretch.open.len()).sum();
        self.blocks += new_blocks - open_blocks;
        self.rounds += u64::from(new_blocks > open_blocks);
        Ok(new_blocks > open_blocks)
    }

    /// The leader of each state's block.
    pub fn leaders(&self) -> &[StateId] {
        &self.leader_of
    }

    /// The same, without the rest.
    pub fn into_leaders(self) -> Vec<StateId> {
        self.leader_of
    }

    /// The rounds so far that have split a block.
    pub fn count(&self) -> u64 {
        self.rounds
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.blocks
    }

    /// The number of states that the next round would look at.
    pub fn open_states(&self) -> usize {
        self.open_states
    }

    /// The result, once a round has split nothing.
    ///
    /// # Errors
    /// If the budget runs out or is cancelled.
    pub fn into_minimized(self, budget: &Budget) -> Result<Minimized> {
        let Self { dfa, leader_of, blocks, rounds, signatures, mut meter, .. } = self;
        drop((self.stretches, self.is_joined, self.leaders));
        meter.keep_only(size_of_val(&leader_of[..]));
        Ok(Minimized::new("moore", merge_blocks(dfa, &leader_of, blocks, budget)?)
            .with_work("rounds", rounds)
            .with_work("signatures", signatures))
    }
}

impl Stretch {
    /// Moves each open state to the leader it found, closes those that are now alone, and counts
    /// the leaders.
    fn adopt(&mut self, leader_of: &mut [StateId], is_joined: &[AtomicBool]) -> usize {
        let (mut kept, mut leaders) = (0, 0);
        for (at, &leader) in self.found.iter().enumerate() {
            let state = self.open[at];
            leader_of[state as usize % STRETCH] = leader;
            let joined = &is_joined[state as usize];
            self.open[kept] = state;
            kept += usize::from((leader != state) | joined.load(Relaxed));
            leaders += usize::from(leader == state);
            joined.store(false, Relaxed);
        }
        self.open.truncate(kept);
        leaders
    }
}
