//! Equivalence, inclusion and overlap, and the operations that combine languages.
//!
//! All three questions ask for a word in a Boolean combination of automata: `A` lies in `B` unless some
//! word is in `A` and not in `B`. One search looks for that word, and builds only what it visits.
//!
//! | module | job |
//! | --- | --- |
//! | `combination` | the operands as automata, with a *gate* for each `&` and `~` of a regex |
//! | `terms` | the states of a combination, made as they are reached |
//! | `search` | the length of a shortest word, and then the first such word |
//! | `lockstep` | the same for two DFAs, in about linear time |
//! | `question` | the routes to an answer, which race |
//! | `operation` | the routes to the minimal DFA of a union, intersection, difference or concatenation |
//!
//! ```
//! use automata_core::Budget;
//! use automata_questions::Question;
//! use automata_regex::Regex;
//!
//! // Each minimal DFA has over a billion states.
//! let budget = Budget::unlimited();
//! let a = Regex::parse("[ab]*a[ab]{30}")?.to_nfa(&budget)?;
//! let b = Regex::parse("[ab]*b[ab]{29}")?.to_nfa(&budget)?;
//! let word = Question::Overlap.witness(&[&a, &b], &budget)?.unwrap();
//! assert_eq!(word.concat(), format!("ab{}", "a".repeat(29)));
//! # Ok::<(), automata_core::Error>(())
//! ```

mod combination;
mod lengths;
mod lists;
mod lockstep;
mod operation;
mod question;
mod search;
mod terms;
#[cfg(test)]
mod tests;

pub use combination::Operand;
pub use operation::{Operation, whole_nfa};
pub use question::{Question, Witness, shortest_word};
