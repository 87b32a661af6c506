//! Following words from subsets, and the distances that steer the choice of words.

use automata_core::{Closure, EPSILON, Moves, NONE, distances};
use automata_core::{Error, Meter, Nfa, Result, StateId, SymbolId};

use super::Word;

/// Of the symbols that could come next, only so many are tried.
const MOST_SYMBOLS: usize = 8;

pub(super) type Subset = Vec<StateId>;

/// Every subset that it gives is closed under epsilon moves.
pub(super) struct Walker<'a> {
    pub(super) nfa: &'a Nfa,
    /// For each state, the length of the shortest word that it accepts.
    pub(super) to_accept: Vec<u32>,
    /// The last subset given.
    closure: Closure,
    steps: u64,
    pub(super) meter: Meter<'a>,
}

/// The least distance of a member.
pub(super) fn nearest(subset: &[StateId], distances: &[u32]) -> u32 {
    subset.iter().map(|&state| distances[state as usize]).min().unwrap_or(NONE)
}

impl<'a> Walker<'a> {
    /// A walker that [is spent](Self::is_spent) after so many `steps`.
    pub(super) fn new(
        nfa: &'a Nfa,
        backwards: &Moves,
        steps: u64,
        mut meter: Meter<'a>,
    ) -> Result<Self> {
        let n = nfa.state_count();
        let accepting = (0..n as StateId).filter(|&state| nfa.is_accepting(state));
        let to_accept = distances(n, accepting, |state| backwards.of(state), &mut meter)?;
        let closure = Closure::new(nfa.all_moves(), &mut meter)?;
        Ok(Self { nfa, to_accept, closure, steps, meter })
    }

    pub(super) fn is_spent(&self) -> bool {
        self.meter.work() > self.steps
    }

    /// Fails with `Error::Unsupported` at twice the steps, as a single long word through large subsets
    /// can cost any number.
    pub(super) fn close<'s>(
        &mut self,
        states: impl IntoIterator<Item = &'s StateId>,
    ) -> Result<Subset> {
        if self.meter.work() / 2 > self.steps {
            return Err(Error::unsupported("the walk is too long"));
        }
        self.meter.tick(16 + 2 * self.closure.find(self.nfa.all_moves(), states))?;
        Ok(self.closure.states().to_vec())
    }

    pub(super) fn step(&mut self, subset: &[StateId], symbol: SymbolId) -> Result<Subset> {
        self.meter.tick(2 * subset.len())?;
        let moves = self.nfa.all_moves();
        self.close(subset.iter().flat_map(|&state| moves.on(state, symbol)))
    }

    pub(super) fn read(&mut self, subset: &[StateId], word: &[SymbolId]) -> Result<Subset> {
        let Some((&first, rest)) = word.split_first() else { return self.close(subset) };
        let subset = self.step(subset, first)?;
        rest.iter().try_fold(subset, |subset, &symbol| self.step(&subset, symbol))
    }

    /// The states that both blocks lead to.
    pub(super) fn by_both(&mut self, from: &[StateId], [u, v]: &[Word; 2]) -> Result<Subset> {
        let mut states = self.read(from, u)?;
        self.read(from, v)?;
        states.retain(|&state| self.gave(state));
        Ok(states)
    }

    /// The states that either block leads to.
    pub(super) fn by_either(&mut self, from: &[StateId], [u, v]: &[Word; 2]) -> Result<Subset> {
        let (by_u, by_v) = (self.read(from, u)?, self.read(from, v)?);
        self.close(by_u.iter().chain(&by_v))
    }

    /// Whether `state` is in the last subset given.
    pub(super) fn gave(&self, state: StateId) -> bool {
        self.closure.has(state)
    }

    /// Some symbols on which a member of `subset` leads to a state of less than `distance`.
    pub(super) fn symbols_within(
        &self,
        subset: &[StateId],
        distances: &[u32],
        distance: u32,
    ) -> Word {
        let near = subset.iter().filter(|&&state| distances[state as usize] <= distance);
        let moves = near.flat_map(|&state| self.nfa.all_moves().of(state));
        let mut symbols = Vec::new();
        for (symbol, _) in moves.filter(|&(a, q)| a != EPSILON && distances[q as usize] < distance)
        {
            if !symbols.contains(&symbol) {
                symbols.push(symbol);
            }
            if symbols.len() == MOST_SYMBOLS {
                break;
            }
        }
        symbols
    }

    /// A word that `must` accepts and `may` does not, if a greedy walk finds one: it takes the shortest
    /// way for the states that `may` lacks, and keeps `may` as far from acceptance as it can.
    pub(super) fn separate(&mut self, mut must: Subset, may: &[StateId]) -> Result<Option<Word>> {
        let (mut word, mut may) = (Vec::new(), self.close(may)?);
        // Only a nearer state is followed, so the walk ends.
        let mut limit = NONE;
        loop {
            must.retain(|&state| !self.gave(state));
            let distance = nearest(&must, &self.to_accept);
            if distance >= limit {
                return Ok(None);
            } else if distance == 0 {
                return Ok((nearest(&may, &self.to_accept) > 0).then_some(word));
            }
            let mut best = None;
            for symbol in self.symbols_within(&must, &self.to_accept, distance) {
                let next = self.step(&may, symbol)?;
                let rank = (std::cmp::Reverse(nearest(&next, &self.to_accept)), next.len());
                if best.as_ref().is_none_or(|(least, _, _)| rank < *least) {
                    best = Some((rank, symbol, next));
                }
            }
            let Some((_, symbol, next)) = best else { return Ok(None) };
            word.push(symbol);
            must = self.step(&must, symbol)?;
            (may, limit) = (self.close(&next)?, distance);
        }
    }
}

#[cfg(test)]
mod tests {
    use automata_core::Budget;
    use automata_regex::Regex;

    use super::*;

    #[test]
    fn one_long_word_cannot_take_far_more_than_the_steps() {
        let budget = Budget::unlimited();
        let nfa = Regex::parse("a*a{5000}").unwrap().to_nfa(&budget).unwrap();
        let backwards = nfa.all_moves().reversed(&mut budget.meter("test")).unwrap();
        let mut walker = Walker::new(&nfa, &backwards, 100_000, budget.meter("test")).unwrap();
        let start = walker.close(nfa.starts()).unwrap();
        assert!(walker.read(&start, &[0; 5000]).is_err());
        assert!(walker.meter.work() < 300_000);
    }
}
