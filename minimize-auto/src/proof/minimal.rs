//! The proof that a DFA is the minimal one, made afterwards.
//!
//! The checker needs help with one fact only: that the DFA adds no word. The evidence for it is cheap
//! by the route that found the DFA, and may be out of reach by any other. So that route is taken again,
//! and each DFA that it meets on the way becomes a *lemma*.

use std::io::Write;

use automata_core::Method::{
    self, DoubleReversal, Guessing, GuessingTheReversal, PrunedSubsets, Subsets,
};
use automata_core::{Budget, Dfa, Error, Minimized, Minimizer, Nfa, Resource, StateId, SymbolId};
use minimize_antichain::Cover;

use crate::proof::prelude::Prelude;
use crate::proof::writer::Writer;
use crate::proof::{Result, pairs};
use crate::{Auto, Branches, cover};

/// Where the sparse route won, the plain one may build this many subsets, and four for each state.
const FEW_SUBSETS: usize = 1 << 18;

/// Writes to `sink` a proof that `result` is the minimal DFA of `input`, by its [`Method`].
///
/// Fails if `sink` fails, or the budget runs out or is cancelled. A wrong result gives an error, or
/// a proof that the checker refutes.
pub fn prove(input: &Nfa, result: &Minimized, mut sink: impl Write, budget: &Budget) -> Result<()> {
    let dfa = result.dfa();
    if dfa.alphabet() != input.alphabet() {
        return Err(Error::Invalid("the DFA has not the alphabet of the input".into()));
    }
    let mut writer = Writer::about(input, &mut sink, budget)?;
    let mut prelude = Prelude::of(input, &mut writer, budget)?;
    let method = match result.method() {
        _ if prelude.nfa.is_deterministic() || prelude.nfa.state_count() == 0 => Subsets,
        Guessing | GuessingTheReversal | DoubleReversal if input.has_tags() => Subsets,
        method => method,
    };
    if matches!(method, Guessing | GuessingTheReversal) {
        prelude.remove_epsilon(&mut writer, budget)?;
    }
    writer.step(b'M');
    writer.dfa(dfa)?;

    let (nfa, class_of) = (&prelude.nfa, prelude.reduced.class_of());
    let states = nfa.state_count() as StateId;
    let proof = Proof { writer, prelude: &prelude, class_of, states, budget };
    match method {
        Guessing => proof.conclude(dfa, &Cover::by_guessing(nfa, budget)?, 0),
        GuessingTheReversal => {
            proof.by_reversals(dfa, |reversal| Cover::by_guessing(reversal, budget))
        }
        DoubleReversal => proof.by_reversals(dfa, |reversal| cover(reversal, false, budget)),
        Method::Branches => proof.by_branches(dfa),
        PrunedSubsets if !nfa.all_moves().has_epsilon() => proof.by_least_subsets(dfa),
        PrunedSubsets | Subsets => proof.conclude(dfa, &cover(nfa, true, budget)?, 0),
    }
}

struct Proof<'a, 'w> {
    writer: Writer<'w>,
    prelude: &'a Prelude<'a>,
    class_of: &'a [SymbolId],
    /// The checker's states, with those of the lemmas.
    states: StateId,
    budget: &'a Budget,
}

impl<'a> Proof<'a, '_> {
    /// The minimal DFA of the reversal is a lemma. The subsets of its reversal are the result.
    fn by_reversals(
        mut self,
        dfa: &Dfa,
        first_pass: impl FnOnce(&Nfa) -> automata_core::Result<Cover<'a>>,
    ) -> Result<()> {
        let (budget, first) = (self.budget, self.states);
        let first_pass =
            first_pass(&self.prelude.nfa.reverse(budget)?).map_err(Error::without_bound);
        let backwards = self.lemma(b'R', &first_pass?, &|q| q)?;
        self.conclude(dfa, &cover(&Nfa::from(backwards).reverse(budget)?, false, budget)?, first)
    }

    /// The minimal DFA of each branch is a lemma, and so is that of each union.
    fn by_branches(mut self, dfa: &Dfa) -> Result<()> {
        let (nfa, budget) = (&self.prelude.nfa, self.budget);
        let mut lemmas: Vec<std::ops::Range<StateId>> = Vec::new();
        let branches = Branches::of(nfa, &mut budget.meter("splitting into branches"))?;
        let (whole, last) = branches.unite(nfa, budget, |nfa, parts| {
            let name = |state: StateId| match parts.map(|parts| parts.map(|part| &lemmas[part])) {
                None => state,
                Some([left, _]) if state < left.len() as StateId => left.start + state,
                Some([left, right]) => right.start + state - left.len() as StateId,
            };
            let first = self.states;
            let lemma = self.lemma(b'L', &cover(nfa, false, budget)?, &name)?;
            lemmas.push(first..self.states);
            Ok(lemma)
        })?;
        self.conclude(dfa, &cover(&whole.into(), false, budget)?, lemmas[last].start)
    }

    /// The sparse route prunes its subsets. If they are many without that, the DFA guides the search.
    fn by_least_subsets(self, dfa: &Dfa) -> Result<()> {
        let (nfa, budget) = (&self.prelude.nfa, self.budget);
        let few = budget.tightened(FEW_SUBSETS + 4 * dfa.state_count());
        match cover(nfa, true, &few) {
            Err(Error::Limit(limit)) if limit.resource != Resource::Time => {
                let cover = Cover::along(&self.prelude.reduced.project(dfa, budget)?, nfa, budget)?;
                self.conclude(dfa, &cover, 0)
            }
            cover => self.conclude(dfa, &cover?, 0),
        }
    }

    /// Gives the checker the minimal DFA of `cover`, and returns that.
    fn lemma(&mut self, step: u8, cover: &Cover, name: &dyn Fn(StateId) -> StateId) -> Result<Dfa> {
        let minimal = Auto::new().minimize(&cover.dfa, self.budget)?.into_dfa();
        let lemma = self.prelude.reduced.restore(&minimal, self.budget)?;
        self.writer.step(step);
        self.writer.dfa(&lemma)?;
        pairs::write(&lemma, cover, self.class_of, name, &mut self.writer)?;
        self.writer.meter.fit_ids(self.states as usize + lemma.state_count())?;
        self.states += lemma.state_count() as StateId;
        Ok(minimal)
    }

    /// `cover` is about the checker's states from `first` on.
    fn conclude(mut self, dfa: &Dfa, cover: &Cover, first: StateId) -> Result<()> {
        self.writer.step(b'P');
        pairs::write(dfa, cover, self.class_of, &|state| first + state, &mut self.writer)?;
        self.writer.finish()
    }
}
