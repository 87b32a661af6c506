//! Bracketed classes.

use regex_syntax::ast::{ClassAsciiKind, ErrorKind};

use super::escapes::Atom;
use super::scanner::Scanner;
use crate::syntax::dialect::Flags;
use crate::syntax::leaves::{Item, Name, Operator};
use automata_core::{Meter, Result};

/// The items of the last leaf that was read. Its buffers serve for all the leaves of a pattern.
#[derive(Default)]
pub(super) struct Leaf {
    pub(super) items: Vec<(usize, Item)>,
    /// The places in `items` of the brackets that are open.
    open: Vec<usize>,
    /// Where a range holds every half of a UTF-16 pair, in a dialect that reads halves.
    halves: Option<usize>,
}

impl Leaf {
    pub(super) fn set(&mut self, offset: usize, item: Item) {
        self.items.clear();
        self.items.push((offset, item));
    }

    /// Reads on from the `[` at `start`.
    pub(super) fn read(
        &mut self,
        start: usize,
        text: &mut Scanner,
        meter: &mut Meter,
    ) -> Result<()> {
        self.items.clear();
        self.begin(start, text, meter)?;
        let has_operations = text.dialect.has_set_operations;
        while let Some(&place) = self.open.last() {
            let (opened, bracket) = &self.items[place];
            let opened = *opened;
            let (offset, Some(c)) = text.token() else {
                return text.refuse(opened, ErrorKind::ClassUnclosed);
            };
            let item = match c {
                '[' if has_operations => match text.posix(offset) {
                    Some(item) => item,
                    None => {
                        self.begin(offset, text, meter)?;
                        continue;
                    }
                },
                ']' => {
                    if matches!(bracket, Item::Open { is_negated: true, .. }) {
                        text.beyond_ascii(opened);
                    }
                    self.open.pop();
                    Item::Close
                }
                '&' if has_operations && text.eat("&") => Item::Operator(Operator::Intersection),
                '-' if has_operations && text.eat("-") => Item::Operator(Operator::Difference),
                '~' if has_operations && text.eat("~") => {
                    Item::Operator(Operator::SymmetricDifference)
                }
                _ => {
                    self.member(offset, c, opened, text, meter)?;
                    continue;
                }
            };
            if let (Item::Operator(_), Item::Open { has_operator, .. }) =
                (&item, &mut self.items[place].1)
            {
                *has_operator = true;
            }
            meter.push(&mut self.items, (offset, item))?;
            meter.tick(4)?;
        }
        // Under `*` or `+`, all halves come to the same as all whole characters, and so does none.
        let is_negated = matches!(self.items[0].1, Item::Open { is_negated: true, .. });
        if let Some(offset) = self.halves.take()
            && !(is_negated || text.rest.starts_with(['*', '+']))
        {
            text.splits_pair(offset);
        }
        Ok(())
    }

    /// A `]` that comes first may be a member. Where `--` is an operator, so are hyphens at the start.
    fn begin(&mut self, start: usize, text: &mut Scanner, meter: &mut Meter) -> Result<()> {
        let (place, is_negated) = (self.items.len(), text.token_if(|&c| c == '^').is_some());
        meter.push(&mut self.open, place)?;
        meter.push(&mut self.items, (start, Item::Open { is_negated, has_operator: false }))?;
        if !text.dialect.has_set_operations {
            if !text.dialect.has_empty_class && text.eat("]") {
                self.member(text.offset() - 1, ']', start, text, meter)?;
            }
        } else if let Some(c) = text.token_if(|&c| c == '-' || c == ']') {
            meter.push(&mut self.items, (text.offset() - 1, Item::Range(c, c)))?;
            while c == '-' && text.token_if(|&c| c == '-').is_some() {}
        }
        meter.tick(4)
    }

    /// A character, a range or a named class that begins with `c`, in the bracket at `opened`.
    fn member(
        &mut self,
        start: usize,
        c: char,
        opened: usize,
        text: &mut Scanner,
        meter: &mut Meter,
    ) -> Result<()> {
        let mut add = |item: Option<Item>| {
            item.into_iter().try_for_each(|item| meter.push(&mut self.items, (start, item)))?;
            meter.tick(4)
        };
        let mut first = text.in_brackets(start, c)?;
        if let Atom::Quoted(quoted) = first {
            // Its last character may begin a range.
            let mut chars = quoted.chars();
            let Some(last) = chars.next_back() else { return Ok(()) };
            chars.try_for_each(|c| add(Some(Item::Range(c, c))))?;
            first = Atom::Char(last);
        }
        text.skip_space();
        if text.rest.is_empty() {
            return text.refuse(opened, ErrorKind::ClassUnclosed);
        }
        if !text.eat_range_sign() {
            return add(text.alone(start, first)?);
        }
        let (end, Some(c)) = text.token() else {
            return text.refuse(opened, ErrorKind::ClassUnclosed);
        };
        let last = text.in_brackets(end, c)?;
        match (first.code(), last.code()) {
            (Some(first @ ..=0xD800), Some(last @ 0xDFFF..=0xFFFF)) if text.reads_units() => {
                self.halves = Some(start);
                add(characters(first, last))?;
                add(Some(Item::Range('\u{10000}', char::MAX)))
            }
            (Some(first), Some(last)) if first <= last => add(text.range(start, first, last)),
            (Some(_), Some(_)) => text.refuse(start, ErrorKind::ClassRangeInvalid),
            _ if text.dialect.is_lenient => [first, Atom::Char('-'), last]
                .into_iter()
                .try_for_each(|a| add(text.alone(start, a)?)),
            (Some(_), _) => text.refuse(end, ErrorKind::ClassRangeLiteral),
            _ => text.refuse(start, ErrorKind::ClassRangeLiteral),
        }
    }
}

/// The characters between two code points, either of which may be a surrogate.
fn characters(first: u32, last: u32) -> Option<Item> {
    let first = char::from_u32(first).unwrap_or('\u{E000}');
    let last = char::from_u32(last).unwrap_or('\u{D7FF}');
    (first <= last).then_some(Item::Range(first, last))
}

impl<'p> Scanner<'p> {
    /// Reads on from the `[` of `[:alpha:]` or `[:^alpha:]`, if the name is known.
    fn posix(&mut self, start: usize) -> Option<Item> {
        let text = self.rest.strip_prefix(':')?;
        let (text, is_negated) = text.strip_prefix('^').map_or((text, false), |text| (text, true));
        let (name, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_lowercase).count());
        let kind = ClassAsciiKind::from_name(name)?;
        self.rest = rest.strip_prefix(":]")?;
        Some(self.named(start, Name::Posix(kind), is_negated))
    }

    /// The member at `start`, from one code point to another.
    fn range(&mut self, start: usize, first: u32, last: u32) -> Option<Item> {
        if self.reads_units() && (last > 0xFFFF || first <= 0xDFFF && last >= 0xD800) {
            self.splits_pair(start);
        }
        characters(first, last)
    }

    /// A member that is no part of a range.
    fn alone(&mut self, start: usize, atom: Atom) -> Result<Option<Item>> {
        match (atom.code(), atom) {
            (Some(code), _) => Ok(self.range(start, code, code)),
            (_, Atom::Class(item)) => Ok(Some(item)),
            _ => self.refuse(start, ErrorKind::ClassEscapeInvalid),
        }
    }

    /// Takes a `-` that is neither last nor part of `--`.
    fn eat_range_sign(&mut self) -> bool {
        let Some(mut after) = self.rest.strip_prefix('-') else { return false };
        if self.flags.has(Flags::IGNORE_SPACE) && self.dialect.has_spaces_anywhere {
            // The regex crate looks into a comment here, and not past it.
            after = after.trim_start();
            after = after.strip_prefix('#').map_or(after, str::trim_start);
        }
        let is_operator = self.dialect.has_set_operations && after.starts_with('-');
        !is_operator && !after.starts_with(']') && self.eat("-")
    }

    fn in_brackets(&mut self, start: usize, c: char) -> Result<Atom<'p>> {
        let atom = if c == '\\' { self.escape(start, true)? } else { Atom::Char(c) };
        if matches!(atom, Atom::Char(c) if !c.is_ascii()) {
            self.needs_unicode(start);
        }
        Ok(atom)
    }
}
