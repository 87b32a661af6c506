//! Regexes in Perl's style, as the `regex` crate, Python or JavaScript reads them: one pass, straight
//! to the tree. The table in `dialect.rs` says where they differ.
//!
//! This file has the structure: groups, branches and repeats. The others add to the [`Scanner`], and
//! know how each part is spelled. regex-syntax has a parser too, but its tree takes some hundred bytes
//! for a letter, where ours takes four. A refusal has its position and its words, and the tests hold
//! the two parsers together.

mod brackets;
mod counts;
mod escapes;
mod groups;
mod numbers;
mod scanner;

use brackets::Leaf;
use escapes::Atom;
use groups::Opening;
use hashbrown::{HashMap, HashSet};
use regex_syntax::ast::ErrorKind;
use scanner::Scanner;

use super::Parsed;
use super::assertions::{Anchor, Anchors, Boundary};
use super::dialect::{Flags, InlineFlags, PYTHON, RUST};
use super::doubts::{Doubt, anchors, classes};
use super::leaves::{Item, NOWHERE, Name, characters};
use super::text::js_literal;
use super::tree::{Children, Look, Node, NodeId, Side, Tree};
use crate::Syntax;
use automata_core::{Budget, CharSet, Error, Meter, Result};

/// An entry of a hash table, with its share of the empty ones.
const BYTES_PER_ENTRY: usize = 64;

const NOT_AHEAD: Look = Look { side: Side::Ahead, is_negated: true };

pub(super) fn parse(pattern: &str, syntax: Syntax, meter: Meter) -> Result<Parsed> {
    let literal = js_literal(pattern).filter(|_| syntax == Syntax::JavaScript);
    let text = match syntax {
        Syntax::JavaScript => Scanner::of_javascript(pattern, literal)?,
        Syntax::Python => Scanner::new(pattern, 0, &PYTHON),
        _ => Scanner::new(pattern, 0, &RUST),
    };
    let mut parser = Parser {
        text,
        tree: Tree::new(),
        parts: Vec::new(),
        last: None,
        group: Group::new(0, Flags::NONE, 0),
        outer: Vec::new(),
        names: HashSet::new(),
        leaf: Leaf::default(),
        leaves: HashMap::new(),
        letters: [[Tree::EMPTY_WORD; 128]; 4],
        anchors: Anchors::new(class),
        lazy: Vec::new(),
        has_begun: false,
        meter,
    };
    while let (offset, Some(c)) = parser.text.part() {
        parser.read(c, offset)?;
        parser.word()?;
        parser.meter.tick(4)?;
    }
    parser.finish(literal.is_some_and(|(_, flags)| flags.contains('y')))
}

/// The characters of the class or the escape at `start`, under no flags, the offset of its end, and
/// any doubt about it.
pub(super) fn class_at(
    pattern: &str,
    start: usize,
    meter: &mut Meter,
) -> Result<(CharSet, usize, Option<Doubt>)> {
    let (mut text, mut leaf) = (Scanner::new(pattern, start, &RUST), Leaf::default());
    if text.next() == Some('[') {
        leaf.read(start, &mut text, &mut meter.fork())?;
    } else {
        match text.escape(start, false)? {
            Atom::Char(c) => leaf.set(start, Item::Range(c, c)),
            Atom::Class(item) => leaf.set(start, item),
            _ => return text.refuse(start, "this is not a character"),
        }
    }
    let set = characters(pattern, &leaf.items, Flags::NONE, &RUST, class, meter)?;
    Ok((set, text.offset(), classes::nesting(pattern, &leaf.items, Flags::NONE)))
}

/// The characters of a pattern that is one class or one escape.
pub(crate) fn class(pattern: &str) -> Result<CharSet> {
    let budget = Budget::unlimited();
    Ok(class_at(pattern, 0, &mut budget.meter("a class"))?.0)
}

struct Parser<'p> {
    text: Scanner<'p>,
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
    lazy: Vec<NodeId>,
    /// Whether anything but flags and comments was read.
    has_begun: bool,
    meter: Meter<'p>,
}

struct Factor {
    node: NodeId,
    kind: Kind,
}

/// What a factor is, as far as that bears on repeating it.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Plain,
    Repeat,
    Anchor,
    /// A character that the engine sees as two units.
    Pair,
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
        let dialect = self.text.dialect;
        if matches!(c, '?' | '*' | '+') || c == '{' && self.text.is_count() {
            return self.repeat(c, offset);
        } else if c == '(' && dialect.has_comment_groups && self.text.eat("?#") {
            // A repeat after it applies to the factor before it.
            let is_closed = self.text.skip_past(')');
            return if is_closed { Ok(()) } else { self.text.refuse(offset, "unclosed comment") };
        }
        self.has_begun |= c != '(';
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
            '\\' => self.text.escape(offset, false)?,
            '.' => Atom::Class(self.text.named(offset, Name::Dot, false)),
            '^' => Atom::Assertion(self.text.caret()),
            '$' => Atom::Assertion(self.text.dollar()),
            '{' | '}' | ']' if !dialect.plain_signs.contains(c) => {
                return self.text.refuse(
                    offset,
                    format_args!(r"a stray `{c}`; write `\{c}` for the character"),
                );
            }
            '{' if !dialect.has_open_minimum && self.text.rest.starts_with(',') => {
                self.text.suspect(offset, r"`{,` begins no count here; write `{0,`, or `\{`");
                Atom::Char(c)
            }
            _ => Atom::Char(c),
        };
        let node = match atom {
            Atom::Char(c) if c.len_utf16() == 2 && self.text.reads_units() => {
                self.last = Some(Factor { node: self.letter(c, offset)?, kind: Kind::Pair });
                return Ok(());
            }
            Atom::Char(c) => self.letter(c, offset)?,
            Atom::Class(item) => {
                self.leaf.set(offset, item);
                self.leaf_node(offset)?
            }
            Atom::Assertion(anchor) => {
                self.look_for(|pattern, _| anchors::angle(pattern, offset));
                self.last = Some(Factor { node: self.anchor(anchor, offset)?, kind: Kind::Anchor });
                return Ok(());
            }
            Atom::Surrogate(_) => {
                self.leaf.items.clear();
                self.leaf_node(offset)?
            }
            Atom::Quoted(quoted) => return self.quoted(quoted, offset),
            Atom::LineBreak => self.line_break(offset)?,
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

    /// Keeps what `test` finds in the pattern and the last leaf, if it is the first doubt.
    fn look_for(&mut self, test: impl FnOnce(&str, &[(usize, Item)]) -> Option<Doubt>) {
        if self.text.doubt.is_none() {
            self.text.doubt = test(self.text.pattern, &self.leaf.items);
        }
    }

    fn factor(&mut self, node: NodeId) {
        self.last = Some(Factor { node, kind: Kind::Plain });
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
        let Scanner { pattern, flags, dialect, .. } = self.text;
        let key = (&pattern[start..self.text.offset()], flags);
        if let Some(&node) = self.leaves.get(&key) {
            return Ok(node);
        } else if self.text.objection.is_some() {
            return Ok(Tree::EMPTY_WORD);
        }
        if dialect.has_set_operations {
            self.look_for(|pattern, leaf| classes::nesting(pattern, leaf, flags));
        } else {
            self.look_for(classes::flat);
        }
        let node =
            match characters(pattern, &self.leaf.items, flags, dialect, class, &mut self.meter) {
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

    fn anchor(&mut self, anchor: Anchor, offset: usize) -> Result<NodeId> {
        let (tree, meter) = (&mut self.tree, &mut self.meter);
        let node = self.anchors.add(anchor, offset, tree, meter)?;
        if self.text.dialect.has_empty_inside
            || !matches!(anchor, Anchor::Word(Boundary::Neither, _))
        {
            return Ok(node);
        }
        let start = self.anchors.add(Anchor::Start, offset, tree, meter)?;
        let end = self.anchors.add(Anchor::End(None), offset, tree, meter)?;
        let empty = tree.join(&[start, end], Node::Concat, meter)?;
        let not_empty = tree.look(empty, NOT_AHEAD, offset, meter)?;
        tree.join(&[node, not_empty], Node::Concat, meter)
    }

    /// The characters of the `\Q…\E` at `start`. A repeat applies to the last.
    fn quoted(&mut self, quoted: &str, start: usize) -> Result<()> {
        let rest = self.text.rest;
        for (at, c) in quoted.char_indices() {
            self.end_factor()?;
            // Leaves are known by their spelling, and that of a dot is taken.
            let offset = start + 2 + at;
            self.text.rest = &self.text.pattern[offset + c.len_utf8()..];
            let node = if c == '.' { self.spelled(r"\.")? } else { self.letter(c, offset)? };
            self.factor(node);
            self.meter.tick(4)?;
        }
        self.text.rest = rest;
        Ok(())
    }

    /// `\R`, which never takes just the first half of `\r\n`.
    fn line_break(&mut self, offset: usize) -> Result<NodeId> {
        let is_ascii = self.text.flags.has(Flags::ASCII);
        let other =
            self.spelled(if is_ascii { r"[\n\v\f]" } else { r"[\n\v\f\x85\u2028\u2029]" })?;
        let (cr, lf) = (self.spelled(r"\r")?, self.spelled(r"\n")?);
        let (tree, meter) = (&mut self.tree, &mut self.meter);
        let no_lf = tree.look(lf, NOT_AHEAD, offset, meter)?;
        let after_cr = tree.join(&[lf, no_lf], Node::Union, meter)?;
        let from_cr = tree.join(&[cr, after_cr], Node::Concat, meter)?;
        tree.join(&[from_cr, other], Node::Union, meter)
    }

    /// The leaf of a class in the default dialect's words.
    fn spelled(&mut self, text: &str) -> Result<NodeId> {
        self.tree.add_set(class(text)?.into(), &mut self.meter)
    }

    fn repeat(&mut self, sign: char, offset: usize) -> Result<()> {
        let Some(Factor { node: body, kind }) = self.last.take() else {
            return self.text.refuse(offset, ErrorKind::RepetitionMissing);
        };
        match (kind, self.text.dialect.repeats_anything) {
            (Kind::Repeat, true) if sign == '+' => self.text.suspect(
                offset,
                "`+` repeats the repeat before it, and does not make it possessive; drop it, or put \
                 the inner repeat in parentheses",
            ),
            (Kind::Pair, _) => self.text.splits_pair(offset),
            (Kind::Repeat, false) => {
                return self
                    .text
                    .refuse(offset, "a repeat of a repeat; put the inner one in parentheses");
            }
            (Kind::Anchor, false) => {
                return self.text.refuse(offset, "an anchor cannot be repeated");
            }
            _ => {}
        }
        let (min, max, is_lazy) = self.text.counts(sign, offset)?;
        let node = self.tree.repeat(body, min, max, &mut self.meter)?;
        if is_lazy && max != Some(0) {
            self.meter.push(&mut self.lazy, node)?;
        }
        self.last = Some(Factor { node, kind: Kind::Repeat });
        Ok(())
    }

    fn open(&mut self, offset: usize) -> Result<()> {
        let mut group = Group::new(offset, self.text.flags, self.parts.len());
        match self.text.opening(offset)? {
            Opening::Flags
                if self.has_begun && self.text.dialect.inline_flags == InlineFlags::Leading =>
            {
                let cause = "flags for the whole pattern must come first; for a part, write them as in `(?i:a)`";
                return self.text.refuse(offset, cause);
            }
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
        self.has_begun = true;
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

    fn finish(mut self, is_sticky: bool) -> Result<Parsed> {
        if !self.outer.is_empty() {
            return self.text.refuse(self.group.offset, ErrorKind::GroupUnclosed);
        }
        self.end_factor()?;
        let mut root = self.end_group()?;
        if is_sticky {
            // It matches at the start alone, even in a search.
            let start = self.anchor(Anchor::Start, 0)?;
            root = self.tree.join(&[start, root], Node::Concat, &mut self.meter)?;
        }
        self.text.objection.map_or(Ok(()), Err)?;
        let Scanner { pattern, dialect, doubt, .. } = self.text;
        let misplaced = anchors::misplaced(pattern, &self.tree, dialect.repeats_anything)?;
        let doubt = doubt.or(misplaced);
        Ok(Parsed { tree: self.tree.rooted_at(root), lazy: self.lazy, doubt })
    }
}
