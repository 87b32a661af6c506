//! From the command line's inputs to automata.

mod sources;

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use dfamin::formats::Side;
use dfamin::{Alphabet, Automaton, Construction, Engine, Format, ReadOptions, Source, Syntax};

use crate::{Result, refuse};
use sources::Sources;
pub(crate) use sources::{OPERANDS, protect_regexes};

/// The inputs of a command, and the flags that say how to read them.
#[derive(Args)]
pub(crate) struct Inputs {
    #[command(flatten)]
    sources: Sources,
    /// The format of files, or `regex` [default: by content, then by extension]
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    from: Option<Format>,
    /// The dialect of regexes [default: rust, unless a regex seems to be in another]
    #[arg(long, value_name = "DIALECT", help_heading = "Input")]
    syntax: Option<Dialect>,
    /// A regex matches anywhere in a word, as in grep
    #[arg(long, help_heading = "Input")]
    search: bool,
    /// Turn characters into the bytes of their UTF-8
    #[arg(long, help_heading = "Input")]
    bytes: bool,
    /// How a regex becomes an NFA [default: thompson]
    #[arg(long, value_name = "NAME", value_parser = construction_parser(), help_heading = "Input")]
    construction: Option<Construction>,
    /// More symbols: characters (abc), a list (a,b,push), a class ([a-z]) or `unicode`
    #[arg(long, value_name = "SYMBOLS", value_parser = automata_formats::parse_alphabet, help_heading = "Input")]
    alphabet: Option<Alphabet>,
    /// In mata, timbuk and att, which of several automata to read, counted from 1
    #[arg(long, value_name = "N", help_heading = "Input")]
    section: Option<usize>,
    /// In jff, a label such as 0,1 is a choice and not three characters
    #[arg(long, help_heading = "Input")]
    split_labels: bool,
    /// In jff, a label such as 0,1 is three characters; in att, ε is a letter
    #[arg(long, conflicts_with = "split_labels", help_heading = "Input")]
    string_labels: bool,
    /// Read a weighted automaton without its weights
    #[arg(long, help_heading = "Input")]
    drop_weights: bool,
    /// In dot and att, the start state
    #[arg(long, value_name = "STATE", help_heading = "Input")]
    start: Option<String>,
    /// In att, a fourth column is a weight and not an output label
    #[arg(long, help_heading = "Input")]
    acceptor: bool,
    /// In att, dot and mata, one more label that means epsilon
    #[arg(long, value_name = "LABEL", help_heading = "Input")]
    epsilon: Option<String>,
    /// In att, look labels up in this table of `name id` lines
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    symbols: Option<PathBuf>,
    /// In att, read one side of a transducer
    #[arg(long, value_name = "SIDE", help_heading = "Input")]
    project: Option<Projection>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Projection {
    Input,
    Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dialect {
    Rust,
    Python,
    Js,
    Textbook,
}

pub(crate) fn construction_parser() -> impl TypedValueParser<Value = Construction> {
    PossibleValuesParser::new(Construction::ALL.iter().map(|construction| construction.name()))
        .try_map(|name| name.parse::<Construction>())
}

/// Counts an input against the budget for the rest of the run. The process's exit frees it faster
/// than a drop would.
pub(crate) fn kept(automaton: Automaton, engine: &Engine) -> Result<&'static Automaton> {
    let mut held = engine.budget().meter("reading");
    held.charge(automaton.nfa().bytes())?;
    std::mem::forget(held);
    Ok(Box::leak(automaton.into()))
}

pub(crate) fn load(
    sources: &[Source],
    options: &ReadOptions,
    engine: &Engine,
) -> Result<Vec<&'static Automaton>> {
    engine.load_all(sources, options)?.into_iter().map(|it| kept(it, engine)).collect()
}

impl Inputs {
    pub(crate) fn syntax(&self) -> Syntax {
        match self.syntax {
            None | Some(Dialect::Rust) => Syntax::Rust,
            Some(Dialect::Python) => Syntax::Python,
            Some(Dialect::Js) => Syntax::JavaScript,
            Some(Dialect::Textbook) => Syntax::Textbook,
        }
    }

    /// The inputs, of which there is at least one.
    pub(crate) fn sources(&self) -> Result<&[Source]> {
        let sources = &self.sources.0;
        if sources.is_empty() {
            return refuse("no input; give a file, - for standard input, or -e REGEX");
        }
        Ok(sources)
    }

    /// As [`Self::sources`], for a command whose every operand is to be read.
    pub(crate) fn readable_sources(&self) -> Result<&[Source]> {
        if self.sources.0.iter().filter(|source| source.is_stdin()).count() > 1 {
            return refuse("standard input can be read only once");
        }
        self.sources()
    }

    /// As [`Self::readable_sources`], for a command that takes `least`, or any more if it `takes_more`.
    pub(crate) fn counted(&self, least: usize, takes_more: bool) -> Result<&[Source]> {
        let sources = self.readable_sources()?;
        let (given, more) = (sources.len(), if takes_more { " or more" } else { "" });
        if given < least || given > least && !takes_more {
            return refuse(format!("{given} inputs given, but this command takes {least}{more}"));
        }
        Ok(sources)
    }

    /// Reads the inputs of a command that takes exactly `N`.
    pub(crate) fn load<const N: usize>(&self, engine: &Engine) -> Result<[&'static Automaton; N]> {
        let all = load(self.counted(N, false)?, &self.options(), engine)?;
        Ok(all.try_into().expect("there are N sources"))
    }

    /// Reads the input of a command that shows a regex's NFA, which then takes no short cuts.
    pub(crate) fn load_by_the_book(&self, engine: &Engine) -> Result<&'static Automaton> {
        let options = self.options().with_construction(self.construction.unwrap_or_default());
        Ok(load(self.counted(1, false)?, &options, engine)?[0])
    }

    pub(crate) fn options(&self) -> ReadOptions {
        let side = |side| match side {
            Projection::Input => Side::Input,
            Projection::Output => Side::Output,
        };
        let options = ReadOptions::new()
            .with_acceptor(self.acceptor)
            .with_split_labels(self.split_labels)
            .with_string_labels(self.string_labels)
            .with_drop_weights(self.drop_weights)
            .with_search(self.search)
            .with_bytes(self.bytes)
            .with_alphabet(self.alphabet.clone().unwrap_or_default());
        let options = self.syntax.iter().fold(options, |it, _| it.with_syntax(self.syntax()));
        let options = self.construction.into_iter().fold(options, ReadOptions::with_construction);
        let options = self.from.into_iter().fold(options, ReadOptions::with_format);
        let options = self.section.into_iter().fold(options, ReadOptions::with_section);
        let options = self.start.iter().fold(options, ReadOptions::with_start);
        let options = self.epsilon.iter().fold(options, ReadOptions::with_epsilon);
        let options = self.symbols.iter().fold(options, ReadOptions::with_symbols);
        self.project.map(side).into_iter().fold(options, ReadOptions::with_projection)
    }
}
