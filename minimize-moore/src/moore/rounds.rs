//! The partition, and one round of refining it.

use std::sync::atomic::AtomicU64;

use automata_core::machine::bits;
use automata_core::{Budget, Dfa, Meter, Minimized, NONE, Result, StateId, merge_blocks};
use rayon::prelude::*;

use super::hashed::{Hashed, hashed};
use super::signatures::{Leaders, Signatures};
use super::stretch::{STRETCH, STRETCH_WORDS, Stretch};

const STAGE: &str = "Moore's refinement";

/// A round with fewer moves than this is not worth threads.
const PARALLEL_MOVES: usize = 1 << 17;

/// The blocks of a DFA that is complete or has no dead moves. A block is known by one of its states, its *leader*.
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
    phase: Phase,
    rounds: u64,
    signatures: u64,
    meter: Meter<'a>,
}

/// How many states a round expects to leave their leaders.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    /// Many, so every open state is looked up.
    Splitting,
    /// Few, so only those are looked up that differ from their leaders.
    Checking,
    /// Few, and only among those that the last round has stirred.
    Settling,
}

impl<'a> Rounds<'a> {
    /// A block for each verdict.
    pub fn from_verdicts(dfa: &'a Dfa, budget: &'a Budget) -> Result<Self> {
        let mut rounds = Self::new(dfa, &[], budget)?;
        let codes = dfa.verdicts().iter().map(|verdict| verdict.code() as usize);
        let mut first = vec![NONE; codes.clone().max().map_or(0, |code| code + 1)];
        for ((leader, code), state) in rounds.leader_of.iter_mut().zip(codes).zip(0..) {
            first[code] = first[code].min(state);
            *leader = first[code];
        }
        rounds.blocks = first.iter().filter(|&&state| state != NONE).count();
        Ok(rounds)
    }

    /// Nearly the blocks of all the rounds that multiply them, at a small part of their cost. No two
    /// states with one language are apart.
    pub fn from_hashes(dfa: &'a Dfa, budget: &'a Budget) -> Result<Self> {
        let mut held = budget.meter(STAGE);
        let Hashed { hashes, alone, rounds } = hashed(dfa, &mut held)?;
        let mut rounds = Self { rounds, phase: Phase::Checking, ..Self::new(dfa, &alone, budget)? };
        let verdicts = dfa.verdicts();
        let has_tags = verdicts.iter().any(|verdict| verdict.tag().is_some());
        let are_alike =
            |p: StateId, q: StateId| !has_tags || verdicts[p as usize] == verdicts[q as usize];
        rounds.make_room(rounds.open_states)?;
        rounds.each_stretch(|stretch, signatures| {
            stretch.find_by_hash(signatures, &hashes, are_alike)
        })?;
        rounds.blocks += rounds.adopt()?;
        Ok(rounds)
    }

    /// The states that are `alone` have their blocks. The others are open, and have none yet.
    fn new(dfa: &'a Dfa, alone: &[u64], budget: &'a Budget) -> Result<Self> {
        let (n, blocks, mut meter) = (dfa.state_count(), bits::count(alone), budget.meter(STAGE));
        meter.charge((n - blocks) * 3 * size_of::<StateId>() + n / 8)?;
        let stretch = |from: usize| Stretch::new(from..n.min(from + STRETCH), alone);
        let stretches = if n >= PARALLEL_MOVES && meter.threads() > 1 {
            (0..n).into_par_iter().step_by(STRETCH).map(stretch).collect()
        } else {
            (0..n).step_by(STRETCH).map(stretch).collect()
        };
        let mut leader_of = meter.with_capacity(n)?;
        leader_of.extend(0..n as StateId);
        Ok(Self {
            dfa,
            leader_of,
            blocks,
            stretches,
            open_states: n - blocks,
            leaders: Leaders::default(),
            joined: bytemuck::zeroed_vec(n.div_ceil(64)),
            moved: meter.filled(n.div_ceil(64), 0)?,
            stirred: meter.filled(n.div_ceil(64), 0)?,
            phase: Phase::Splitting,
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
        let (open_states, open_blocks) = (self.open_states, self.blocks + self.open_states - n);
        self.signatures += open_states as u64;
        self.meter.tick(self.open_moves() / 4)?;
        let looked_up = if self.phase == Phase::Splitting {
            // Each block splits at most by the block, or the missing move, on each symbol.
            let outcomes = (self.blocks + usize::from(!moves.is_flat()))
                .saturating_pow(moves.width().min(64) as u32);
            self.make_room(open_blocks.saturating_mul(outcomes).min(open_states))?;
            self.each_stretch(Stretch::find_all)?
        } else {
            let leaving = self.choose_leaving()?;
            if leaving == 0 {
                return Ok(false);
            }
            self.make_room(leaving)?;
            self.each_stretch(Stretch::find_leaving)?
        };
        self.meter.tick(looked_up * (1 + moves.targets().len() / n))?;
        let new_blocks = self.adopt()? - open_blocks;
        self.phase = if 2 * new_blocks < self.blocks { Phase::Settling } else { Phase::Splitting };
        self.blocks += new_blocks;
        self.rounds += u64::from(new_blocks > 0);
        Ok(new_blocks > 0)
    }

    /// Counts the states that differ from their leaders.
    fn choose_leaving(&mut self) -> Result<usize> {
        let mut stirred = std::mem::take(&mut self.stirred);
        if self.phase == Phase::Settling {
            let tasks = Tasks::of(self.open_moves(), &self.meter);
            let parts = self.stretches.iter().zip(stirred.chunks_mut(STRETCH_WORDS));
            let (moves, moved) = (self.dfa.all_moves(), &self.moved);
            tasks.sum(parts, |(stretch, stirred)| stretch.stir(moves, moved, stirred))?;
        } else {
            stirred.fill(u64::MAX);
        }
        let leaving =
            self.each_stretch(|stretch, signatures| stretch.choose_leaving(signatures, &stirred));
        self.stirred = stirred;
        leaving
    }

    fn open_moves(&self) -> usize {
        let moves = self.dfa.all_moves();
        self.open_states * (1 + moves.targets().len() / moves.states().max(1))
    }

    fn make_room(&mut self, signatures: usize) -> Result<()> {
        let parallel = signatures >= PARALLEL_MOVES && self.meter.threads() > 1;
        self.leaders.reset(signatures, parallel, &mut self.meter)
    }

    fn each_stretch(
        &mut self,
        work: impl Fn(&mut Stretch, &Signatures) -> usize + Sync,
    ) -> Result<usize> {
        let tasks = Tasks::of(self.open_moves(), &self.meter);
        let (leader_of, leaders, joined) = (&self.leader_of, &self.leaders, &self.joined);
        let signatures = &Signatures { moves: self.dfa.all_moves(), leader_of, leaders, joined };
        tasks.sum(self.stretches.iter_mut(), |stretch| work(stretch, signatures))
    }

    /// Gives each open state the leader that it has found, and counts those leaders.
    fn adopt(&mut self) -> Result<usize> {
        let tasks = Tasks::of(self.open_moves(), &self.meter);
        let bits = self.moved.chunks_mut(STRETCH_WORDS).zip(self.joined.chunks_mut(STRETCH_WORDS));
        let parts = self.stretches.iter_mut().zip(self.leader_of.chunks_mut(STRETCH)).zip(bits);
        let leaders = tasks.sum(parts, |((stretch, leader_of), (moved, joined))| {
            stretch.adopt(leader_of, moved, joined)
        })?;
        self.open_states = self.stretches.iter().map(|stretch| stretch.open.len()).sum();
        Ok(leaders)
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
pub(super) struct Tasks<'m> {
    parallel: bool,
    /// Checked before each, if the round is long.
    meter: Option<&'m Meter<'m>>,
}

impl<'m> Tasks<'m> {
    /// For a round that reads so many `moves`.
    pub(super) fn of(moves: usize, meter: &'m Meter<'m>) -> Self {
        let is_long = moves >= PARALLEL_MOVES;
        Self { parallel: is_long && meter.threads() > 1, meter: is_long.then_some(meter) }
    }

    pub(super) fn sum<T: Send>(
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
