//! From results folders to a page, figures and tables.

mod baseline;
mod constructions;
mod contest;
mod curves;
mod data;
mod exhibits;
mod growth;
mod layout;
mod page;
mod ratio;
mod statistics;
mod summary;
mod winners;

use std::fs;
use std::path::{Path, PathBuf};

use super::error::{StudyError, at};
use baseline::Changes;
use data::Study;

/// The names of the files that the last report wrote, which the next may remove.
const WRITTEN: &str = ".written";

/// The samples of one or more results folders, merged.
pub struct Report {
    studies: Vec<Study>,
    changes: Changes,
}

impl Report {
    /// Merges folders: shards of a study, repeats of it, or different studies. Times from different
    /// processors are kept apart.
    ///
    /// Fails with [`StudyError::Invalid`] if a folder holds no results, or damaged ones, or those of a later
    /// version.
    pub fn from_folders(folders: &[impl AsRef<Path>]) -> Result<Self, StudyError> {
        let folders: Vec<_> = folders.iter().map(AsRef::as_ref).collect();
        Ok(Self { studies: data::merge(&folders)?, changes: Changes::default() })
    }

    /// Compares the samples with earlier ones.
    ///
    /// Fails with [`StudyError::Invalid`] if no input has a result in both.
    pub fn with_baseline(self, baseline: &Self) -> Result<Self, StudyError> {
        let mut changes = baseline::compare(&self.studies, &baseline.studies);
        if changes.compared == 0 && changes.worse.is_empty() {
            return Err(StudyError::Invalid(
                "no input has a result both here and in the baseline".into(),
            ));
        }
        changes.caveats.extend(baseline.warnings().iter().map(|gap| format!("baseline: {gap}")));
        Ok(Self { changes, ..self })
    }

    /// Missing and unfinished shards, mixed builds, and what could not be compared with the baseline.
    pub fn warnings(&self) -> Vec<String> {
        self.studies.iter().flat_map(Study::warnings).chain(self.changes.caveats.clone()).collect()
    }

    /// The inputs on which two samples have different DFAs.
    pub fn disagreements(&self) -> Vec<String> {
        self.studies.iter().flat_map(|study| &study.conflicts).cloned().collect()
    }

    /// What needs more work, memory or time than in the baseline, or is not finished.
    pub fn slowdowns(&self) -> Vec<String> {
        self.changes.worse.clone()
    }

    /// The inputs whose fingerprint is not the baseline's.
    pub fn changed_fingerprints(&self) -> Vec<String> {
        self.changes.fingerprints.clone()
    }

    /// Writes the page, with each figure and table beside it, and gives the page's path. Files of an
    /// earlier report there are replaced or removed.
    ///
    /// Fails with [`StudyError::Invalid`] if a file that no report wrote is in the way, or one cannot be written.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<PathBuf, StudyError> {
        let notices = [
            ("Results disagree", self.disagreements()),
            ("Changed fingerprints", self.changed_fingerprints()),
            ("Worse than the baseline", self.slowdowns()),
            ("Warnings", self.warnings()),
        ];
        let (folder, files) = (folder.as_ref(), page::files(&self.studies, &notices));
        let write = |name: &str, bytes: &[u8]| {
            fs::write(folder.join(name), bytes).map_err(at(&folder.join(name)))
        };
        let list = fs::read_to_string(folder.join(WRITTEN)).unwrap_or_default();
        let earlier: Vec<_> = list
            .lines()
            .filter(|name| Path::new(name).file_name() == Some(name.as_ref()))
            .collect();
        let is_foreign =
            |name: &&String| !earlier.contains(&name.as_str()) && folder.join(name).exists();
        if let Some(name) = files.keys().find(is_foreign) {
            return Err(at(&folder.join(name))(
                "no report wrote this file; move it, or choose another folder",
            ));
        }
        fs::create_dir_all(folder).map_err(at(folder))?;
        for stale in earlier.iter().filter(|name| !files.contains_key(**name)) {
            // One that is gone already is no loss.
            let _ = fs::remove_file(folder.join(stale));
        }
        write(WRITTEN, Vec::from_iter(files.keys().cloned()).join("\n").as_bytes())?;
        files.iter().try_for_each(|(name, bytes)| write(name, bytes))?;
        Ok(folder.join(page::PAGE))
    }
}
