//! `dfamin words`

use std::io::{BufWriter, Write};

use clap::Args;
use dfamin::Engine;
use serde_json::json;

use crate::input::Inputs;
use crate::output::Output;
use crate::terminal::{self, printable, spelled};
use crate::{Result, refuse};

/// How many words of an infinite language are listed, unless `--limit` is given.
const FIRST_WORDS: usize = 100;

/// List the words of a language, count them, or draw them at random
///
/// The shortest come first, and then the order is the alphabet's. Each has a line, so the empty word
/// is an empty line. A class counts as all its characters.
#[derive(Args)]
#[command(override_usage = "dfamin words [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin words -e '(a|b)*abb' --limit 4")]
pub(crate) struct Words {
    /// List at most this many [default: all, or 100 if they are infinite]
    #[arg(long, value_name = "N", conflicts_with_all = ["count", "sample"])]
    limit: Option<usize>,
    /// Take only the words of this many symbols
    #[arg(long, value_name = "L")]
    length: Option<usize>,
    /// Print their exact number, or `infinite`
    #[arg(long, conflicts_with = "sample")]
    count: bool,
    /// Draw this many, with repeats, each word as likely as any other
    #[arg(long, value_name = "N")]
    sample: Option<usize>,
    /// The same seed draws the same words [default: 0]
    #[arg(long, value_name = "S", requires = "sample")]
    seed: Option<u64>,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: Output,
}

impl Words {
    pub(super) fn execute(&self, engine: &Engine) -> Result<()> {
        self.output.check(&[], "words are written as text")?;
        let [automaton] = self.inputs.load(engine)?;
        if self.count {
            let count = engine.count_words(automaton, self.length)?.to_string();
            return self.output.deliver(&format!("{count}\n"), || json!({ "count": count }));
        }
        let has_names = automaton.has_named_symbols();
        let is_endless = self.length.is_none() && !engine.is_finite(automaton)?;
        if let Some(count) = self.sample {
            if is_endless {
                return refuse(
                    "infinitely many words cannot be equally likely; choose a length with --length",
                );
            }
            let samples = engine.sample_words(automaton, self.length, self.seed.unwrap_or(0))?;
            return self.write(samples.take(count), has_names, false);
        }
        let limit = self.limit.unwrap_or(if is_endless { FIRST_WORDS } else { usize::MAX });
        let is_cut = is_endless && self.limit.is_none();
        self.write(engine.words(automaton, self.length)?.take(limit), has_names, is_cut)?;
        if is_cut {
            let note =
                format!("the language is infinite; for more than {limit} words, use --limit");
            terminal::message("note", note);
        }
        Ok(())
    }

    fn write(
        &self,
        words: impl Iterator<Item = Result<Vec<String>>> + Clone,
        has_names: bool,
        is_cut: bool,
    ) -> Result<()> {
        self.output.stream(|sink, is_json| {
            let mut out = BufWriter::new(sink);
            out.write_all(if is_json { b"{\"words\":[" } else { b"" })?;
            for (place, word) in words.clone().enumerate() {
                let word = spelled(&word?, has_names);
                if is_json {
                    write!(out, "{}{}", if place > 0 { "," } else { "" }, json!(word))?;
                } else if word.contains(char::is_control) {
                    writeln!(out, "{}", printable(word.chars()))?;
                } else {
                    writeln!(out, "{word}")?;
                }
            }
            if is_json {
                writeln!(out, "]{}}}", if is_cut { ",\"infinite\":true" } else { "" })?;
            }
            Ok(out.flush()?)
        })
    }
}
