//! Where a command's automaton goes, and in what form.

use std::time::Instant;

use clap::Args;
use dfamin::files::check_writable;
use dfamin::{Automaton, Engine, Format, Steps};
use serde_json::Value;

use super::summary::{self, Fields};
use super::{Output, extension};
use crate::{Result, refuse, terminal};

/// The flags of a command that yields an automaton.
#[derive(Args)]
pub(crate) struct AutomatonOutput {
    #[command(flatten)]
    pub(crate) place: Output,
    #[arg(long, value_name = "FORMAT", help = format_help(), help_heading = "Output")]
    to: Option<String>,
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

impl AutomatonOutput {
    /// Delivers the automaton of `job`. The flags are checked first, so that a slip in `-o` does not
    /// cost a long run.
    pub(crate) fn of(
        &self,
        engine: &Engine,
        job: impl FnOnce() -> Result<Automaton>,
    ) -> Result<()> {
        self.with_fields(engine, job, |_| Fields::new())
    }

    /// The same, with more fields for `--json`.
    pub(crate) fn with_fields(
        &self,
        engine: &Engine,
        job: impl FnOnce() -> Result<Automaton>,
        more: fn(&Automaton) -> Fields,
    ) -> Result<()> {
        let (Output { output, json }, file) = (&self.place, self.place.file());
        file.map_or(Ok(()), check_writable)?;
        let (format, is_written) = (self.format()?, output.is_some() || !json);
        if format == Format::OpenFst && is_written && file.is_none() {
            return refuse(
                "--to openfst writes a table of symbols beside its file, so it needs -o FILE",
            );
        }
        // The process's exit frees it faster than a drop would.
        let (automaton, start) = (Box::leak(Box::new(job()?)), Instant::now());
        match file {
            Some(path) => terminal::unless_closed(engine.save_as(automaton, format, path)),
            None => self.place.fill(|sink| engine.write(automaton, format, sink)),
        }?;
        if !json {
            return Ok(());
        }
        let writing = is_written.then(|| start.elapsed());
        let fields = summary::timed(automaton, writing).into_iter().chain(more(automaton));
        terminal::print(Value::Object(fields.collect()))
    }

    /// Delivers the steps of `job` where the automaton would go.
    pub(crate) fn steps(
        &self,
        job: impl FnOnce() -> Result<Steps>,
        more: fn(&Automaton) -> Fields,
    ) -> Result<()> {
        let form = self.place.check_steps(self.to.as_deref())?;
        let Steps { document, automaton, .. } = job()?;
        let fields = || summary::timed(&automaton, None).into_iter().chain(more(&automaton));
        self.place.deliver(&document.render(form), || Value::Object(fields().collect()))
    }

    /// Whether the flags ask for a regex, and not for an automaton.
    pub(crate) fn wants_regex(&self) -> bool {
        let named = self.to.as_deref().map(|name| name.parse().ok());
        named.unwrap_or_else(|| self.place.file().and_then(Format::from_path))
            == Some(Format::Regex)
    }

    fn format(&self) -> Result<Format> {
        if let Some(name) = &self.to {
            return match parse_format(name) {
                Ok(Format::Regex) => refuse(format!("--to regex: {}", extension::WAY_TO_REGEX)),
                other => other.or_else(|cause| refuse(format!("--to: {cause}"))),
            };
        }
        let Some((path, extension)) =
            self.place.file().and_then(|path| Some((path, path.extension()?)))
        else {
            return Ok(Format::Table);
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
