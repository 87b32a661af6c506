//! The shortest spelling that can be found for a set of characters.

use std::sync::LazyLock;

use crate::CharSet;
use crate::regex::syntax::perl;

/// Larger classes come before their parts.
static NAMED: LazyLock<Vec<(&str, CharSet)>> = LazyLock::new(|| {
    let names = [
        r"\D", r"\S", r"\PL", r"\W", r"\w", r"\pL", r"\p{Lu}", r"\p{Ll}", r"\pN", r"\d", r"\pM",
        r"\pP", r"\pS", r"\s",
    ];
    names.map(|name| (name, perl::class(name).expect("these are classes"))).into()
});

/// A set of no more ranges than this is never worth a name.
const FEW: usize = 8;

/// A class as both regex dialects read it, such as `[a-z]`, `\d` or `[\w.--_]`.
pub fn text(set: &CharSet) -> String {
    let mut spellings = Vec::new();
    for (open, set) in
        [("[", set), ("[^", &set.complement())].into_iter().filter(|(_, set)| !set.is_empty())
    {
        let named = if set.ranges().len() > FEW { &NAMED[..] } else { &[] };
        if let Some((name, _)) = named.iter().find(|(_, class)| class == set && open == "[") {
            return (*name).into();
        }
        spellings.push(format!("{open}{}]", items(set, true)));
        for (name, class) in named {
            let (more, less) = (set.without(class), class.without(set));
            if !less.is_empty()
                && more.ranges().len().min(less.ranges().len()) < set.ranges().len() / 4
            {
                spellings.push(format!(
                    "{open}{name}{}--{}]",
                    items(&more, false),
                    items(&less, false)
                ));
            }
        }
    }
    if set.complement().is_empty() {
        r"[\s\S]".into()
    } else {
        spellings.into_iter().min_by_key(String::len).unwrap_or_default()
    }
}

/// What stands between the brackets. A hyphen needs no escape if it comes last and `is_whole`.
fn items(set: &CharSet, is_whole: bool) -> String {
    let (mut text, mut rest) = (String::new(), set.clone());
    for (name, class) in if set.ranges().len() > FEW { &NAMED[..] } else { &[] } {
        if rest.ranges().len() > FEW && class.without(set).is_empty() {
            let smaller = rest.without(class);
            if touched(set, &smaller).count() + 1 < touched(set, &rest).count() {
                (text, rest) = (text + name, smaller);
            }
        }
    }
    let mut hyphen = "";
    for (first, last) in touched(set, &rest) {
        if (first, last) == ('-', '-') && is_whole {
            hyphen = "-";
            continue;
        }
        let spelled = |c: char| if c == ' ' { c.into() } else { character(c, r"\[]-^") };
        text += &spelled(first);
        text += if last as u32 > first as u32 + 1 { "-" } else { "" };
        text.extend((last != first).then(|| spelled(last)));
    }
    text + hyphen
}

/// For each range of `set`, the stretch of it from the first to the last character of `part`.
fn touched(set: &CharSet, part: &CharSet) -> impl Iterator<Item = (char, char)> {
    let home = |c: char| set.ranges().partition_point(|&(_, last)| last < c);
    let runs = part.ranges().chunk_by(move |a, b| home(a.0) == home(b.0));
    runs.map(|run| (run[0].0, run[run.len() - 1].1))
}

/// `c`, escaped if it is `special` or leaves no mark of its own on the page.
pub(super) fn character(c: char, special: &str) -> String {
    match c {
        '\t' | '\n' | '\r' => c.escape_default().collect(),
        _ if special.contains(c) => format!("\\{c}"),
        _ if c.is_ascii_graphic() || !c.is_whitespace() && c.escape_debug().len() == 1 => c.into(),
        '\0'..='\u{FF}' => format!("\\x{:02X}", c as u32),
        _ => format!("\\x{{{:X}}}", c as u32),
    }
}
