//! The dialect of courses and textbooks.
//!
//! From loosest to tightest: union, intersection, concatenation, complement, repeats.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::doubts::letters;
use super::signs::{OVERLINE, command, latex, superscript, usual};
use super::text::refusal;
use super::tree::{Node, NodeId, Tree};
use super::{Parsed, perl};
use automata_core::{CharSet, Meter, Result, Symbol};

/// What a byte of a pattern can take in the lists of the open groups.
const BYTES_PER_BYTE: usize = 24;

/// What has been read inside one pair of parentheses.
#[derive(Default)]
struct Group {
    offset: usize,
    /// It is the argument of `\overline`, and ends at a brace.
    is_overlined: bool,
    /// How many arguments of fonts such as `\mathtt` are open. They group nothing.
    fonts: usize,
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
    sets: HashMap<Symbol, NodeId>,
    /// Whether the pattern has a capital other than `U`.
    has_capitals: bool,
    /// Whether it stood between LaTeX's dollars.
    is_formula: bool,
    group: Group,
    outer: Vec<Group>,
    meter: Meter<'p>,
}

pub(super) fn parse(pattern: &str, mut meter: Meter) -> Result<Parsed> {
    meter.charge(pattern.len().saturating_mul(BYTES_PER_BYTE))?;
    let (sets, group, outer) = Default::default();
    let (start, end) = inside_dollars(pattern)?;
    let (pattern, tree) = (&pattern[..end], Tree::new());
    let has_capitals = pattern.contains(|c: char| c.is_ascii_uppercase() && c != 'U');
    let (rest, is_formula) = (without_name(&pattern[start..]), start > 0);
    let mut parser =
        Parser { pattern, rest, tree, sets, has_capitals, is_formula, group, outer, meter };
    while let Some((c, offset)) = parser.next() {
        parser.read(c, offset)?;
        parser.meter.tick(8)?;
    }
    if !parser.outer.is_empty() {
        return Err(refusal(pattern, parser.group.offset, "unclosed group"));
    }
    let root = parser.end_group()?;
    Ok(Parsed { tree: parser.tree.rooted_at(root), lazy: Vec::new(), doubt: None })
}

/// Where the pattern starts and ends, without any `$…$` or `$$…$$` of LaTeX's round it.
fn inside_dollars(pattern: &str) -> Result<(usize, usize)> {
    let (text, start) = (pattern.trim(), pattern.len() - pattern.trim_start().len());
    let inside = |(open, close): (&str, &str)| {
        Some((start + open.len(), text.strip_prefix(open)?.strip_suffix(close)?))
    };
    match [("$$", "$$"), ("$", "$"), (r"\(", r"\)"), (r"\[", r"\]")].into_iter().find_map(inside) {
        None | Some((_, "")) => Ok((0, pattern.len())),
        Some((first, body)) if text.starts_with('$') && !body.replace(r"\$", "").contains('$') => {
            Ok((first, first + body.len()))
        }
        Some(_) => {
            let cause = "this may open a formula of LaTeX's, or be a letter; take off the \
                         delimiters, or put the letter in quotes";
            Err(refusal(pattern, start, cause))
        }
    }
}

/// The right side of `R = …`, if the name is a usual one for a regex and no letter of this one.
pub(super) fn without_name(text: &str) -> &str {
    let Some((name, right)) = text.split_once(" = ") else { return text };
    let stem = name.trim().trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let is_usual = ["r", "l", "re", "regex"].iter().any(|usual| usual.eq_ignore_ascii_case(stem));
    if is_usual && !right.contains(name.trim()) { right } else { text }
}

impl Parser<'_> {
    fn offset(&self) -> usize {
        self.pattern.len() - self.rest.len()
    }

    /// The next character that is not a space, or the sign that LaTeX's name stands for, and its offset.
    fn next(&mut self) -> Option<(char, usize)> {
        loop {
            self.rest = self.rest.trim_start();
            let offset = self.offset();
            if let Some(sign) = latex(self.rest) {
                self.rest = &self.rest[1 + command(self.rest).len()..];
                if sign != ' ' {
                    return Some((sign, offset));
                } else if let Some(rest) = self.rest.trim_start().strip_prefix('{') {
                    (self.rest, self.group.fonts) = (rest, self.group.fonts + 1);
                }
            } else if let [b'\\', b',' | b':' | b';' | b'!', ..] = self.rest.as_bytes() {
                self.rest = &self.rest[2..];
            } else {
                return self.raw().map(|c| (c, offset));
            }
        }
    }

    fn raw(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn eat(&mut self, c: char) -> bool {
        let before = (self.rest, self.group.fonts);
        let is_next = self.next().is_some_and(|(next, _)| usual(next) == c);
        if !is_next {
            (self.rest, self.group.fonts) = before;
        }
        is_next
    }

    fn refuse<T>(&self, offset: usize, cause: impl ToString) -> Result<T> {
        Err(refusal(self.pattern, offset, cause))
    }

    fn read(&mut self, c: char, offset: usize) -> Result<()> {
        match usual(c) {
            '(' => self.open(offset, false)?,
            OVERLINE if self.eat('{') => self.open(offset, true)?,
            '}' if self.group.fonts > 0 => self.group.fonts -= 1,
            '}' if self.group.is_overlined => self.close(offset)?,
            ')' if !self.group.is_overlined => self.close(offset)?,
            ')' => return self.refuse(self.group.offset, "unclosed brace"),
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
            'ε' => self.operand(Tree::EMPTY_WORD),
            'Σ' => {
                self.tree.add(Node::AnySymbol, &mut self.meter).map(|node| self.operand(node))?
            }
            '∅' => self.leaf(CharSet::default().into())?,
            '\'' => self.quoted(offset).and_then(|name| self.leaf(name.as_str().into()))?,
            '[' | '\\' => self.bare_class(offset).and_then(|set| self.leaf(set.into()))?,
            '{' | '}' | ']' => return self.refuse_brace(c, offset),
            letter => {
                let around = (&self.pattern[..offset], self.rest);
                match letters::advice(letter, around, self.has_capitals) {
                    Some(advice) => return self.refuse(offset, advice),
                    None => self.leaf(letter.into())?,
                }
            }
        }
        Ok(())
    }

    fn refuse_brace<T>(&self, c: char, offset: usize) -> Result<T> {
        let fixes = "write a count as `^3` or `^{2,5}`, a set as `(0+1)`";
        self.refuse(offset, format_args!("{fixes}, and this letter as `'{c}'`"))
    }

    fn open(&mut self, offset: usize, is_overlined: bool) -> Result<()> {
        let group = Group { offset, is_overlined, ..Group::default() };
        self.meter.push(&mut self.outer, std::mem::replace(&mut self.group, group))
    }

    fn close(&mut self, offset: usize) -> Result<()> {
        let mut node = self.end_group()?;
        let Some(outer) = self.outer.pop() else { return self.refuse(offset, "unopened group") };
        if std::mem::replace(&mut self.group, outer).is_overlined {
            node = self.tree.add(Node::Complement(node), &mut self.meter)?;
        }
        self.operand(node);
        Ok(())
    }

    fn leaf(&mut self, symbol: Symbol) -> Result<()> {
        let node = match self.sets.entry(symbol) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(entry) => {
                let node = self.tree.add_set(entry.key().clone(), &mut self.meter)?;
                *entry.insert(node)
            }
        };
        self.operand(node);
        Ok(())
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
            '|' | '+' => self.end_branch()?,
            '&' => self.end_conjunct()?,
            _ => {}
        }
        self.group.pending = Some((c, offset));
        Ok(())
    }

    fn repeat(&mut self, c: char, offset: usize, (min, max): (u32, Option<u32>)) -> Result<()> {
        self.need_left_side(c, offset)?;
        if let Some((body, _)) = self.group.factors.last_mut() {
            *body = self.tree.repeat(*body, min, max, &mut self.meter)?;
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
            Some((10.., _)) if self.is_formula && !is_braced => {
                self.refuse(offset, "LaTeX raises only the first digit; put the count in braces")
            }
            Some((count @ 20.., _)) if !is_braced && self.may_end_in_a_bit(count) => self.refuse(
                offset,
                "the last digit may be a letter; put the count in braces, as in `^{21}` or `^{2}1`",
            ),
            Some(counts) => Ok(counts),
            None => self.refuse(offset, "expected `^+`, or a count such as `^3` or `^{2,5}`"),
        }
    }

    /// Over bits, `0^21` may be `001`. Nobody writes `^1`, so `0^10` is clear.
    fn may_end_in_a_bit(&self, count: u32) -> bool {
        let is_over_bits = ['0', '1'].iter().any(|&bit| self.sets.contains_key(&Symbol::from(bit)));
        is_over_bits && count % 10 < 2 && !count.to_string().starts_with('1')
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

    /// A class or an escape outside quotes, unless a book or LaTeX would mean something else by it.
    fn bare_class(&mut self, offset: usize) -> Result<CharSet> {
        let text = &self.pattern[offset..];
        let is_escape = match command(text).as_bytes() {
            [] | [_] => true,
            [b'p' | b'P', category, ..] => {
                b"clmnpz".contains(category) || category.is_ascii_uppercase()
            }
            [first, ..] => b"dDsSwWxuU".contains(first),
        };
        if let [b'\\', brace @ (b'{' | b'}'), ..] = *text.as_bytes() {
            return self.refuse_brace(brace.into(), offset);
        } else if text.starts_with(r"\ ") {
            return self.refuse(offset, "take out LaTeX's space, or write `' '` for the letter");
        } else if !is_escape {
            return self
                .refuse(offset, "unknown name of LaTeX's; write the sign or the letter itself");
        }
        let set = self.class(offset)?;
        if letters::is_group(&self.pattern[offset..self.offset()]) {
            let cause = "square brackets make a class; write `(…)` for a group, or put a backslash \
                         before each sign in the class";
            return self.refuse(offset, cause);
        }
        Ok(set)
    }

    /// The class or the escape that starts at `offset`, as the Rust dialect reads it.
    fn class(&mut self, offset: usize) -> Result<CharSet> {
        let (set, end, doubt) = perl::class_at(self.pattern, offset, &mut self.meter)?;
        self.rest = &self.pattern[end..];
        doubt.map_or(Ok(set), |doubt| self.refuse(doubt.offset, doubt.advice))
    }

    fn end_conjunct(&mut self) -> Result<()> {
        let complemented = |(node, is_negated)| {
            if is_negated {
                self.tree.add(Node::Complement(node), &mut self.meter)
            } else {
                Ok(node)
            }
        };
        let factors: Vec<_> =
            self.group.factors.drain(..).map(complemented).collect::<Result<_>>()?;
        self.group.conjuncts.push(self.tree.join(&factors, Node::Concat, &mut self.meter)?);
        Ok(())
    }

    fn end_branch(&mut self) -> Result<()> {
        self.end_conjunct()?;
        let conjuncts = std::mem::take(&mut self.group.conjuncts);
        self.group.branches.push(self.tree.join(
            &conjuncts,
            Node::Intersection,
            &mut self.meter,
        )?);
        Ok(())
    }

    fn end_group(&mut self) -> Result<NodeId> {
        match self.group.pending {
            _ if self.group.fonts > 0 => self.refuse(self.offset(), "unclosed brace"),
            Some(('+', offset)) => self
                .refuse(offset, "`+` is union here and has nothing after it; one or more is `^+`"),
            Some((c, offset)) => {
                self.refuse(offset, format!("`{c}` has nothing after it; the empty word is `ε`"))
            }
            None => {
                self.end_branch()?;
                self.tree.join(&self.group.branches, Node::Union, &mut self.meter)
            }
        }
    }
}
