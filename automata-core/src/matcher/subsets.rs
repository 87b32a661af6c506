//! The subset construction, a move at a time, as words ask for it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashbrown::HashMap;

use crate::graph::{Closure, Verdict};
use crate::{Meter, Nfa, Result, StateId, SymbolId};

/// A cache that has grown to this size starts afresh. A larger one would repeat less work on a large
/// DFA, but the cache outlives each call, so no budget is charged for it.
const CACHE_BYTES: usize = 8 << 20;

/// What a subset takes beside its members, and what a move takes, with the slack of their tables.
const BYTES_PER_SUBSET: usize = 128;
const BYTES_PER_MOVE: usize = 32;

pub(super) struct Subsets {
    nfa: Nfa,
    /// A word takes a cache out while it runs, so that threads do not wait for each other.
    idle: Mutex<Vec<Cache>>,
}

struct Cache {
    closure: Closure,
    known: Known,
}

/// The part of the DFA that has been built.
#[derive(Default)]
struct Known {
    start: Option<StateId>,
    subsets: Vec<(Arc<[StateId]>, Verdict)>,
    ids: HashMap<Arc<[StateId]>, StateId>,
    /// A row for each subset would fill the cache at once if the alphabet is wide.
    moves: HashMap<(StateId, SymbolId), StateId>,
    bytes: usize,
}

impl Subsets {
    pub(super) fn new(nfa: Nfa) -> Self {
        Self { nfa, idle: Mutex::default() }
    }

    pub(super) fn verdict(
        &self,
        word: impl Iterator<Item = Option<SymbolId>>,
        meter: &mut Meter,
    ) -> Result<Verdict> {
        let idle = self.idle().pop();
        let mut cache = match idle {
            Some(cache) => cache,
            None => {
                let closure = Closure::new(&self.nfa.moves, meter)?;
                Cache { closure, known: Known::default() }
            }
        };
        let verdict = cache.verdict(&self.nfa, word, meter);
        self.idle().push(cache);
        verdict
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Cache>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Cache {
    fn verdict(
        &mut self,
        nfa: &Nfa,
        word: impl Iterator<Item = Option<SymbolId>>,
        meter: &mut Meter,
    ) -> Result<Verdict> {
        let mut state = self.known.start.unwrap_or_else(|| {
            self.closure.find(&nfa.moves, &nfa.starts);
            self.known.id(nfa, self.closure.states())
        });
        self.known.start = Some(state);
        for symbol in word {
            let is_alive = !self.known.subsets[state as usize].0.is_empty();
            let Some(symbol) = symbol.filter(|_| is_alive) else { return Ok(Verdict::REJECT) };
            state = match self.known.moves.get(&(state, symbol)) {
                Some(&target) => target,
                None => self.add_move(nfa, state, symbol, meter)?,
            };
            meter.tick(1)?;
        }
        Ok(self.known.subsets[state as usize].1)
    }

    /// Gives the target. No other id may be used after this, as the cache may have started afresh.
    fn add_move(
        &mut self,
        nfa: &Nfa,
        source: StateId,
        symbol: SymbolId,
        meter: &mut Meter,
    ) -> Result<StateId> {
        let members = &self.known.subsets[source as usize].0;
        let targets = members.iter().flat_map(|&state| nfa.moves.on(state, symbol));
        meter.tick(members.len() + self.closure.find(&nfa.moves, targets))?;
        if self.known.bytes > meter.budget().spare(CACHE_BYTES) {
            self.known = Known::default();
            return Ok(self.known.id(nfa, self.closure.states()));
        }
        let target = self.known.id(nfa, self.closure.states());
        self.known.moves.insert((source, symbol), target);
        self.known.bytes += BYTES_PER_MOVE;
        Ok(target)
    }
}

impl Known {
    /// The id of the subset of `members`, which is added if it is new.
    fn id(&mut self, nfa: &Nfa, members: &[StateId]) -> StateId {
        let mut members = members.to_vec();
        members.sort_unstable();
        *self.ids.entry(members.into()).or_insert_with_key(|members| {
            let verdict = members.iter().map(|&state| nfa.verdicts[state as usize]).min();
            self.subsets.push((members.clone(), verdict.unwrap_or(Verdict::REJECT)));
            self.bytes += BYTES_PER_SUBSET + size_of_val(&members[..]);
            self.subsets.len() as StateId - 1
        })
    }
}
