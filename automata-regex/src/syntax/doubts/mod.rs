//! Signs that a pattern says something other than its author meant.
//!
//! A doubt never changes a meaning. It is a reason to refuse a pattern whose dialect nobody named.
//! Each test looks at a bounded stretch of the pattern, or at all of it a bounded number of times,
//! so together they cost linear time.

pub(super) mod anchors;
mod book;
pub(super) mod classes;
mod delimiters;
pub(super) mod letters;

use super::text::js_literal;
use crate::Syntax;
use automata_core::{Meter, Result};

pub(crate) struct Doubt {
    /// In bytes.
    pub(super) offset: usize,
    /// The two readings, and how to write each.
    pub(super) advice: String,
}

impl Doubt {
    pub(super) fn new(offset: usize, advice: impl Into<String>) -> Self {
        Self { offset, advice: advice.into() }
    }
}

/// The first doubt that the bare text of a pattern in Perl's style gives.
pub(super) fn of_text(pattern: &str, syntax: Syntax, meter: &mut Meter) -> Result<Option<Doubt>> {
    let is_literal = syntax == Syntax::JavaScript && js_literal(pattern).is_some();
    let mut first = delimiters::advice(pattern).filter(|_| !is_literal).map(|it| Doubt::new(0, it));
    book::find(pattern, meter, |offset, text, habit| {
        first.get_or_insert_with(|| Doubt::new(offset, habit.advice(text)));
    })?;
    Ok(first)
}

/// A pattern that we wrote in Perl's style, respelled wherever its text would raise a doubt.
pub(crate) fn beyond_doubt(mut pattern: String, meter: &mut Meter) -> Result<String> {
    if delimiters::advice(&pattern).is_some() {
        pattern.insert(usize::from(pattern.starts_with('r')), '\\');
    }
    // A space at either end is easily lost, and a file may not have one.
    if pattern.ends_with(' ') {
        pattern.replace_range(pattern.len() - 1.., "[ ]");
    }
    if pattern.starts_with(' ') {
        pattern.replace_range(..1, "[ ]");
    }
    // A new spelling can put its neighbour in doubt, but is never in doubt itself.
    loop {
        let (mut respelled, mut copied) = (String::new(), 0);
        book::find(&pattern, meter, |offset, text, habit| {
            respelled += &pattern[copied..offset];
            respelled += &habit.spelling(text);
            copied = offset + text.len();
        })?;
        if copied == 0 {
            return Ok(pattern);
        }
        meter.charge(respelled.len() + pattern.len() - copied)?;
        pattern = respelled + &pattern[copied..];
    }
}
