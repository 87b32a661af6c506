//! The characters that a literal, a dot or a class stands for, under the flags in force.
//!
//! regex-syntax does not see that U+D7FF and U+E000 are neighbours, and puts both into the negation
//! of a class that has both. So it only looks up names and folds case, and the set operations are ours.
//!
//! Case is folded in each member. Every operation keeps a set closed under folding.

use regex_syntax::ast::{
    self, Ast, ClassAsciiKind, ClassPerlKind, ClassUnicodeKind, Position, Span,
};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::dialect::{Dialect, Flags, Folding};
use super::text::refusal;
use automata_core::{CharSet, Meter, Result};

/// For the parts of regex-syntax that want a place, though we report our own.
pub(super) const NOWHERE: Span = {
    let start = Position { offset: 0, line: 1, column: 1 };
    Span { start, end: start }
};

/// A leaf is a list of these, each with its byte offset: one member, or balanced brackets.
pub(super) enum Item {
    Range(char, char),
    Named {
        name: Name,
        is_negated: bool,
    },
    Open {
        is_negated: bool,
        has_operator: bool,
    },
    /// Operators bind equally, from the left, and more loosely than members side by side.
    Operator(Operator),
    Close,
}

pub(super) enum Name {
    Dot,
    /// A class in the default dialect's words.
    Spelled(&'static str),
    Perl(ClassPerlKind),
    Posix(ClassAsciiKind),
    Property(Box<ClassUnicodeKind>),
}

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Intersection,
    Difference,
    SymmetricDifference,
}

/// `class` reads a class that a dialect spells in the default one's words.
pub(super) fn characters(
    pattern: &str,
    leaf: &[(usize, Item)],
    flags: Flags,
    dialect: &Dialect,
    class: fn(&str) -> Result<CharSet>,
    meter: &mut Meter,
) -> Result<CharSet> {
    let (mut inner, mut outer, mut memory) = (Bracket::default(), Vec::new(), meter.fork());
    for (offset, item) in leaf {
        let set = match *item {
            Item::Range(first, last) => {
                folded(CharSet::from_ranges([(first, last)]), flags, dialect.folding)
            }
            Item::Named { ref name, is_negated } => {
                let set = named(name, is_negated, flags, dialect, class);
                set.map_err(|cause| refusal(pattern, *offset, cause))?
            }
            Item::Open { is_negated, .. } => {
                memory.charge(inner.bytes())?;
                let opened = Bracket { is_negated, ..Bracket::default() };
                memory.push(&mut outer, std::mem::replace(&mut inner, opened))?;
                continue;
            }
            Item::Operator(operator) => {
                inner.left = Some((inner.take(), operator));
                meter.tick(inner.bytes())?;
                continue;
            }
            Item::Close => {
                let set = if inner.is_negated { inner.take().complement() } else { inner.take() };
                inner = outer.pop().expect("brackets are balanced");
                memory.release(inner.bytes());
                set
            }
        };
        // Folding goes through a set one character at a time.
        meter.tick(if flags.has(Flags::IGNORE_CASE) { set.len() } else { set.ranges().len() })?;
        inner.add(set.ranges());
    }
    Ok(inner.take())
}

/// What has been read inside one pair of brackets.
#[derive(Default)]
struct Bracket {
    is_negated: bool,
    left: Option<(CharSet, Operator)>,
    /// The members since the last operator.
    ranges: Vec<(char, char)>,
}

impl Bracket {
    fn add(&mut self, more: &[(char, char)]) {
        // Merging before each doubling keeps `[\w\w\w…]` small.
        if self.ranges.len() + more.len() > self.ranges.capacity() {
            self.ranges = CharSet::from_ranges(self.ranges.drain(..)).ranges().to_vec();
            self.ranges.reserve(self.ranges.len() + more.len());
        }
        self.ranges.extend(more);
    }

    fn take(&mut self) -> CharSet {
        let right = CharSet::from_ranges(self.ranges.drain(..));
        match self.left.take() {
            None => right,
            Some((left, Operator::Intersection)) => left.without(&right.complement()),
            Some((left, Operator::Difference)) => left.without(&right),
            Some((left, Operator::SymmetricDifference)) => CharSet::from_ranges(
                [left.without(&right).ranges(), right.without(&left).ranges()].concat(),
            ),
        }
    }

    fn bytes(&self) -> usize {
        let left = self.left.as_ref().map_or(0, |(left, _)| left.ranges().len());
        size_of::<(char, char)>() * (left + self.ranges.capacity())
    }
}

fn named(
    name: &Name,
    is_negated: bool,
    flags: Flags,
    dialect: &Dialect,
    class: fn(&str) -> Result<CharSet>,
) -> Result<CharSet, hir::ErrorKind> {
    let spelled = |text| class(text).expect("the tables hold classes");
    let set = match (name, dialect.shorthands, dialect.folding) {
        (Name::Dot, ..) if flags.has(Flags::DOT_MATCHES_NEWLINE) => CharSet::all(),
        (Name::Dot, ..) => spelled(dialect.line_ends(flags)).complement(),
        (Name::Spelled(text), ..) => spelled(text),
        (Name::Perl(kind), Some([digit, space, _]), _) if !flags.has(Flags::ASCII) => match kind {
            ClassPerlKind::Digit => spelled(digit),
            ClassPerlKind::Space => spelled(space),
            ClassPerlKind::Word => spelled(dialect.word(flags)),
        },
        (Name::Property(_), _, folding @ Folding::AfterNegation) if is_negated => {
            return Ok(folded(looked_up(name, Flags::NONE)?.complement(), flags, folding));
        }
        _ => looked_up(name, flags)?,
    };
    Ok(if is_negated { set.complement() } else { set })
}

/// A name that regex-syntax knows.
fn looked_up(name: &Name, flags: Flags) -> Result<CharSet, hir::ErrorKind> {
    let (span, negated) = (NOWHERE, false);
    let class = match name {
        Name::Dot | Name::Spelled(_) => unreachable!("these are not looked up"),
        Name::Perl(kind) => Ast::class_perl(ast::ClassPerl { span, kind: kind.clone(), negated }),
        Name::Posix(kind) => {
            let member = ast::ClassAscii { span, kind: kind.clone(), negated };
            let kind = ast::ClassSet::Item(ast::ClassSetItem::Ascii(member));
            Ast::class_bracketed(ast::ClassBracketed { span, kind, negated })
        }
        Name::Property(kind) => {
            Ast::class_unicode(ast::ClassUnicode { span, kind: (**kind).clone(), negated })
        }
    };
    let hir = TranslatorBuilder::new()
        .case_insensitive(flags.has(Flags::IGNORE_CASE))
        .unicode(!flags.has(Flags::ASCII))
        .build()
        .translate("", &class)
        .map_err(|error| error.kind().clone())?;
    let ranges = |class: &ClassUnicode| {
        CharSet::from_ranges(class.iter().map(|range| (range.start(), range.end())))
    };
    let set = match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(ranges(class)),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class().as_ref().map(ranges),
        HirKind::Literal(text) => String::from_utf8_lossy(&text.0).chars().next().map(Into::into),
        _ => None,
    };
    set.ok_or(hir::ErrorKind::InvalidUtf8)
}

const FORMS_OF_I: [char; 4] = ['I', 'i', 'İ', 'ı'];

/// The characters that match `set` when case is ignored.
fn folded(set: CharSet, flags: Flags, folding: Folding) -> CharSet {
    if !flags.has(Flags::IGNORE_CASE) {
        return set;
    }
    let others = |set: &CharSet| simple(set).without(set);
    let more: Vec<char> = match folding {
        _ if flags.has(Flags::ASCII) => {
            let letters = ('A'..='Z').chain('a'..='z');
            letters.filter(|&c| set.contains((c as u8 ^ 0x20).into())).collect()
        }
        Folding::Dotless if FORMS_OF_I.iter().any(|&c| set.contains(c)) => {
            others(&set).chars().chain(FORMS_OF_I).collect()
        }
        Folding::Capitals => {
            let is_matched = |&c: &char| {
                simple(&c.into()).chars().any(|own| set.contains(own) && capital(own) == capital(c))
            };
            others(&set).chars().filter(is_matched).collect()
        }
        _ => return simple(&set),
    };
    CharSet::from_ranges(set.ranges().iter().copied().chain(more.into_iter().map(|c| (c, c))))
}

fn simple(set: &CharSet) -> CharSet {
    let ranges = set.ranges().iter().map(|&(first, last)| ClassUnicodeRange::new(first, last));
    let mut class = ClassUnicode::new(ranges);
    class.case_fold_simple();
    CharSet::from_ranges(class.iter().map(|range| (range.start(), range.end())))
}

/// ECMAScript's Canonicalize, without the flag `u`.
fn capital(c: char) -> char {
    let mut capitals = c.to_uppercase();
    match (capitals.next(), capitals.next()) {
        (Some(one), None) if one.len_utf16() == 1 && one.is_ascii() == c.is_ascii() => one,
        _ => c,
    }
}
