//! The tree of a regex, in any dialect.
//!
//! Nodes lie in one vector, each after its children, so that neither a walk nor a drop recurses.
//! A leaf is one node however often it occurs, so a letter of a pattern costs only its place in a list.

use std::ops::Index;

use automata_core::{CharSet, Meter, Result, Symbol};

/// A place in [`Tree::nodes`].
pub(crate) type NodeId = u32;

/// A place in [`Tree::sets`].
pub(crate) type SetId = u32;

/// Two or more nodes, which [`Tree::children`] lists.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Children {
    start: u32,
    end: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    EmptyWord,
    /// A named symbol, or any one character of a set.
    Chars(SetId),
    /// Any one symbol of the alphabet.
    AnySymbol,
    Concat(Children),
    Union(Children),
    Intersection(Children),
    Complement(NodeId),
    /// From `min` to `max` words of `body`, where `max` is at least 1, or `None` for no bound.
    Repeat {
        body: NodeId,
        min: u32,
        max: Option<u32>,
    },
    /// The empty word, where the text on one side has a word of `body` next to it, or has none.
    /// It stands at this byte `offset` of the pattern.
    Look {
        body: NodeId,
        look: Look,
        offset: u32,
    },
}

/// One of the four kinds of look-around.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Look {
    pub(crate) side: Side,
    pub(crate) is_negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Ahead,
    Behind,
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    nodes: Vec<Node>,
    children: Vec<NodeId>,
    sets: Vec<Symbol>,
    root: NodeId,
}

impl Tree {
    /// The one node of its kind.
    pub(super) const EMPTY_WORD: NodeId = 0;

    pub(super) fn new() -> Self {
        let (children, sets) = Default::default();
        Self { nodes: vec![Node::EmptyWord], children, sets, root: Self::EMPTY_WORD }
    }

    pub(super) fn add(&mut self, node: Node, meter: &mut Meter) -> Result<NodeId> {
        meter.fit_ids(self.nodes.len())?;
        meter.push(&mut self.nodes, node)?;
        Ok(self.nodes.len() as NodeId - 1)
    }

    /// Adds a set and its leaf.
    pub(super) fn add_set(&mut self, set: Symbol, meter: &mut Meter) -> Result<NodeId> {
        let ranges = set.as_chars().map_or(0, |set| set.ranges().len());
        meter.charge(32 + 16 * ranges + 2 * set.as_name().map_or(0, str::len))?;
        meter.tick(16 + ranges)?;
        meter.push(&mut self.sets, set)?;
        self.add(Node::Chars(self.sets.len() as SetId - 1), meter)
    }

    /// The node of this `kind` over `parts`. One part stands for itself, and none for the empty word.
    pub(super) fn join(
        &mut self,
        parts: &[NodeId],
        kind: fn(Children) -> Node,
        meter: &mut Meter,
    ) -> Result<NodeId> {
        if parts.len() < 2 {
            return Ok(parts.first().copied().unwrap_or(Self::EMPTY_WORD));
        }
        let start = self.children.len();
        meter.fit_ids(start + parts.len())?;
        meter.reserve(&mut self.children, parts.len())?;
        self.children.extend_from_slice(parts);
        self.add(kind(Children { start: start as u32, end: self.children.len() as u32 }), meter)
    }

    pub(super) fn repeat(
        &mut self,
        body: NodeId,
        min: u32,
        max: Option<u32>,
        meter: &mut Meter,
    ) -> Result<NodeId> {
        match max {
            Some(0) => Ok(Self::EMPTY_WORD),
            _ => self.add(Node::Repeat { body, min, max }, meter),
        }
    }

    pub(super) fn look(
        &mut self,
        body: NodeId,
        look: Look,
        offset: usize,
        meter: &mut Meter,
    ) -> Result<NodeId> {
        meter.fit_ids(offset)?;
        self.add(Node::Look { body, look, offset: offset as u32 }, meter)
    }

    pub(super) fn rooted_at(self, root: NodeId) -> Self {
        Self { root, ..self }
    }

    /// Puts any number of `filler`, a set or else any symbol, before and after the root.
    pub(crate) fn pad(&mut self, filler: Option<Symbol>, meter: &mut Meter) -> Result<()> {
        let filler = match filler {
            Some(set) => self.add_set(set, meter)?,
            None => self.add(Node::AnySymbol, meter)?,
        };
        let text = self.repeat(filler, 0, None, meter)?;
        self.root = self.join(&[text, self.root, text], Node::Concat, meter)?;
        Ok(())
    }

    /// Puts one character of any kind before and after the root. With `marks`, these stand between
    /// them and the root, and the characters may be missing.
    pub(crate) fn surround(&mut self, marks: Option<[&str; 2]>, meter: &mut Meter) -> Result<()> {
        let any = self.add_set(CharSet::all().into(), meter)?;
        let parts = match marks {
            None => vec![any, self.root, any],
            Some([begin, end]) => {
                let any = self.repeat(any, 0, Some(1), meter)?;
                vec![
                    any,
                    self.add_set(begin.into(), meter)?,
                    self.root,
                    self.add_set(end.into(), meter)?,
                    any,
                ]
            }
        };
        self.root = self.join(&parts, Node::Concat, meter)?;
        Ok(())
    }

    /// The byte offset of the first assertion.
    pub(crate) fn first_look(&self) -> Option<usize> {
        let offsets = self.nodes.iter().filter_map(|node| match *node {
            Node::Look { offset, .. } => Some(offset as usize),
            _ => None,
        });
        offsets.min()
    }

    pub(crate) fn root(&self) -> NodeId {
        self.root
    }

    pub(crate) fn children(&self, list: Children) -> &[NodeId] {
        &self.children[list.start as usize..list.end as usize]
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub(crate) fn sets(&self) -> &[Symbol] {
        &self.sets
    }
}

impl Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node as usize]
    }
}
