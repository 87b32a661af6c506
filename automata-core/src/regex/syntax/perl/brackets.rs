//! Bracketed classes.

use regex_syntax::ast::{ClassAsciiKind, ErrorKind};

use super::escapes::Atom;
use super::scanner::Scanner;
use crate::regex::syntax::flags::Flags;
use crate::regex::syntax::leaves::{Item, Name, Operator};
use crate::{Meter, Result};

/// The items of the last leaf that was read. Its buffers serve for all the leaves of a pattern.
#[derive(Default)]
pub(super) struct Leaf {
    pub(super) items: Vec<(usize, Item)>,
    /// The places in `items` of the brackets that are open.
    open: Vec<usize>,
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
        while let Some(&place) = self.open.last() {
            let (opened, bracket) = &mut self.items[place];
            let (offset, Some(c)) = text.token() else {
                return text.refuse(*opened, ErrorKind::ClassUnclosed);
            };
            let item = match c {
                '[' => match text.posix(offset) {
                    Some(item) => item,
                    None => {
                        self.begin(offset, text, meter)?;
                        continue;
                    }
                },
                ']' => {
                    if matches!(bracket, Item::Open { is_negated: true, .. }) {
                        text.beyond_ascii(*opened);
                    }
                    self.open.pop();
                    Item::Close
                }
                '&' if text.eat("&") => Item::Operator(Operator::Intersection),
                '-' if text.eat("-") => Item::Operator(Operator::Difference),
                '~' if text.eat("~") => Item::Operator(Operator::SymmetricDifference),
                _ => text.member(offset, c, *opened)?,
            };
            if let (Item::Operator(_), Item::Open { has_operator, .. }) = (&item, bracket) {
                *has_operator = true;
            }
            meter.push(&mut self.items, (offset, item))?;
            meter.tick(4)?;
        }
        Ok(())
    }

    /// Hyphens at the start are members, and so is a `]` that comes first.
    fn begin(&mut self, start: usize, text: &mut Scanner, meter: &mut Meter) -> Result<()> {
        let (place, is_negated) = (self.items.len(), text.token_if(|&c| c == '^').is_some());
        meter.push(&mut self.open, place)?;
        meter.push(&mut self.items, (start, Item::Open { is_negated, has_operator: false }))?;
        if let Some(c) = text.token_if(|&c| c == '-' || c == ']') {
            meter.push(&mut self.items, (text.offset() - 1, Item::Range(c, c)))?;
            while c == '-' && text.token_if(|&c| c == '-').is_some() {}
        }
        meter.tick(4)
    }
}

impl Scanner<'_> {
    /// Reads on from the `[` of `[:alpha:]` or `[:^alpha:]`, if the name is known.
    fn posix(&mut self, start: usize) -> Option<Item> {
        let text = self.rest.strip_prefix(':')?;
        let (text, is_negated) = text.strip_prefix('^').map_or((text, false), |text| (text, true));
        let (name, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_lowercase).count());
        let kind = ClassAsciiKind::from_name(name)?;
        self.rest = rest.strip_prefix(":]")?;
        Some(self.named(start, Name::Posix(kind), is_negated))
    }

    /// A character, a range or a named class that begins with `c`, in the bracket at `opened`.
    fn member(&mut self, start: usize, c: char, opened: usize) -> Result<Item> {
        let first = self.in_brackets(start, c)?;
        self.skip_space();
        if self.rest.is_empty() {
            return self.refuse(opened, ErrorKind::ClassUnclosed);
        }
        if !self.eat_range_sign() {
            return match first {
                Atom::Char(c) => Ok(Item::Range(c, c)),
                Atom::Class(item) => Ok(item),
                Atom::Assertion(_) => self.refuse(start, ErrorKind::ClassEscapeInvalid),
            };
        }
        let (end, Some(c)) = self.token() else {
            return self.refuse(opened, ErrorKind::ClassUnclosed);
        };
        match (first, self.in_brackets(end, c)?) {
            (Atom::Char(first), Atom::Char(last)) if first <= last => Ok(Item::Range(first, last)),
            (Atom::Char(_), Atom::Char(_)) => self.refuse(start, ErrorKind::ClassRangeInvalid),
            (Atom::Char(_), _) => self.refuse(end, ErrorKind::ClassRangeLiteral),
            _ => self.refuse(start, ErrorKind::ClassRangeLiteral),
        }
    }

    /// Takes a `-` that is neither last nor part of `--`.
    fn eat_range_sign(&mut self) -> bool {
        let Some(mut after) = self.rest.strip_prefix('-') else { return false };
        if self.flags.has(Flags::IGNORE_SPACE) {
            // The regex crate looks into a comment here, and not past it.
            after = after.trim_start();
            after = after.strip_prefix('#').map_or(after, str::trim_start);
        }
        !after.starts_with([']', '-']) && self.eat("-")
    }

    fn in_brackets(&mut self, start: usize, c: char) -> Result<Atom> {
        let atom = if c == '\\' { self.escape(start)? } else { Atom::Char(c) };
        if matches!(atom, Atom::Char(c) if !c.is_ascii()) {
            self.needs_unicode(start);
        }
        Ok(atom)
    }
}
