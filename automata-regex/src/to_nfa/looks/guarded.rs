//! Thompson's NFA of a regex with assertions, and beside it those of their bodies.

use std::cmp::Reverse;

use hashbrown::HashMap;

use crate::syntax::tree::{Node, Side, Tree};
use crate::to_nfa::thompson::{Part, Plan};
use automata_core::{EPSILON, Rows, Verdict, live_states};
use automata_core::{Meter, Nfa, Result, StateId};

/// A move that reads nothing, and may be taken where an assertion holds.
#[derive(Clone, Copy)]
pub(super) struct Guard {
    pub(super) target: StateId,
    /// A place in [`Guarded::bodies`].
    pub(super) body: usize,
    pub(super) is_negated: bool,
    /// Where the pattern has it.
    pub(super) offset: u32,
}

pub(super) struct Guarded {
    /// All moves but the guards. The end of each part accepts.
    pub(super) nfa: Nfa,
    pub(super) main: Part,
    /// Each after those of the assertions inside it.
    pub(super) bodies: Vec<(Side, Part)>,
    guards: Vec<Guard>,
    /// Where the guards of each state start.
    offsets: Vec<u32>,
    /// For each state, whether a way on from it can meet a look-behind.
    pub(super) needs_past: Vec<bool>,
    /// The variable of each state, and the state of each variable.
    pub(super) variables: Vec<u32>,
    pub(super) states: Vec<StateId>,
}

impl Guarded {
    pub(super) fn new(tree: &Tree, plan: &Plan, meter: &mut Meter) -> Result<Self> {
        let (mut roots, mut sides, mut places) = (vec![tree.root()], Vec::new(), HashMap::new());
        for node in tree.nodes() {
            if let Node::Look { body, look, .. } = *node
                && !places.contains_key(&(body, look.side))
            {
                meter.charge(size_of::<[usize; 12]>())?;
                places.insert((body, look.side), sides.len());
                roots.push(body);
                sides.push(look.side);
            }
        }
        let (nfa, parts, mut looks) = plan.construct_all(&roots)?;
        meter.charge(nfa.bytes() + size_of_val(&looks[..]))?;
        looks.sort_unstable();

        let mut offsets = meter.filled(nfa.state_count() + 1, 0)?;
        let mut guards = meter.with_capacity(looks.len())?;
        for (source, node, target) in looks {
            let Node::Look { body, look, offset } = tree[node] else {
                unreachable!("only an assertion makes a guard")
            };
            let body = places[&(body, look.side)];
            guards.push(Guard { target, body, is_negated: look.is_negated, offset });
            offsets[source as usize + 1] += 1;
        }
        for state in 1..offsets.len() {
            offsets[state] += offsets[state - 1];
        }
        let (main, bodies) =
            (parts[0], sides.into_iter().zip(parts[1..].iter().copied()).collect());
        let (needs_past, variables, states) = Default::default();
        let mut guarded =
            Self { nfa, main, bodies, guards, offsets, needs_past, variables, states };
        guarded.number_variables(meter)?;
        meter.charge(guarded.nfa.state_count())?;
        Ok(Self { needs_past: guarded.reach_look_behind(&mut meter.fork())?, ..guarded })
    }

    pub(super) fn guards(&self, state: StateId) -> &[Guard] {
        let state = state as usize;
        &self.guards[self.offsets[state] as usize..self.offsets[state + 1] as usize]
    }

    /// Whether `state` has a move on a symbol.
    pub(super) fn reads(&self, state: StateId) -> bool {
        self.nfa.all_moves().of(state).next().is_some_and(|(symbol, _)| symbol != EPSILON)
    }

    /// In each body, states that have read more come first. What a look-ahead has just begun is then
    /// the tail of a formula, which many share, as with the failure links of Aho and Corasick.
    fn number_variables(&mut self, meter: &mut Meter) -> Result<()> {
        let count = self.nfa.state_count();
        let (mut depths, mut states) =
            (meter.filled(count, u32::MAX)?, meter.with_capacity(count)?);
        states.extend(0..count as StateId);
        for &(_, body) in &self.bodies {
            depths[body.start as usize] = 0;
            for state in body.start..=body.end {
                let guards = self.guards(state).iter().map(|guard| (EPSILON, guard.target));
                for (symbol, target) in self.nfa.all_moves().of(state).chain(guards) {
                    let depth = depths[state as usize].saturating_add(u32::from(symbol != EPSILON));
                    depths[target as usize] = depths[target as usize].min(depth);
                }
                meter.tick(1 + self.nfa.all_moves().span(state).len())?;
            }
            states[body.start as usize..=body.end as usize]
                .sort_unstable_by_key(|&state| (Reverse(depths[state as usize]), state));
        }
        meter.free(depths);
        self.variables = meter.filled(count, 0)?;
        states.iter().zip(0..).for_each(|(&state, id)| self.variables[state as usize] = id);
        self.states = states;
        Ok(())
    }

    fn reach_look_behind(&self, meter: &mut Meter) -> Result<Vec<bool>> {
        let (mut rows, mut row) = (Rows::new(1), Vec::new());
        let mut goals = meter.filled(self.nfa.state_count(), Verdict::REJECT)?;
        for state in 0..self.nfa.state_count() as StateId {
            row.extend(self.nfa.all_moves().successors(state).iter().map(|&target| (0, target)));
            for guard in self.guards(state) {
                row.push((0, guard.target));
                match self.bodies[guard.body] {
                    (Side::Ahead, body) => row.push((0, body.start)),
                    (Side::Behind, _) => goals[state as usize] = Verdict::ACCEPT,
                }
            }
            rows.push_unsorted(&mut row, meter)?;
        }
        live_states(&rows.finish(), &goals, meter)
    }
}
