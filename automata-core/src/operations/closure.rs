//! The subset construction on demand, for searches that need few of the subsets.

use std::rc::Rc;

use hashbrown::HashMap;

use crate::graph::EPSILON;
use crate::{Meter, Nfa, Result, StateId, SymbolId};

pub(super) type SubsetId = u32;

/// What a subset costs beside its members.
const OVERHEAD: usize = 96;

pub(super) struct LazySubsets<'a> {
    nfa: &'a Nfa,
    /// Each is closed and sorted, and has only states that accept or read a symbol.
    subsets: Vec<Rc<[StateId]>>,
    ids: HashMap<Rc<[StateId]>, SubsetId>,
    steps: HashMap<(SubsetId, SymbolId), SubsetId>,
    is_seen: Vec<bool>,
}

impl<'a> LazySubsets<'a> {
    pub(super) fn new(nfa: &'a Nfa, meter: &mut Meter) -> Result<Self> {
        let (subsets, ids, steps) = Default::default();
        Ok(Self { nfa, subsets, ids, steps, is_seen: meter.filled(nfa.state_count(), false)? })
    }

    pub(super) fn start(&mut self, meter: &mut Meter) -> Result<SubsetId> {
        self.close(self.nfa.starts.clone(), meter)
    }

    pub(super) fn step(
        &mut self,
        subset: SubsetId,
        symbol: SymbolId,
        meter: &mut Meter,
    ) -> Result<SubsetId> {
        if let Some(&known) = self.steps.get(&(subset, symbol)) {
            return Ok(known);
        }
        let members = self.members(subset);
        meter.tick(members.len())?;
        let targets = members.iter().flat_map(|&state| self.nfa.moves.on(state, symbol));
        let successor = self.close(targets.copied().collect(), meter)?;
        meter.charge(32)?;
        self.steps.insert((subset, symbol), successor);
        Ok(successor)
    }

    pub(super) fn members(&self, subset: SubsetId) -> &[StateId] {
        &self.subsets[subset as usize]
    }

    pub(super) fn accepts(&self, subset: SubsetId) -> bool {
        self.members(subset).iter().any(|&state| self.nfa.is_accepting(state))
    }

    fn close(&mut self, mut waiting: Vec<StateId>, meter: &mut Meter) -> Result<SubsetId> {
        let mut closure = Vec::new();
        while let Some(state) = waiting.pop() {
            if !std::mem::replace(&mut self.is_seen[state as usize], true) {
                closure.push(state);
                waiting.extend(self.nfa.moves.on(state, EPSILON));
            }
            meter.tick(2)?;
        }
        closure.iter().for_each(|&state| self.is_seen[state as usize] = false);
        closure.retain(|&state| self.nfa.is_essential(state));
        closure.sort_unstable();
        if let Some(&known) = self.ids.get(&closure[..]) {
            return Ok(known);
        }
        meter.fit_ids(self.subsets.len() + 1)?;
        meter.charge(OVERHEAD + size_of_val(&closure[..]))?;
        let (id, closure) = (self.subsets.len() as SubsetId, Rc::<[StateId]>::from(closure));
        self.ids.insert(closure.clone(), id);
        self.subsets.push(closure);
        Ok(id)
    }
}
