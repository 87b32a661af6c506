//! Writes the proofs that `automata-proof` checks. Nothing here needs to be trusted.
//!
//! ```
//! use automata_core::{Budget, Minimizer};
//! use automata_regex::Regex;
//! use automata_proof::{Proved, verify};
//!
//! let (budget, mut proof) = (Budget::unlimited(), Vec::new());
//! let nfa = Regex::parse("(a|b)*abb")?.to_nfa(&budget)?;
//! let minimal = minimize_auto::Auto::new().minimize_nfa(&nfa, &budget)?;
//! minimize_auto::proof::prove(&nfa, &minimal, &mut proof, &budget)?;
//! assert_eq!(verify(&proof[..], &nfa, None, &budget)?, Proved::Minimal(4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bound;
mod minimal;
mod pairs;
mod prelude;
#[cfg(test)]
mod tests;
mod writer;

use std::io::{self, Write};

use automata_core::{Budget, Error, Meter, Minimized, Nfa, Result};

pub use bound::{Bound, bound};
pub use minimal::prove;

/// Proves in memory that `result` is the minimal DFA of `input`, and checks the proof.
///
/// If it is not, an `Error::Invalid` says why.
pub fn confirm(input: &Nfa, result: &Minimized, budget: &Budget) -> Result<()> {
    let mut proof = Memory { bytes: Vec::new(), meter: budget.meter("writing the proof") };
    prove(input, result, &mut proof, budget)?;
    match automata_proof::verify(&proof.bytes[..], input, Some(&result.dfa().to_nfa()), budget) {
        Err(refuted @ (Error::Proof(_) | Error::Malformed { .. })) => {
            Err(Error::Invalid(refuted.to_string()))
        }
        other => other.map(drop),
    }
}

/// A file in memory, under the budget.
struct Memory<'b> {
    bytes: Vec<u8>,
    meter: Meter<'b>,
}

impl Write for Memory<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.meter.reserve(&mut self.bytes, bytes.len()).map_err(io::Error::other)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
