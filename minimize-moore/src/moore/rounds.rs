//! The partition, and one round of refining it.

use std::sync::atomic::AtomicU64;

use automata_core::{Budget, Dfa, Meter, Minimized, NONE, Result, StateId, merge_blocks};
use rayon::prelude::*;

use super::signatures::{Leaders, Signatures};
use super::stretch::{STRETCH, STRETCH_WORDS, Stretch};

/// A round with fewer moves than this is not worth threads.
const PARALLEL_MOVES: usize = 1 << 17;

/// The blocks of a DFA without dead moves. A block is known by one of its states, its *leader*.
#[derive(Debug)]
pub struct Rounds<'a> {
    dfa: &'a Dfa,
    leader_of: Vec<StateId>,
    blocks: usize,
    stretches: Vec<Stretch>,
    open_states: usize,
    leaders: Leaders,
    joined: Vec<AtomicU64>,
    /// The states that got a new leader in the last round, and those with a move to one of them.
    moved: Vec<u64>,
    stirred: Vec<u64>,
    /// Whether the last round added so few blocks that many states will not be stirred.
    is_settling: bool,
    rounds: u64,
    signatures: u64,
    meter: Meter<'a>,
}

impl<'a> Rounds<'a> {
    /// A block for each verdict.
    pub fn from_verdicts(dfa: &'a Dfa, budget: &'a Budget) -> Result<Self> {
        let (n, mut meter) = (dfa.state_count(), budget.meter("Moore's refinement"));
        meter.charge(n * 3 * size_of::<StateId>() + n / 8)?;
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
        let stretch = |from: usize| Stretch::new(from..n.min(from + STRETCH));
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
            joined: bytemuck::zeroed_vec(n.div_ceil(64)),
            moved: meter.filled(n.div_ceil(64), 0)?,
            stirred: meter.filled(n.div_ceil(64), 0)?,
            is_settling: false,
            rounds: 0,
            signatures: 0,
            meter,
        })
    }

    /// One round: states stay together only if their moves reach the same blocks. Says whether any
    /// block split.
    pub fn split_by_signature(&mut self) -> Result<bool> {
        if self.open_states == 0 {
            return Ok(false);
        }
        let (n, moves) = (self.dfa.state_count(), self.dfa.all_moves());
        let row_moves = 1 + moves.targets().len() / n;
        let open_moves = self.open_states * row_moves;
        let parallel = open_moves >= PARALLEL_MOVES && self.meter.threads() > 1;
        self.meter.tick(open_moves / 4)?;
        let (open_states, open_blocks) = (self.open_states, self.blocks + self.open_states - n);
        // Each block splits at most by the block, or the missing move, on each symbol.
        let outcomes = (self.blocks + usize::from(!moves.is_flat()))
            .saturating_pow(moves.width().min(64) as u32);
        self.leaders.reset(
            open_blocks.saturating_mul(outcomes).min(open_states),
            parallel,
            &mut self.meter,
        )?;

        let Self { stretches, leader_of, leaders, joined, moved, stirred, meter, .. } = self;
        let signatures = &Signatures { moves, leader_of, leaders, joined };
        let tasks = Tasks { parallel, meter: (open_moves >= PARALLEL_MOVES).then_some(meter) };
        let taken = if self.is_settling {
            let parts = stretches.iter_mut().zip(stirred.chunks_mut(STRETCH_WORDS));
            tasks.sum(parts, |(stretch, stirred)| {
                stretch.enter_stirred_leaders(signatures, moved, stirred)
            })? + tasks
                .sum(stretches.iter_mut(), |stretch| stretch.find_stirred(signatures, stirred))?
        } else {
            tasks.sum(stretches.iter_mut(), |stretch| stretch.find_all(signatures))?
        };
        let bits = moved.chunks_mut(STRETCH_WORDS).zip(joined.chunks_mut(STRETCH_WORDS));
        let parts = stretches.iter_mut().zip(leader_of.chunks_mut(STRETCH)).zip(bits);
        let new_blocks = tasks.sum(parts, |((stretch, leader_of), (moved, joined))| {
            stretch.adopt(leader_of, moved, joined)
        })?;
        self.meter.tick(taken * row_moves)?;

        self.is_settling = 2 * (new_blocks - open_blocks) < self.blocks;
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

    /// The steps that they took.
    pub fn work(&self) -> u64 {
        self.meter.work()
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
    pub fn into_minimized(self, budget: &Budget) -> Result<Minimized> {
        let Self { dfa, leader_of, blocks, rounds, signatures, mut meter, .. } = self;
        drop((self.stretches, self.joined, self.leaders, self.moved, self.stirred));
        meter.keep_only(size_of_val(&leader_of[..]));
        Ok(Minimized::new("moore", merge_blocks(dfa, &leader_of, blocks, budget)?)
            .with_work("rounds", rounds)
            .with_work("signatures", signatures))
    }
}

/// How the stretches of a round are run.
struct Tasks<'m> {
    parallel: bool,
    /// Checked before each, if the round is long.
    meter: Option<&'m Meter<'m>>,
}

impl Tasks<'_> {
    fn sum<T: Send>(
        &self,
        parts: impl Iterator<Item = T>,
        work: impl Fn(T) -> usize + Sync,
    ) -> Result<usize> {
        let run = |part| self.meter.map_or(Ok(()), Meter::check).map(|()| work(part));
        if self.parallel {
            parts.collect::<Vec<_>>().into_par_iter().map(run).sum()
        } else {
            parts.map(run).sum()
        }
    }
}
