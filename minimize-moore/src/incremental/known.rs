//! Both kinds of answer: a union-find of the equivalent states, and a bit for each pair that differs.
//!
//! States of different *kinds*, which is to say in verdict or in the symbols that they can read, differ
//! from the start. Only the pairs within a kind need a bit.

use automata_core::{Dfa, Meter, Result, StateId, SymbolId, Verdict, root};

/// Two states, the lesser first.
pub(super) type Pair = (StateId, StateId);

pub(super) fn kind(dfa: &Dfa, state: StateId) -> (Verdict, &[SymbolId]) {
    let moves = dfa.all_moves();
    (dfa.verdicts()[state as usize], if moves.is_flat() { &[] } else { moves.row(state).0 })
}

/// The states by kind, and in order within each.
pub(super) fn by_kind(dfa: &Dfa, meter: &mut Meter) -> Result<Vec<StateId>> {
    let mut states = meter.with_capacity(dfa.state_count())?;
    states.extend(0..dfa.state_count() as StateId);
    states.sort_unstable_by_key(|&state| (kind(dfa, state), state));
    Ok(states)
}

#[derive(Clone, Copy, Default)]
struct Place {
    kind: u32,
    /// How many earlier states have its kind.
    rank: u32,
    /// The first bit of its pairs with those.
    row: u64,
}

pub(super) struct Known {
    /// The root of a tree, its *leader*, is its least state.
    parents: Vec<StateId>,
    places: Vec<Place>,
    differing: Vec<u64>,
}

impl Known {
    pub(super) fn at_first<'k>(
        n: usize,
        kinds: impl Iterator<Item = &'k [StateId]>,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (mut places, mut row) = (meter.filled(n, Place::default())?, 0);
        for (states, kind) in kinds.zip(0..) {
            for (&state, rank) in states.iter().zip(0..) {
                places[state as usize] = Place { kind, rank, row };
                row += u64::from(rank);
            }
        }
        let differing = meter.filled(row.div_ceil(64).try_into().unwrap_or(usize::MAX), 0)?;
        let mut parents = meter.with_capacity(n)?;
        parents.extend(0..n as StateId);
        Ok(Self { parents, places, differing })
    }

    #[inline]
    pub(super) fn is_leader(&self, state: StateId) -> bool {
        self.parents[state as usize] == state
    }

    /// The leaders of `p` and `q`, unless they are one.
    #[inline]
    pub(super) fn leaders(&mut self, p: StateId, q: StateId) -> Option<Pair> {
        let p = root(&mut self.parents, p as usize) as StateId;
        let q = root(&mut self.parents, q as usize) as StateId;
        (p != q).then_some((p.min(q), p.max(q)))
    }

    pub(super) fn merge(&mut self, (p, q): Pair) {
        if let Some((least, other)) = self.leaders(p, q) {
            self.parents[other as usize] = least;
        }
    }

    #[inline]
    pub(super) fn differ(&self, (p, q): Pair) -> bool {
        let (p, q) = (self.places[p as usize], self.places[q as usize]);
        let bit = q.row + u64::from(p.rank);
        p.kind != q.kind || self.differing[(bit / 64) as usize] >> (bit % 64) & 1 != 0
    }

    /// Records that two states of one kind differ.
    #[inline]
    pub(super) fn separate(&mut self, (p, q): Pair) {
        let bit = self.places[q as usize].row + u64::from(self.places[p as usize].rank);
        self.differing[(bit / 64) as usize] |= 1 << (bit % 64);
    }

    /// The leader of each state, and the number of leaders.
    pub(super) fn into_leaders(self) -> (Vec<StateId>, usize) {
        let (mut leaders, mut count) = (self.parents, 0);
        for state in 0..leaders.len() {
            count += usize::from(leaders[state] as usize == state);
            leaders[state] = leaders[leaders[state] as usize];
        }
        (leaders, count)
    }
}
