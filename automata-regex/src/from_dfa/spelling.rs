//! How each dialect writes a character, and the shortest spelling that can be found for a set of them.

use std::sync::{LazyLock, OnceLock};

use crate::syntax::signs::NOTHING;
use crate::{Regex, Syntax};
use automata_core::{Budget, CharSet};

type Names = Vec<(&'static str, CharSet)>;

pub(super) struct Spelling {
    syntax: Syntax,
    pub(super) nothing: &'static str,
    /// What needs a backslash, outside a class and inside one.
    pub(super) special: &'static str,
    special_in_class: &'static str,
    /// The classes with a name, each before its parts.
    names: LazyLock<Names>,
    dot: OnceLock<CharSet>,
    /// The engine sees a character beyond U+FFFF as two units.
    is_utf16: bool,
}

const SHORTHANDS: &[&str] = &[r"\D", r"\S", r"\W", r"\w", r"\d", r"\s"];
const PROPERTIES: &[&str] = &[
    r"\D", r"\S", r"\PL", r"\W", r"\w", r"\pL", r"\p{Lu}", r"\p{Ll}", r"\pN", r"\d", r"\pM",
    r"\pP", r"\pS", r"\s",
];

/// The textbook dialect has these classes too.
static RUST: Spelling = Spelling::new(Syntax::Rust, || meanings(PROPERTIES, Syntax::Rust));
static PYTHON: Spelling = Spelling::new(Syntax::Python, || meanings(SHORTHANDS, Syntax::Python));
static JAVASCRIPT: Spelling =
    Spelling::new(Syntax::JavaScript, || meanings(SHORTHANDS, Syntax::JavaScript));

impl Spelling {
    const fn new(syntax: Syntax, names: fn() -> Names) -> Self {
        let is_js = matches!(syntax, Syntax::JavaScript);
        Self {
            syntax,
            nothing: if matches!(syntax, Syntax::Rust) { NOTHING } else { r"[^\s\S]" },
            special: if is_js { r"\.+*?()|[]{}^$/" } else { r"\.+*?()|[]{}^$" },
            special_in_class: if is_js { r"\[]-^/" } else { r"\[]-^" },
            names: LazyLock::new(names),
            dot: OnceLock::new(),
            is_utf16: is_js,
        }
    }

    pub(super) fn dot(&self) -> &CharSet {
        self.dot.get_or_init(|| meaning(".", self.syntax))
    }

    pub(super) fn of(syntax: Syntax) -> &'static Self {
        match syntax {
            Syntax::Rust | Syntax::Textbook => &RUST,
            Syntax::Python => &PYTHON,
            Syntax::JavaScript => &JAVASCRIPT,
        }
    }

    /// The named classes that may help to spell `set`.
    fn names_for(&self, set: &CharSet) -> &[(&'static str, CharSet)] {
        // JavaScript's names are for small sets. Elsewhere a set of few ranges is never worth one.
        if self.syntax == Syntax::JavaScript || set.ranges().len() > 8 { &self.names } else { &[] }
    }

    /// `c`, escaped if it is `special` or leaves no mark of its own on the page.
    pub(super) fn character(&self, c: char, special: &str) -> String {
        match c {
            '\t' | '\n' | '\r' => c.escape_default().collect(),
            _ if special.contains(c) => format!("\\{c}"),
            ' '..='~' => c.into(),
            _ if !c.is_whitespace() && c.escape_debug().len() == 1 => c.into(),
            '\0'..='\u{FF}' => format!("\\x{:02X}", c as u32),
            _ if self.syntax == Syntax::Rust => format!("\\x{{{:X}}}", c as u32),
            ..='\u{FFFF}' => format!("\\u{:04X}", c as u32),
            _ if self.syntax == Syntax::Python => format!("\\U{:08X}", c as u32),
            _ => format!("\\u{{{:X}}}", c as u32),
        }
    }

    /// A class, or else a group of branches, that reads one character of `set`.
    pub(super) fn class(&self, set: &CharSet) -> String {
        let others = set.complement();
        if others.is_empty() {
            return r"[\s\S]".into();
        }
        if let Some((name, _)) = self.names_for(set).iter().find(|(_, class)| class == set) {
            return (*name).into();
        }
        if self.is_utf16 && !self.needs_unicode_flag(set) {
            // A negation would hold the halves of other characters.
            return format!("[{}]", self.items(set, true));
        }
        let mut spellings = Vec::new();
        for (open, set) in
            [("[", set), ("[^", &others)].into_iter().filter(|(_, set)| !set.is_empty())
        {
            spellings.push(format!("{open}{}]", self.items(set, true)));
            for (name, class) in self.names_for(set) {
                let (more, less) = (outside(set, class), outside(class, set));
                if less.is_empty()
                    || more.ranges().len().min(less.ranges().len()) >= set.ranges().len() / 4
                {
                    continue;
                }
                if self.syntax == Syntax::Rust {
                    let (more, less) = (self.items(&more, false), self.items(&less, false));
                    spellings.push(format!("{open}{name}{more}--{less}]"));
                } else if open == "[" && !more.is_empty() {
                    let (most, more) =
                        (outside(class, &less).complement(), self.items(&more, true));
                    spellings.push(format!("([^{}]|[{more}])", self.items(&most, true)));
                }
            }
        }
        spellings.into_iter().min_by_key(String::len).unwrap_or_default()
    }

    /// Whether `set` has a character that JavaScript takes in halves without the flag `u`.
    pub(super) fn needs_unicode_flag(&self, set: &CharSet) -> bool {
        self.is_utf16 && set.ranges().last().is_some_and(|&(_, last)| last.len_utf16() == 2)
    }

    /// What stands between the brackets. A hyphen needs no escape if it comes last and `is_whole`.
    fn items(&self, set: &CharSet, is_whole: bool) -> String {
        let (mut text, mut rest) = (String::new(), set.clone());
        for (name, class) in self.names_for(set) {
            if !self.names_for(&rest).is_empty() && outside(class, set).is_empty() {
                let smaller = outside(&rest, class);
                if touched(set, &smaller).count() + 1 < touched(set, &rest).count() {
                    (text, rest) = (text + name, smaller);
                }
            }
        }
        let mut hyphen = "";
        for (first, last) in touched(set, &rest) {
            if (first, last) == ('-', '-') && is_whole {
                hyphen = "-";
            } else if self.is_utf16 && first < '\u{E000}' && last >= '\u{E000}' {
                // Between these lie the halves of other characters.
                text += &(self.range(first, '\u{D7FF}') + &self.range('\u{E000}', last));
            } else {
                text += &self.range(first, last);
            }
        }
        text + hyphen
    }

    fn range(&self, first: char, last: char) -> String {
        let spelled = |c: char| self.character(c, self.special_in_class);
        match last as u32 - first as u32 {
            0 => spelled(first),
            1 => spelled(first) + &spelled(last),
            _ => spelled(first) + "-" + &spelled(last),
        }
    }
}

/// A class as the Rust and the textbook dialect read it, such as `[a-z]`, `\d` or `[\w.--_]`.
pub fn class_text(set: &CharSet) -> String {
    Spelling::of(Syntax::Rust).class(set)
}

fn meanings(names: &[&'static str], syntax: Syntax) -> Names {
    names.iter().map(|&name| (name, meaning(name, syntax))).collect()
}

/// The parser is asked, so that a name is written only for the set that it is read as.
fn meaning(class: &str, syntax: Syntax) -> CharSet {
    let regex = Regex::parse_in(class, syntax, &Budget::unlimited()).expect("a class is a regex");
    regex.tree.sets()[0].as_chars().expect("a class holds characters").clone()
}

/// What `set` has outside `class`, in one pass: every class that is spelled meets every name.
fn outside(set: &CharSet, class: &CharSet) -> CharSet {
    let (gaps, mut common) = (class.complement(), Vec::new());
    let (mut ranges, mut gaps) = (set.ranges(), gaps.ranges());
    while let ([range, later_ranges @ ..], [gap, later_gaps @ ..]) = (ranges, gaps) {
        common.push((range.0.max(gap.0), range.1.min(gap.1)));
        if range.1 < gap.1 { ranges = later_ranges } else { gaps = later_gaps }
    }
    CharSet::from_ranges(common)
}

/// For each range of `set`, the stretch of it from the first to the last character of `part`.
fn touched(set: &CharSet, part: &CharSet) -> impl Iterator<Item = (char, char)> {
    let home = |c: char| set.ranges().partition_point(|&(_, last)| last < c);
    let runs = part.ranges().chunk_by(move |a, b| home(a.0) == home(b.0));
    runs.map(|run| (run[0].0, run[run.len() - 1].1))
}
