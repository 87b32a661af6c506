//! The forward simulation preorder.
//!
//! `q` simulates `p` if its verdict is at least as strong, and it answers each move `p -a-> p'` with
//! a move `q -a-> q'` where `q'` simulates `p'`. Then `q` accepts all that `p` does. This is the
//! greatest such relation: rows start full, and shrink until none has to.

use std::collections::VecDeque;

use automata_core::machine::bits;
use automata_core::{Budget, Encoding, Error, Images, Meter, Nfa, Resource, Result, StateId};

/// Rows whose predecessors are found together.
const BATCH: usize = 64;

/// The largest bit matrix that is tried.
const MATRIX_BYTES: u64 = 1 << 30;

/// Real NFAs take about as many steps as this many passes over the whole matrix.
const PASSES: u64 = 3;

/// A simulation that takes this many times its expected cost is given up.
const OVERRUN: u64 = 16;

/// For each state of a trim NFA without epsilon moves, the states that simulate it.
#[derive(Debug)]
pub(crate) struct Simulation<'b> {
    /// A row of the bit matrix, or a list once that is shorter. Empty until something limits it.
    rows: Vec<Vec<u64>>,
    encoding: Encoding,
    meter: Meter<'b>,
}

impl<'b> Simulation<'b> {
    /// About how many steps the preorder of `nfa` takes, unless it is not worth trying: its matrix
    /// is too large, it has epsilon moves, or it is deterministic, so that its subsets are single states.
    pub(crate) fn cost(nfa: &Nfa) -> Option<u64> {
        let (n, k) = (nfa.state_count() as u64, nfa.alphabet().len() as u64);
        let pass = || n.div_ceil(64) * (nfa.transition_count() as u64 + k * n);
        let suits = || !nfa.is_deterministic() && !nfa.all_moves().has_epsilon();
        (n * n / 8 <= MATRIX_BYTES && suits()).then(|| PASSES * pass())
    }

    /// The preorder of `nfa`, unless it has no [cost](Self::cost), runs far beyond that, or does not
    /// fit the budget's memory.
    pub(crate) fn within_reach(nfa: &Nfa, budget: &'b Budget) -> Result<Option<Self>> {
        let Some(cost) = Self::cost(nfa) else { return Ok(None) };
        skipped_if_too_large(Self::of(nfa, cost.saturating_mul(OVERRUN).max(1 << 26), budget))
    }

    fn of(nfa: &Nfa, max_work: u64, budget: &'b Budget) -> Result<Option<Self>> {
        let mut meter = budget.meter("simulation");
        let (n, alphabet) = (nfa.state_count(), nfa.alphabet().clone());
        let moves = nfa.all_moves().reversed(&mut meter)?;
        let inverse = Nfa::from_parts(alphabet, moves, vec![], nfa.verdicts().to_vec());
        let mut preimages = Images::new(&inverse, meter.fork())?;
        let mut simulation = Self::by_verdict(nfa, preimages.encoding(), meter.fork())?;

        let mut waiting: VecDeque<StateId> =
            (0..n as StateId).filter(|&q| nfa.is_accepting(q)).collect();
        let mut is_waiting: Vec<bool> =
            nfa.verdicts().iter().map(|verdict| verdict.accepts()).collect();
        let encoding = simulation.encoding;
        let mut mask = vec![0; encoding.words()];
        while !waiting.is_empty() {
            if preimages.work() + simulation.meter.work() > max_work {
                return Ok(None);
            }
            let batch: Vec<StateId> = waiting.drain(..waiting.len().min(BATCH)).collect();
            batch.iter().for_each(|&state| is_waiting[state as usize] = false);
            preimages.find(batch.iter().map(|&state| simulation.row(state)))?;
            for (index, &state) in batch.iter().enumerate() {
                for (symbol, preimage, _) in preimages.of(index) {
                    let sources = inverse.all_moves().on(state, symbol);
                    if sources.is_empty() {
                        continue;
                    }
                    encoding.with_bitset(preimage, &mut mask, |answering| {
                        for &source in sources {
                            let has_shrunk = simulation.limit(source, preimage, answering)?;
                            if has_shrunk
                                && !std::mem::replace(&mut is_waiting[source as usize], true)
                            {
                                waiting.push_back(source);
                            }
                        }
                        Result::<()>::Ok(())
                    })?;
                }
            }
        }
        Ok(Some(simulation))
    }

    fn by_verdict(nfa: &Nfa, encoding: Encoding, mut meter: Meter<'b>) -> Result<Self> {
        let mut rows = meter.filled(nfa.state_count(), Vec::new())?;
        let verdict = |state: &StateId| nfa.verdicts()[*state as usize];
        let mut accepting: Vec<StateId> =
            (0..rows.len() as StateId).filter(|&q| nfa.is_accepting(q)).collect();
        accepting.sort_by_key(verdict);
        let mut stronger = vec![0; encoding.words()];
        for group in accepting.chunk_by(|p, q| verdict(p) == verdict(q)) {
            group.iter().for_each(|&state| _ = bits::insert(&mut stronger, state));
            let row = encoding.of_bitset(&stronger);
            for &state in group {
                meter.charge(size_of_val(&row[..]))?;
                meter.tick(row.len())?;
                rows[state as usize] = row.clone();
            }
        }
        Ok(Self { rows, encoding, meter })
    }

    /// Keeps in the row of `state` only `allowed`, given in both forms, and says whether it shrank.
    fn limit(&mut self, state: StateId, allowed: &[u64], bitset: &[u64]) -> Result<bool> {
        let row = &mut self.rows[state as usize];
        self.meter.tick(1 + row.len())?;
        if row.is_empty() {
            self.meter.charge(size_of_val(allowed))?;
            *row = allowed.to_vec();
            return Ok(true);
        }
        let before = row.capacity();
        let has_shrunk = self.encoding.intersect(row, bitset);
        if row.len() <= before / 2 {
            row.shrink_to_fit();
            self.meter.release(8 * (before - row.capacity()));
        }
        Ok(has_shrunk)
    }

    fn row(&self, state: StateId) -> &[u64] {
        &self.rows[state as usize]
    }

    /// Calls `visit` on each state that simulates `state`, itself among them, in order.
    pub(crate) fn for_each_above(&self, state: StateId, visit: impl FnMut(StateId)) {
        self.encoding.for_each(self.row(state), visit);
    }
}

/// Simulation is never needed, so a lack of memory for it is no error.
pub(crate) fn skipped_if_too_large<T>(result: Result<Option<T>>) -> Result<Option<T>> {
    match result {
        Err(Error::Limit(limit)) if limit.resource == Resource::Memory => Ok(None),
        result => result,
    }
}
