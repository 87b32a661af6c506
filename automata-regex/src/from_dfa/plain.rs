//! Concatenation, union and star as a course writes them, with only the laws of ∅, ε and the star.
//!
//! No class, count or other repeat comes about, and branches keep their order, so a reader can
//! follow each step by hand.

use hashbrown::HashSet;

use super::algebra::{ANY, Algebra, EMPTY_WORD, NOTHING, Shape, Term};
use automata_core::Result;

impl Algebra<'_> {
    /// `(ε|x*|y)*` is `(x|y)*`.
    pub(super) fn plain_star(&mut self, body: Term) -> Result<Term> {
        match self.plain_union(&self.looped(body))? {
            NOTHING => Ok(EMPTY_WORD),
            body => self.term(Shape::Repeat(body, 0, ANY)),
        }
    }

    /// `x*(ε|x)`, `(ε|x)x*` and `x*x*` are `x*`.
    pub(super) fn plain_concat(&mut self, parts: &[Term]) -> Result<Term> {
        let absorbs = |star: Term, other: Term| {
            self.counted(star).2 == ANY
                && self.facts(other).is_nullable
                && self.looped(other) == self.branches(self.counted(star).0)
        };
        let mut factors: Vec<Term> = Vec::new();
        for factor in parts.iter().flat_map(|&part| self.factors(part).to_vec()) {
            match factors.last_mut() {
                Some(last) if absorbs(*last, factor) => {}
                Some(last) if absorbs(factor, *last) => *last = factor,
                _ => factors.push(factor),
            }
        }
        self.joined(&factors)
    }

    /// No branch comes twice, and ε only if no other branch holds it.
    pub(super) fn plain_union(&mut self, parts: &[Term]) -> Result<Term> {
        let mut seen = HashSet::new();
        let mut branches: Vec<_> = parts.iter().flat_map(|&part| self.branches(part)).collect();
        if branches.iter().any(|&branch| branch != EMPTY_WORD && self.facts(branch).is_nullable) {
            seen.insert(EMPTY_WORD);
        }
        branches.retain(|&branch| seen.insert(branch));
        branches.sort_by_key(|&branch| branch != EMPTY_WORD);
        match branches[..] {
            [] => Ok(NOTHING),
            [only] => Ok(only),
            _ => self.term(Shape::Union(branches.into())),
        }
    }

    /// The term as a union.
    fn branches(&self, term: Term) -> Vec<Term> {
        match &self.facts(term).shape {
            Shape::Union(branches) => branches.to_vec(),
            Shape::Nothing => Vec::new(),
            _ => vec![term],
        }
    }

    /// What is left of the branches of `term` under a star.
    fn looped(&self, term: Term) -> Vec<Term> {
        let branches = self.branches(term).into_iter().filter(|&branch| branch != EMPTY_WORD);
        branches.flat_map(|branch| self.branches(self.counted(branch).0)).collect()
    }
}
