//! How long the words are that a state accepts.
//!
//! The least length guides the search. And states whose lengths do not meet have no word in common,
//! so their product need not be built.

use automata_core::{
    EPSILON, Meter, NONE, Nfa, Result, StateId, SymbolId, distances, for_each_component,
};

/// No word is shorter than `least` or longer than `most`. [`NONE`] is infinite.
#[derive(Clone, Copy)]
pub(crate) struct Lengths {
    pub(crate) least: u32,
    most: u32,
}

impl Lengths {
    pub(crate) const ANY: Self = Self { least: 0, most: NONE };

    /// Those of each state. A symbol from `gates` on stands for words of any length.
    pub(crate) fn of(nfa: &Nfa, gates: SymbolId, meter: &mut Meter) -> Result<Vec<Self>> {
        let (n, moves, scratch) = (nfa.state_count(), nfa.all_moves(), &mut meter.fork());
        let inverse = moves.reversed(scratch)?;
        let back = |state| inverse.of(state).map(|(a, q)| (if a < gates { a } else { EPSILON }, q));
        let accepting = (0..n as StateId).filter(|&state| nfa.is_accepting(state));
        let mut lengths = meter.with_capacity(n)?;
        let least = distances(n, accepting, back, scratch)?;
        lengths.extend(least.into_iter().map(|least| Self { least, most: NONE }));

        // A state comes after its targets, unless they lie on a cycle and so keep no bound.
        let successors = |state| moves.successors(state).iter().copied();
        for_each_component(n, successors, scratch, |members, _| {
            let longest = moves.of(members[0]).map(|(symbol, target)| match symbol {
                EPSILON => lengths[target as usize].most,
                _ if symbol < gates => lengths[target as usize].most.saturating_add(1),
                _ => NONE,
            });
            lengths[members[0] as usize].most = longest.max().unwrap_or(0);
            Ok(())
        })?;
        Ok(lengths)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.least == NONE || self.least > self.most
    }

    /// Those of an intersection.
    pub(crate) fn meet(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), most: self.most.min(other.most) }
    }

    /// Those of a concatenation.
    pub(crate) fn then(self, other: Self) -> Self {
        let least = self.least.saturating_add(other.least).min(NONE - 1);
        Self { least, most: self.most.saturating_add(other.most) }
    }
}
