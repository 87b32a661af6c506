//! The refinement loop.

use std::collections::VecDeque;

use automata_core::{Budget, Dfa, Meter, Minimized, Minimizer, Result, StateId, merge_blocks};

use crate::inverse::{Inverse, Packed, largest_batch};
use crate::partition::Partition;
use crate::waiting::{Schedule, Waiting};
use crate::{Hopcroft, Worklist};

#[derive(Default)]
struct Work {
    splitters: u64,
    splitter_states: u64,
    preimage_moves: u64,
}

/// The state of the refinement just after a splitter's preimage under one symbol has been used.
pub struct Step<'a> {
    /// The states whose move leads into the splitter.
    pub preimage: &'a [StateId],
    /// The block of each state.
    pub blocks: &'a [u32],
    /// The worklist, from its oldest block on.
    pub waiting: &'a VecDeque<u32>,
}

/// Is told each step. The unit type listens to nothing, and so costs nothing.
pub trait Observer {
    /// Whether it listens, and so must be shown one splitter at a time.
    fn listens(&self) -> bool {
        true
    }

    /// A splitter was taken.
    fn splitter(&mut self, _members: &[StateId]) {}

    /// One of its preimages was used.
    fn step(&mut self, _step: Step) {}
}

impl Observer for () {
    fn listens(&self) -> bool {
        false
    }
}

/// `dfa` is complete or has no dead moves, and states with the same `key` start in the same block.
pub(crate) fn minimize(
    dfa: &Dfa,
    key: impl Fn(StateId) -> u32,
    options: Hopcroft,
    observer: &mut impl Observer,
    budget: &Budget,
) -> Result<Minimized> {
    let mut meter = budget.meter("Hopcroft's refinement");
    let mut partition = Partition::by_key(dfa.state_count(), key, &mut meter)?;
    let initial = partition.block_count();
    let work = if u32::holds(dfa.all_moves()) {
        refine::<u32>(dfa, &mut partition, options.worklist, observer, meter.fork())
    } else {
        refine::<u64>(dfa, &mut partition, options.worklist, observer, meter.fork())
    }?;
    let (count, blocks) = (partition.block_count(), partition.into_blocks());
    meter.keep_only(size_of_val(&blocks[..]));
    Ok(Minimized::new(options.name(), merge_blocks(dfa, &blocks, count, budget)?)
        .with_work("splitters", work.splitters)
        .with_work("splitter_states", work.splitter_states)
        .with_work("preimage_moves", work.preimage_moves)
        .with_work("splits", (count - initial) as u64))
}

fn refine<P: Packed>(
    dfa: &Dfa,
    partition: &mut Partition,
    order: Option<Worklist>,
    observer: &mut impl Observer,
    mut meter: Meter,
) -> Result<Work> {
    let schedule = if observer.listens() {
        Schedule::textbook(order)
    } else {
        Schedule::tuned(order, dfa.state_count(), largest_batch(dfa.all_moves()))
    };
    let mut inverse = Inverse::<P>::of(dfa.all_moves(), schedule.batch, meter.fork())?;
    let mut waiting = Waiting::initial(partition, dfa.is_complete(), schedule, &mut meter)?;
    let mut work = Work::default();

    while !partition.is_discrete()
        && let Some(splitters) = waiting.take(partition, &inverse)
    {
        observer.splitter(splitters.members);
        work.splitters += splitters.count as u64;
        work.splitter_states += splitters.members.len() as u64;
        for preimage in inverse.preimages(splitters)? {
            partition.split_by(preimage, &mut meter, |split| waiting.add_half(split))?;
            observer.step(Step { preimage, blocks: partition.blocks(), waiting: waiting.blocks() });
        }
    }
    Ok(Work { preimage_moves: inverse.followed, ..work })
}
