//! Listing words: length by length, and depth-first within a length, where no path is a dead end.

use std::iter::FusedIterator;

use super::lengths::Lengths;
use super::{CHECK_EVERY, spelled};
use crate::{Budget, Dfa, Meter, Result, StateId, SymbolId};

const STAGE: &str = "listing words";

impl Dfa {
    /// Its words, or those of one `length`: the shortest first, and then in alphabet order, character by
    /// character. Each symbol of a word is a name or one character.
    ///
    /// The first word of each length takes at most a pass over the moves for each of its letters, and any
    /// other word a pass over the moves of the states on its path.
    pub fn words(&self, length: Option<usize>, budget: &Budget) -> Result<Words> {
        Ok(Words {
            lengths: Lengths::of(self, &mut budget.meter(STAGE))?,
            layers: Dfa::empty(self.alphabet.clone()),
            path: Vec::new(),
            next_length: length.or(Some(0)),
            has_one_length: length.is_some(),
            budget: budget.clone(),
            work: 0,
        })
    }
}

/// The words of a language, found as they are asked for. It borrows nothing, and ends after an error.
#[derive(Clone, Debug)]
pub struct Words {
    lengths: Lengths,
    /// The words of the current length.
    layers: Dfa,
    /// The last word given, as a path in `layers`.
    path: Vec<Step>,
    next_length: Option<usize>,
    has_one_length: bool,
    budget: Budget,
    work: usize,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    source: StateId,
    symbol: SymbolId,
    /// Which of the symbol's characters, unless it is a name.
    character: Option<char>,
    target: StateId,
}

/// A letter in the path, and as a string in the word.
const BYTES_PER_LETTER: usize = size_of::<Step>() + size_of::<String>() + 16;

impl Words {
    /// Moves `path` to the next word, if there is one.
    fn advance(&mut self) -> Result<bool> {
        if self.work >= CHECK_EVERY {
            self.work = 0;
            self.budget.meter(STAGE).check()?;
        }
        while let Some(step) = self.path.pop() {
            self.work += self.layers.moves.span(step.source).len();
            if let Some(next) = self.step_after(step) {
                self.path.push(next);
                self.descend(next.target);
                return Ok(true);
            }
        }
        let budget = self.budget.clone();
        while let Some(length) = self.next_length {
            self.start_length(length, &mut budget.meter(STAGE))?;
            if let Some(start) = self.layers.start() {
                self.descend(start);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn start_length(&mut self, length: usize, meter: &mut Meter) -> Result<()> {
        meter.check()?;
        meter.charge(self.lengths.bytes())?;
        self.layers = Dfa::empty(self.layers.alphabet.clone());
        (self.layers, self.next_length) = self.lengths.unroll(length, meter)?;
        self.next_length.take_if(|_| self.has_one_length);
        meter.charge(self.layers.start().map_or(0, |_| length.saturating_mul(BYTES_PER_LETTER)))
    }

    /// Completes the path by the least letters. Symbols are in the order of their least characters.
    fn descend(&mut self, mut source: StateId) {
        while let Some((symbol, target)) = self.layers.moves(source).next() {
            let set = self.layers.alphabet.symbols()[symbol as usize].as_chars();
            let character = set.and_then(|set| set.chars().next());
            self.path.push(Step { source, symbol, character, target });
            source = target;
        }
        self.work += self.path.len();
    }

    /// The step from the same state on the next letter. Sets of characters may interleave, so any of
    /// them may hold it. Names come after all characters.
    fn step_after(&self, step: Step) -> Option<Step> {
        let later = self.layers.moves(step.source).filter_map(|(symbol, target)| {
            let character = match self.layers.alphabet.symbols()[symbol as usize].as_chars() {
                Some(set) => Some(set.after(step.character?)?),
                None if symbol > step.symbol => None,
                None => return None,
            };
            Some(Step { symbol, character, target, ..step })
        });
        later.min_by_key(|step| (step.character.is_none(), step.character))
    }
}

impl Iterator for Words {
    type Item = Result<Vec<String>>;

    fn next(&mut self) -> Option<Self::Item> {
        let has_word = self.advance();
        if has_word.is_err() {
            (self.path, self.next_length) = (Vec::new(), None);
        }
        let letter = |step: &Step| {
            spelled(&self.layers.alphabet, step.symbol, step.character.unwrap_or_default())
        };
        has_word.map(|has| has.then(|| self.path.iter().map(letter).collect())).transpose()
    }
}

impl FusedIterator for Words {}
