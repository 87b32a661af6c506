//! Witnesses for two deterministic automata, which read each word together. The search is
//! breadth-first and in alphabet order, so it meets the first shortest witness first.

use automata_core::{Budget, EPSILON, Meter, NONE, Nfa, Result, StateId, SymbolId, Verdict, root};
use hashbrown::HashSet;

use crate::search::{STAGE, Word};

/// A state of each automaton, where [`NONE`] is the dead state.
type Pair = [StateId; 2];

/// A pair in a hash set, with room to grow.
const BYTES_PER_PAIR: usize = 32;

/// A shortest word that the first accepts, and to which the second gives another verdict.
pub(crate) fn outside(both: [&Nfa; 2], budget: &Budget) -> Result<Option<Word>> {
    all_pairs(
        both,
        |[p, _]| p != NONE,
        |[first, second]| first.accepts() && first != second,
        budget,
    )
}

/// A shortest word that both accept.
pub(crate) fn common(both: [&Nfa; 2], budget: &Budget) -> Result<Option<Word>> {
    all_pairs(both, |pair| !pair.contains(&NONE), |[a, b]| a.accepts() && b.accepts(), budget)
}

fn all_pairs(
    both: [&Nfa; 2],
    is_alive: impl Fn(Pair) -> bool,
    is_witness: impl Fn([Verdict; 2]) -> bool,
    budget: &Budget,
) -> Result<Option<Word>> {
    let mut seen = HashSet::new();
    let is_new = |pair, meter: &mut Meter| {
        let is_new = is_alive(pair) && seen.insert(pair);
        meter.charge(if is_new { BYTES_PER_PAIR } else { 0 }).map(|()| is_new)
    };
    search(both, &mut budget.meter(STAGE), is_new, is_witness)
}

/// A shortest word with two verdicts, by Hopcroft and Karp's method: a pair is dropped if a chain of
/// earlier pairs joins its states, since a word that tells it apart does so for one of those too. That
/// leaves no more pairs than there are states.
pub(crate) fn difference(both: [&Nfa; 2], budget: &Budget) -> Result<Option<Word>> {
    let meter = &mut budget.meter(STAGE);
    let (shifts, dead) =
        ([0, both[0].state_count()], both[0].state_count() + both[1].state_count());
    meter.fit_ids(dead + 1)?;
    let mut parents = meter.with_capacity(dead + 1)?;
    parents.extend(0..=dead as u32);
    let joins = |pair: Pair, _: &mut Meter| {
        let node = |side: usize| {
            if pair[side] == NONE { dead } else { shifts[side] + pair[side] as usize }
        };
        let [a, b] = [0, 1].map(|side| root(&mut parents, node(side)));
        parents[a.min(b)] = a.max(b) as u32;
        Ok(a != b)
    };
    search(both, meter, joins, |[first, second]| first != second)
}

fn search(
    both: [&Nfa; 2],
    meter: &mut Meter,
    mut is_needed: impl FnMut(Pair, &mut Meter) -> Result<bool>,
    is_witness: impl Fn([Verdict; 2]) -> bool,
) -> Result<Option<Word>> {
    let (mut pairs, mut trail) = (Vec::new(), Vec::new());
    let mut steps = vec![(EPSILON, both.map(|nfa| nfa.starts().first().copied().unwrap_or(NONE)))];
    let mut place = NONE;
    loop {
        meter.tick(8 + 8 * steps.len())?;
        for (symbol, pair) in steps.drain(..) {
            if !is_needed(pair, meter)? {
                continue;
            }
            meter.count_states(pairs.len() + 1)?;
            meter.push(&mut pairs, pair)?;
            meter.push(&mut trail, (place, symbol))?;
            let verdict = |side: usize| match pair[side] {
                NONE => Verdict::REJECT,
                state => both[side].verdicts()[state as usize],
            };
            if is_witness([0, 1].map(verdict)) {
                return Ok(Some(spell(&trail)));
            }
        }
        place = place.wrapping_add(1);
        let Some(&pair) = pairs.get(place as usize) else { return Ok(None) };
        list_steps(both, pair, &mut steps);
    }
}

/// The word that leads to the end of a `trail`, which has for each place the one before and the symbol.
fn spell(trail: &[(u32, SymbolId)]) -> Word {
    let back = std::iter::successors(trail.last(), |&&(earlier, _)| trail.get(earlier as usize));
    let mut word = Word::from_iter(back.map(|&(_, symbol)| symbol).filter(|&it| it != EPSILON));
    word.reverse();
    word
}

/// The pair that follows on each symbol on which either state has a move.
fn list_steps(both: [&Nfa; 2], pair: Pair, steps: &mut Vec<(SymbolId, Pair)>) {
    let mut rows = [0, 1].map(|side| match pair[side] {
        NONE => Default::default(),
        state => both[side].all_moves().row(state),
    });
    while let Some(&symbol) = rows.iter().filter_map(|(symbols, _)| symbols.first()).min() {
        let targets = rows.each_mut().map(|row| match *row {
            (&[first, ref symbols @ ..], &[target, ref targets @ ..]) if first == symbol => {
                *row = (symbols, targets);
                target
            }
            _ => NONE,
        });
        steps.push((symbol, targets));
    }
}
