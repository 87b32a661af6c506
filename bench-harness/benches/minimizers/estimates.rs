//! Reads criterion's estimates from its output folder, as it returns none.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use walkdir::{DirEntry, WalkDir};

use crate::{Result, about, remove};

/// Nanoseconds for one iteration.
#[derive(Deserialize)]
pub(crate) struct Estimate {
    pub(crate) point_estimate: f64,
    pub(crate) confidence_interval: Interval,
}

#[derive(Deserialize)]
pub(crate) struct Interval {
    pub(crate) confidence_level: f64,
    pub(crate) lower_bound: f64,
    pub(crate) upper_bound: f64,
}

#[derive(Deserialize)]
struct EstimatesFile {
    mean: Estimate,
}

#[derive(Deserialize)]
struct BenchmarkFile {
    full_id: String,
}

/// The folder of one of criterion's groups.
pub(crate) struct Estimates(pub(crate) PathBuf);

impl Estimates {
    /// The mean that `measure` saves for the benchmark `id`. The estimate of any earlier run is
    /// removed first, so it cannot pass for a new one. Saved baselines stay.
    pub(crate) fn fresh(&self, id: &str, measure: impl FnOnce()) -> Result<Estimate> {
        self.files(id).try_for_each(|path| remove(&path))?;
        measure();
        let missing = || format!("criterion saved no estimate of {id} in {}", self.0.display());
        let path = self.files(id).find(|path| path.exists()).ok_or_else(missing)?;
        Ok(read::<EstimatesFile>(&path)?.mean)
    }

    /// Criterion alters names to make folders of them, so only `benchmark.json` tells whose one is.
    fn files(&self, id: &str) -> impl Iterator<Item = PathBuf> {
        let is_ours = move |folder: &PathBuf| {
            folder.ends_with("new")
                && read::<BenchmarkFile>(&folder.join("benchmark.json"))
                    .is_ok_and(|b| b.full_id == id)
        };
        let paths =
            WalkDir::new(&self.0).max_depth(3).into_iter().flatten().map(DirEntry::into_path);
        paths.filter(is_ours).map(|folder| folder.join("estimates.json"))
    }
}

fn read<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let bytes = fs::read(path).map_err(about(path))?;
    Ok(serde_json::from_slice(&bytes).map_err(about(path))?)
}
