//! From a path or bytes to the reader of their format.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use automata_core::{Budget, Nfa, Setting};
use automata_regex::Regex;

use crate::error::{Cause, Error, Result, advice};
use crate::format::Format;
use crate::formats::regex::read_pattern;
use crate::input::chunks::{CHUNK, Source};
use crate::input::options::ReadOptions;
use crate::input::reading::{open, read_rest};
use crate::input::{Reading, text, tracks};

/// How many bytes detection looks at, and how many if lines are very long.
const HEAD: usize = 1 << 14;
const LONGEST_HEAD: usize = 1 << 17;

/// An automaton that was read.
#[derive(Clone, Debug)]
pub struct Loaded {
    nfa: Nfa,
    format: Format,
    regex: Option<Regex>,
}

impl Loaded {
    fn new(nfa: Nfa, format: Format, reading: Reading) -> Result<Self> {
        let options = reading.options;
        if !options.is_shared {
            options.refuse_idle(&[format])?;
        }
        // A regex was read over the alphabet already.
        let is_wide = options.alphabet.is_empty() || format == Format::Regex;
        if !is_wide && nfa.alphabet().machine().is_some() {
            let cause = advice!(Alphabet; "{Alphabet} adds no inputs to a machine; leave it out");
            return Err(Error::in_file(reading.name, cause));
        }
        let nfa = if is_wide { nfa } else { nfa.widen(&options.alphabet, reading.meter.budget())? };
        let Reading { tracks, regex, .. } = reading;
        Ok(Self { nfa: nfa.with_tracks(tracks), format, regex })
    }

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

    /// The regex that was read, if it was one.
    pub fn into_regex(self) -> Option<Regex> {
        self.regex
    }
}

/// Reads the automaton in a file.
///
/// Fails with [`Error::Io`] if the file cannot be read, and otherwise as [`read_bytes`].
pub fn read_path(path: &Path, options: &ReadOptions, budget: &Budget) -> Result<Loaded> {
    let name = path.display().to_string();
    let mut reading = Reading::new(&name, options, budget);
    let (file, size) = open(path)?;
    let mut bytes = Vec::new();
    if size > CHUNK {
        (&file)
            .take(HEAD as u64)
            .read_to_end(&mut bytes)
            .map_err(|e| Error::from(e).of_file(&name))?;
        if let Some((start, head)) = text::plain_head(&bytes)
            && let Ok(format) = choose_format(head, &reading)
            && let Some(read_in_place) = format.codec().read_in_place
        {
            let source = Source::File { file: &file, start, len: size - start };
            if let Some(nfa) = read_in_place(source, &mut reading)? {
                return Loaded::new(nfa, format, reading);
            }
            reading = Reading::new(&name, options, budget);
        }
    }
    read_rest(&file, size, &name, &mut bytes, &mut reading.meter)?;
    read(&bytes, reading)
}

/// Reads the automaton in `bytes`. Messages call them `name`, whose extension helps detection.
///
/// Fails with [`Error::Malformed`] if the format is unclear or cannot be read, or if the text is no
/// automaton in it; [`Error::Io`] if a file that `options` name cannot be read.
pub fn read_bytes(
    bytes: &[u8],
    name: &str,
    options: &ReadOptions,
    budget: &Budget,
) -> Result<Loaded> {
    read(bytes, Reading::new(name, options, budget))
}

fn read(bytes: &[u8], mut reading: Reading) -> Result<Loaded> {
    let named = reading.options.format_of(reading.name);
    let is_verbatim = named.is_some_and(|format| format.codec().is_verbatim);
    let decode = if is_verbatim { text::decode_verbatim } else { text::decode };
    let text = decode(bytes, reading.name)?;
    if let Cow::Owned(copy) = &text {
        reading.meter.charge(copy.capacity())?;
    }
    let commented = tracks::split_comment(&text).filter(|_| !is_verbatim);
    let text = commented.as_ref().map_or(&*text, |(_, rest)| rest);
    reading.tracks = commented.map(|(tracks, _)| tracks);
    let format = choose_format(head(text), &reading)?;
    let Some(read) = format.codec().read else {
        let cause = advice!(To;
            "{format} can only be written; to read an automaton back, write it with {To} and one of {}",
            Format::list(Format::is_readable)
        );
        return Err(Error::in_file(reading.name, cause));
    };
    if !format.codec().has_sections {
        reading.section(&[()])?;
    }
    let nfa = read(text, &mut reading)?;
    Loaded::new(nfa, format, reading)
}

/// Reads a regex that comes from no file, with any spaces at its end.
pub fn read_regex(pattern: &str, options: &ReadOptions, budget: &Budget) -> Result<Loaded> {
    let mut reading = Reading::new("", options, budget);
    let nfa = read_pattern(pattern, &mut reading)?;
    Loaded::new(nfa, Format::Regex, reading)
}

/// The format of the text that begins with `head`.
fn choose_format(head: &str, reading: &Reading) -> Result<Format> {
    let options = reading.options;
    options.format.map_or_else(|| Format::detect(head, reading.name), Ok)
}

impl ReadOptions {
    /// The format that these options, or else its extension, give a file.
    pub fn format_of(&self, path: impl AsRef<Path>) -> Option<Format> {
        self.format.or_else(|| Format::from_path(path))
    }

    /// Checks that each option applies to one of `formats`, which are those of the inputs. Whoever
    /// gave one that does not, expects another language than was read.
    ///
    /// Fails with [`Error::Malformed`], with the first option that applies to none.
    pub fn refuse_idle(&self, formats: &[Format]) -> Result<()> {
        let heeds = |format: Format, setting| match setting {
            Setting::Search => format == Format::Regex,
            Setting::Section => format.codec().has_sections || self.section == Some(1),
            _ => format.codec().settings.contains(&setting),
        };
        let is_idle = |&setting: &_| !formats.iter().any(|&format| heeds(format, setting));
        let Some(idle) = self.settings().find(is_idle) else { return Ok(()) };
        let text = format!(
            "{idle} is for {}, and the input is {}; leave it out",
            Format::list(|format| heeds(format, idle)),
            Format::list(|format| formats.contains(&format)),
        );
        Err(Error::in_file("", Cause { text, settings: vec![idle] }))
    }
}

/// The whole lines that detection looks at: if possible, three or more.
fn head(text: &str) -> &str {
    let mut ends =
        memchr::memchr_iter(b'\n', text.as_bytes()).skip(2).take_while(|&end| end < LONGEST_HEAD);
    let cut = || (0..=LONGEST_HEAD.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    &text[..ends.find(|&end| end >= HEAD).or_else(cut).unwrap_or(0)]
}
