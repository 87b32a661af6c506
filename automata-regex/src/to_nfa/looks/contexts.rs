//! What each assertion says at a place in a word, as a formula about the text still to come.
//!
//! A variable is a state of a look-ahead's body. It says that this state reads the next symbol, and
//! goes on from there to the body's end. A look-behind runs alongside the word and starts anew at each
//! place. Its states are active under a formula too, since it may have passed a look-ahead.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use super::formulas::{BYTES_PER_ENTRY, FALSE, Formula, Formulas, TRUE};
use super::guarded::{Guard, Guarded};
use crate::syntax::tree::Side;
use automata_core::EPSILON;
use automata_core::{Meter, Result, StateId, SymbolId};

/// A place in [`Contexts::list`].
pub(super) type ContextId = u32;

/// The context before the first symbol.
pub(super) const FIRST: ContextId = 0;

/// States, each with the condition under which it is reached.
type Reached = Vec<(StateId, Formula)>;

/// All that assertions need to know of the text that was read.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Context {
    /// The states of look-behinds that can read on, in order.
    active: Reached,
    /// For each body, the condition under which it matches here.
    matches: Vec<Formula>,
}

/// What has been worked out in one context.
#[derive(Default)]
struct Known {
    goes_on: HashMap<StateId, Formula>,
    after: HashMap<(Formula, SymbolId), Formula>,
}

/// What lies before the first symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Past {
    Nothing,
    /// Any text. A further variable for each state of a look-behind says that it leaves this active.
    Unknown,
}

pub(super) struct Contexts<'a> {
    guarded: &'a Guarded,
    pub(super) formulas: Formulas<'a>,
    /// The last may be under construction.
    list: Vec<(Context, Known)>,
    ids: HashMap<Context, ContextId>,
    steps: HashMap<(ContextId, SymbolId), ContextId>,
    /// By formula, as far as was asked.
    needs_past: Vec<bool>,
    /// By state. All are false between two closures.
    conditions: Vec<Formula>,
    meter: Meter<'a>,
}

impl<'a> Contexts<'a> {
    pub(super) fn new(guarded: &'a Guarded, past: Past, mut meter: Meter<'a>) -> Result<Self> {
        let states = guarded.nfa.state_count();
        meter.fit_ids(2 * states)?;
        let (formulas, conditions) = (Formulas::new(meter.fork()), meter.filled(states, FALSE)?);
        let (list, ids, steps, needs_past) = Default::default();
        let mut contexts =
            Self { guarded, formulas, list, ids, steps, needs_past, conditions, meter };
        contexts.add(|contexts, body, _| {
            let mut seeds = Vec::new();
            for state in body.filter(|&state| past == Past::Unknown && guarded.reads(state)) {
                let was_active = contexts.formulas.variable(states as u32 + state)?;
                let moves =
                    guarded.nfa.all_moves().of(state).filter(|&(symbol, _)| symbol != EPSILON);
                seeds.extend(moves.map(|(_, target)| (target, was_active)));
            }
            Ok(seeds)
        })?;
        Ok(contexts)
    }

    /// The condition under which `guard` lets pass.
    pub(super) fn holds(&mut self, guard: &Guard, context: ContextId) -> Result<Formula> {
        let matches = self.list[context as usize].0.matches[guard.body];
        if guard.is_negated { self.formulas.choose(matches, FALSE, TRUE) } else { Ok(matches) }
    }

    /// The context that `symbol` leads to.
    pub(super) fn step(&mut self, context: ContextId, symbol: SymbolId) -> Result<ContextId> {
        if let Some(&next) = self.steps.get(&(context, symbol)) {
            return Ok(next);
        }
        let (moves, active) =
            (&self.guarded.nfa.all_moves(), self.list[context as usize].0.active.clone());
        let mut active = active.into_iter().peekable();
        let next = self.add(|contexts, body, next| {
            let mut seeds = Vec::new();
            while let Some((state, condition)) = active.next_if(|(state, _)| body.contains(state)) {
                for &target in moves.on(state, symbol) {
                    seeds.push((target, contexts.after(condition, symbol, next)?));
                }
            }
            Ok(seeds)
        })?;
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.steps.insert((context, symbol), next);
        Ok(next)
    }

    /// What is left of `formula` once `symbol` is read, which led to the context `next`.
    pub(super) fn after(
        &mut self,
        formula: Formula,
        symbol: SymbolId,
        next: ContextId,
    ) -> Result<Formula> {
        if let Some(rest) = self.known_after(formula, symbol, next) {
            return Ok(rest);
        }
        let (guarded, mut open, mut rest) = (self.guarded, vec![formula], formula);
        while let Some(&formula) = open.last() {
            self.meter.tick(8)?;
            // A variable gives way to what its state asks of the text after the symbol.
            let (test, mut any) = (self.formulas.test(formula), FALSE);
            for &target in
                guarded.nfa.all_moves().on(guarded.states[test.variable as usize], symbol)
            {
                let way = self.goes_on(target, next)?;
                any = self.formulas.or(way, any)?;
            }
            let parts = [if any == FALSE { FALSE } else { test.yes }, test.no];
            match parts.map(|part| self.known_after(part, symbol, next)) {
                [None, _] => open.push(parts[0]),
                [_, None] => open.push(parts[1]),
                [Some(yes), Some(no)] => {
                    rest = self.formulas.choose(any, yes, no)?;
                    self.meter.charge(BYTES_PER_ENTRY)?;
                    self.list[next as usize].1.after.insert((formula, symbol), rest);
                    open.pop();
                }
            }
        }
        Ok(rest)
    }

    fn known_after(&self, formula: Formula, symbol: SymbolId, next: ContextId) -> Option<Formula> {
        match self.looks_ahead(formula) {
            true => self.list[next as usize].1.after.get(&(formula, symbol)).copied(),
            false => Some(formula),
        }
    }

    /// What is left of `formula` if no symbol follows.
    pub(super) fn at_end(&self, mut formula: Formula) -> Formula {
        while self.looks_ahead(formula) {
            formula = self.formulas.test(formula).no;
        }
        formula
    }

    /// Whether `formula` depends on the text to come.
    pub(super) fn looks_ahead(&self, formula: Formula) -> bool {
        (self.formulas.test(formula).variable as usize) < self.guarded.nfa.state_count()
    }

    /// `context`, or the first if neither `state` nor `formula` can tell the two apart.
    pub(super) fn needed(
        &mut self,
        context: ContextId,
        state: StateId,
        formula: Formula,
    ) -> ContextId {
        let of_state = |&state: &StateId| self.guarded.needs_past[state as usize];
        for id in self.needs_past.len() as Formula..=formula {
            let (test, known) = (self.formulas.test(id), &self.needs_past);
            let below = id > TRUE && (known[test.yes as usize] || known[test.no as usize]);
            self.needs_past.push(
                below || self.guarded.states.get(test.variable as usize).is_some_and(of_state),
            );
        }
        if of_state(&state) || self.needs_past[formula as usize] { context } else { FIRST }
    }

    /// Works out a context from the inside out, so that a body finds the assertions in it settled.
    /// `seeds` gives those states of a look-behind that the last symbol led to.
    fn add(
        &mut self,
        mut seeds: impl FnMut(&mut Self, std::ops::Range<StateId>, ContextId) -> Result<Reached>,
    ) -> Result<ContextId> {
        let (guarded, place) = (self.guarded, self.list.len());
        let id = place as ContextId;
        self.meter.fit_ids(place)?;
        self.meter.push(&mut self.list, Default::default())?;
        for &(side, body) in &guarded.bodies {
            let matches = match side {
                Side::Ahead => self.goes_on(body.start, id)?,
                Side::Behind => {
                    let mut seeds = seeds(self, body.start..body.end + 1, id)?;
                    seeds.push((body.start, TRUE));
                    let reached = self.closure(seeds, id)?;
                    let readers = reached.iter().filter(|&&(state, _)| guarded.reads(state));
                    self.list[place].0.active.extend(readers);
                    reached.last().filter(|last| last.0 == body.end).map_or(FALSE, |last| last.1)
                }
            };
            self.list[place].0.matches.push(matches);
        }
        let (context, known) = &self.list[place];
        if let Some(&id) = self.ids.get(context) {
            self.meter.release(BYTES_PER_ENTRY * (known.goes_on.len() + known.after.len()));
            self.list.pop();
            return Ok(id);
        }
        let bytes = size_of_val(&context.active[..]) + size_of_val(&context.matches[..]);
        self.meter.charge(3 * (bytes + BYTES_PER_ENTRY))?;
        self.ids.insert(context.clone(), id);
        Ok(id)
    }

    /// The condition under which a look-ahead gets from `state` to its end.
    fn goes_on(&mut self, state: StateId, context: ContextId) -> Result<Formula> {
        if let Some(&known) = self.list[context as usize].1.goes_on.get(&state) {
            return Ok(known);
        }
        let (variables, mut any) = (&self.guarded.variables, FALSE);
        let mut reached = self.closure(vec![(state, TRUE)], context)?;
        // From the last, so that each new variable goes on top.
        reached.sort_unstable_by_key(|&(state, _)| Reverse(variables[state as usize]));
        for (state, condition) in reached {
            let rest = match self.guarded.nfa.is_accepting(state) {
                true => TRUE,
                false if self.guarded.reads(state) => {
                    self.formulas.variable(variables[state as usize])?
                }
                false => continue,
            };
            let way = self.formulas.and(condition, rest)?;
            any = self.formulas.or(way, any)?;
        }
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.list[context as usize].1.goes_on.insert(state, any);
        Ok(any)
    }

    /// All that epsilon moves and guards reach from `seeds`, in order.
    fn closure(&mut self, mut seeds: Reached, context: ContextId) -> Result<Reached> {
        let (guarded, mut reached) = (self.guarded, Vec::new());
        // Only a loop leads back, so taken in order, most states are passed once.
        let mut waiting = BinaryHeap::new();
        loop {
            self.meter.tick(8 * (1 + seeds.len()))?;
            for (state, more) in seeds.drain(..) {
                let old = self.conditions[state as usize];
                let new = self.formulas.or(old, more)?;
                if new != old {
                    self.conditions[state as usize] = new;
                    reached.extend((old == FALSE).then_some(state));
                    waiting.push(Reverse(state));
                }
            }
            let Some(Reverse(state)) = waiting.pop() else { break };
            if waiting.peek() == Some(&Reverse(state)) {
                continue;
            }
            let condition = self.conditions[state as usize];
            seeds
                .extend(guarded.nfa.all_moves().on(state, EPSILON).iter().map(|&q| (q, condition)));
            for guard in guarded.guards(state) {
                let holds = self.holds(guard, context)?;
                seeds.push((guard.target, self.formulas.and(condition, holds)?));
            }
        }
        reached.sort_unstable();
        let take = |q: StateId| (q, std::mem::replace(&mut self.conditions[q as usize], FALSE));
        Ok(reached.into_iter().map(take).collect())
    }
}
