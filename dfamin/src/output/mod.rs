//! Where a command's automaton goes, and in what form.

mod file;
pub(crate) mod summary;
mod text;

use std::io;
use std::path::{Path, PathBuf};

use automata_core::{Budget, Nfa};
use automata_formats::{Error, Format, write};
use clap::Args;
use serde_json::Value;

use crate::failure::{Result, refuse};
use crate::terminal;
use file::Target;
use summary::{Fields, Stages};
pub(crate) use text::TextFlags;

/// The flags of a command that yields an automaton.
#[derive(Args)]
pub(crate) struct OutputFlags {
    /// Write the automaton to a file, whole or not at all
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    #[arg(long, value_name = "FORMAT", help = format_help(), help_heading = "Output")]
    to: Option<Format>,
    /// Print sizes and times as one JSON object, in place of the automaton
    #[arg(long, help_heading = "Output")]
    json: bool,
}

fn format_help() -> String {
    let names: Vec<_> = Format::ALL.iter().filter(|f| f.is_writable()).map(|f| f.name()).collect();
    format!("One of {} [default: by extension, else table]", names.join(", "))
}

/// An output that is known to make sense, and the times of the stages that lead to it.
pub(crate) struct Output<'a> {
    sink: Option<Sink<'a>>,
    format: Format,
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
        Ok(Output { sink, format: self.format()?, json: self.json, stages: Stages::default() })
    }

    fn format(&self) -> Result<Format> {
        match (self.to, &self.output) {
            (Some(format), _) => Ok(format),
            (None, Some(path)) if path.extension().is_some() => Format::from_path(path)
                .map_or_else(
                    || {
                        refuse(format!(
                            "{}: no format has this extension; name one with --to",
                            path.display()
                        ))
                    },
                    Ok,
                ),
            _ => Ok(Format::Table),
        }
    }
}

impl Output<'_> {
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

    fn fill(&self, write: impl FnOnce(&mut dyn io::Write) -> Result<(), Error>) -> Result<()> {
        let (name, written) = match *self {
            Self::Stdout => {
                terminal::end_progress();
                (Path::new("standard output"), write(&mut io::stdout().lock()))
            }
            Self::File(path) => {
                let fill = |target: Target| target.write(|file| write(file));
                (path, Target::of(path).map_err(Error::Io).and_then(fill))
            }
        };
        match written {
            Err(Error::Io(error)) => terminal::write_failed(name.display(), &error),
            other => Ok(other?),
        }
    }
}
