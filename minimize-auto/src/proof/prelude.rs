//! The steps with which a proof begins: they make the input as small as a minimizer would.

use automata_core::toolkit::{Reduced, without_epsilon};
use automata_core::{Budget, Meter, Nfa, Result, SymbolId};

use crate::proof::writer::Writer;
use crate::sparse::{Direction, merging};

/// The NFA that the checker has after the steps so far, but with one symbol for each class.
pub(super) struct Prelude<'b> {
    pub(super) nfa: Nfa,
    /// It is kept for its classes of symbols.
    pub(super) reduced: Reduced<'b>,
    held: Meter<'b>,
}

impl<'b> Prelude<'b> {
    pub(super) fn of(input: &Nfa, writer: &mut Writer, budget: &'b Budget) -> Result<Self> {
        let trim = input.trim(budget)?;
        if trim.state_count() < input.state_count() {
            writer.step(b'T');
        }
        let merged = merge(trim, writer, budget)?;
        let reduced = Reduced::new(&merged, budget)?;
        let mut nfa = reduced.nfa().clone();
        if merged.all_moves().has_epsilon() && !nfa.all_moves().has_epsilon() {
            writer.step(b'E');
            writer.step(b'T');
            nfa = merge(nfa, writer, budget)?;
        }
        let mut held = budget.meter("removing epsilon moves");
        held.charge(nfa.bytes())?;
        Ok(Self { nfa, reduced, held })
    }

    /// Removes the epsilon moves that were too costly at first. On an error, no step is written.
    pub(super) fn remove_epsilon(&mut self, writer: &mut Writer, budget: &Budget) -> Result<()> {
        if self.nfa.all_moves().has_epsilon() {
            let direct = without_epsilon(&self.nfa, &mut budget.meter("removing epsilon moves"))?;
            self.held.charge(direct.bytes())?;
            self.nfa = direct;
            writer.step(b'E');
            writer.step(b'T');
        }
        Ok(())
    }

    /// A symbol of the input for one of the NFA.
    pub(super) fn symbol(&self, class: SymbolId) -> SymbolId {
        self.reduced.classes()[class as usize][0]
    }
}

fn merge(mut nfa: Nfa, writer: &mut Writer, budget: &Budget) -> Result<Nfa> {
    for (direction, letter) in [(Direction::Backward, b'B'), (Direction::Forward, b'F')] {
        if let Some((classes, quotient)) = merging(&nfa, direction, budget)? {
            writer.step(letter);
            writer.list(classes.into_iter())?;
            nfa = quotient;
        }
    }
    Ok(nfa)
}
