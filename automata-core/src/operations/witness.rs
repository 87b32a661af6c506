//! A shortest word that one automaton accepts and another does not.
//!
//! The search is breadth-first, over pairs of a state of the first and a subset of the second. A pair is
//! dropped if one with the same state and a part of its subset is no deeper: a word that tells the one
//! pair apart does so for the other too.

use hashbrown::{HashMap, HashSet};

use super::lazy::{LazySubsets, SubsetId};
use crate::graph::{EPSILON, NONE};
use crate::{Alphabet, Budget, Meter, Nfa, Result, StateId, Symbol, SymbolId};

/// A pair in the trail and in both indexes, with room to grow.
const BYTES_PER_PAIR: usize = 160;

/// The most kept pairs under one key. More would cost more to compare than they save.
const BUCKET: usize = 64;

/// A shortest word for any of the `[accepting, rejecting]` `claims`, whose automata are trim.
pub(super) fn shortest(claims: &[[&Nfa; 2]], budget: &Budget) -> Result<Option<Vec<String>>> {
    let meter = &mut budget.meter("searching for a witness");
    let mut searches: Vec<_> =
        claims.iter().map(|&claim| Search::new(claim, meter)).collect::<Result<_>>()?;
    while searches.iter().any(|search| !search.level.is_empty()) {
        for search in &mut searches {
            if let Some(word) = search.deepen(meter)? {
                return Ok(Some(word));
            }
        }
    }
    Ok(None)
}

#[derive(Clone, Copy)]
struct Pair {
    state: StateId,
    subset: SubsetId,
    /// The place in the trail of the pair that this came from, and the symbol between them.
    origin: (u32, SymbolId),
}

struct Search<'a> {
    left: &'a Nfa,
    subsets: LazySubsets<'a>,
    /// The pairs that words of the current length reach.
    level: Vec<Pair>,
    trail: Vec<(u32, SymbolId)>,
    seen: HashSet<(StateId, SubsetId)>,
    /// Each kept subset, under its state and one of its members; the empty one under [`NONE`].
    kept: HashMap<(StateId, StateId), Vec<SubsetId>>,
}

impl<'a> Search<'a> {
    fn new([left, right]: [&'a Nfa; 2], meter: &mut Meter) -> Result<Self> {
        let mut subsets = LazySubsets::new(right, meter)?;
        let subset = subsets.start(meter)?;
        let level = left
            .starts
            .iter()
            .map(|&state| Pair { state, subset, origin: (NONE, EPSILON) })
            .collect();
        let (trail, seen, kept) = Default::default();
        Ok(Self { left, subsets, level, trail, seen, kept })
    }

    /// Goes through one level, smallest subsets first.
    fn deepen(&mut self, meter: &mut Meter) -> Result<Option<Vec<String>>> {
        let mut waiting = std::mem::take(&mut self.level);
        waiting.sort_by_key(|pair| self.subsets.members(pair.subset).len());
        waiting.reverse();
        while let Some(pair @ Pair { state, subset, origin }) = waiting.pop() {
            if !self.keep(pair, meter)? {
                continue;
            }
            let place = self.trail.len() as u32;
            self.trail.push(origin);
            meter.count_states(self.trail.len())?;
            if self.left.is_accepting(state) && !self.subsets.accepts(subset) {
                return Ok(Some(spell(&self.trail, place, &self.left.alphabet)));
            }
            for (symbol, state) in self.left.moves.of(state) {
                let (subset, list) = match symbol {
                    EPSILON => (subset, &mut waiting),
                    _ => (self.subsets.step(subset, symbol, meter)?, &mut self.level),
                };
                meter.push(list, Pair { state, subset, origin: (place, symbol) })?;
            }
        }
        meter.free(waiting);
        Ok(None)
    }

    /// Records the pair, unless it follows from a kept one.
    fn keep(&mut self, Pair { state, subset, .. }: Pair, meter: &mut Meter) -> Result<bool> {
        meter.tick(8)?;
        if !self.seen.insert((state, subset)) {
            return Ok(false);
        }
        meter.charge(BYTES_PER_PAIR)?;
        let members = self.subsets.members(subset);
        let bucket = |member| self.kept.get(&(state, member)).map_or(&[][..], Vec::as_slice);
        for &other in members.iter().chain([&NONE]).flat_map(|&member| bucket(member)) {
            meter.tick(8)?;
            if self
                .subsets
                .members(other)
                .iter()
                .all(|member| members.binary_search(member).is_ok())
            {
                return Ok(false);
            }
        }
        meter.tick(4 * members.len())?;
        let key =
            members.iter().copied().min_by_key(|&member| bucket(member).len()).unwrap_or(NONE);
        let bucket = self.kept.entry((state, key)).or_default();
        bucket.extend((bucket.len() < BUCKET).then_some(subset));
        Ok(true)
    }
}

/// The word that leads to a `place` of the `trail`, which has for each the place before and the symbol.
pub(super) fn spell(trail: &[(u32, SymbolId)], mut place: u32, alphabet: &Alphabet) -> Vec<String> {
    let mut word = Vec::new();
    while let Some(&(earlier, symbol)) = trail.get(place as usize) {
        word.extend(alphabet.symbols().get(symbol as usize).map(example));
        place = earlier;
    }
    word.reverse();
    word
}

/// The symbol's name, or one of its characters: if possible, one that is easy to read and type.
pub fn example(symbol: &Symbol) -> String {
    let Some(set) = symbol.as_chars() else { return symbol.as_name().unwrap_or_default().into() };
    let easy = ('a'..='z').chain('0'..='9').chain('!'..='~').find(|&c| set.contains(c));
    let letter = || set.chars().take(1000).find(|c| c.is_alphanumeric());
    easy.or_else(letter).or(set.chars().next()).into_iter().collect()
}
