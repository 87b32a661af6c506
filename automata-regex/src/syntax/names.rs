//! The dialects, by name.

use automata_core::{Error, Result};

/// A way to write regexes.
///
/// ```
/// use automata_core::Budget;
/// use automata_regex::{Regex, Syntax};
///
/// let budget = Budget::unlimited();
/// let nfa = |syntax| Regex::parse_in("a+b", syntax, &budget)?.to_nfa(&budget);
/// assert!(nfa(Syntax::Rust)?.accepts_str("aab"));
/// assert!(nfa(Syntax::Textbook)?.accepts_str("b"));
/// # Ok::<(), automata_core::Error>(())
/// ```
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
