//! Checks a proof that a DFA is the minimal DFA of an NFA, or that this has at least so many states.
//!
//! Nothing here trusts the program that wrote the proof, or shares its code: of `automata-core` it
//! uses the accessors of an NFA, alphabets, and the budget. `docs/proof-format.md` has the format.
//!
//! ```
//! use automata_core::Budget;
//! use automata_regex::Regex;
//! use automata_proof::{Proved, verify};
//!
//! // The input has 2 states and 1 symbol. `a` leads to the second state of the DFA, which accepts;
//! // and each state accepts no more than the input's state of the same number.
//! let proof = b"dfamin proof 1\n\x02\x01M\x02\0\x01\0\x01\x01\0P\0\x02\0\x01\0\x01\x01\x01\0\x01";
//! let budget = Budget::unlimited();
//! let input = Regex::parse("a")?.to_nfa(&budget)?;
//! assert_eq!(verify(&proof[..], &input, None, &budget)?, Proved::Minimal(2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod automaton;
mod bounds;
mod claim;
mod distinct;
mod inclusion;
mod reader;
mod rewrite;
mod set;
#[cfg(test)]
mod tests;

use std::io::Read;

use automata_core::{Budget, LowerBound, Nfa, Result};

use automaton::Automaton;
use claim::{Claim, require};
use reader::Reader;

/// What a proof shows about the minimal DFA of its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proved {
    /// It is the DFA in the proof, which has so many states.
    Minimal(usize),
    /// It has at least so many states.
    AtLeast(LowerBound),
}

/// Checks `proof` against `input`, and that `result`, if there is one, is the minimal DFA. It may be
/// numbered in any way, and have a dead state.
///
/// An `Error::Proof` names the first claim that does not hold. The other errors decide nothing.
pub fn verify(
    proof: impl Read,
    input: &Nfa,
    result: Option<&Nfa>,
    budget: &Budget,
) -> Result<Proved> {
    let symbols = input.alphabet().len();
    let mut proof = Reader::open(Box::new(proof), symbols, budget)?;
    require([proof.number()?, proof.number()?] == [input.state_count(), symbols], Claim::Fit)?;

    // Each rewriting keeps the language, so what holds of `nfa` holds of the input.
    let mut nfa = Automaton::of(input, input.alphabet(), budget)?;
    let bound = loop {
        nfa = match proof.step(b"TEFBMWD")? {
            b'T' => rewrite::trimmed(&nfa)?,
            b'E' => rewrite::without_epsilon(&nfa)?,
            b'F' => rewrite::merged(&nfa, &nfa, &mut proof)?,
            b'B' => rewrite::merged(&nfa, &nfa.reversed()?, &mut proof)?,
            b'W' => break bounds::by_words(&nfa, &mut proof)?,
            b'D' => break bounds::by_doubling(&nfa, &mut proof)?,
            _ => {
                let dfa = minimal(nfa, &mut proof)?;
                proof.end()?;
                result.map_or(Ok(()), |result| is_result(&dfa, input, result, budget))?;
                return Ok(Proved::Minimal(dfa.len()));
            }
        };
    };
    proof.end()?;
    require(result.is_none(), Claim::Result)?;
    Ok(Proved::AtLeast(bound))
}

/// Reads a DFA, and checks that it is minimal and has the language of `nfa`.
fn minimal<'b>(mut nfa: Automaton<'b>, proof: &mut Reader<'_, 'b>) -> Result<Automaton<'b>> {
    let dfa = proof.dfa()?;
    require(rewrite::trimmed(&dfa)?.len() == dfa.len(), Claim::Useful)?;
    require(distinct::blocks(&dfa)? == dfa.len(), Claim::Distinct)?;
    require(inclusion::is_within(&nfa, &dfa)?, Claim::OmitsNothing)?;

    // A lemma is a DFA that adds no word, to `nfa` or to its reversal. So it may be put beside `nfa`.
    loop {
        let lemma = match proof.step(b"LRP")? {
            b'L' => inclusion::proved_within(proof.dfa()?, &nfa, proof)?,
            b'R' => inclusion::proved_within(proof.dfa()?, &nfa.reversed()?, proof)?.reversed()?,
            _ => return inclusion::proved_within(dfa, &nfa, proof),
        };
        nfa.put_beside(&lemma)?;
    }
}

/// Checks that `result` is the minimal `dfa`, up to its numbering, its alphabet and a dead state.
fn is_result(dfa: &Automaton, input: &Nfa, result: &Nfa, budget: &Budget) -> Result<()> {
    let tracks = input.alphabet().tracks().zip(result.alphabet().tracks());
    require(tracks.is_none_or(|(inputs, results)| inputs.agrees_with(results)), Claim::Tracks)?;
    let alphabet = input.alphabet().union(result.alphabet(), budget)?;
    let dfa = dfa.over(input.alphabet(), &alphabet)?;
    let result = Automaton::of(result, &alphabet, budget)?;
    require(result.is_deterministic(), Claim::Deterministic)?;
    let live = rewrite::trimmed(&result)?;
    let is_same = inclusion::is_within(&live, &dfa)? && inclusion::is_within(&dfa, &live)?;
    require(is_same, Claim::Result)?;
    let is_lean = live.len() == dfa.len() && result.len() <= dfa.len() + 1;
    require(is_lean && !result.reachable()?.contains(&false), Claim::NoSpareState)
}
