//! The guess: a complete DFA with a state for each signature.
//!
//! Each state has a *leader*, the subset whose successors give its moves. More columns never merge
//! two leaders, so the guess only grows, and nothing is expanded twice.

use automata_core::machine::bits;
use automata_core::{
    Budget, Dfa, Interner, Meter, Moves, NONE, Result, StateId, SymbolId, Verdict,
};

use crate::columns::{Columns, Settled};
use crate::greatest::{Shadow, Successors};
use crate::quotient::Quotient;

const STAGE: &str = "guessing";

pub(crate) type SubsetId = u32;

/// The state whose leader is the empty subset.
pub(crate) const DEAD: StateId = 0;

pub(crate) struct Guess<'a> {
    pub(crate) quotient: &'a Quotient<'a>,
    /// The start, the leaders and their successors, each as its greatest members.
    subsets: Interner<0>,
    start: SubsetId,
    /// For each subset, its signature so far and its state.
    settled: Vec<Settled>,
    state_of: Vec<StateId>,
    /// For each state, its leader, and a row of the leader's successors.
    leaders: Vec<SubsetId>,
    successors: Vec<SubsetId>,
    meter: Meter<'a>,
}

impl<'a> Guess<'a> {
    /// The dead state alone.
    pub(crate) fn new(quotient: &'a Quotient<'a>, budget: &'a Budget) -> Result<Self> {
        let (subsets, meter) = (Interner::default(), budget.meter(STAGE).for_a_guess());
        let mut guess = Self {
            quotient,
            subsets,
            start: 0,
            settled: vec![],
            state_of: vec![],
            leaders: vec![],
            successors: vec![],
            meter,
        };
        let mut shadow = Shadow::new(quotient);
        let empty = guess.intern(&mut vec![], &mut shadow)?;
        guess.leaders.push(empty);
        guess.successors = vec![empty; quotient.nfa().alphabet().len()];
        guess.start = guess.intern(&mut quotient.nfa().starts().to_vec(), &mut shadow)?;
        Ok(guess)
    }

    /// Gives every subset the state of its signature. For a new signature, its smallest subset
    /// leads a new state, whose successors then need states too.
    pub(crate) fn close(&mut self, columns: &mut Columns) -> Result<()> {
        let mut scratch = self.meter.fork();
        let mut successors = Successors::new(self.quotient, &mut scratch)?;
        let mut shadow = Shadow::new(self.quotient);
        let (mut state_by_signature, mut done) = (Vec::new(), 0);
        while done < self.subset_count() {
            let mut fresh: Vec<SubsetId> =
                (done as SubsetId..self.subset_count() as SubsetId).collect();
            scratch.charge(fresh.len() * 32)?;
            fresh.sort_by_cached_key(|&subset| (!self.leads(subset), self.members(subset).len()));
            done = self.subset_count();
            for subset in fresh {
                let members = unpack(self.subsets.sets().get(subset as usize));
                let signature =
                    columns.number(members, &mut self.settled[subset as usize])? as usize;
                if signature >= state_by_signature.len() {
                    state_by_signature.resize(signature + 1, NONE);
                }
                if self.leads(subset) {
                    state_by_signature[signature] = self.state_of(subset);
                } else if state_by_signature[signature] == NONE {
                    state_by_signature[signature] = self.state_count() as StateId;
                    self.meter.count_states(self.state_count())?;
                    self.meter.push(&mut self.leaders, subset)?;
                    for (_, targets) in successors.of(members, self.quotient, &mut scratch)? {
                        let successor = self.intern(targets, &mut shadow)?;
                        self.meter.push(&mut self.successors, successor)?;
                    }
                }
                self.state_of[subset as usize] = state_by_signature[signature];
            }
        }
        Ok(())
    }

    /// The subset of `states`, which are used up.
    fn intern(&mut self, states: &mut Vec<StateId>, shadow: &mut Shadow) -> Result<SubsetId> {
        shadow.of(states, &mut self.meter)?;
        self.meter.tick(32)?;
        let mut words = vec![u64::MAX; states.len().div_ceil(2)];
        bytemuck::cast_slice_mut(&mut words)[..states.len()].copy_from_slice(states);
        let subset = self.subsets.intern(&words, bits::hash(&words), &mut self.meter)?;
        if subset as usize == self.subset_count() {
            self.meter.push(&mut self.settled, Settled::default())?;
            self.meter.push(&mut self.state_of, DEAD)?;
        }
        Ok(subset)
    }

    fn leads(&self, subset: SubsetId) -> bool {
        self.leader(self.state_of(subset)) == subset
    }

    fn successor(&self, state: StateId, symbol: SymbolId) -> SubsetId {
        self.successors[state as usize * self.quotient.nfa().all_moves().width() + symbol as usize]
    }

    pub(crate) fn state_count(&self) -> usize {
        self.leaders.len()
    }

    pub(crate) fn subset_count(&self) -> usize {
        self.state_of.len()
    }

    pub(crate) fn work(&self) -> u64 {
        self.meter.work()
    }

    pub(crate) fn members(&self, subset: SubsetId) -> &[StateId] {
        unpack(self.subsets.sets().get(subset as usize))
    }

    pub(crate) fn state_of(&self, subset: SubsetId) -> StateId {
        self.state_of[subset as usize]
    }

    pub(crate) fn leader(&self, state: StateId) -> SubsetId {
        self.leaders[state as usize]
    }

    /// For each state but the dead one and the first after it, which is the start's: an earlier state
    /// and a symbol that lead to its leader. This holds even if [`Self::close`] was cut short.
    pub(crate) fn origins(&self, meter: &mut Meter) -> Result<Vec<(StateId, SymbolId)>> {
        let width = self.quotient.nfa().alphabet().len();
        let mut first_move = meter.filled(self.subset_count(), 0)?;
        for (at, &subset) in self.successors.iter().enumerate().rev() {
            first_move[subset as usize] = at;
        }
        let mut origins = meter.with_capacity(self.state_count())?;
        let moves = self.leaders.iter().skip(2).map(|&leader| first_move[leader as usize]);
        origins.extend(moves.map(|at| ((at / width) as StateId, (at % width) as SymbolId)));
        meter.free(first_move);
        Ok(origins)
    }

    pub(crate) fn start(&self) -> StateId {
        self.state_of(self.start)
    }

    pub(crate) fn next(&self, state: StateId, symbol: SymbolId) -> StateId {
        self.state_of(self.successor(state, symbol))
    }

    pub(crate) fn accepts(&self, state: StateId) -> bool {
        self.members(self.leader(state))
            .iter()
            .any(|&member| self.quotient.nfa().is_accepting(member))
    }

    /// The guess in canonical form.
    pub(crate) fn to_dfa(&self, budget: &Budget) -> Result<Dfa> {
        let (nfa, start) = (self.quotient.nfa(), self.start());
        let (n, width) = (self.state_count(), nfa.all_moves().width());
        // A DFA starts in state 0, so that and the start trade places.
        let trade = |state| {
            if state == start {
                0
            } else if state == 0 {
                start
            } else {
                state
            }
        };
        let states = (0..n as StateId).map(trade);
        let mut meter = budget.meter(STAGE).for_a_guess();
        meter.fit_ids(n.saturating_mul(width))?;
        meter.charge(4 * n * (width + 1))?;
        let row = |state| (0..width as SymbolId).map(move |symbol| trade(self.next(state, symbol)));
        let moves = Moves::flat(n, width, states.clone().flat_map(row).collect());
        let verdicts = states.map(|state| Verdict::plain(self.accepts(state))).collect();
        Dfa::from_parts(nfa.alphabet().clone(), moves, verdicts).canonical(budget)
    }
}

/// The ids in `words`, two to the word and padded with [`NONE`].
fn unpack(words: &[u64]) -> &[StateId] {
    let ids: &[StateId] = bytemuck::cast_slice(words);
    ids.strip_suffix(&[NONE]).unwrap_or(ids)
}
