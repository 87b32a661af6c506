//! Replacing each `{name}` in a pattern by its definition.

use automata_core::{Budget, Error, Nfa};
use automata_regex::js_literal;
use automata_regex::{Regex, Syntax};

use crate::pieces::{Piece, Splitter, pieces};
use crate::rules::{Rule, Rules, malformed};
use crate::{bytes, flex};

/// How rules name their dialect.
const NAMED: &str = "`syntax = \"rust\"`";

/// Refuses what has no meaning once a definition stands inside another pattern.
pub(crate) fn check_dialect(rules: &Rules) -> Result<(), Error> {
    let is_literal = |definition: &&Rule| js_literal(&definition.pattern).is_some();
    match (rules.syntax, rules.definitions.values().find(is_literal)) {
        (Syntax::Textbook, _) => {
            let cause = "rules take the dialects rust, python and js, but not the textbook's";
            Err(malformed(None, cause.into()))
        }
        (Syntax::JavaScript, _) if rules.is_bytes => Err(malformed(
            None,
            "JavaScript has no patterns over bytes; take rust or python".into(),
        )),
        (Syntax::JavaScript, Some(definition)) => Err(definition.fault(
            "a definition takes the flags of its rule; take off `/…/`, or write `\\/` for a slash",
        )),
        _ => Ok(()),
    }
}

/// Checks a pattern as its author wrote it, so that positions are theirs.
pub(crate) fn check(rule: &Rule, rules: &Rules, budget: &Budget) -> Result<(), Error> {
    let mut masked = String::new();
    for (piece, _) in pieces(&rule.pattern, rules.syntax) {
        match piece {
            Piece::Text(text) | Piece::Comment(text) => masked += text,
            Piece::Name(name) => masked += &format!("[{}]", "x".repeat(name.chars().count())),
        }
    }
    if let Some(habit) = flex::habit(&rule.pattern).filter(|_| !rules.is_syntax_named) {
        return Err(rule.fault(format_args!("{habit}. To read it as it stands, set {NAMED}")));
    }
    if let Some(cause) = bytes::fault(&rule.pattern).filter(|_| rules.is_bytes) {
        return Err(rule.fault(cause));
    }
    parse(&masked, rule, rules.syntax, budget)?;
    // Tokens such as `λ` and `∪|∩` are the signs themselves, and not book notation.
    let is_signs = !masked.is_ascii() && !masked.contains(['(', '[', '*', ' ']);
    if rules.is_syntax_named || is_signs {
        return Ok(());
    }
    match Regex::parse_presuming(&masked, rules.syntax, budget) {
        Err(doubt @ automata_core::Error::Regex { .. }) => {
            Err(rule.fault(format_args!("{doubt}, with {NAMED}")))
        }
        other => Ok(other.map(drop)?),
    }
}

/// The automaton of all that the rule can take as a token.
pub(crate) fn nfa(rule: &Rule, rules: &Rules, budget: &Budget) -> Result<Nfa, Error> {
    let (pattern, origins) = expand(rule, rules, budget)?;
    let regex = parse(&pattern, rule, rules.syntax, budget)?;
    stay_near(&regex, rule, &origins, budget)?;
    regex.to_token_nfa(budget).map_err(|error| match error {
        Error::Unsupported(_) => rule.fault(error),
        other => other,
    })
}

/// An offset in an expanded pattern, the rule or definition whose text goes on there, and all of
/// that text from there on.
type Origin<'r> = (usize, &'r Rule, &'r str);

/// Refuses an assertion that looks further than a scanner does. It would silently see nothing there.
fn stay_near(regex: &Regex, rule: &Rule, origins: &[Origin], budget: &Budget) -> Result<(), Error> {
    let Some((offset, is_before)) = regex.first_far_look(budget)? else { return Ok(()) };
    let (start, author, rest) = origins[origins.partition_point(|origin| origin.0 <= offset) - 1];
    let (before, sign) =
        author.pattern.split_at(author.pattern.len() - rest.len() + offset - start);
    let (position, side) = (1 + before.chars().count(), if is_before { "before" } else { "after" });
    let user = if std::ptr::eq(author, rule) { String::new() } else { format!(" `{}`", rule.name) };
    let advice = match sign.starts_with(['$', '\\']) {
        true => {
            "here it also holds before a last line break, so write `(?m:$)` for the end of a line"
        }
        false => "match that text as part of the token, or leave it to the longest match",
    };
    Err(author.fault(format!(
        "regex, position {position}: this assertion looks at more than one character {side} the token{user}, \
         and a scanner sees no further; {advice}"
    )))
}

fn expand<'r>(
    rule: &'r Rule,
    rules: &'r Rules,
    budget: &Budget,
) -> Result<(String, Vec<Origin<'r>>), Error> {
    let flags = if rules.is_bytes && rules.syntax == Syntax::Python { "(?a)" } else { "" };
    let mut origins = vec![(flags.len(), rule, &*rule.pattern)];
    let mut splitter = Splitter::new(rules.syntax);
    let (mut pattern, mut open, mut meter) =
        (flags.to_owned(), vec![(rule, &*rule.pattern)], budget.meter("expanding definitions"));
    while let Some((current, rest)) = open.pop() {
        let Some((piece, rest)) = splitter.split(rest) else {
            // The line break ends any comment, and under `(?x)` is nothing else.
            pattern += match rules.syntax {
                _ if open.is_empty() => "",
                Syntax::Rust => "(?x)\n)",
                _ if splitter.has_comments => "\n)",
                _ => ")",
            };
            splitter.close();
            origins.extend(open.last().map(|&(outer, rest)| (pattern.len(), outer, rest)));
            continue;
        };
        open.push((current, rest));
        let text = match piece {
            Piece::Text(text)
                if rules.is_bytes && rules.syntax == Syntax::Rust && text.contains('\\') =>
            {
                pattern += &bytes::with_ascii_classes(text);
                origins.push((pattern.len(), current, rest));
                meter.charge(64 * text.len())?;
                continue;
            }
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
                origins.push((pattern.len() + "(?:".len(), definition, &definition.pattern));
                "(?:"
            }
        };
        // Parsing takes far more than the text, so this much is sure to be needed.
        meter.charge(64 * text.len())?;
        meter.tick(8)?;
        pattern += text;
    }
    Ok((pattern, origins))
}

fn parse(pattern: &str, rule: &Rule, syntax: Syntax, budget: &Budget) -> Result<Regex, Error> {
    Regex::parse_in(pattern, syntax, budget).map_err(|error| match error {
        automata_core::Error::Regex { .. } => rule.fault(error),
        other => other,
    })
}
