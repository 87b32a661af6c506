//! From a pattern to a tree: a parser for each dialect, and doubts about what was likely meant otherwise.

mod assertions;
mod dialect;
pub(super) mod doubts;
mod leaves;
mod perl;
pub(super) mod signs;
pub(super) mod text;
mod textbook;
pub(super) mod tree;

pub use dialect::Syntax;
use doubts::Doubt;
use text::{js_literal, refusal};
use tree::{NodeId, Tree};

use automata_core::{Budget, Error, Meter, Result};

const STAGE: &str = "reading the regex";

/// What a parser makes of a pattern.
pub(crate) struct Parsed {
    pub(crate) tree: Tree,
    /// The lazy repeats, in order. They have the language of greedy ones, but a scanner tells them apart.
    pub(crate) lazy: Vec<NodeId>,
    /// The first sign that the pattern was written for another dialect.
    doubt: Option<Doubt>,
}

/// Takes the dialect at its word.
pub(super) fn parse(pattern: &str, syntax: Syntax, budget: &Budget) -> Result<Parsed> {
    let mut meter = budget.meter(STAGE);
    // The regex keeps a copy.
    meter.charge(pattern.len())?;
    match syntax {
        Syntax::Textbook => textbook::parse(pattern, meter),
        Syntax::JavaScript => perl::parse(pattern, syntax, meter),
        Syntax::Rust | Syntax::Python => perl::parse(pattern, syntax, meter.fork())
            .map_err(|error| with_other_dialects(error, pattern, &meter)),
    }
}

/// Refuses what was likely written for another dialect.
pub(super) fn parse_presuming(pattern: &str, syntax: Syntax, budget: &Budget) -> Result<Parsed> {
    let refuse = |Doubt { offset, advice }| {
        let own = syntax.title();
        Err(refusal(pattern, offset, format!("{advice}. To read it as it stands, name {own}")))
    };
    // These come first, since delimiters and LaTeX are the likely cause of any other refusal.
    if syntax != Syntax::Textbook
        && let Some(doubt) = doubts::of_text(pattern, syntax, &mut budget.meter(STAGE))?
    {
        return refuse(doubt);
    }
    let mut parsed = parse(pattern, syntax, budget)?;
    parsed.doubt.take().map_or(Ok(parsed), refuse)
}

/// Adds to a refusal the names of the dialects that read the pattern with no doubt.
fn with_other_dialects(error: Error, pattern: &str, meter: &Meter) -> Error {
    let Error::Regex { position, mut cause } = error else { return error };
    let accepts = |&syntax: &Syntax| {
        // The others would read a literal's slashes and flags as characters.
        (syntax == Syntax::JavaScript || js_literal(pattern).is_none())
            && perl::parse(pattern, syntax, meter.fork()).is_ok_and(|it| it.doubt.is_none())
    };
    let dialects = [Syntax::Rust, Syntax::Python, Syntax::JavaScript];
    let accepting: Vec<_> = dialects.into_iter().filter(accepts).map(Syntax::title).collect();
    match accepting[..] {
        [name] => cause += &format!("; {name} accepts this pattern"),
        [one, other] => cause += &format!("; {one} and {other} accept this pattern"),
        _ => {}
    }
    Error::Regex { position, cause }
}
