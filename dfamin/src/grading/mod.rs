//! Marks answers against a reference. No answer can end the run: whatever it does is in its [`Mark`].
//!
//! ```
//! use dfamin::grading::{Grader, Verdict};
//! use dfamin::{Automaton, Engine, ReadOptions};
//!
//! let reference = Automaton::regex("(a|b)*abb")?;
//! let grader = Grader::new(&Engine::new(), &reference, ReadOptions::new())?;
//! let mark = grader.regex("(a|b)*bb");
//! assert_eq!((mark.verdict, mark.missing), (Verdict::Wrong, None));
//! assert_eq!(mark.extra.unwrap(), ["b", "b"]);
//! assert_eq!(grader.regex("(a|b").verdict, Verdict::Unreadable);
//! # Ok::<(), dfamin::Error>(())
//! ```

mod folder;
mod mark;

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;
use std::{fs, io, thread};

pub use folder::answers_in;
pub use mark::{Mark, Verdict};

use crate::{Automaton, Budget, Engine, Error, Format, ReadOptions, Result, Source, Syntax};

/// The reference is minimized once for all answers, unless that takes more states than this.
const MOST_STATES: usize = 100_000;

/// Some parsers keep to no budget, so a file needs this much room for each byte before it is read.
const ROOM_PER_BYTE: usize = 16;

/// How long an answer that is past its time is given to notice.
const GRACE: Duration = Duration::from_millis(250);

/// A reference, and the limits that each answer has to itself.
#[derive(Clone, Debug)]
pub struct Grader {
    engine: Engine,
    reference: Arc<Automaton>,
    options: ReadOptions,
}

impl Grader {
    /// Each answer gets the budget of `engine` [anew](Budget::renewed), so give it a timeout and a
    /// memory limit. Answers are read with `options`, and regexes over the reference's alphabet.
    /// Unless the options name a dialect, a regex that is not right is tried in the textbook's too.
    ///
    /// # Errors
    ///
    /// If the budget is cancelled, or the minimizer refuses the reference.
    pub fn new(engine: &Engine, reference: &Automaton, options: ReadOptions) -> Result<Self> {
        let first_try = engine.budget().renewed().tightened(MOST_STATES + reference.state_count());
        let reference = match engine.clone().with_budget(first_try).minimize(reference) {
            Err(Error::Limit(_)) => reference.clone(),
            minimal => minimal?,
        };
        Ok(Self { engine: engine.clone(), reference: reference.into(), options: options.shared() })
    }

    /// Marks a file, in any format.
    pub fn file(&self, path: impl AsRef<Path>) -> Mark {
        self.mark(Source::File(path.as_ref().into()))
    }

    /// Marks the content of a file. Messages call it `name`, whose extension helps detection.
    pub fn bytes(&self, bytes: Vec<u8>, name: &str) -> Mark {
        self.mark(Source::Content { name: name.into(), bytes })
    }

    /// Marks a regex.
    pub fn regex(&self, pattern: &str) -> Mark {
        self.mark(Source::Regex(pattern.into()))
    }

    /// The work is on a thread of its own, which is left behind if it outstays the budget, as a read
    /// from a blocked pipe does.
    fn mark(&self, answer: Source) -> Mark {
        let (budget, (sender, receiver)) = (self.engine.budget().renewed(), channel());
        let own = Self { engine: self.engine.clone().with_budget(budget.clone()), ..self.clone() };
        let work = move || _ = sender.send(own.in_either_notation(&answer));
        if let Err(error) = thread::Builder::new().spawn(work) {
            return Mark::failed(error.into());
        }
        let (meter, mut late) = (budget.meter("grading"), None);
        loop {
            match (receiver.recv_timeout(GRACE), late) {
                (Ok(mark), _) => return mark,
                (Err(RecvTimeoutError::Timeout), None) => late = meter.check().err(),
                (Err(RecvTimeoutError::Timeout), Some(error)) => return Mark::failed(error.into()),
                (Err(RecvTimeoutError::Disconnected), _) => {
                    return Mark::failed(
                        io::Error::other("a fault in dfamin; please report it").into(),
                    );
                }
            }
        }
    }

    /// `00+11` is a regex in two dialects, and its author gets the benefit of the doubt.
    fn in_either_notation(&self, answer: &Source) -> Mark {
        let first = self.as_read(answer, &self.options);
        let is_regex = match answer {
            Source::Regex(_) => true,
            file => self.options.format_of(file.to_string()) == Some(Format::Regex),
        };
        if !is_regex || self.options.named_syntax().is_some() || first.verdict == Verdict::Right {
            return first;
        }
        let mut second = self.as_read(answer, &self.options.clone().with_syntax(Syntax::Textbook));
        second.warnings.push("read in the textbook's notation".into());
        match (first.verdict, second.verdict) {
            (_, Verdict::Right | Verdict::Limit) | (Verdict::Unreadable, Verdict::Wrong) => second,
            _ => first,
        }
    }

    fn as_read(&self, answer: &Source, options: &ReadOptions) -> Mark {
        let Self { engine, reference, .. } = self;
        let read = make_room(answer, engine.budget())
            .and_then(|()| engine.load_alone(answer, options))
            .and_then(|answer| engine.beside(&answer, reference));
        read.map_or_else(Mark::failed, |answer| Mark::of(&answer, reference, engine))
    }
}

fn make_room(answer: &Source, budget: &Budget) -> Result<()> {
    let size = match answer {
        Source::File(path) if path.is_dir() => {
            fs::read_dir(path)?;
            let cause = "a folder with no answer in it, or a link to a folder";
            return Err(io::Error::other(cause).into());
        }
        Source::File(path) => fs::metadata(path).map_or(0, |file| file.len() as usize),
        Source::Content { bytes, .. } => bytes.len(),
        Source::Regex(pattern) => pattern.len(),
    };
    Ok(budget.meter("reading").charge(size.saturating_mul(ROOM_PER_BYTE))?)
}
