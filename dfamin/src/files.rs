//! Listing a folder, reading a stream under a budget, and writing a file whole or not at all.

use std::ffi::OsStr;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use automata_core::Meter;
use walkdir::WalkDir;

use crate::{Error, Result};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// What file managers and archivers leave behind, beside names that start with a dot.
const LITTER: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];

/// What messages call a file, or `-` for standard input.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// The files in a folder and its subfolders, by name and without hidden ones; or else the path itself.
///
/// So that nothing goes unnoticed, a folder that is empty or cannot be read is listed too, and so
/// is a link to a folder, which is not followed.
pub fn files_in(path: &Path) -> Vec<PathBuf> {
    let is_hidden = |name: &OsStr| {
        name.as_encoded_bytes().starts_with(b".") || LITTER.iter().any(|&litter| name == litter)
    };
    let entries = WalkDir::new(path).sort_by_file_name().into_iter();
    let entries = entries.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry.file_name()));
    let mut files = Vec::<PathBuf>::new();
    for entry in entries {
        let file =
            entry.map_or_else(|error| error.path().unwrap_or(path).into(), |it| it.into_path());
        files.pop_if(|folder| file.starts_with(folder));
        files.push(file);
    }
    files
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Error::from(error).of_file(path.display()))?))
}

/// All of what [`open`] gives. It is read in steps, so that an endless pipe meets the budget.
pub fn read_whole(path: &Path, meter: &mut Meter) -> Result<Vec<u8>> {
    const STEP: usize = 1 << 16;
    let (mut source, mut bytes) = (open(path)?, Vec::new());
    loop {
        meter.reserve(&mut bytes, STEP)?;
        match source.by_ref().take(STEP as u64).read_to_end(&mut bytes) {
            Ok(STEP) => meter.tick(STEP)?,
            Ok(_) => return Ok(bytes),
            Err(error) => return Err(Error::from(error).of_file(name_of(path))),
        }
    }
}

/// The same, but a pipe with nothing in it is refused, as that is what a command that failed leaves.
pub fn read_piped(path: &Path, meter: &mut Meter) -> Result<Vec<u8>> {
    let bytes = read_whole(path, meter)?;
    if bytes.is_empty() && (path == Path::new("-") || !path.is_file()) {
        let cause = "the input is empty; did the command before this one fail?";
        return Err(Error::in_file(&name_of(path), cause));
    }
    Ok(bytes)
}

/// Has `fill` write the file at `path`. An old one stays as it was until that has succeeded.
pub fn write_whole<T>(path: &Path, fill: impl FnOnce(&mut File) -> Result<T>) -> Result<T> {
    let written = Target::of(path).map_err(Error::from).and_then(|target| target.write(fill));
    written.map_err(|error| match error {
        Error::Io(_) => error.of_file(format_args!("cannot write {}", path.display())),
        other => other,
    })
}

/// Finds what it can of the reasons why writing `path` would fail, and changes nothing.
pub fn check_writable(path: &Path) -> Result<()> {
    let failed =
        |error| Error::from(error).of_file(format_args!("cannot write {}", path.display()));
    Target::of(path).map(drop).map_err(failed)
}

/// What a path leads to.
pub(crate) enum Target {
    /// A regular file, or nothing yet: a finished copy is renamed into its place.
    Replace { path: PathBuf, old: Option<Metadata> },
    /// A device, a pipe or an open descriptor, which can only be written to.
    Stream(PathBuf),
}

impl Target {
    pub(crate) fn of(path: &Path) -> io::Result<Self> {
        let old = match fs::metadata(path) {
            Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(old) if !old.is_file() => return Ok(Self::Stream(path.into())),
            Ok(old) => Some(old),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        if old.is_some() {
            // A rename would override the file's own permissions.
            OpenOptions::new().write(true).open(path)?;
        }
        // Links are followed one by one, because the last may lead to nothing yet.
        let mut path = std::path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            let folder = folder(&path).canonicalize()?;
            if folder.starts_with("/proc") || folder.starts_with("/dev/fd") {
                return Ok(Self::Stream(path));
            }
            let Ok(link) = fs::read_link(&path) else { break };
            path = folder.join(link);
        }
        Ok(Self::Replace { path, old })
    }

    fn write<T>(&self, fill: impl FnOnce(&mut File) -> Result<T>) -> Result<T> {
        let (path, old) = match self {
            Self::Stream(path) => return fill(&mut OpenOptions::new().append(true).open(path)?),
            Self::Replace { path, old } => (path, old),
        };
        let mut names = tempfile::Builder::new();
        let (names, folder) = (names.prefix(".dfamin-"), folder(path));
        let fill = |copy: &mut File| {
            if let Some(old) = old {
                keep_access(copy, old)?;
            }
            let value = fill(copy)?;
            // The old content goes only once the new is on disk.
            old.iter().try_for_each(|_| copy.sync_data())?;
            Ok::<_, Error>(value)
        };
        let (value, copy) = match unnamed::create(folder) {
            Some(mut copy) => (
                fill(&mut copy)?,
                names.make_in(folder, |name| unnamed::link(&copy, name))?.into_temp_path(),
            ),
            None => {
                let mut copy = names.make_in(folder, |name| File::create_new(name))?;
                (fill(copy.as_file_mut())?, copy.into_temp_path())
            }
        };
        copy.persist(path).map_err(|failed| failed.error)?;
        Ok(value)
    }
}

/// Only root may give a file away, and others may choose only among their own groups. What the old
/// group was allowed is not handed to another.
#[cfg(unix)]
fn keep_access(copy: &File, old: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

    // A change of owner clears some permissions, so it comes first.
    let has_group =
        fchown(copy, None, Some(old.gid())).is_ok() || copy.metadata()?.gid() == old.gid();
    _ = fchown(copy, Some(old.uid()), None);
    let as_others = old.mode() & !0o070 | (old.mode() & 0o007) << 3;
    copy.set_permissions(fs::Permissions::from_mode(if has_group { old.mode() } else { as_others }))
}

#[cfg(not(unix))]
fn keep_access(copy: &File, old: &Metadata) -> io::Result<()> {
    copy.set_permissions(old.permissions())
}

fn folder(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// A file that has no name until it is whole leaves nothing behind, even if the process is killed.
#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    pub(super) fn create(folder: &Path) -> Option<File> {
        let file = open(
            folder,
            OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC,
            Mode::from_raw_mode(0o666),
        );
        file.ok().map(File::from).filter(|file| handle(file).exists())
    }

    pub(super) fn link(file: &File, name: &Path) -> std::io::Result<()> {
        Ok(linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::path::Path;

    pub(super) fn create(_: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_: &File, _: &Path) -> std::io::Result<()> {
        Err(std::io::ErrorKind::Unsupported.into())
    }
}
