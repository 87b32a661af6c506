//! Where a result goes.

mod automaton;
pub(crate) mod extension;
pub(crate) mod summary;

use std::io::Write;
use std::path::{Path, PathBuf};

pub(crate) use automaton::AutomatonOutput;
use clap::Args;
use dfamin::explain::Form;
use dfamin::files::{check_writable, write_whole};
use serde_json::Value;

use crate::{Result, refuse, terminal};

#[derive(Args)]
pub(crate) struct Output {
    /// Write the result to a file, whole or not at all
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Print one JSON object in place of the result
    #[arg(long, help_heading = "Output")]
    json: bool,
}

impl Output {
    /// The file of `-o`, unless that is standard output.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| is_file(path))
    }

    /// Called before the work, so that a slip in `-o` does not cost a long run. It refuses an extension
    /// that stands for a format other than `own`, and `advice` says what the command does write.
    pub(crate) fn check(&self, own: &[&str], advice: &str) -> Result<()> {
        let Some(path) = self.file() else { return Ok(()) };
        match extension::promised(path) {
            Some(extension) if !own.contains(&&*extension) => {
                refuse(format!("{}: cannot write .{extension}; {advice}", path.display()))
            }
            _ => check_writable(path),
        }
    }

    /// The same for steps. Gives the form that `to` names, or else the extension.
    pub(crate) fn check_steps(&self, to: Option<&str>) -> Result<Form> {
        if let Some(name) = to {
            self.file().map_or(Ok(()), check_writable)?;
            let unknown =
                || refuse(format!("--to {name}: the forms of steps are {}", extension::FORMS));
            return extension::form(name).map_or_else(unknown, Ok);
        }
        let advice = "the steps are text, for .txt, or else .html, .md or .tex; a browser or pdflatex can print them";
        self.check(&["html", "htm", "md", "markdown", "tex", "latex"], advice)?;
        let promised = self.file().and_then(extension::promised);
        Ok(promised.and_then(|name| extension::form(&name)).unwrap_or(Form::Text))
    }

    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        self.file().and_then(Path::extension).is_some_and(|own| own.eq_ignore_ascii_case(extension))
    }

    pub(crate) fn deliver(&self, text: &str, json: impl FnOnce() -> Value) -> Result<()> {
        self.fill(|sink| Ok(sink.write_all(text.as_bytes()).and_then(|()| sink.flush())?))?;
        if self.json { terminal::print(json()) } else { Ok(()) }
    }

    /// For a result too long to keep: calls `write` for each place that it goes to, and says if that
    /// is to be JSON.
    pub(crate) fn stream(
        &self,
        mut write: impl FnMut(&mut dyn Write, bool) -> Result<()>,
    ) -> Result<()> {
        self.fill(|sink| write(sink, false))?;
        if self.json { terminal::to_stdout(|sink| write(sink, true)) } else { Ok(()) }
    }

    /// Without `-o`, `--json` leaves the result no place.
    fn fill(&self, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        match self.file() {
            Some(path) => terminal::unless_closed(write_whole(path, |file| write(file))),
            None if self.json && self.output.is_none() => Ok(()),
            None => {
                terminal::end_progress();
                terminal::to_stdout(write)
            }
        }
    }
}

fn is_file(path: &Path) -> bool {
    path != Path::new("-") && path != Path::new("/dev/stdout")
}

#[derive(Args)]
pub(crate) struct ProofFlag {
    /// Write a proof for `dfamin verify`, whole or not at all
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    proof: Option<PathBuf>,
}

impl ProofFlag {
    /// The file, checked before the work. `other` is that of `-o`.
    pub(crate) fn file(&self, other: Option<&Path>) -> Result<Option<&Path>> {
        let Some(path) = self.proof.as_deref() else { return Ok(None) };
        let whole = |path: &Path| std::path::absolute(path).ok();
        if !is_file(path) || other.and_then(whole) == whole(path) {
            return refuse("--proof needs a file of its own");
        }
        check_writable(path).map(|()| Some(path))
    }
}
