//! Patterns pasted with the delimiters and flags of JavaScript, Perl or PHP, as in `/ab+/i`, or
//! with LaTeX's dollars, or as a raw string.

use crate::Syntax;
use crate::syntax::text::{bare, js_literal};

/// What to do about the delimiters, if the pattern seems to have some and not to be a path.
pub(super) fn advice(pattern: &str) -> Option<String> {
    if pattern.len() > 2 && pattern.starts_with('$') && pattern.ends_with('$') {
        let advice = "`$` is an anchor here, and a delimiter only in the textbook dialect; take off \
                      `$…$`, or write `\\$` for the character";
        return Some(advice.into());
    }
    if let [b'r', quote @ (b'"' | b'\''), body @ .., last] = pattern.as_bytes()
        && last == quote
        && !body.contains(quote)
    {
        let quote = char::from(*quote);
        return Some(format!(
            "`r{quote}` is two characters here, not the delimiter of a raw string; take off \
             `r{quote}…{quote}`, or write `r\\{quote}` for the characters"
        ));
    }
    let mark = pattern.chars().next().filter(|&c| "/#~@%!`".contains(c))?;
    // The end of a statement is often pasted too.
    let text = pattern[1..].trim_end_matches(';');
    let end = bare(text, mark, Syntax::Rust).next()?;
    let (body, flags) = (&text[..end], &text[end + 1..]);
    let is_flag = |(at, flag)| "dgimsuvxyADU".contains(flag) && !flags[..at].contains(flag);
    // `/*` and `/?` repeat the mark, and `/\*` opens a comment.
    if body.is_empty()
        || body.starts_with(['*', '+', '?', '{'])
        || body.starts_with(r"\*")
        || body.starts_with("[*]")
        || !flags.char_indices().all(is_flag)
    {
        return None;
    }
    let has_operators = body.contains(['\\', '[', '(', '|', '*', '+', '?', '{', '^', '$']);
    let is_anchored = body.starts_with('^') || body.ends_with('$') && !body.ends_with(r"\$");
    let is_delimited = match (mark, flags) {
        _ if is_anchored => true,
        // A class that stops at the slash describes a part of a path.
        ('/', "") => has_operators && !(body.contains("[^") && body.contains('/')),
        (_, "") => false,
        ('/', "i" | "g" | "m" | "gi" | "ig" | "gm" | "im" | "gim" | "gmi") => true,
        _ => has_operators,
    };
    is_delimited.then(|| {
        let kept: String = flags.matches(['i', 'm', 's', 'x']).collect();
        let inline =
            if kept.is_empty() { String::new() } else { format!(" and begin with `(?{kept})`") };
        let other = if js_literal(pattern).is_some() { " as in the JavaScript dialect" } else { "" };
        format!(
            "`{mark}` is a character here, not a delimiter{other}; take off `{mark}…{mark}{flags}`{inline}, \
             or write `\\{mark}` for the character"
        )
    })
}
