//! The standard streams: results, messages, and a progress line that makes way for both.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use automata_core::{Progress, units};
pub(crate) use automata_formats::printable;

use crate::{Error, Result};

/// A run that is over sooner shows no progress.
const DELAY: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

struct ProgressLine {
    /// When to draw next, if ever.
    due: Option<Instant>,
    is_drawn: bool,
}

fn progress_line() -> MutexGuard<'static, ProgressLine> {
    static LINE: Mutex<ProgressLine> = Mutex::new(ProgressLine { due: None, is_drawn: false });
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What shows progress, if standard error is a terminal.
pub(crate) fn progress() -> Option<impl Fn(&Progress)> {
    if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return None;
    }
    let start = Instant::now();
    progress_line().due = Some(start + DELAY);
    Some(move |progress: &Progress| draw_progress(progress, start))
}

fn draw_progress(progress: &Progress, start: Instant) {
    let (mut line, now) = (progress_line(), Instant::now());
    if line.due.is_none_or(|due| now < due) {
        return;
    }
    *line = ProgressLine { due: Some(now + REDRAW), is_drawn: true };
    let states = match progress.states {
        0 => String::new(),
        states => format!("{} states, ", units::count(states as u64)),
    };
    let (bytes, seconds) = (units::bytes(progress.bytes as u64), (now - start).as_secs_f64());
    to_stderr(&format!("{ERASE_LINE}{}: {states}{bytes}, {seconds:.1} s", progress.stage));
}

fn erase_progress() {
    if std::mem::take(&mut progress_line().is_drawn) {
        to_stderr(ERASE_LINE);
    }
}

/// Erases the progress line for good.
pub(crate) fn end_progress() {
    progress_line().due = None;
    erase_progress();
}

/// Prints a warning or an error.
pub(crate) fn message(kind: &str, text: impl Display) {
    erase_progress();
    to_stderr(&format!("{kind}: {text}\n"));
}

fn to_stderr(text: &str) {
    // There is nowhere left to report a failure.
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Prints a line of the result.
pub(crate) fn print(text: impl Display) -> Result<()> {
    erase_progress();
    to_stdout(|out| Ok(writeln!(out, "{text}")?))
}

pub(crate) fn to_stdout(write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    unless_closed(write(&mut io::stdout().lock())).map_err(|error| match error {
        Error::Io(_) => error.of_file("cannot write standard output"),
        other => other,
    })
}

/// A closed pipe is no failure: the reader has all it wants, and the exit code is still the answer.
pub(crate) fn unless_closed(written: Result<()>) -> Result<()> {
    match written {
        Err(Error::Io(error)) if error.kind == ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// A word in quotes, in the form that `run` takes.
pub(crate) fn shown(word: &[String]) -> String {
    if word.is_empty() {
        return "the empty word".into();
    }
    format!("'{}'", printable(spelled(word, false).chars()))
}

/// With spaces between the symbols if any of them, or of their alphabet, has a longer name.
pub(crate) fn spelled(word: &[String], has_names: bool) -> String {
    let is_spaced = has_names || word.iter().any(|name| name.chars().count() > 1);
    word.join(if is_spaced { " " } else { "" })
}

/// The start of a text that may be too long for a message.
pub(crate) fn cut(text: &str) -> String {
    const LONGEST: usize = 200;
    text.chars().take(LONGEST).chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
