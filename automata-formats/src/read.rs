//! From a path or bytes to the reader of their format.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use automata_core::{Budget, Meter, Nfa};

use crate::chunks::{CHUNK, Source};
use crate::error::{Error, Result};
use crate::guards::{self, Variables};
use crate::{Format, ReadOptions, att, text};

/// How many bytes detection looks at, and how many if lines are very long.
const HEAD: usize = 1 << 14;
const LONGEST_HEAD: usize = 1 << 17;

/// An automaton that was read.
#[derive(Clone, Debug)]
pub struct Loaded {
    nfa: Nfa,
    format: Format,
    warnings: Vec<String>,
    variables: Option<Variables>,
}

impl Loaded {
    /// The automaton.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The automaton, by value.
    pub fn into_nfa(self) -> Nfa {
        self.nfa
    }

    /// The format that it was read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// What was guessed or dropped, for the user to see. Each warning names its file.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Makes two automata fit to be compared or combined. If the letters of both are assignments to
    /// Boolean variables, as in `@NFA-bits`, MONA and Spot, both are rewritten over the variables of
    /// either. Otherwise nothing changes.
    ///
    /// # Errors
    ///
    /// If together they have more than 20 variables, if tracks without names cannot be matched with
    /// named variables, or if the budget runs out.
    pub fn share_variables(&mut self, other: &mut Self, budget: &Budget) -> Result<()> {
        let (Some(own), Some(others)) = (&mut self.variables, &mut other.variables) else {
            return Ok(());
        };
        let mut meter = budget.meter("reading");
        guards::share([(&mut self.nfa, own), (&mut other.nfa, others)], &mut meter)
    }
}

/// Reads the automaton in a file.
pub fn read_path(path: &Path, options: &ReadOptions, budget: &Budget) -> Result<Loaded> {
    let name = path.display().to_string();
    let mut reading = Reading::new(&name, options, budget);
    let (file, size) = open(path)?;
    let mut bytes = Vec::new();
    if size > CHUNK {
        (&file).take(HEAD as u64).read_to_end(&mut bytes).map_err(|e| Error::reading(&name, &e))?;
        if let Some((start, head)) = text::plain_head(&bytes)
            && matches!(reading.format(head), Ok(Format::Att))
        {
            let source = Source::File { file: &file, start, len: size - start };
            if let Some(nfa) = att::read_source(source, &mut reading)? {
                return Ok(reading.finish(nfa, Format::Att));
            }
            reading = Reading::new(&name, options, budget);
        }
    }
    read_rest(&file, size, &name, &mut bytes, &mut reading.meter)?;
    reading.read(&bytes)
}

/// Reads the automaton in `bytes`. Messages call them `name`, whose extension helps detection.
pub fn read_bytes(
    bytes: &[u8],
    name: &str,
    options: &ReadOptions,
    budget: &Budget,
) -> Result<Loaded> {
    Reading::new(name, options, budget).read(bytes)
}

/// The whole lines that detection looks at: if possible, three or more.
fn head(text: &str) -> &str {
    let mut ends =
        memchr::memchr_iter(b'\n', text.as_bytes()).skip(2).take_while(|&end| end < LONGEST_HEAD);
    let cut = || (0..=LONGEST_HEAD.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    &text[..ends.find(|&end| end >= HEAD).or_else(cut).unwrap_or(0)]
}

/// A file and its size, which is 0 for a pipe or a device.
fn open(path: &Path) -> Result<(File, usize)> {
    let failed = |error| Error::reading(&path.display().to_string(), &error);
    let file = File::open(path).map_err(failed)?;
    let metadata = file.metadata().map_err(failed)?;
    let size = if metadata.is_file() { metadata.len() } else { 0 };
    Ok((file, size.try_into().unwrap_or(usize::MAX)))
}

/// Appends what is left of `file`, in steps, so that an endless pipe meets the budget.
fn read_rest(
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
        match file.take(room).read_to_end(bytes).map_err(|error| Error::reading(name, &error))? {
            0 => return Ok(()),
            count => meter.tick(count)?,
        }
    }
}

/// What a format's reader works with.
pub(crate) struct Reading<'a> {
    pub(crate) name: &'a str,
    pub(crate) options: &'a ReadOptions,
    pub(crate) meter: Meter<'a>,
    pub(crate) warnings: Vec<String>,
    /// Set by a reader whose letters are assignments.
    pub(crate) variables: Option<Variables>,
}

impl<'a> Reading<'a> {
    fn new(name: &'a str, options: &'a ReadOptions, budget: &'a Budget) -> Self {
        Self {
            name,
            options,
            meter: budget.meter("reading"),
            warnings: Vec::new(),
            variables: None,
        }
    }

    pub(crate) fn warn(&mut self, warning: impl Display) {
        self.warnings.push(format!("{}: {warning}", self.name));
    }

    /// The text of another file, which an option names.
    pub(crate) fn side_file(&mut self, path: &Path) -> Result<String> {
        let (name, mut bytes) = (path.display().to_string(), Vec::new());
        let (file, size) = open(path)?;
        read_rest(&file, size, &name, &mut bytes, &mut self.meter)?;
        Ok(text::decode(&bytes, &name, self)?.into_owned())
    }

    fn format(&self, head: &str) -> Result<Format> {
        self.options.format.map_or_else(|| Format::detect(head, self.name), Ok)
    }

    fn read(mut self, bytes: &[u8]) -> Result<Loaded> {
        let text = text::decode(bytes, self.name, &mut self)?;
        let format = self.format(head(&text))?;
        let Some(read) = format.codec().read else {
            let readable = Format::list(Format::is_readable);
            let cause = format!(
                "{format} can only be written; to read an automaton back, write it with --to and \
                 one of {readable}"
            );
            return Err(Error::in_file(self.name, cause));
        };
        let flags = self.options.flags().filter_map(|(flag, owner)| Some((flag, owner?)));
        for (flag, owner) in flags.filter(|&(_, owner)| owner != format) {
            self.warn(format_args!(
                "{flag} was ignored, as it is for {owner} and this is {format}"
            ));
        }
        crate::sections::check_format(format, &self)?;
        let nfa = read(&text, &mut self)?;
        Ok(self.finish(nfa, format))
    }

    fn finish(self, nfa: Nfa, format: Format) -> Loaded {
        Loaded { nfa, format, warnings: self.warnings, variables: self.variables }
    }
}
