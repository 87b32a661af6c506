//! What the page's box holds, and how it is to be read.

use automata_formats::lone_line;
use dfamin::{Alphabet, Automaton, Engine, ReadOptions, Result, Source, Syntax};
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Input {
    text: String,
    /// The name of a file that was dropped.
    name: String,
    /// A dialect or a format, or else nothing.
    reading: String,
    /// Further symbols, a character each.
    alphabet: String,
    /// One of the command's flags that take no value.
    flag: String,
}

impl Input {
    pub(crate) fn load(&self, engine: &Engine) -> Result<Automaton> {
        let symbols = self.alphabet.chars().filter(|&c| c != ',' && c != ' ');
        let options = ReadOptions::new()
            .with_alphabet(Alphabet::new(symbols)?)
            .with_split_labels(self.flag == "--split-labels")
            .with_string_labels(self.flag == "--string-labels")
            .with_drop_weights(self.flag == "--drop-weights");
        let file = || content(&self.text, &self.name);
        let regex = lone_line(&self.text).filter(|_| self.name.is_empty());
        let (source, options) = match (self.reading.parse::<Syntax>(), &*self.reading) {
            (Ok(syntax), _) => (
                Source::Regex(self.text.trim_end_matches('\n').into()),
                options.with_syntax(syntax),
            ),
            (_, "") => (regex.map_or_else(file, |regex| Source::Regex(regex.into())), options),
            (_, format) => (file(), options.with_format(format.parse()?)),
        };
        engine.load(&source, &options)
    }
}

pub(crate) fn content(text: &str, name: &str) -> Source {
    Source::Content {
        name: if name.is_empty() { "input" } else { name }.into(),
        bytes: text.into(),
    }
}
