//! Choices that a file leaves open.

use std::path::PathBuf;

use crate::Format;

/// One side of a transducer's labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// The labels that it reads.
    Input,
    /// The labels that it writes.
    Output,
}

/// How to read a file. An option that the file's format does not have is ignored, with a warning.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    pub(crate) section: Option<usize>,
    pub(crate) split_labels: bool,
    pub(crate) start: Option<String>,
    pub(crate) acceptor: bool,
    pub(crate) epsilon: Option<String>,
    pub(crate) symbols: Option<PathBuf>,
    pub(crate) projection: Option<Side>,
}

impl ReadOptions {
    /// Detects the format, and reads it in the usual way.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the content and the extension suggest (`--from`).
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// In mata, timbuk and att, reads this one of several automata, counted from 1 (`--section`).
    #[must_use]
    pub fn with_section(self, number: usize) -> Self {
        Self { section: Some(number), ..self }
    }

    /// In jff, takes the label `0,1` as a choice and not as three characters (`--split-labels`).
    #[must_use]
    pub fn with_split_labels(self, split_labels: bool) -> Self {
        Self { split_labels, ..self }
    }

    /// In dot, starts at the node with this id or label, whatever is marked (`--start`).
    #[must_use]
    pub fn with_start(self, state: impl Into<String>) -> Self {
        Self { start: Some(state.into()), ..self }
    }

    /// In att, takes a fourth column as a weight and not as an output label (`--acceptor`).
    #[must_use]
    pub fn with_acceptor(self, acceptor: bool) -> Self {
        Self { acceptor, ..self }
    }

    /// In att, takes `label` as epsilon, beside the usual spellings (`--epsilon`).
    #[must_use]
    pub fn with_epsilon(self, label: impl Into<String>) -> Self {
        Self { epsilon: Some(label.into()), ..self }
    }

    /// In att, looks labels up in a file of `name id` lines, where id 0 is epsilon (`--symbols`).
    #[must_use]
    pub fn with_symbols(self, path: impl Into<PathBuf>) -> Self {
        Self { symbols: Some(path.into()), ..self }
    }

    /// In att, reads one side of a transducer, which is otherwise refused (`--project`).
    #[must_use]
    pub fn with_projection(self, side: Side) -> Self {
        Self { projection: Some(side), ..self }
    }

    /// The flags of the options that are set, each with its format, if only one has it.
    #[doc(hidden)]
    pub fn flags(&self) -> impl Iterator<Item = (&'static str, Option<Format>)> + use<> {
        let flags = [
            ("--from", None, self.format.is_some()),
            ("--section", None, self.section.is_some()),
            ("--split-labels", Some(Format::Jff), self.split_labels),
            ("--start", Some(Format::Dot), self.start.is_some()),
            ("--acceptor", Some(Format::Att), self.acceptor),
            ("--epsilon", Some(Format::Att), self.epsilon.is_some()),
            ("--symbols", Some(Format::Att), self.symbols.is_some()),
            ("--project", Some(Format::Att), self.projection.is_some()),
        ];
        flags.into_iter().filter_map(|(flag, format, is_set)| is_set.then_some((flag, format)))
    }
}
