//! The dialect of the `regex` crate.
//!
//! The tree is built from regex-syntax's `Ast`. Its `Hir` would do for the language, but has no
//! positions, and rewrites the expression so that the NFA differs from the textbook's.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Assertion, AssertionKind, Ast, RepetitionKind, RepetitionRange};

use super::anchors::{Anchors, Misplaced};
use super::leaves::{Flags, characters};
use super::position::{position, refusal};
use super::tree::{Node, NodeId, Parsed, SetId, Tree};
use super::warnings::Warnings;
use crate::{CharSet, Error, Meter, Result};

pub(super) fn parse(pattern: &str, mut meter: Meter) -> Result<Parsed> {
    let (tree, parts, flags, outer_flags, sets) = Default::default();
    let warnings = Warnings::of_text(pattern, &mut meter)?;
    ast::visit(
        &syntax(pattern)?,
        Translation {
            pattern,
            tree,
            parts,
            flags,
            outer_flags,
            sets,
            warnings,
            first_anchor: None,
            meter,
        },
    )
}

/// The characters of a pattern that is one class or one literal.
pub(in crate::regex) fn class(pattern: &str) -> Result<CharSet> {
    characters(pattern, &syntax(pattern)?, Flags::default())
}

pub(super) fn syntax(pattern: &str) -> Result<Ast> {
    // The parser, its visitor and its drop all keep their stacks on the heap: any depth will do.
    let ast = ParserBuilder::new().nest_limit(u32::MAX).build().parse(pattern);
    ast.map_err(|error| match (error.span().start.offset, error.kind()) {
        (offset, ast::ErrorKind::DecimalInvalid) => {
            refusal(pattern, offset, format_args!("a count may be {} at most", u32::MAX))
        }
        (offset, kind) => refusal(pattern, offset, kind),
    })
}

struct Translation<'p> {
    pattern: &'p str,
    tree: Tree,
    /// The finished parts that still wait for their parent.
    parts: Vec<(NodeId, Anchors)>,
    flags: Flags,
    /// The flags to go back to as each open group closes.
    outer_flags: Vec<Flags>,
    /// A class such as `\w` has hundreds of ranges, so each spelling is looked up once.
    sets: HashMap<(&'p str, Flags), SetId>,
    warnings: Warnings<'p>,
    first_anchor: Option<usize>,
    meter: Meter<'p>,
}

impl ast::Visitor for Translation<'_> {
    type Output = Parsed;
    type Err = Error;

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        if let Ast::Group(group) = ast {
            self.outer_flags.push(self.flags);
            if let Some(changes) = group.flags() {
                self.flags.apply(changes);
            }
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<()> {
        let (node, anchors) = match ast {
            Ast::Group(_) => {
                self.flags = self.outer_flags.pop().expect("the group was opened");
                return Ok(());
            }
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                (Node::EmptyWord, Anchors::default())
            }
            Ast::Empty(_) => (Node::EmptyWord, Anchors::default()),
            Ast::Assertion(assertion) => (Node::EmptyWord, self.anchor(assertion)?),
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => (Node::Chars(self.set(ast)?), Anchors::CHARACTER),
            Ast::Concat(concat) => self.concat(concat.asts.len())?,
            Ast::Alternation(union) => self.union(union.asts.len()),
            Ast::Repetition(repetition) => {
                self.warnings.repeat(repetition);
                self.repeat(&repetition.op.kind)?
            }
        };
        self.parts.push((self.tree.add(node), anchors));
        Ok(())
    }

    fn finish(self) -> Result<Parsed> {
        Ok(Parsed {
            tree: self.tree,
            warnings: self.warnings.finish(),
            first_anchor: self.first_anchor,
        })
    }
}

impl Translation<'_> {
    fn set(&mut self, leaf: &Ast) -> Result<SetId> {
        let (pattern, span) = (self.pattern, leaf.span());
        let entry =
            match self.sets.entry((&pattern[span.start.offset..span.end.offset], self.flags)) {
                Entry::Occupied(entry) => return Ok(*entry.get()),
                Entry::Vacant(entry) => entry,
            };
        self.warnings.class(leaf, 0, self.flags.ignore_space);
        Ok(*entry.insert(
            self.tree.add_set(characters(pattern, leaf, self.flags)?.into(), &mut self.meter)?,
        ))
    }

    fn anchor(&mut self, assertion: &Assertion) -> Result<Anchors> {
        let offset = assertion.span.start.offset;
        self.first_anchor.get_or_insert_with(|| position(self.pattern, offset));
        match assertion.kind {
            AssertionKind::StartLine | AssertionKind::StartText => Ok(Anchors::start(offset)),
            AssertionKind::EndLine | AssertionKind::EndText => Ok(Anchors::end(offset)),
            _ => Err(refusal(self.pattern, offset, "word boundaries are not supported")),
        }
    }

    fn concat(&mut self, count: usize) -> Result<(Node, Anchors)> {
        let (mut factors, anchors) = self.take(count);
        let anchors = anchors.into_iter().try_fold(Anchors::default(), Anchors::then);
        // Anchors and flags have done their job, and would only add states.
        factors.retain(|&factor| !matches!(self.tree[factor], Node::EmptyWord));
        let node = if factors.is_empty() { Node::EmptyWord } else { Node::Concat(factors.into()) };
        Ok((node, self.placed(anchors)?))
    }

    fn union(&mut self, count: usize) -> (Node, Anchors) {
        let (branches, anchors) = self.take(count);
        (Node::Union(branches.into()), anchors.into_iter().fold(Anchors::default(), Anchors::or))
    }

    fn repeat(&mut self, kind: &RepetitionKind) -> Result<(Node, Anchors)> {
        let (min, max) = match *kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(n)) => (n, Some(n)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let (body, anchors) = self.parts.pop().expect("the body was visited");
        let node = if max == Some(0) { Node::EmptyWord } else { Node::Repeat { body, min, max } };
        Ok((node, self.placed(anchors.repeated(max))?))
    }

    /// The last `count` finished parts.
    fn take(&mut self, count: usize) -> (Vec<NodeId>, Vec<Anchors>) {
        self.parts.drain(self.parts.len() - count..).unzip()
    }

    fn placed(&self, anchors: Result<Anchors, Misplaced>) -> Result<Anchors> {
        anchors.map_err(|anchor| refusal(self.pattern, anchor.offset(), anchor.cause(self.pattern)))
    }
}
