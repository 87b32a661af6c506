//! From files, regexes and families to automata.

use std::fmt;
use std::path::{Path, PathBuf};

use automata_core::advice;
use automata_core::machine::Instant;
use automata_formats as formats;
use automata_questions::whole_nfa;

use super::draft::Draft;
use crate::files::{files_in, name_of, read_piped, read_whole};
use crate::origin::{Input, Origin};
use crate::scanner::{Rules, Scanner};
use crate::testkit::Instance;
use crate::{
    Alphabet, Automaton, Construction, Engine, Error, Format, ReadOptions, Regex, Result, Syntax,
};

/// What the parser of TOML may hold.
const BYTES_PER_TOML_BYTE: usize = 64;

/// Where an automaton comes from.
#[derive(Clone, Debug)]
pub enum Source {
    /// A file, or `-` for standard input.
    File(PathBuf),
    /// The content of a file. Messages call it `name`, whose extension helps detection.
    #[allow(missing_docs)]
    Content { name: String, bytes: Vec<u8> },
    /// A regex.
    Regex(String),
    /// One that is built already, and what messages call it.
    #[allow(missing_docs)]
    Automaton { name: String, automaton: Automaton },
}

impl Source {
    /// Whether it is standard input.
    pub fn is_stdin(&self) -> bool {
        matches!(self, Self::File(path) if path == Path::new("-"))
    }

    /// The [files in it](files_in), if it is a folder, or else itself.
    pub fn unfolded(&self) -> Vec<Self> {
        match self {
            Self::File(path) => files_in(path).into_iter().map(Self::File).collect(),
            other => vec![other.clone()],
        }
    }
}

/// As messages call it.
impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => name_of(path).fmt(f),
            Self::Content { name, .. } | Self::Automaton { name, .. } => name.fmt(f),
            Self::Regex(pattern) => write!(f, "-e {pattern}"),
        }
    }
}

impl Engine {
    /// [`Automaton::regex`] in a dialect, which is taken at its word. If `alphabet` has any symbols,
    /// then `Σ` and complements range over those and the pattern's.
    pub fn regex(&self, pattern: &str, syntax: Syntax, alphabet: &Alphabet) -> Result<Automaton> {
        let options = ReadOptions::new().with_syntax(syntax).with_alphabet(alphabet.clone());
        self.load(&Source::Regex(pattern.into()), &options)
    }

    pub(crate) fn compile(&self, regex: &Regex) -> Result<Automaton> {
        let input =
            Input { name: String::new(), format: Format::Regex, regex: Some(regex.clone()) };
        let nfa = || whole_nfa(regex, &Alphabet::default(), &self.budget);
        self.finish(Origin::of(input, false).then("read", nfa)?.into())
    }

    /// [`Automaton::read`], with options.
    pub fn read(&self, path: impl AsRef<Path>, options: &ReadOptions) -> Result<Automaton> {
        self.load(&Source::File(path.as_ref().into()), options)
    }

    /// The same for a file's content. Messages call it `name`, whose extension helps detection.
    pub fn read_bytes(&self, bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Automaton> {
        let read = |options: &_| formats::read_bytes(bytes, name, options, &self.budget);
        self.finish(self.encoded(self.input(name, options, read)?, options)?)
    }

    /// Reads a file, its content or a regex.
    pub fn load(&self, source: &Source, options: &ReadOptions) -> Result<Automaton> {
        self.finish(self.encoded(self.load_alone(source, options)?, options)?)
    }

    /// Reads the operands of one job. An option need only apply to one of them, and a `Σ` or a `~`
    /// in a regex ranges over the symbols of all.
    pub fn load_all(&self, sources: &[Source], options: &ReadOptions) -> Result<Vec<Automaton>> {
        self.drafts(sources, options)?.into_iter().map(|draft| self.finish(draft)).collect()
    }

    pub(super) fn drafts(&self, sources: &[Source], options: &ReadOptions) -> Result<Vec<Draft>> {
        let (shared, mut held) = (options.clone().shared(), self.budget.meter("reading"));
        let mut all = Vec::new();
        for source in sources {
            let draft = self.load_alone(source, &shared)?;
            held.charge(draft.bytes())?;
            all.push(draft);
        }
        let formats = Vec::from_iter(all.iter().filter_map(Draft::format));
        options.refuse_idle(&formats).map_err(|error| self.worded(error))?;
        Draft::together(all, &self.budget)?
            .into_iter()
            .map(|it| self.encoded(it, options))
            .collect()
    }

    /// The input over bytes, if the options ask for that. Its DFA is far quicker to spell than its NFA.
    pub(crate) fn encoded(&self, draft: Draft, options: &ReadOptions) -> Result<Draft> {
        let Some(takes_any_form) = options.bytes_in_any_form() else { return Ok(draft) };
        let input = self.finish(draft)?;
        Ok(self.spelled(&if takes_any_form { self.minimize(&input)? } else { input })?.into())
    }

    /// A member of a family of inputs. One that is a regex becomes an NFA by `construction`.
    pub fn generate(
        &self,
        instance: &Instance,
        construction: Option<Construction>,
    ) -> Result<Automaton> {
        Origin::default().then("generate", || match (instance.regex(&self.budget)?, construction) {
            (Some(regex), _) => {
                regex.with_construction(construction.unwrap_or_default()).to_nfa(&self.budget)
            }
            (None, None) => instance.generate(&self.budget),
            (None, Some(_)) => Err(Error::Unsupported(
                advice!(Construction; "this family takes no {Construction}, as it has no regex"),
            )),
        })
    }

    /// The scanner of a TOML file of token rules, or of `-` for standard input.
    pub fn read_scanner(&self, path: impl AsRef<Path>) -> Result<Scanner> {
        let mut held = self.budget.meter("reading");
        self.parse_scanner(&read_whole(path.as_ref(), &mut held)?, &name_of(path.as_ref()))
    }

    /// The same for a file's content, which messages call `name`.
    pub fn parse_scanner(&self, toml: &[u8], name: &str) -> Result<Scanner> {
        self.budget.meter("reading").charge(toml.len().saturating_mul(BYTES_PER_TOML_BYTE))?;
        let rules = Rules::from_toml(&formats::decode(toml, name)?);
        rules
            .and_then(|rules| Scanner::new(&rules, &self.budget))
            .map_err(|error| error.of_file(name))
    }

    pub(crate) fn load_alone(&self, source: &Source, options: &ReadOptions) -> Result<Draft> {
        let budget = &self.budget;
        match source {
            Source::File(path) if source.is_stdin() => self.input(&name_of(path), options, |how| {
                let mut held = budget.meter("reading");
                formats::read_bytes(&read_piped(path, &mut held)?, &name_of(path), how, budget)
            }),
            Source::File(path) => {
                self.input(&name_of(path), options, |how| formats::read_path(path, how, budget))
            }
            Source::Content { name, bytes } => {
                self.input(name, options, |how| formats::read_bytes(bytes, name, how, budget))
            }
            Source::Regex(pattern) => {
                self.input("", options, |how| formats::read_regex(pattern, how, budget))
            }
            Source::Automaton { automaton, .. } => Ok(automaton.clone().into()),
        }
    }

    /// What `read` gives, as the input `name`.
    fn input(
        &self,
        name: &str,
        options: &ReadOptions,
        read: impl FnOnce(&ReadOptions) -> Result<formats::Loaded>,
    ) -> Result<Draft> {
        let start = Instant::now();
        let loaded = read(&options.clone().deferring()).map_err(|error| self.worded(error))?;
        let (nfa, format) = (loaded.nfa().clone(), loaded.format());
        let input = Input { name: name.into(), format, regex: loaded.into_regex() };
        let origin = Origin::of(input, !options.alphabet().is_empty());
        Ok(Draft::new(Automaton::new(nfa, origin.after("read", start.elapsed()))))
    }
}
