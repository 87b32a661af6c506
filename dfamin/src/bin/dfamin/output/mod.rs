//! Where a command's automaton goes, and in what form.

pub(crate) mod extension;
mod proof;
mod steps;
pub(crate) mod summary;
mod text;

use std::io;
use std::path::{Path, PathBuf};

use automata_core::Error;
use automata_core::{Budget, Nfa};
use automata_explain::{Document, Form};
use automata_formats::write;
use automata_formats::{Format, symbol_table};
use clap::Args;
use serde_json::Value;

use crate::failure::{Result, refuse};
use crate::terminal;
use dfamin::internal::file::Target;
pub(crate) use proof::ProofFlag;
pub(crate) use steps::FORMS;
use summary::{Fields, Stages};
pub(crate) use text::TextFlags;

/// The flags of a command that yields an automaton.
#[derive(Args)]
pub(crate) struct OutputFlags {
    /// Write the automaton to a file, whole or not at all
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    #[arg(long, value_name = "FORMAT", help = format_help(), help_heading = "Output")]
    to: Option<String>,
    /// Print sizes and times as one JSON object, in place of the automaton
    #[arg(long, help_heading = "Output")]
    json: bool,
}

fn format_help() -> String {
    format!("One of {} [default: by extension, else table]", format_names())
}

fn format_names() -> String {
    let names: Vec<_> = Format::ALL.iter().filter(|f| f.is_writable()).map(|f| f.name()).collect();
    names.join(", ")
}

fn parse_format(name: &str) -> Result<Format, String> {
    match name.parse::<Format>() {
        Ok(format) if format.is_writable() || format == Format::Regex => Ok(format),
        Ok(format) => Err(format!("{format} is only read; the formats are {}", format_names())),
        Err(_) => {
            let way = extension::way_to(name).map_or(String::new(), |way| format!("; {way}"));
            Err(format!("unknown format `{name}`; the formats are {}{way}", format_names()))
        }
    }
}

/// An output that is known to make sense, and the times of the stages that lead to it.
pub(crate) struct Output<'a> {
    sink: Option<Sink<'a>>,
    format: Format,
    /// Where OpenFst's table of symbols goes.
    symbols: Option<PathBuf>,
    json: bool,
    pub(crate) stages: Stages,
}

enum Sink<'a> {
    Stdout,
    File(&'a Path),
}

impl OutputFlags {
    /// Called before the work, so that a slip in `-o` does not cost a long run.
    pub(crate) fn prepare(&self) -> Result<Output<'_>> {
        let sink = Sink::of(self.output.as_deref(), self.json)?;
        let format = self.format()?;
        let symbols = sink.as_ref().filter(|_| format == Format::OpenFst);
        let symbols = symbols.map(Sink::symbols_path).transpose()?;
        Ok(Output { sink, format, symbols, json: self.json, stages: Stages::default() })
    }

    /// As [`Self::prepare`], for a command that shows its steps if they are `wanted`.
    pub(crate) fn prepare_steps(&self, wanted: bool) -> Result<(Output<'_>, Option<Form>)> {
        if !wanted {
            return Ok((self.prepare()?, None));
        }
        let form = steps::form(self.to.as_deref(), self.path())?;
        let (sink, stages) = (Sink::of(self.path(), self.json)?, Stages::default());
        Ok((
            Output { sink, format: Format::Table, symbols: None, json: self.json, stages },
            Some(form),
        ))
    }

    /// The same flags for a text, if they ask for a regex and not for an automaton.
    pub(crate) fn for_regex(&self) -> Option<TextFlags> {
        let format = self.named().ok()?.or_else(|| Format::from_path(self.output.as_deref()?));
        let text = TextFlags { output: self.output.clone(), json: self.json };
        (format == Some(Format::Regex)).then_some(text)
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    /// The format of `--to`, which with steps names a form instead.
    fn named(&self) -> Result<Option<Format>> {
        let format = self.to.as_deref().map(parse_format).transpose();
        format.or_else(|cause| refuse(format!("--to: {cause}")))
    }

    fn format(&self) -> Result<Format> {
        let to = self.named()?;
        if to == Some(Format::Regex) {
            return refuse(format!("--to regex: {}", extension::WAY_TO_REGEX));
        }
        let named = self.output.as_deref().and_then(|path| Some((path, path.extension()?)));
        let (None, Some((path, extension))) = (to, named) else {
            return Ok(to.unwrap_or(Format::Table));
        };
        // `.md` and `.tsv` are read as any table is, but each promises a form of its own.
        let by_name = extension.to_str().and_then(|name| name.parse().ok());
        let cause = match by_name.or_else(|| Format::from_path(path)) {
            Some(format) if format.is_writable() => return Ok(format),
            Some(Format::Regex) => extension::WAY_TO_REGEX.into(),
            Some(format) => format!("{format} is only read; name another format with --to"),
            None => {
                let way = extension::way_to(&extension.to_string_lossy());
                format!(
                    "no format has this extension; {}",
                    way.as_deref().unwrap_or("name one with --to")
                )
            }
        };
        refuse(format!("{}: {cause}", path.display()))
    }
}

impl Output<'_> {
    /// Writes steps where the automaton would go, so that only its JSON is left to finish.
    pub(crate) fn show(&mut self, steps: &Document, form: Form) -> Result<()> {
        let Some(sink) = self.sink.take() else { return Ok(()) };
        self.stages.time("write", || {
            let text = steps.render(form);
            sink.fill(|sink| Ok(sink.write_all(text.as_bytes()).and_then(|()| sink.flush())?))
        })
    }

    /// Delivers the result. The process's exit frees it faster than a drop would.
    pub(crate) fn finish(self, nfa: Nfa, budget: &Budget) -> Result<()> {
        self.finish_with(nfa, Fields::new, budget)
    }

    /// As [`Self::finish`], with more JSON fields, which are worked out only if they are printed.
    pub(crate) fn finish_with(
        mut self,
        nfa: Nfa,
        more: impl FnOnce() -> Fields,
        budget: &Budget,
    ) -> Result<()> {
        let nfa = std::mem::ManuallyDrop::new(nfa);
        if let Some(sink) = &self.sink {
            self.stages
                .time("write", || sink.fill(|sink| write(&nfa, self.format, sink, budget)))?;
            if let Some(path) = &self.symbols {
                Sink::File(path).fill(|sink| Ok(sink.write_all(&symbol_table(&nfa, budget)?)?))?;
            }
        }
        if !self.json {
            return Ok(());
        }
        let mut fields = summary::sizes(&nfa);
        fields.extend(more());
        fields.insert("seconds".into(), self.stages.seconds());
        terminal::print(Value::Object(fields))
    }
}

impl<'a> Sink<'a> {
    /// Where `-o` leads. Without it, `--json` leaves the result no place.
    fn of(path: Option<&'a Path>, is_json: bool) -> Result<Option<Self>> {
        Ok(match path {
            None if is_json => None,
            Some(path) if path != Path::new("-") && path != Path::new("/dev/stdout") => {
                if let Err(error) = Target::of(path) {
                    terminal::write_failed(path.display(), &error)?;
                }
                Some(Self::File(path))
            }
            _ => Some(Self::Stdout),
        })
    }

    /// `FILE.syms`, if this is a regular file and that can be written.
    fn symbols_path(&self) -> Result<PathBuf> {
        match self {
            Self::File(path) if matches!(Target::of(path), Ok(Target::Replace { .. })) => {
                let mut symbols = path.to_path_buf();
                symbols.as_mut_os_string().push(".syms");
                Sink::of(Some(&symbols), false)?;
                Ok(symbols)
            }
            _ => refuse(
                "--to openfst writes a table of symbols beside its file, so it needs -o FILE",
            ),
        }
    }

    fn fill(&self, write: impl FnOnce(&mut dyn io::Write) -> Result<(), Error>) -> Result<()> {
        let (name, written) = match *self {
            Self::Stdout => {
                terminal::end_progress();
                (Path::new("standard output"), write(&mut io::stdout().lock()))
            }
            Self::File(path) => {
                let fill = |target: Target| target.write(|file| write(file));
                (path, Target::of(path).map_err(Error::from).and_then(fill))
            }
        };
        match written {
            Err(Error::Io(error)) => {
                terminal::write_failed(name.display(), &io::Error::new(error.kind, error))
            }
            other => Ok(other?),
        }
    }
}
