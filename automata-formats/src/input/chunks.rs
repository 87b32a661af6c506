//! Cutting a large input into runs of whole lines, which threads parse side by side.

use std::fs::File;
use std::io;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};

use automata_core::machine::threads;

/// The bytes of a chunk: with what is parsed from them, they stay in a core's own cache.
pub(crate) const CHUNK: usize = 1 << 17;

/// With fewer chunks than this, starting the threads costs more than it saves.
const PARALLEL_FROM: usize = 16;

/// Merging is serial, so more threads than this would only queue for it.
const MOST_THREADS: usize = 8;

/// Text that can be read at any place.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Memory(&'a [u8]),
    File { file: &'a File, start: usize, len: usize },
}

impl<'a> Source<'a> {
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Memory(bytes) => bytes.len(),
            Self::File { len, .. } => len,
        }
    }

    pub(crate) fn chunks(self) -> usize {
        self.len().div_ceil(CHUNK)
    }

    /// The whole lines that begin in chunk `index`.
    pub(crate) fn lines<'b>(self, index: usize, buffer: &'b mut Vec<u8>) -> io::Result<&'b [u8]>
    where
        'a: 'b,
    {
        // A line begins in the chunk if the byte before it, from `from` to `last`, is a newline.
        let from = (index * CHUNK).saturating_sub(1);
        let last = ((index + 1) * CHUNK).min(self.len()) - 1 - from;
        let mut overhang = 256;
        let (first, end) = loop {
            let bytes = self.window(from, last + overhang, buffer)?;
            let newline = memchr::memchr(b'\n', &bytes[..last]);
            let Some(first) = (if index == 0 { Some(0) } else { newline.map(|at| at + 1) }) else {
                return Ok(&[]);
            };
            match memchr::memchr(b'\n', &bytes[last..]) {
                Some(at) => break (first, last + at + 1),
                None if from + bytes.len() == self.len() => break (first, bytes.len()),
                None => overhang *= 4,
            }
        };
        Ok(match self {
            Self::Memory(bytes) => &bytes[from + first..from + end],
            Self::File { .. } => &buffer[first..end],
        })
    }

    fn window<'b>(self, from: usize, most: usize, buffer: &'b mut Vec<u8>) -> io::Result<&'b [u8]>
    where
        'a: 'b,
    {
        let count = most.min(self.len() - from);
        match self {
            Self::Memory(bytes) => Ok(&bytes[from..from + count]),
            Self::File { file, start, .. } => {
                buffer.reserve_exact((count + 1).saturating_sub(buffer.len()));
                buffer.resize(count, 0);
                read_at(file, buffer, (start + from) as u64)?;
                Ok(buffer)
            }
        }
    }
}

#[cfg(unix)]
fn read_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, buffer, offset)
}

/// Like `pread`, it leaves the file's position as it was.
#[cfg(not(unix))]
fn read_at(mut file: &File, buffer: &mut [u8], offset: u64) -> io::Result<()> {
    use io::{Read, Seek, SeekFrom};
    static POSITION: Mutex<()> = Mutex::new(());
    let _held = POSITION.lock();
    let position = file.stream_position()?;
    file.seek(SeekFrom::Start(offset))?;
    file.read_exact(buffer)?;
    file.seek(SeekFrom::Start(position)).map(drop)
}

/// Parses `count` chunks in any order, and merges them in theirs, up to the first error.
///
/// Each thread has one worker, which holds its buffers from `parse` until `merge`.
pub(crate) fn parse_and_merge<W, T, E: Send>(
    count: usize,
    new_worker: impl Fn() -> W + Sync,
    parse: impl Fn(&mut W, usize) -> T + Sync,
    merge: impl FnMut(&mut W, T) -> Result<(), E> + Send,
) -> Result<(), E> {
    let next = AtomicUsize::new(0);
    let turns = Turns { current: Mutex::new(Some(0)), passed: Condvar::new() };
    let merger = Mutex::new((merge, Ok(())));
    let work = || {
        let _guard = StopOnPanic(&turns);
        let mut worker = new_worker();
        while let index = next.fetch_add(1, Relaxed)
            && index < count
        {
            let parsed = parse(&mut worker, index);
            if !turns.wait_for(index) {
                return;
            }
            let mut merger = merger.lock().unwrap_or_else(PoisonError::into_inner);
            merger.1 = (merger.0)(&mut worker, parsed);
            let next_turn = merger.1.is_ok().then_some(index + 1);
            drop(merger);
            turns.pass_to(next_turn);
        }
    };
    if count < PARALLEL_FROM || threads() == 1 {
        work();
    } else {
        rayon::scope(|scope| {
            (1..threads().min(MOST_THREADS)).for_each(|_| scope.spawn(|_| work()));
            work();
        });
    }
    merger.into_inner().unwrap_or_else(PoisonError::into_inner).1
}

/// Which chunk is merged next; `None` once the work has stopped.
struct Turns {
    current: Mutex<Option<usize>>,
    passed: Condvar,
}

impl Turns {
    /// Whether the turn came. Earlier chunks belong to running threads, so the wait ends.
    fn wait_for(&self, index: usize) -> bool {
        // Most waits are shorter than it takes to wake a sleeping thread.
        for _ in 0..200 {
            match self.current.lock().map_or(None, |current| *current) {
                Some(current) if current != index => std::thread::yield_now(),
                current => return current.is_some(),
            }
        }
        let Ok(current) = self.current.lock() else { return false };
        let current = self.passed.wait_while(current, |turn| turn.is_some_and(|at| at != index));
        current.is_ok_and(|current| current.is_some())
    }

    fn pass_to(&self, turn: Option<usize>) {
        if let Ok(mut current) = self.current.lock() {
            *current = current.and(turn);
        }
        self.passed.notify_all();
    }
}

/// Frees the waiting threads if a caller's progress callback panics.
struct StopOnPanic<'a>(&'a Turns);

impl Drop for StopOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.pass_to(None);
        }
    }
}
