//! The characters that a literal, a dot or a class stands for, under the flags in force.

use regex_syntax::ast::{self, Ast, Flag};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, HirKind};

use super::brackets;
use super::position::refusal;
use crate::{CharSet, Result};

/// The flags that bear on a leaf. The others, `m` and `U`, never change a language of whole words.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub(super) ignore_case: bool,
    dot_matches_newline: bool,
    ascii: bool,
    crlf: bool,
    /// The parser has applied this one already, but it changes what the text of a class means.
    pub(super) ignore_space: bool,
}

impl Flags {
    pub(super) fn apply(&mut self, changes: &ast::Flags) {
        let state = |flag, old| changes.flag_state(flag).unwrap_or(old);
        *self = Self {
            ignore_case: state(Flag::CaseInsensitive, self.ignore_case),
            dot_matches_newline: state(Flag::DotMatchesNewLine, self.dot_matches_newline),
            ascii: !state(Flag::Unicode, !self.ascii),
            crlf: state(Flag::CRLF, self.crlf),
            ignore_space: state(Flag::IgnoreWhitespace, self.ignore_space),
        };
    }
}

pub(super) fn characters(pattern: &str, leaf: &Ast, flags: Flags) -> Result<CharSet> {
    match leaf {
        Ast::ClassUnicode(class) => property(pattern, class, flags),
        Ast::ClassBracketed(class) if !flags.ascii => {
            let members = brackets::members(pattern, leaf, flags)?;
            Ok(if class.negated { members.complement() } else { members })
        }
        _ => looked_up(pattern, leaf, flags),
    }
}

/// `\p{…}` or `\P{…}`. The negation is ours, for the reason that [`brackets`] gives.
pub(super) fn property(pattern: &str, class: &ast::ClassUnicode, flags: Flags) -> Result<CharSet> {
    let positive =
        ast::ClassUnicode { negated: class.negated != class.is_negated(), ..class.clone() };
    let set = looked_up(pattern, &Ast::class_unicode(positive), flags)?;
    Ok(if class.is_negated() { set.complement() } else { set })
}

/// The characters as regex-syntax has them.
pub(super) fn looked_up(pattern: &str, leaf: &Ast, flags: Flags) -> Result<CharSet> {
    let hir = TranslatorBuilder::new()
        .case_insensitive(flags.ignore_case)
        .dot_matches_new_line(flags.dot_matches_newline)
        .unicode(!flags.ascii)
        .crlf(flags.crlf)
        .build()
        .translate(pattern, leaf)
        .map_err(|error| refusal(pattern, error.span().start.offset, error.kind()))?;
    let set = match hir.kind() {
        HirKind::Literal(literal) => str::from_utf8(&literal.0)
            .ok()
            .and_then(|text| text.parse::<char>().ok())
            .map(Into::into),
        HirKind::Class(class) => match class {
            Class::Unicode(class) => Some(class.clone()),
            Class::Bytes(class) => class.to_unicode_class(),
        }
        .map(|class| CharSet::from_ranges(class.iter().map(|range| (range.start(), range.end())))),
        _ => None,
    };
    set.ok_or_else(|| refusal(pattern, leaf.span().start.offset, "this is not a character"))
}
