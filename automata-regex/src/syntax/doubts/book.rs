//! Book notation in a pattern that is read in Perl's style.
//!
//! A sign such as `∪` speaks for itself. But `+`, a space, `²` and `ε` have everyday uses, so
//! these are judged by their neighbours and by the style of the whole pattern: `(0+1)*` is a book's,
//! and `(a+b+)*` cannot be, since its second `+` joins nothing.

use crate::syntax::signs::{latex, plain, superscript, usual};
use crate::syntax::text::class_length;
use crate::syntax::textbook::without_name;
use automata_core::{Meter, Result};

/// The letters of which exercises are made.
const EXERCISE_LETTERS: &str = "abcdxyz012U";

/// Stands for a class or an escape among the tokens.
const CLASS: char = '[';
/// Stands for a count in braces.
const COUNT: char = '{';
/// Stands for what lies beyond either end.
const EDGE: char = '|';

/// Something that a book would mean otherwise.
#[derive(Clone, Copy)]
pub(super) enum Habit {
    /// A `+`, and what stands before it.
    Plus(char),
    Space,
    /// An escape that begins one of LaTeX's names.
    Latex,
    /// What a sign means in books, and how this dialect writes that.
    Sign(&'static str, &'static str),
}

impl Habit {
    pub(super) fn advice(self, text: &str) -> String {
        match self {
            Self::Plus(_) => {
                "`+` is one or more here, and union only in the textbook dialect; write \
                           `|` for union, or `{1,}` for the repeat"
                    .into()
            }
            Self::Space => "a space is a character here, and is ignored only in the textbook \
                            dialect; take it out, or write `[ ]` for the character"
                .into(),
            Self::Latex => format!(
                "`{text}` is an escape here, and LaTeX's names work only in the textbook dialect; \
                 write `({text})` for the escape"
            ),
            Self::Sign(meaning, ours) => format!(
                "`{text}` is a letter here, though books use it for {meaning}; write {ours} for that \
                 or `[{text}]` for the letter, or see the textbook dialect"
            ),
        }
    }

    /// The same meaning as `text` has, in a spelling that is beyond doubt.
    pub(super) fn spelling(self, text: &str) -> String {
        match self {
            Self::Plus(letter) if letter.is_ascii_alphanumeric() => format!("{letter}*"),
            Self::Plus(_) => "{1,}".into(),
            Self::Latex => format!("({text})"),
            _ => format!("[{text}]"),
        }
    }
}

/// Tells of each doubtful character or escape, after its offset, in order.
pub(super) fn find(
    pattern: &str,
    meter: &mut Meter,
    mut tell: impl FnMut(usize, &str, Habit),
) -> Result<()> {
    let (style, mut depth) = (Style::of(pattern, meter)?, 0_usize);
    let name_end = pattern.find(" = ").filter(|_| without_name(pattern).len() < pattern.len());
    for token in tokens(pattern) {
        match token.c {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let habit = match token.c {
            '+' => is_union(&token, &style, depth).then_some(Habit::Plus(token.before)),
            ' ' => (name_end == Some(token.offset) || is_layout(&token, &style))
                .then_some(Habit::Space),
            CLASS => latex(&pattern[token.offset..]).map(|_| Habit::Latex),
            c if c.is_ascii() && !"U~&".contains(c) => None,
            _ => sign(&token, &style),
        };
        habit.into_iter().for_each(|habit| tell(token.offset, token.text, habit));
        meter.tick(token.text.len())?;
    }
    Ok(())
}

/// A character, a class, an escape, a count, or a run of plain letters, whose last stands for it.
struct Token<'p> {
    offset: usize,
    c: char,
    /// The token just before it.
    before: char,
    text: &'p str,
    rest: &'p str,
}

impl Token<'_> {
    fn after(&self) -> char {
        self.rest.chars().next().unwrap_or(EDGE)
    }
}

fn tokens(pattern: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut rest, mut last) = (pattern, EDGE);
    std::iter::from_fn(move || {
        let offset = pattern.len() - rest.len();
        let (c, length) = match rest.chars().next()? {
            '[' | '\\' => (CLASS, class_length(rest)),
            '{' => (COUNT, rest.find('}').map_or(rest.len(), |at| at + 1)),
            c => match rest.bytes().take_while(|&b| b.is_ascii_alphanumeric() && b != b'U').count()
            {
                0 => (c, c.len_utf8()),
                length => (rest.as_bytes()[length - 1].into(), length),
            },
        };
        let text;
        (text, rest) = rest.split_at(length);
        Some(Token { offset, c, before: std::mem::replace(&mut last, c), text, rest })
    })
}

/// What the pattern as a whole tells of its author.
#[derive(Default)]
struct Style {
    /// It has classes, escapes, anchors, flags or `.*`, which books do not.
    is_practical: bool,
    /// It has letters other than those of exercises.
    has_words: bool,
    has_greek_word: bool,
    /// It has `|`, or a `+` that joins nothing.
    has_other_plus: bool,
    has_star: bool,
    pluses: usize,
    /// It has signs beyond the parentheses, `*` and `+` of books.
    has_punctuation: bool,
    ignores_spaces: bool,
}

impl Style {
    fn of(pattern: &str, meter: &mut Meter) -> Result<Self> {
        let (mut style, mut greek_run) = (Self::default(), 0);
        for token in tokens(pattern) {
            match (token.before, token.c) {
                ('(', '?') => {
                    let mut flags = token.rest.chars().take_while(char::is_ascii_alphabetic);
                    style.ignores_spaces |= flags.any(|flag| flag == 'x');
                    style.is_practical = true;
                }
                (_, CLASS | '^' | '$') | ('.', '*' | '+') => style.is_practical = true,
                (_, '|') => style.has_other_plus = true,
                (_, '+') => {
                    style.pluses += 1;
                    let next = token.rest.trim_start().chars().next().unwrap_or(EDGE);
                    style.has_other_plus |= "|)*+?{".contains(next);
                }
                (_, '*') => style.has_star = true,
                (_, c) if !style.has_words && c.is_alphanumeric() && meaning(c).is_none() => {
                    style.has_words = token.text.contains(|c| !EXERCISE_LETTERS.contains(c));
                }
                _ => {}
            }
            style.has_punctuation |= token.c.is_ascii_punctuation() && !"()*+|~&".contains(token.c);
            greek_run = if is_greek(token.c) { greek_run + 1 } else { 0 };
            style.has_greek_word |=
                greek_run >= 3 && (is_plain_greek(token.c) || is_plain_greek(token.before));
            meter.tick(token.text.len())?;
        }
        Ok(style)
    }

    fn is_exercise(&self) -> bool {
        !self.is_practical && !self.has_words
    }

    /// Whether all of it could stand in a book.
    fn is_bookish(&self) -> bool {
        self.is_exercise() && !self.has_punctuation
    }
}

fn starts_operand(c: char) -> bool {
    c.is_alphanumeric() || "(∅".contains(c)
}

fn ends_operand(c: char) -> bool {
    c.is_alphanumeric() || ")*∅".contains(c)
}

/// `0+1`, `(p+q)`, `p*+q`, `p+ε` and `pq+qp`, but not `go+d` or `(ab)+c`; nor `ab+c`, which is
/// every programmer's first example. A spaced `+` counts too.
fn is_union(plus: &Token, style: &Style, depth: usize) -> bool {
    let (before, after) = (plus.before, plus.after());
    if style.is_practical || style.has_other_plus {
        return false;
    }
    let is_exercise =
        style.is_bookish() && (before.is_ascii_digit() || style.has_star || style.pluses > 1);
    let is_telling = ((depth > 0 || is_exercise) && before != ')')
        || before == '*'
        || before == after
        || usual(before) == 'ε'
        || usual(after) == 'ε';
    (before, after) == (' ', ' ') || ends_operand(before) && starts_operand(after) && is_telling
}

/// The first space of `a | b` or `a + b`, and in an exercise any space between two parts.
fn is_layout(space: &Token, style: &Style) -> bool {
    if style.ignores_spaces || " (|".contains(space.before) {
        return false;
    }
    let rest = space.rest.trim_start_matches(' ');
    let right_side = rest.strip_prefix("| ").or(rest.strip_prefix("+ "));
    let first = |text: &str| text.trim_start_matches(' ').chars().next().unwrap_or(EDGE);
    match right_side {
        Some(side) => !"|)*+?{".contains(first(side)),
        None => {
            let is_between =
                (ends_operand(space.before) || space.before == '+') && starts_operand(first(rest));
            is_between && style.is_exercise() && style.has_star
        }
    }
}

fn sign(token: &Token, style: &Style) -> Option<Habit> {
    let (c, before, after) = (token.c, token.before, token.after());
    let habit = meaning(c)?;
    let is_meant = match c {
        'U' => {
            let is_infix = ends_operand(before) && starts_operand(after);
            style.is_exercise() && (is_infix || (before, after) == (' ', ' '))
        }
        '~' | '¬' => style.is_bookish() && starts_operand(after),
        '&' => style.is_bookish() && ends_operand(before) && starts_operand(after),
        _ if is_greek(c) => {
            !(style.has_greek_word || is_plain_greek(before) || is_plain_greek(after))
        }
        // As in `Na⁺`, `km²`, `col·lega` and `Øre`.
        '⁺' => style.is_exercise() || !before.is_alphanumeric() || usual(before) == 'Σ',
        _ if "·Ø∈".contains(c) || superscript(c).is_some() => {
            style.is_exercise() || ")*".contains(before)
        }
        _ => true,
    };
    is_meant.then_some(habit)
}

fn meaning(c: char) -> Option<Habit> {
    let (meaning, ours) = match usual(c) {
        _ if c.is_ascii() && !"U~&".contains(c) => return None,
        'U' | '|' => ("union", "`|`"),
        '&' => ("intersection", "a textbook regex"),
        '~' | '¬' => ("the complement", "a textbook regex"),
        '·' => ("concatenation", "the parts side by side"),
        '*' => ("the star", "`*`"),
        '⁺' => ("one or more", "`+`"),
        'ε' | 'Λ' | '∈' => ("the empty word", "`()`"),
        '∅' | 'Ø' => ("the empty language", "`[a&&b]`"),
        'Σ' => ("any symbol", "a class such as `[01]`"),
        _ if superscript(c).is_some() => ("a count", "one such as `{2}`"),
        _ if plain(c) != c => ("the plain letter", "it anew"),
        _ => return None,
    };
    Some(Habit::Sign(meaning, ours))
}

fn is_greek(c: char) -> bool {
    matches!(c, '\u{370}'..='\u{3FF}' | '\u{1F00}'..='\u{1FFF}')
}

/// A Greek letter that is no sign.
fn is_plain_greek(c: char) -> bool {
    is_greek(c) && meaning(c).is_none()
}
