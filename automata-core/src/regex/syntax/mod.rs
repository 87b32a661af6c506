//! From a pattern to a tree: a parser for each dialect, and warnings of what was likely meant otherwise.

mod assertions;
mod dialect;
mod exponents;
pub(super) mod extent;
mod flags;
mod folding;
mod leaves;
pub(super) mod perl;
pub(super) mod position;
pub(super) mod signs;
mod textbook;
pub(super) mod tree;
pub(super) mod warnings;

use tree::Parsed;

use crate::{Budget, Error, Meter, Result};

/// A way to write regexes.
///
/// ```
/// use automata_core::{Budget, Regex, Syntax};
///
/// let budget = Budget::unlimited();
/// let nfa = |syntax| Regex::parse_in("a+b", syntax, &budget)?.to_nfa(&budget);
/// assert!(nfa(Syntax::Rust)?.accepts_str("aab"));
/// assert!(nfa(Syntax::Textbook)?.accepts_str("b"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the `regex` crate, over Unicode.
    #[default]
    Rust,
    /// That of courses: `+` is union, `^+` and `^3` repeat, `ε` is the empty word and `∅` the empty
    /// language, `&` intersects, `~` complements, `Σ` is any symbol, `'push'` is one symbol, and
    /// spaces are ignored.
    Textbook,
    /// That of Python's `re.fullmatch`, on strings.
    Python,
    /// That of JavaScript's `RegExp` with no flags, or a literal such as `/ab/i`. It reads characters,
    /// not UTF-16 units.
    JavaScript,
}

/// By the names that files and the command use: `rust`, `python`, `js` and `textbook`.
impl std::str::FromStr for Syntax {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "rust" => Ok(Self::Rust),
            "python" => Ok(Self::Python),
            "js" => Ok(Self::JavaScript),
            "textbook" => Ok(Self::Textbook),
            _ => Err(Error::Invalid(format!(
                "there is no dialect `{}`; write rust, python, js or textbook",
                name.escape_debug()
            ))),
        }
    }
}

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
