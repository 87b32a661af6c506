//! Rounds that need no table.
//!
//! Give each state a hash of its verdict and of its targets' hashes from the round before. That is one
//! memory read a move, with no lookup and no comparison. States with one language always get one hash,
//! so states whose hashes differ are rightly apart. Those whose hashes agree are only candidates, and
//! exact rounds go on from there.
//!
//! The first rounds need not even hash. A state's name is whether it accepts and its targets' names, side
//! by side in one byte. Bytes stay in the cache where words would not.
//!
//! A state that accepts nothing keeps the hash 0, so a move to it counts as no move.

use automata_core::machine::Vectors;
use automata_core::machine::bits::mix;
use automata_core::{Dfa, Meter, Result, StateId, Verdict};

use super::rounds::Tasks;
use super::stretch::STRETCH;

/// Another round follows if the last has multiplied the distinct hashes by this much. So there are
/// O(log n), each at about a hundredth of the cost of Hopcroft's algorithm.
const GROWTH: f64 = 1.2;

/// With this part of the states apart, exact rounds on the rest cost less than a round on all.
const NEARLY_ALL: f64 = 0.85;

/// Distinct hashes are counted in so many slots, to within a few percent.
const SLOTS: usize = 1 << 12;

/// The sieve that finds hashes which only one state has, has so many places for each state. About one
/// such hash in as many is missed.
const SIEVE: usize = 8;

pub(super) struct Hashed {
    /// The lowest bit of each says whether its state accepts.
    pub(super) hashes: Vec<u32>,
    /// A bit for each state that is known to be alone with its hash.
    pub(super) alone: Vec<u64>,
    pub(super) rounds: u64,
}

pub(super) fn hashed(dfa: &Dfa, meter: &mut Meter) -> Result<Hashed> {
    let n = dfa.state_count();
    let (names, mut rounds) = packed(dfa, meter)?;
    let mut old = meter.filled(n, 0)?;
    hash_all(dfa, &names, &mut old, meter)?;
    meter.free(names);
    rounds += 1;
    let (mut count, mut new) = (distinct(&old, 1.0), meter.filled(n, 0)?);
    while count < NEARLY_ALL * n as f64 {
        hash_all(dfa, &old, &mut new, meter)?;
        std::mem::swap(&mut old, &mut new);
        let before = count;
        (count, rounds) = (distinct(&old, 2.0 * before), rounds + 1);
        if count < GROWTH * before {
            break;
        }
    }
    meter.free(new);
    let mut alone = meter.filled(n.div_ceil(64), 0)?;
    if 2.0 * count > n as f64 {
        sieve(&old, &mut alone, &mut meter.fork())?;
    }
    Ok(Hashed { hashes: old, alone, rounds })
}

/// The exact names after as many rounds as a byte can hold, and the number of those.
fn packed(dfa: &Dfa, meter: &mut Meter) -> Result<(Vec<u8>, u64)> {
    let (n, moves, width) = (dfa.state_count(), dfa.all_moves(), dfa.alphabet().len());
    let mut names = meter.with_capacity(n)?;
    names.extend(dfa.verdicts().iter().map(|verdict| u8::from(verdict.accepts())));
    let (mut bits, mut rounds) = (1, 0);
    while moves.is_flat() && (1..8).contains(&(width * bits)) {
        let mut new = meter.filled(n, 0u8)?;
        each_stretch(dfa, &mut new, meter, |first, new| {
            let rows = moves.targets()[first * width..].chunks_exact(width);
            for ((name, own), row) in new.iter_mut().zip(&names[first..]).zip(rows) {
                *name =
                    row.iter().fold(0, |all, &q| all << bits | names[q as usize]) << 1 | own & 1;
            }
        })?;
        meter.free(std::mem::replace(&mut names, new));
        (bits, rounds) = (1 + width * bits, rounds + 1);
    }
    Ok((names, rounds))
}

fn hash_all<T: Copy + Into<u32> + Sync>(
    dfa: &Dfa,
    old: &[T],
    new: &mut [u32],
    meter: &mut Meter,
) -> Result<()> {
    let weights = Vec::from_iter((0..dfa.alphabet().len() as u64).map(|a| mix(a, 1) as u32 | 1));
    each_stretch(dfa, new, meter, |first, new| round(dfa, &weights, old, first, new))
}

/// Calls `work` on each stretch of `names`, with its first state.
fn each_stretch<T: Send>(
    dfa: &Dfa,
    names: &mut [T],
    meter: &mut Meter,
    work: impl Fn(usize, &mut [T]) + Sync,
) -> Result<()> {
    let moves = dfa.all_moves().targets().len();
    meter.tick(moves / 4)?;
    let stretches = names.chunks_mut(STRETCH).zip((0..).step_by(STRETCH));
    let counted = |(names, first): (&mut [T], usize)| {
        work(first, names);
        names.len()
    };
    Tasks::of(moves, meter).sum(stretches, counted).map(drop)
}

/// Finds most of the states that are `alone` with their hashes. It takes two bits where a hash table
/// would take a word, so it stays in the cache.
fn sieve(hashes: &[u32], alone: &mut [u64], meter: &mut Meter) -> Result<()> {
    let words = (SIEVE * hashes.len()).div_ceil(64);
    let place = |hash: u32| (((u64::from(hash) * words as u64) >> 32) as usize, hash >> 1 & 63);
    let mut seen = meter.filled(words, [0u64; 2])?;
    for (word, bit) in hashes.iter().copied().map(place) {
        let [once, twice] = seen[word];
        seen[word] = [once | 1 << bit, twice | once & 1 << bit];
    }
    for (alone, hashes) in alone.iter_mut().zip(hashes.chunks(64)) {
        let places = hashes.iter().copied().map(place).rev();
        *alone = places.fold(0, |later, (word, bit)| later << 1 | !seen[word][1] >> bit & 1);
    }
    meter.tick(2 * hashes.len())
}

/// Writes the `new` hashes of the states from `first` on.
fn round<T: Copy + Into<u32>>(
    dfa: &Dfa,
    weights: &[u32],
    old: &[T],
    first: usize,
    new: &mut [u32],
) {
    let (moves, verdicts) = (dfa.all_moves(), &dfa.verdicts()[first..]);
    let term = |weight: u32, target: StateId| weight.wrapping_mul(old[target as usize].into());
    let new = new.iter_mut().zip(verdicts);
    if !moves.is_flat() || weights.is_empty() {
        for ((hash, &verdict), state) in new.zip(first as StateId..) {
            let terms = moves.of(state).map(|(symbol, q)| term(weights[symbol as usize], q));
            *hash = finish(terms.fold(0, u32::wrapping_add), verdict);
        }
    } else if let (&[a, b], Some(last)) = (weights, old.len().checked_sub(1)) {
        // With a bound that cannot fail, vectors gather the reads. Along a wide row they are slower.
        let term =
            move |weight: u32, q: StateId| weight.wrapping_mul(old[last.min(q as usize)].into());
        let rows = moves.targets()[2 * first..].as_chunks().0;
        Vectors::best().run(
            #[inline(always)]
            move || {
                for ((hash, &verdict), &[p, q]) in new.zip(rows) {
                    *hash = finish(term(a, p).wrapping_add(term(b, q)), verdict);
                }
            },
        );
    } else {
        let rows = moves.targets()[first * weights.len()..].chunks_exact(weights.len());
        for ((hash, &verdict), row) in new.zip(rows) {
            let terms = weights.iter().zip(row).map(|(&weight, &q)| term(weight, q));
            *hash = finish(terms.fold(0, u32::wrapping_add), verdict);
        }
    }
}

#[inline(always)]
fn finish(sum: u32, verdict: Verdict) -> u32 {
    let hash = sum.wrapping_add(verdict.code().wrapping_mul(0x85EB_CA6B));
    (hash ^ hash >> 15).wrapping_mul(0x9E37_79B1) & !1 | u32::from(verdict.accepts())
}

/// About how many of `hashes` are distinct, by the slots that they leave empty. Where many are
/// `expected`, only the least hashes get a slot.
fn distinct(hashes: &[u32], expected: f64) -> f64 {
    let halvings = (4 * expected as usize / SLOTS).checked_ilog2().unwrap_or(0).min(19);
    let mut is_taken = [false; SLOTS + 1];
    for &hash in hashes {
        is_taken[SLOTS.min((hash >> (32 - SLOTS.ilog2() - halvings)) as usize)] = true;
    }
    let empty = is_taken[..SLOTS].iter().filter(|&&is_taken| !is_taken).count();
    if empty < SLOTS / 16 && halvings < 19 {
        return distinct(hashes, f64::from(32 << halvings) * SLOTS as f64 / 4.0);
    }
    (SLOTS << halvings) as f64 * (SLOTS as f64 / empty.max(1) as f64).ln()
}
