//! The subset construction on demand, for searches that need few of the subsets.

use std::rc::Rc;

use hashbrown::HashMap;

use crate::graph::Closure;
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
    closure: Closure,
}

impl<'a> LazySubsets<'a> {
    pub(super) fn new(nfa: &'a Nfa, meter: &mut Meter) -> Result<Self> {
        let (subsets, ids, steps) = Default::default();
        Ok(Self { nfa, subsets, ids, steps, closure: Closure::new(&nfa.moves, meter)? })
    }

    pub(super) fn start(&mut self, meter: &mut Meter) -> Result<SubsetId> {
        meter.tick(2 * self.closure.find(&self.nfa.moves, &self.nfa.starts))?;
        self.id_of_closure(meter)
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
        let members = &self.subsets[subset as usize];
        let targets = members.iter().flat_map(|&state| self.nfa.moves.on(state, symbol));
        meter.tick(members.len() + 2 * self.closure.find(&self.nfa.moves, targets))?;
        let successor = self.id_of_closure(meter)?;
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

    fn id_of_closure(&mut self, meter: &mut Meter) -> Result<SubsetId> {
        let mut closure = self.closure.states().to_vec();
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
