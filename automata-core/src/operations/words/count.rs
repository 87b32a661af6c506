//! Counting words exactly. Each state hands the number of words that reach it on to its successors and
//! then forgets it, so only the numbers of one frontier are held.

use std::{fmt, mem};

use num_bigint::BigUint;

use super::lengths::Lengths;
use super::{add, bytes, last_first, sizes};
use crate::{Budget, Dfa, Meter, Result};

/// A number of words, of any size. It shows as decimal digits, or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WordCount(Option<BigUint>);

impl WordCount {
    /// The count of an infinite language.
    pub const INFINITE: Self = Self(None);

    /// Whether there is no end to the words.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }

    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.as_ref()?.try_into().ok()
    }

    /// The number in base 256, least digit first, unless it is infinite.
    pub fn to_le_bytes(&self) -> Option<Vec<u8>> {
        self.0.as_ref().map(BigUint::to_bytes_le)
    }
}

impl fmt::Display for WordCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(number) => number.fmt(f),
            None => f.pad("infinite"),
        }
    }
}

impl Dfa {
    /// How many words it accepts, in all or of one `length`. A set counts as all its characters.
    pub fn count_words(&self, length: Option<usize>, budget: &Budget) -> Result<WordCount> {
        let meter = &mut budget.meter("counting words");
        Ok(WordCount(match length {
            Some(length) => Some(of_length(&Lengths::of(self, meter)?, length, meter)?),
            None => in_all(&self.canonical(budget)?, meter)?,
        }))
    }
}

/// `dfa` is trim, so any cycle gives infinitely many words.
fn in_all(dfa: &Dfa, meter: &mut Meter) -> Result<Option<BigUint>> {
    meter.charge(dfa.bytes())?;
    let Some(order) = last_first(dfa, meter)? else { return Ok(None) };
    let (sizes, mut total) = (sizes(&dfa.alphabet), BigUint::ZERO);
    let mut reaching = at_the_start(dfa, meter)?;
    for &state in order.iter().rev() {
        let words = mem::take(&mut reaching[state as usize]);
        for (symbol, target) in dfa.moves(state) {
            add(&mut reaching[target as usize], &words, sizes[symbol as usize], meter)?;
        }
        add(&mut total, &words, dfa.is_accepting(state).into(), meter)?;
        meter.release(bytes(&words));
    }
    Ok(Some(total))
}

fn of_length(lengths: &Lengths, length: usize, meter: &mut Meter) -> Result<BigUint> {
    let (dfa, mut total) = (&lengths.dfa, BigUint::ZERO);
    let (sizes, mut reaching) = (sizes(&dfa.alphabet), at_the_start(dfa, meter)?);
    let (mut states, mut layer) = (Vec::from_iter(dfa.start()), Vec::new());
    for depth in 0..=length {
        meter.reserve(&mut layer, states.len())?;
        layer.extend(states.drain(..).map(|q| (q, mem::take(&mut reaching[q as usize]))));
        for (state, words) in layer.drain(..) {
            if depth == length && dfa.is_accepting(state) {
                add(&mut total, &words, 1, meter)?;
            }
            for (symbol, target) in dfa.moves(state) {
                if lengths.shortest_through(target, depth + 1) <= length {
                    let sum = &mut reaching[target as usize];
                    if *sum == BigUint::ZERO {
                        meter.push(&mut states, target)?;
                    }
                    add(sum, &words, sizes[symbol as usize], meter)?;
                }
            }
            meter.tick(dfa.moves.span(state).len())?;
            meter.release(bytes(&words));
        }
        if states.is_empty() {
            break;
        }
    }
    Ok(total)
}

/// For each state, how many words of no letters reach it.
fn at_the_start(dfa: &Dfa, meter: &mut Meter) -> Result<Vec<BigUint>> {
    let mut reaching = meter.filled(dfa.state_count(), BigUint::ZERO)?;
    if let Some(start) = reaching.first_mut() {
        add(start, &1u32.into(), 1, meter)?;
    }
    Ok(reaching)
}
