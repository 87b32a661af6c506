//! The depth-first search of pairs, which finds their components as in Gabow's path-based method.

use std::ops::ControlFlow;

use automata_core::machine::bits;
use automata_core::{Dfa, Meter, Moves, NONE, Result};

use super::known::{Known, Pair};

pub(super) struct Search<'d> {
    moves: &'d Moves,
    open: Open,
    /// From the tested pair to the current one: a place in `open`, and how many moves were followed.
    path: Vec<(u32, u32)>,
    /// The places in `open` at which a component starts.
    components: Vec<u32>,
    visited: u64,
}

impl<'d> Search<'d> {
    pub(super) fn new(dfa: &'d Dfa) -> Self {
        let (moves, open) = (dfa.all_moves(), Open::default());
        Self { moves, open, path: Vec::new(), components: Vec::new(), visited: 0 }
    }

    pub(super) fn into_visited(self) -> u64 {
        self.visited
    }

    /// Decides an undecided pair of leaders, and every pair visited on the way. If `go_on` refuses, it
    /// breaks off, and must not be called again.
    #[inline]
    pub(super) fn decide(
        &mut self,
        pair: Pair,
        known: &mut Known,
        go_on: &mut impl FnMut(u64) -> bool,
        meter: &mut Meter,
    ) -> Result<ControlFlow<()>> {
        let mut next = Some(pair);
        while let Some(pair) = next {
            if !go_on(self.visited) {
                return Ok(ControlFlow::Break(()));
            }
            // Merges since its predecessor was visited may have made it a pair that is known.
            let is_known = known.differ(pair);
            self.visited += u64::from(!is_known);
            meter.tick(1 + self.moves.span(pair.0).len())?;
            if is_known || self.leads_to_a_difference(pair, known) {
                known.separate(pair);
                self.open.close_from(0, |pair| known.separate(pair));
                self.path.clear();
                self.components.clear();
                break;
            }
            let place = self.open.push(pair, meter)?;
            meter.push(&mut self.path, (place, 0))?;
            meter.push(&mut self.components, place)?;
            next = self.next_unvisited(known);
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Looks at all moves before any is followed, which settles most pairs without a search.
    #[inline]
    fn leads_to_a_difference(&self, (p, q): Pair, known: &mut Known) -> bool {
        let mut targets = self.moves.successors(p).iter().zip(self.moves.successors(q));
        targets.any(|(&p, &q)| known.leaders(p, q).is_some_and(|pair| known.differ(pair)))
    }

    /// Goes on to the next pair that is neither merged nor open, and merges the pairs of each component
    /// that it leaves. That pair is of one kind, since its predecessor led to no known difference.
    #[inline]
    fn next_unvisited(&mut self, known: &mut Known) -> Option<Pair> {
        while let Some((place, followed)) = self.path.last_mut() {
            let (place, (p, q)) = (*place, self.open.pair(*place));
            let target = |state| self.moves.successors(state).get(*followed as usize).copied();
            if let Some((p, q)) = target(p).zip(target(q)) {
                *followed += 1;
                let Some(pair) = known.leaders(p, q) else { continue };
                let Some(earlier) = self.open.find(pair) else { return Some(pair) };
                while self.components.pop_if(|start| *start > earlier).is_some() {}
            } else {
                self.path.pop();
                if self.components.pop_if(|start| *start == place).is_some() {
                    self.open.close_from(place, |pair| known.merge(pair));
                }
            }
        }
        None
    }
}

/// The pairs that are visited and undecided: a stack, with a hash table chained through it.
#[derive(Default)]
struct Open {
    /// A pair, and the place of the one before it in its chain.
    stack: Vec<(Pair, u32)>,
    /// The place of the last pair of each chain.
    chains: Vec<u32>,
}

impl Open {
    #[inline]
    fn chain(&self, (p, q): Pair) -> usize {
        bits::mix(p.into(), q.into()) as usize & (self.chains.len() - 1)
    }

    #[inline]
    fn pair(&self, place: u32) -> Pair {
        self.stack[place as usize].0
    }

    #[inline]
    fn find(&self, pair: Pair) -> Option<u32> {
        let mut place = self.chains[self.chain(pair)];
        while place != NONE && self.pair(place) != pair {
            place = self.stack[place as usize].1;
        }
        (place != NONE).then_some(place)
    }

    #[inline]
    fn push(&mut self, pair: Pair, meter: &mut Meter) -> Result<u32> {
        let place = self.stack.len();
        meter.fit_ids(place + 1)?;
        if 2 * place >= self.chains.len() {
            meter.free(std::mem::take(&mut self.chains));
            self.chains = meter.filled((4 * place).max(64), NONE)?;
            (0..place).for_each(|place| self.link(place));
        }
        meter.push(&mut self.stack, (pair, NONE))?;
        self.link(place);
        Ok(place as u32)
    }

    #[inline]
    fn link(&mut self, place: usize) {
        let chain = self.chain(self.stack[place].0);
        self.stack[place].1 = std::mem::replace(&mut self.chains[chain], place as u32);
    }

    /// Takes off the pairs from `place` on.
    #[inline]
    fn close_from(&mut self, place: u32, mut decided: impl FnMut(Pair)) {
        while self.stack.len() > place as usize
            && let Some((pair, before)) = self.stack.pop()
        {
            let chain = self.chain(pair);
            self.chains[chain] = before;
            decided(pair);
        }
    }
}
