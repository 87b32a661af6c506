//! Patterns over raw bytes. The byte b is read as the character b, but it is no letter of Latin-1.

/// Why a pattern has no clear meaning over bytes.
pub(crate) fn fault(pattern: &str) -> Option<&'static str> {
    let is_cased = |digits: &str| {
        u8::from_str_radix(digits, 16).is_ok_and(|byte| (0xC0..0xFF).contains(&byte))
    };
    let has_cased = pattern.split(r"\x").skip(1).any(|rest| rest.get(..2).is_some_and(is_cased));
    if !pattern.is_ascii()
        || [r"\p", r"\P"].iter().any(|it| pattern.replace(r"\\", "").contains(it))
    {
        Some(
            r"under `bytes = true`, a pattern knows only ASCII; write other bytes as in `\xC3\xA9`",
        )
    } else if has_cased && pattern.contains("(?i") {
        Some(
            "under `bytes = true`, `(?i)` would take a byte beyond ASCII for a letter; write both cases, as in `[aA]`",
        )
    } else {
        None
    }
}

/// An escape or a class of Rust's dialect, in which `\w` and its like hold only ASCII.
pub(crate) fn with_ascii_classes(text: &str) -> String {
    let (mut ascii, mut characters) = (String::new(), text.chars());
    while let Some(c) = characters.next() {
        match (c == '\\').then(|| characters.next()).flatten() {
            Some('w') => ascii += "[[:word:]]",
            Some('W') => ascii += "[[:^word:]]",
            Some('s') => ascii += "[[:space:]]",
            Some('S') => ascii += "[[:^space:]]",
            Some('b' | 'B' | '<' | '>') if text.len() == 2 => ascii += &format!("(?-u:{text})"),
            escaped => ascii.extend([c].into_iter().chain(escaped)),
        }
    }
    ascii
}
