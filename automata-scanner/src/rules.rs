//! A list of token rules, and its TOML form.

use std::collections::BTreeMap;

use automata_core::Error;
use automata_regex::Syntax;
use serde::Deserialize;
use toml::Spanned;

const VERSION: u32 = 1;

/// Token rules in order of precedence. Patterns are regexes, in which `{name}` stands for a
/// definition.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Rules {
    pub(crate) definitions: BTreeMap<String, Rule>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) syntax: Syntax,
    pub(crate) is_syntax_named: bool,
}

/// A rule or a definition.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) name: String,
    pub(crate) pattern: String,
    pub(crate) is_skipped: bool,
    pub(crate) line: Option<usize>,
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

    /// Reads TOML: perhaps a `syntax`, a `[define]` section, and `[[rule]]` entries with `name`,
    /// `pattern` and perhaps `skip`.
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
        }

        let newlines: Vec<_> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line = |offset: usize| 1 + newlines.partition_point(|&at| at < offset);
        let located = |error: toml::de::Error| {
            malformed(error.span().map(|span| line(span.start)), error.message().into())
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
        Ok(Self {
            is_syntax_named: syntax.is_some(),
            syntax: syntax.transpose()?.unwrap_or_default(),
            definitions: file
                .define
                .iter()
                .map(|(name, pattern)| (name.clone(), rule(name, pattern, false)))
                .collect(),
            rules: file
                .rule
                .iter()
                .map(|entry| rule(&entry.name, &entry.pattern, entry.skip))
                .collect(),
        })
    }
}

impl Rule {
    fn new(name: &str, pattern: &str, is_skipped: bool) -> Self {
        Self { name: name.into(), pattern: pattern.into(), is_skipped, line: None }
    }

    pub(crate) fn fault(&self, cause: impl std::fmt::Display) -> Error {
        malformed(self.line, format!("`{}`: {cause}", self.name.escape_debug()))
    }
}

/// Rules do not know their file, so the caller adds its name.
pub(crate) fn malformed(line: Option<usize>, cause: String) -> Error {
    Error::Malformed { name: String::new(), line, cause: cause.into() }
}
