//! Regexes as inputs.

use automata_core::{Budget, Error, Regex, Syntax};
use clap::ValueEnum;

use crate::failure::{Result, refuse};
use crate::terminal;

/// How many characters an error shows on each side of the fault.
const CONTEXT: usize = 36;

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Dialect {
    Rust,
    Textbook,
}

impl Dialect {
    pub(super) fn syntax(self) -> Syntax {
        match self {
            Self::Rust => Syntax::Rust,
            Self::Textbook => Syntax::Textbook,
        }
    }

    pub(super) fn parse(self, pattern: &str, budget: &Budget) -> Result<Regex> {
        let parsed = Regex::parse_in(pattern, self.syntax(), budget);
        let regex = parsed.or_else(|error| match error {
            Error::Regex { position, .. } => {
                refuse(format!("{error}\n{}", point(pattern, position)))
            }
            other => Err(other.into()),
        })?;
        for warning in regex.warnings() {
            // The library knows no flags.
            let flagged =
                warning.replace("textbook dialect", "textbook dialect (--syntax textbook)");
            terminal::message("warning", &flagged);
        }
        Ok(regex)
    }
}

/// The pattern around `position`, over a line that points at it.
fn point(pattern: &str, position: usize) -> String {
    let skipped = position.saturating_sub(CONTEXT);
    let shown = terminal::printable(pattern.chars().skip(skipped).take(2 * CONTEXT));
    let before = if skipped > 0 { "…" } else { " " };
    let after = if pattern.chars().count() > skipped + 2 * CONTEXT { "…" } else { "" };
    format!(" {before}{shown}{after}\n  {:>1$}", "^", position - skipped)
}
