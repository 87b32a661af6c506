//! Rules with lazy repeats.
//!
//! As a language, `<.*?>` holds `<a><b>`, and the longest match would take all of that. So the ways
//! through such a rule are kept in the order in which a backtracking matcher tries them, and a way
//! that matches ends those that come after it. A subset construction over these lists gives an
//! automaton whose longest match is the one meant, and the scanner needs to know nothing of it.
//!
//! Choices that no lazy repeat bears on are still left to the longest match: the rule's outermost
//! alternatives, each of which is a *lane* that ends only its own ways, and all that follows the last
//! lazy repeat, where ways share a *rank*.

use automata_core::{Alphabet, CharSet, Error, Meter, Nfa, NfaBuilder, Result, StateId, Symbol};
use hashbrown::{HashMap, HashSet};

use super::{BEGIN, END, near};
use crate::Regex;
use crate::syntax::tree::{Node as Part, NodeId, Tree};

/// A node with its lists, and its task.
const BYTES_PER_NODE: usize = 192;

/// The automaton of the matches that the lazy repeats of `regex` allow.
pub(super) fn nfa(regex: &Regex, meter: &mut Meter) -> Result<Nfa> {
    if !near::are_all_near(&regex.tree) {
        return Err(Error::unsupported(
            "beside a lazy repeat, an assertion may look at one character; in place of \
             `.*?(?=end)end`, write `((?!end).)*end`",
        ));
    }
    let graph = Graph::new(regex, meter)?;
    if graph.ends_lazily {
        return Err(Error::unsupported(
            "nothing follows a lazy repeat, so it always takes the least that it may; \
             add what ends it, or drop its `?`",
        ));
    }
    let is_marked = regex.tree.first_look().is_some();
    let alphabet = regex.alphabet(&Alphabet::new(is_marked.then(CharSet::all))?)?;
    graph.subsets(&regex.tree, &alphabet, is_marked, meter)
}

#[derive(Default)]
struct Node {
    /// The node at which its lane matches.
    lane: usize,
    /// Where it leads without reading, best first.
    choices: Vec<usize>,
    /// The assertion that must hold for that.
    guard: Option<NodeId>,
    /// Or else the set that it reads, and where that leads.
    reads: Option<(usize, usize)>,
    /// Whether a lazy repeat lies ahead, so that the order of its choices counts.
    is_ordered: bool,
}

/// Thompson's NFA with its choices in order. Node 0 is the start.
#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    ends_lazily: bool,
}

/// A node, and its rank, which is the better the lower it is.
type Way = (usize, usize);

/// A part of the pattern, the node that it is to start from, and the node that it leads to.
type Task = (NodeId, usize, usize);

/// The ways that the text so far has left, and its last character if assertions need that.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    ways: Vec<Way>,
    before: Option<char>,
}

impl Graph {
    fn new(Regex { tree, lazy, .. }: &Regex, meter: &mut Meter) -> Result<Self> {
        let mut graph = Self::default();
        let (start, end) = (graph.add(1, meter)?, graph.add(1, meter)?);
        let (mut tasks, mut lazy_lanes) = (vec![(tree.root(), start, end)], HashSet::new());
        // Parts are taken in the order of the text, so a lane's earlier repeats are known.
        while let Some((part, from, to)) = tasks.pop() {
            let (lane, waiting) = (graph.nodes[from].lane, tasks.len());
            match tree[part] {
                Part::Chars(set) => graph.nodes[from].reads = Some((set as usize, to)),
                Part::Concat(factors) => {
                    let (mut at, factors) = (from, tree.children(factors));
                    for (&factor, count) in factors.iter().zip(1..) {
                        let next = if count < factors.len() { graph.add(lane, meter)? } else { to };
                        tasks.push((factor, std::mem::replace(&mut at, next), next));
                    }
                }
                Part::Union(branches) => {
                    let is_outermost = to == lane && !lazy_lanes.contains(&lane);
                    for &branch in tree.children(branches) {
                        let end =
                            if is_outermost { graph.add(graph.nodes.len(), meter)? } else { to };
                        let first = graph.add(graph.nodes[end].lane, meter)?;
                        graph.nodes[from].choices.push(first);
                        tasks.push((branch, first, end));
                    }
                }
                Part::Repeat { body, min, max } => {
                    let is_lazy = lazy.binary_search(&part).is_ok() && max != Some(min);
                    if is_lazy {
                        lazy_lanes.insert(lane);
                        graph.ends_lazily |= to == lane;
                    }
                    graph.repeat((min, max, is_lazy), (body, from, to), &mut tasks, meter)?;
                }
                other => {
                    graph.nodes[from].guard = matches!(other, Part::Look { .. }).then_some(part);
                    graph.nodes[from].choices.push(to);
                }
            }
            tasks[waiting..].reverse();
        }
        graph.spread_order();
        Ok(graph)
    }

    fn add(&mut self, lane: usize, meter: &mut Meter) -> Result<usize> {
        meter.charge(BYTES_PER_NODE)?;
        meter.tick(8)?;
        self.nodes.push(Node { lane, ..Node::default() });
        Ok(self.nodes.len() - 1)
    }

    /// `x{1,3}` is `x(x(x)?)?`, and `x{2,}` is `xx+`.
    fn repeat(
        &mut self,
        (min, max, is_lazy): (u32, Option<u32>, bool),
        (part, from, to): Task,
        tasks: &mut Vec<Task>,
        meter: &mut Meter,
    ) -> Result<()> {
        let choose = |node: &mut Node, body| {
            node.choices = if is_lazy { vec![to, body] } else { vec![body, to] };
            node.is_ordered = is_lazy;
        };
        let (lane, mut at, mut body) = (self.nodes[from].lane, from, from);
        for copy in 0..max.unwrap_or(min.max(1)) {
            body = self.add(lane, meter)?;
            if copy < min {
                self.nodes[at].choices.push(body);
            } else {
                choose(&mut self.nodes[at], body);
            }
            at = self.add(lane, meter)?;
            tasks.push((part, body, at));
        }
        match max {
            Some(_) => self.nodes[at].choices.push(to),
            None => choose(&mut self.nodes[at], body),
        }
        Ok(())
    }

    /// Marks every node from which a lazy choice can be reached.
    fn spread_order(&mut self) {
        let mut sources = vec![Vec::new(); self.nodes.len()];
        for (id, node) in self.nodes.iter().enumerate() {
            let targets = node.choices.iter().chain(node.reads.as_ref().map(|(_, next)| next));
            targets.for_each(|&target| sources[target].push(id));
        }
        let mut open: Vec<_> = (0..sources.len()).filter(|&id| self.nodes[id].is_ordered).collect();
        while let Some(id) = open.pop() {
            self.nodes[id].is_ordered = true;
            open.append(&mut sources[id]);
        }
    }

    /// The ways on from `seeds` that read, without those that a match has ended, and whether any matched.
    /// `holds` has the value of each assertion.
    fn closure(
        &self,
        seeds: &[Way],
        holds: &[bool],
        meter: &mut Meter,
    ) -> Result<(Vec<Way>, bool)> {
        let (mut ways, mut seen, mut matched) = (Vec::new(), HashSet::new(), HashMap::new());
        let (is_first, mut new_rank) = (seeds == [(0, 0)], seeds.len());
        let mut open = Vec::from_iter(seeds.iter().rev().copied());
        while let Some((id, rank)) = open.pop() {
            meter.tick(8)?;
            let node = &self.nodes[id];
            let is_ended = matched.get(&node.lane).is_some_and(|&best| best != rank);
            if is_ended || !seen.insert(id) || node.guard.is_some_and(|it| !holds[it as usize]) {
                continue;
            }
            // The empty word is no token, and so ends nothing.
            if id == node.lane && !is_first {
                matched.insert(id, rank);
            }
            ways.extend(node.reads.map(|_| (id, rank)));
            for &choice in node.choices.iter().rev() {
                new_rank += 1;
                open.push((choice, if node.is_ordered { new_rank } else { rank }));
            }
        }
        Ok((ways, !matched.is_empty()))
    }

    /// Where `c` leads `ways`, with the ranks numbered anew.
    fn step(&self, tree: &Tree, ways: &[Way], c: char) -> Vec<Way> {
        let target = |&(id, _): &Way| {
            let (set, target) = self.nodes[id].reads?;
            tree.sets()[set].as_chars()?.contains(c).then_some(target)
        };
        let ranks = ways
            .chunk_by(|a, b| a.1 == b.1)
            .map(|ways| Vec::from_iter(ways.iter().filter_map(target)));
        let ranked =
            |(targets, rank): (Vec<_>, _)| targets.into_iter().map(move |target| (target, rank));
        ranks.filter(|targets| !targets.is_empty()).zip(0..).flat_map(ranked).collect()
    }

    fn subsets(
        &self,
        tree: &Tree,
        alphabet: &Alphabet,
        is_marked: bool,
        meter: &mut Meter,
    ) -> Result<Nfa> {
        let mut nfa = NfaBuilder::new();
        // A symbol lies wholly inside a set of the pattern or outside it, so one character stands for it.
        let letter =
            |symbol: &Symbol| Some((symbol.as_chars()?.chars().next()?, nfa.label(symbol.clone())));
        let letters = Vec::from_iter(alphabet.symbols().iter().filter_map(letter));
        let (mut states, mut open) = (HashMap::<Subset, StateId>::new(), Vec::new());
        let mut state_of = |subset, nfa: &mut NfaBuilder, open: &mut Vec<_>| {
            *states.entry(subset).or_insert_with_key(|subset| {
                open.push((subset.clone(), nfa.state_count() as StateId));
                nfa.add_state()
            })
        };
        let first = |before| Subset { ways: vec![(0, 0)], before };
        let (mut start, last) = (state_of(first(None), &mut nfa, &mut open), nfa.add_state());
        let marks = is_marked.then(|| [BEGIN, END].map(|mark| nfa.label(mark)));
        if let Some([begin, _]) = marks {
            let at_the_start = std::mem::replace(&mut start, nfa.add_state());
            nfa.add_move(start, begin, at_the_start);
            for &(c, label) in &letters {
                let (between, after) =
                    (nfa.add_state(), state_of(first(Some(c)), &mut nfa, &mut open));
                nfa.add_move(start, label, between).add_move(between, begin, after);
            }
        }
        nfa.add_start(start).accept(last);

        let mut values = HashMap::new();
        while let Some((Subset { ways, before }, state)) = open.pop() {
            meter.count_states(nfa.state_count())?;
            meter.charge(BYTES_PER_NODE + 2 * size_of_val(&ways[..]) + 24 * letters.len())?;
            let ended = marks.map(|[_, end]| (end, nfa.add_state()));
            ended.inspect(|&(end, ended)| _ = nfa.add_move(state, end, ended));
            for next in letters.iter().copied().map(Some).chain([None]) {
                let round = [before, next.map(|next| next.0).filter(|_| is_marked)];
                let holds = values.entry(round).or_insert_with(|| near::values(tree, round));
                let (ways, has_matched) = self.closure(&ways, holds, meter)?;
                match (ended, next) {
                    _ if !has_matched => &mut nfa,
                    (Some((_, ended)), Some((_, label))) => nfa.add_move(ended, label, last),
                    _ => nfa.accept(ended.map_or(state, |ended| ended.1)),
                };
                let Some((c, label)) = next else { continue };
                let after = Subset { ways: self.step(tree, &ways, c), before: round[1] };
                if !after.ways.is_empty() {
                    let target = state_of(after, &mut nfa, &mut open);
                    nfa.add_move(state, label, target);
                }
            }
        }
        nfa.build(meter.budget())
    }
}
