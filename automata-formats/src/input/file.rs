//! Loading a file under a budget.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use automata_core::Meter;

use crate::error::{Error, Result};

/// A file and its size, which is 0 for a pipe or a device.
pub(crate) fn open(path: &Path) -> Result<(File, usize)> {
    let failed = |error: std::io::Error| Error::from(error).of_file(path.display());
    let file = File::open(path).map_err(failed)?;
    let metadata = file.metadata().map_err(failed)?;
    let size = if metadata.is_file() { metadata.len() } else { 0 };
    Ok((file, size.try_into().unwrap_or(usize::MAX)))
}

/// Appends what is left of `file`, in steps, so that an endless pipe meets the budget.
pub(crate) fn read_rest(
    file: &File,
    size: usize,
    name: &str,
    bytes: &mut Vec<u8>,
    meter: &mut Meter,
) -> Result<()> {
    meter.reserve(bytes, size.saturating_sub(bytes.len()).saturating_add(1))?;
    loop {
        meter.reserve(bytes, 1)?;
        let room = (bytes.capacity() - bytes.len()).min(1 << 24) as u64;
        match file
            .take(room)
            .read_to_end(bytes)
            .map_err(|error| Error::from(error).of_file(name))?
        {
            0 => break,
            count => meter.tick(count)?,
        }
    }
    // A command that fails leaves its pipe empty, and in att that is the empty language.
    if bytes.trim_ascii().is_empty() && !file.metadata().is_ok_and(|it| it.is_file()) {
        return Err(Error::in_file(name, "is empty; did the command that writes it fail?"));
    }
    Ok(())
}
