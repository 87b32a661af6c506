//! Writing a file whole or not at all.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::Error;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Has `fill` write the file at `path`. An old one stays as it was until that has succeeded.
pub fn write_whole<T>(
    path: &Path,
    fill: impl FnOnce(&mut File) -> crate::Result<T>,
) -> crate::Result<T> {
    let written = Target::of(path).map_err(Error::from).and_then(|target| target.write(fill));
    written.map_err(|error| {
        if matches!(error, Error::Io(_)) { error.of_file(path.display()) } else { error }
    })
}

/// What a path leads to.
pub enum Target {
    /// A regular file, or nothing yet: a finished copy is renamed into its place.
    Replace { path: PathBuf, old: Option<Metadata> },
    /// A device, a pipe or an open descriptor, which can only be written to.
    Stream(PathBuf),
}

impl Target {
    /// Finds what it can of the reasons why writing would fail, and changes nothing.
    pub fn of(path: &Path) -> io::Result<Self> {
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

    pub fn write<T, E: From<io::Error>>(
        &self,
        fill: impl FnOnce(&mut File) -> Result<T, E>,
    ) -> Result<T, E> {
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
            Ok::<_, E>(value)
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
