//! Concatenation, union and repeats, with the rewrites that shorten them. Each keeps the language.

use super::algebra::{ANY, Algebra, EMPTY_WORD, NOTHING, Shape, Term};
use automata_core::{CharSet, Result, Symbol};

/// Bounds on the effort: the depth of factoring, the branches compared in pairs, and the factors in a
/// repeated stretch.
const DEPTH: usize = 24;
const BRANCHES: usize = 48;
const STRETCH: usize = 12;

/// Counts must fit the 32 bits that the parsers take.
const MOST: u64 = u32::MAX as u64;

impl Algebra<'_> {
    pub(super) fn repeat(&mut self, body: Term, min: u64, max: u64) -> Result<Term> {
        if self.is_plain && (min, max) == (0, ANY) {
            return self.plain_star(body);
        }
        let min = if self.facts(body).is_nullable { 0 } else { min };
        match (body, min, max) {
            (EMPTY_WORD, ..) | (_, _, 0) | (NOTHING, 0, _) => return Ok(EMPTY_WORD),
            (NOTHING, ..) | (_, 1, 1) => return Ok(body),
            (_, 0, 1) if self.facts(body).is_nullable => return Ok(body),
            _ => {}
        }
        // (x{a,b}){c,d} is x{ac,bd} if the counts that c and c + 1 copies allow leave no gap.
        let (inner, least, most) = self.counted(body);
        let (low, high) = (least.saturating_mul(min), most.saturating_mul(max));
        let has_no_gap =
            min == max || low.saturating_add(least) <= most.saturating_mul(min).saturating_add(1);
        if inner != body && has_no_gap && low <= MOST && (high <= MOST || most == ANY || max == ANY)
        {
            return self.term(Shape::Repeat(inner, low, high));
        }
        // (x+|y)* is (x|y)*.
        if let (Shape::Union(branches), 0 | 1, ANY) = (self.facts(body).shape.clone(), min, max) {
            let bare = |&branch: &Term| {
                if self.counted(branch).1 <= 1 { self.counted(branch).0 } else { branch }
            };
            let bare: Vec<_> = branches.iter().map(bare).collect();
            if bare[..] != branches[..] {
                let body = self.union(&bare)?;
                return self.term(Shape::Repeat(body, min, max));
            }
        }
        self.term(Shape::Repeat(body, min, max))
    }

    pub(super) fn concat(&mut self, parts: &[Term]) -> Result<Term> {
        if parts.contains(&NOTHING) {
            return Ok(NOTHING);
        } else if self.is_plain {
            return self.plain_concat(parts);
        }
        let mut factors = Vec::new();
        for &part in parts {
            let more = self.factors(part);
            // Each part is simplified already, so only those near the seam can fold.
            for (place, &factor) in more.iter().enumerate() {
                factors.push(factor);
                while place < 2 * STRETCH && self.fold_end(&mut factors)? {}
            }
        }
        self.joined(&factors)
    }

    pub(super) fn joined(&mut self, factors: &[Term]) -> Result<Term> {
        match *factors {
            [] => Ok(EMPTY_WORD),
            [only] => Ok(only),
            _ => self.term(Shape::Concat(factors.into())),
        }
    }

    /// Folds the last few factors into one repeat, if they are one.
    fn fold_end(&mut self, factors: &mut Vec<Term>) -> Result<bool> {
        let [.., before, last] = factors[..] else { return Ok(false) };
        self.meter.tick(4 * STRETCH)?;
        let ((body, min, max), earlier) = (self.counted(last), self.counted(before));
        let (stretch, rest) = (self.factors(body), &factors[..factors.len() - 1]);
        let absorbs = |star: (Term, u64, u64), other: (Term, u64, u64)| {
            star.2 == ANY && other.1 == 0 && self.is_within(other.0, star.0)
        };
        let (taken, body, min, max) = if earlier.0 == body {
            (2, body, min + earlier.1, max.saturating_add(earlier.2))
        } else if absorbs(earlier, (body, min, max)) {
            (2, earlier.0, earlier.1, ANY)
        } else if absorbs((body, min, max), earlier) {
            (2, body, min, ANY)
        } else if rest.ends_with(&stretch) {
            (stretch.len() + 1, body, min + 1, max.saturating_add(1))
        } else {
            return self.fold_stretch(factors);
        };
        self.replace_end(factors, taken, (body, min, max))
    }

    /// Folds `(xy)* x y`, `x y x y` and `x (yx)* y`.
    fn fold_stretch(&mut self, factors: &mut Vec<Term>) -> Result<bool> {
        for length in 1..=STRETCH.min(factors.len() - 1) {
            let (rest, end) = factors.split_at(factors.len() - length);
            let (body, min, max) = self.counted(rest[rest.len() - 1]);
            let (stretch, rest_before) = (self.factors(body), &rest[..rest.len() - 1]);
            if stretch.len() > 1
                && stretch.strip_prefix(end).is_some_and(|head| rest_before.ends_with(head))
            {
                let (taken, turned) = (stretch.len() + 1, [&stretch[length..], end].concat());
                let body = self.joined(&turned)?;
                return self.replace_end(factors, taken, (body, min + 1, max.saturating_add(1)));
            }
            if length > 1 && rest.ends_with(end) {
                let body = self.joined(end)?;
                return self.replace_end(factors, 2 * length, (body, 2, 2));
            }
        }
        Ok(false)
    }

    fn replace_end(
        &mut self,
        factors: &mut Vec<Term>,
        taken: usize,
        (body, min, max): (Term, u64, u64),
    ) -> Result<bool> {
        if min > MOST || max > MOST && max != ANY {
            return Ok(false);
        }
        factors.truncate(factors.len() - taken);
        factors.push(self.repeat(body, min, max)?);
        Ok(true)
    }

    /// Whether two classes are part and whole.
    fn is_within(&self, part: Term, whole: Term) -> bool {
        self.chars(part)
            .zip(self.chars(whole))
            .is_some_and(|(part, whole)| part.without(whole).is_empty())
    }

    pub(super) fn union(&mut self, parts: &[Term]) -> Result<Term> {
        if self.is_plain {
            return self.plain_union(parts);
        }
        let (mut branches, mut waiting, mut has_empty_word) = (Vec::new(), parts.to_vec(), false);
        waiting.reverse();
        while let Some(term) = waiting.pop() {
            match self.facts(term).shape.clone() {
                Shape::Nothing => {}
                Shape::EmptyWord => has_empty_word = true,
                Shape::Union(inner) => waiting.extend(inner.iter().rev()),
                Shape::Repeat(body, 0, max) if !self.facts(body).is_nullable => {
                    has_empty_word = true;
                    waiting.push(self.repeat(body, 1, max)?);
                }
                _ => self.add_branch(&mut branches, term)?,
            }
        }
        has_empty_word &= !branches.iter().any(|&branch| self.facts(branch).is_nullable);
        // x+|y|ε is x*|y.
        if let Some(repeat) = branches
            .iter_mut()
            .find(|branch| has_empty_word && matches!(self.counted(**branch), (_, 1, 2..)))
        {
            let (body, _, max) = self.counted(*repeat);
            (*repeat, has_empty_word) = (self.repeat(body, 0, max)?, false);
        }
        branches.sort_unstable();
        branches.dedup();
        let term = match branches[..] {
            [] => NOTHING,
            [only] => only,
            _ => self.term(Shape::Union(branches.into()))?,
        };
        if has_empty_word { self.repeat(term, 0, 1) } else { Ok(term) }
    }

    /// Adds `term`, merged with the branches that it saves most with.
    fn add_branch(&mut self, branches: &mut Vec<Term>, mut term: Term) -> Result<()> {
        while branches.len() <= BRANCHES {
            let mut best = None;
            for (place, &other) in branches.iter().enumerate() {
                let Some(merged) = self.merged(other, term)? else { continue };
                let apart = i128::from(self.length(other)) + i128::from(self.length(term)) + 1;
                // Parentheses round the union may go too, and a class invites further folding.
                let saving = apart + 2 - i128::from(self.length(merged));
                best = best.max(
                    (saving >= 0 || self.chars(merged).is_some())
                        .then_some((saving, place, merged)),
                );
            }
            let Some((_, place, merged)) = best else { break };
            branches.swap_remove(place);
            term = merged;
        }
        branches.push(term);
        Ok(())
    }

    /// One term for `a|b` that is no union itself, if a rule gives one.
    fn merged(&mut self, a: Term, b: Term) -> Result<Option<Term>> {
        let (x, y) = (self.counted(a), self.counted(b));
        if x.0 == y.0 && x.1.max(y.1) <= x.2.min(y.2).saturating_add(1) {
            return self.repeat(x.0, x.1.min(y.1), x.2.max(y.2)).map(Some);
        }
        if let Some((a, b)) = self.chars(a).zip(self.chars(b)) {
            let both = CharSet::from_ranges([a.ranges(), b.ranges()].concat());
            return self.term(Shape::Symbol(Symbol::from(both).into())).map(Some);
        }
        let (mut a, mut b) = (self.factors(a).to_vec(), self.factors(b).to_vec());
        self.meter.tick(4 + a.len() + b.len())?;
        let mut suffix = self.take_common_end(&mut a, &mut b)?;
        [&mut suffix, &mut a, &mut b].into_iter().for_each(|factors| factors.reverse());
        let prefix = self.take_common_end(&mut a, &mut b)?;
        if prefix.is_empty() && suffix.is_empty() || self.depth >= DEPTH {
            return Ok(None);
        }
        [&mut a, &mut b].into_iter().for_each(|factors| factors.reverse());
        let rests = [self.joined(&a)?, self.joined(&b)?];
        self.depth += 1;
        let middle = self.union(&rests);
        self.depth -= 1;
        let parts = [self.joined(&prefix)?, middle?, self.joined(&suffix)?];
        self.concat(&parts).map(Some)
    }

    /// Takes what both lists end in, and gives it last factor first. Repeats of one body share their counts.
    fn take_common_end(&mut self, a: &mut Vec<Term>, b: &mut Vec<Term>) -> Result<Vec<Term>> {
        let mut common = Vec::new();
        while let Some((&p, &q)) = a.last().zip(b.last()) {
            let (x, y) = (self.counted(p), self.counted(q));
            let (min, spare) = (
                x.1.min(y.1),
                if x.2 == ANY && y.2 == ANY { ANY } else { (x.2 - x.1).min(y.2 - y.1) },
            );
            if x.0 != y.0 || min == 0 && spare == 0 {
                break;
            }
            let max = min.saturating_add(spare);
            common.push(self.repeat(x.0, min, max)?);
            for (factors, (body, least, most)) in [(&mut *a, x), (&mut *b, y)] {
                let most = if max == ANY {
                    least - min
                } else if most == ANY {
                    ANY
                } else {
                    most - max
                };
                factors.pop();
                factors.extend(
                    Some(self.repeat(body, least - min, most)?).filter(|&rest| rest != EMPTY_WORD),
                );
            }
            if p != q {
                break;
            }
        }
        Ok(common)
    }
}
