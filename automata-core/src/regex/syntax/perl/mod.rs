//! Regexes in Perl's style, as the `regex` crate reads them: one pass, straight to the tree.
//!
//! This file has the structure: groups, branches and repeats. The others add to the [`Scanner`], and
//! know how each part is spelled. regex-syntax has a parser too, but its tree takes some hundred bytes
//! for a letter, where ours takes four. A refusal has its position and its words, and the tests hold
//! the two parsers together.

mod brackets;
mod counts;
mod escapes;
mod groups;
mod scanner;

use brackets::Leaf;
use escapes::Atom;
use groups::Opening;
use hashbrown::{HashMap, HashSet};
use regex_syntax::ast::ErrorKind;
use scanner::Scanner;

use super::assertions::Anchors;
use super::exponents;
use super::flags::Flags;
use super::leaves::{Item, NOWHERE, Name, characters};
use super::tree::{Children, Look, Node, NodeId, Parsed, Tree};
use super::warnings::Warnings;
use crate::{Budget, CharSet, Error, Meter, Result};

/// An entry of a hash table, with its share of the empty ones.
const BYTES_PER_ENTRY: usize = 64;

pub(super) fn parse(pattern: &str, mut meter: Meter) -> Result<Parsed> {
    let mut parser = Parser {
        text: Scanner::new(pattern, 0),
        warnings: Warnings::of_text(pattern, &mut meter)?,
        tree: Tree::new(),
        parts: Vec::new(),
        last: None,
        group: Group::new(0, Flags::NONE, 0),
        outer: Vec::new(),
        names: HashSet::new(),
        leaf: Leaf::default(),
        leaves: HashMap::new(),
        letters: [[Tree::EMPTY_WORD; 128]; 4],
        anchors: Anchors::default(),
        carets: Vec::new(),
        meter,
    };
    while let (offset, Some(c)) = parser.text.token() {
        parser.read(c, offset)?;
        parser.word()?;
        parser.meter.tick(4)?;
    }
    parser.finish()
}

/// The characters of the class or the escape at `start`, under no flags, and the offset of its end.
pub(super) fn class_at(
    pattern: &str,
    start: usize,
    warnings: &mut Warnings,
    meter: &mut Meter,
) -> Result<(CharSet, usize)> {
    let (mut text, mut leaf) = (Scanner::new(pattern, start), Leaf::default());
    if text.next() == Some('[') {
        leaf.read(start, &mut text, &mut meter.fork())?;
    } else {
        match text.escape(start)? {
            Atom::Char(c) => leaf.set(start, Item::Range(c, c)),
            Atom::Class(item) => leaf.set(start, item),
            Atom::Assertion(_) => return text.refuse(start, "this is not a character"),
        }
    }
    warnings.class(&leaf.items, Flags::NONE);
    Ok((characters(pattern, &leaf.items, Flags::NONE, meter)?, text.offset()))
}

/// The characters of a pattern that is one class or one escape.
pub(in crate::regex) fn class(pattern: &str) -> Result<CharSet> {
    let budget = Budget::unlimited();
    Ok(class_at(pattern, 0, &mut Warnings::new(pattern), &mut budget.meter("a class"))?.0)
}

struct Parser<'p> {
    text: Scanner<'p>,
    warnings: Warnings<'p>,
    tree: Tree,
    /// For each open group, its finished branches and then the factors of its last branch.
    parts: Vec<NodeId>,
    /// The factor that a repeat would apply to. It is not among the parts yet.
    last: Option<Factor>,
    group: Group,
    outer: Vec<Group>,
    names: HashSet<&'p str>,
    leaf: Leaf,
    /// A class such as `\w` has hundreds of ranges, so each spelling is looked up once.
    leaves: HashMap<(&'p str, Flags), NodeId>,
    /// The same for ASCII, by [`Flags::of_literal`]. The empty word marks one not yet seen.
    letters: [[NodeId; 128]; 4],
    anchors: Anchors,
    /// Each `^` that follows a factor, and may be meant as an exponent.
    carets: Vec<(NodeId, usize)>,
    meter: Meter<'p>,
}

struct Factor {
    node: NodeId,
    is_repeat: bool,
}

/// An open pair of parentheses, or the whole pattern.
struct Group {
    offset: usize,
    /// The flags to go back to as it closes.
    outer_flags: Flags,
    /// Where its branches start among the parts, and where the factors of the last one do.
    first_branch: usize,
    first_factor: usize,
    /// The kind of look-around that it is, if any.
    look: Option<Look>,
}

impl Group {
    fn new(offset: usize, outer_flags: Flags, first: usize) -> Self {
        Self { offset, outer_flags, first_branch: first, first_factor: first, look: None }
    }
}

impl Parser<'_> {
    #[inline]
    fn read(&mut self, c: char, offset: usize) -> Result<()> {
        if matches!(c, '?' | '*' | '+' | '{') {
            return self.repeat(c, offset);
        }
        if c == '^' && !self.text.flags.has(Flags::MULTI_LINE) {
            if let Some(factor) = &self.last {
                self.meter.push(&mut self.carets, (factor.node, offset))?;
            }
        }
        self.end_factor()?;
        let atom = match c {
            '(' => return self.open(offset),
            ')' => return self.close(offset),
            '|' => return self.end_branch(),
            '[' => {
                self.leaf.read(offset, &mut self.text, &mut self.meter)?;
                let node = self.leaf_node(offset)?;
                self.factor(node);
                return Ok(());
            }
            '\\' => self.text.escape(offset)?,
            '.' => Atom::Class(self.text.named(offset, Name::Dot, false)),
            '^' => Atom::Assertion(self.text.caret()),
            '$' => Atom::Assertion(self.text.dollar()),
            _ => Atom::Char(c),
        };
        let node = match atom {
            Atom::Char(c) => self.letter(c, offset)?,
            Atom::Class(item) => {
                self.leaf.set(offset, item);
                self.leaf_node(offset)?
            }
            Atom::Assertion(anchor) => {
                self.anchors.add(anchor, offset, &mut self.tree, &mut self.meter)?
            }
        };
        self.factor(node);
        Ok(())
    }

    /// Takes a run of letters that were seen before in one step, all but the last, which a repeat
    /// may follow.
    #[inline]
    fn word(&mut self) -> Result<()> {
        let row = self.text.flags.of_literal();
        let is_known = |&b: &u8| {
            b.is_ascii_alphanumeric() && self.letters[row][b as usize] != Tree::EMPTY_WORD
        };
        let length @ 2.. = self.text.rest.bytes().take_while(is_known).count() else {
            return Ok(());
        };
        self.end_factor()?;
        let (word, rest) = self.text.rest.split_at(length - 1);
        self.meter.reserve(&mut self.parts, word.len())?;
        self.parts.extend(word.bytes().map(|b| self.letters[row][b as usize]));
        self.text.rest = rest;
        self.meter.tick(length)
    }

    fn factor(&mut self, node: NodeId) {
        self.last = Some(Factor { node, is_repeat: false });
    }

    #[inline]
    fn letter(&mut self, c: char, start: usize) -> Result<NodeId> {
        let row = self.text.flags.of_literal();
        if let Some(&node) = self.letters[row].get(c as usize).filter(|&&n| n != Tree::EMPTY_WORD) {
            return Ok(node);
        }
        self.leaf.set(start, Item::Range(c, c));
        let node = self.leaf_node(start)?;
        if let Some(known) = self.letters[row].get_mut(c as usize) {
            *known = node;
        }
        Ok(node)
    }

    /// The node of the leaf that was just read, from `start` on.
    fn leaf_node(&mut self, start: usize) -> Result<NodeId> {
        let Scanner { pattern, flags, .. } = self.text;
        let key = (&pattern[start..self.text.offset()], flags);
        if let Some(&node) = self.leaves.get(&key) {
            return Ok(node);
        } else if self.text.objection.is_some() {
            return Ok(Tree::EMPTY_WORD);
        }
        self.warnings.class(&self.leaf.items, flags);
        let node = match characters(pattern, &self.leaf.items, flags, &mut self.meter) {
            Ok(set) => self.tree.add_set(set.into(), &mut self.meter)?,
            Err(objection @ Error::Regex { .. }) => {
                self.text.objection = Some(objection);
                Tree::EMPTY_WORD
            }
            Err(error) => return Err(error),
        };
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.leaves.insert(key, node);
        Ok(node)
    }

    fn repeat(&mut self, sign: char, offset: usize) -> Result<()> {
        let Some(Factor { node: body, is_repeat }) = self.last.take() else {
            return self.text.refuse(offset, ErrorKind::RepetitionMissing);
        };
        if is_repeat && sign == '+' {
            self.warnings.possessive(offset);
        }
        let (min, max) = self.text.counts(sign, offset)?;
        let node = self.tree.repeat(body, min, max, &mut self.meter)?;
        self.last = Some(Factor { node, is_repeat: true });
        Ok(())
    }

    fn open(&mut self, offset: usize) -> Result<()> {
        let mut group = Group::new(offset, self.text.flags, self.parts.len());
        match self.text.opening(offset)? {
            Opening::Flags => return Ok(()),
            Opening::Group => {}
            Opening::Look(look) => group.look = Some(look),
            Opening::Named(name, _) if self.names.insert(name) => {
                self.meter.charge(BYTES_PER_ENTRY)?
            }
            Opening::Named(_, offset) => {
                return self
                    .text
                    .refuse(offset, ErrorKind::GroupNameDuplicate { original: NOWHERE });
            }
        }
        self.meter.push(&mut self.outer, std::mem::replace(&mut self.group, group))
    }

    fn close(&mut self, offset: usize) -> Result<()> {
        let Some(outer) = self.outer.pop() else {
            return self.text.refuse(offset, ErrorKind::GroupUnopened);
        };
        let node = self.end_group()?;
        let closed = std::mem::replace(&mut self.group, outer);
        self.text.flags = closed.outer_flags;
        let node = match closed.look {
            Some(look) => self.tree.look(node, look, closed.offset, &mut self.meter)?,
            None => node,
        };
        self.factor(node);
        Ok(())
    }

    #[inline]
    fn end_factor(&mut self) -> Result<()> {
        let Some(Factor { node, .. }) = self.last.take() else { return Ok(()) };
        // The empty word would only add a state.
        if node == Tree::EMPTY_WORD { Ok(()) } else { self.meter.push(&mut self.parts, node) }
    }

    fn end_branch(&mut self) -> Result<()> {
        let node = self.join(self.group.first_factor, Node::Concat)?;
        self.meter.push(&mut self.parts, node)?;
        self.group.first_factor = self.parts.len();
        Ok(())
    }

    fn end_group(&mut self) -> Result<NodeId> {
        self.end_branch()?;
        self.join(self.group.first_branch, Node::Union)
    }

    /// Makes one node of the parts from `first` on.
    fn join(&mut self, first: usize, kind: fn(Children) -> Node) -> Result<NodeId> {
        let node = self.tree.join(&self.parts[first..], kind, &mut self.meter);
        self.parts.truncate(first);
        node
    }

    fn finish(mut self) -> Result<Parsed> {
        if !self.outer.is_empty() {
            return self.text.refuse(self.group.offset, ErrorKind::GroupUnclosed);
        }
        self.end_factor()?;
        let root = self.end_group()?;
        self.text.objection.map_or(Ok(()), Err)?;
        self.warnings.anchors(&self.tree);
        exponents::refuse(self.text.pattern, &self.tree, &self.carets)?;
        let (tree, warnings) = (self.tree.rooted_at(root), self.warnings.finish());
        Ok(Parsed { tree, warnings })
    }
}
