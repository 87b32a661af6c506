//! Products: a state for each pair that some word reaches.

use hashbrown::HashMap;

use super::lazy::LazySubsets;
use crate::graph::{EPSILON, Rows, Verdict};
use crate::{Meter, Nfa, Result, StateId, SymbolId};

type Pair = (StateId, u32);

/// A pair in the list and in the map, with room to grow.
const BYTES_PER_PAIR: usize = 56;

/// The product of two automata over one alphabet, and the pair of states that each of its own is.
/// `accepts` makes one verdict of two. Either side takes its epsilon moves alone.
pub fn product_of_states(
    left: &Nfa,
    right: &Nfa,
    accepts: impl Fn(bool, bool) -> bool,
    meter: &mut Meter,
) -> Result<(Nfa, Vec<Pair>)> {
    let starts = left.starts.iter().flat_map(|&p| right.starts.iter().map(move |&q| (p, q)));
    explore(left, starts, meter, |(p, q), moves, meter| {
        for (symbol, p) in left.moves.of(p) {
            let partners = if symbol == EPSILON { &[q][..] } else { right.moves.on(q, symbol) };
            meter.reserve(moves, partners.len())?;
            moves.extend(partners.iter().map(|&q| (symbol, (p, q))));
        }
        moves.extend(right.moves.epsilon(q).iter().map(|&q| (EPSILON, (p, q))));
        meter.tick(left.moves.span(p).len())?;
        Ok(accepts(left.is_accepting(p), right.is_accepting(q)))
    })
}

/// Pairs of a state and a subset, which accept if only the state does.
pub(super) fn with_subsets(left: &Nfa, right: &Nfa, meter: &mut Meter) -> Result<Nfa> {
    let mut subsets = LazySubsets::new(right, meter)?;
    let start = subsets.start(meter)?;
    explore(left, left.starts.iter().map(|&p| (p, start)), meter, |(p, subset), moves, meter| {
        for (symbol, p) in left.moves.of(p) {
            let next =
                if symbol == EPSILON { subset } else { subsets.step(subset, symbol, meter)? };
            moves.push((symbol, (p, next)));
        }
        meter.tick(subsets.members(subset).len())?;
        Ok(left.is_accepting(p) && !subsets.accepts(subset))
    })
    .map(|(product, _)| product)
}

/// `expand` lists a pair's moves, and says whether it accepts.
fn explore(
    left: &Nfa,
    starts: impl Iterator<Item = Pair>,
    meter: &mut Meter,
    mut expand: impl FnMut(Pair, &mut Vec<(SymbolId, Pair)>, &mut Meter) -> Result<bool>,
) -> Result<(Nfa, Vec<Pair>)> {
    let mut pairs = Pairs::default();
    let starts = starts.map(|pair| pairs.id(pair, meter)).collect::<Result<_>>()?;
    let (mut rows, mut verdicts) = (Rows::new(left.alphabet.len()), Vec::new());
    let (mut moves, mut row) = (Vec::new(), Vec::new());
    while let Some(&pair) = pairs.list.get(verdicts.len()) {
        verdicts.push(Verdict::plain(expand(pair, &mut moves, meter)?));
        for (symbol, pair) in moves.drain(..) {
            row.push((symbol, pairs.id(pair, meter)?));
        }
        rows.push_unsorted(&mut row, meter)?;
    }
    Ok((Nfa::from_parts(left.alphabet.clone(), rows.finish(), starts, verdicts), pairs.list))
}

#[derive(Default)]
struct Pairs {
    list: Vec<Pair>,
    ids: HashMap<Pair, StateId>,
}

impl Pairs {
    fn id(&mut self, pair: Pair, meter: &mut Meter) -> Result<StateId> {
        meter.tick(4)?;
        let id = *self.ids.entry(pair).or_insert(self.list.len() as StateId);
        if id as usize == self.list.len() {
            meter.count_states(self.list.len() + 1)?;
            meter.charge(BYTES_PER_PAIR)?;
            self.list.push(pair);
        }
        Ok(id)
    }
}
