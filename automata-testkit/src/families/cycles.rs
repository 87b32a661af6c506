//! Cycles over one letter, in which state i accepts if bit i of a word is 1.

use automata_core::{Error, Meter, Nfa, Result};

use super::build::{complete_dfa, letters};

/// The words are 0, 01, 010, 01001: each is the last one followed by the one before it.
pub(super) fn fibonacci(n: usize, meter: &mut Meter) -> Result<Nfa> {
    let (mut below, mut above) = (1, 1);
    while above < n as u128 {
        (below, above) = (above, below + above);
    }
    if above != n as u128 {
        return Err(wrong_size("fibonacci", "a Fibonacci number", n, below, above));
    }
    meter.count_states(n)?;
    let mut word = meter.with_capacity(n)?;
    word.extend([false, true].into_iter().take(n));
    let mut previous = 1;
    while word.len() < n {
        let length = word.len();
        word.extend_from_within(..previous);
        meter.tick(previous)?;
        previous = length;
    }
    cycle(&word, meter)
}

/// The least de Bruijn word of an order: the Lyndon words whose lengths divide it, sorted.
pub(super) fn de_bruijn(n: usize, meter: &mut Meter) -> Result<Nfa> {
    let order = n.ilog2() as usize;
    if !n.is_power_of_two() {
        return Err(wrong_size("de-bruijn", "a power of 2", n, 1 << order, 2 << order));
    }
    meter.count_states(n)?;
    let mut word = meter.with_capacity(n)?;
    let mut lyndon = vec![false];
    while word.len() < n {
        let period = lyndon.len();
        if order.is_multiple_of(period) {
            word.extend_from_slice(&lyndon);
        }
        // The next Lyndon word: repeat this one up to the order, then raise its last 0 and stop.
        for place in period..order {
            lyndon.push(lyndon[place - period]);
        }
        if let Some(last_zero) = lyndon.iter().rposition(|&bit| !bit) {
            lyndon.truncate(last_zero);
            lyndon.push(true);
        }
        meter.tick(order)?;
    }
    cycle(&word, meter)
}

fn cycle(word: &[bool], meter: &mut Meter) -> Result<Nfa> {
    let n = word.len();
    complete_dfa(letters(1, meter)?, n, |q, _| (q + 1) % n, |q| word[q], meter)
}

fn wrong_size(family: &str, kind: &str, n: usize, below: u128, above: u128) -> Error {
    Error::Invalid(format!(
        "{family} needs `n` to be {kind}, not {n}; the nearest are {below} and {above}"
    ))
}
