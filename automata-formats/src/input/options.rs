//! Choices that a file leaves open.

use std::path::PathBuf;

use automata_core::{Alphabet, Setting};
use automata_regex::{Construction, Syntax};

use crate::format::Format;

/// One side of a transducer's labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// The labels that it reads.
    Input,
    /// The labels that it writes.
    Output,
}

/// How to read a file. An option that the file's format does not have is refused.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    pub(crate) section: Option<usize>,
    pub(crate) split_labels: bool,
    pub(crate) string_labels: bool,
    pub(crate) drop_weights: bool,
    pub(crate) start: Option<String>,
    pub(crate) acceptor: bool,
    pub(crate) epsilon: Option<String>,
    pub(crate) symbols: Option<PathBuf>,
    pub(crate) projection: Option<Side>,
    pub(crate) syntax: Syntax,
    /// Otherwise `syntax` is only presumed, and a pattern that seems to be in another is refused.
    pub(crate) is_syntax_named: bool,
    pub(crate) search: bool,
    pub(crate) construction: Option<Construction>,
    pub(crate) alphabet: Alphabet,
    pub(crate) is_shared: bool,
    pub(crate) is_deferring: bool,
    pub(crate) takes_any_form: bool,
    is_over_bytes: bool,
}

impl ReadOptions {
    /// Detects the format, and reads it in the usual way.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the content and the extension suggest.
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// In mata, timbuk and att, reads this one of several automata, counted from 1.
    #[must_use]
    pub fn with_section(self, number: usize) -> Self {
        Self { section: Some(number), ..self }
    }

    /// In jff, takes the label `0,1` as a choice and not as three characters.
    #[must_use]
    pub fn with_split_labels(self, split_labels: bool) -> Self {
        Self { split_labels, ..self }
    }

    /// In jff, takes the label `0,1` as three characters and not as a choice. In att, takes a label
    /// such as `ε` as a letter.
    #[must_use]
    pub fn with_string_labels(self, string_labels: bool) -> Self {
        Self { string_labels, ..self }
    }

    /// Reads a weighted automaton without its weights. It is otherwise refused.
    #[must_use]
    pub fn with_drop_weights(self, drop_weights: bool) -> Self {
        Self { drop_weights, ..self }
    }

    /// In dot and att, starts at this state, whatever is marked.
    #[must_use]
    pub fn with_start(self, state: impl Into<String>) -> Self {
        Self { start: Some(state.into()), ..self }
    }

    /// In att, takes a fourth column as a weight and not as an output label.
    #[must_use]
    pub fn with_acceptor(self, acceptor: bool) -> Self {
        Self { acceptor, ..self }
    }

    /// In att, dot and mata, takes `label` as epsilon, beside the usual spellings.
    #[must_use]
    pub fn with_epsilon(self, label: impl Into<String>) -> Self {
        Self { epsilon: Some(label.into()), ..self }
    }

    /// In att, looks labels up in a file of `name id` lines, where id 0 is epsilon.
    #[must_use]
    pub fn with_symbols(self, path: impl Into<PathBuf>) -> Self {
        Self { symbols: Some(path.into()), ..self }
    }

    /// In att, reads one side of a transducer, which is otherwise refused.
    #[must_use]
    pub fn with_projection(self, side: Side) -> Self {
        Self { projection: Some(side), ..self }
    }

    /// Reads a regex in this dialect, whatever it looks like.
    #[must_use]
    pub fn with_syntax(self, syntax: Syntax) -> Self {
        Self { syntax, is_syntax_named: true, ..self }
    }

    /// Presumes this dialect in place of Rust's. A regex that seems to be in another is refused.
    #[must_use]
    pub fn with_presumed_syntax(self, syntax: Syntax) -> Self {
        Self { syntax, is_syntax_named: false, ..self }
    }

    /// Lets a regex [match anywhere](automata_regex::Regex::search) in a word.
    #[must_use]
    pub fn with_search(self, search: bool) -> Self {
        Self { search, ..self }
    }

    /// Builds the NFA of a regex in this way.
    #[must_use]
    pub fn with_construction(self, construction: Construction) -> Self {
        Self { construction: Some(construction), ..self }
    }

    /// Reads the input over these symbols as well, so that `Σ` and complements range over them.
    #[must_use]
    pub fn with_alphabet(self, alphabet: Alphabet) -> Self {
        Self { alphabet, ..self }
    }

    /// Makes these the options of several inputs, each of which passes over those that its format
    /// does not have. [`refuse_idle`](Self::refuse_idle) finds those that all have passed over.
    #[must_use]
    pub fn shared(self) -> Self {
        Self { is_shared: true, ..self }
    }

    /// For a caller that builds a regex itself if it [may take short cuts](automata_regex::Regex::may_take_short_cuts).
    /// Its NFA then has the alphabet, and no states.
    #[doc(hidden)]
    #[must_use]
    pub fn deferring(self) -> Self {
        Self { is_deferring: true, ..self }
    }

    /// For a job that needs only the language, and not the input's own states. A list of words is then
    /// read as its minimal DFA, which takes a fraction of the memory of its trie.
    #[must_use]
    pub fn in_any_form(self) -> Self {
        Self { takes_any_form: true, ..self }
    }

    /// Makes `Engine` turn an automaton over characters into one over the bytes of their UTF-8.
    #[must_use]
    pub fn with_bytes(self, is_over_bytes: bool) -> Self {
        Self { is_over_bytes, ..self }
    }

    /// If bytes are asked for: whether any automaton of the language will do.
    pub fn bytes_in_any_form(&self) -> Option<bool> {
        self.is_over_bytes.then_some(self.takes_any_form)
    }

    /// The dialect of regexes, if it was named.
    pub fn named_syntax(&self) -> Option<Syntax> {
        self.is_syntax_named.then_some(self.syntax)
    }

    /// The symbols of [`with_alphabet`](Self::with_alphabet).
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Those that are given of the settings that change the language in some formats only.
    pub(crate) fn settings(&self) -> impl Iterator<Item = Setting> + use<> {
        let settings = [
            (Setting::Search, self.search),
            (Setting::Section, self.section.is_some()),
            (Setting::SplitLabels, self.split_labels),
            (Setting::StringLabels, self.string_labels),
            (Setting::DropWeights, self.drop_weights),
            (Setting::Start, self.start.is_some()),
            (Setting::Acceptor, self.acceptor),
            (Setting::Epsilon, self.epsilon.is_some()),
            (Setting::Symbols, self.symbols.is_some()),
            (Setting::Project, self.projection.is_some()),
        ];
        settings.into_iter().filter_map(|(setting, is_set)| is_set.then_some(setting))
    }
}
