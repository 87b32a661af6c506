//! Names for the states of a minimal DFA, after the states of the automaton that it was made from.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::graph::NONE;
use crate::reduce::Reduced;
use crate::subset::{Encoding, Members, Sets, listed_subsets};
use crate::{Budget, Dfa, Meter, Nfa, Result, StateId, StateNames};

/// A name's end, and its place in the table that finds repeats.
const BYTES_PER_NAME: usize = 64;

/// Short names are copied in one piece of this many bytes, which takes no call.
const PIECE: usize = 16;

/// `minimal`, a DFA of the language of `source` over the same alphabet, with each state named after
/// the subsets of `source` that merged into it: `p+q_r` for {p} and {q, r}. The subsets of a DFA are
/// its reachable states. A state that no subset reaches is `dead`. Primes keep the names distinct.
///
/// The subsets are all built, and may be many.
pub fn named_after(minimal: &Dfa, source: &Nfa, budget: &Budget) -> Result<Nfa> {
    debug_assert!(minimal.alphabet == source.alphabet);
    let meter = &mut budget.meter("naming the states");
    let (subsets, mut merged) = subsets_by_state(minimal, source, meter)?;
    let (encoding, mut merged) = (Encoding::new(source.state_count()), &mut merged[..]);
    let members = Spellings::of(source, meter)?;
    let (mut names, mut name) = (Names::new(minimal.state_count(), meter)?, Vec::new());
    // Distinct subsets of distinct numbers cannot be spelled alike.
    let may_clash = *source.names != StateNames::Ids;
    for state in 0..minimal.state_count() as StateId {
        let count = merged.iter().take_while(|&&(into, _)| into == state).count();
        let parts = merged.split_off_mut(..count).unwrap_or_default();
        parts.sort_by_cached_key(|&(_, subset)| encoding.ids(subsets.get(subset as usize)));
        name.clear();
        for &mut (_, subset) in parts {
            let (before, subset) = (name.len(), subsets.get(subset as usize));
            encoding.for_each(subset, |member| members.append(member, &mut name));
            name.pop();
            name.push(b'+');
            meter.tick(name.len() - before)?;
            meter.charge(2 * (name.len() - before))?;
        }
        let is_dead = name.pop().is_none();
        if is_dead {
            name.extend(b"dead");
        }
        if may_clash || is_dead {
            names.add_primes(&mut name, meter)?;
        }
        names.text.extend(&name);
        names.ends.push(names.text.len());
    }
    let text = String::from_utf8(names.text).expect("it is made of whole names");
    Ok(minimal.to_nfa().with_names(StateNames::Text { text, ends: names.ends }))
}

/// The subsets of `source`, and in order the pairs of a state of `minimal` and a subset merged into it.
fn subsets_by_state(
    minimal: &Dfa,
    source: &Nfa,
    meter: &mut Meter,
) -> Result<(Sets<0>, Vec<(StateId, u32)>)> {
    let (budget, mut subsets) = (meter.budget(), Sets::default());
    let reduced = Reduced::merging_symbols(source, budget)?;
    let keep = &mut |subset: &[u64]| subsets.push(subset, meter);
    let dfa =
        listed_subsets(reduced.nfa(), Members::All, budget, &mut |_, _| Ok(true), Some(keep))?;
    let dfa = dfa.expect("the construction is never abandoned");
    meter.charge(dfa.bytes())?;

    // Subsets are numbered breadth-first, so each has its state before its turn, unless it is dead.
    let (mut states, mut merged) = (meter.filled(dfa.state_count(), NONE)?, Vec::new());
    if let Some((first, start)) = states.first_mut().zip(minimal.start()) {
        *first = start;
    }
    for subset in 0..dfa.state_count() as StateId {
        let state = states[subset as usize];
        if state == NONE {
            continue;
        }
        meter.push(&mut merged, (state, subset))?;
        for (class, target) in dfa.moves(subset) {
            let symbol = reduced.classes()[class as usize][0];
            states[target as usize] = minimal.next(state, symbol).unwrap_or(NONE);
        }
        meter.tick(1 + dfa.moves.span(subset).len())?;
    }
    merged.sort_unstable();
    Ok((subsets, merged))
}

/// The name of each state and a `_`, end to end, with a [`PIECE`] to spare at the end.
struct Spellings {
    text: Vec<u8>,
    bounds: Vec<usize>,
}

impl Spellings {
    fn of(nfa: &Nfa, meter: &mut Meter) -> Result<Self> {
        let (mut text, mut bounds) = (Vec::new(), vec![0]);
        for name in (0..nfa.state_count() as StateId).map(|state| nfa.state_name(state)) {
            meter.reserve(&mut text, name.len() + 1 + PIECE)?;
            text.extend(name.bytes().chain([b'_']));
            meter.push(&mut bounds, text.len())?;
            meter.tick(name.len())?;
        }
        text.extend([0; PIECE]);
        Ok(Self { text, bounds })
    }

    #[inline(always)]
    fn append(&self, state: StateId, name: &mut Vec<u8>) {
        let (first, end) = (self.bounds[state as usize], self.bounds[state as usize + 1]);
        if end - first > PIECE {
            return name.extend(&self.text[first..end]);
        }
        let length = name.len() + end - first;
        name.extend_from_slice(&self.text[first..][..PIECE]);
        name.truncate(length);
    }
}

/// Distinct names, end to end.
struct Names {
    text: Vec<u8>,
    ends: Vec<usize>,
    /// Where a name lies in `text`, and how often it has been asked for again.
    seen: HashTable<(Range<usize>, usize)>,
    hasher: DefaultHashBuilder,
}

impl Names {
    fn new(count: usize, meter: &mut Meter) -> Result<Self> {
        meter.charge(count * BYTES_PER_NAME)?;
        let (ends, seen) = (Vec::with_capacity(count), HashTable::with_capacity(count));
        Ok(Self { text: Vec::new(), ends, seen, hasher: DefaultHashBuilder::default() })
    }

    /// Makes `name`, which must be the next in `text`, differ from those that came here before.
    fn add_primes(&mut self, name: &mut Vec<u8>, meter: &mut Meter) -> Result<()> {
        let Self { text, seen, hasher, .. } = self;
        while let Some((_, count)) =
            seen.find_mut(hasher.hash_one(&name[..]), |(span, _)| text[span.clone()] == name[..])
        {
            *count += 1;
            meter.tick(*count)?;
            meter.charge(2 * *count)?;
            name.resize(name.len() + *count, b'\'');
        }
        let span = text.len()..text.len() + name.len();
        let hash = |(span, _): &(Range<usize>, usize)| hasher.hash_one(&text[span.clone()]);
        seen.insert_unique(hasher.hash_one(&name[..]), (span, 0), hash);
        Ok(())
    }
}
