//! The characters of a bracketed class over Unicode.
//!
//! regex-syntax does not see that U+D7FF and U+E000 are neighbours, and puts both into the negation
//! of a class that has both. So it only looks up names, and the set operations are ours.
//!
//! Case is folded in each item. Every operation keeps a set closed under folding.

use regex_syntax::ast::{
    self, Ast, ClassBracketed, ClassSet, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem,
};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::leaves::{Flags, looked_up, property};
use crate::{CharSet, Error, Result};

/// `leaf` is a bracketed class, whose own negation is left to the caller.
pub(super) fn members(pattern: &str, leaf: &Ast, flags: Flags) -> Result<CharSet> {
    ast::visit(leaf, Evaluation { pattern, flags, open: vec![Vec::new()] })
}

struct Evaluation<'p> {
    pattern: &'p str,
    flags: Flags,
    /// The ranges so far of each open class, and of each side of an open operation.
    open: Vec<Vec<(char, char)>>,
}

impl Evaluation<'_> {
    fn add(&mut self, more: &[(char, char)]) {
        let ranges = self.open.last_mut().expect("a class is open");
        // Merging before each doubling keeps `[\w\w\w…]` small.
        if ranges.len() + more.len() > ranges.capacity() {
            *ranges = CharSet::from_ranges(ranges.drain(..)).ranges().to_vec();
            ranges.reserve(ranges.len() + more.len());
        }
        ranges.extend(more);
    }

    fn add_range(&mut self, first: char, last: char) {
        if !self.flags.ignore_case {
            return self.add(&[(first, last)]);
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
        class.case_fold_simple();
        class.iter().for_each(|range| self.add(&[(range.start(), range.end())]));
    }

    fn close(&mut self) -> CharSet {
        CharSet::from_ranges(self.open.pop().expect("a class is open"))
    }
}

impl ast::Visitor for Evaluation<'_> {
    type Output = CharSet;
    type Err = Error;

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<()> {
        self.open.extend(matches!(item, ClassSetItem::Bracketed(_)).then(Vec::new));
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<()> {
        let set = match item {
            ClassSetItem::Empty(_) | ClassSetItem::Union(_) => return Ok(()),
            ClassSetItem::Literal(literal) => {
                self.add_range(literal.c, literal.c);
                return Ok(());
            }
            ClassSetItem::Range(range) => {
                self.add_range(range.start.c, range.end.c);
                return Ok(());
            }
            ClassSetItem::Bracketed(class) if class.negated => self.close().complement(),
            ClassSetItem::Bracketed(_) => self.close(),
            ClassSetItem::Unicode(class) => property(self.pattern, class, self.flags)?,
            // These lie far from the gap.
            ClassSetItem::Perl(class) => {
                looked_up(self.pattern, &Ast::class_perl(class.clone()), self.flags)?
            }
            ClassSetItem::Ascii(class) => {
                let (span, kind) = (class.span, ClassSet::Item(item.clone()));
                let alone = Ast::class_bracketed(ClassBracketed { span, negated: false, kind });
                looked_up(self.pattern, &alone, self.flags)?
            }
        };
        self.add(set.ranges());
        Ok(())
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ClassSetBinaryOp) -> Result<()> {
        self.open.push(Vec::new());
        Ok(())
    }

    fn visit_class_set_binary_op_in(&mut self, _: &ClassSetBinaryOp) -> Result<()> {
        self.open.push(Vec::new());
        Ok(())
    }

    fn visit_class_set_binary_op_post(&mut self, op: &ClassSetBinaryOp) -> Result<()> {
        let (right, left) = (self.close(), self.close());
        match op.kind {
            ClassSetBinaryOpKind::Intersection => {
                self.add(left.without(&right.complement()).ranges());
            }
            ClassSetBinaryOpKind::Difference => self.add(left.without(&right).ranges()),
            ClassSetBinaryOpKind::SymmetricDifference => {
                self.add(left.without(&right).ranges());
                self.add(right.without(&left).ranges());
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<CharSet> {
        Ok(self.close())
    }
}
