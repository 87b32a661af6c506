//! Drawing words uniformly. The words are numbered, a number is drawn, and its word is spelled from the
//! counts of the words that each state accepts. All is in integers, so no word is favoured by rounding.

use num_bigint::BigUint;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use super::lengths::Lengths;
use super::{CHECK_EVERY, add, bytes, last_first, sizes, spelled};
use crate::{Budget, Dfa, Error, Result, StateId};

const STAGE: &str = "sampling words";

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
            return Err(Error::Unsupported(format!("the language has no word{which} to draw")));
        }
        let Some(order) = last_first(&dfa, meter)? else {
            let cause = "infinitely many words cannot be equally likely; choose a length";
            return Err(Error::Unsupported(cause.into()));
        };
        let (sizes, mut counts) = (sizes(&dfa.alphabet), meter.filled(order.len(), BigUint::ZERO)?);
        for state in order {
            let mut count = BigUint::from(dfa.is_accepting(state));
            meter.charge(bytes(&count))?;
            for (symbol, target) in dfa.moves(state) {
                add(&mut count, &counts[target as usize], sizes[symbol as usize], meter)?;
            }
            counts[state as usize] = count;
        }
        let random = Xoshiro256PlusPlus::seed_from_u64(seed);
        Ok(Samples { dfa, sizes, counts, random, budget: budget.clone(), work: 0 })
    }
}

/// Words drawn at random, with repeats and without end. It borrows nothing.
#[derive(Clone, Debug)]
pub struct Samples {
    /// It has a word, and no cycle.
    dfa: Dfa,
    sizes: Vec<u32>,
    /// For each state, how many words it accepts.
    counts: Vec<BigUint>,
    random: Xoshiro256PlusPlus,
    budget: Budget,
    work: usize,
}

impl Samples {
    /// A number below the count of all words. At least every other try gives one.
    fn draw(&mut self) -> BigUint {
        let bits = self.counts[0].bits();
        let digits = bits.div_ceil(32);
        loop {
            let number = BigUint::new((0..digits).map(|_| self.random.next_u32()).collect());
            let number = number >> (32 * digits - bits);
            if number < self.counts[0] {
                return number;
            }
        }
    }

    /// Of a state's words, the empty one is first, and then come those of each move in turn.
    fn word(&mut self, mut number: BigUint) -> Result<Vec<String>> {
        let (mut state, mut word): (StateId, _) = (0, Vec::new());
        loop {
            self.work += (1 + self.dfa.moves.span(state).len()) * (4 + bytes(&number) / 32);
            if self.work >= CHECK_EVERY {
                self.budget.meter(STAGE).check()?;
                self.work = 0;
            }
            if self.dfa.is_accepting(state) {
                if number == BigUint::ZERO {
                    return Ok(word);
                }
                number -= 1u32;
            }
            for (symbol, target) in self.dfa.moves(state) {
                let size = self.sizes[symbol as usize];
                let words = &self.counts[target as usize] * size;
                if number < words {
                    let place = (&number % size).iter_u32_digits().next().unwrap_or(0);
                    let set = self.dfa.alphabet.symbols()[symbol as usize].as_chars();
                    let character = set.and_then(|set| set.nth(place)).unwrap_or_default();
                    word.push(spelled(&self.dfa.alphabet, symbol, character));
                    (number, state) = (number / size, target);
                    break;
                }
                number -= words;
            }
        }
    }
}

impl Iterator for Samples {
    type Item = Result<Vec<String>>;

    fn next(&mut self) -> Option<Self::Item> {
        let number = self.draw();
        Some(self.word(number))
    }
}
