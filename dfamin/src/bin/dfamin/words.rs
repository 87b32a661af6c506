//! Words as people read them.

use crate::terminal::printable;

/// In quotes, and in the form that `run` takes: with spaces between the symbols if any has a longer name.
pub(crate) fn shown(word: &[String]) -> String {
    if word.is_empty() {
        return "the empty word".into();
    }
    let gap = if word.iter().any(|name| name.chars().count() > 1) { " " } else { "" };
    format!("'{}'", printable(word.join(gap).chars()))
}
