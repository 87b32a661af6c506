//! Rules with lazy repeats.
//!
//! As a language, `<.*?>` holds `<a><b>`, and the longest match would take all of that. So the ways
//! through such a rule are kept in the order in which a backtracking matcher tries them, and a way
//! that matches ends those that come after it. A subset construction over these lists gives an
//! automaton whose longest match is the one meant, and the engine needs to know nothing of it.
//!
//! Choices that no lazy repeat bears on are still left to the longest match: the rule's outermost
//! alternatives, each of which is a *lane* that ends only its own ways, and all that follows the last
//! lazy repeat, where ways share a *rank*.

use std::collections::{HashMap, HashSet};

use automata_core::{Alphabet, Budget, Meter, Nfa, NfaBuilder, Result, StateId, SymbolId};
use automata_regex::Regex;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use crate::rules::Rule;
use automata_core::Error;

/// A node with its lists, and its task.
const BYTES_PER_NODE: usize = 192;

/// Cuts `nfa`, the automaton of `regex`, down to the matches that its lazy repeats allow. `own_text`
/// is its pattern, if that is in the Rust dialect.
pub(crate) fn restrict(
    nfa: Nfa,
    regex: &Regex,
    own_text: Option<&str>,
    rule: &Rule,
    budget: &Budget,
) -> Result<Nfa, Error> {
    if !regex.has_lazy_repeat() {
        return Ok(nfa);
    }
    // The `regex` crate's own reading has the last word on the order, where it has one.
    let hir = match own_text
        .filter(|_| regex.first_anchor().is_none())
        .and_then(|text| regex_syntax::parse(text).ok())
    {
        Some(hir) => hir,
        None => regex.to_hir(budget)?.ok_or_else(|| {
            rule.fault(
                "a rule cannot have both a lazy repeat and an assertion; in place of `.*?end`, \
                 write `((?!end).)*end`",
            )
        })?,
    };
    let mut meter = budget.meter("ordering a lazy rule");
    let graph = Graph::new(&hir, nfa.alphabet(), &mut meter)?;
    if graph.ends_lazily {
        let cause = "nothing follows a lazy repeat, so it always takes the least that it may; \
                     add what ends it, or drop its `?`";
        return Err(rule.fault(cause));
    }
    // Core has the last word on what a class holds.
    graph.subsets(nfa.alphabet(), &mut meter)?.intersection(&nfa, budget)
}

#[derive(Default)]
struct Node {
    /// The node at which its lane matches.
    lane: usize,
    /// Where it leads without reading, best first.
    choices: Vec<usize>,
    /// Or else what it reads, in order, and where that leads.
    reads: Option<(Vec<SymbolId>, usize)>,
    /// Whether a lazy repeat lies ahead, so that the order of its choices counts.
    is_ordered: bool,
}

/// Thompson's NFA with its choices in order. Node 0 is the start.
#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    ends_lazily: bool,
}

/// A node, and whether it has a lower rank than the way before it.
type Way = (usize, bool);

/// A part of the pattern, the node that it is to start from, and the node that it leads to.
type Task<'h> = (&'h Hir, usize, usize);

impl Graph {
    fn new(hir: &Hir, alphabet: &Alphabet, meter: &mut Meter) -> Result<Self> {
        let mut graph = Self::default();
        let (start, end) = (graph.add(1, meter)?, graph.add(1, meter)?);
        let (mut tasks, mut lazy_lanes) = (vec![(hir, start, end)], HashSet::new());
        // Parts are taken in the order of the text, so a lane's earlier repeats are known.
        while let Some((hir, from, to)) = tasks.pop() {
            let (lane, waiting) = (graph.nodes[from].lane, tasks.len());
            match hir.kind() {
                HirKind::Empty | HirKind::Look(_) => graph.nodes[from].choices.push(to),
                HirKind::Capture(group) => tasks.push((&group.sub, from, to)),
                HirKind::Literal(literal) => {
                    let mut at = from;
                    for c in String::from_utf8_lossy(&literal.0).chars() {
                        let next = graph.add(lane, meter)?;
                        graph.nodes[at].reads = Some((Vec::from_iter(alphabet.find_char(c)), next));
                        at = next;
                    }
                    graph.nodes[at].choices.push(to);
                }
                HirKind::Class(class) => {
                    graph.nodes[from].reads = Some((symbols_in(class, alphabet, meter)?, to));
                }
                HirKind::Concat(factors) => {
                    let mut at = from;
                    for (factor, count) in factors.iter().zip(1..) {
                        let next = if count < factors.len() { graph.add(lane, meter)? } else { to };
                        tasks.push((factor, std::mem::replace(&mut at, next), next));
                    }
                }
                HirKind::Alternation(branches) => {
                    let is_outermost = to == lane && !lazy_lanes.contains(&lane);
                    for branch in branches {
                        let end =
                            if is_outermost { graph.add(graph.nodes.len(), meter)? } else { to };
                        let first = graph.add(graph.nodes[end].lane, meter)?;
                        graph.nodes[from].choices.push(first);
                        tasks.push((branch, first, end));
                    }
                }
                HirKind::Repetition(repeat) => {
                    if !repeat.greedy && repeat.max != Some(repeat.min) {
                        lazy_lanes.insert(lane);
                        graph.ends_lazily |= to == lane;
                    }
                    graph.repeat(repeat, from, to, &mut tasks, meter)?;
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
    fn repeat<'h>(
        &mut self,
        repeat: &'h Repetition,
        from: usize,
        to: usize,
        tasks: &mut Vec<Task<'h>>,
        meter: &mut Meter,
    ) -> Result<()> {
        let choose = |node: &mut Node, body| {
            node.choices = if repeat.greedy { vec![body, to] } else { vec![to, body] };
            node.is_ordered = !repeat.greedy;
        };
        let (lane, mut at, mut body) = (self.nodes[from].lane, from, from);
        for copy in 0..repeat.max.unwrap_or(repeat.min.max(1)) {
            body = self.add(lane, meter)?;
            if copy < repeat.min {
                self.nodes[at].choices.push(body);
            } else {
                choose(&mut self.nodes[at], body);
            }
            at = self.add(lane, meter)?;
            tasks.push((&repeat.sub, body, at));
        }
        match repeat.max {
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

    /// The ways on from `seeds`, which are nodes with ranks, without those that a match has ended.
    fn closure(&self, mut seeds: Vec<(usize, usize)>, meter: &mut Meter) -> Result<Vec<Way>> {
        let (mut ways, mut seen, mut matched) = (Vec::new(), HashSet::new(), HashMap::new());
        let (mut last_rank, mut new_rank) = (None, seeds.last().map_or(0, |&(_, rank)| rank));
        seeds.reverse();
        while let Some((id, rank)) = seeds.pop() {
            meter.tick(8)?;
            let node = &self.nodes[id];
            if matched.get(&node.lane).is_some_and(|&best| best != rank) || !seen.insert(id) {
                continue;
            }
            if id == node.lane {
                matched.insert(id, rank);
            }
            if node.choices.is_empty() {
                ways.push((id, last_rank.replace(rank) != Some(rank)));
            }
            for &choice in node.choices.iter().rev() {
                new_rank += 1;
                seeds.push((choice, if node.is_ordered { new_rank } else { rank }));
            }
        }
        Ok(ways)
    }

    fn subsets(&self, alphabet: &Alphabet, meter: &mut Meter) -> Result<Nfa> {
        let (mut nfa, first) = (NfaBuilder::new(), self.closure(vec![(0, 0)], meter)?);
        let labels: Vec<_> = alphabet.symbols().iter().map(|s| nfa.label(s.clone())).collect();
        let start = nfa.add_state();
        let mut states: HashMap<_, StateId> = HashMap::from([(first.clone(), start)]);
        let mut open = vec![(first, start)];
        while let Some((ways, state)) = open.pop() {
            if ways.iter().any(|&(id, _)| id == self.nodes[id].lane) {
                nfa.accept(state);
            }
            for (&label, symbol) in labels.iter().zip(0..) {
                meter.tick(ways.len())?;
                let mut rank = 0;
                let seeds = ways.iter().filter_map(|&(id, is_lower)| {
                    rank += usize::from(is_lower);
                    let (symbols, next) = self.nodes[id].reads.as_ref()?;
                    symbols.binary_search(&symbol).is_ok().then_some((*next, rank))
                });
                let next = self.closure(seeds.collect(), meter)?;
                if next.is_empty() {
                    continue;
                }
                let known = nfa.state_count();
                let target = *states.entry(next).or_insert_with_key(|next| {
                    open.push((next.clone(), known as StateId));
                    nfa.add_state()
                });
                if let Some((next, _)) = open.last().filter(|_| nfa.state_count() > known) {
                    meter.count_states(nfa.state_count())?;
                    meter.charge(BYTES_PER_NODE + 2 * size_of_val(&next[..]))?;
                }
                meter.charge(size_of::<[StateId; 6]>())?;
                nfa.add_move(state, label, target);
            }
        }
        nfa.add_start(start);
        nfa.build(meter.budget())
    }
}

/// The alphabet is the pattern's own, so a symbol lies wholly inside a class or outside it.
fn symbols_in(class: &Class, alphabet: &Alphabet, meter: &mut Meter) -> Result<Vec<SymbolId>> {
    let ranges: Vec<(char, char)> = match class {
        Class::Unicode(class) => class.iter().map(|r| (r.start(), r.end())).collect(),
        Class::Bytes(class) => class.iter().map(|r| (r.start().into(), r.end().into())).collect(),
    };
    let holds = |c: char| {
        let place = ranges.partition_point(|&(_, last)| last < c);
        ranges.get(place).is_some_and(|&(first, _)| first <= c)
    };
    let firsts = alphabet.symbols().iter().map(|symbol| symbol.as_chars()?.chars().next());
    let symbols: Vec<_> =
        firsts.zip(0..).filter(|(c, _)| c.is_some_and(holds)).map(|(_, id)| id).collect();
    meter.tick(ranges.len() + alphabet.symbols().len())?;
    meter.charge(size_of_val(&symbols[..]))?;
    Ok(symbols)
}
