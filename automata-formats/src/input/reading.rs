//! The state of one reading.

use std::path::Path;

use automata_core::{Budget, Meter, Tracks};
use automata_regex::Regex;

use super::file::{open, read_rest};
use super::options::ReadOptions;
use super::text;
use crate::error::Result;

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

    /// The text of another file, which an option names.
    pub(crate) fn side_file(&mut self, path: &Path) -> Result<String> {
        let (name, mut bytes) = (path.display().to_string(), Vec::new());
        let (file, size) = open(path)?;
        read_rest(&file, size, &name, &mut bytes, &mut self.meter)?;
        Ok(text::decode(&bytes, &name)?.into_owned())
    }
}
