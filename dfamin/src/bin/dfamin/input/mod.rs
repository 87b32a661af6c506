//! From the command line's inputs to automata.

mod alphabet;
mod sources;

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use automata_core::{Alphabet, Budget, Meter, Nfa};
use automata_formats::{Format, ReadOptions, Side};
use automata_regex::{Construction, Syntax};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
pub(crate) use dfamin::Source;
pub(crate) use dfamin::internal::{name_of, read_whole};
use dfamin::{Automaton, Engine};

use crate::failure::{Result, refuse};
use crate::terminal;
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
    /// How a regex becomes an NFA [default: thompson]
    #[arg(long, value_name = "NAME", value_parser = construction_parser(), help_heading = "Input")]
    construction: Option<Construction>,
    /// More symbols: characters (abc), a list (a,b,push), a class ([a-z]) or `unicode`
    #[arg(long, value_name = "SYMBOLS", value_parser = alphabet::parse, help_heading = "Input")]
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

/// An automaton that was read. Its memory counts against the budget for as long as it lives.
pub(crate) struct Input<'b> {
    pub(crate) nfa: Nfa,
    pub(crate) automaton: Automaton,
    _memory: Meter<'b>,
}

impl<'b> Input<'b> {
    pub(crate) fn new(automaton: Automaton, budget: &'b Budget) -> Result<Self> {
        let (nfa, mut memory) = (automaton.nfa().clone(), budget.meter("reading"));
        memory.charge(nfa.bytes())?;
        Ok(Self { nfa, automaton, _memory: memory })
    }

    pub(crate) fn read(source: &Source, options: &ReadOptions, budget: &'b Budget) -> Result<Self> {
        Self::new(Engine::new().with_budget(budget.clone()).load(source, options)?, budget)
    }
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

    pub(crate) fn construction(&self) -> Construction {
        self.construction.unwrap_or_default()
    }

    /// What steps call the input at this place.
    pub(crate) fn heading(&self, place: usize) -> Result<String> {
        Ok(match &self.sources()?[place] {
            Source::Regex(pattern) => {
                let (initial, rest) = self.construction().name().split_at(1);
                format!("{}{rest}'s NFA for {}", initial.to_uppercase(), terminal::cut(pattern))
            }
            file => format!("The automaton of {file}"),
        })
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

    /// Reads the inputs of a command that takes exactly `N`. The process's exit frees them faster
    /// than a drop would.
    pub(crate) fn load_exactly<'b, const N: usize>(
        &self,
        budget: &'b Budget,
    ) -> Result<ManuallyDrop<[Input<'b>; N]>> {
        let sources = self.readable_sources()?;
        if sources.len() != N {
            return refuse(format!("{} inputs given, but this command takes {N}", sources.len()));
        }
        let all = Engine::new().with_budget(budget.clone()).load_all(sources, &self.options())?;
        let inputs: Vec<_> =
            all.into_iter().map(|it| Input::new(it, budget)).collect::<Result<_>>()?;
        Ok(ManuallyDrop::new(inputs.try_into().ok().expect("there are N sources")))
    }

    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::new().with_acceptor(self.acceptor);
        options = options.with_split_labels(self.split_labels);
        options = options.with_string_labels(self.string_labels);
        options = options.with_drop_weights(self.drop_weights);
        options = options.with_alphabet(self.alphabet.clone().unwrap_or_default());
        options = options.with_search(self.search).with_construction(self.construction());
        if self.syntax.is_some() {
            options = options.with_syntax(self.syntax());
        }
        if let Some(state) = &self.start {
            options = options.with_start(state);
        }
        if let Some(format) = self.from {
            options = options.with_format(format);
        }
        if let Some(number) = self.section {
            options = options.with_section(number);
        }
        if let Some(label) = &self.epsilon {
            options = options.with_epsilon(label);
        }
        if let Some(path) = &self.symbols {
            options = options.with_symbols(path);
        }
        match self.project {
            Some(Projection::Input) => options.with_projection(Side::Input),
            Some(Projection::Output) => options.with_projection(Side::Output),
            None => options,
        }
    }
}
