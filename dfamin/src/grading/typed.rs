//! The regex in a text file, as a student types it. What stands round it is told from its letters
//! by the alphabet of the question.

use std::fs;

use automata_formats::{decode, lone_line};

use crate::{Alphabet, Format, ReadOptions, Source};

/// The most bytes of a file in which a regex is looked for.
const LONGEST: u64 = 1 << 16;

/// A line that begins with one of these and a colon tells whose answer it is.
const PARTICULARS: [&str; 6] = ["name", "student", "student id", "id", "date", "course"];

/// What opens and closes a regex, and what stands on both sides in its place.
const WRAPPINGS: [(&str, &str, &str); 7] = [
    ("$$", "$$", "$"),
    ("$", "$", "$"),
    (r"\[", r"\]", "$"),
    (r"\(", r"\)", "$"),
    ("`", "`", ""),
    ("\"", "\"", ""),
    ("/", "/", ""),
];

/// The regex, if `answer` is a text that has just one line beside comments and its author's name.
pub(super) fn regex_in(
    answer: &Source,
    options: &ReadOptions,
    alphabet: &Alphabet,
) -> Option<String> {
    let name = answer.to_string();
    // The extensions of tables and of TikZ are those of any text.
    let is_text = |format| matches!(format, Format::Regex | Format::Table | Format::Tikz);
    let is_small = |path| fs::metadata(path).is_ok_and(|it| it.is_file() && it.len() <= LONGEST);
    let bytes = match answer {
        _ if !options.format_of(&name).is_none_or(is_text) => return None,
        Source::File(path) if is_small(path) => &fs::read(path).ok()?,
        Source::Content { bytes, .. } => bytes,
        _ => return None,
    };
    let text = decode(bytes, &name).ok()?;
    let is_particular = |line: &&str| {
        line.split_once(": ").is_some_and(|it| PARTICULARS.contains(&&*it.0.trim().to_lowercase()))
    };
    let is_symbol = &|text: &str| alphabet.find(text).is_some();
    let text =
        Vec::from_iter(text.lines().filter(|it| is_symbol(":") || !is_particular(it))).join("\n");
    let line = without_comment(lone_line(&text)?, is_symbol).trim();
    // A title may stand inside a formula, or before it.
    let (outer, line) = unwrapped(line, is_symbol);
    let (inner, regex) = unwrapped(without_title(line, is_symbol), is_symbol);
    let sign = outer.max(inner);
    Some(format!("{sign}{regex}{sign}"))
}

fn without_comment<'t>(line: &'t str, is_symbol: &impl Fn(&str) -> bool) -> &'t str {
    let starts = [" // ", " # ", " % "].into_iter().filter(|start| !is_symbol(&start[1..2]));
    &line[..starts.filter_map(|start| line.find(start)).min().unwrap_or(line.len())]
}

/// What follows `R =`, `L(M) :=` or `Answer:`.
fn without_title<'t>(line: &'t str, is_symbol: &impl Fn(&str) -> bool) -> &'t str {
    let is_title = |&(title, _): &(&str, &str)| {
        title.starts_with(char::is_alphabetic)
            && title.chars().all(|c| c.is_alphanumeric() || " _()".contains(c))
            && title.matches('(').count() == title.matches(')').count()
            && !is_symbol(&line[title.len()..][..1])
    };
    line.split_once(['=', ':'])
        .filter(is_title)
        .map_or(line, |it| it.1.trim_start_matches('=').trim())
}

fn unwrapped<'t>(line: &'t str, is_symbol: &impl Fn(&str) -> bool) -> (&'static str, &'t str) {
    let inside = |(open, close, sign): (&str, &str, &'static str)| {
        let body = line.strip_prefix(open)?.strip_suffix(close)?;
        // The textbook dialect has the name of a symbol in quotes.
        let is_name = body.chars().count() > 1 && is_symbol(body);
        let is_wrapped = !is_symbol(&open[open.len() - 1..]) && !body.contains(close) && !is_name;
        is_wrapped.then(|| (sign, body.trim()))
    };
    WRAPPINGS.into_iter().find_map(inside).unwrap_or(("", line))
}
