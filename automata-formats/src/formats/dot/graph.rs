//! From statements to nodes and edges, each with the attributes that Graphviz gives it.

use std::mem::take;
use std::ops::Range;

use automata_core::Meter;
use hashbrown::HashMap;

use super::attributes::{Attributes, shown};
use super::tokens::{Id, Tokens};
use crate::error::Result;
use crate::input::draft::Interner;

/// How many more edges, or moves, than it has bytes a file may stand for.
pub(super) const MOST_IMPLIED: usize = 1_000_000;

const DEEPEST: usize = 1000;

#[derive(Default)]
pub(super) struct Graph {
    pub(super) name: String,
    pub(super) ids: Interner,
    pub(super) nodes: Vec<Attributes>,
    /// Where each node is first mentioned.
    pub(super) offsets: Vec<usize>,
    pub(super) edges: Vec<Edge>,
    pub(super) texts: Interner,
    /// Those of the whole graph, as they are shown.
    attributes: HashMap<String, String>,
}

impl Graph {
    /// An attribute of the whole graph, which is empty if it is not given.
    pub(super) fn attribute(&self, name: &str) -> &str {
        self.attributes.get(name).map_or("", String::as_str)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) tail: u32,
    pub(super) head: u32,
    pub(super) attributes: Attributes,
    pub(super) offset: usize,
}

/// What a subgraph keeps for when it is opened again.
#[derive(Default)]
struct Subgraph {
    defaults: [Attributes; 2],
    /// Its parts of [`Parser::mentions`].
    members: Vec<Range<usize>>,
}

/// The places in `defaults`.
const NODE: usize = 0;
const EDGE: usize = 1;

/// An open pair of braces.
#[derive(Default)]
struct Scope {
    subgraph: usize,
    defaults: [Attributes; 2],
    first_mention: usize,
    /// The operands so far of the statement that is being read, with `->` between them.
    chain: Vec<Operand>,
}

enum Operand {
    /// A part of [`Parser::mentions`].
    Nodes(Range<usize>),
    Subgraph(usize),
}

struct Parser<'a, 'b, 't> {
    tokens: Tokens<'t>,
    meter: &'a mut Meter<'b>,
    graph: Graph,
    is_strict: bool,
    /// Whether a `[` is open.
    is_in_list: bool,
    scope: Scope,
    outer: Vec<Scope>,
    subgraphs: Vec<Subgraph>,
    /// By the enclosing subgraph and the name.
    named_subgraphs: HashMap<(usize, u32), usize>,
    /// The edges that a later statement can name again, by tail, head and key.
    named_edges: HashMap<(u32, u32, Option<u32>), usize>,
    /// Every mention of a node, in order.
    mentions: Vec<u32>,
    /// How many more edges, and members of the subgraphs at their ends, the file may stand for.
    allowance: usize,
}

/// Reads up to the first brace. Tells whether the graph is strict and is directed, and its name.
pub(super) fn header(tokens: &mut Tokens) -> Result<(bool, bool, String)> {
    let is_strict = tokens.eat("strict")?;
    let is_directed = !tokens.eat("graph")?;
    if is_directed {
        tokens.expect("digraph")?;
    }
    let name = tokens.eat_id()?.map(|id| id.text.into()).unwrap_or_default();
    if tokens.is_at("{") { Ok((is_strict, is_directed, name)) } else { Err(tokens.expected("`{`")) }
}

pub(super) fn parse(text: &str, name: &str, meter: &mut Meter) -> Result<Graph> {
    // A string is copied, and so is the text that it shows, before its length can be charged.
    meter.charge(3 * text.len())?;
    let mut tokens = Tokens::new(text, name)?;
    let (is_strict, is_directed, name) = header(&mut tokens)?;
    if !is_directed {
        return Err(tokens.error("the edges of a `graph` have no direction; write `digraph`"));
    }
    tokens.expect("{")?;
    let mut parser = Parser {
        tokens,
        meter,
        graph: Graph { name, ..Graph::default() },
        is_strict,
        is_in_list: false,
        scope: Scope::default(),
        outer: Vec::new(),
        subgraphs: vec![Subgraph::default()],
        named_subgraphs: HashMap::new(),
        named_edges: HashMap::new(),
        mentions: Vec::new(),
        allowance: text.len() + MOST_IMPLIED,
    };
    parser.statements()?;
    while parser.tokens.eat(";")? {}
    if !parser.tokens.is_at_end() {
        return Err(parser.tokens.expected("the end of the file, which may hold one graph"));
    }
    parser.meter.release(3 * text.len());
    Ok(parser.graph)
}

impl<'t> Parser<'_, '_, 't> {
    /// Reads up to the brace that closes the graph. A step takes one operand at most.
    fn statements(&mut self) -> Result<()> {
        loop {
            self.meter.tick(8)?;
            let is_fresh = self.scope.chain.is_empty();
            if self.tokens.is_at("subgraph") || self.tokens.is_at("{") {
                self.open()?;
            } else if let Some(id) = self.tokens.eat_id()? {
                if is_fresh && self.tokens.eat("=")? {
                    let value = self.tokens.expect_id("a value")?;
                    self.graph_attribute(&id, &value)?;
                } else {
                    self.nodes(&id).and_then(|nodes| self.operand(nodes))?;
                }
            } else if !is_fresh {
                return Err(self.tokens.expected("a node after `->`"));
            } else if self.tokens.eat("}")? {
                let Some(outer) = self.outer.pop() else { return Ok(()) };
                let inner = std::mem::replace(&mut self.scope, outer);
                let members = &mut self.subgraphs[inner.subgraph].members;
                self.meter.push(members, inner.first_mention..self.mentions.len())?;
                self.operand(Operand::Subgraph(inner.subgraph))?;
            } else if self.tokens.eat("node")? {
                self.defaults(NODE)?;
            } else if self.tokens.eat("edge")? {
                self.defaults(EDGE)?;
            } else if self.tokens.eat("graph")? {
                while let Some((name, value)) = self.next_attribute()? {
                    self.graph_attribute(&name, &value)?;
                }
            } else if !self.tokens.eat(";")? {
                return Err(self.tokens.expected("a statement or `}`"));
            }
        }
    }

    fn open(&mut self) -> Result<()> {
        if self.outer.len() == DEEPEST {
            return Err(self.tokens.error(format!("subgraphs may nest {DEEPEST} deep at most")));
        }
        let mut subgraph = self.subgraphs.len();
        if self.tokens.eat("subgraph")?
            && let Some(name) = self.tokens.eat_id()?
        {
            let name = (self.scope.subgraph, self.graph.texts.id(&name.text));
            self.meter.charge(64 + self.graph.texts.growth())?;
            subgraph = *self.named_subgraphs.entry(name).or_insert(subgraph);
        }
        self.tokens.expect("{")?;
        if subgraph == self.subgraphs.len() {
            self.meter.push(&mut self.subgraphs, Subgraph::default())?;
        }
        let own = self.subgraphs[subgraph].defaults;
        let defaults = [NODE, EDGE].map(|kind| own[kind].or(self.scope.defaults[kind]));
        let first_mention = self.mentions.len();
        let inner = Scope { subgraph, defaults, first_mention, chain: Vec::new() };
        self.outer.push(std::mem::replace(&mut self.scope, inner));
        Ok(())
    }

    fn defaults(&mut self, kind: usize) -> Result<()> {
        if !self.tokens.is_at("[") {
            return Err(self.tokens.expected("`[`"));
        }
        let given = self.attributes()?;
        let kept = &mut self.subgraphs[self.scope.subgraph].defaults[kind];
        *kept = given.or(*kept);
        self.scope.defaults[kind] = given.or(self.scope.defaults[kind]);
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while let Some((name, value)) = self.next_attribute()? {
            let set = attributes.set(&name.text, &value, &mut self.graph.texts);
            set.map_err(|cause| self.tokens.error(cause))?;
            self.meter.charge(self.graph.texts.growth())?;
        }
        Ok(attributes)
    }

    /// The next name and value in the lists that follow a statement.
    fn next_attribute(&mut self) -> Result<Option<(Id<'t>, Id<'t>)>> {
        while self.tokens.eat(if self.is_in_list { "]" } else { "[" })? {
            self.is_in_list = !self.is_in_list;
        }
        if !self.is_in_list {
            return Ok(None);
        }
        let name = self.tokens.expect_id("an attribute or `]`")?;
        self.tokens.expect("=")?;
        let value = self.tokens.expect_id("a value")?;
        self.meter.tick(8 + value.text.len())?;
        while self.tokens.eat(",")? || self.tokens.eat(";")? {}
        Ok(Some((name, value)))
    }

    fn graph_attribute(&mut self, name: &Id, value: &Id) -> Result<()> {
        if self.outer.is_empty() {
            self.meter.charge(128 + name.text.len() + value.text.len())?;
            self.graph.attributes.insert(name.text.to_ascii_lowercase(), shown(value));
        }
        Ok(())
    }

    /// Nodes with commas between them, from `first` on.
    fn nodes(&mut self, first: &Id) -> Result<Operand> {
        let start = self.mentions.len();
        self.mention(first)?;
        while self.tokens.eat(",")? {
            self.tokens.expect_id("a node").and_then(|id| self.mention(&id))?;
        }
        Ok(Operand::Nodes(start..self.mentions.len()))
    }

    fn mention(&mut self, id: &Id) -> Result<()> {
        let node = self.graph.ids.id(&id.text);
        if node as usize == self.graph.nodes.len() {
            // Each state may have two markers.
            self.meter.count_states(self.graph.ids.len() / 3)?;
            self.meter.fit_ids(self.graph.ids.len())?;
            self.meter.charge(self.graph.ids.growth())?;
            self.meter.push(&mut self.graph.nodes, self.scope.defaults[NODE])?;
            self.meter.push(&mut self.graph.offsets, self.tokens.offset())?;
        }
        while self.tokens.eat(":")? {
            self.tokens.expect_id("a port")?;
        }
        self.meter.tick(8)?;
        self.meter.push(&mut self.mentions, node)
    }

    /// Adds `operand` to the statement, and ends that unless an arrow follows.
    fn operand(&mut self, operand: Operand) -> Result<()> {
        self.meter.push(&mut self.scope.chain, operand)?;
        if self.tokens.eat("->")? {
            return Ok(());
        }
        let offset = self.tokens.offset();
        let (given, chain) = (self.attributes()?, take(&mut self.scope.chain));
        match &chain[..] {
            [Operand::Nodes(nodes)] => {
                for &node in &self.mentions[nodes.clone()] {
                    self.graph.nodes[node as usize] = given.or(self.graph.nodes[node as usize]);
                }
            }
            [Operand::Subgraph(_)] if given != Attributes::default() => {
                let cause = "Graphviz ignores attributes after `}`; put `node [...]` inside the \
                    braces, or remove them";
                return Err(self.tokens.error_at(offset, cause));
            }
            _ => {}
        }
        for pair in chain.windows(2) {
            let (tails, heads) = (self.members(&pair[0])?, self.members(&pair[1])?);
            self.spend(tails.len().saturating_mul(heads.len()))?;
            for &tail in &tails {
                for &head in &heads {
                    self.edge(Edge { tail, head, attributes: given, offset })?;
                }
            }
            self.meter.free(tails);
            self.meter.free(heads);
        }
        self.meter.free(chain);
        Ok(())
    }

    fn members(&mut self, operand: &Operand) -> Result<Vec<u32>> {
        let parts = match operand {
            Operand::Nodes(nodes) => std::slice::from_ref(nodes),
            Operand::Subgraph(subgraph) => &self.subgraphs[*subgraph].members,
        };
        let mut members = self.meter.with_capacity(parts.iter().map(Range::len).sum())?;
        members.extend(parts.iter().flat_map(|part| &self.mentions[part.clone()]));
        if let Operand::Subgraph(_) = operand {
            self.spend(parts.len() + members.len())?;
            members.sort_unstable();
            members.dedup();
        }
        Ok(members)
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.allowance = self.allowance.checked_sub(work).ok_or_else(|| {
            self.tokens.error(format!("groups of nodes may add {MOST_IMPLIED} edges at most"))
        })?;
        self.meter.tick(work)
    }

    fn edge(&mut self, edge: Edge) -> Result<()> {
        let (given, count) = (edge.attributes, self.graph.edges.len());
        let attributes = given.or(self.scope.defaults[EDGE]);
        if self.is_strict || given.key.is_some() {
            let name = (edge.tail, edge.head, given.key.filter(|_| !self.is_strict));
            let place = *self.named_edges.entry(name).or_insert(count);
            if let Some(Edge { attributes: known, .. }) = self.graph.edges.get_mut(place) {
                if known.label.zip(attributes.label).is_some_and(|(old, new)| old != new) {
                    let cause = "Graphviz keeps only one label of this edge and an earlier one; \
                        remove `strict` or the `key` to keep both, or remove an edge";
                    return Err(self.tokens.error_at(edge.offset, cause));
                }
                *known = given.or(*known);
                return Ok(());
            }
            self.meter.charge(64)?;
        }
        self.meter.push(&mut self.graph.edges, Edge { attributes, ..edge })
    }
}
