//! How the dialects differ in what is written. The printer asks this table.

use std::sync::LazyLock;

use crate::syntax::signs::NOTHING;
use crate::{Regex, Syntax};
use automata_core::{Budget, CharSet};

pub(super) struct Spelling {
    pub(super) nothing: &'static str,
    /// What needs a backslash, outside a class and inside one.
    pub(super) special: &'static str,
    pub(super) special_in_class: &'static str,
    /// The escape of a character beyond U+00FF.
    wide_escape: fn(char) -> String,
    /// The classes with a name, each before its parts, and what `.` holds.
    names: LazyLock<Vec<(&'static str, CharSet)>>,
    pub(super) dot: LazyLock<CharSet>,
    /// A set of no more ranges than this is never worth a name.
    few: usize,
    /// It reads `[\w--_]`.
    pub(super) has_subtraction: bool,
    /// The engine sees a character beyond U+FFFF as two units.
    pub(super) is_utf16: bool,
}

const SHORTHANDS: &[&str] = &[r"\D", r"\S", r"\W", r"\w", r"\d", r"\s"];
const PROPERTIES: &[&str] = &[
    r"\D", r"\S", r"\PL", r"\W", r"\w", r"\pL", r"\p{Lu}", r"\p{Ll}", r"\pN", r"\d", r"\pM",
    r"\pP", r"\pS", r"\s",
];

/// The textbook dialect has these classes too.
static RUST: Spelling = Spelling {
    nothing: NOTHING,
    special: r"\.+*?()|[]{}^$",
    special_in_class: r"\[]-^",
    wide_escape: |c| format!("\\x{{{:X}}}", c as u32),
    names: LazyLock::new(|| meanings(PROPERTIES, Syntax::Rust)),
    dot: LazyLock::new(|| meaning(".", Syntax::Rust)),
    few: 8,
    has_subtraction: true,
    is_utf16: false,
};

static PYTHON: Spelling = Spelling {
    nothing: r"[^\s\S]",
    special: r"\.+*?()|[]{}^$",
    special_in_class: r"\[]-^",
    wide_escape: |c| match c as u32 {
        code @ ..=0xFFFF => format!("\\u{code:04X}"),
        code => format!("\\U{code:08X}"),
    },
    names: LazyLock::new(|| meanings(SHORTHANDS, Syntax::Python)),
    dot: LazyLock::new(|| meaning(".", Syntax::Python)),
    few: 8,
    has_subtraction: false,
    is_utf16: false,
};

static JAVASCRIPT: Spelling = Spelling {
    nothing: r"[^\s\S]",
    special: r"\.+*?()|[]{}^$/",
    special_in_class: r"\[]-^/",
    wide_escape: |c| match c as u32 {
        code @ ..=0xFFFF => format!("\\u{code:04X}"),
        code => format!("\\u{{{code:X}}}"),
    },
    names: LazyLock::new(|| meanings(SHORTHANDS, Syntax::JavaScript)),
    dot: LazyLock::new(|| meaning(".", Syntax::JavaScript)),
    few: 0,
    has_subtraction: false,
    is_utf16: true,
};

impl Spelling {
    pub(super) fn of(syntax: Syntax) -> &'static Self {
        match syntax {
            Syntax::Rust | Syntax::Textbook => &RUST,
            Syntax::Python => &PYTHON,
            Syntax::JavaScript => &JAVASCRIPT,
        }
    }

    /// The named classes that may help to spell `set`.
    pub(super) fn names_for(&self, set: &CharSet) -> &[(&'static str, CharSet)] {
        if set.ranges().len() > self.few { &self.names } else { &[] }
    }

    /// `c`, escaped if it is `special` or leaves no mark of its own on the page.
    pub(super) fn character(&self, c: char, special: &str) -> String {
        match c {
            '\t' | '\n' | '\r' => c.escape_default().collect(),
            _ if special.contains(c) => format!("\\{c}"),
            ' '..='~' => c.into(),
            _ if !c.is_whitespace() && c.escape_debug().len() == 1 => c.into(),
            '\0'..='\u{FF}' => format!("\\x{:02X}", c as u32),
            _ => (self.wide_escape)(c),
        }
    }
}

fn meanings(names: &[&'static str], syntax: Syntax) -> Vec<(&'static str, CharSet)> {
    names.iter().map(|&name| (name, meaning(name, syntax))).collect()
}

/// The parser is asked, so that a name is written only for the set that it is read as.
fn meaning(class: &str, syntax: Syntax) -> CharSet {
    let regex = Regex::parse_in(class, syntax, &Budget::unlimited()).expect("a class is a regex");
    regex.tree.sets()[0].as_chars().expect("a class holds characters").clone()
}
