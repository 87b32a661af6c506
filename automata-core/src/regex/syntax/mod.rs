//! From a pattern to a tree: a parser for each dialect, and warnings of what was likely meant otherwise.

mod assertions;
mod dialect;
mod exponents;
pub(super) mod extent;
mod flags;
mod folding;
mod leaves;
pub(super) mod literal;
mod names;
pub(super) mod perl;
pub(super) mod position;
pub(super) mod signs;
mod textbook;
pub(super) mod tree;
pub(super) mod warnings;

pub use names::Syntax;
use tree::Parsed;

use crate::{Budget, Error, Meter, Result};

pub(super) fn parse(pattern: &str, syntax: Syntax, budget: &Budget) -> Result<Parsed> {
    let mut meter = budget.meter("reading the regex");
    // The regex keeps a copy.
    meter.charge(pattern.len())?;
    match syntax {
        Syntax::Rust => perl::parse(pattern, syntax, meter.fork())
            .map_err(|error| with_other_dialects(error, pattern, &meter)),
        Syntax::Python | Syntax::JavaScript => perl::parse(pattern, syntax, meter),
        Syntax::Textbook => textbook::parse(pattern, meter),
    }
}

/// Adds to a refusal by the default dialect the names of those that accept the pattern.
fn with_other_dialects(error: Error, pattern: &str, meter: &Meter) -> Error {
    let Error::Regex { position, mut cause } = error else { return error };
    // To the others an exponent is an anchor that never holds, which is no way out.
    if !cause.contains("textbook dialect") {
        let others = [
            (Syntax::Python, "the Python dialect"),
            (Syntax::JavaScript, "the JavaScript dialect"),
        ];
        let mut accepting: Vec<_> = others
            .into_iter()
            .filter_map(|(syntax, name)| {
                Some((perl::parse(pattern, syntax, meter.fork()).ok()?.warnings.is_empty(), name))
            })
            .collect();
        // One that has doubts is named only for want of a better.
        let is_quiet = accepting.iter().any(|&(is_quiet, _)| is_quiet);
        accepting.retain(|&(own, _)| own == is_quiet);
        let doubt = if is_quiet { "" } else { ", with a warning" };
        match accepting[..] {
            [(_, name)] => cause += &format!("; {name} accepts this pattern{doubt}"),
            [(_, one), (_, other)] => {
                cause += &format!("; {one} and {other} accept this pattern{doubt}")
            }
            _ => {}
        }
    }
    warnings::explained(Error::Regex { position, cause }, pattern)
}
