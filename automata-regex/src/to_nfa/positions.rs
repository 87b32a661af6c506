//! Glushkov's and Antimirov's NFAs, from Thompson's.
//!
//! Each letter of a regex leads to a state of its own in Thompson's NFA: its *position*. Glushkov's NFA
//! has the start and the positions, each with the moves and the verdict of its epsilon closure.
//! Antimirov's has one state for all positions after which the same regex remains.
//!
//! A closure finds each move once, so the time is at worst quadratic in the regex, as the result is.

use std::hash::Hash;

use hashbrown::HashMap;

use automata_core::{Budget, Meter, Nfa, Result, StateId, SymbolId};
use automata_core::{Closure, EPSILON, Moves, NONE, Rows, Verdict, for_each_component};

const STAGE: &str = "removing epsilon moves";

/// The start and every position, reachable or not, in their order.
pub(super) fn all(nfa: &Nfa, budget: &Budget) -> Result<Nfa> {
    let mut meter = budget.meter(STAGE);
    let mut is_position = meter.filled(nfa.state_count(), false)?;
    for state in 0..nfa.state_count() as StateId {
        for (symbol, target) in nfa.all_moves().of(state) {
            is_position[target as usize] |= symbol != EPSILON;
        }
        meter.tick(1 + nfa.all_moves().span(state).len())?;
    }
    let positions = (0..nfa.state_count() as StateId).filter(|&state| is_position[state as usize]);
    explore(nfa, positions, |state| state, meter)
}

/// The start and the positions that it reaches, breadth-first, with one state for all that have the
/// same `future`. States that share a future must have the same language.
pub(super) fn merged<F: Eq + Hash>(
    nfa: &Nfa,
    future: impl Fn(StateId) -> Option<F>,
    budget: &Budget,
) -> Result<Nfa> {
    let mut meter = budget.meter(STAGE);
    let mut stand_ins = meter.with_capacity(nfa.state_count())?;
    let (mut firsts, mut table) = (HashMap::new(), meter.fork());
    for state in 0..nfa.state_count() as StateId {
        let known = firsts.len();
        stand_ins.push(future(state).map_or(state, |own| *firsts.entry(own).or_insert(state)));
        table.charge((firsts.len() - known) * 3 * size_of::<(F, StateId)>())?;
        meter.tick(4)?;
    }
    drop((firsts, table));
    explore(nfa, std::iter::empty(), |state| stand_ins[state as usize], meter)
}

/// The NFA without epsilon moves of the start, of `wanted`, and of all that their moves lead to, where
/// each state gives way to its `stand_in`.
fn explore(
    nfa: &Nfa,
    wanted: impl Iterator<Item = StateId>,
    stand_in: impl Fn(StateId) -> StateId,
    mut meter: Meter,
) -> Result<Nfa> {
    meter.charge(nfa.bytes())?;
    let mut closures = Closures::new(nfa, &mut meter)?;
    let mut ids = meter.filled(nfa.state_count(), NONE)?;
    let mut kept: Vec<StateId> = meter.with_capacity(nfa.state_count())?;
    let mut keep = |state: StateId, kept: &mut Vec<_>| {
        let state = stand_in(state);
        if ids[state as usize] == NONE {
            ids[state as usize] = kept.len() as StateId;
            kept.push(state);
        }
        ids[state as usize]
    };
    let starts = nfa.starts().iter().map(|&start| keep(start, &mut kept)).collect();
    wanted.for_each(|state| _ = keep(state, &mut kept));

    let (mut rows, mut row, mut verdicts) =
        (Rows::new(nfa.alphabet().len()), Vec::new(), Vec::new());
    while let Some(&state) = kept.get(verdicts.len()) {
        let verdict = closures.gather(state, &mut row, &mut meter)?;
        row.sort_unstable();
        row.iter_mut().for_each(|(_, target)| *target = keep(*target, &mut kept));
        meter.count_states(kept.len())?;
        rows.push_unsorted(&mut row, &mut meter)?;
        meter.push(&mut verdicts, verdict)?;
    }
    Ok(Nfa::from_parts(nfa.alphabet().clone(), rows.finish(), starts, verdicts))
}

/// The epsilon moves of an NFA, shortened so that closures do not walk the same detours again and again.
///
/// The states on a cycle of epsilon moves become one *hub*, which does for `(a*b*)*` what star normal
/// form does. A state that only passes on, as the ends of nested unions do, joins the hub that it leads to.
struct Closures {
    hub_of: Vec<u32>,
    /// A hub's epsilon moves lead to hubs, and its other moves to states.
    moves: Moves,
    verdicts: Vec<Verdict>,
    closure: Closure,
}

impl Closures {
    fn new(nfa: &Nfa, meter: &mut Meter) -> Result<Self> {
        let mut hub_of = meter.filled(nfa.state_count(), NONE)?;
        let (mut rows, mut row) = (Rows::new(nfa.alphabet().len()), Vec::new());
        let mut verdicts = Vec::new();
        let successors = |state| nfa.all_moves().epsilon(state).iter().copied();
        for_each_component(nfa.state_count(), successors, &mut meter.fork(), |members, _| {
            for &member in members {
                meter.reserve(&mut row, nfa.all_moves().span(member).len())?;
                // Only the members themselves have no hub yet.
                let moves = nfa.all_moves().of(member).map(|(symbol, target)| match symbol {
                    EPSILON => (symbol, hub_of[target as usize]),
                    _ => (symbol, target),
                });
                row.extend(moves.filter(|&(_, target)| target != NONE));
            }
            row.dedup();
            let accepts = members.iter().any(|&member| nfa.is_accepting(member));
            let hub = match row[..] {
                [(EPSILON, next)] if !accepts => next,
                _ => {
                    rows.push_unsorted(&mut row, meter)?;
                    meter.push(&mut verdicts, Verdict::plain(accepts))?;
                    verdicts.len() as u32 - 1
                }
            };
            row.clear();
            members.iter().for_each(|&member| hub_of[member as usize] = hub);
            Ok(())
        })?;
        let moves = rows.finish();
        Ok(Self { hub_of, closure: Closure::new(&moves, meter)?, moves, verdicts })
    }

    /// Adds to `row` the moves on symbols of the closure of `state`, and gives its verdict.
    fn gather(
        &mut self,
        state: StateId,
        row: &mut Vec<(SymbolId, StateId)>,
        meter: &mut Meter,
    ) -> Result<Verdict> {
        let mut verdict = Verdict::REJECT;
        self.closure.find(&self.moves, [&self.hub_of[state as usize]]);
        for &hub in self.closure.states() {
            verdict = verdict.min(self.verdicts[hub as usize]);
            meter.reserve(row, self.moves.span(hub).len())?;
            row.extend(self.moves.of(hub).take_while(|&(symbol, _)| symbol != EPSILON));
            meter.tick(1 + self.moves.span(hub).len())?;
        }
        Ok(verdict)
    }
}
