//! The tree of a regex, in any dialect.
//!
//! Nodes lie in one vector, each after its children, so that neither a walk nor a drop recurses.

use std::ops::Index;

use crate::{Meter, Result, Symbol};

/// A place in [`Tree::nodes`].
pub(in crate::regex) type NodeId = usize;

/// A place in [`Tree::sets`].
pub(in crate::regex) type SetId = usize;

#[derive(Clone, Debug)]
pub(in crate::regex) enum Node {
    EmptyWord,
    /// A named symbol, or any one character of a set.
    Chars(SetId),
    /// Any one symbol of the alphabet.
    AnySymbol,
    Concat(Box<[NodeId]>),
    Union(Box<[NodeId]>),
    Intersection(Box<[NodeId]>),
    Complement(NodeId),
    /// From `min` to `max` words of `body`, where `max` is at least 1, or `None` for no bound.
    Repeat {
        body: NodeId,
        min: u32,
        max: Option<u32>,
    },
}

/// The node added last is the root.
#[derive(Clone, Debug, Default)]
pub(in crate::regex) struct Tree {
    nodes: Vec<Node>,
    sets: Vec<Symbol>,
}

impl Tree {
    pub(in crate::regex) fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub(in crate::regex) fn add_set(&mut self, set: Symbol, meter: &mut Meter) -> Result<SetId> {
        let ranges = set.as_chars().map_or(0, |set| set.ranges().len());
        meter.charge(16 * ranges)?;
        // Folding the case of a large class takes long enough for a look at the clock.
        meter.tick(if ranges > 1 { 1 << 15 } else { 16 })?;
        self.sets.push(set);
        Ok(self.sets.len() - 1)
    }

    pub(in crate::regex) fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    pub(in crate::regex) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub(in crate::regex) fn sets(&self) -> &[Symbol] {
        &self.sets
    }
}

impl Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node]
    }
}

/// What a parser makes of a pattern.
pub(in crate::regex) struct Parsed {
    pub(in crate::regex) tree: Tree,
    pub(in crate::regex) warnings: Vec<String>,
    pub(in crate::regex) first_anchor: Option<usize>,
}
