//! The preparation that comes before every named algorithm, and the way back to the input's alphabet.

mod epsilon;
mod symbol_classes;

use std::sync::Arc;

pub(crate) use epsilon::closing_order;
pub use epsilon::without_epsilon;
pub use symbol_classes::SymbolClasses;

use crate::dfa::canonical::trimmed;
use crate::{Alphabet, Budget, Dfa, Error, Meter, Nfa, Result, SymbolId};

/// Epsilon moves are removed if that takes no more than this many steps for each move.
const EPSILON_WORK: usize = 16;

/// An NFA over one symbol for each class of another NFA's symbols that behave alike.
///
/// ```
/// use automata_core::toolkit::{Members, Reduced, subsets};
/// use automata_core::{Budget, NfaBuilder};
///
/// let mut builder = NfaBuilder::new();
/// let (p, a, b) = (builder.add_state(), builder.label('a'), builder.label('b'));
/// builder.add_start(p).add_move(p, a, p).add_move(p, b, p).accept(p);
///
/// let budget = Budget::unlimited();
/// let reduced = Reduced::new(&builder.build(&budget)?, &budget)?;
/// assert_eq!(reduced.nfa().alphabet().len(), 1);
/// let dfa = subsets(reduced.nfa(), Members::Essential, &budget)?;
/// assert!(reduced.restore(&dfa, &budget)?.accepts_str("ab"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Reduced<'b> {
    nfa: Nfa,
    classes: SymbolClasses,
    alphabet: Alphabet,
    /// Holds the memory of `nfa`.
    meter: Meter<'b>,
}

impl<'b> Reduced<'b> {
    /// `nfa` trimmed, without epsilon moves where that is cheap, and with its symbols merged.
    pub fn new(nfa: &Nfa, budget: &'b Budget) -> Result<Self> {
        let trim = nfa.trim(budget)?;
        let mut meter = budget.meter("removing epsilon moves");
        meter.charge(trim.bytes())?;
        let max_work = EPSILON_WORK * (trim.transition_count() + trim.state_count());
        let direct = epsilon::without_epsilon_within(&trim, max_work, &mut meter)?;
        Self::merging_symbols(&direct.unwrap_or(trim), budget)
    }

    /// The same for a DFA, and the result as a DFA. What needs no change is neither copied nor
    /// charged.
    pub(crate) fn of_dfa(dfa: &Dfa, budget: &'b Budget) -> Result<(Self, Dfa)> {
        let mut meter = budget.meter("trimming");
        let trim = trimmed(dfa, &mut meter)?;
        let reduced = Self::merging(&trim.as_ref().unwrap_or(dfa).to_nfa(), meter)?;
        let dfa = Dfa::sharing(&reduced.nfa);
        Ok((reduced, dfa))
    }

    /// `nfa` with the same states, and its symbols merged.
    pub(crate) fn merging_symbols(nfa: &Nfa, budget: &'b Budget) -> Result<Self> {
        let mut reduced = Self::merging(nfa, budget.meter("merging symbols"))?;
        if Arc::ptr_eq(&reduced.nfa.moves, &nfa.moves) {
            reduced.meter.charge(nfa.bytes())?;
        }
        Ok(reduced)
    }

    /// `meter` may hold the memory of `nfa`, which is given back if a copy takes its place.
    fn merging(nfa: &Nfa, mut meter: Meter<'b>) -> Result<Self> {
        let classes = SymbolClasses::of(&nfa.moves, nfa.alphabet.len(), &mut meter)?;
        // A merged symbol is no letter of the tracks.
        let mut merged = nfa.clone().with_tracks(None);
        if classes.count() < nfa.alphabet.len() {
            let first = |members: &Vec<u32>| nfa.alphabet.symbols()[members[0] as usize].clone();
            merged.alphabet = Alphabet::from_sorted(classes.members().iter().map(first).collect());
            meter = {
                let mut copy = meter.fork();
                merged.moves = classes.merge(&nfa.moves, &mut copy)?;
                copy
            };
        }
        Ok(Self { nfa: merged, classes, alphabet: nfa.alphabet.clone(), meter })
    }

    /// The reduced NFA.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// For each merged symbol, the original ones, in order.
    pub fn classes(&self) -> &[Vec<SymbolId>] {
        self.classes.members()
    }

    /// For each original symbol, its merged one; or [`NONE`](crate::NONE) if no move reads it.
    pub fn class_of(&self) -> &[SymbolId] {
        self.classes.class_of()
    }

    /// A DFA over the original symbols, over the merged ones. The first of each class speaks for all.
    ///
    /// Fails with `Error::Invalid` unless `dfa` has the original alphabet.
    pub fn project(&self, dfa: &Dfa, budget: &Budget) -> Result<Dfa> {
        if dfa.alphabet != self.alphabet {
            return Err(Error::Invalid(
                "the DFA must have the alphabet of the original NFA".into(),
            ));
        }
        let moves = self.classes.merge(&dfa.moves, &mut budget.meter("merging symbols"))?;
        Ok(Dfa { alphabet: self.nfa.alphabet.clone(), moves, verdicts: dfa.verdicts.clone() })
    }

    /// A DFA over the merged symbols, over the original ones. The canonical form is kept.
    ///
    /// Fails with `Error::Invalid` unless `dfa` has the alphabet of [`Self::nfa`].
    pub fn restore(&self, dfa: &Dfa, budget: &Budget) -> Result<Dfa> {
        if dfa.alphabet != self.nfa.alphabet {
            return Err(Error::Invalid("the DFA must have the alphabet of the reduced NFA".into()));
        }
        let moves = self.classes.expand(&dfa.moves, &mut budget.meter("restoring symbols"))?;
        Ok(Dfa { alphabet: self.alphabet.clone(), moves, verdicts: dfa.verdicts.clone() })
    }
}
