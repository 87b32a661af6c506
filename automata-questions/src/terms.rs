//! The states of a combination, which are made as they are reached.
//!
//! A *term* is a state of an automaton, or a *compound*: one term for each automaton that must accept,
//! and the set of all terms in which those are that must not. So a compound is a state of a product
//! and of a subset construction at once. Inside a gate, it also has the state at which to go on.
//!
//! Terms make an NFA without epsilon moves: a step leads to all that epsilon moves and gates then reach.

use automata_core::{
    Alphabet, Budget, EPSILON, Meter, NONE, Nfa, Result, Rows, StateId, SymbolId, Verdict,
};
use hashbrown::HashMap;
use minimize_antichain::{Quotient, Shadow};

use crate::combination::{Combination, Gate};
use crate::lengths::Lengths;
use crate::lists::{ListId, Lists};

/// A state, or from the number of states on, a compound.
pub(crate) type Term = u32;

/// An entry of a hash map, with room to grow.
const BYTES_PER_ENTRY: usize = 48;

/// A word that `all` accept and `none` does, and `then` one that this state accepts, unless it is [`NONE`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Compound {
    pub(crate) all: ListId,
    pub(crate) none: ListId,
    then: StateId,
}

/// What is known of a compound.
#[derive(Clone, Copy)]
struct Facts {
    compound: Compound,
    /// Whether the word before `then` may end here.
    may_end: bool,
    /// A state that must move if the compound does.
    guide: StateId,
}

pub(crate) struct Terms<'a> {
    nfa: &'a Nfa,
    starts: &'a [Vec<StateId>],
    gates: &'a [Gate],
    first_gate: SymbolId,
    /// Whether every move reads a symbol of the alphabet.
    is_direct: bool,
    pub(crate) has_simulation: bool,
    lengths: Vec<Lengths>,
    facts: Vec<Facts>,
    ids: HashMap<Compound, Term>,
    lists: Lists,
    /// The set that follows a set on a symbol.
    steps: HashMap<(ListId, SymbolId), ListId>,
    /// The terms that a move on a gate leads to, by its symbol and target.
    entries: HashMap<(SymbolId, StateId), ListId>,
    shadow: Shadow<'a>,
    /// The last closure that met each state.
    stamps: Vec<u64>,
    closures: u64,
    spare: Vec<Vec<u32>>,
    pub(crate) meter: Meter<'a>,
}

impl<'a> Terms<'a> {
    /// `quotient` has the automata of `combination` side by side, with these `starts`.
    pub(crate) fn new(
        combination: &'a Combination,
        quotient: &'a Quotient,
        starts: &'a [Vec<StateId>],
        mut meter: Meter<'a>,
    ) -> Result<Self> {
        let (nfa, first_gate) = (quotient.nfa(), combination.first_gate());
        let is_direct = combination.gates.is_empty() && !nfa.all_moves().has_epsilon();
        Ok(Self {
            nfa,
            starts,
            gates: &combination.gates,
            first_gate,
            is_direct,
            lengths: Lengths::of(nfa, first_gate, &mut meter)?,
            has_simulation: !quotient.classes().is_empty(),
            facts: Vec::new(),
            ids: HashMap::new(),
            lists: Lists::new(&mut meter)?,
            steps: HashMap::new(),
            entries: HashMap::new(),
            shadow: Shadow::new(quotient),
            stamps: meter.filled(if is_direct { 0 } else { nfa.state_count() }, 0)?,
            closures: 0,
            spare: Vec::new(),
            meter,
        })
    }

    /// The compounds at which the words of `gate` start.
    pub(crate) fn start(&mut self, gate: &Gate) -> Result<Vec<Term>> {
        self.start_before(gate, NONE)
    }

    /// Adds the moves of a compound to `moves`, by symbol.
    pub(crate) fn moves(&mut self, term: Term, moves: &mut Vec<(SymbolId, Term)>) -> Result<()> {
        let (symbols, _) = self.nfa.all_moves().row(self.guide(term));
        let mut targets = self.buffer();
        for symbol in symbols.chunk_by(|a, b| a == b).map(|same| same[0]) {
            if symbol < self.first_gate {
                self.step(&[term], symbol, &mut targets)?;
                self.meter.reserve(moves, targets.len())?;
                moves.extend(targets.drain(..).map(|target| (symbol, target)));
            }
        }
        self.spare.push(targets);
        Ok(())
    }

    pub(crate) fn accepts(&self, term: Term) -> bool {
        match self.facts(term) {
            Some(facts) => facts.may_end && facts.compound.then == NONE,
            None => self.nfa.is_accepting(term),
        }
    }

    /// No word that `term` accepts is shorter. A move lowers this by one at most.
    pub(crate) fn least_length(&self, term: Term) -> u32 {
        self.lengths[term as usize].least
    }

    pub(crate) fn compound(&self, term: Term) -> Compound {
        self.facts[term as usize - self.nfa.state_count()].compound
    }

    pub(crate) fn list(&self, list: ListId) -> &[Term] {
        self.lists.get(list)
    }

    /// Makes `set` the one that [`Self::is_covered`] asks about.
    pub(crate) fn cover_with(&mut self, set: ListId) -> Result<()> {
        let mut states = self.buffer();
        let members = self.lists.get(set);
        states.extend(&members[..members.partition_point(|&term| self.facts(term).is_none())]);
        self.shadow.of(&mut states, &mut self.meter)?;
        self.spare.push(states);
        Ok(())
    }

    /// Whether `term` is a member of `set`, or a member simulates it.
    #[inline]
    pub(crate) fn is_covered(&self, term: Term, set: ListId) -> bool {
        match (term as usize) < self.nfa.state_count() {
            true => self.shadow.has(term),
            false => self.lists.get(set).binary_search(&term).is_ok(),
        }
    }

    /// The automaton of all terms that the words of `gate` reach.
    pub(crate) fn whole(mut self, gate: &Gate, alphabet: &Alphabet) -> Result<Nfa> {
        let first = self.nfa.state_count() as Term;
        let starts = self.start(gate)?.into_iter().map(|start| start - first).collect();
        let (mut rows, mut row, mut verdicts) = (Rows::new(alphabet.len()), Vec::new(), Vec::new());
        while verdicts.len() < self.facts.len() {
            let term = first + verdicts.len() as Term;
            self.moves(term, &mut row)?;
            row.iter_mut().for_each(|(_, target)| *target -= first);
            rows.push_unsorted(&mut row, &mut self.meter)?;
            let verdict = Verdict::plain(self.accepts(term));
            self.meter.push(&mut verdicts, verdict)?;
        }
        Ok(Nfa::from_parts(alphabet.clone(), rows.finish(), starts, verdicts))
    }

    /// Adds the terms that follow any of `terms` on `symbol` to `out`.
    fn step(&mut self, terms: &[Term], symbol: SymbolId, out: &mut Vec<Term>) -> Result<()> {
        let mut states = self.buffer();
        for &term in terms {
            let Some(&Facts { compound, .. }) = self.facts(term) else {
                states.extend(self.nfa.all_moves().on(term, symbol));
                continue;
            };
            let (mut choices, mut ends) = (self.buffer(), self.buffer());
            let count = self.list(compound.all).len();
            while ends.len() < count {
                let before = choices.len();
                self.step(&[self.list(compound.all)[ends.len()]], symbol, &mut choices)?;
                if choices.len() == before {
                    break;
                }
                ends.push(choices.len() as u32);
            }
            if ends.len() == count {
                let (none, before) = (self.step_set(compound.none, symbol)?, out.len());
                self.product(&choices, &ends, none, compound.then, out)?;
                states.extend(self.way_out(&out[before..]));
            }
            self.spare.extend([choices, ends]);
        }
        self.meter.tick(4 * terms.len() + states.len())?;
        self.close(states, out)
    }

    fn step_set(&mut self, set: ListId, symbol: SymbolId) -> Result<ListId> {
        if set == Lists::EMPTY {
            return Ok(set);
        }
        if let Some(&known) = self.steps.get(&(set, symbol)) {
            return Ok(known);
        }
        let (mut members, mut targets) = (self.buffer(), self.buffer());
        members.extend(self.list(set));
        self.step(&members, symbol, &mut targets)?;
        let next = self.set_of(&mut targets)?;
        self.spare.extend([members, targets]);
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.steps.insert((set, symbol), next);
        Ok(next)
    }

    /// Adds to `out` the terms that `states` reach without reading a symbol.
    fn close(&mut self, mut states: Vec<StateId>, out: &mut Vec<Term>) -> Result<()> {
        if self.is_direct {
            out.extend(states.drain(..).filter(|&state| self.least_length(state) != NONE));
        }
        self.closures += 1;
        let closure = self.closures;
        while let Some(state) = states.pop() {
            let is_seen = std::mem::replace(&mut self.stamps[state as usize], closure) == closure;
            if is_seen || self.least_length(state) == NONE {
                continue;
            }
            let (symbols, targets) = self.nfa.all_moves().row(state);
            let read = symbols.partition_point(|&symbol| symbol < self.first_gate);
            out.extend((read > 0 || self.nfa.is_accepting(state)).then_some(state));
            for (&symbol, &target) in symbols.iter().zip(targets).skip(read) {
                if symbol == EPSILON {
                    states.push(target);
                } else if self.least_length(target) != NONE {
                    let entered = self.enter(symbol, target)?;
                    out.extend(self.list(entered));
                    states.extend(self.way_out(self.list(entered)));
                }
            }
            self.meter.tick(4 + symbols.len() - read)?;
        }
        self.spare.push(states);
        Ok(())
    }

    /// The state at which some compounds of one gate go on, if any of them may end.
    fn way_out(&self, compounds: &[Term]) -> Option<StateId> {
        let mut facts = compounds.iter().filter_map(|&term| self.facts(term));
        facts.find(|facts| facts.may_end).map(|it| it.compound.then).filter(|&then| then != NONE)
    }

    fn enter(&mut self, gate: SymbolId, target: StateId) -> Result<ListId> {
        if let Some(&known) = self.entries.get(&(gate, target)) {
            return Ok(known);
        }
        let then = if self.is_the_end(target) { NONE } else { target };
        let terms = self.start_before(&self.gates[(gate - self.first_gate) as usize], then)?;
        let list = self.lists.id(&terms, &mut self.meter)?;
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.entries.insert((gate, target), list);
        Ok(list)
    }

    /// Whether a state that accepts some word plainly accepts the empty one alone.
    fn is_the_end(&self, mut state: StateId) -> bool {
        loop {
            match self.nfa.all_moves().row(state) {
                (&[EPSILON], &[next]) if !self.nfa.is_accepting(state) => state = next,
                (symbols, _) => return symbols.is_empty(),
            }
        }
    }

    fn start_before(&mut self, gate: &Gate, then: StateId) -> Result<Vec<Term>> {
        let (mut choices, mut ends, mut none, mut out) = <(Vec<_>, Vec<_>, Vec<_>, _)>::default();
        for &automaton in &gate.all {
            self.close(self.starts[automaton].clone(), &mut choices)?;
            ends.push(choices.len() as u32);
        }
        for &automaton in &gate.none {
            self.close(self.starts[automaton].clone(), &mut none)?;
        }
        let none = self.set_of(&mut none)?;
        self.product(&choices, &ends, none, then, &mut out)?;
        Ok(out)
    }

    /// Adds a compound for each way to pick one term from each stretch of `choices`, unless their
    /// lengths do not meet. The stretches end at `ends`.
    fn product(
        &mut self,
        choices: &[Term],
        ends: &[u32],
        none: ListId,
        then: StateId,
        out: &mut Vec<Term>,
    ) -> Result<()> {
        // For each stretch so far, the place of the pick, and the lengths that are left.
        let (mut picks, mut next) = (Vec::<(u32, Lengths)>::with_capacity(ends.len()), 0);
        loop {
            self.meter.tick(2)?;
            let left = picks.last().map_or(Lengths::ANY, |&(_, lengths)| lengths);
            match ends.get(picks.len()) {
                Some(&end) if next < end => {
                    let lengths = left.meet(self.lengths[choices[next as usize] as usize]);
                    picks.extend((!lengths.is_empty()).then_some((next, lengths)));
                    next = if lengths.is_empty() { next + 1 } else { end };
                    continue;
                }
                Some(_) => {}
                None => {
                    let all = picks.iter().map(|&(place, _)| choices[place as usize]);
                    out.extend(self.compound_of(all, none, then, left)?);
                }
            }
            let Some((place, _)) = picks.pop() else { return Ok(()) };
            next = place + 1;
        }
    }

    /// A compound among the `picks` that has nothing after it gives its parts, so `A & (B & ~C)` is flat.
    /// There is none if the same term must accept and must not.
    fn compound_of(
        &mut self,
        picks: impl Iterator<Item = Term>,
        mut none: ListId,
        then: StateId,
        lengths: Lengths,
    ) -> Result<Option<Term>> {
        let mut all = self.buffer();
        for pick in picks {
            match self.facts(pick).map(|facts| facts.compound).filter(|it| it.then == NONE) {
                Some(inner) => {
                    all.extend(self.list(inner.all));
                    none = self.united(none, inner.none)?;
                }
                None => all.push(pick),
            }
        }
        all.sort_unstable();
        all.dedup();
        let is_empty = all.iter().any(|term| self.list(none).binary_search(term).is_ok());
        let all_id = (!is_empty).then(|| self.lists.id(&all, &mut self.meter)).transpose()?;
        self.spare.push(all);
        all_id.map(|all| self.term_of(Compound { all, none, then }, lengths)).transpose()
    }

    fn term_of(&mut self, compound: Compound, lengths: Lengths) -> Result<Term> {
        let unused = self.lengths.len() as Term;
        let term = *self.ids.entry(compound).or_insert(unused);
        if term == unused {
            let (all, none) = (self.list(compound.all), self.list(compound.none));
            let accepts = |&term: &Term| self.accepts(term);
            let may_end = all.iter().all(accepts) && !none.iter().any(accepts);
            let guides = all.iter().map(|&term| self.guide(term));
            let guide = guides.min_by_key(|&state| self.nfa.all_moves().span(state).len());
            let guide = guide.expect("some automaton must accept");
            let later = self.lengths.get(compound.then as usize);
            let lengths = later.map_or(lengths, |&later| lengths.then(later));
            self.meter.count_states(self.facts.len() + 1)?;
            self.meter.fit_ids(self.lengths.len() + 1)?;
            self.meter.charge(BYTES_PER_ENTRY)?;
            self.meter.push(&mut self.lengths, lengths)?;
            self.meter.push(&mut self.facts, Facts { compound, may_end, guide })?;
        }
        Ok(term)
    }

    fn united(&mut self, a: ListId, b: ListId) -> Result<ListId> {
        if a == Lists::EMPTY || b == Lists::EMPTY {
            return Ok(a.max(b));
        }
        self.set_of(&mut [self.list(a), self.list(b)].concat())
    }

    /// The set of `members`, without the states that another simulates.
    fn set_of(&mut self, members: &mut Vec<Term>) -> Result<ListId> {
        let mut compounds =
            Vec::from_iter(members.extract_if(.., |term| self.facts(*term).is_some()));
        compounds.sort_unstable();
        compounds.dedup();
        self.shadow.of(members, &mut self.meter)?;
        members.append(&mut compounds);
        self.lists.id(members, &mut self.meter)
    }

    #[inline]
    fn facts(&self, term: Term) -> Option<&Facts> {
        self.facts.get((term as usize).wrapping_sub(self.nfa.state_count()))
    }

    fn guide(&self, term: Term) -> StateId {
        self.facts(term).map_or(term, |facts| facts.guide)
    }

    /// An empty vector, which has mostly been used before.
    fn buffer(&mut self) -> Vec<u32> {
        let mut buffer = self.spare.pop().unwrap_or_default();
        buffer.clear();
        buffer
    }
}

/// Runs `work` on the terms of the automata as they are.
pub(crate) fn with_terms<T>(
    combination: &Combination,
    stage: &'static str,
    budget: &Budget,
    work: impl FnOnce(Terms) -> Result<T>,
) -> Result<T> {
    let mut held = budget.meter(stage);
    let joined = combination.joined(Ok, &mut held)?;
    let quotient = Quotient::without_simulation(&joined.nfa, budget);
    work(Terms::new(combination, &quotient, &joined.starts, held.fork())?)
}
