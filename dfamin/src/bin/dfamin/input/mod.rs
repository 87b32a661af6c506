//! From the command line's inputs to automata.

mod regex;
mod sources;

use std::fs::File;
use std::io::{self, Read};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use automata_core::{Alphabet, Budget, CharSet, Construction, Meter, Nfa, Regex, Syntax};
use automata_formats::internal::command_line;
use automata_formats::{Format, Loaded, ReadOptions, Side, read_bytes, read_path};
use clap::{Args, ValueEnum};
use dfamin::Automaton;

use crate::failure::{Failure, Result, refuse};
use crate::terminal;
use regex::Dialect;
pub(crate) use regex::construction_parser;
use sources::Sources;
pub(crate) use sources::{OPERANDS, Source, protect_regexes};

/// The inputs of a command, and the flags that say how to read them.
#[derive(Args)]
pub(crate) struct Inputs {
    #[command(flatten)]
    sources: Sources,
    /// The format of files, or `regex` [default: by content, then by extension]
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    from: Option<Format>,
    /// The dialect of regexes
    #[arg(long, value_name = "DIALECT", default_value = "rust", help_heading = "Input")]
    syntax: Dialect,
    /// A regex matches anywhere in a word, as in grep
    #[arg(long, help_heading = "Input")]
    search: bool,
    /// How a regex becomes an NFA [default: thompson]
    #[arg(long, value_name = "NAME", value_parser = construction_parser(), help_heading = "Input")]
    construction: Option<Construction>,
    /// More symbols: characters (abc), names (a,b,push), or `unicode`
    #[arg(long, value_name = "SYMBOLS", value_parser = parse_alphabet, help_heading = "Input")]
    alphabet: Option<Alphabet>,
    /// In mata, timbuk and att, which of several automata to read, counted from 1
    #[arg(long, value_name = "N", help_heading = "Input")]
    section: Option<usize>,
    /// In jff, a label such as 0,1 is a choice and not three characters
    #[arg(long, help_heading = "Input")]
    split_labels: bool,
    /// In jff, a label such as 0,1 is three characters and not a choice
    #[arg(long, conflicts_with = "split_labels", help_heading = "Input")]
    string_labels: bool,
    /// Read a weighted automaton without its weights
    #[arg(long, help_heading = "Input")]
    drop_weights: bool,
    /// In dot, the start state, by id or label
    #[arg(long, value_name = "STATE", help_heading = "Input")]
    start: Option<String>,
    /// In att, a fourth column is a weight and not an output label
    #[arg(long, help_heading = "Input")]
    acceptor: bool,
    /// In att, one more label that means epsilon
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

/// An automaton that was read. Its memory counts against the budget for as long as it lives.
pub(crate) struct Input<'b> {
    pub(crate) nfa: Nfa,
    /// The regex that it came from, if its language depends on the alphabet.
    open_regex: Option<Regex>,
    _memory: Meter<'b>,
}

impl<'b> Input<'b> {
    fn new(nfa: Nfa, open_regex: Option<Regex>, budget: &'b Budget) -> Result<Self> {
        let mut memory = budget.meter("reading");
        memory.charge(nfa.bytes())?;
        Ok(Self { nfa, open_regex, _memory: memory })
    }

    /// A file to which the flags for input do not apply.
    pub(crate) fn without_flags(path: &Path, budget: &'b Budget) -> Result<Self> {
        Self::new(read(path, &command_line::read_options(), budget)?.into_nfa(), None, budget)
    }
}

impl Inputs {
    pub(crate) fn syntax(&self) -> Syntax {
        self.syntax.syntax()
    }

    pub(crate) fn construction(&self) -> Construction {
        self.construction.unwrap_or_default()
    }

    pub(crate) fn has_alphabet(&self) -> bool {
        self.alphabet.is_some()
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
        self.warn_of_idle_flags(&self.sources.0);
        self.sources()
    }

    /// Warns of each flag for files, if none of `sources` is one.
    pub(crate) fn warn_of_idle_flags(&self, sources: &[Source]) {
        let has_file = sources.iter().any(|source| matches!(source, Source::Operand(_)));
        for flag in command_line::flags(&self.options()).filter(|_| !has_file) {
            terminal::message("warning", format_args!("{flag} was ignored, as it is for files"));
        }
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
        let mut inputs = match sources {
            [Source::Operand(a), Source::Operand(b)] => self.load_files(a, b, budget)?.into(),
            _ => sources
                .iter()
                .map(|source| self.build(source, budget))
                .collect::<Result<Vec<_>>>()?,
        };
        // A complement or a `Σ` in one regex is over the symbols of both inputs.
        if let [a, b] = &inputs[..]
            && (a.open_regex.is_some() || b.open_regex.is_some())
        {
            let both = a.nfa.alphabet().union(b.nfa.alphabet(), budget)?;
            for input in &mut inputs {
                if let Some(regex) = &input.open_regex {
                    input.nfa = regex.to_nfa_over(&both, budget)?;
                }
            }
        }
        inputs
            .iter()
            .zip(sources)
            .for_each(|(input, source)| self.warn_of_narrow_sigma(source, input));
        Ok(ManuallyDrop::new(inputs.try_into().ok().expect("there are N sources")))
    }

    pub(crate) fn load<'b>(&self, source: &Source, budget: &'b Budget) -> Result<Input<'b>> {
        let input = self.build(source, budget)?;
        self.warn_of_narrow_sigma(source, &input);
        Ok(input)
    }

    /// As [`Self::load`], but a file keeps its Boolean variables, to share with inputs yet to be read.
    pub(crate) fn load_automaton(&self, source: &Source, budget: &Budget) -> Result<Automaton> {
        let Source::Operand(path) = source else {
            return Ok(self.load(source, budget)?.nfa.into());
        };
        let file = read(path, &self.options(), budget)?;
        let input = self.keep(file.clone(), budget)?;
        self.warn_of_narrow_sigma(source, &input);
        Ok(if input.nfa == *file.nfa() { file.into() } else { input.nfa.into() })
    }

    /// Whoever writes `Σ` has several symbols in mind, though the regex may name only one.
    fn warn_of_narrow_sigma(&self, source: &Source, input: &Input) {
        let range = match input.nfa.alphabet().symbols() {
            [] => "no symbol",
            [only] if only.as_chars().is_none_or(|set| set.len() == 1) => "one symbol only",
            _ => return,
        };
        if self.alphabet.is_none() && input.open_regex.as_ref().is_some_and(Regex::has_any_symbol) {
            let file = match source {
                Source::Operand(path) => name_of(path) + ": ",
                Source::Regex(_) => String::new(),
            };
            let advice = "give the alphabet, as in --alphabet 01";
            terminal::message("warning", format_args!("{file}`Σ` ranges over {range}; {advice}"));
        }
    }

    fn build<'b>(&self, source: &Source, budget: &'b Budget) -> Result<Input<'b>> {
        match source {
            Source::Regex(pattern) => {
                let regex = self.regex(pattern, budget)?;
                let nfa = regex.to_nfa_over(&self.alphabet.clone().unwrap_or_default(), budget)?;
                Input::new(nfa, regex.depends_on_alphabet().then_some(regex), budget)
            }
            Source::Operand(path) => self.keep(read(path, &self.options(), budget)?, budget),
        }
    }

    fn regex(&self, pattern: &str, budget: &Budget) -> Result<Regex> {
        let regex = self.syntax.parse(pattern, budget)?;
        let regex = if self.search { regex.search(budget)? } else { regex };
        Ok(regex.with_construction(self.construction()))
    }

    /// The one input as a regex, with the symbols of `--alphabet`; none if it is no regex.
    pub(crate) fn load_regex(&self, budget: &Budget) -> Result<Option<(Regex, Alphabet)>> {
        let regex = match self.readable_sources()? {
            [Source::Regex(pattern)] => Some(self.regex(pattern, budget)?),
            [Source::Operand(path)] => {
                command_line::take_regex(&mut read(path, &self.options(), budget)?)
            }
            _ => None,
        };
        Ok(regex.map(|regex| (regex, self.alphabet.clone().unwrap_or_default())))
    }

    /// Two files whose letters are assignments are read over the variables of both.
    fn load_files<'b>(&self, a: &Path, b: &Path, budget: &'b Budget) -> Result<[Input<'b>; 2]> {
        let (mut a, mut memory) = (read(a, &self.options(), budget)?, budget.meter("reading"));
        memory.charge(a.nfa().bytes())?;
        let mut b = read(b, &self.options(), budget)?;
        memory.charge(b.nfa().bytes())?;
        a.share_variables(&mut b, budget)?;
        drop(memory);
        Ok([self.keep(a, budget)?, self.keep(b, budget)?])
    }

    fn keep<'b>(&self, mut file: Loaded, budget: &'b Budget) -> Result<Input<'b>> {
        let is_regex = |source: &Source| match source {
            Source::Regex(_) => true,
            Source::Operand(path) => Path::new(path).extension().is_some_and(|end| end == "re"),
        };
        if file.format() != Format::Regex && !self.sources.0.iter().any(is_regex) {
            // A file of JFLAP's may hold a regex, which is built as asked.
            let is_idle = self.construction.is_some() && file.format() != Format::Jff;
            for (flag, is_idle) in [("--search", self.search), ("--construction", is_idle)] {
                if is_idle {
                    let warning = format!("{flag} was ignored for a file that holds no regex");
                    terminal::message("warning", warning);
                }
            }
        }
        let open_regex = command_line::take_open_regex(&mut file);
        // A regex was read over the alphabet already.
        let nfa = match self.alphabet.as_ref().filter(|_| file.format() != Format::Regex) {
            Some(alphabet) => file.into_nfa().widen(alphabet, budget)?,
            None => file.into_nfa(),
        };
        Input::new(nfa, open_regex, budget)
    }

    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = command_line::read_options().with_acceptor(self.acceptor);
        options = options.with_split_labels(self.split_labels).with_syntax(self.syntax());
        options = options.with_string_labels(self.string_labels);
        options = options.with_drop_weights(self.drop_weights);
        options = options.with_alphabet(self.alphabet.clone().unwrap_or_default());
        options = options.with_search(self.search).with_construction(self.construction());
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

/// Reads a file or standard input, and shows its warnings.
fn read(path: &Path, options: &ReadOptions, budget: &Budget) -> Result<Loaded> {
    let loaded = if path == Path::new("-") {
        let mut meter = budget.meter("reading");
        read_bytes(&read_whole(path, &mut meter)?, &name_of(path), options, budget)?
    } else {
        read_path(path, options, budget)?
    };
    loaded.warnings().iter().for_each(|warning| terminal::message("warning", warning));
    Ok(loaded)
}

pub(crate) fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// A file, or `-` for standard input. It is read in steps, so that an endless pipe meets the budget.
pub(crate) fn read_whole(path: &Path, meter: &mut Meter) -> Result<Vec<u8>> {
    const STEP: usize = 1 << 16;
    let failed = |error: io::Error| Failure::Refused(format!("{}: {error}", name_of(path)));
    let mut source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(failed)?)
    };
    let mut bytes = Vec::new();
    loop {
        meter.reserve(&mut bytes, STEP)?;
        match source.by_ref().take(STEP as u64).read_to_end(&mut bytes).map_err(failed)? {
            STEP => meter.tick(STEP)?,
            _ => return Ok(bytes),
        }
    }
}

fn parse_alphabet(text: &str) -> automata_core::Result<Alphabet> {
    match text {
        "unicode" => Alphabet::new([CharSet::all()]),
        _ if text.contains(',') && text != "," => {
            Alphabet::new(text.strip_suffix(',').unwrap_or(text).split(',').map(str::trim))
        }
        _ => Alphabet::new(text.chars()),
    }
}
