//! The search for the first shortest word of some gates.
//!
//! It is best first: a compound that is `depth` symbols from the start, and needs at least `n` more, waits
//! until no word shorter than `depth + n` is left to look for. So a long witness costs little more
//! than its length, where nothing stands in its way.
//!
//! A compound is dropped if an earlier one has the same terms that must accept, and fewer that must
//! not: whatever word the later accepts, the earlier does too. Those that are kept form an *antichain*.
//!
//! That finds the length. The word is then the first of that length in alphabet order, so that it does
//! not depend on the direction of the search, or on the automata that stand for the languages.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use automata_core::{Budget, NONE, Nfa, Result, StateId, SymbolId};

use crate::combination::Gate;
use crate::lists::ListId;
use crate::terms::{Compound, Term, Terms};

pub(crate) const STAGE: &str = "searching for a witness";

/// The most sets that a compound is compared with. More would drop more, but in quadratic time.
const MOST_KEPT: usize = 1024;

/// A compound that waits, in the heap and among the ranks, with room to grow.
const BYTES_PER_WAITING: usize = 48;

pub(crate) type Word = Vec<SymbolId>;

/// A compound makes others needless only if its rank is no higher. That is twice its depth, and 1 more
/// while only the length is looked for: the word that reached it then may not be the first.
type Rank = u64;

/// The greatest is looked at next.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    least_length: Reverse<u32>,
    depth: u32,
    /// Small sets make more of the others needless.
    size: Reverse<u32>,
    set: ListId,
    term: Term,
}

/// The terms that must not accept, in a compound that was kept.
#[derive(Clone, Copy)]
struct Kept {
    rank: Rank,
    set: ListId,
    /// The member that the last set to be compared did not cover. The next one will hardly do so.
    watched: Term,
}

pub(crate) struct Search<'a> {
    terms: Terms<'a>,
    starts: Vec<Term>,
    waiting: BinaryHeap<Waiting>,
    /// For each term, the lowest rank at which it was reached.
    ranks: Vec<Rank>,
    /// By the terms that must accept.
    kept: Vec<Vec<Kept>>,
    /// Each compound that was kept, after its depth.
    visited: Vec<(u32, Term)>,
    moves: Vec<(SymbolId, Term)>,
}

/// How far the search for the length has come.
pub(crate) enum Found {
    Length(u32),
    NoWord,
    OutOfPatience,
}

impl<'a> Search<'a> {
    pub(crate) fn new(mut terms: Terms<'a>, gates: &[Gate]) -> Result<Self> {
        let starts: Vec<_> = gates.iter().map(|gate| terms.start(gate)).collect::<Result<_>>()?;
        let (waiting, ranks, kept, visited, moves) = Default::default();
        let mut search =
            Self { terms, starts: starts.concat(), waiting, ranks, kept, visited, moves };
        starts.into_iter().flatten().try_for_each(|start| search.reach(start, 0))?;
        Ok(search)
    }

    /// Looks for the length of a shortest word, for up to `patience` steps.
    pub(crate) fn length(&mut self, patience: Option<u64>) -> Result<Found> {
        while let Some(Waiting { depth, term, .. }) = self.waiting.pop() {
            self.visit(term, depth)?;
            if self.terms.accepts(term) {
                return Ok(Found::Length(depth));
            }
            if patience.is_some_and(|steps| self.terms.meter.work() > steps) {
                return Ok(Found::OutOfPatience);
            }
        }
        Ok(Found::NoWord)
    }

    fn visit(&mut self, term: Term, depth: u32) -> Result<()> {
        let rank = 2 * Rank::from(depth) + 1;
        if self.ranks[term as usize] == rank && self.keep(term, rank)? {
            self.terms.meter.push(&mut self.visited, (depth, term))?;
            let mut moves = std::mem::take(&mut self.moves);
            self.terms.moves(term, &mut moves)?;
            moves.drain(..).try_for_each(|(_, target)| self.reach(target, depth + 1))?;
            self.moves = moves;
        }
        Ok(())
    }

    fn reach(&mut self, term: Term, depth: u32) -> Result<()> {
        if self.improves(term, 2 * Rank::from(depth) + 1) {
            let set = self.terms.compound(term).none;
            let least_length = Reverse(depth.saturating_add(self.terms.least_length(term)));
            let size = Reverse(self.terms.list(set).len() as u32);
            self.terms.meter.charge(BYTES_PER_WAITING)?;
            self.terms.meter.tick(32)?;
            self.waiting.push(Waiting { least_length, depth, size, set, term });
        }
        Ok(())
    }

    /// Records that `term` was reached at `rank`, if that is lower than before.
    fn improves(&mut self, term: Term, rank: Rank) -> bool {
        self.ranks.resize(self.ranks.len().max(term as usize + 1), Rank::MAX);
        let known = &mut self.ranks[term as usize];
        let is_lower = rank < *known;
        *known = rank.min(*known);
        is_lower
    }

    /// Adds `term` to the antichain, unless it is needless.
    fn keep(&mut self, term: Term, rank: Rank) -> Result<bool> {
        let Compound { all, none, .. } = self.terms.compound(term);
        if let Some(more) = (all as usize + 1).checked_sub(self.kept.len()) {
            self.terms.meter.reserve(&mut self.kept, more)?;
            self.kept.resize(all as usize + 1, Vec::new());
        }
        let (terms, others) = (&mut self.terms, &mut self.kept[all as usize]);
        let may_be_needless = terms.has_simulation || !others.is_empty();
        if may_be_needless {
            terms.cover_with(none)?;
        }
        terms.meter.tick(others.len())?;
        let is_covered = |term| term == NONE || terms.is_covered(term, none);
        let lies_within = |other: &mut Kept| {
            if other.rank > rank || !is_covered(other.watched) {
                return false;
            }
            let members = terms.list(other.set).iter();
            members.copied().find(|&term| !is_covered(term)).map(|it| other.watched = it).is_none()
        };
        let is_empty = || terms.list(all).iter().any(|&term| is_covered(term));
        if may_be_needless && (is_empty() || others.iter_mut().any(lies_within)) {
            return Ok(false);
        }
        if others.len() < MOST_KEPT {
            terms.meter.charge(2 * size_of::<Kept>())?;
            others.reserve_exact(usize::from(others.is_empty()));
            others.push(Kept { rank, set: none, watched: NONE });
        }
        Ok(true)
    }

    /// The first word, once its `length` is known. Prefixes are tried in alphabet order, depth first.
    pub(crate) fn first_word(mut self, length: u32) -> Result<Word> {
        let (mut word, mut reached) = (Word::new(), std::mem::take(&mut self.starts));
        // The moves that are yet to be tried after each prefix, last first, and where each prefix's begin.
        let (mut untried, mut firsts) = (Vec::new(), Vec::new());
        while !reached.iter().any(|&term| self.terms.accepts(term)) {
            let (depth, first) = (word.len() as u32, untried.len());
            reached.sort_by_key(|&term| self.terms.list(self.terms.compound(term).none).len());
            for term in reached.drain(..) {
                let rank = 2 * Rank::from(depth);
                let is_near = depth.saturating_add(self.terms.least_length(term).max(1)) <= length;
                if is_near && self.improves(term, rank) && self.keep(term, rank)? {
                    self.terms.moves(term, &mut untried)?;
                }
            }
            untried[first..].sort_unstable_by_key(|&it| Reverse(it));
            firsts.push(first);
            while firsts.pop_if(|first| *first == untried.len()).is_some() {
                word.pop();
            }
            let first = *firsts.last().expect("a word of this length was found");
            let (symbol, _) = untried[untried.len() - 1];
            let rest = first + untried[first..].partition_point(|&(other, _)| other > symbol);
            reached.extend(untried.drain(rest..).map(|(_, term)| term));
            word.push(symbol);
        }
        Ok(word)
    }

    /// The same, if the search is of the `reversal` of the automata, and they have no gates.
    ///
    /// A compound then says which states a prefix must reach, and must not, for some suffix to make it a
    /// witness. So the word is spelled a symbol at a time, and no symbol is ever taken back.
    pub(crate) fn first_word_backwards(
        mut self,
        length: u32,
        reversal: &Nfa,
        budget: &Budget,
    ) -> Result<Word> {
        while let Some(next) = self.waiting.pop().filter(|next| next.least_length.0 <= length) {
            self.visit(next.term, next.depth)?;
        }
        let Self { terms, mut visited, .. } = self;
        let (nfa, mut meter) = (reversal.reverse(budget)?, budget.meter(STAGE));
        meter.charge(nfa.bytes())?;
        visited.sort_unstable_by_key(|&it| Reverse(it));
        let (mut word, mut states) = (Word::new(), nfa.closure(nfa.starts()));
        for suffixes in visited.chunk_by(|a, b| a.0 == b.0).filter(|it| it[0].0 < length) {
            for symbol in 0..nfa.alphabet().len() as SymbolId {
                let next = nfa.closure(&nfa.step(&states, symbol));
                meter.tick(4 * (states.len() + next.len() + suffixes.len()))?;
                let is_reached = |state: &StateId| next.binary_search(state).is_ok();
                let fits = |Compound { all, none, .. }| {
                    terms.list(all).iter().all(is_reached)
                        && !terms.list(none).iter().any(is_reached)
                };
                if suffixes.iter().any(|&(_, term)| fits(terms.compound(term))) {
                    word.push(symbol);
                    states = next;
                    break;
                }
            }
        }
        assert_eq!(word.len(), length as usize, "a word of this length was found");
        Ok(word)
    }
}
