//! Drawing words uniformly. The words are numbered, a number is drawn, and its word is spelled from the
//! counts of the words that each state accepts. All is in integers, so no word is favoured by rounding.
//!
//! Words of length n have counts of about n digits, in each of n layers of states. Where that is too
//! much to hold, the states are cut into about √n stretches. Only the counts at their borders are kept,
//! and those inside a stretch are found again when words pass through it.

use std::collections::VecDeque;
use std::mem;
use std::ops::Range;

use num_bigint::BigUint;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use super::lengths::Lengths;
use super::{CHECK_EVERY, add, bytes, last_first, sizes, spelled};
use crate::{Budget, Dfa, Error, Meter, Result, StateId};

const STAGE: &str = "sampling words";

/// Counts are kept up to this many bytes, or this many times the bytes of the DFA. Beyond that, memory
/// is saved at the cost of counting again.
const KEPT_BYTES: usize = 1 << 24;
const KEPT_TIMES: usize = 4;

/// Words share the cost of counting again, in batches that double up to about this many letters.
const BATCH_LETTERS: usize = 1 << 18;

impl Dfa {
    /// Endless independent draws from its words, or from those of one `length`, each word as likely as
    /// any other. The generator is Xoshiro256++, and an automaton and a `seed` give the same words in
    /// every release.
    ///
    /// Fails with `Error::Unsupported` if there is no word to draw, or infinitely many.
    pub fn sample_words(
        &self,
        length: Option<usize>,
        seed: u64,
        budget: &Budget,
    ) -> Result<Samples> {
        let meter = &mut budget.meter(STAGE);
        let dfa = match length {
            Some(length) => Lengths::of(self, meter)?.unroll(length, meter)?.0,
            None => self.canonical(budget)?,
        };
        meter.keep_only(0);
        meter.charge(dfa.bytes())?;
        if dfa.state_count() == 0 {
            let which = length.map(|length| format!(" of length {length}")).unwrap_or_default();
            return Err(Error::unsupported(format!("the language has no word{which} to draw")));
        }
        let (n, depth) = (dfa.state_count(), length.unwrap_or(dfa.state_count()));
        let order = match length {
            // An unrolled DFA is numbered layer by layer, which keeps the borders short.
            Some(_) => meter.charge(4 * n).map(|()| Some((0..n as StateId).rev().collect()))?,
            None => last_first(&dfa, meter)?,
        };
        let Some(order) = order else {
            let cause = "infinitely many words cannot be equally likely; choose a length";
            return Err(Error::unsupported(cause));
        };
        let counts = Counts::new(dfa, order, n.div_ceil(1 + depth.isqrt()), meter)?;
        let (random, ready) = (Xoshiro256PlusPlus::seed_from_u64(seed), VecDeque::new());
        Ok(Samples { counts, random, ready, batch: 1, budget: budget.clone(), work: 0 })
    }
}

/// For each state, how many words it accepts.
#[derive(Clone, Debug)]
struct Counts {
    /// It has a word, and no cycle.
    dfa: Dfa,
    sizes: Vec<u32>,
    /// The states, each after all that it leads to, and each state's place among them.
    order: Vec<StateId>,
    places: Vec<u32>,
    /// Whether a state is the start, or the target of a move from another stretch.
    is_border: Vec<bool>,
    /// The stretches of `order` that have only the counts of their borders. They come last.
    forgotten: Vec<Range<usize>>,
    numbers: Vec<BigUint>,
}

impl Counts {
    fn new(dfa: Dfa, order: Vec<StateId>, stretch: usize, meter: &mut Meter) -> Result<Self> {
        let n = order.len();
        let (mut places, mut is_border) = (meter.filled(n, 0)?, meter.filled(n, false)?);
        is_border[0] = true;
        for (place, &state) in order.iter().enumerate() {
            places[state as usize] = place as u32;
            for &target in dfa.moves.successors(state) {
                let is_outside = (places[target as usize] as usize) < place - place % stretch;
                is_border[target as usize] |= is_outside;
            }
        }
        let (sizes, numbers) = (sizes(&dfa.alphabet), meter.filled(n, BigUint::ZERO)?);
        let (most, mut counted) =
            (meter.budget().spare(KEPT_BYTES).max(KEPT_TIMES * dfa.bytes()), 0);
        let mut counts = Self { dfa, sizes, order, places, is_border, forgotten: vec![], numbers };
        for places in (0..n).step_by(stretch).map(|first| first..n.min(first + stretch)) {
            counted += counts.count(places.clone(), meter)?;
            if counted > most {
                meter.release(counts.forget(places.clone()));
                counts.forgotten.push(places);
            }
        }
        Ok(counts)
    }

    /// Finds the counts of a stretch, and gives their bytes.
    fn count(&mut self, places: Range<usize>, meter: &mut Meter) -> Result<usize> {
        let mut total = 0;
        for &state in &self.order[places] {
            let mut count = BigUint::from(self.dfa.is_accepting(state));
            meter.charge(bytes(&count))?;
            for (symbol, target) in self.dfa.moves(state) {
                add(
                    &mut count,
                    &self.numbers[target as usize],
                    self.sizes[symbol as usize],
                    meter,
                )?;
            }
            total += bytes(&count);
            self.numbers[state as usize] = count;
        }
        Ok(total)
    }

    /// Drops the counts inside a stretch, and gives their bytes.
    fn forget(&mut self, places: Range<usize>) -> usize {
        let inside = self.order[places].iter().filter(|&&state| !self.is_border[state as usize]);
        inside.map(|&state| bytes(&mem::take(&mut self.numbers[state as usize]))).sum()
    }

    /// Spells a letter, or ends the word. Of a state's words, the empty one is first, and then come
    /// those of each move in turn.
    fn step(&self, state: StateId, draw: &mut Draw) -> Option<StateId> {
        if self.dfa.is_accepting(state) {
            if draw.number == BigUint::ZERO {
                return None;
            }
            draw.number -= 1u32;
        }
        for (symbol, target) in self.dfa.moves(state) {
            let (size, count) = (self.sizes[symbol as usize], &self.numbers[target as usize]);
            let words = if size == 1 { count } else { &(count * size) };
            if draw.number >= *words {
                draw.number -= words;
                continue;
            }
            let mut place = 0;
            if size > 1 {
                place = (&draw.number % size).iter_u32_digits().next().unwrap_or(0);
                draw.number /= size;
            }
            let set = self.dfa.alphabet.symbols()[symbol as usize].as_chars();
            let character = set.and_then(|set| set.nth(place)).unwrap_or_default();
            draw.word.push(spelled(&self.dfa.alphabet, symbol, character));
            return Some(target);
        }
        unreachable!("the number is below the state's count")
    }
}

/// A word that is being spelled. The rest of it has `number` among the words of `state`.
struct Draw {
    word: Vec<String>,
    state: Option<StateId>,
    number: BigUint,
}

/// Words drawn at random, with repeats and without end. It borrows nothing.
#[derive(Clone, Debug)]
pub struct Samples {
    counts: Counts,
    random: Xoshiro256PlusPlus,
    /// What is left of the last batch, and the size of the next.
    ready: VecDeque<Vec<String>>,
    batch: usize,
    budget: Budget,
    work: usize,
}

impl Samples {
    /// A number below the count of all words. At least every other try gives one.
    fn draw(&mut self) -> Draw {
        let all = &self.counts.numbers[0];
        let digits = all.bits().div_ceil(32);
        loop {
            let number = BigUint::new((0..digits).map(|_| self.random.next_u32()).collect());
            let number = number >> (32 * digits - all.bits());
            if number < *all {
                return Draw { word: Vec::new(), state: Some(0), number };
            }
        }
    }

    fn spell_batch(&mut self) -> Result<()> {
        let mut draws = Vec::from_iter((0..self.batch).map(|_| self.draw()));
        for places in self.counts.forgotten.clone().into_iter().rev() {
            self.counts.count(places.clone(), &mut self.budget.meter(STAGE))?;
            self.spell(&mut draws, places.start)?;
            self.counts.forget(places);
        }
        self.spell(&mut draws, 0)?;
        let letters: usize = draws.iter().map(|draw| 1 + draw.word.len()).sum();
        if !self.counts.forgotten.is_empty() && 2 * letters <= BATCH_LETTERS {
            self.batch *= 2;
        }
        self.ready.extend(draws.into_iter().map(|draw| draw.word));
        Ok(())
    }

    /// Spells each word until it ends, or comes to a state whose place is below `first`.
    fn spell(&mut self, draws: &mut [Draw], first: usize) -> Result<()> {
        let Self { counts, budget, work, .. } = self;
        for draw in draws {
            while let Some(state) = draw.state
                && counts.places[state as usize] as usize >= first
            {
                *work += (1 + counts.dfa.moves.span(state).len()) * (4 + bytes(&draw.number) / 32);
                if *work >= CHECK_EVERY {
                    budget.meter(STAGE).check()?;
                    *work = 0;
                }
                draw.state = counts.step(state, draw);
            }
        }
        Ok(())
    }
}

impl Iterator for Samples {
    type Item = Result<Vec<String>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty()
            && let Err(error) = self.spell_batch()
        {
            return Some(Err(error));
        }
        self.ready.pop_front().map(Ok)
    }
}
