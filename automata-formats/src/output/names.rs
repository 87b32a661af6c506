//! The names under which states are written.

use std::borrow::Cow;

use automata_core::{Meter, Nfa, Result, StateId, StateNames};

use crate::input::draft::{Interner, plain_number};

/// Whether any state is known by something other than its id.
pub(crate) fn has_names(nfa: &Nfa) -> bool {
    (0..nfa.state_count() as StateId).any(|q| plain_number(&nfa.state_name(q)) != Some(q))
}

/// The names for a copy of `nfa`, which may have an `added` state.
pub(crate) fn state_names(nfa: &Nfa, added: Option<&str>) -> StateNames {
    if !has_names(nfa) {
        return StateNames::Ids;
    }
    let own = (0..nfa.state_count() as StateId).map(|state| nfa.state_name(state));
    own.chain(added.map(Cow::from)).collect()
}

/// A different name for each state: their own if the format can tell those apart, else their ids.
#[derive(Default)]
pub(crate) struct Names(Option<Interner>);

impl Names {
    /// `spell` gives a name as the format writes it, if it can.
    pub(crate) fn new(
        nfa: &Nfa,
        spell: impl Fn(&str) -> Option<String>,
        meter: &mut Meter,
    ) -> Result<Self> {
        if !has_names(nfa) {
            return Ok(Self(None));
        }
        Self::listed((0..nfa.state_count() as StateId).map(|q| spell(&nfa.state_name(q))), meter)
    }

    /// The `spelled` names of the states, in order.
    pub(crate) fn listed(
        spelled: impl Iterator<Item = Option<String>>,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut names = Interner::default();
        for (state, name) in (0..).zip(spelled) {
            if name.is_none_or(|name| names.id(&name) != state) {
                return Ok(Self(None));
            }
            meter.charge(names.growth())?;
            meter.tick(8)?;
        }
        Ok(Self(Some(names)))
    }

    /// The name of `state`, unless states go by their ids.
    #[inline(always)]
    pub(crate) fn get(&self, state: StateId) -> Option<&str> {
        self.0.as_ref().map(|names| names.get(state))
    }

    /// The characters that the name of `state` takes.
    pub(crate) fn width(&self, state: StateId) -> usize {
        let digits = state.checked_ilog10().map_or(1, |log| log as usize + 1);
        self.get(state).map_or(digits, |name| name.chars().count())
    }
}

/// The number of `state` where `start` must be 0, and so the two swap. It is its own inverse.
#[inline(always)]
pub(crate) fn swapped(state: StateId, start: StateId) -> StateId {
    match state {
        _ if state == start => 0,
        0 => start,
        _ => state,
    }
}
