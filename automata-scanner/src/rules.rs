//! A list of token rules, and its TOML form.

use std::collections::{BTreeMap, HashSet};

use automata_core::Error;
use automata_regex::Syntax;
use serde::Deserialize;
use toml::Spanned;

const VERSION: u32 = 1;

const FLEX: &str = "this is a file for flex, whose actions are C, and it cannot be read; write its rules \
    in TOML, with `modes` for start conditions";

/// The mode in which scanning starts, and what stands for every mode.
pub(crate) const MAIN: &str = "main";
pub(crate) const EVERY_MODE: &str = "*";

/// Token rules in order of precedence. Patterns are regexes, in which `{name}` stands for a
/// definition.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Rules {
    pub(crate) definitions: BTreeMap<String, Rule>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) syntax: Syntax,
    pub(crate) is_syntax_named: bool,
    pub(crate) is_bytes: bool,
}

/// A rule or a definition.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) name: String,
    pub(crate) pattern: String,
    pub(crate) is_skipped: bool,
    pub(crate) line: Option<usize>,
    pub(crate) modes: Vec<String>,
    /// More than one is a fault.
    pub(crate) switches: Vec<Switch>,
}

#[derive(Clone, Debug)]
pub(crate) enum Switch {
    Goto(String),
    Push(String),
    Pop,
}

impl Rules {
    /// No rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the dialect of all rules and definitions. A scanner refuses the textbook's. Where none
    /// is set it reads Rust's, and refuses what was likely written for flex or another dialect.
    pub fn with_syntax(self, syntax: Syntax) -> Self {
        Self { syntax, is_syntax_named: true, ..self }
    }

    /// Presumes this dialect in place of Rust's, with the same refusals.
    pub fn with_presumed_syntax(self, syntax: Syntax) -> Self {
        Self { syntax, is_syntax_named: false, ..self }
    }

    /// Makes patterns and text raw bytes, in place of UTF-8.
    pub fn with_bytes(self, is_bytes: bool) -> Self {
        Self { is_bytes, ..self }
    }

    /// Lets `{name}` stand for `pattern` as a group, in rules and in other definitions.
    pub fn define(mut self, name: &str, pattern: &str) -> Self {
        self.definitions.insert(name.into(), Rule::new(name, pattern, false));
        self
    }

    /// Adds a rule whose matches are tokens. Several may have one name.
    pub fn rule(mut self, name: &str, pattern: &str) -> Self {
        self.rules.push(Rule::new(name, pattern, false));
        self
    }

    /// Adds a rule whose matches are passed over.
    pub fn skip(mut self, name: &str, pattern: &str) -> Self {
        self.rules.push(Rule::new(name, pattern, true));
        self
    }

    /// Makes the last rule apply in these modes, in place of `main`.
    pub fn in_modes(self, modes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.with_last(|rule| rule.modes = modes.into_iter().map(Into::into).collect())
    }

    /// Makes the scanner go on in `mode` after a match of the last rule.
    pub fn goto(self, mode: &str) -> Self {
        self.with_last(|rule| rule.switches.push(Switch::Goto(mode.into())))
    }

    /// The same, and it remembers the mode that it leaves.
    pub fn push(self, mode: &str) -> Self {
        self.with_last(|rule| rule.switches.push(Switch::Push(mode.into())))
    }

    /// Makes the scanner go back to the last mode that it remembers, after a match of the last rule.
    pub fn pop(self) -> Self {
        self.with_last(|rule| rule.switches.push(Switch::Pop))
    }

    fn with_last(mut self, change: impl FnOnce(&mut Rule)) -> Self {
        if let Some(rule) = self.rules.last_mut() {
            change(rule);
        }
        self
    }

    /// `main`, and then the other modes that rules apply in, as they come.
    pub(crate) fn modes(&self) -> Vec<&str> {
        let (named, mut seen) =
            (self.rules.iter().flat_map(|rule| &rule.modes), HashSet::from([EVERY_MODE]));
        [MAIN]
            .into_iter()
            .chain(named.map(String::as_str))
            .filter(|mode| seen.insert(mode))
            .collect()
    }

    /// Reads the TOML that `docs/scanners.md` describes.
    ///
    /// Fails with [`Error::Malformed`] if the text is not such TOML, or is of another version. The
    /// patterns are checked only by [`Scanner::new`](crate::Scanner::new).
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<u32>,
        }
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct File {
            #[serde(rename = "version")]
            _version: Option<u32>,
            syntax: Option<Spanned<String>>,
            #[serde(default)]
            bytes: bool,
            #[serde(default)]
            define: BTreeMap<String, Spanned<String>>,
            #[serde(default)]
            rule: Vec<Entry>,
        }
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Entry {
            name: String,
            pattern: Spanned<String>,
            #[serde(default)]
            skip: bool,
            modes: Option<Vec<String>>,
            goto: Option<String>,
            push: Option<String>,
            #[serde(default)]
            pop: bool,
        }

        let newlines: Vec<_> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line = |offset: usize| 1 + newlines.partition_point(|&at| at < offset);
        let located = |error: toml::de::Error| match text.lines().any(|line| line.starts_with("%%"))
        {
            true => malformed(None, FLEX.into()),
            false => malformed(error.span().map(|span| line(span.start)), error.message().into()),
        };
        if let Some(version) = toml::from_str::<Versioned>(text)
            .map_err(located)?
            .version
            .filter(|&version| version != VERSION)
        {
            return Err(malformed(
                None,
                format!("this release reads rules of version {VERSION}, not {version}"),
            ));
        }
        let file: File = toml::from_str(text).map_err(located)?;
        let rule = |name: &str, pattern: &Spanned<String>, skip| Rule {
            line: Some(line(pattern.span().start)),
            ..Rule::new(name, pattern.get_ref(), skip)
        };
        let syntax = file.syntax.map(|name| {
            let line = Some(line(name.span().start));
            name.get_ref().parse::<Syntax>().map_err(|error| malformed(line, error.to_string()))
        });
        let with_modes = |Entry { name, pattern, skip, modes, goto, push, pop }| {
            let switches =
                [goto.map(Switch::Goto), push.map(Switch::Push), bool::then_some(pop, Switch::Pop)];
            let plain = rule(&name, &pattern, skip);
            Rule {
                switches: switches.into_iter().flatten().collect(),
                modes: modes.unwrap_or(plain.modes),
                ..plain
            }
        };
        Ok(Self {
            is_bytes: file.bytes,
            is_syntax_named: syntax.is_some(),
            syntax: syntax.transpose()?.unwrap_or_default(),
            definitions: file
                .define
                .iter()
                .map(|(name, pattern)| (name.clone(), rule(name, pattern, false)))
                .collect(),
            rules: file.rule.into_iter().map(with_modes).collect(),
        })
    }
}

impl Rule {
    fn new(name: &str, pattern: &str, is_skipped: bool) -> Self {
        Self {
            name: name.into(),
            pattern: pattern.into(),
            is_skipped,
            line: None,
            modes: vec![MAIN.into()],
            switches: Vec::new(),
        }
    }

    pub(crate) fn fault(&self, cause: impl std::fmt::Display) -> Error {
        malformed(self.line, format!("`{}`: {cause}", self.name.escape_debug()))
    }
}

/// Rules do not know their file, so the caller adds its name.
pub(crate) fn malformed(line: Option<usize>, cause: String) -> Error {
    Error::Malformed { name: String::new(), line, cause: cause.into() }
}
