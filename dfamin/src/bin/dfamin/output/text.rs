//! Where a result goes that is not an automaton.

use std::io::Write;
use std::path::{Path, PathBuf};

use automata_core::Error;
use automata_explain::Form;
use clap::Args;
use serde_json::Value;

use super::{Sink, extension, steps};
use crate::failure::{Result, refuse};
use crate::terminal;

#[derive(Args)]
pub(crate) struct TextFlags {
    /// Write the result to a file, whole or not at all
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub(super) output: Option<PathBuf>,
    /// Print one JSON object in place of the result
    #[arg(long, help_heading = "Output")]
    pub(super) json: bool,
}

impl TextFlags {
    /// Called before the work, so that a slip in `-o` does not cost a long run.
    pub(crate) fn check(&self) -> Result<()> {
        Sink::of(self.output.as_deref(), self.json).map(drop)
    }

    /// As [`Self::check`], and refuses an extension that stands for a format other than `own`.
    /// `advice` says what the command does write.
    pub(crate) fn check_as(&self, own: &[&str], advice: &str) -> Result<()> {
        if let Some(path) = &self.output
            && let Some(extension) = extension::promised(path)
            && !own.contains(&&*extension)
        {
            return refuse(format!("{}: cannot write .{extension}; {advice}", path.display()));
        }
        self.check()
    }

    /// As [`Self::check`], for steps. Gives the form that `to` names, or else the extension.
    pub(crate) fn check_steps(&self, to: Option<&str>) -> Result<Form> {
        let form = steps::form(to, self.output.as_deref())?;
        self.check().map(|()| form)
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    pub(crate) fn has_extension(&self, extensions: &[&str]) -> bool {
        let own = self.output.as_deref().and_then(|path| path.extension());
        own.is_some_and(|own| {
            extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension))
        })
    }

    pub(crate) fn deliver(&self, parts: &[&str], json: impl FnOnce() -> Value) -> Result<()> {
        if let Some(sink) = Sink::of(self.output.as_deref(), self.json)? {
            sink.fill(|sink| {
                Ok(parts
                    .iter()
                    .try_for_each(|part| sink.write_all(part.as_bytes()))
                    .and_then(|()| sink.flush())?)
            })?;
        }
        if self.json { terminal::print(json()) } else { Ok(()) }
    }

    /// For a result too long to keep: calls `write` for each place that it goes to, and says if that is to be JSON.
    pub(crate) fn stream(
        &self,
        mut write: impl FnMut(&mut dyn Write, bool) -> Result<(), Error>,
    ) -> Result<()> {
        if let Some(sink) = Sink::of(self.output.as_deref(), self.json)? {
            sink.fill(|sink| write(sink, false))?;
        }
        if self.json { Sink::Stdout.fill(|sink| write(sink, true)) } else { Ok(()) }
    }
}
