//! Habits from flex, whose notation is only characters here.

use automata_regex::Syntax;

use crate::pieces::{Piece, pieces};

/// What `pattern` would say to flex, where it is unlikely to be meant as it stands.
pub(crate) fn habit(pattern: &str) -> Option<String> {
    if let Some(text) = quoted(pattern) {
        let plain = if text.starts_with('\\') { text.into() } else { regex_syntax::escape(text) };
        return Some(format!(
            "the quotes of `\"{text}\"` are characters to match, unlike in flex; write `{plain}` for \
             the text alone, or `\\\"` for a quote"
        ));
    }
    let cause = if has_trailing_context(pattern) {
        "`/` is a character to match, and not flex's trailing context; write `(?=x)` for one \
         character that must follow, or `\\/` for a slash"
    } else if has_start_condition(pattern) {
        "`<…>` is text to match, and not flex's start condition or `<<EOF>>`; give the rule \
         `modes`, or write `[<]` for the character"
    } else {
        return None;
    };
    Some(cause.into())
}

/// A fixed word or operator in quotes. A rule for strings has a class, an escape or a wildcard there.
fn quoted(pattern: &str) -> Option<&str> {
    let is_fixed = |text: &str| {
        let is_word = text.chars().all(|c| c.is_alphanumeric() || "_-#@%/<>! ".contains(c));
        let is_operator = text.chars().all(|c| c.is_ascii_punctuation() && !"\\'".contains(c))
            && ![".*", ".+", ".?", ".|", "|.", "(."].iter().any(|wildcard| text.contains(wildcard))
            && (!text.contains('[') || ["[", "[]", "[["].contains(&text));
        let is_escape = [r"\n", r"\t", r"\r", r"\r\n", r"\\"].contains(&text);
        !text.is_empty() && (is_word || is_operator || is_escape)
    };
    let openers =
        pieces(pattern, Syntax::Rust).filter(|&(piece, _)| piece == Piece::Text("\"")).step_by(2);
    openers.into_iter().find_map(|(_, rest)| {
        let (before, (text, after)) =
            (&pattern[..pattern.len() - rest.len()], rest.split_once('"')?);
        (is_fixed(text) && !before.ends_with("\"\"") && !after.starts_with('"')).then_some(text)
    })
}

/// A word or number, one slash, and then what could only end it. Fractions and paths go on with more.
fn has_trailing_context(pattern: &str) -> bool {
    let all: Vec<_> = pieces(pattern, Syntax::Rust).map(|(piece, _)| piece).collect();
    let sides: Vec<_> = all.split(|&piece| piece == Piece::Text("/")).collect();
    let [token, context @ [next, ..]] = sides[..] else { return false };
    let count = |text| token.iter().filter(|&&piece| piece == Piece::Text(text)).count();
    let is_run = matches!(token.last(), Some(Piece::Text("+" | "*")));
    let is_delimiter = match context {
        [Piece::Text(class)] if class.starts_with("[^") => true,
        // A run of one class, and a single character of another.
        [Piece::Text(class)] if class.starts_with('[') && is_run && count(class) == 0 => true,
        [.., Piece::Text(r"\(")] => true,
        _ => !context.iter().any(is_wordlike),
    };
    is_delimiter
        && count("(") == count(")")
        && token.iter().find(|&&piece| piece != Piece::Text("(")).is_some_and(is_wordlike)
        && !all.contains(&Piece::Text("|"))
        && !matches!(next, Piece::Text("?" | "*" | "+" | "{" | ">"))
}

fn is_wordlike(piece: &Piece) -> bool {
    match piece {
        Piece::Text(text) => {
            let spaces = [r"\t", r"\n", r"\r", r"\s"];
            let rest = spaces.iter().fold(text.to_string(), |text, space| text.replace(space, ""));
            rest == "." || rest.starts_with("[^") || rest.contains(char::is_alphanumeric)
        }
        Piece::Name(_) => true,
        Piece::Comment(_) => false,
    }
}

/// A name in capitals and angle brackets before a pattern, unless that closes it as a tag.
fn has_start_condition(pattern: &str) -> bool {
    let opening = pattern.strip_prefix('<').and_then(|rest| rest.split_once('>'));
    pattern == "<<EOF>>"
        || opening.is_some_and(|(name, rest)| {
            let is_capitals = name.chars().all(|c| c.is_ascii_uppercase() || "_,".contains(c));
            (name == "*" || name.len() > 2 && is_capitals)
                && !rest.is_empty()
                && !rest.contains('<')
        })
}
