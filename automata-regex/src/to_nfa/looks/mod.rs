//! An NFA for a regex with assertions: look-around, and the anchors and boundaries written with it.
//!
//! Thompson's construction makes a *guard* of each assertion, a move that may be taken only where it
//! holds. A state of the result is a state of that NFA, with a *context*, which is what look-behinds
//! need to know of the text so far, and an *obligation*, which is what the guards that were passed
//! ask of the text to come. In `(?!ab)\w+`, the obligation is first "not `ab`". An `a` makes it
//! "not `b`", and any other letter settles it.
//!
//! Only the combinations that can be reached are built, and a context is dropped once no look-behind
//! lies ahead. So `^…$` adds no state. At worst the size is doubly exponential, as the language needs.

mod contexts;
mod formulas;
mod guarded;
mod outside;
mod symbols;

use contexts::{ContextId, Contexts, FIRST, Past};
use formulas::{BYTES_PER_ENTRY, FALSE, Formula, TRUE};
use guarded::Guarded;
use hashbrown::HashMap;
pub(super) use outside::first as first_outside;

use super::thompson::Plan;
use crate::syntax::tree::Tree;
use automata_core::{Alphabet, Budget, Meter, Nfa, Result, StateId};
use automata_core::{EPSILON, Moves, NONE, Rows, Verdict, live_states};

const STAGE: &str = "resolving assertions";

/// The NFA, and what each of its states stands for.
pub(super) fn construct(
    tree: &Tree,
    plan: &Plan,
    more: &Alphabet,
    budget: &Budget,
) -> Result<(Nfa, Vec<State>)> {
    let mut meter = budget.meter(STAGE);
    let guarded = Guarded::new(tree, plan, &mut meter)?;
    let (nfa, states) = Product::new(&guarded, meter.fork())?.build()?;
    drop(guarded);
    meter.keep_only(0);
    meter.charge(nfa.bytes() + size_of_val(&states[..]))?;
    Ok((symbols::narrow(nfa, tree, more, &mut meter)?, states))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// The state of Thompson's NFA that this is a copy of.
    pub(super) place: StateId,
    context: ContextId,
    obligation: Formula,
}

impl State {
    /// What tells the copies at one place apart.
    pub(super) fn memory(self) -> (ContextId, Formula) {
        (self.context, self.obligation)
    }
}

struct Product<'a> {
    guarded: &'a Guarded,
    contexts: Contexts<'a>,
    states: Vec<State>,
    /// The first state at each place. Most places have no other.
    firsts: Vec<StateId>,
    others: HashMap<State, StateId>,
    meter: Meter<'a>,
}

impl<'a> Product<'a> {
    fn new(guarded: &'a Guarded, mut meter: Meter<'a>) -> Result<Self> {
        let contexts = Contexts::new(guarded, Past::Nothing, meter.fork())?;
        let firsts = meter.filled(guarded.nfa.state_count(), NONE)?;
        Ok(Self { guarded, contexts, states: Vec::new(), firsts, others: HashMap::new(), meter })
    }

    fn build(mut self) -> Result<(Nfa, Vec<State>)> {
        let (guarded, main) = (self.guarded, self.guarded.main);
        let first = State { place: main.start, context: FIRST, obligation: TRUE };
        let end = self.intern(State { place: main.end, ..first })?;
        let start = match self.enter(first)? {
            Some(start) => start,
            None => self.intern(first)?,
        };
        let (mut rows, mut row, mut done) =
            (Rows::new(guarded.nfa.alphabet().len()), Vec::new(), 0);
        while let Some(&state) = self.states.get(done) {
            let is_settled = state.obligation == TRUE && !guarded.needs_past[state.place as usize];
            for (symbol, place) in guarded.nfa.all_moves().of(state.place) {
                let mut next = State { place, ..state };
                // The only names are the marks round a token, which assertions do not see.
                let read = guarded.nfa.alphabet().symbols().get(symbol as usize);
                if !is_settled && read.is_some_and(|it| it.as_chars().is_some()) {
                    next.context = self.contexts.step(state.context, symbol)?;
                    next.obligation =
                        self.contexts.after(state.obligation, symbol, next.context)?;
                }
                row.extend(self.enter(next)?.map(|target| (symbol, target)));
            }
            for guard in guarded.guards(state.place) {
                let next = self.pass(guard, state)?;
                row.extend(self.enter(next)?.map(|target| (EPSILON, target)));
            }
            self.meter.tick(8 * guarded.nfa.all_moves().span(state.place).len())?;
            rows.push_unsorted(&mut row, &mut self.meter)?;
            done += 1;
        }
        self.in_order(&rows.finish(), start, end)
    }

    fn pass(&mut self, guard: &guarded::Guard, state: State) -> Result<State> {
        let holds = self.contexts.holds(guard, state.context)?;
        let obligation = self.contexts.formulas.and(state.obligation, holds)?;
        Ok(State { place: guard.target, obligation, ..state })
    }

    /// The id of `state`, unless its obligation has failed.
    fn enter(&mut self, mut state: State) -> Result<Option<StateId>> {
        // A place that has a guard and nothing else needs no state.
        while let [guard] = self.guarded.guards(state.place)
            && self.guarded.nfa.all_moves().span(state.place).is_empty()
        {
            self.meter.tick(4)?;
            state = self.pass(guard, state)?;
        }
        if state.place == self.guarded.main.end {
            state.obligation = self.contexts.at_end(state.obligation);
        }
        if state.obligation == FALSE {
            return Ok(None);
        }
        state.context = self.contexts.needed(state.context, state.place, state.obligation);
        self.intern(state).map(Some)
    }

    fn intern(&mut self, state: State) -> Result<StateId> {
        let (new, first) = (self.states.len() as StateId, &mut self.firsts[state.place as usize]);
        if *first == NONE {
            *first = new;
        } else if self.states[*first as usize] == state {
            return Ok(*first);
        } else if let Some(&id) = self.others.get(&state) {
            return Ok(id);
        } else {
            self.meter.charge(BYTES_PER_ENTRY)?;
            self.others.insert(state, new);
        }
        self.meter.count_states(self.states.len() + 1)?;
        self.meter.push(&mut self.states, state)?;
        Ok(new)
    }

    /// The start, and the states that can reach the end, numbered in the order of the text.
    fn in_order(
        mut self,
        moves: &Moves,
        start: StateId,
        end: StateId,
    ) -> Result<(Nfa, Vec<State>)> {
        let (meter, count) = (&mut self.meter, self.states.len());
        let mut verdicts = meter.filled(count, Verdict::REJECT)?;
        verdicts[end as usize] = Verdict::ACCEPT;
        let mut is_kept = live_states(moves, &verdicts, meter)?;
        is_kept[start as usize] = true;
        let mut order: Vec<StateId> = meter.with_capacity(count)?;
        order.extend((0..count as StateId).filter(|&id| is_kept[id as usize]));
        order.sort_unstable_by_key(|&id| (self.states[id as usize].place, id));
        let mut new_ids = meter.filled(count, NONE)?;
        order.iter().zip(0..).for_each(|(&old, new)| new_ids[old as usize] = new);

        let (mut rows, mut row) = (Rows::new(moves.width()), Vec::new());
        for &id in &order {
            let renamed = moves.of(id).map(|(symbol, target)| (symbol, new_ids[target as usize]));
            row.extend(renamed.filter(|&(_, target)| target != NONE));
            rows.push_unsorted(&mut row, meter)?;
        }
        let verdicts = order.iter().map(|&id| verdicts[id as usize]).collect();
        let (alphabet, starts) =
            (self.guarded.nfa.alphabet().clone(), vec![new_ids[start as usize]]);
        let mut states = meter.with_capacity(order.len())?;
        states.extend(order.iter().map(|&id| self.states[id as usize]));
        Ok((Nfa::from_parts(alphabet, rows.finish(), starts, verdicts), states))
    }
}
