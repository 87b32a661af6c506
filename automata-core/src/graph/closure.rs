//! The epsilon closure: the states that some states reach without reading a symbol.

use super::Moves;
use crate::{Meter, Result, StateId};

/// Adds to `states` all that epsilon moves reach from them, and counts the moves followed. `is_new`
/// marks a state and says whether it was unmarked; those in `states` are marked already.
#[inline]
pub(crate) fn follow_epsilon(
    moves: &Moves,
    states: &mut Vec<StateId>,
    mut is_new: impl FnMut(StateId) -> bool,
) -> usize {
    let (mut done, mut followed) = (0, 0);
    while let Some(&state) = states.get(done) {
        let targets = moves.epsilon(state);
        states.extend(targets.iter().filter(|&&target| is_new(target)));
        followed += targets.len();
        done += 1;
    }
    followed
}

/// One closure after another in the same moves, each in time linear in what it meets.
#[derive(Debug)]
pub struct Closure {
    states: Vec<StateId>,
    /// The members have the stamp `now`, so nothing is cleared between closures.
    stamps: Vec<u32>,
    now: u32,
    has_epsilon: bool,
}

impl Closure {
    /// Room for closures in `moves`.
    pub fn new(moves: &Moves, meter: &mut Meter) -> Result<Self> {
        let (states, stamps) =
            (meter.with_capacity(moves.states())?, meter.filled(moves.states(), 0)?);
        Ok(Self { states, stamps, now: 1, has_epsilon: moves.has_epsilon() })
    }

    /// Becomes the closure of `states`, which may repeat, and counts them and the moves followed.
    #[inline]
    pub fn find<'s>(
        &mut self,
        moves: &Moves,
        states: impl IntoIterator<Item = &'s StateId>,
    ) -> usize {
        if self.now == u32::MAX {
            self.stamps.fill(0);
            self.now = 0;
        }
        self.now += 1;
        let (stamps, now, mut work) = (&mut self.stamps[..], self.now, 0);
        let mut is_new = |state: StateId| {
            work += 1;
            std::mem::replace(&mut stamps[state as usize], now) != now
        };
        self.states.clear();
        self.states.extend(states.into_iter().filter(|&&state| is_new(state)));
        if self.has_epsilon {
            follow_epsilon(moves, &mut self.states, is_new);
        }
        work
    }

    /// The members, breadth-first.
    #[inline]
    pub fn states(&self) -> &[StateId] {
        &self.states
    }

    #[inline]
    pub fn has(&self, state: StateId) -> bool {
        self.stamps[state as usize] == self.now
    }
}
