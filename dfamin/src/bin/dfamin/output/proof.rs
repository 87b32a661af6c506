//! Where a proof goes.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::Sink;
use crate::failure::{Result, refuse};

#[derive(Args)]
pub(crate) struct ProofFlag {
    /// Write a proof for `dfamin verify`, whole or not at all
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    proof: Option<PathBuf>,
}

impl ProofFlag {
    /// Called before the work, so that a slip does not cost a long run. `other` is the file of `-o`.
    pub(crate) fn check(&self, other: Option<&Path>) -> Result<()> {
        let Some(path) = self.proof.as_deref() else { return Ok(()) };
        let whole = |path: &Path| std::path::absolute(path).ok();
        match Sink::of(Some(path), false)? {
            Some(Sink::File(_)) if other.and_then(whole) != whole(path) => Ok(()),
            _ => refuse("--proof needs a file of its own"),
        }
    }

    pub(crate) fn is_given(&self) -> bool {
        self.proof.is_some()
    }

    /// Calls `prove` with the file, if there is one.
    pub(crate) fn write<T>(
        &self,
        prove: impl FnOnce(Option<&mut dyn Write>) -> Result<T, automata_core::Error>,
    ) -> Result<T> {
        let Some(path) = &self.proof else { return Ok(prove(None)?) };
        let mut found = None;
        Sink::File(path).fill(|sink| prove(Some(sink)).map(|value| found = Some(value)))?;
        found.map_or_else(|| refuse(format!("{}: closed early", path.display())), Ok)
    }
}
