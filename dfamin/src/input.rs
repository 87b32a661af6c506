//! From files and regexes to automata.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use automata_core::Meter;

use crate::formats::{self, Loaded};
use crate::origin::{Origin, Universe};
use crate::{Alphabet, Automaton, Engine, ReadOptions, Regex, Result, Syntax};

/// Where an automaton comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// A file, or `-` for standard input.
    File(PathBuf),
    /// The content of a file. Messages call it `name`, whose extension helps detection.
    #[allow(missing_docs)]
    Content { name: String, bytes: Vec<u8> },
    /// A regex.
    Regex(String),
}

impl Source {
    /// Whether it is standard input.
    pub fn is_stdin(&self) -> bool {
        matches!(self, Self::File(path) if path == Path::new("-"))
    }
}

/// As on the command line.
impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Content { name, .. } => name.fmt(f),
            Self::Regex(pattern) => write!(f, "-e {pattern}"),
        }
    }
}

impl Engine {
    /// [`Automaton::regex`] in a dialect, which is taken at its word. If `alphabet` has any symbols,
    /// then `Σ` and complements range over those and the pattern's.
    pub fn regex(&self, pattern: &str, syntax: Syntax, alphabet: &Alphabet) -> Result<Automaton> {
        self.compile(&Regex::parse_in(pattern, syntax, self.budget())?, alphabet)
    }

    pub(crate) fn compile(&self, regex: &Regex, alphabet: &Alphabet) -> Result<Automaton> {
        let nfa = regex.to_nfa_over(alphabet, self.budget())?;
        let automaton = Automaton { nfa, origin: Origin::of_regex(regex, !alphabet.is_empty()) };
        self.refuse_unclear(&automaton, &ReadOptions::new())?;
        Ok(automaton)
    }

    /// [`Automaton::read`], with options.
    pub fn read(&self, path: impl AsRef<Path>, options: &ReadOptions) -> Result<Automaton> {
        self.load(&Source::File(path.as_ref().into()), options)
    }

    /// The same for a file's content. Messages call it `name`, whose extension helps detection.
    pub fn read_bytes(&self, bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Automaton> {
        self.load(&Source::Content { name: name.into(), bytes: bytes.into() }, options)
    }

    /// Reads a file, its content or a regex.
    pub fn load(&self, source: &Source, options: &ReadOptions) -> Result<Automaton> {
        let automaton = self.load_alone(source, options)?;
        self.refuse_unclear(&automaton, options)?;
        Ok(automaton)
    }

    /// Reads the operands of one job. An option need only apply to one of them, and a `Σ` or a `~`
    /// in a regex ranges over the symbols of all.
    pub fn load_all(&self, sources: &[Source], options: &ReadOptions) -> Result<Vec<Automaton>> {
        let (shared, mut held) = (options.clone().shared(), self.budget().meter("reading"));
        let mut all = Vec::new();
        for source in sources {
            let automaton = self.load_alone(source, &shared)?;
            held.charge(automaton.nfa.bytes())?;
            all.push(automaton);
        }
        options.refuse_idle(&Vec::from_iter(all.iter().filter_map(Automaton::format)))?;
        for place in 0..all.len() {
            for other in (0..all.len()).filter(|&other| other != place) {
                all[place] = self.beside(&all[place], &all[other])?;
            }
            self.refuse_unclear(&all[place], options)?;
        }
        Ok(all)
    }

    pub(crate) fn load_alone(&self, source: &Source, options: &ReadOptions) -> Result<Automaton> {
        let budget = self.budget();
        let loaded = match source {
            Source::File(path) if source.is_stdin() => {
                let mut held = budget.meter("reading");
                let bytes = read_whole(path, &mut held)?;
                formats::read_bytes(not_empty(&bytes)?, &name_of(path), options, budget)
            }
            Source::File(path) => formats::read_path(path, options, budget),
            Source::Content { name, bytes } => formats::read_bytes(bytes, name, options, budget),
            Source::Regex(pattern) => formats::read_regex(pattern, options, budget),
        }?;
        Ok(Automaton::of_file(loaded, !options.alphabet().is_empty()))
    }

    /// `automaton`, with any `Σ` or `~` of its regex ranging over the symbols of `other` too.
    pub(crate) fn beside(&self, automaton: &Automaton, other: &Automaton) -> Result<Automaton> {
        let Some(regex) = automaton.as_regex().filter(|regex| regex.depends_on_alphabet()) else {
            return Ok(automaton.clone());
        };
        let both = automaton.nfa.alphabet().union(other.nfa.alphabet(), self.budget())?;
        let universe = automaton.origin.universe.min(other.origin.universe);
        let origin = Origin { universe, ..automaton.origin.clone() };
        Ok(Automaton { nfa: regex.to_nfa_over(&both, self.budget())?, origin })
    }

    /// Refuses a regex such as `Σ*11Σ*`, which another symbol would give more words.
    pub(crate) fn refuse_unclear(
        &self,
        automaton: &Automaton,
        options: &ReadOptions,
    ) -> Result<()> {
        if let Some(regex) = automaton.as_regex()
            && automaton.has_unclear_alphabet()
            && regex.depends_on_alphabet()
        {
            let wider = regex.to_nfa_over(&Alphabet::new(["any other"])?, self.budget())?;
            if wider.shortest_outside(&automaton.nfa, self.budget())?.is_some() {
                return Err(options.unclear_alphabet().into());
            }
        }
        Ok(())
    }
}

impl Automaton {
    fn of_file(file: Loaded, is_alphabet_stated: bool) -> Self {
        let origin = file.regex().map(|regex| Origin::of_regex(regex, is_alphabet_stated));
        let origin = Origin { format: Some(file.format()), ..origin.unwrap_or_default() };
        Self { nfa: file.into_nfa(), origin }
    }

    pub(crate) fn has_unclear_alphabet(&self) -> bool {
        let is_narrow = match self.nfa.alphabet().symbols() {
            [] => true,
            [only] => only.as_chars().is_none_or(|set| set.len() == 1),
            _ => false,
        };
        is_narrow && self.origin.universe == Universe::Mentioned
    }
}

impl From<Loaded> for Automaton {
    fn from(file: Loaded) -> Self {
        Self::of_file(file, false)
    }
}

/// What messages call a file, or `-` for standard input.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// A file, or `-` for standard input. It is read in steps, so that an endless pipe meets the budget.
pub fn read_whole(path: &Path, meter: &mut Meter) -> Result<Vec<u8>> {
    const STEP: usize = 1 << 16;
    let failed =
        |error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", name_of(path)));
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

/// Refuses standard input with nothing in it, which is what a command that failed leaves in a pipe.
pub fn not_empty(bytes: &[u8]) -> Result<&[u8]> {
    if bytes.is_empty() {
        let cause = "<stdin>: standard input is empty; did the command before this one fail?";
        return Err(io::Error::new(io::ErrorKind::UnexpectedEof, cause).into());
    }
    Ok(bytes)
}
