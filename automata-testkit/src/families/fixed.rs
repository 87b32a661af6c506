//! Families whose moves follow a formula.

use automata_core::{Error, Meter, Nfa, Result, StateId, SymbolId};

use super::build::{admit, complete_dfa, letters, nfa, numerals};

const A: SymbolId = 0;
const B: SymbolId = 1;

pub(super) fn nth_from_last(n: usize, meter: &mut Meter) -> Result<Nfa> {
    let states = n.saturating_add(2);
    let last = states - 1;
    let moves = |q: StateId, row: &mut Vec<_>| match q {
        0 => row.extend([(A, 0), (B, 0), (A, 1)]),
        _ if q as usize == last => {}
        _ => row.extend([(A, q + 1), (B, q + 1)]),
    };
    nfa(letters(2, meter)?, states, moves, |q| q == last, meter)
}

pub(super) fn meyer_fischer(n: usize, meter: &mut Meter) -> Result<Nfa> {
    let moves = |q: StateId, row: &mut Vec<_>| {
        row.push((A, (q + 1) % n as StateId));
        if q > 0 {
            row.extend([(B, 0), (B, q)]);
        }
    };
    nfa(letters(2, meter)?, n, moves, |q| q == 0, meter)
}

pub(super) fn chain(n: usize, meter: &mut Meter) -> Result<Nfa> {
    complete_dfa(letters(1, meter)?, n, |q, _| (q + 1).min(n - 1), |q| q == n - 1, meter)
}

/// A rotation, a swap and a merge generate every map of the states into themselves, so the
/// reversal reaches every subset.
pub(super) fn reversal(n: usize, meter: &mut Meter) -> Result<Nfa> {
    let next = |q, letter| match letter {
        0 => (q + 1) % n,
        1 if q < 2 => 1 - q,
        2 if q == n - 1 => 0,
        _ => q,
    };
    complete_dfa(letters(3, meter)?, n, next, |q| q == n - 1, meter)
}

pub(super) fn divisibility(n: usize, base: usize, meter: &mut Meter) -> Result<Nfa> {
    admit(n, base, meter)?;
    complete_dfa(numerals(base, meter)?, n, |q, digit| (q * base + digit) % n, |q| q == 0, meter)
}

/// State q is node q + 1 of a binary tree, in which the last two letters lead down to a leaf of n bits.
/// If bit i + 1 of a leaf is set, counted from the top, letter i flips bit i and clears those below.
pub(super) fn bit_splitter(n: usize, meter: &mut Meter) -> Result<Nfa> {
    let leaves = 1usize << n.min(usize::BITS as usize - 2);
    admit(2 * leaves - 1, n.saturating_add(1), meter)?;
    let next = |node: usize, letter: usize| match (n - 1).saturating_sub(letter) {
        0 if node < leaves => 2 * node + letter - (n - 1),
        bit @ 1.. if node >= leaves && node >> (bit - 1) & 1 == 1 => (node >> bit ^ 1) << bit,
        _ => node,
    };
    let (next, accepts) = (|q, letter| next(q + 1, letter) - 1, |q| q + 1 >= leaves + leaves / 2);
    complete_dfa(letters(n + 1, meter)?, 2 * leaves - 1, next, accepts, meter)
}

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

/// A cycle over one letter, in which state i accepts if bit i of `word` is 1.
fn cycle(word: &[bool], meter: &mut Meter) -> Result<Nfa> {
    let n = word.len();
    complete_dfa(letters(1, meter)?, n, |q, _| (q + 1) % n, |q| word[q], meter)
}

fn wrong_size(family: &str, kind: &str, n: usize, below: u128, above: u128) -> Error {
    Error::Invalid(format!(
        "{family} needs `n` to be {kind}, not {n}; the nearest are {below} and {above}"
    ))
}
