//! Bracketed classes that other engines read differently.

use std::convert::Infallible;

use regex_syntax::ast::{
    self, Ast, ClassAsciiKind, ClassBracketed, ClassSet, ClassSetBinaryOp, ClassSetBinaryOpKind,
    ClassSetItem,
};

use super::Warnings;
use crate::regex::syntax::signs::NOTHING;

impl Warnings<'_> {
    /// Looks at a leaf, whose spans count from the offset `base` of the pattern.
    pub(in crate::regex::syntax) fn class(
        &mut self,
        leaf: &Ast,
        base: usize,
        ignores_spaces: bool,
    ) {
        let Ast::ClassBracketed(class) = leaf else { return };
        if self.pattern[base + class.span.start.offset..].starts_with(NOTHING) {
            return;
        }
        let mut visit = Visit { warnings: self, base, operations: 0 };
        visit.opening(class);
        if ignores_spaces {
            visit.spaces(class);
        }
        let Ok(()) = ast::visit(leaf, visit);
    }
}

struct Visit<'w, 'p> {
    warnings: &'w mut Warnings<'p>,
    base: usize,
    /// How many set operations are open.
    operations: usize,
}

impl ast::Visitor for Visit<'_, '_> {
    type Output = ();
    type Err = Infallible;

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        let offset = item.span().start.offset;
        match item {
            ClassSetItem::Literal(_) => self.stray_name(offset),
            ClassSetItem::Bracketed(_) => self.nested(offset),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_binary_op_pre(&mut self, op: &ClassSetBinaryOp) -> Result<(), Infallible> {
        self.operations += 1;
        self.operation(op);
        Ok(())
    }

    fn visit_class_set_binary_op_post(&mut self, _: &ClassSetBinaryOp) -> Result<(), Infallible> {
        self.operations -= 1;
        Ok(())
    }

    fn finish(self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl<'p> Visit<'_, 'p> {
    fn text_from(&self, offset: usize) -> &'p str {
        &self.warnings.pattern[self.base + offset..]
    }

    fn warn(&mut self, offset: usize, kind: &'static str, text: impl FnOnce() -> String) {
        self.warnings.add(self.base + offset, kind, text);
    }

    /// `[--/]` and `[]-a]`.
    fn opening(&mut self, class: &ClassBracketed) {
        let offset = class.span.start.offset + 1 + usize::from(class.negated);
        if let [first @ (b'-' | b']'), b'-', last, ..] = *self.text_from(offset).as_bytes()
            && last != b']'
        {
            let first = char::from(first);
            self.warn(offset, "opening", || {
                format!(
                    "`{first}-` starts no range here, as it does in other engines; write \
                     `\\{first}-` for the range, or `{first}\\-` for the two characters"
                )
            });
        }
    }

    fn spaces(&mut self, class: &ClassBracketed) {
        let (start, end) = (class.span.start.offset, class.span.end.offset);
        let mut is_escaped = false;
        let bare = self.text_from(start)[..end - start].find(|c: char| {
            let is_bare = !is_escaped && c.is_whitespace();
            is_escaped = !is_escaped && c == '\\';
            is_bare
        });
        if let Some(at) = bare {
            self.warn(start + at, "space in a class", || {
                "under `(?x)` a space in a class is ignored here, though other engines keep it; \
                 write `\\x20` for the space, or take it out"
                    .into()
            });
        }
    }

    /// `[:digit:]` and `[^:digit:]`.
    fn stray_name(&mut self, offset: usize) {
        if let Some(name) = posix_name(self.text_from(offset)) {
            let known = ClassAsciiKind::from_name(name.trim_start_matches('^'));
            let fix = if known.is_some() { name } else { "alpha" };
            self.warn(offset, "name", || {
                format!(
                    "`:{name}:` only lists its characters here; a named class needs brackets of \
                     its own, as in `[[:{fix}:]]`"
                )
            });
        }
    }

    /// `[[:alfa:]]` and `[[a]b]`. Whoever writes a set operation means classes to nest.
    fn nested(&mut self, offset: usize) {
        if let Some(name) = posix_name(self.text_from(offset + 1)) {
            self.warn(offset, "name", || {
                format!(
                    "`[:{name}:]` is an unknown name, so it only lists its characters; write one \
                     such as `[[:alpha:]]`, with alnum, alpha, ascii, blank, cntrl, digit, graph, \
                     lower, print, punct, space, upper, word or xdigit"
                )
            });
        } else if self.operations == 0 {
            self.warn(offset, "nested", || {
                "`[` opens a nested class here, though in other engines it is a character; write \
                 `\\[` for the character, or take out the inner brackets"
                    .into()
            });
        }
    }

    /// `[+--]` and `[!&&|]`, but not `[a-z&&[^x]]` or `[\w--_]`, whose classes show what is meant.
    fn operation(&mut self, op: &ClassSetBinaryOp) {
        let (sign, meaning) = match op.kind {
            ClassSetBinaryOpKind::Intersection => ('&', "intersects"),
            ClassSetBinaryOpKind::Difference => ('-', "subtracts"),
            ClassSetBinaryOpKind::SymmetricDifference => ('~', "takes the symmetric difference"),
        };
        let is_empty = |side: &ClassSet| matches!(side, ClassSet::Item(ClassSetItem::Empty(_)));
        let is_meant = opens_with_class(&op.rhs) || sign == '-' && opens_with_class(&op.lhs);
        if !is_meant || is_empty(&op.lhs) || is_empty(&op.rhs) {
            self.warn(op.lhs.span().end.offset, meaning, || {
                format!(
                    "`{sign}{sign}` {meaning} here, though other engines read characters; write \
                     `\\{sign}` for the character, or bracket the right side to say so, as in \
                     `[a-z{sign}{sign}[x]]`"
                )
            });
        }
    }
}

fn opens_with_class(side: &ClassSet) -> bool {
    let first = match side {
        ClassSet::BinaryOp(_) => return true,
        ClassSet::Item(ClassSetItem::Union(union)) => union.items.first(),
        ClassSet::Item(item) => Some(item),
    };
    use ClassSetItem::{Ascii, Bracketed, Perl, Unicode};
    matches!(first, Some(Ascii(_) | Bracketed(_) | Perl(_) | Unicode(_)))
}

/// The name in a `:name:` or `:^name:` at the start of `text`.
fn posix_name(text: &str) -> Option<&str> {
    let inner = text.strip_prefix(':')?;
    let letters = inner.strip_prefix('^').unwrap_or(inner);
    let length = letters.bytes().take(16).take_while(u8::is_ascii_alphabetic).count();
    (length >= 3 && letters[length..].starts_with(':'))
        .then(|| &inner[..inner.len() - letters.len() + length])
}
