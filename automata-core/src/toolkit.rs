//! Parts for writing a [`Minimizer`](crate::Minimizer) of your own.
//!
//! | to | use |
//! | --- | --- |
//! | get the input as the named algorithms do | [`with_preparation`] for a DFA, [`Reduced`] for an NFA |
//! | trim | [`without_dead_moves`], [`Dfa::canonical`], [`Nfa::trim`](crate::Nfa::trim) |
//! | follow moves backwards | [`Moves::reversed`] of [`Dfa::all_moves`] |
//! | merge the states found equivalent | [`Dfa::quotient`] |
//! | remove epsilon moves | [`without_epsilon`] |
//! | determinize | [`subsets`] |
//! | keep to the budget | [`Meter`], which also allocates |
//!
//! Whatever they are given, these make a valid automaton or an error. That the states of a block have
//! one language is the one thing that your algorithm vouches for.
//!
//! This minimizer splits blocks by the preimages of every block, until nothing changes:
//!
//! ```
//! use std::collections::HashMap;
//! use std::hash::Hash;
//!
//! use automata_core::toolkit::with_preparation;
//! use automata_core::{Budget, Dfa, Minimized, Minimizer, Result, StateId, SymbolId};
//! use automata_regex::Regex;
//!
//! struct Splitting;
//!
//! /// Gives states with equal keys the same block, and counts the blocks.
//! fn group<K: Hash + Eq>(blocks: &mut [u32], key: impl Fn(StateId, u32) -> K) -> u32 {
//!     let mut ids = HashMap::new();
//!     for (state, block) in (0..).zip(blocks) {
//!         let unused = ids.len() as u32;
//!         *block = *ids.entry(key(state, *block)).or_insert(unused);
//!     }
//!     ids.len() as u32
//! }
//!
//! impl Minimizer for Splitting {
//!     fn name(&self) -> &str {
//!         "splitting"
//!     }
//!
//!     fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
//!         with_preparation(dfa, budget, |dfa| self.split(dfa, budget))
//!     }
//! }
//!
//! impl Splitting {
//!     /// No state is dead, so a move that is present differs from one that is missing.
//!     fn split(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
//!         let mut meter = budget.meter("splitting");
//!         let (n, inverse) = (dfa.state_count(), dfa.all_moves().reversed(&mut meter)?);
//!         let mut blocks = meter.filled(n, 0)?;
//!         let mut count = group(&mut blocks, |q, _| (dfa.is_accepting(q), dfa.tag(q)));
//!
//!         let (mut before, mut sweeps) = (0, 0);
//!         while before < count {
//!             (before, sweeps) = (count, sweeps + 1);
//!             for splitter in 0..before {
//!                 for symbol in 0..dfa.alphabet().len() as SymbolId {
//!                     let mut preimage = meter.filled(n, false)?;
//!                     for (target, _) in (0..).zip(&blocks).filter(|(_, b)| **b == splitter) {
//!                         for &source in inverse.on(target, symbol) {
//!                             preimage[source as usize] = true;
//!                         }
//!                     }
//!                     count = group(&mut blocks, |q, block| (block, preimage[q as usize]));
//!                     meter.free(preimage);
//!                     meter.tick(n)?;
//!                 }
//!             }
//!         }
//!         let minimal = dfa.quotient(&blocks, budget)?;
//!         Ok(Minimized::new(self.name(), minimal).with_work("sweeps", sweeps))
//!     }
//! }
//!
//! let budget = Budget::unlimited();
//! for (pattern, states) in [("(a|b)*abb", 4), ("ab|cb", 3), ("(aa)*|a(aa)*", 1), ("[a&&b]", 0)] {
//!     let nfa = Regex::parse(pattern)?.to_nfa(&budget)?;
//!     assert_eq!(Splitting.minimize_nfa(&nfa, &budget)?.dfa().state_count(), states);
//! }
//! # Ok::<(), automata_core::Error>(())
//! ```

pub use crate::dfa::canonical::without_dead_moves;
pub use crate::minimizer::with_preparation;
pub use crate::reduce::{Reduced, without_epsilon};
pub use crate::subset::{Members, subsets};
#[cfg(doc)]
use crate::{Dfa, Meter, Moves};
