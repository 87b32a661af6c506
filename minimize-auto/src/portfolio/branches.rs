//! The route by branches: minimize each, then unite them two at a time, minimizing as it goes.
//!
//! Where an NFA is several side by side, its subsets are tuples of theirs, and multiply. But the
//! more words a union has, the fewer distinctions may be left to make. In one NFA of 14 branches,
//! the first has 6,735 states, the first two 1,847, and all together 4, behind 1.5 million subsets.

use std::cmp::Reverse;

use automata_core::machine::bits::mix;
use automata_core::toolkit::{Members, subsets};
use automata_core::{Budget, Dfa, Error, Meter, Method, Minimized, Nfa, Result, StateId};
use automata_core::{NONE, Rows, root};

const STAGE: &str = "uniting the branches";

/// Further branches join earlier ones, as each costs a pass over the NFA.
const MOST_BRANCHES: u32 = 64;

/// Branches multiply if, after a random word of this length, so many are still alive. A shorter
/// word would take the words of a list for branches, and a longer one costs more.
const WALK: u64 = 24;
const FEWEST_ALIVE: usize = 2;

/// The branch of each state. A state that no other leads to, or that leads to no other, can only
/// begin or end a path. It has the branch [`NONE`], and belongs to all.
#[derive(Debug)]
pub(crate) struct Branches {
    branch_of: Vec<u32>,
    count: u32,
}

impl Branches {
    /// The branches of a trim NFA, if they multiply.
    pub(super) fn multiplying(nfa: &Nfa, meter: &mut Meter) -> Result<Option<Self>> {
        let branches = Self::of(nfa, meter)?;
        let multiply =
            branches.count > 1 && branches.alive_after_a_walk(nfa, meter)? >= FEWEST_ALIVE;
        Ok(multiply.then_some(branches))
    }

    /// The branches of a trim NFA.
    pub(crate) fn of(nfa: &Nfa, meter: &mut Meter) -> Result<Self> {
        let (n, moves) = (nfa.state_count(), nfa.all_moves());
        let others = |state: usize| {
            let targets = moves.successors(state as StateId).iter().map(|&target| target as usize);
            targets.filter(move |&target| target != state)
        };
        let mut is_inner = meter.filled(n, false)?;
        (0..n).flat_map(others).for_each(|target| is_inner[target] = true);
        (0..n).for_each(|state| is_inner[state] &= others(state).next().is_some());

        // A forest, in which each state comes after its parent.
        let mut parent = meter.with_capacity(n)?;
        parent.extend(0..n as u32);
        for state in (0..n).filter(|&state| is_inner[state]) {
            for target in others(state).filter(|&target| is_inner[target]) {
                let [a, b] = [state, target].map(|state| root(&mut parent, state));
                parent[a.max(b)] = a.min(b) as u32;
            }
            meter.tick(1 + moves.span(state as StateId).len())?;
        }
        let (mut branch_of, mut roots) = (parent, 0);
        for state in 0..n {
            branch_of[state] = match branch_of[state] as usize {
                _ if !is_inner[state] => NONE,
                parent if parent < state => branch_of[parent],
                _ => {
                    roots += 1;
                    (roots - 1) % MOST_BRANCHES
                }
            };
        }
        Ok(Self { branch_of, count: roots.clamp(1, MOST_BRANCHES) })
    }

    fn alive_after_a_walk(&self, nfa: &Nfa, meter: &mut Meter) -> Result<usize> {
        let mut states = nfa.closure(nfa.starts());
        for step in 0..WALK {
            let moves = states.iter().flat_map(|&state| nfa.moves(state));
            let symbols: Vec<_> = moves.filter_map(|(symbol, _)| symbol).collect();
            let Some(pick) = (mix(step, 0) as usize).checked_rem(symbols.len()) else {
                return Ok(0);
            };
            states = nfa.closure(&nfa.step(&states, symbols[pick]));
            meter.tick(symbols.len())?;
        }
        let is_alive =
            |&branch: &u32| states.iter().any(|&state| self.branch_of[state as usize] == branch);
        Ok((0..self.count).filter(is_alive).count())
    }

    /// The part of `nfa` that is `branch`, or belongs to all. The other states lose their moves.
    fn part(&self, nfa: &Nfa, branch: u32, budget: &Budget) -> Result<Nfa> {
        let meter = &mut budget.meter("splitting into branches");
        let is_kept = |state: StateId| [branch, NONE].contains(&self.branch_of[state as usize]);
        let (mut rows, mut row) = (Rows::new(nfa.alphabet().len()), Vec::new());
        for state in 0..nfa.state_count() as StateId {
            if is_kept(state) {
                row.extend(nfa.all_moves().of(state).filter(|&(_, target)| is_kept(target)));
            }
            rows.push_unsorted(&mut row, meter)?;
        }
        let starts = nfa.starts().iter().copied().filter(|&start| is_kept(start)).collect();
        let (alphabet, verdicts) = (nfa.alphabet().clone(), nfa.verdicts().to_vec());
        Ok(Nfa::from_parts(alphabet, rows.finish(), starts, verdicts))
    }

    pub(super) fn minimize(&self, nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
        let mut count = 0;
        let minimal = |nfa: &Nfa, _| {
            let dfa = subsets(&nfa.trim(budget)?, Members::Essential, budget)?;
            count += dfa.state_count() as u64;
            let mut held = budget.meter(STAGE);
            held.charge(dfa.bytes())?;
            crate::dfa::minimize(&dfa, budget).map(Minimized::into_dfa)
        };
        Ok(Minimized::new("branches", self.unite(nfa, budget, minimal)?.0)
            .with_method(Method::Branches)
            .with_work("branches", self.count.into())
            .with_work("subsets", count))
    }

    /// Takes the `minimal` DFA of each branch, in the numbering of `nfa`, and then of two DFAs side by
    /// side, until one is left. A DFA is named by the number of calls that came before its own.
    pub(crate) fn unite(
        &self,
        nfa: &Nfa,
        budget: &Budget,
        mut minimal: impl FnMut(&Nfa, Option<[usize; 2]>) -> Result<Dfa>,
    ) -> Result<(Dfa, usize)> {
        let (mut held, mut parts, mut calls) = (budget.meter(STAGE), Vec::new(), 0);
        let mut add = |nfa: Nfa, names, parts: &mut Vec<(Dfa, usize)>| {
            held.keep_only(0);
            held.charge(nfa.bytes() + parts.iter().map(|(dfa, _)| dfa.bytes()).sum::<usize>())?;
            parts.push((minimal(&nfa, names)?, calls));
            calls += 1;
            Ok::<_, Error>(())
        };
        for branch in 0..self.count {
            add(self.part(nfa, branch, budget)?, None, &mut parts)?;
        }
        // The two smallest go first. So unions that shrink form a chain, and those that grow a balanced tree.
        loop {
            parts.sort_by_key(|(part, _)| Reverse(part.state_count()));
            let smallest = parts.pop().expect("there is a branch");
            let Some(next) = parts.pop() else { return Ok(smallest) };
            let both = Nfa::from(smallest.0).union(&next.0.into(), budget)?;
            add(both, Some([smallest.1, next.1]), &mut parts)?;
        }
    }
}
