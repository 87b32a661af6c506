//! The steps with which a proof begins: they make the input as small as a minimizer would.

use crate::{Direction, merging};
use automata_core::toolkit::{Reduced, without_epsilon};
use automata_core::{Budget, Dfa, DfaBuilder, Meter, Nfa, SymbolId};

use crate::proof::Result;
use crate::proof::writer::Writer;

/// The NFA that the checker has after the steps so far, but with one symbol for each class.
pub(super) struct Prelude<'b> {
    pub(super) nfa: Nfa,
    /// It is kept for its classes of symbols.
    reduced: Reduced<'b>,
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
    pub(super) fn remove_epsilon(
        &mut self,
        writer: &mut Writer,
        budget: &Budget,
    ) -> automata_core::Result<()> {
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

    /// For each symbol of the input, its class; or one that no move has.
    pub(super) fn class_of(&self, symbols: usize) -> Vec<SymbolId> {
        let mut class_of = vec![self.reduced.classes().len() as SymbolId; symbols];
        for (members, class) in self.reduced.classes().iter().zip(0..) {
            members.iter().for_each(|&symbol| class_of[symbol as usize] = class);
        }
        class_of
    }

    /// A DFA over the input's symbols, for one over the NFA's.
    pub(super) fn restore(&self, dfa: &Dfa) -> Result<Dfa> {
        Ok(self.reduced.restore(dfa, self.held.budget())?)
    }

    /// The other way round.
    pub(super) fn project(&self, dfa: &Dfa) -> Result<Dfa> {
        let classes = 0..self.nfa.alphabet().len() as SymbolId;
        let mut builder = DfaBuilder::new(self.nfa.alphabet().clone(), self.held.budget());
        for state in 0..dfa.state_count() as u32 {
            let moves = classes.clone().filter_map(|a| Some((a, dfa.next(state, self.symbol(a))?)));
            match dfa.tag(state) {
                Some(tag) => builder.add_tagged_state(tag, moves)?,
                None => builder.add_state(dfa.is_accepting(state), moves)?,
            };
        }
        Ok(builder.build()?)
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
