//! Replacing each `{name}` in a pattern by its definition.

use automata_core::{Budget, Nfa, Regex, Syntax};

use crate::pieces::{Piece, Splitter, pieces};
use crate::rules::{Rule, Rules};
use crate::{Error, flex, lazy};

/// Checks a pattern as its author wrote it, so that positions are theirs, and gives its warnings.
pub(crate) fn check(rule: &Rule, budget: &Budget) -> Result<Vec<String>, Error> {
    let mut masked = String::new();
    for (piece, _) in pieces(&rule.pattern) {
        match piece {
            Piece::Text(text) | Piece::Comment(text) => masked += text,
            Piece::Name(name) => masked += &format!("[{}]", "x".repeat(name.chars().count())),
        }
    }
    let habit = flex::habit(&rule.pattern);
    let regex = parse(&masked, rule, budget).map_err(|error| match (error, &habit) {
        (Error::Rules { line, cause }, Some(habit)) => {
            Error::Rules { line, cause: format!("{cause}; {habit}") }
        }
        (error, _) => error,
    })?;
    // An anchor would silently mean the token's own start or end, and not that of a line.
    if let Some(position) = regex.first_anchor() {
        return Err(rule.fault(format!("regex, position {position}: a token has no anchors; for the character, put a backslash before it")));
    }
    Ok(regex
        .warnings()
        .iter()
        .chain(&habit)
        .map(|warning| rule.fault(warning).to_string())
        .collect())
}

/// The automaton of all that the rule can take as a token.
pub(crate) fn nfa(
    rule: &Rule,
    rules: &Rules,
    warnings: &mut Vec<String>,
    budget: &Budget,
) -> Result<Nfa, Error> {
    let pattern = expand(rule, rules, budget)?;
    let nfa = parse(&pattern, rule, budget)?.to_nfa(budget)?;
    if nfa.accepts([]) {
        return Err(rule.fault("it matches the empty word, so a scanner would never move on"));
    }
    lazy::restrict(nfa, &pattern, rule, warnings, budget)
}

fn expand(rule: &Rule, rules: &Rules, budget: &Budget) -> Result<String, Error> {
    let mut splitter = Splitter::default();
    let (mut pattern, mut open, mut meter) =
        (String::new(), vec![(rule, &*rule.pattern)], budget.meter("expanding definitions"));
    while let Some((current, rest)) = open.pop() {
        let Some((piece, rest)) = splitter.split(rest) else {
            splitter.close();
            // The line break ends any comment, and under `(?x)` is nothing else.
            pattern += if open.is_empty() { "" } else { "(?x)\n)" };
            continue;
        };
        open.push((current, rest));
        let text = match piece {
            Piece::Text(text) | Piece::Comment(text) => text,
            Piece::Name(name) => {
                let definition = rules
                    .definitions
                    .get(name)
                    .ok_or_else(|| current.fault(format!("`{{{name}}}` is not defined")))?;
                if open.len() > rules.definitions.len() {
                    return Err(definition.fault("definitions refer to each other in a circle"));
                }
                open.push((definition, &definition.pattern));
                splitter.open("");
                "(?:"
            }
        };
        // Parsing takes far more than the text, so this much is sure to be needed.
        meter.charge(64 * text.len())?;
        meter.tick(8)?;
        pattern += text;
    }
    Ok(pattern)
}

fn parse(pattern: &str, rule: &Rule, budget: &Budget) -> Result<Regex, Error> {
    Regex::parse_in(pattern, Syntax::Rust, budget).map_err(|error| match error {
        automata_core::Error::Regex { .. } => rule.fault(error),
        other => other.into(),
    })
}
