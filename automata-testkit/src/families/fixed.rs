//! Families whose moves follow a formula.

use automata_core::{Meter, Nfa, Result, StateId, SymbolId};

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
