//! The state of the search: the subsets known, those that wait, and the rows written so far.
//!
//! The subset construction takes a waiting subset, finds its successors, and asks of each: have I seen
//! this set before? If not, the set gets the next state number. Threads can find successors apart, but
//! the question and the numbering are common to all. One hash table behind a lock would make them
//! queue, and the numbers would depend on which thread came first.
//!
//! Say that states 0 to 3 are known, 2 and 3 wait, and the set of state 1 is `B`:
//!
//! ```text
//! find successors            intern them               number new subsets
//! worker 0:  2 -a-> X        shard 0:  X new, X again    2 -a-> 4   (X)
//!            2 -b-> B                                    2 -b-> 1
//! worker 1:  3 -a-> Y        shard 1:  B is 1, Y new     3 -a-> 5   (Y)
//!            3 -b-> X                                    3 -b-> 4
//! ```
//!
//! So a batch has three phases, and in none do two threads write to the same place. *Workers* each
//! find the successors of a stretch of the waiting subsets. A set's hash names its *home*, one of the
//! *shards* of the hash table, so both copies of `X` meet in one shard, which answers for its sets in
//! the order of their moves. Last, one thread goes through the moves, takes the next answer of each
//! one's home, and numbers a new set when it first meets it: just as a search on one thread would.

use super::Members;
use super::interner::Interner;
use super::sliced::GROUP;
use super::stepper::{Scratch, Stepper, Successors, Tally, shard_of};
use crate::graph::{Rows, Verdict};
use crate::machine::{Vectors, bits, for_each_awake, prefetch, with_workers_awake};
use crate::{Dfa, Meter, Nfa, Result, StateId};

/// Words of successors that a worker writes in one batch, so that they stay in its cache.
const BATCH_WORDS: usize = 1 << 16;

/// The work, in words, that must lie behind and ahead before threads pay for their start.
const PARALLEL_WORDS: usize = 1 << 15;

/// How many answers ahead a state is fetched.
const AHEAD: usize = 64;

const MAX_SHARDS: usize = 64;

/// The subsets at which a search that waits for threads gets ready for them.
const SPREAD_BY: usize = 1 << 16;

/// The most batches that run on one visit to the thread pool. Early visits are shorter, since whoever
/// watches the search can act only between two.
const BATCHES_PER_VISIT: usize = 16;

pub(super) struct Frontier<'a, const W: usize> {
    nfa: &'a Nfa,
    stepper: Stepper<'a>,
    vectors: Vectors,
    workers: Vec<Worker<'a, W>>,
    shards: Vec<Shard<'a, W>>,
    /// For each DFA state, the shard that holds its subset, and its number there.
    homes: Vec<u8>,
    numbers: Vec<u32>,
    /// The states with a verdict and a row are done, and the rest wait.
    verdicts: Vec<Verdict>,
    rows: Rows,
    /// The targets of one worker's moves, and the places of those that are new in this batch.
    targets: Vec<StateId>,
    fresh: Vec<u32>,
    /// The words that a row took in the last batch, on average.
    row_words: usize,
    parallel: bool,
    visits: usize,
    meter: Meter<'a>,
}

/// Aligned so that two threads never write to one cache line.
#[repr(align(128))]
struct Worker<'a, const W: usize> {
    scratch: Scratch,
    out: Successors<'a, W>,
}

#[repr(align(128))]
struct Shard<'a, const W: usize> {
    interner: Interner<W>,
    /// The DFA state of each subset from before this batch.
    states: Vec<StateId>,
    /// For each successor sent here in this batch, its DFA state. For a subset that has none yet,
    /// the number of DFA states plus its place among this shard's new subsets.
    answers: Vec<u32>,
    meter: Meter<'a>,
}

impl<'a, const W: usize> Shard<'a, W> {
    fn new(meter: Meter<'a>) -> Self {
        Self { interner: Interner::default(), states: Vec::new(), answers: Vec::new(), meter }
    }

    #[inline(always)]
    fn answer(&mut self, index: usize, workers: &[Worker<W>], known: usize) -> Result<()> {
        self.meter.count_states(known)?;
        // All shards grow in the same batch, so that none waits for another.
        let sent: usize = workers.iter().map(|worker| worker.out.homes.len()).sum();
        self.interner
            .make_room((known + sent) / workers[0].out.parcels.len() / 8 * 9, &mut self.meter)?;
        self.answers.clear();
        for parcel in workers.iter().map(|worker| &worker.out.parcels[index]) {
            self.interner.intern_all(
                &parcel.sets,
                &parcel.hashes,
                &mut self.answers,
                &mut self.meter,
            )?;
        }
        let (old, new) = (self.states.len(), self.interner.sets().len() - self.states.len());
        self.meter.fit_ids(known + new)?;
        // A shard that holds every subset has numbered them as the DFA does.
        if old < known {
            let (answers, states) = (&mut self.answers[..], &self.states[..]);
            for at in 0..answers.len() {
                prefetch(states, answers.get(at + AHEAD).map_or(0, |&later| later as usize));
                let provisional = answers[at].wrapping_add((known - old) as u32);
                answers[at] = *states.get(answers[at] as usize).unwrap_or(&provisional);
            }
        }
        self.meter.reserve(&mut self.states, new)
    }
}

impl<'a, const W: usize> Frontier<'a, W> {
    pub(super) fn from_start(
        nfa: &'a Nfa,
        members: Members,
        vectors: Vectors,
        mut meter: Meter<'a>,
    ) -> Result<Self> {
        let stepper = Stepper::new(nfa, members, vectors, &mut meter)?;
        let mut worker =
            Worker { scratch: stepper.scratch(&mut meter)?, out: Successors::new(1, meter.fork()) };
        stepper.start(&mut worker.scratch, &mut worker.out)?;
        let mut frontier = Self {
            nfa,
            stepper,
            vectors,
            workers: vec![worker],
            shards: vec![Shard::new(meter.fork())],
            homes: Vec::new(),
            numbers: Vec::new(),
            verdicts: Vec::new(),
            rows: Rows::new(nfa.alphabet.len()),
            targets: Vec::new(),
            fresh: Vec::new(),
            row_words: BATCH_WORDS,
            parallel: false,
            visits: 0,
            meter,
        };
        frontier.intern_successors()?;
        frontier.number_new_subsets()?;
        Ok(frontier)
    }

    pub(super) fn waiting(&self) -> usize {
        self.homes.len() - self.verdicts.len()
    }

    pub(super) fn known(&self) -> usize {
        self.homes.len()
    }

    fn is_wide(&self) -> bool {
        self.waiting().min(self.verdicts.len()) > (PARALLEL_WORDS / self.row_words).max(GROUP)
    }

    /// Runs `batch` at least once: on this thread, or inside the pool while the frontier is wide.
    pub(super) fn advance(&mut self, batch: impl Fn(&mut Self) -> Result<()> + Send) -> Result<()> {
        if self.is_wide() {
            self.meter.check()?;
        }
        let threads = if self.is_wide() { self.meter.threads().min(MAX_SHARDS) } else { 1 };
        self.parallel = threads > 1;
        // Dealing out the subsets takes as long as finding them did, so that is done while they are few,
        // even if the threads come only later.
        let is_due = self.is_wide() && self.shards.len() == 1 && self.known() > SPREAD_BY;
        let shards = if is_due { self.meter.most_threads().min(MAX_SHARDS) } else { threads };
        if self.shards.len() < shards {
            self.spread(shards)?;
        }
        if !self.parallel {
            return batch(self);
        }
        self.visits += 1;
        with_workers_awake(move || {
            (0..self.visits.min(BATCHES_PER_VISIT))
                .try_for_each(|_| if self.is_wide() { batch(self) } else { Ok(()) })
        })
    }

    /// Deals the known subsets out to `threads` shards, and makes as many workers.
    fn spread(&mut self, threads: usize) -> Result<()> {
        let mut shards: Vec<Shard<W>> =
            (0..threads).map(|_| Shard::new(self.meter.fork())).collect();
        for (state, (home, number)) in self.homes.iter_mut().zip(&mut self.numbers).enumerate() {
            let set = self.shards[usize::from(*home)].interner.sets().get(*number as usize);
            let hash = bits::hash(set);
            *home = shard_of(hash, threads) as u8;
            let shard = &mut shards[usize::from(*home)];
            *number = shard.interner.intern(set, hash, &mut shard.meter)?;
            shard.meter.push(&mut shard.states, state as StateId)?;
            self.meter.tick(set.len())?;
        }
        self.shards = shards;
        while self.workers.len() < threads {
            let scratch = self.stepper.scratch(&mut self.meter)?;
            self.workers.push(Worker { scratch, out: Successors::new(0, self.meter.fork()) });
        }
        self.workers
            .iter_mut()
            .for_each(|worker| worker.out.parcels.resize_with(threads, Default::default));
        Ok(())
    }

    pub(super) fn find_successors(&mut self) -> Result<()> {
        self.stepper.upgrade(&self.workers[0].scratch, &mut self.meter)?;
        let busy = if self.parallel { self.workers.len() } else { 1 };
        let share = (BATCH_WORDS / self.row_words).clamp(1, self.waiting().div_ceil(busy));
        let (share, first, known) =
            (share.next_multiple_of(GROUP), self.verdicts.len(), self.homes.len());
        let Self { stepper, shards, homes, numbers, .. } = self;
        for_each(&mut self.workers[..busy], self.parallel, |index, worker| {
            let stretch = known.min(first + index * share)..known.min(first + (index + 1) * share);
            let places = homes[stretch.clone()].iter().zip(&numbers[stretch]);
            let sets = places.map(|(&home, &number)| {
                shards[usize::from(home)].interner.sets().get(number as usize)
            });
            worker.out.meter.count_states(known)?;
            stepper.step(sets, &mut worker.scratch, &mut worker.out)
        })?;
        let out = &self.workers[0].out;
        self.row_words = out.words().div_ceil(out.ends.len());
        Ok(())
    }

    pub(super) fn intern_successors(&mut self) -> Result<()> {
        let (workers, vectors, known) = (&self.workers, self.vectors, self.homes.len());
        for_each(&mut self.shards, self.parallel, |index, shard| {
            vectors.run(
                #[inline(always)]
                || shard.answer(index, workers, known),
            )
        })
    }

    /// Numbers the new subsets in the order of the moves that reach them, and writes the rows.
    pub(super) fn number_new_subsets(&mut self) -> Result<()> {
        let known = self.homes.len();
        let new: usize = self.shards.iter().map(|s| s.interner.sets().len() - s.states.len()).sum();
        self.meter.count_states(known + new)?;
        let rows: usize = self.workers.iter().map(|worker| worker.out.ends.len()).sum();
        self.meter.count_expanded(self.verdicts.len() + rows);
        self.meter.reserve(&mut self.homes, new + 1)?;
        self.meter.reserve(&mut self.numbers, new + 1)?;
        // One place more, which a move writes to if its subset has been met already.
        self.homes.resize(known + new + 1, 0);
        self.numbers.resize(known + new + 1, 0);
        let mut cursors: Vec<_> = self.shards.iter_mut().map(Cursor::new).collect();
        let (homes, numbers) = (&mut self.homes[..], &mut self.numbers[..]);
        let (known, mut next) = (known as StateId, known as StateId);
        for out in self.workers.iter_mut().map(|worker| &mut worker.out) {
            for places in [&mut self.targets, &mut self.fresh] {
                let more = out.homes.len().saturating_sub(places.len());
                self.meter.reserve(places, more)?;
                places.resize(out.homes.len(), 0);
            }
            let (targets, fresh, mut count) = (&mut self.targets[..], &mut self.fresh[..], 0);
            for ((target, &home), at) in targets.iter_mut().zip(&out.homes).zip(0..) {
                *target = cursors[usize::from(home)].answers.next().copied().unwrap_or_default();
                fresh[count] = at;
                count += usize::from(*target >= known);
            }
            for &at in &fresh[..count] {
                let (home, target) = (out.homes[at as usize], &mut targets[at as usize]);
                let (state, number) = cursors[usize::from(home)].meet(*target - known, next);
                (homes[next as usize], numbers[next as usize]) = (home, number);
                next += u32::from(state == next);
                *target = state;
            }
            if !out.ends.is_empty() {
                self.rows.extend(&out.ends, &out.symbols, &self.targets, &mut self.meter)?;
                self.meter.reserve(&mut self.verdicts, out.verdicts.len())?;
                self.verdicts.extend_from_slice(&out.verdicts);
            }
            out.clear();
        }
        self.homes.pop();
        self.numbers.pop();
        Ok(())
    }

    /// The subset of each state.
    pub(super) fn subsets(&self) -> impl Iterator<Item = &[u64]> {
        self.homes.iter().zip(&self.numbers).map(|(&home, &number)| {
            self.shards[usize::from(home)].interner.sets().get(number as usize)
        })
    }

    /// The DFA, and which kernels the first worker used for it.
    pub(super) fn finish(self) -> (Dfa, Tally) {
        let dfa = Dfa::from_parts(self.nfa.alphabet.clone(), self.rows.finish(), self.verdicts);
        (dfa, self.workers[0].scratch.tally)
    }
}

/// Reads a shard's answers in order, and gives its new subsets their DFA states.
struct Cursor<'s> {
    answers: std::slice::Iter<'s, u32>,
    /// The states of the new subsets, [`StateId::MAX`] until they are met.
    states: &'s mut [StateId],
    first_number: u32,
}

impl<'s> Cursor<'s> {
    fn new<const W: usize>(shard: &'s mut Shard<W>) -> Self {
        let old = shard.states.len();
        shard.states.resize(shard.interner.sets().len(), StateId::MAX);
        Self {
            answers: shard.answers.iter(),
            states: &mut shard.states[old..],
            first_number: old as u32,
        }
    }

    /// The state and the number of the new subset at `place`. The state is `unused` if the subset
    /// is met for the first time.
    #[inline(always)]
    fn meet(&mut self, place: u32, unused: StateId) -> (StateId, u32) {
        let state = &mut self.states[place as usize];
        *state = unused.min(*state);
        (*state, self.first_number + place)
    }
}

fn for_each<T: Send>(
    items: &mut [T],
    parallel: bool,
    work: impl Fn(usize, &mut T) -> Result<()> + Sync,
) -> Result<()> {
    if parallel {
        for_each_awake(items, work)
    } else {
        items.iter_mut().enumerate().try_for_each(|(index, item)| work(index, item))
    }
}
