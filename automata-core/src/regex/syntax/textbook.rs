//! The dialect of courses and textbooks.
//!
//! From loosest to tightest: union, intersection, concatenation, complement, repeats.

use hashbrown::HashMap;

use super::extent::class_length;
use super::leaves::{Flags, characters};
use super::position::{position, refusal};
use super::rust;
use super::signs::{superscript, usual};
use super::tree::{Node, NodeId, Parsed, SetId, Tree};
use super::warnings::Warnings;
use crate::{CharSet, Error, Meter, Result, Symbol};

/// What has been read inside one pair of parentheses.
#[derive(Default)]
struct Group {
    offset: usize,
    branches: Vec<NodeId>,
    conjuncts: Vec<NodeId>,
    /// Each with whether it is to be complemented.
    factors: Vec<(NodeId, bool)>,
    is_negating: bool,
    /// The last operator and its offset, while it lacks its right side.
    pending: Option<(char, usize)>,
}

struct Parser<'p> {
    pattern: &'p str,
    rest: &'p str,
    tree: Tree,
    sets: HashMap<Symbol, SetId>,
    warnings: Warnings<'p>,
    /// Whether the pattern has a capital other than `U`.
    has_capitals: bool,
    group: Group,
    outer: Vec<Group>,
}

pub(super) fn parse(pattern: &str, meter: &mut Meter) -> Result<Parsed> {
    let (tree, sets, group, outer) = Default::default();
    let warnings = Warnings::new(pattern);
    let has_capitals = pattern.contains(|c: char| c.is_ascii_uppercase() && c != 'U');
    let mut parser =
        Parser { pattern, rest: pattern, tree, sets, warnings, has_capitals, group, outer };
    while let Some((c, offset)) = parser.next() {
        parser.read(c, offset, meter)?;
        meter.tick(8)?;
    }
    if !parser.outer.is_empty() {
        return Err(refusal(pattern, parser.group.offset, "unclosed group"));
    }
    parser.end_group()?;
    Ok(Parsed { tree: parser.tree, warnings: parser.warnings.finish(), first_anchor: None })
}

impl Parser<'_> {
    fn offset(&self) -> usize {
        self.pattern.len() - self.rest.len()
    }

    /// The next character that is not a space, and its offset.
    fn next(&mut self) -> Option<(char, usize)> {
        self.rest = self.rest.trim_start();
        let offset = self.offset();
        self.raw().map(|c| (c, offset))
    }

    fn raw(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn eat(&mut self, c: char) -> bool {
        let rest = self.rest.trim_start().strip_prefix(|next| usual(next) == c);
        rest.map(|rest| self.rest = rest).is_some()
    }

    fn refuse<T>(&self, offset: usize, cause: impl ToString) -> Result<T> {
        Err(refusal(self.pattern, offset, cause))
    }

    fn read(&mut self, c: char, offset: usize, meter: &mut Meter) -> Result<()> {
        match usual(c) {
            '(' => self
                .outer
                .push(std::mem::replace(&mut self.group, Group { offset, ..Group::default() })),
            ')' => {
                let node = self.end_group()?;
                let Some(outer) = self.outer.pop() else {
                    return self.refuse(offset, "unopened group");
                };
                self.group = outer;
                self.operand(node);
            }
            '|' | '+' | '&' | '·' => self.infix(c, offset)?,
            '~' => {
                (self.group.is_negating, self.group.pending) =
                    (!self.group.is_negating, Some((c, offset)))
            }
            '*' => self.repeat(c, offset, (0, None))?,
            '⁺' => self.repeat(c, offset, (1, None))?,
            _ if superscript(c).is_some() => {
                let count = self.raised_count(offset)?;
                self.repeat(c, offset, (count, Some(count)))?;
            }
            '?' => self.repeat(c, offset, (0, Some(1)))?,
            '^' => self.exponent(offset).and_then(|counts| self.repeat(c, offset, counts))?,
            'ε' => self.constant(Node::EmptyWord),
            'Σ' => self.constant(Node::AnySymbol),
            '∅' => self.leaf(CharSet::default().into(), meter)?,
            '\'' => self.quoted(offset).and_then(|name| self.leaf(name.as_str().into(), meter))?,
            '[' | '\\' => self.class(offset).and_then(|set| self.leaf(set.into(), meter))?,
            '{' | '}' | ']' => {
                return self.refuse(
                    offset,
                    format!("write a count as `^3` or `^{{2,5}}`, a set as `(0+1)`, and this letter as `'{c}'`"),
                );
            }
            _ => {
                self.warnings.letter(c, offset, self.has_capitals);
                self.leaf(c.into(), meter)?;
            }
        }
        Ok(())
    }

    fn leaf(&mut self, symbol: Symbol, meter: &mut Meter) -> Result<()> {
        let set = match self.sets.get(&symbol) {
            Some(&known) => known,
            None => self.tree.add_set(symbol.clone(), meter)?,
        };
        self.sets.insert(symbol, set);
        self.constant(Node::Chars(set));
        Ok(())
    }

    fn constant(&mut self, node: Node) {
        let node = self.tree.add(node);
        self.operand(node);
    }

    fn operand(&mut self, node: NodeId) {
        self.group.factors.push((node, std::mem::take(&mut self.group.is_negating)));
        self.group.pending = None;
    }

    fn need_left_side(&self, c: char, offset: usize) -> Result<()> {
        if self.group.factors.is_empty() || self.group.pending.is_some() {
            return self
                .refuse(offset, format!("`{c}` has nothing before it; the empty word is `ε`"));
        }
        Ok(())
    }

    fn infix(&mut self, c: char, offset: usize) -> Result<()> {
        self.need_left_side(c, offset)?;
        match usual(c) {
            '|' | '+' => self.end_branch(),
            '&' => self.end_conjunct(),
            _ => {}
        }
        self.group.pending = Some((c, offset));
        Ok(())
    }

    fn repeat(&mut self, c: char, offset: usize, (min, max): (u32, Option<u32>)) -> Result<()> {
        self.need_left_side(c, offset)?;
        if let Some((body, _)) = self.group.factors.last_mut() {
            *body = self.tree.add(if max == Some(0) {
                Node::EmptyWord
            } else {
                Node::Repeat { body: *body, min, max }
            });
        }
        Ok(())
    }

    /// What follows `^`: `+`, `*`, `3`, or one of these or `2,5` or `2,` in braces.
    fn exponent(&mut self, offset: usize) -> Result<(u32, Option<u32>)> {
        let is_braced = self.eat('{');
        let counts = if self.eat('+') {
            Some((1, None))
        } else if self.eat('*') {
            Some((0, None))
        } else {
            self.number().map(|min| {
                (min, if is_braced && self.eat(',') { self.number() } else { Some(min) })
            })
        };
        match counts
            .filter(|&(min, max)| max.is_none_or(|max| min <= max) && (!is_braced || self.eat('}')))
        {
            Some(counts) => Ok(counts),
            None => self.refuse(offset, "expected `^+`, or a count such as `^3` or `^{2,5}`"),
        }
    }

    /// A space ends a number, so that `0^2 1` is `001`.
    fn number(&mut self) -> Option<u32> {
        let text = self.rest.trim_start();
        let after = text.trim_start_matches(|c: char| c.is_ascii_digit());
        text[..text.len() - after.len()].parse().ok().inspect(|_| self.rest = after)
    }

    /// The number in raised digits that starts at `offset`.
    fn raised_count(&mut self, offset: usize) -> Result<u32> {
        let text = &self.pattern[offset..];
        self.rest = text.trim_start_matches(|c| superscript(c).is_some());
        let mut digits = text.chars().map_while(superscript);
        match digits.try_fold(0_u32, |count, digit| count.checked_mul(10)?.checked_add(digit)) {
            Some(count) => Ok(count),
            None => self.refuse(offset, format_args!("a count may be {} at most", u32::MAX)),
        }
    }

    fn quoted(&mut self, offset: usize) -> Result<String> {
        let mut name = String::new();
        loop {
            let at = self.offset();
            match self.raw() {
                None => return self.refuse(offset, "unclosed quote"),
                Some('\'') if name.is_empty() => {
                    return self.refuse(offset, "an empty name; the empty word is `ε`");
                }
                Some('\'') => return Ok(name),
                Some('\\') => match Symbol::from(self.class(at)?).as_char() {
                    Some(c) => name.push(c),
                    None => return self.refuse(at, "a class cannot stand in a name"),
                },
                Some(c) => name.push(c),
            }
        }
    }

    /// The class or the escape that starts at `offset`, as the other dialect reads it.
    fn class(&mut self, offset: usize) -> Result<CharSet> {
        let text = &self.pattern[offset..];
        let (class, rest) = text.split_at(class_length(text));
        self.rest = rest;
        let set = rust::syntax(class).and_then(|leaf| {
            self.warnings.class(&leaf, offset, false);
            characters(class, &leaf, Flags::default())
        });
        set.map_err(|error| match error {
            Error::Regex { position: at, cause } => {
                Error::Regex { position: position(self.pattern, offset) + at - 1, cause }
            }
            other => other,
        })
    }

    fn end_conjunct(&mut self) {
        let complemented = |(node, is_negated)| {
            if is_negated { self.tree.add(Node::Complement(node)) } else { node }
        };
        let factors = self.group.factors.drain(..).map(complemented).collect();
        let node = self.joined(factors, Node::Concat);
        self.group.conjuncts.push(node);
    }

    fn end_branch(&mut self) {
        self.end_conjunct();
        let conjuncts = std::mem::take(&mut self.group.conjuncts);
        let node = self.joined(conjuncts, Node::Intersection);
        self.group.branches.push(node);
    }

    fn end_group(&mut self) -> Result<NodeId> {
        match self.group.pending {
            Some(('+', offset)) => self
                .refuse(offset, "`+` is union here and has nothing after it; one or more is `^+`"),
            Some((c, offset)) => {
                self.refuse(offset, format!("`{c}` has nothing after it; the empty word is `ε`"))
            }
            None => {
                self.end_branch();
                let branches = std::mem::take(&mut self.group.branches);
                Ok(self.joined(branches, Node::Union))
            }
        }
    }

    fn joined(&mut self, parts: Vec<NodeId>, join: fn(Box<[NodeId]>) -> Node) -> NodeId {
        match parts[..] {
            [] => self.tree.add(Node::EmptyWord),
            [only] => only,
            _ => self.tree.add(join(parts.into())),
        }
    }
}
