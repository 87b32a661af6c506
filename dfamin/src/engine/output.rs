//! From automata to text and files.

use std::io::{self, Write};
use std::path::Path;

use automata_core::advice;

use crate::files::{Target, write_whole};
use crate::{Automaton, Engine, Error, Format, Regex, RegexMethod, Result, StateId, Syntax};

impl Engine {
    /// See [`Automaton::write`].
    pub fn write(&self, automaton: &Automaton, format: Format, mut sink: impl Write) -> Result<()> {
        let written = automata_formats::write(&automaton.nfa, format, &mut sink, &self.budget);
        written.map_err(|error| self.worded(error))
    }

    /// See [`Automaton::to_text`].
    pub fn to_text(&self, automaton: &Automaton, format: Format) -> Result<String> {
        let mut bytes = Vec::new();
        self.write(automaton, format, &mut bytes)?;
        Ok(String::from_utf8(bytes).map_err(io::Error::other)?)
    }

    /// See [`Automaton::save`].
    pub fn save(&self, automaton: &Automaton, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let unknown = || {
            Error::Invalid(format!("{}: no format has this extension; name one", path.display()))
        };
        self.save_as(automaton, Format::from_path(path).ok_or_else(unknown)?, path)
    }

    /// The same in any format. OpenFst's table of symbols goes beside the file, in `FILE.syms`.
    pub fn save_as(
        &self,
        automaton: &Automaton,
        format: Format,
        path: impl AsRef<Path>,
    ) -> Result<()> {
        let path = path.as_ref();
        let write = || write_whole(path, |file| self.write(automaton, format, file));
        if format != Format::OpenFst {
            return write();
        }
        if matches!(Target::of(path), Ok(Target::Stream(_))) {
            let cause =
                "openfst has a table of symbols beside its file, so it needs a regular file";
            return Err(Error::Invalid(cause.into()));
        }
        let mut beside = path.to_path_buf();
        beside.as_mut_os_string().push(".syms");
        // Neither file is replaced until both have their text.
        write_whole(&beside, |file| {
            file.write_all(&automata_formats::symbol_table(&automaton.nfa, &self.budget)?)?;
            write()
        })
    }

    /// [`Automaton::to_regex`] in any dialect, by any method.
    pub fn to_regex(
        &self,
        automaton: &Automaton,
        syntax: Syntax,
        method: RegexMethod,
    ) -> Result<String> {
        let minimal = self.minimized(automaton.acceptor("a regex")?)?;
        let regex = automata_regex::to_regex(minimal.dfa(), syntax, method, &self.budget);
        regex.map_err(|error| self.of_names(error, automaton, syntax))
    }

    /// The plain regex that `method` gives on the automaton as it is, if it takes the states `first`
    /// before the others.
    pub fn to_regex_in_order(
        &self,
        automaton: &Automaton,
        syntax: Syntax,
        method: RegexMethod,
        first: &[StateId],
    ) -> Result<String> {
        let regex = automata_regex::regex_in_order(
            automaton.acceptor("a regex")?,
            method,
            first,
            syntax,
            &self.budget,
        );
        regex.map_err(|error| self.of_names(error, automaton, syntax))
    }

    /// Whether `regex`, which is in the dialect `syntax`, means the same in a `.re` file, which
    /// records no dialect.
    pub fn reads_back(&self, regex: &str, syntax: Syntax) -> Result<bool> {
        if syntax == Syntax::Rust {
            return Ok(true);
        }
        let meant = Regex::parse_in(regex, syntax, &self.budget)?;
        match Regex::parse_presuming(regex, Syntax::Rust, &self.budget) {
            Err(Error::Regex { .. }) => Ok(false),
            read => Ok(read?.to_nfa(&self.budget)? == meant.to_nfa(&self.budget)?),
        }
    }

    /// Points from a refusal of named symbols to the dialect that has them.
    pub(super) fn of_names(&self, error: Error, automaton: &Automaton, syntax: Syntax) -> Error {
        match error {
            Error::Unsupported(cause)
                if syntax != Syntax::Textbook && !automaton.nfa.has_tags() =>
            {
                self.worded(Error::Unsupported(cause + advice!(Syntax; "; add {Syntax} textbook")))
            }
            other => other,
        }
    }
}
