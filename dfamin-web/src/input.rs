//! What the page's box holds, and how it is to be read.

use automata_formats::{lone_line, parse_alphabet};
use dfamin::{Automaton, Engine, Error, Format, ReadOptions, Result, Source};
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Input {
    text: String,
    /// The name of a file that was dropped.
    name: String,
    /// A dialect or a format, or else nothing.
    reading: String,
    /// As the command's flag has it.
    alphabet: String,
    /// One of the command's flags that take no value.
    flag: String,
}

impl Input {
    /// Those that hold for an answer too.
    pub(crate) fn options(&self) -> Result<ReadOptions> {
        let alphabet = parse_alphabet(self.alphabet.trim())
            .map_err(|cause| Error::Invalid(format!("the alphabet: {cause}")))?;
        let options = ReadOptions::new()
            .with_alphabet(alphabet)
            .with_split_labels(self.flag == "--split-labels")
            .with_string_labels(self.flag == "--string-labels")
            .with_drop_weights(self.flag == "--drop-weights");
        Ok(self.reading.parse().into_iter().fold(options, ReadOptions::with_syntax).shared())
    }

    /// A lone line is a regex, unless a format is named or is that of a file's extension.
    pub(crate) fn load(&self, engine: &Engine) -> Result<Automaton> {
        let options = self.options()?;
        let is_text = options.format_of(&self.name).is_none_or(|it| it == Format::Table);
        let (text, format) = match (self.reading.parse(), lone_line(&self.text)) {
            (Ok(format), _) => (&*self.text, Some(format)),
            (_, Some(line)) if is_text => (line, Some(Format::Regex)),
            _ => (&*self.text, None),
        };
        let options = format.into_iter().fold(options, ReadOptions::with_format);
        engine.load(&content(text, &self.name), &options)
    }
}

pub(crate) fn content(text: &str, name: &str) -> Source {
    Source::Content {
        name: if name.is_empty() { "input" } else { name }.into(),
        bytes: text.into(),
    }
}
