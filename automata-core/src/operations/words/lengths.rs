//! The words of one length, as a DFA with no cycle and no dead end.
//!
//! Its states are pairs of a depth and a state. A pair is left out if the state's distance to
//! acceptance carries it past the length. The least such overshoot is the next length that has a word,
//! so lengths without one cost nothing: `(a{1000})*` goes from 1,000 straight to 2,000.

use crate::dfa::canonical::without_dead_moves;
use crate::graph::{NONE, Rows, Verdict, distances};
use crate::{Dfa, Meter, Result, StateId};

#[derive(Clone, Debug)]
pub(super) struct Lengths {
    /// Every state is reachable, and can reach acceptance.
    pub(super) dfa: Dfa,
    /// For each state, the length of the shortest word that it accepts.
    distances: Vec<u32>,
    /// For each state, its id in the layer being built. Between layers, all are [`NONE`].
    ids: Vec<StateId>,
}

impl Lengths {
    pub(super) fn of(dfa: &Dfa, meter: &mut Meter) -> Result<Self> {
        let dfa = dfa.canonical(meter.budget())?;
        meter.charge(dfa.bytes())?;
        let n = dfa.state_count();
        let (ids, mut scratch) = (meter.filled(n, NONE)?, meter.fork());
        let backwards = dfa.moves.reversed(&mut scratch)?;
        let accepting = (0..n as StateId).filter(|&state| dfa.is_accepting(state));
        let distances = distances(n, accepting, |state| backwards.of(state), meter)?;
        Ok(Self { dfa, distances, ids })
    }

    pub(super) fn bytes(&self) -> usize {
        self.dfa.bytes() + size_of_val(&self.distances[..]) + size_of_val(&self.ids[..])
    }

    /// The length of the shortest word that is in `state` after `depth` letters.
    pub(super) fn shortest_through(&self, state: StateId, depth: usize) -> usize {
        depth + self.distances[state as usize] as usize
    }

    /// The DFA of the words of `length`, and the next length that has a word. After an error, `self`
    /// is of no more use.
    pub(super) fn unroll(
        &mut self,
        length: usize,
        meter: &mut Meter,
    ) -> Result<(Dfa, Option<usize>)> {
        let (mut rows, mut row) = (Rows::new(self.dfa.alphabet.len()), Vec::new());
        let (mut states, mut verdicts) = (Vec::from_iter(self.dfa.start()), Vec::new());
        let (mut depth, mut next_length) = (0, None);
        while verdicts.len() < states.len() {
            let layer = verdicts.len()..states.len();
            for at in layer.clone() {
                let state = states[at];
                for (symbol, target) in self.dfa.moves.of(state) {
                    let least = self.shortest_through(target, depth + 1);
                    if least > length {
                        next_length = Some(least.min(next_length.unwrap_or(least)));
                        continue;
                    }
                    if self.ids[target as usize] == NONE {
                        meter.fit_ids(states.len() + 1)?;
                        self.ids[target as usize] = states.len() as StateId;
                        meter.push(&mut states, target)?;
                    }
                    row.push((symbol, self.ids[target as usize]));
                }
                meter.tick(1 + self.dfa.moves.span(state).len())?;
                rows.push_unsorted(&mut row, meter)?;
                let accepts = depth == length && self.dfa.is_accepting(state);
                meter.push(&mut verdicts, Verdict::plain(accepts))?;
            }
            states[layer.end..].iter().for_each(|&state| self.ids[state as usize] = NONE);
            depth += 1;
        }
        meter.free(states);
        let layers = Dfa::from_parts(self.dfa.alphabet.clone(), rows.finish(), verdicts);
        Ok((without_dead_moves(&layers, meter)?, next_length))
    }
}
