//! The state of one reading, and loading its files under the budget.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use automata_core::{Budget, Meter, Tracks};
use automata_regex::Regex;

use super::draft::Meaning;
use super::labels::Labels;
use super::options::ReadOptions;
use super::text;
use crate::error::{Error, Result, advice};

/// What a format's reader works with.
pub(crate) struct Reading<'a> {
    pub(crate) name: &'a str,
    pub(crate) options: &'a ReadOptions,
    pub(crate) meter: Meter<'a>,
    /// Set by a reader whose letters are tuples.
    pub(crate) tracks: Option<Tracks>,
    /// The regex that was read, if it was one.
    pub(crate) regex: Option<Regex>,
}

impl<'a> Reading<'a> {
    pub(crate) fn new(name: &'a str, options: &'a ReadOptions, budget: &'a Budget) -> Self {
        Self { name, options, meter: budget.meter("reading"), tracks: None, regex: None }
    }

    /// The one of a file's `sections` that the options ask for. Several need a choice.
    pub(crate) fn section<T: Copy>(&self, sections: &[T]) -> Result<T> {
        let count = sections.len();
        let cause = match self.options.section {
            None if count == 1 => return Ok(sections[0]),
            Some(number) if (1..=count).contains(&number) => return Ok(sections[number - 1]),
            _ if count == 0 => "holds no automaton".into(),
            None => {
                advice!(Section;"holds {count} automata; pick one with {Section} N, from 1 to {count}")
            }
            Some(number) => advice!(Section;"has no {Section} {number}; they go from 1 to {count}"),
        };
        Err(Error::in_file(self.name, cause))
    }

    /// Takes the [remarks](crate::output::spellings::remarks) that `attribute` finds by name. Gives
    /// the symbols that no move reads.
    pub(crate) fn remarks<'t>(&mut self, attribute: impl Fn(&str) -> &'t str) -> Result<Meaning> {
        let (tracks, refuse) = (attribute("tracks"), |cause| Error::in_file(self.name, cause));
        if !tracks.is_empty() {
            self.tracks = Some(tracks.parse().map_err(|it| refuse(format!("`tracks`: {it}")))?);
        }
        Labels::OURS.meaning(attribute("unused"), &mut self.meter, refuse)
    }

    /// The text of another file, which an option names.
    pub(crate) fn side_file(&mut self, path: &Path) -> Result<String> {
        let (name, mut bytes) = (path.display().to_string(), Vec::new());
        let (file, size) = open(path)?;
        read_rest(&file, size, &name, &mut bytes, &mut self.meter)?;
        Ok(text::decode(&bytes, &name)?.into_owned())
    }
}

/// A file and its size, which is 0 for a pipe or a device.
pub(crate) fn open(path: &Path) -> Result<(File, usize)> {
    let failed = |error: std::io::Error| Error::from(error).of_file(path.display());
    let file = File::open(path).map_err(failed)?;
    let metadata = file.metadata().map_err(failed)?;
    let size = if metadata.is_file() { metadata.len() } else { 0 };
    Ok((file, size.try_into().unwrap_or(usize::MAX)))
}

/// Appends what is left of `file`, in steps, so that an endless pipe meets the budget.
pub(crate) fn read_rest(
    file: &File,
    size: usize,
    name: &str,
    bytes: &mut Vec<u8>,
    meter: &mut Meter,
) -> Result<()> {
    meter.reserve(bytes, size.saturating_sub(bytes.len()).saturating_add(1))?;
    loop {
        meter.reserve(bytes, 1)?;
        let room = (bytes.capacity() - bytes.len()).min(1 << 24) as u64;
        match file
            .take(room)
            .read_to_end(bytes)
            .map_err(|error| Error::from(error).of_file(name))?
        {
            0 => break,
            count => meter.tick(count)?,
        }
    }
    // A command that fails leaves its pipe empty, and in att that is the empty language.
    if bytes.trim_ascii().is_empty() && !file.metadata().is_ok_and(|it| it.is_file()) {
        return Err(Error::in_file(name, "is empty; did the command that writes it fail?"));
    }
    Ok(())
}
