//! The dialects, and how those in Perl's style differ. One parser reads them all, and asks this table.

use automata_core::{Error, Result};

/// A way to write regexes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the `regex` crate, over Unicode.
    #[default]
    Rust,
    /// That of courses: `+` is union, `^+` and `^3` repeat, `ε` is the empty word and `∅` the empty
    /// language, `&` intersects, `~` complements, `Σ` is any symbol, `'push'` is one symbol, and
    /// spaces are ignored. LaTeX's names for these signs work too.
    Textbook,
    /// That of Python's `re.fullmatch`, on strings.
    Python,
    /// That of JavaScript's `RegExp` with no flags, or a literal such as `/ab/i`. It reads characters,
    /// not UTF-16 units.
    JavaScript,
}

impl Syntax {
    /// As messages name it. The command adds the flag to these words.
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Rust => "the Rust dialect",
            Self::Textbook => "the textbook dialect",
            Self::Python => "the Python dialect",
            Self::JavaScript => "the JavaScript dialect",
        }
    }
}

/// By the names that files and the command use: `rust`, `python`, `js` and `textbook`.
impl std::str::FromStr for Syntax {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "rust" => Ok(Self::Rust),
            "python" => Ok(Self::Python),
            "js" => Ok(Self::JavaScript),
            "textbook" => Ok(Self::Textbook),
            _ => Err(Error::Invalid(format!(
                "there is no dialect `{}`; write rust, python, js or textbook",
                name.escape_debug()
            ))),
        }
    }
}

/// A set of flags.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags(u8);

impl Flags {
    pub(super) const NONE: Self = Self(0);
    pub(super) const IGNORE_CASE: Self = Self(1);
    /// Unicode is off.
    pub(super) const ASCII: Self = Self(2);
    pub(super) const DOT_MATCHES_NEWLINE: Self = Self(4);
    pub(super) const CRLF: Self = Self(8);
    pub(super) const IGNORE_SPACE: Self = Self(16);
    pub(super) const MULTI_LINE: Self = Self(32);
    /// Repeats are lazy unless a `?` follows. That changes no language.
    pub(super) const SWAP_GREED: Self = Self(64);

    pub(super) fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }

    pub(super) fn set(&mut self, flag: Self, is_on: bool) {
        self.0 = if is_on { self.0 | flag.0 } else { self.0 & !flag.0 };
    }

    /// A number below 4 for the flags that bear on a literal.
    pub(super) fn of_literal(self) -> usize {
        usize::from(self.0 & (Self::IGNORE_CASE.0 | Self::ASCII.0))
    }
}

/// A row of the table.
pub(super) struct Dialect {
    /// Brackets nest, and take `&&`, `--`, `~~` and `[:alpha:]`.
    pub(super) has_set_operations: bool,
    /// `[]` is a whole class. Otherwise a `]` that comes first is a member.
    pub(super) has_empty_class: bool,
    /// `(?x)` reaches into classes, counts and escapes, and ignores spaces beyond ASCII too.
    pub(super) has_spaces_anywhere: bool,
    /// Which of `{`, `}` and `]` stand for themselves where they are no part of a count or a class.
    pub(super) plain_signs: &'static str,
    /// `{,3}` is `{0,3}`.
    pub(super) has_open_minimum: bool,
    /// Anything may be repeated, even a repeat or an anchor.
    pub(super) repeats_anything: bool,
    /// It has `a*+` and `(?>a)`, so that is what their refusals call them.
    pub(super) has_possessives: bool,
    /// The letters that mean something after a backslash, in a class and outside one.
    pub(super) class_escapes: &'static str,
    pub(super) escapes: &'static str,
    /// The escapes that take a code point in braces.
    pub(super) braced_escapes: &'static str,
    /// The signs that a backslash may stand before, where that is not all of them.
    pub(super) escaped_signs: Option<&'static str>,
    pub(super) digits: Digits,
    pub(super) surrogates: Surrogates,
    /// Annex B of ECMAScript: a malformed escape is its own letters, and `[\w-.]` has a hyphen.
    pub(super) is_lenient: bool,
    /// What may follow `(?` to begin a name.
    pub(super) name_openers: &'static [&'static str],
    /// What a name may hold beside letters, digits and `_`, at its start and further on.
    pub(super) name_signs: (&'static str, &'static str),
    /// `(?#…)` is a comment.
    pub(super) has_comment_groups: bool,
    pub(super) inline_flags: InlineFlags,
    /// `\d`, `\s` and `\w` in the Rust dialect's words, where they are not its own.
    pub(super) shorthands: Option<[&'static str; 3]>,
    /// The class of what ends a line, for `.` and for `^` and `$` under the flag `m`.
    pub(super) line_ends: &'static str,
    /// `$` holds before a final line feed too.
    pub(super) has_loose_end: bool,
    /// `\B` holds in the empty text.
    pub(super) has_empty_inside: bool,
    pub(super) folding: Folding,
}

impl Dialect {
    /// The class that `\w` stands for.
    pub(super) fn word(&self, flags: Flags) -> &'static str {
        match self.shorthands {
            _ if flags.has(Flags::ASCII) => "[[:word:]]",
            // The long s and the Kelvin sign fold to `s` and `k`.
            _ if flags.has(Flags::IGNORE_CASE) && self.folding == Folding::AfterNegation => {
                r"[[:word:]\u017F\u212A]"
            }
            Some([.., word]) => word,
            None => r"\w",
        }
    }

    pub(super) fn line_ends(&self, flags: Flags) -> &'static str {
        if flags.has(Flags::CRLF) { r"[\r\n]" } else { self.line_ends }
    }
}

/// What a backslash and a digit begin.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Digits {
    /// A back-reference, since there are no octal escapes.
    Reference,
    /// The same, but for a lone `\0`.
    ReferenceOrNull,
    /// An octal escape if it begins with 0, has three digits, or lies in a class.
    OctalByForm,
    /// An octal escape unless the pattern has a group of that number.
    OctalByGroups,
}

/// What `\uD83D` is. No word holds one alone.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Surrogates {
    Refused,
    Alone,
    /// Half of a character, if the other half follows.
    Paired,
    /// The same, but a class or a repeat takes each half by itself, even of a literal `😀`.
    Units,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum InlineFlags {
    /// `imsuxRU`, anywhere. Without `u`, what is not ASCII means bytes.
    Anywhere,
    /// `aimsux`, for a group or from the start of the pattern.
    Leading,
    /// They follow a literal, as in `/a/i`.
    Never,
}

/// Which characters are the same when case is ignored.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Folding {
    /// Those of Unicode's simple case folding.
    Simple,
    /// Those too, and `İ` and `ı` with `i`. A named class is left as it is.
    Dotless,
    /// Those with the same capital, if that is one UTF-16 unit and does not lead into ASCII.
    Capitals,
    /// As `Simple`, but `\P{…}` is negated first and folded then.
    AfterNegation,
}

pub(super) const RUST: Dialect = Dialect {
    has_set_operations: true,
    has_empty_class: false,
    has_spaces_anywhere: true,
    plain_signs: "}]",
    has_open_minimum: false,
    repeats_anything: true,
    has_possessives: false,
    class_escapes: "afnrtvxuUdDsSwWpPhHQAzbBR<>",
    escapes: "afnrtvxuUdDsSwWpPhHQAzbBR<>",
    braced_escapes: "xuU",
    escaped_signs: None,
    digits: Digits::Reference,
    surrogates: Surrogates::Refused,
    is_lenient: false,
    name_openers: &["P<", "<"],
    name_signs: ("", ".[]"),
    has_comment_groups: false,
    inline_flags: InlineFlags::Anywhere,
    shorthands: None,
    line_ends: r"\n",
    has_loose_end: false,
    has_empty_inside: true,
    folding: Folding::Simple,
};

pub(super) const PYTHON: Dialect = Dialect {
    has_set_operations: false,
    has_spaces_anywhere: false,
    plain_signs: "{}]",
    has_open_minimum: true,
    repeats_anything: false,
    has_possessives: true,
    class_escapes: "abfnrtvxuUNdDsSwWhHQ",
    escapes: "afnrtvxuUNdDsSwWhHQAzZbBR",
    braced_escapes: "",
    digits: Digits::OctalByForm,
    surrogates: Surrogates::Alone,
    name_openers: &["P<"],
    name_signs: ("", ""),
    has_comment_groups: true,
    inline_flags: InlineFlags::Leading,
    shorthands: Some([r"\d", r"[\s\x1C-\x1F]", r"[\pL\pN_]"]),
    has_loose_end: true,
    has_empty_inside: false,
    folding: Folding::Dotless,
    ..RUST
};

pub(super) const JAVASCRIPT: Dialect = Dialect {
    has_empty_class: true,
    has_open_minimum: false,
    has_possessives: false,
    class_escapes: "bfnrtvxucdDsSwW",
    escapes: "fnrtvxucdDsSwWbB",
    digits: Digits::OctalByGroups,
    surrogates: Surrogates::Units,
    is_lenient: true,
    name_openers: &["<"],
    name_signs: ("$", "$"),
    has_comment_groups: false,
    inline_flags: InlineFlags::Never,
    shorthands: Some(["[0-9]", r"[\s\uFEFF--\x85]", "[[:word:]]"]),
    line_ends: r"[\n\r\u2028\u2029]",
    has_loose_end: false,
    has_empty_inside: true,
    folding: Folding::Capitals,
    ..PYTHON
};

/// Under the flag `u`.
pub(super) const JAVASCRIPT_UNICODE: Dialect = Dialect {
    plain_signs: "",
    class_escapes: "bfnrtvxucdDsSwWpPhHQ",
    escapes: "fnrtvxucdDsSwWbBpPhHQR",
    braced_escapes: "u",
    escaped_signs: Some(r"^$\.*+?()[]{}|/"),
    digits: Digits::ReferenceOrNull,
    surrogates: Surrogates::Paired,
    is_lenient: false,
    folding: Folding::AfterNegation,
    ..JAVASCRIPT
};
