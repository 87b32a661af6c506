//! A results folder: reading it, and adding to it so that a kill at any moment does no harm.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use serde::de::DeserializeOwned;

use super::error::{Result, at};
use super::record::{MANIFEST, Manifest, PROOFS, SAMPLES, Sample, Status, VERSION};

pub(super) fn read_manifest(folder: &Path) -> Result<Manifest> {
    let path = folder.join(MANIFEST);
    if !path.exists() {
        return Err(at(folder)(format!("no {MANIFEST} here; give the --out folder of a run")));
    }
    let manifest: Manifest = parse(&fs::read(&path).map_err(at(&path))?).map_err(at(&path))?;
    if !(1..=manifest.shards).contains(&manifest.shard) || manifest.shards > MOST_SHARDS {
        return Err(at(&path)("the shard's number is out of range"));
    }
    Ok(manifest)
}

/// Replaces a file in one step. The draft is made by hand to have the usual permissions, where a
/// temporary file would be private.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    draft.write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}

/// Says whether there were any samples that had been skipped.
fn drop_skipped(mut file: &File, path: &Path) -> io::Result<bool> {
    let all = io::read_to_string(file)?;
    file.rewind()?;
    let is_skipped =
        |line: &str| parse(line.as_bytes()).is_ok_and(|it: Sample| it.status == Status::Skipped);
    let kept = String::from_iter(all.split_inclusive('\n').filter(|line| !is_skipped(line)));
    (kept != all).then(|| replace(path, &kept)).transpose().map(|done| done.is_some())
}

pub(super) const MOST_SHARDS: u32 = 100_000;

/// Hands over each sample, and gives the length of their lines together.
pub(super) fn read_samples(folder: &Path, each: impl FnMut(Sample)) -> Result<u64> {
    let path = folder.join(SAMPLES);
    samples_in(&File::open(&path).map_err(at(&path))?, &path, each)
}

pub(super) fn read_proofs(folder: &Path, each: impl FnMut(Sample)) -> Result<u64> {
    let path = folder.join(PROOFS);
    if !path.exists() {
        return Ok(0);
    }
    samples_in(&File::open(&path).map_err(at(&path))?, &path, each)
}

fn samples_in(file: &File, path: &Path, mut each: impl FnMut(Sample)) -> Result<u64> {
    let mut file = BufReader::new(file);
    let (mut line, mut length) = (Vec::new(), 0);
    for number in 1.. {
        line.clear();
        file.read_until(b'\n', &mut line).map_err(at(path))?;
        if line.last() != Some(&b'\n') {
            break;
        }
        if !line.trim_ascii().is_empty() {
            let place = PathBuf::from(format!("{}:{number}", path.display()));
            each(parse(&line).map_err(at(&place))?);
        }
        length += line.len() as u64;
    }
    Ok(length)
}

/// How many samples both folders begin with, as they do if one began as a copy of the other.
pub(super) fn shared_samples(a: &Path, b: &Path) -> u64 {
    // `read_samples` reports a file that cannot be read.
    let rows = |folder: &Path| {
        let file = File::open(folder.join(SAMPLES)).into_iter();
        let lines = file.flat_map(|file| BufReader::new(file).lines().map_while(|line| line.ok()));
        lines.filter(|line| !line.trim_ascii().is_empty())
    };
    rows(a).zip(rows(b)).take_while(|(a, b)| a == b).count() as u64
}

fn parse<T: DeserializeOwned>(json: &[u8]) -> std::result::Result<T, String> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        version: u32,
    }
    match serde_json::from_slice(json).map_err(|error| error.to_string())? {
        Versioned { version: VERSION } => {
            serde_json::from_slice(json).map_err(|error| error.to_string())
        }
        Versioned { version } => {
            Err(format!("this release reads version {VERSION}, not {version}"))
        }
    }
}

/// Says whether the run may go on, as it does where the file system has no locks.
///
/// If a run is killed while it starts a child, the child holds the lock for a moment longer. So
/// this keeps trying for a second.
fn lock(file: &File) -> bool {
    for _ in 0..50 {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(20)),
            _ => return true,
        }
    }
    false
}

/// A file of samples. That of [`SAMPLES`] locks the folder against other runs.
pub(super) struct Store {
    file: File,
    path: PathBuf,
}

impl Store {
    /// Starts the folder, or hands over the samples that an earlier run of the same shard left there.
    /// If that run had another spec, this one must have `grown_from` it.
    pub(super) fn open(
        folder: &Path,
        manifest: &Manifest,
        grown_from: impl Fn(&Manifest) -> bool,
        each: impl FnMut(Sample),
    ) -> Result<Self> {
        fs::create_dir_all(folder).map_err(at(folder))?;
        let Self { file, path } = Self::at(folder.join(SAMPLES))?;
        if !lock(&file) {
            return Err(at(folder)("another run is using this folder"));
        }
        if file.metadata().map_err(at(&path))?.len() > 0 {
            let old = read_manifest(folder)?;
            if (old.shard, old.shards) != (manifest.shard, manifest.shards) {
                return Err(at(folder)(format!(
                    "this folder holds shard {}/{}; give each shard its own",
                    old.shard, old.shards
                )));
            }
            if old.digest != manifest.digest && !grown_from(&old) {
                let can_grow = match old.shards {
                    1 => "seeds, sizes, algorithms, repeats and inputs",
                    _ => "algorithms, repeats and further [[input]] sections",
                };
                return Err(at(folder)(format!(
                    "the spec or its files have changed since these samples were taken, and not only \
                     by more {can_grow}; give another --out, or go back to the spec in {MANIFEST}"
                )));
            }
            // More seeds may finish a size, so what was skipped is decided anew.
            if old.digest != manifest.digest && drop_skipped(&file, &path).map_err(at(&path))? {
                drop(file);
                return Self::open(folder, manifest, grown_from, each);
            }
        } else if folder.join(MANIFEST).exists() {
            // A file of that name which is not ours must not be replaced.
            read_manifest(folder)?;
        }
        file.set_len(samples_in(&file, &path, each)?).map_err(at(&path))?;
        let text = serde_json::to_string_pretty(manifest).map_err(at(folder))? + "\n";
        replace(&folder.join(MANIFEST), &text).map_err(at(&folder.join(MANIFEST)))?;
        Ok(Self { file, path })
    }

    /// Hands over the proofs of earlier runs. If the samples are gone, so are their proofs.
    pub(super) fn open_proofs(
        folder: &Path,
        has_samples: bool,
        mut each: impl FnMut(Sample),
    ) -> Result<Self> {
        let Self { file, path } = Self::at(folder.join(PROOFS))?;
        let length = samples_in(&file, &path, |proof| {
            if has_samples {
                each(proof);
            }
        })?;
        file.set_len(if has_samples { length } else { 0 }).map_err(at(&path))?;
        Ok(Self { file, path })
    }

    /// Windows neither locks nor truncates a handle that only appends, and lets no other handle read
    /// a locked file. So this one does it all.
    fn at(path: PathBuf) -> Result<Self> {
        let file =
            OpenOptions::new().create(true).truncate(false).read(true).write(true).open(&path);
        let file = file.map_err(at(&path))?;
        Ok(Self { file, path })
    }

    pub(super) fn append(&mut self, sample: &Sample) -> Result<()> {
        let line = serde_json::to_string(sample).map_err(at(&self.path))? + "\n";
        self.file.seek(SeekFrom::End(0)).map_err(at(&self.path))?;
        self.file.write_all(line.as_bytes()).map_err(at(&self.path))
    }
}
