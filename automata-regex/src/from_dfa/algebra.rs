//! Regexes as shared terms, each of which knows the length of its text.
//!
//! Equal terms have one id, so a regex of exponential length takes little room until it is printed.

use std::rc::Rc;

use hashbrown::HashMap;

use super::print;
use crate::Syntax;
use automata_core::{CharSet, Error, Meter, Result, Symbol};

pub(super) type Term = usize;

pub(super) const NOTHING: Term = 0;
pub(super) const EMPTY_WORD: Term = 1;

/// The upper count of a repeat that has none.
pub(super) const ANY: u64 = u64::MAX;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Nothing,
    EmptyWord,
    Symbol(Rc<Symbol>),
    Concat(Rc<[Term]>),
    Union(Rc<[Term]>),
    Repeat(Term, u64, u64),
}

pub(super) struct Facts {
    pub(super) shape: Shape,
    /// In bytes, without parentheses round the whole. It saturates.
    pub(super) length: u64,
    pub(super) is_nullable: bool,
    /// The text of a leaf.
    pub(super) text: String,
}

pub(super) struct Algebra<'b> {
    pub(super) syntax: Syntax,
    pub(super) meter: Meter<'b>,
    /// How deep unions are being simplified inside each other.
    pub(super) depth: usize,
    /// Whether only the laws in `plain` apply.
    pub(super) is_plain: bool,
    terms: Vec<Facts>,
    ids: HashMap<Shape, Term>,
}

impl<'b> Algebra<'b> {
    pub(super) fn new(syntax: Syntax, meter: Meter<'b>) -> Self {
        let constant = |shape: Shape| {
            let text = print::leaf(&shape, syntax);
            Facts { is_nullable: shape == Shape::EmptyWord, length: text.len() as u64, shape, text }
        };
        let terms = vec![constant(Shape::Nothing), constant(Shape::EmptyWord)];
        Self { syntax, meter, depth: 0, is_plain: false, terms, ids: HashMap::new() }
    }

    pub(super) fn plain(meter: Meter<'b>) -> Self {
        Self { is_plain: true, ..Self::new(Syntax::Textbook, meter) }
    }

    /// Gives every term its text in another dialect.
    pub(super) fn respell(&mut self, syntax: Syntax) -> Result<()> {
        self.syntax = syntax;
        for term in 0..self.terms.len() {
            let shape = &self.terms[term].shape;
            if let Shape::Symbol(symbol) = shape {
                self.check_spelling(symbol)?;
            }
            (self.terms[term].text, self.terms[term].length) = self.spelled(shape);
            self.meter.tick(8)?;
        }
        Ok(())
    }

    /// The text of a leaf, and the length of any shape.
    fn spelled(&self, shape: &Shape) -> (String, u64) {
        let text = print::leaf(shape, self.syntax);
        let length = print::length(shape, self).saturating_add(text.len() as u64);
        (text, length)
    }

    fn check_spelling(&self, symbol: &Symbol) -> Result<()> {
        match symbol.as_name() {
            Some(name) if self.syntax != Syntax::Textbook => Err(Error::unsupported(format!(
                "only the textbook dialect has named symbols such as {name:?}"
            ))),
            _ => Ok(()),
        }
    }

    pub(super) fn facts(&self, term: Term) -> &Facts {
        &self.terms[term]
    }

    pub(super) fn length(&self, term: Term) -> u64 {
        self.terms[term].length
    }

    /// The term of a shape, as it is.
    pub(super) fn term(&mut self, shape: Shape) -> Result<Term> {
        let size = match &shape {
            Shape::Concat(parts) | Shape::Union(parts) => parts.len(),
            Shape::Symbol(symbol) => symbol.as_chars().map_or(1, |set| set.ranges().len()),
            _ => 1,
        };
        self.meter.tick(8 + size)?;
        if let Some(&known) = self.ids.get(&shape) {
            return Ok(known);
        }
        let is_nullable = |&part: &Term| self.facts(part).is_nullable;
        let is_nullable = match &shape {
            Shape::Concat(parts) => parts.iter().all(is_nullable),
            Shape::Union(parts) => parts.iter().any(is_nullable),
            Shape::Repeat(body, min, _) => *min == 0 || is_nullable(body),
            _ => false,
        };
        let (text, length) = self.spelled(&shape);
        self.meter.charge(320 + 8 * size + text.len())?;
        self.ids.insert(shape.clone(), self.terms.len());
        self.terms.push(Facts { shape, length, is_nullable, text });
        Ok(self.terms.len() - 1)
    }

    /// One of `symbols`, with all their characters in one class.
    pub(super) fn any_of<'s>(&mut self, symbols: impl Iterator<Item = &'s Symbol>) -> Result<Term> {
        let (mut ranges, mut branches) = (Vec::new(), Vec::new());
        for symbol in symbols {
            self.check_spelling(symbol)?;
            match symbol.as_chars() {
                Some(set) => ranges.extend(set.ranges()),
                None => branches.push(self.term(Shape::Symbol(symbol.clone().into()))?),
            }
        }
        if !ranges.is_empty() {
            branches
                .push(self.term(Shape::Symbol(Symbol::from(CharSet::from_ranges(ranges)).into()))?);
        }
        self.union(&branches)
    }

    pub(super) fn chars(&self, term: Term) -> Option<&CharSet> {
        if let Shape::Symbol(symbol) = &self.facts(term).shape { symbol.as_chars() } else { None }
    }

    /// The term as a body and its counts, which are 1 if it is no repeat.
    pub(super) fn counted(&self, term: Term) -> (Term, u64, u64) {
        if let Shape::Repeat(body, min, max) = self.facts(term).shape {
            (body, min, max)
        } else {
            (term, 1, 1)
        }
    }

    /// The term as a concatenation.
    pub(super) fn factors(&self, term: Term) -> Rc<[Term]> {
        match &self.facts(term).shape {
            Shape::Concat(factors) => factors.clone(),
            Shape::EmptyWord => [].into(),
            _ => [term].into(),
        }
    }
}
