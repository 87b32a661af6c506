//! Formats that are not read, known well enough to be named, since they look like others that are.

use crate::input::text::{fields, lines};

/// Why the text that begins with `head` is refused, if it is in such a format.
pub(crate) fn refusal(head: &str) -> Option<&'static str> {
    let lines = || lines(head).filter(|line| !line.starts_with('#'));
    let first = lines().next()?;
    if first.strip_prefix("HOA:").is_some_and(|version| version.trim_start().starts_with('v')) {
        Some(
            "is in the HOA format, for automata on infinite words, which cannot be read; only \
             automata on finite words have a minimal DFA",
        )
    } else if is_fado_header(first) && !lines().any(|line| line.starts_with('%')) {
        Some(
            "is in FAdo's format, which cannot be read; write it as att, with a line `source \
             target symbol` for each move, the start's first, and a line for each accepting state",
        )
    } else if lines().any(is_grail_mark) && lines().take(3).all(|line| fields(line).count() == 3) {
        Some(
            "is in Grail's format, which cannot be read; write it as att, with a line `source \
             target symbol` for each move, the start's first, and a line for each accepting state",
        )
    } else {
        None
    }
}

/// FAdo lists states after the kind, where Mata has nothing.
fn is_fado_header(line: &str) -> bool {
    let mut fields = fields(line);
    matches!(fields.next(), Some("@DFA" | "@NFA" | "@GFA" | "@Transducer"))
        && fields.next().is_some_and(|field| !field.starts_with('#'))
}

fn is_grail_mark(line: &str) -> bool {
    matches!(
        fields(line).take(4).collect::<Vec<_>>()[..],
        ["(START)", "|-", _] | [_, "-|", "(FINAL)"]
    )
}
