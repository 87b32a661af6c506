//! Thompson's construction: time and memory linear in the regex, once its repeats are written out.
//!
//! Each node becomes a fragment that grows from a given start state to a new end state. No move of
//! a fragment enters its start or leaves its end, so a concatenation uses the end of one as the
//! start of the next. States are numbered in the order of the text.

use hashbrown::HashMap;

use crate::syntax::tree::{Node, NodeId, Tree};
use automata_core::{Alphabet, Budget, Label, Meter, Nfa, NfaBuilder, Result, StateId};

/// A move in the builder, and again in the NFA made from it.
const BYTES_PER_MOVE: usize = 20;
/// A state's row and verdict in the NFA, and its place among the ends that wait to be joined.
const BYTES_PER_STATE: usize = 12;

/// The states of one root, from the first to the last.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) start: StateId,
    pub(super) end: StateId,
}

/// The move of an assertion, which an NFA has no label for: its source, its node and its target.
pub(super) type LookMove = (StateId, NodeId, StateId);

/// The sizes of the nodes so far, and the automata of those that are built in another way.
pub(super) struct Plan<'t> {
    tree: &'t Tree,
    more: &'t Alphabet,
    sizes: Vec<Size>,
    given: HashMap<NodeId, Nfa>,
    meter: Meter<'t>,
}

impl<'t> Plan<'t> {
    /// Each NFA will have the symbols of the whole tree, and `more`.
    pub(super) fn new(tree: &'t Tree, more: &'t Alphabet, budget: &'t Budget) -> Self {
        Self {
            tree,
            more,
            sizes: Vec::new(),
            given: HashMap::new(),
            meter: budget.meter("regex expansion"),
        }
    }

    /// Takes in the next node.
    pub(super) fn add(&mut self, automaton: Option<Nfa>) -> Result<()> {
        let node = self.sizes.len() as NodeId;
        let labels = self.tree.sets().len() + self.more.symbols().len();
        let size = Size::of(self.tree, node, &self.sizes, labels, automaton.as_ref());
        self.meter.charge(automaton.as_ref().map_or(0, Nfa::bytes))?;
        self.given.extend(automaton.map(|nfa| (node, nfa)));
        self.meter.push(&mut self.sizes, size)?;
        self.meter.tick(1)
    }

    /// How many states the fragment of `node` has, beside its start.
    pub(super) fn states(&self, node: NodeId) -> usize {
        self.sizes[node as usize].states
    }

    /// Where each branch of a union ends, or each copy of a repeat's body, counted from its start.
    pub(super) fn operand_ends(&self, node: NodeId) -> impl Iterator<Item = usize> {
        let (branches, copies, body, is_loop) = match self.tree[node] {
            Node::Union(branches) => (self.tree.children(branches), 0, 0, false),
            Node::Repeat { body, min, max } => {
                (&[][..], max.unwrap_or(min.max(1)), self.states(body), max.is_none())
            }
            _ => Default::default(),
        };
        // A state lies before each branch, and before the copy that loops.
        let branches = branches.iter().map(|&branch| 1 + self.states(branch));
        let copies = (1..=copies).map(move |copy| usize::from(is_loop && copy == copies) + body);
        branches.chain(copies).scan(0, |end, states| {
            *end += states;
            Some(*end)
        })
    }

    /// The NFA of a `root` with no assertion.
    pub(super) fn construct(&self, root: NodeId) -> Result<Nfa> {
        Ok(self.construct_all(&[root])?.0)
    }

    /// The NFAs of `roots` side by side, over one alphabet.
    pub(super) fn construct_all(
        &self,
        roots: &[NodeId],
    ) -> Result<(Nfa, Vec<Part>, Vec<LookMove>)> {
        self.construct_observed(roots, |_, _, _| {})
    }

    /// The same. As a fragment is finished, `observe` is shown its node, its start, and all that is built.
    pub(super) fn construct_observed(
        &self,
        roots: &[NodeId],
        mut observe: impl FnMut(NodeId, StateId, &NfaBuilder),
    ) -> Result<(Nfa, Vec<Part>, Vec<LookMove>)> {
        let starts = Size { states: roots.len(), moves: 0 };
        let size = roots.iter().map(|&root| self.sizes[root as usize]).fold(starts, Size::plus);
        let mut meter = self.meter.fork();
        meter.check()?;
        meter.count_states(size.states)?;
        meter.fit_ids(size.moves)?;
        meter.charge(size.states.saturating_mul(BYTES_PER_STATE))?;
        meter.charge(size.moves.saturating_mul(BYTES_PER_MOVE))?;

        let mut nfa = NfaBuilder::with_room(size.moves);
        let labels = self
            .tree
            .sets()
            .iter()
            .chain(self.more.symbols())
            .map(|set| nfa.label(set.clone()))
            .collect();
        let (tree, given, loose, looks) = (self.tree, &self.given, Vec::new(), Vec::new());
        let mut thompson = Thompson { tree, given, labels, nfa, at: 0, loose, looks };
        let parts = roots.iter().map(|&root| thompson.part(root, &mut observe, &mut meter));
        let parts = parts.collect::<Result<_>>()?;

        let Thompson { nfa, looks, .. } = thompson;
        debug_assert_eq!(nfa.state_count(), size.states);
        drop(meter);
        Ok((nfa.build(self.meter.budget())?, parts, looks))
    }
}

/// A fragment under construction.
struct Fragment {
    node: NodeId,
    start: StateId,
    /// How many of its children, or copies of its body, have been built.
    built: usize,
    /// The length of [`Thompson::loose`] when it was opened.
    outer_loose: usize,
    /// Where a loop goes back to.
    again: StateId,
}

struct Thompson<'t> {
    tree: &'t Tree,
    given: &'t HashMap<NodeId, Nfa>,
    labels: Vec<Label>,
    nfa: NfaBuilder,
    /// The end of what was built last, and the start of what is built next.
    at: StateId,
    /// States that need an epsilon move to the end of their fragment, once it has one.
    loose: Vec<StateId>,
    looks: Vec<LookMove>,
}

impl Thompson<'_> {
    fn part(
        &mut self,
        root: NodeId,
        observe: &mut impl FnMut(NodeId, StateId, &NfaBuilder),
        meter: &mut Meter,
    ) -> Result<Part> {
        let start = self.nfa.add_state();
        self.at = start;
        let mut open = vec![self.open(root)];
        while let Some(fragment) = open.last_mut() {
            let before = self.nfa.state_count();
            match self.advance(fragment).map(|child| (child, self.tree[child])) {
                // Most nodes are letters, which need no fragment.
                Some((child, Node::Chars(set))) => {
                    let start = self.at;
                    self.step(start, self.labels[set as usize]);
                    observe(child, start, &self.nfa);
                }
                Some((child, _)) => meter.push(&mut open, self.open(child))?,
                None => {
                    observe(fragment.node, fragment.start, &self.nfa);
                    open.truncate(open.len() - 1);
                }
            }
            meter.tick(1 + self.nfa.state_count() - before)?;
        }
        self.nfa.add_start(start).accept(self.at);
        Ok(Part { start, end: self.at })
    }

    fn open(&self, node: NodeId) -> Fragment {
        Fragment { node, start: self.at, built: 0, outer_loose: self.loose.len(), again: self.at }
    }

    /// Builds `fragment` up to its next child, or to its end if there is none.
    fn advance(&mut self, fragment: &mut Fragment) -> Option<NodeId> {
        let child = match self.tree[fragment.node] {
            Node::EmptyWord => self.leaf(Label::EPSILON),
            Node::Look { .. } => self.look(fragment.node),
            Node::Chars(set) => self.leaf(self.labels[set as usize]),
            Node::AnySymbol => self.any_symbol(),
            Node::Complement(_) | Node::Intersection(_) => self.copy(&self.given[&fragment.node]),
            Node::Concat(factors) => self.tree.children(factors).get(fragment.built).copied(),
            Node::Union(branches) => self.union(fragment, self.tree.children(branches)),
            Node::Repeat { body, min, max: Some(max) } => {
                self.bounded(fragment, min as usize, max as usize).then_some(body)
            }
            Node::Repeat { body, min, max: None } => {
                self.unbounded(fragment, min as usize).then_some(body)
            }
        };
        fragment.built += 1;
        if child.is_none() {
            for state in self.loose.drain(fragment.outer_loose..) {
                self.nfa.add_move(state, Label::EPSILON, self.at);
            }
        }
        child
    }

    fn leaf(&mut self, label: Label) -> Option<NodeId> {
        self.step(self.at, label);
        None
    }

    fn look(&mut self, node: NodeId) -> Option<NodeId> {
        let source = std::mem::replace(&mut self.at, self.nfa.add_state());
        self.looks.push((source, node, self.at));
        None
    }

    fn any_symbol(&mut self) -> Option<NodeId> {
        let source = std::mem::replace(&mut self.at, self.nfa.add_state());
        for &label in &self.labels {
            self.nfa.add_move(source, label, self.at);
        }
        None
    }

    fn copy(&mut self, nfa: &Nfa) -> Option<NodeId> {
        let labels: Vec<_> =
            nfa.alphabet().symbols().iter().map(|symbol| self.nfa.label(symbol.clone())).collect();
        let first = self.nfa.add_states(nfa.state_count());
        nfa.starts()
            .iter()
            .for_each(|start| _ = self.nfa.add_move(self.at, Label::EPSILON, first + start));
        for state in 0..nfa.state_count() as StateId {
            for (symbol, target) in nfa.moves(state) {
                let label = symbol.map_or(Label::EPSILON, |symbol| labels[symbol as usize]);
                self.nfa.add_move(first + state, label, first + target);
            }
            self.loose.extend(nfa.is_accepting(state).then_some(first + state));
        }
        self.at = self.nfa.add_state();
        None
    }

    fn union(&mut self, fragment: &Fragment, branches: &[NodeId]) -> Option<NodeId> {
        if fragment.built > 0 {
            self.loose.push(self.at);
        }
        let branch = branches.get(fragment.built).copied();
        match branch {
            Some(_) => self.step(fragment.start, Label::EPSILON),
            None => self.at = self.nfa.add_state(),
        }
        branch
    }

    /// `x{1,3}` is `x(x(x)?)?`. Skipping a copy skips all later ones, which keeps closures small.
    /// Tells whether another copy follows.
    fn bounded(&mut self, fragment: &Fragment, min: usize, max: usize) -> bool {
        if (min..max).contains(&fragment.built) {
            self.loose.push(self.at);
        }
        fragment.built < max
    }

    /// `x{3,}` is `xxx+`, and `x*` is `x+` with a way round it. Tells whether another copy follows.
    fn unbounded(&mut self, fragment: &mut Fragment, min: usize) -> bool {
        let copies = min.max(1);
        if fragment.built + 1 == copies {
            self.step(self.at, Label::EPSILON);
            fragment.again = self.at;
        } else if fragment.built == copies {
            self.nfa.add_move(self.at, Label::EPSILON, fragment.again);
            self.step(self.at, Label::EPSILON);
            self.loose.extend((min == 0).then_some(fragment.start));
        }
        fragment.built < copies
    }

    /// Goes on from `source` to a new state.
    fn step(&mut self, source: StateId, label: Label) {
        self.at = self.nfa.add_state();
        self.nfa.add_move(source, label, self.at);
    }
}

/// What a fragment adds to the NFA. The counts saturate.
#[derive(Clone, Copy, Default)]
struct Size {
    states: usize,
    moves: usize,
}

impl Size {
    fn of(tree: &Tree, node: NodeId, sizes: &[Self], labels: usize, given: Option<&Nfa>) -> Self {
        let size = |node: NodeId| sizes[node as usize];
        let sum = |ids: &[NodeId]| ids.iter().copied().map(size).fold(Self::default(), Self::plus);
        let (inner, states, moves) = match tree[node] {
            Node::EmptyWord | Node::Chars(_) | Node::Look { .. } => (Self::default(), 1, 1),
            Node::AnySymbol => (Self::default(), 1, labels),
            Node::Concat(factors) => (sum(tree.children(factors)), 0, 0),
            Node::Union(branches) => {
                let branches = tree.children(branches);
                (sum(branches), branches.len() + 1, 2 * branches.len())
            }
            Node::Repeat { body, min, max: Some(max) } => {
                (size(body).times(max), 0, (max - min) as usize)
            }
            Node::Repeat { body, min, max: None } => {
                (size(body).times(min.max(1)), 2, 3 + usize::from(min == 0))
            }
            Node::Complement(_) | Node::Intersection(_) => {
                let nfa = given.expect("such a node has its automaton");
                (
                    Self::default(),
                    nfa.state_count() + 1,
                    nfa.transition_count() + nfa.starts().len() + nfa.accepting_count(),
                )
            }
        };
        inner.plus(Self { states, moves })
    }

    fn plus(self, other: Self) -> Self {
        let states = self.states.saturating_add(other.states);
        Self { states, moves: self.moves.saturating_add(other.moves) }
    }

    fn times(self, copies: u32) -> Self {
        let states = self.states.saturating_mul(copies as usize);
        Self { states, moves: self.moves.saturating_mul(copies as usize) }
    }
}
