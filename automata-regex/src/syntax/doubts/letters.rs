//! Letters of the textbook dialect that courses also use as operators or constants.

use crate::syntax::signs::{SPELLED_OUT, command, latex};

/// What else the unquoted letter `c` may mean, between these texts. With no other capitals about,
/// `U` is no letter of the alphabet.
pub(in crate::syntax) fn advice(
    c: char,
    (before, after): (&str, &str),
    has_other_capitals: bool,
) -> Option<String> {
    let begins = |word: &&str| {
        let rest = word.strip_prefix(c).and_then(|rest| after.strip_prefix(rest));
        rest.is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
            && !before.ends_with(char::is_alphabetic)
    };
    let is_word = |word: &str| {
        let rest = after.get(..word.len() - 1).filter(|_| before.ends_with(' '));
        rest.is_some_and(|rest| format!("{c}{rest}").eq_ignore_ascii_case(word))
    };
    let other = match c {
        'o' | 'O' if is_word("or ") => "union is `+`, `|` or `∪`",
        'a' | 'A' if is_word("and ") => "intersection is `&` or `∩`",
        ',' => {
            let is_between =
                before.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")*".contains(c))
                    && after.trim_start().starts_with(|c: char| c.is_alphanumeric() || c == '(');
            is_between.then_some("union is `+`, `|` or `∪`")?
        }
        '=' if before.trim().chars().all(|c| c.is_alphanumeric() || "_()".contains(c))
            && before.trim_start().starts_with(char::is_alphabetic) =>
        {
            "a regex needs no name before it"
        }
        'U' => {
            let is_infix = !before.is_empty() && !after.is_empty();
            let is_set_off = before.ends_with([' ', ')', '*']) && after.starts_with([' ', '(']);
            (is_set_off || is_infix && !has_other_capitals).then_some("union is `+`, `|` or `∪`")?
        }
        'e' | 'l' if SPELLED_OUT.iter().any(begins) => "the empty word is `ε`",
        '.' if !after.starts_with('.') && !before.ends_with('.') => {
            "any symbol is `Σ`, and concatenation needs no sign"
        }
        '.' | '…' | '⋯' => "a range is a class such as `[0-9]`",
        '∈' | '∊' | 'Λ' | 'ɛ' | 'є' | 'Є' | 'ℇ' => "the empty word is `ε`",
        'Ø' | 'ø' | 'ϕ' | 'φ' | 'Φ' | '⌀' => "the empty language is `∅`",
        '∨' | '│' | '｜' | '＋' | '¦' => "union is `+`, `|` or `∪`",
        '∧' => "intersection is `&` or `∩`",
        '•' | '○' | '°' | '×' => "concatenation needs no sign",
        '¬' | '∼' | '˜' | '¯' | '‾' | 'ᶜ' | '\u{304}' | '\u{305}' => {
            "the complement is `~`"
        }
        '−' | '∖' => "a difference is `x & ~y`",
        'ⁿ' | 'ⁱ' | 'ᵏ' | 'ᵐ' | '⁻' | 'ˆ' => "a count is a number, as in `^3`",
        '‘' | '’' => "a name stands in straight quotes",
        '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2064}' | '\u{FEFF}' => "it is invisible",
        '\u{F020}'..='\u{F0FF}' => "it comes from a font of symbols, and needs typing anew",
        _ => return None,
    };
    let c = c.escape_debug();
    Some(format!("`{c}` may not be meant as a letter: {other}; write `'{c}'` for the letter"))
}

/// Whether a class looks like a group in square brackets, as `[a+b]` and `\left[ab\right]` do.
pub(in crate::syntax) fn is_group(class: &str) -> bool {
    let signs: Vec<_> = class.chars().filter(|&c| c != ' ').collect();
    let is_operator = |signs: &[char]| "+*)".contains(signs[1]) && signs[0].is_alphanumeric();
    // A short name can be members in order, as in `[\sim]`.
    let is_name = |(at, _)| command(&class[at..]).len() > 3 && latex(&class[at..]).is_some();
    class.match_indices('\\').any(is_name)
        || !class.contains(['-', '\\']) && signs.windows(2).any(is_operator)
}
