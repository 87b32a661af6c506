//! Products: a state for each pair that some word reaches.

use hashbrown::HashMap;

use crate::graph::{EPSILON, Rows, Verdict};
use crate::{Meter, Nfa, Result, StateId};

type Pair = (StateId, StateId);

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
    let mut pairs = Pairs::default();
    let starts = left.starts.iter().flat_map(|&p| right.starts.iter().map(move |&q| (p, q)));
    let starts = starts.map(|pair| pairs.id(pair, meter)).collect::<Result<_>>()?;
    let (mut rows, mut row, mut verdicts) =
        (Rows::new(left.alphabet.len()), Vec::new(), Vec::new());
    while let Some(&(p, q)) = pairs.list.get(verdicts.len()) {
        verdicts.push(Verdict::plain(accepts(left.is_accepting(p), right.is_accepting(q))));
        for (symbol, p) in left.moves.of(p) {
            for &q in
                if symbol == EPSILON { std::slice::from_ref(&q) } else { right.moves.on(q, symbol) }
            {
                let target = pairs.id((p, q), meter)?;
                meter.push(&mut row, (symbol, target))?;
            }
        }
        for &q in right.moves.epsilon(q) {
            row.push((EPSILON, pairs.id((p, q), meter)?));
        }
        meter.tick(left.moves.span(p).len())?;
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
