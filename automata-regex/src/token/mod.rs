//! A regex as the rule of a scanner, which sees one character on each side of a token, and to which a
//! lazy repeat differs from a greedy one.
//!
//! Where those characters matter, a word is *marked*: it is the character before the token, [`BEGIN`], the
//! token, [`END`], and the character after it. At either end of the text, that character is missing.

mod lazy;
mod near;

use automata_core::{Budget, Nfa, Result};

use crate::Regex;

/// The named symbol before the token of a marked word.
pub const BEGIN: &str = "begin";

/// The one after it.
pub const END: &str = "end";

impl Regex {
    /// As [`Self::first_look_outside`], for an assertion that looks further than one character.
    pub fn first_far_look(&self, budget: &Budget) -> Result<Option<(usize, bool)>> {
        match self.tree.first_look() {
            Some(_) => self.surrounded(None, budget)?.first_look_outside(budget),
            None => Ok(None),
        }
    }

    /// The automaton of all that the rule can take as a token. Its words are marked if its alphabet has [`BEGIN`].
    ///
    /// Fails with `Error::Unsupported` if a lazy repeat ends it, or stands beside a long assertion.
    pub fn to_token_nfa(&self, budget: &Budget) -> Result<Nfa> {
        if !self.lazy.is_empty() {
            return lazy::nfa(self, &mut budget.meter("ordering a lazy rule"));
        }
        match self.first_look_outside(budget)? {
            Some(_) => self.surrounded(Some([BEGIN, END]), budget)?.to_nfa(budget),
            None => self.to_nfa(budget),
        }
    }

    fn surrounded(&self, marks: Option<[&str; 2]>, budget: &Budget) -> Result<Self> {
        let mut regex = self.clone();
        regex.tree.surround(marks, &mut budget.meter("reading the regex"))?;
        Ok(regex)
    }
}
