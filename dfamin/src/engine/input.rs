//! From files, regexes and families to automata.

use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Instant;

use automata_formats as formats;

use crate::files::{name_of, read_piped, read_whole};
use crate::origin::{Input, Origin, Universe};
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
        self.clear(Origin::of(input, false).then("read", || regex.to_nfa(&self.budget))?)
    }

    /// [`Automaton::read`], with options.
    pub fn read(&self, path: impl AsRef<Path>, options: &ReadOptions) -> Result<Automaton> {
        self.load(&Source::File(path.as_ref().into()), options)
    }

    /// The same for a file's content. Messages call it `name`, whose extension helps detection.
    pub fn read_bytes(&self, bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Automaton> {
        let read = || formats::read_bytes(bytes, name, options, &self.budget);
        self.clear(self.input(name, options, read)?)
    }

    /// Reads a file, its content or a regex.
    pub fn load(&self, source: &Source, options: &ReadOptions) -> Result<Automaton> {
        self.clear(self.load_alone(source, options)?)
    }

    /// Reads the operands of one job. An option need only apply to one of them, and a `Σ` or a `~`
    /// in a regex ranges over the symbols of all.
    pub fn load_all(&self, sources: &[Source], options: &ReadOptions) -> Result<Vec<Automaton>> {
        let (shared, mut held) = (options.clone().shared(), self.budget.meter("reading"));
        let mut all = Vec::new();
        for source in sources {
            let automaton = self.load_alone(source, &shared)?;
            held.charge(automaton.nfa.bytes())?;
            all.push(automaton);
        }
        let formats = Vec::from_iter(all.iter().filter_map(Automaton::format));
        options.refuse_idle(&formats).map_err(|error| self.worded(error))?;
        let beside_others = |(place, automaton): (usize, &Automaton)| {
            let mut others = all[..place].iter().chain(&all[place + 1..]);
            self.clear(others.try_fold(automaton.clone(), |own, other| self.beside(own, other))?)
        };
        all.iter().enumerate().map(beside_others).collect()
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
            (None, Some(_)) => Err(Error::Invalid(
                "this family takes no --construction, as it has no regex".into(),
            )),
        })
    }

    /// The scanner of a TOML file of token rules, or of `-` for standard input.
    pub fn read_scanner(&self, path: impl AsRef<Path>) -> Result<Scanner> {
        let (name, mut held) = (name_of(path.as_ref()), self.budget.meter("reading"));
        let bytes = read_whole(path.as_ref(), &mut held)?;
        held.charge(bytes.len().saturating_mul(BYTES_PER_TOML_BYTE))?;
        let rules = Rules::from_toml(&formats::decode(&bytes, &name)?);
        rules
            .and_then(|rules| Scanner::new(&rules, &self.budget))
            .map_err(|error| error.of_file(name))
    }

    pub(crate) fn load_alone(&self, source: &Source, options: &ReadOptions) -> Result<Automaton> {
        let budget = &self.budget;
        match source {
            Source::File(path) if source.is_stdin() => self.input(&name_of(path), options, || {
                let mut held = budget.meter("reading");
                formats::read_bytes(&read_piped(path, &mut held)?, &name_of(path), options, budget)
            }),
            Source::File(path) => {
                self.input(&name_of(path), options, || formats::read_path(path, options, budget))
            }
            Source::Content { name, bytes } => {
                self.input(name, options, || formats::read_bytes(bytes, name, options, budget))
            }
            Source::Regex(pattern) => {
                self.input("", options, || formats::read_regex(pattern, options, budget))
            }
            Source::Automaton { automaton, .. } => Ok(automaton.clone()),
        }
    }

    /// What `read` gives, as the input `name`.
    fn input(
        &self,
        name: &str,
        options: &ReadOptions,
        read: impl FnOnce() -> Result<formats::Loaded>,
    ) -> Result<Automaton> {
        let start = Instant::now();
        let loaded = read().map_err(|error| self.worded(error))?;
        let (nfa, format) = (loaded.nfa().clone(), loaded.format());
        let input = Input { name: name.into(), format, regex: loaded.into_regex() };
        let origin = Origin::of(input, !options.alphabet().is_empty());
        Ok(Automaton { nfa, origin: origin.after("read", start.elapsed()) })
    }

    /// `automaton`, with any `Σ` or `~` of its regex ranging over the symbols of `other` too.
    pub(crate) fn beside(&self, mut automaton: Automaton, other: &Automaton) -> Result<Automaton> {
        if let Some(regex) = automaton.as_regex().filter(|regex| regex.depends_on_alphabet()) {
            let both = automaton.nfa.alphabet().union(other.nfa.alphabet(), &self.budget)?;
            automaton.nfa = regex.to_nfa_over(&both, &self.budget)?;
            automaton.origin.universe = automaton.origin.universe.min(other.origin.universe);
        }
        Ok(automaton)
    }

    /// The refusal of a `Σ` or a complement whose alphabet nothing shows. Whoever writes one has
    /// several symbols in mind, though the regex may mention just one.
    pub(super) fn unclear_alphabet(&self) -> Error {
        let cause = "`Σ` or a complement needs an alphabet, and the regex mentions one symbol at \
                     most; give all of them, as in --alphabet 01";
        self.worded(Error::in_file("", cause))
    }

    /// Refuses a regex such as `Σ*11Σ*`, which another symbol would give more words.
    fn clear(&self, automaton: Automaton) -> Result<Automaton> {
        if let Some(regex) = automaton.as_regex()
            && automaton.has_unclear_alphabet()
            && regex.depends_on_alphabet()
        {
            let wider = regex.to_nfa_over(&Alphabet::new(["any other"])?, &self.budget)?;
            if wider.shortest_outside(&automaton.nfa, &self.budget)?.is_some() {
                return Err(self.unclear_alphabet());
            }
        }
        Ok(automaton)
    }
}

impl Automaton {
    pub(super) fn has_unclear_alphabet(&self) -> bool {
        let is_narrow = match self.nfa.alphabet().symbols() {
            [] => true,
            [only] => only.as_chars().is_none_or(|set| set.len() == 1),
            _ => false,
        };
        is_narrow && self.origin.universe == Universe::Mentioned
    }
}
