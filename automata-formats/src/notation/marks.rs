//! The marks of start and accepting states, round a row's name.

use std::borrow::Cow;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Marks {
    pub(crate) is_start: bool,
    pub(crate) accepts: bool,
    /// The name has stars on both sides, as in Markdown.
    pub(crate) is_emphasized: bool,
}

const ARROWS: [&str; 7] = ["->", "→", "-->", "⟶", "➔", "➝", "⇒"];
/// These may begin a name too, so they mark the start only where nothing else does.
const WEAK_ARROWS: [&str; 12] =
    [">", r"\>", "&gt;", "=>", "==>", "⟹", "▶", "►", "▷", "➜", r"\rightarrow", r"\to "];
/// An arrow may leave an accepting state, or point both ways.
const EXITS: [&str; 2] = ["<-", "←"];
const BOTH_WAYS: [&str; 2] = ["<->", "↔"];
const STARS: [char; 2] = ['*', '∗'];
const STARTS: [&str; 2] = ["start", "initial"];
const FINALS: [&str; 5] = ["final", "term", "terminal", "accept", "accepting"];
/// Notes of initials. Others, such as `(F,F)`, are more likely names.
const INITIALS: [(&str, &str); 5] = [
    ("F", "final"),
    ("f", "final"),
    ("S", "start"),
    ("S,F", "start,final"),
    ("S/F", "start,final"),
];

/// No note in parentheses is longer.
const LONGEST_NOTE: usize = 32;

impl Marks {
    /// The marks, and the name without them.
    pub(crate) fn of(mut cell: &str) -> (Self, &str) {
        let mut marks = Self::default();
        loop {
            cell = cell.trim();
            let near = |at: &usize| cell.len() - at <= LONGEST_NOTE;
            let last_note = || {
                cell.rmatch_indices(['(', ' '])
                    .map(|(at, _)| at)
                    .take_while(near)
                    .find(|&at| cell[at..].starts_with('('))
            };
            let first_note = || cell.bytes().take(LONGEST_NOTE).position(|byte| byte == b')');
            let after = |arrows: &[&str]| arrows.iter().find_map(|arrow| cell.strip_prefix(arrow));
            cell = if let Some(rest) = after(&ARROWS) {
                marks.is_start = true;
                rest
            } else if let Some(rest) = after(&BOTH_WAYS) {
                (marks.is_start, marks.accepts) = (true, true);
                rest
            } else if let Some(rest) = emphasized(cell) {
                marks.is_emphasized = true;
                rest
            } else if let Some(rest) =
                after(&EXITS).or(cell.strip_prefix(STARS)).or(cell.strip_suffix(STARS))
            {
                marks.accepts = true;
                rest
            } else if let Some(at) = first_note().filter(|&at| marks.add_note(&cell[..=at])) {
                &cell[at + 1..]
            } else if let Some(at) = cell
                .ends_with(')')
                .then(last_note)
                .flatten()
                .filter(|&at| marks.add_note(&cell[at..]))
            {
                &cell[..at]
            } else {
                return (marks, cell);
            };
        }
    }

    pub(crate) fn are_all_of(cell: &str) -> bool {
        Self::of(cell).1.is_empty()
    }

    /// Takes in `(start)`, `(final)` or `(start, final)`, and says whether `note` is such a one.
    fn add_note(&mut self, note: &str) -> bool {
        let Some(inner) = note.strip_prefix('(').and_then(|note| note.strip_suffix(')')) else {
            return false;
        };
        let letters = inner.bytes().filter(|&byte| byte != b' ');
        let spelled = INITIALS.iter().find(|(short, _)| letters.clone().eq(short.bytes()));
        let inner = spelled.map_or(inner, |(_, long)| long);
        let words = || inner.split([',', '/']).map(str::trim);
        let is_in =
            |list: &[&str], word: &str| list.iter().any(|known| known.eq_ignore_ascii_case(word));
        let is_note = words().all(|word| is_in(&STARTS, word) || is_in(&FINALS, word));
        self.is_start |= is_note && words().any(|word| is_in(&STARTS, word));
        self.accepts |= is_note && words().any(|word| is_in(&FINALS, word));
        is_note
    }
}

fn emphasized(cell: &str) -> Option<&str> {
    cell.strip_prefix('*')?
        .strip_suffix('*')
        .filter(|inner| !inner.is_empty() && inner.trim() == *inner)
}

/// Whether a bare name would lose a part as a mark.
pub(crate) fn has_marks(name: &str) -> bool {
    Marks::of(name).1 != name
}

/// Whether a line looks like the start's row, before its separator is known.
pub(crate) fn could_mark_start(line: &str) -> bool {
    let line = line.trim_start_matches(|c| c == '\\' || may_precede_arrow(c));
    let has_note = || {
        STARTS.iter().any(|word| {
            line.split('(').skip(1).any(|note| {
                note.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
            })
        })
    };
    ARROWS.iter().chain(&BOTH_WAYS).any(|arrow| line.starts_with(arrow))
        || has_note()
        || ["(S)", "(S,F)", "(S, F)", "(S/F)"].iter().any(|note| line.contains(note))
}

fn may_precede_arrow(c: char) -> bool {
    c.is_whitespace() || "|│║┃,;\"*∗@`$".contains(c)
}

pub(crate) fn starts_like_arrow(name: &str) -> bool {
    WEAK_ARROWS.iter().any(|arrow| name.starts_with(arrow))
}

/// `text` with `→` for each `>` or the like before a row's name, if no row has a surer start mark.
pub(crate) fn with_plain_arrows(text: &str) -> Cow<'_, str> {
    let arrow_in = |line: &str| {
        let mut rest = line.trim_start_matches(may_precede_arrow);
        rest = rest.strip_prefix(r"\*").map_or(rest, str::trim_start);
        let (at, arrow) =
            (line.len() - rest.len(), WEAK_ARROWS.iter().find(|&a| rest.starts_with(a))?);
        Some(at..at + arrow.len())
    };
    // In Markdown, `>` also opens a quotation.
    let is_marked = |line: &str| could_mark_start(line.trim_start().trim_start_matches('>'));
    if text.lines().skip(1).any(is_marked) {
        return text.into();
    }
    let (has_bars, mut plain) = (text.contains('|'), String::new());
    for line in text.split_inclusive('\n') {
        match arrow_in(line).filter(|_| !has_bars || line.contains('|') || !line.starts_with("> "))
        {
            Some(arrow) => plain.extend([&line[..arrow.start], "→", &line[arrow.end..]]),
            None => plain.push_str(line),
        }
    }
    plain.into()
}
