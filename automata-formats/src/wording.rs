//! How a message names a way out: by the method that a program calls, or by the flag that a person
//! types. The choice is made as the message is built, so no user's text is ever rewritten.

/// Who reads the messages.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Wording {
    #[default]
    Library,
    CommandLine,
}

/// One of the options for reading.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    Format,
    Search,
    Alphabet,
    Section,
    SplitLabels,
    StringLabels,
    DropWeights,
    Start,
    Acceptor,
    Epsilon,
    Symbols,
    Projection,
}

impl Setting {
    /// Its method of `ReadOptions`, and its flag.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Format => ("with_format", "--from"),
            Self::Search => ("with_search", "--search"),
            Self::Alphabet => ("with_alphabet", "--alphabet"),
            Self::Section => ("with_section", "--section"),
            Self::SplitLabels => ("with_split_labels", "--split-labels"),
            Self::StringLabels => ("with_string_labels", "--string-labels"),
            Self::DropWeights => ("with_drop_weights", "--drop-weights"),
            Self::Start => ("with_start", "--start"),
            Self::Acceptor => ("with_acceptor", "--acceptor"),
            Self::Epsilon => ("with_epsilon", "--epsilon"),
            Self::Symbols => ("with_symbols", "--symbols"),
            Self::Projection => ("with_projection", "--project"),
        }
    }
}

impl Wording {
    pub(crate) fn pick<T>(self, library: T, command_line: T) -> T {
        match self {
            Self::Library => library,
            Self::CommandLine => command_line,
        }
    }

    /// A refusal of a regex, which knows no flags.
    pub(crate) fn of_regex(self, warning: &str) -> String {
        let dialects = [
            ("textbook", "textbook"),
            ("Python", "python"),
            ("JavaScript", "js"),
            ("Rust", "rust"),
        ];
        let flagged = dialects.into_iter().fold(warning.to_string(), |text, (name, value)| {
            text.replace(&format!("{name} dialect"), &format!("{name} dialect (--syntax {value})"))
        });
        self.pick(warning.into(), flagged)
    }

    /// Such as `ReadOptions::with_format`, or `--from`.
    pub(crate) fn name(self, setting: Setting) -> String {
        let (method, flag) = setting.names();
        self.pick(format!("`ReadOptions::{method}`"), flag.into())
    }

    /// The method with its `argument`, or the flag with its `value`.
    pub(crate) fn call(self, setting: Setting, argument: &str, value: &str) -> String {
        let (method, flag) = setting.names();
        self.pick(format!("`ReadOptions::{method}({argument})`"), format!("{flag} {value}"))
    }
}
