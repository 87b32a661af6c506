//! The text that Graphviz shows for a label.

use super::tokens::Id;

/// The characters in a line of a label. Graphviz fails on very long strings and very wide labels.
pub(super) const LINE: usize = 80;

/// The text of a label, with `\n` between its lines. Lines that are all full were broken only to
/// fit the page, and are joined.
pub(super) fn shown(label: &Id) -> String {
    let text = if label.is_html { without_tags(&label.text) } else { unescaped(&label.text) };
    let text = without_entities(&text);
    let is_wrapped = text.rsplit('\n').skip(1).all(|line| line.chars().count() == LINE);
    if is_wrapped { text.replace('\n', "") } else { text }
}

/// A backslash before a letter stays, so that `\e` is not the symbol `e`.
fn unescaped(text: &str) -> String {
    let (mut plain, mut chars) = (String::new(), text.chars());
    while let Some(c) = chars.next() {
        match if c == '\\' { chars.next() } else { None } {
            None => plain.push(c),
            Some('n' | 'l' | 'r') => plain.push('\n'),
            Some(letter) if letter.is_alphanumeric() => plain.extend([c, letter]),
            Some(mark) => plain.push(mark),
        }
    }
    plain
}

/// A row of a table makes a line.
fn without_tags(html: &str) -> String {
    let html = html.replace('\n', "");
    let mut pieces = html.split('<');
    let mut plain = String::from_iter(pieces.next());
    for piece in pieces {
        let (tag, text) = piece.split_once('>').unwrap_or(("", piece));
        let name = tag.split([' ', '/']).next().unwrap_or_default();
        if name.eq_ignore_ascii_case("br") || name.eq_ignore_ascii_case("tr") {
            plain.push('\n');
        } else if name.eq_ignore_ascii_case("td") {
            plain.push(' ');
        }
        plain += text;
    }
    plain
}

fn without_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = String::from_iter(pieces.next());
    for piece in pieces {
        let known = piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest)));
        let (c, rest) = known.unwrap_or(('&', piece));
        plain.push(c);
        plain += rest;
    }
    plain
}

fn entity(name: &str) -> Option<char> {
    Some(match name {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        "nbsp" => '\u{a0}',
        "epsilon" => 'ε',
        "lambda" => 'λ',
        _ => {
            let number = name.strip_prefix('#')?;
            let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |n| (n, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)?
        }
    })
}
