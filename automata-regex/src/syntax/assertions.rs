//! Anchors and boundaries, each written as look-around of a character or two.

use super::tree::{Look, Node, NodeId, Side, Tree};
use automata_core::{CharSet, Meter, Result};

/// A bracketed class or an escape, as the default dialect spells it.
pub(super) type Class = &'static str;

/// The parser's way to read a class.
type Reader = fn(&str) -> Result<CharSet>;

const ANY: Class = r"[\s\S]";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    /// The end, and also the place before a last character of this class.
    End(Option<Class>),
    LineStart(Lines),
    LineEnd(Lines),
    /// With the class of the characters that make up words.
    Word(Boundary, Class),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Lines {
    pub(super) terminators: Class,
    /// Whether `\r\n` is one terminator, so that no line starts or ends inside it.
    pub(super) joins_crlf: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Boundary {
    /// `\b`
    Either,
    /// `\B`
    Neither,
    Start,
    End,
    /// No word character comes before.
    StartHalf,
    /// No word character comes after.
    EndHalf,
}

/// Adds anchors to a tree. All of one kind share a body, so that it is worked out once.
pub(super) struct Anchors {
    read: Reader,
    leaves: Vec<(Class, NodeId)>,
    known: Vec<(Anchor, NodeId)>,
}

impl Anchors {
    pub(super) fn new(read: Reader) -> Self {
        Self { read, leaves: Vec::new(), known: Vec::new() }
    }

    /// The node of the `anchor` that stands at the byte `offset`.
    pub(super) fn add(
        &mut self,
        anchor: Anchor,
        offset: usize,
        tree: &mut Tree,
        meter: &mut Meter,
    ) -> Result<NodeId> {
        let first = self.known.iter().find(|(known, _)| *known == anchor);
        if let Some(Node::Look { body, look, .. }) = first.map(|&(_, node)| tree[node]) {
            return tree.look(body, look, offset, meter);
        }
        let node = Writer { anchors: self, offset, tree, meter }.anchor(anchor)?;
        self.known.push((anchor, node));
        Ok(node)
    }
}

struct Writer<'a, 'b> {
    anchors: &'a mut Anchors,
    offset: usize,
    tree: &'a mut Tree,
    meter: &'a mut Meter<'b>,
}

impl Writer<'_, '_> {
    fn anchor(&mut self, anchor: Anchor) -> Result<NodeId> {
        match anchor {
            Anchor::Start => self.next_to(Side::Behind, ANY, false),
            Anchor::End(None) => self.next_to(Side::Ahead, ANY, false),
            Anchor::End(Some(class)) => {
                let last = self.leaf(class)?;
                let last = self.tree.repeat(last, 0, Some(1), self.meter)?;
                let end = self.next_to(Side::Ahead, ANY, false)?;
                self.all(&[last, end])
            }
            Anchor::LineStart(lines) => self.line(Side::Behind, lines),
            Anchor::LineEnd(lines) => self.line(Side::Ahead, lines),
            Anchor::Word(Boundary::StartHalf, word) => self.next_to(Side::Behind, word, false),
            Anchor::Word(Boundary::EndHalf, word) => self.next_to(Side::Ahead, word, false),
            Anchor::Word(Boundary::Start, word) => self.between((word, false), (word, true)),
            Anchor::Word(Boundary::End, word) => self.between((word, true), (word, false)),
            Anchor::Word(kind @ (Boundary::Either | Boundary::Neither), word) => {
                let start = self.between((word, false), (word, true))?;
                let end = self.between((word, true), (word, false))?;
                let either = self.tree.join(&[start, end], Node::Union, self.meter)?;
                self.look(Side::Ahead, either, matches!(kind, Boundary::Either))
            }
        }
    }

    /// On this `side` lies a terminator, or nothing.
    fn line(&mut self, side: Side, lines: Lines) -> Result<NodeId> {
        let ways = [self.next_to(side, lines.terminators, true)?, self.next_to(side, ANY, false)?];
        let mut conditions = vec![self.tree.join(&ways, Node::Union, self.meter)?];
        if lines.joins_crlf {
            let inside = self.between((r"\r", true), (r"\n", true))?;
            conditions.push(self.look(Side::Ahead, inside, false)?);
        }
        self.all(&conditions)
    }

    fn between(&mut self, before: (Class, bool), after: (Class, bool)) -> Result<NodeId> {
        let before = self.next_to(Side::Behind, before.0, before.1)?;
        let after = self.next_to(Side::Ahead, after.0, after.1)?;
        self.all(&[before, after])
    }

    /// One assertion that `parts` follow in turn.
    fn all(&mut self, parts: &[NodeId]) -> Result<NodeId> {
        let body = self.tree.join(parts, Node::Concat, self.meter)?;
        self.look(Side::Ahead, body, true)
    }

    fn next_to(&mut self, side: Side, class: Class, is_there: bool) -> Result<NodeId> {
        let body = self.leaf(class)?;
        self.look(side, body, is_there)
    }

    fn look(&mut self, side: Side, body: NodeId, is_there: bool) -> Result<NodeId> {
        self.tree.look(body, Look { side, is_negated: !is_there }, self.offset, self.meter)
    }

    fn leaf(&mut self, class: Class) -> Result<NodeId> {
        if let Some(&(_, leaf)) = self.anchors.leaves.iter().find(|&&(known, _)| known == class) {
            return Ok(leaf);
        }
        let leaf = self.tree.add_set((self.anchors.read)(class)?.into(), self.meter)?;
        self.anchors.leaves.push((class, leaf));
        Ok(leaf)
    }
}
