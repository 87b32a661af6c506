//! The value of `--alphabet`, as people write it.

use automata_core::{Alphabet, Budget, CharSet};
use automata_regex::{Regex, Syntax};

const FORMS: &str = "write characters (abc), a list (a,b,push), a class ([a-z]) or `unicode`";

/// The alphabet that `text` lists, or else why that is unclear.
pub fn parse_alphabet(text: &str) -> Result<Alphabet, String> {
    let unclear = |cause: &str| Err(format!("{cause}; {FORMS}"));
    // LaTeX's braces.
    let text = &*text.replace(r"\{", "{").replace(r"\}", "}");
    let between = |open, close| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|it: &&str| !it.is_empty())
    };
    let alphabet = match (between('{', '}'), between('[', ']')) {
        _ if text == "unicode" => Alphabet::new([CharSet::all()]),
        (Some(set), _) if set.chars().count() == 1 => Alphabet::new(set.chars()),
        (Some(set), _) if !set.contains(',') => return unclear("a set has commas"),
        (Some(set), _) => Alphabet::new(listed(set)?),
        (_, Some(class))
            if class.contains(',')
                && class.split(',').all(|it| !it.is_empty())
                && !class.contains("\\,") =>
        {
            return unclear(r"this may be a list, or a class with a comma, which is `\,`");
        }
        (_, Some(_)) => {
            let budget = &Budget::unlimited();
            let class =
                Regex::parse_in(text, Syntax::Rust, budget).and_then(|it| it.to_nfa(budget));
            class.map(|nfa| nfa.alphabet().clone())
        }
        _ if between('(', ')')
            .is_some_and(|it| it.len() > 1 && it.contains(',') && !it.contains('(')) =>
        {
            return unclear(
                "this may be a set, which has braces, or one tuple, which has a comma after it",
            );
        }
        _ if text.contains(',') && text != "," => Alphabet::new(listed(text)?),
        _ if has_notation(text) => {
            return unclear(
                "only a comma separates, and a range needs brackets; as symbols, such signs go last",
            );
        }
        _ => Alphabet::new(text.chars()),
    };
    alphabet.map_err(|error| error.to_string())
}

/// The names between commas. One inside brackets, as in `put(k,1)`, separates nothing.
fn listed(text: &str) -> Result<Vec<&str>, String> {
    let (text, mut names, mut start) = (text.strip_suffix(',').unwrap_or(text), Vec::new(), 0);
    for end in text.match_indices(',').map(|(end, _)| end).chain([text.len()]) {
        let name = text[start..end].trim();
        let count = |signs: [char; 3]| name.matches(signs).count();
        if name.chars().count() > 1 && count(['(', '[', '{']) != count([')', ']', '}']) {
            continue;
        }
        let is_range = name.chars().count() == 3 && has_notation(name);
        if is_range
            || name.contains("..")
            || name.contains('…')
            || name.contains('=') && name.contains('{')
        {
            return Err(format!("`{name}` would be one symbol; {FORMS}"));
        }
        if matches!(name, "ε" | "λ") && text.chars().filter(|c| !c.is_ascii()).count() == 1 {
            return Err(format!(
                "`{name}` is the empty word, and no symbol; a letter goes in quotes"
            ));
        }
        let unquoted =
            ['\'', '"'].iter().find_map(|&quote| name.strip_prefix(quote)?.strip_suffix(quote));
        names.push(unquoted.unwrap_or(name));
        start = end + 1;
    }
    if start <= text.len() {
        return Err(format!("the brackets of `{}` do not match; {FORMS}", &text[start..]));
    }
    Ok(names)
}

/// Whether `text` has a range, a separator or an escape, such as `a-z`, `0..9`, `0;1` or `\d`.
fn has_notation(text: &str) -> bool {
    let marks = Vec::from_iter(text.replace("..", "…").chars());
    let is_infix =
        |it: &[char]| it[0].is_alphanumeric() && "-;| ".contains(it[1]) && it[2].is_alphanumeric();
    let is_escape = |it: &[char]| it[0] == '\\' && it[1].is_alphabetic();
    marks.contains(&'…') || marks.windows(3).any(is_infix) || marks.windows(2).any(is_escape)
}
