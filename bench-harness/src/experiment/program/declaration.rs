//! A spec's `[[program]]`, and its mistakes.

use std::path::{Path, PathBuf};
use std::{env, fs};

use automata_formats::Format;
use serde::Deserialize;
use toml::Spanned;
use xxhash_rust::xxh3::xxh3_64;

use super::{DFAMIN, Program, SYMBOLS};
use crate::experiment::roster::Roster;
use crate::experiment::spec::{Checked, mistake};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::experiment) struct Declaration {
    name: Spanned<String>,
    format: Spanned<String>,
    command: Spanned<Vec<String>>,
    #[serde(default)]
    strict: bool,
}

/// The programs of a spec, each with the place of its command.
pub(in crate::experiment) struct Declared(Vec<(Program, usize)>);

impl Declared {
    /// `folder` is the spec's.
    pub(in crate::experiment) fn new(
        declarations: &[Declaration],
        folder: &Path,
        roster: &Roster,
    ) -> Checked<Self> {
        let mut declared = Self(Vec::new());
        for declaration @ Declaration { name, command, .. } in declarations {
            let text = name.get_ref();
            if text.trim().is_empty() {
                return mistake(name, "a program needs a name");
            }
            if roster.get(text).is_some() || declared.names().any(|other| other == *text) {
                return mistake(name, format!("the name `{text}` is taken; choose another"));
            }
            declared.0.push((declaration.program(folder, roster)?, command.span().start));
        }
        Ok(declared)
    }

    pub(in crate::experiment) fn names(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(program, _)| program.name.clone())
    }

    /// The program of that name, if there is one. It is a mistake if it cannot be started.
    pub(in crate::experiment) fn get(&self, name: &str) -> Checked<Option<Program>> {
        let Some((program, offset)) = self.0.iter().find(|(program, _)| program.name == name)
        else {
            return Ok(None);
        };
        program.executable().map_err(|cause| (*offset, cause))?;
        Ok(Some(program.clone()))
    }
}

impl Declaration {
    fn program(&self, folder: &Path, roster: &Roster) -> Checked<Program> {
        let is_fit = |format: &Format| format.is_readable() && format.is_writable();
        let Some(format) = self.format.get_ref().parse().ok().filter(is_fit) else {
            let fit: Vec<_> =
                Format::ALL.iter().copied().filter(is_fit).map(Format::name).collect();
            return mistake(&self.format, format!("`format` must be one of {}", fit.join(", ")));
        };
        let command = self.command.get_ref().clone();
        if command.is_empty() {
            return mistake(&self.command, "the command is empty");
        }
        let folder = std::path::absolute(Path::new(".").join(folder))
            .or_else(|error| mistake(&self.command, error))?;
        let own = env::current_exe().ok().filter(|_| roster.is_dfamin);
        let dfamin = own.and_then(|path| path.to_str().map(String::from));
        let files = command.iter().take(2).map(|word| folder.join(word));
        let contents = files.filter(|path| path.is_file()).filter_map(|path| fs::read(path).ok());
        let program = Program {
            name: self.name.get_ref().clone(),
            digests: contents.map(|bytes| xxh3_64(&bytes)).collect(),
            dfamin: dfamin.unwrap_or("dfamin".into()),
            strict: self.strict,
            format,
            command,
            folder,
        };
        if program.mentions(SYMBOLS) && format != Format::Att {
            return mistake(&self.command, format!("`{SYMBOLS}` goes with the format att only"));
        }
        Ok(program)
    }
}

impl Program {
    /// The file that the command's first word names, as a shell in the spec's folder would find it.
    pub(super) fn executable(&self) -> Result<PathBuf, String> {
        let word = self.command[0].replace(DFAMIN, &self.dfamin);
        let (here, path) = (self.folder.join(&word), env::var_os("PATH").unwrap_or_default());
        let places = env::split_paths(&path).map(|place| self.folder.join(place));
        let path = env::join_paths(places).unwrap_or(path.clone());
        let cause = match which::which_in(&word, Some(path), &self.folder) {
            _ if cfg!(not(unix)) => "programs need a Unix system".into(),
            Ok(file) => return Ok(file),
            _ if word.contains('/') && here.exists() => "it is no executable file".into(),
            _ if word.contains('/') => {
                format!("there is no {}", here.components().collect::<PathBuf>().display())
            }
            _ if here.is_file() => format!("it is not on the PATH; write `./{word}`"),
            _ if word.contains(' ') => "give each argument as a string of its own".into(),
            _ => "it is not on the PATH; install it, or give its path".into(),
        };
        Err(format!("cannot start `{word}`: {cause}"))
    }
}
