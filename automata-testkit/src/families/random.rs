//! The random families. The order of the draws is part of what a seed means: never change it.

use automata_core::{Meter, Nfa, Result, StateId, SymbolId};

use super::build::{self, admit, complete_dfa, dfa_from_rows, letters};
use crate::source::Source;

/// How many copies of each state an inflated DFA has.
const COPIES: usize = 4;

/// Draws the reachable part of a larger uniform DFA until its size is right.
///
/// Each reachable structure of a given size is the reachable part of equally many larger structures, so
/// the result is uniform among those of its size. The larger size only sets the number of attempts.
pub(super) fn dfa(
    n: usize,
    k: usize,
    tolerance: f64,
    source: &mut Source,
    meter: &mut Meter,
) -> Result<Nfa> {
    admit(n, k, meter)?;
    let alphabet = letters(k, meter)?;
    // Over one letter, every reachable structure is a path whose last move leads back into it.
    if k == 1 {
        let back = source.below(n as u64) as usize;
        let next = |q, _| if q + 1 < n { q + 1 } else { back };
        return complete_dfa(alphabet, n, next, |_| source.coin(), meter);
    }

    let larger = (n as f64 / reachable_share(k)).round() as usize;
    let slack = (n as f64 * tolerance) as usize;
    let sizes = n.saturating_sub(slack)..=(n + slack).min(larger);
    meter.fit_ids(sizes.end().saturating_mul(k))?;
    let mut targets = meter.filled(sizes.end() * k, 0)?;
    let size = loop {
        let size = draw_reachable_part(&mut targets, k, larger, source, meter)?;
        if sizes.contains(&size) {
            break size;
        }
    };
    meter.count_states(size)?;
    targets.truncate(size * k);
    dfa_from_rows(alphabet, targets, |_| source.coin(), meter)
}

/// Explores a uniform structure of `larger` states breadth-first, drawing each move as it is needed,
/// and gives the number of states found. It gives up once `targets` is full.
///
/// The states not yet found are all alike, so a move to any of them finds the next number.
fn draw_reachable_part(
    targets: &mut [StateId],
    k: usize,
    larger: usize,
    source: &mut Source,
    meter: &mut Meter,
) -> Result<usize> {
    let mut found = 1;
    for (state, row) in targets.chunks_exact_mut(k).enumerate() {
        if state == found {
            break;
        }
        for target in row {
            let drawn = source.below(larger as u64) as usize;
            *target = drawn.min(found) as StateId;
            found += usize::from(drawn >= found);
        }
        meter.tick(k)?;
    }
    Ok(found)
}

/// The share of a large uniform DFA that is reachable: the positive root of v = 1 − e^(−kv).
fn reachable_share(k: usize) -> f64 {
    // `f64::exp` rounds differently from one platform to another, and a seed must not.
    let exp = |x: f64| (1..=120).rev().fold(1.0, |sum, i| 1.0 + sum * x / f64::from(i));
    (0..60).fold(1.0, |share, _| 1.0 - 1.0 / exp(k.min(40) as f64 * share))
}

/// The model of Tabakov and Vardi.
pub(super) fn nfa(
    n: usize,
    k: usize,
    density: f64,
    accepting: f64,
    source: &mut Source,
    meter: &mut Meter,
) -> Result<Nfa> {
    meter.count_states(n)?;
    let share = |fraction: f64| (fraction * n as f64).round() as usize;
    let (per_letter, states) = (share(density), n as u64);
    meter.fit_ids(per_letter.saturating_mul(k))?;
    let alphabet = letters(k, meter)?;

    let mut moves = meter.with_capacity(per_letter * k)?;
    for letter in 0..k as SymbolId {
        let pairs = source.distinct(per_letter, states * states, meter)?;
        let to_move = |pair: &u64| ((pair / states) as StateId, letter, (pair % states) as StateId);
        moves.extend(pairs.iter().map(to_move));
        meter.free(pairs);
    }
    moves.sort_unstable();

    let mut accepts = meter.filled(n, false)?;
    accepts[0] = true;
    for other in source.distinct(share(accepting).saturating_sub(1), states - 1, meter)? {
        accepts[1 + other as usize] = true;
    }

    let mut moves = moves.into_iter().peekable();
    let fill_row = |state, row: &mut Vec<_>| {
        while let Some((_, letter, target)) = moves.next_if(|&(from, ..)| from == state) {
            row.push((letter, target));
        }
    };
    build::nfa(alphabet, n, fill_row, |q| accepts[q], meter)
}

/// The first letter leads round one cycle through all copies of all states, so all are reachable,
/// and acceptance along it has period exactly n, so n states are distinct. The answer is thus
/// known without trusting a minimizer. The other letters lead to a random copy of a random state.
pub(super) fn inflated_dfa(
    n: usize,
    k: usize,
    source: &mut Source,
    meter: &mut Meter,
) -> Result<Nfa> {
    let size = n.saturating_mul(COPIES);
    admit(size, k, meter)?;
    let alphabet = letters(k, meter)?;
    let accepts = primitive_word(n, source, meter)?;

    // Place p on the cycle is a copy of state p mod n. Shuffled ids hide the cycle from the cache.
    let mut ids = meter.with_capacity(size)?;
    ids.extend(0..size as StateId);
    source.shuffle(&mut ids[1..], meter)?;

    let mut targets = meter.filled(size * k, 0)?;
    let mut accepting = meter.filled(size, false)?;
    for (state, &accepts) in accepts.iter().enumerate() {
        let places = (state..size).step_by(n);
        for place in places.clone() {
            targets[ids[place] as usize * k] = ids[(place + 1) % size];
            accepting[ids[place] as usize] = accepts;
        }
        for letter in 1..k {
            let target = source.below(n as u64) as usize;
            for place in places.clone() {
                let copy = source.below(COPIES as u64) as usize;
                targets[ids[place] as usize * k + letter] = ids[target + copy * n];
            }
        }
        meter.tick(COPIES * k)?;
    }
    dfa_from_rows(alphabet, targets, |q| accepting[q], meter)
}

/// A uniform word of `n` bits that has a 1, and is not a shorter word repeated.
fn primitive_word(n: usize, source: &mut Source, meter: &mut Meter) -> Result<Vec<bool>> {
    let mut word = meter.filled(n, false)?;
    loop {
        for bit in &mut word {
            *bit = source.coin();
            meter.tick(1)?;
        }
        let repeats = |period| n.is_multiple_of(period) && word[period..] == word[..n - period];
        if word.contains(&true) && !(1..=n / 2).any(repeats) {
            return Ok(word);
        }
    }
}
