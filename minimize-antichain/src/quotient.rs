//! An NFA reduced by simulation.

use automata_core::machine::bits;
use automata_core::{Budget, EPSILON, Meter, NONE, Nfa, Result, Rows, StateId};

use crate::simulation::{Simulation, skipped_if_too_large};

/// An NFA without epsilon moves, in which states that simulate each other are one. A state comes
/// before all those that it simulates.
#[derive(Debug)]
pub struct Quotient<'b> {
    nfa: Nfa,
    /// For each state, the others that it simulates. Empty if there is no simulation.
    below: Vec<Below>,
    /// Likewise, the class of each state of the original NFA.
    class_of: Vec<StateId>,
    _memory: Meter<'b>,
}

#[derive(Clone, Debug)]
pub(crate) enum Below {
    List(Vec<StateId>),
    Bits(Vec<u64>),
}

impl<'b> Quotient<'b> {
    /// `nfa` as it is. Guessing needs it to be trim, and to have no epsilon moves.
    pub fn without_simulation(nfa: &Nfa, budget: &'b Budget) -> Self {
        Self {
            nfa: nfa.clone(),
            below: Vec::new(),
            class_of: Vec::new(),
            _memory: budget.meter("simulation"),
        }
    }

    /// About how many steps [`Self::of`] takes, if the simulation is worth trying.
    pub fn cost(nfa: &Nfa) -> Option<u64> {
        Simulation::cost(nfa)
    }

    /// The quotient of a trim NFA, unless the simulation is out of reach.
    pub fn of(nfa: &Nfa, budget: &'b Budget) -> Result<Option<Self>> {
        let Some(simulation) = Simulation::within_reach(nfa, budget)? else { return Ok(None) };
        skipped_if_too_large(Self::by(nfa, &simulation, budget).map(Some))
    }

    fn by(nfa: &Nfa, simulation: &Simulation, budget: &'b Budget) -> Result<Self> {
        let mut meter = budget.meter("simulation");
        let (class_of, leaders) = classes(simulation, nfa.state_count(), &mut meter)?;
        let below = below(simulation, &class_of, &leaders, &mut meter)?;

        // A leader answers every move of its class, so its own moves are enough.
        let (mut rows, mut row) = (Rows::new(nfa.alphabet().len()), Vec::new());
        for &leader in &leaders {
            row.extend(
                nfa.all_moves().of(leader).map(|(symbol, q)| (symbol, class_of[q as usize])),
            );
            rows.push_unsorted(&mut row, &mut meter)?;
        }
        let starts = nfa.starts().iter().map(|&start| class_of[start as usize]).collect();
        let verdicts = leaders.iter().map(|&leader| nfa.verdicts()[leader as usize]).collect();
        let nfa = Nfa::from_parts(nfa.alphabet().clone(), rows.finish(), starts, verdicts);
        Ok(Self { nfa, below, class_of, _memory: meter })
    }

    /// The NFA.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The class of each state of the original NFA. It is empty if there is no simulation.
    pub fn classes(&self) -> &[StateId] {
        &self.class_of
    }

    /// Calls `visit` on each other state that `state` simulates.
    pub fn for_each_below(&self, state: StateId, visit: impl FnMut(StateId)) {
        if let Some(below) = self.below(state) {
            below.for_each(visit);
        }
    }

    pub(crate) fn below(&self, state: StateId) -> Option<&Below> {
        self.below.get(state as usize)
    }

    /// The NFA with epsilon moves from each state to those directly below it. They add no word,
    /// and subsets with the same greatest members now have the same closure.
    pub fn saturating(&self, meter: &mut Meter) -> Result<Nfa> {
        let (nfa, n) = (&self.nfa, self.nfa.state_count());
        let (mut rows, mut row) = (Rows::new(nfa.alphabet().len()), Vec::new());
        let mut implied_by = meter.filled(n, NONE)?;
        for (below, state) in self.below.iter().zip(0..) {
            row.extend(nfa.all_moves().of(state));
            let mut work = 0;
            below.for_each(|lower| {
                work += 1;
                if implied_by[lower as usize] != state {
                    row.push((EPSILON, lower));
                    self.below[lower as usize]
                        .for_each(|q| (implied_by[q as usize], work) = (state, work + 1));
                }
            });
            meter.tick(work)?;
            rows.push_unsorted(&mut row, meter)?;
        }
        let (starts, verdicts) = (nfa.starts().to_vec(), nfa.verdicts().to_vec());
        Ok(Nfa::from_parts(nfa.alphabet().clone(), rows.finish(), starts, verdicts))
    }
}

impl Below {
    fn for_each(&self, visit: impl FnMut(StateId)) {
        match self {
            Self::List(states) => states.iter().copied().for_each(visit),
            Self::Bits(states) => bits::for_each(states, visit),
        }
    }
}

/// The class of each state, and a state of each class. Greater classes come first.
fn classes(
    simulation: &Simulation,
    n: usize,
    meter: &mut Meter,
) -> Result<(Vec<u32>, Vec<StateId>)> {
    // Going up, rows get smaller; they keep their size only within a class.
    let mut sizes = meter.filled(n, 0u32)?;
    for (size, state) in sizes.iter_mut().zip(0..) {
        simulation.for_each_above(state, |_| *size += 1);
        meter.tick(*size as usize)?;
    }
    let mut states: Vec<StateId> = (0..n as StateId).collect();
    states.sort_by_key(|&state| sizes[state as usize]);
    let (mut class_of, mut leaders) = (meter.filled(n, NONE)?, Vec::new());
    for state in states {
        if class_of[state as usize] == NONE {
            simulation.for_each_above(state, |other| {
                if sizes[other as usize] == sizes[state as usize] {
                    class_of[other as usize] = leaders.len() as u32;
                }
            });
            leaders.push(state);
            meter.tick(sizes[state as usize] as usize)?;
        }
    }
    Ok((class_of, leaders))
}

/// The strict order on classes, turned round.
fn below(
    simulation: &Simulation,
    class_of: &[u32],
    leaders: &[StateId],
    meter: &mut Meter,
) -> Result<Vec<Below>> {
    let words = leaders.len().div_ceil(64);
    let mut below = meter.filled(leaders.len(), Below::List(Vec::new()))?;
    for (&leader, class) in leaders.iter().zip(0..) {
        let (mut bytes, mut work) = (0, 0);
        simulation.for_each_above(leader, |state| {
            let upper = class_of[state as usize];
            work += 1;
            match &mut below[upper as usize] {
                _ if upper == class || leaders[upper as usize] != state => {}
                Below::Bits(states) => _ = bits::insert(states, class),
                // Beyond this, vector instructions join a bitset faster than a list is walked.
                Below::List(states) if states.len() < words / 4 => {
                    states.push(class);
                    bytes += 2 * size_of::<StateId>();
                }
                Below::List(states) => {
                    let mut bitset = vec![0; words];
                    states.iter().chain([&class]).for_each(|&q| _ = bits::insert(&mut bitset, q));
                    (below[upper as usize], bytes) = (Below::Bits(bitset), bytes + 6 * words);
                }
            }
        });
        meter.charge(bytes)?;
        meter.tick(work)?;
    }
    Ok(below)
}
