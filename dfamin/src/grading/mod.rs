//! Marks for answers. No answer can end the run: whatever it does is in its [`Mark`].
//!
//! ```
//! use dfamin::grading::Verdict;
//! use dfamin::{Automaton, Engine, ReadOptions, Source};
//!
//! let answers = ["(a|b)*bb", "(a|b"].map(|pattern| Source::Regex(pattern.into()));
//! let marks = Engine::new().grade(&Automaton::regex("(a|b)*abb")?, &answers, &ReadOptions::new())?;
//! assert_eq!((marks[0].verdict, &marks[0].missing), (Verdict::Wrong, &None));
//! assert_eq!(marks[0].extra.as_ref().unwrap().concat(), "bb");
//! assert_eq!(marks[1].verdict, Verdict::Unreadable);
//! # Ok::<(), dfamin::Error>(())
//! ```

mod typed;

use std::str::FromStr;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;
use std::{fmt, fs, thread};

use automata_core::{Setting, on_one_alphabet};

use crate::engine::Draft;
use crate::files::{name_of, read_piped};
use crate::{Automaton, Engine, Error, Format, ReadOptions, Result, Source, Symbol, Syntax};

/// The time that the command and Python give each answer, unless they are told another.
pub const TIME: Duration = Duration::from_secs(5);

/// The reference is minimized once for all answers, unless that takes more states than this.
const MOST_STATES: usize = 100_000;

/// Some parsers keep to no budget, so a file needs this much room for each byte before it is read.
const ROOM_PER_BYTE: usize = 16;

/// How often the clock is looked at while an answer is marked.
const POLL: Duration = Duration::from_millis(100);

/// How an answer fared. It shows in lower case, as in `not-minimal`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It has the language of the reference, and its tags.
    Right,
    /// It has another language.
    Wrong,
    /// It has the language, but a DFA is [required](Mark::requiring).
    NotDeterministic,
    /// It is a DFA of the language, but the minimal one is required.
    NotMinimal,
    /// It is no automaton or regex, or none that can be compared with the reference.
    Unreadable,
    /// The budget ran out, or was cancelled, before the answer was known to be right or wrong.
    #[default]
    Limit,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").replace("Not", "not-").to_lowercase())
    }
}

/// The form that an answer must have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    /// A DFA, and so no regex.
    Dfa,
    /// A minimal DFA, with or without its dead state.
    Minimal,
}

/// From `dfa` or `minimal`.
impl FromStr for Requirement {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "dfa" => Ok(Self::Dfa),
            "minimal" => Ok(Self::Minimal),
            _ => Err(Error::Invalid(format!(
                "`{name}` is no form of an answer; require `dfa` or `minimal`"
            ))),
        }
    }
}

/// All that was found out about an answer. For a regex, the states are those of its NFA.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Mark {
    /// The answer's name.
    pub file: String,
    /// How it fared.
    pub verdict: Verdict,
    /// A shortest word of the reference that the answer rejects, or on which a machine has other outputs.
    pub missing: Option<Vec<String>>,
    /// A shortest word that the answer accepts and the reference does not.
    pub extra: Option<Vec<String>>,
    /// The number of its states.
    pub states: Option<usize>,
    /// Whether it is deterministic.
    pub deterministic: Option<bool>,
    /// Whether it is a [minimal](Automaton::is_minimal) DFA of its own language.
    pub minimal: Option<bool>,
    /// What ended the work early, a symbol that the reference lacks, or the notation of a regex. A verdict that was
    /// reached before the end stands.
    pub message: String,
    is_regex: bool,
    /// It was refused for what another dialect may read.
    names_a_dialect: bool,
}

impl Mark {
    /// The mark under a requirement, if there is one.
    #[must_use]
    pub fn requiring(self, form: Option<Requirement>) -> Self {
        let verdict = match (form, self.minimal) {
            _ if form.is_none() || self.verdict != Verdict::Right => self.verdict,
            _ if self.is_regex || self.deterministic == Some(false) => Verdict::NotDeterministic,
            (Some(Requirement::Minimal), Some(false)) => Verdict::NotMinimal,
            (Some(Requirement::Minimal), None) => Verdict::Limit,
            _ => Verdict::Right,
        };
        Self { verdict, ..self }
    }

    fn remark(&mut self, remark: &str) {
        self.message += if self.message.is_empty() { "" } else { "; " };
        self.message += remark;
    }

    /// The message has neither the file's name, which has a field, nor a picture of the place.
    fn ended_by(mut self, error: Error) -> Self {
        if self.verdict == Verdict::Limit && !matches!(error, Error::Limit(_) | Error::Cancelled) {
            self.verdict = Verdict::Unreadable;
        }
        self.names_a_dialect = error.settings().contains(&Setting::Syntax);
        let error =
            if matches!(error, Error::Malformed { .. }) { error.of_file("") } else { error };
        Self { message: crate::describe(&error).lines().next().unwrap_or_default().into(), ..self }
    }
}

impl Engine {
    /// Marks each answer, and each file in those that are folders. Each has the budget
    /// [anew](crate::Budget::renewed), so give that a timeout.
    ///
    /// Answers are read with `options`, and regexes over the reference's alphabet. Unless the options
    /// name a dialect, a regex that is not right is tried in the textbook's too.
    pub fn grade(
        &self,
        reference: &Automaton,
        answers: &[Source],
        options: &ReadOptions,
    ) -> Result<Vec<Mark>> {
        let first_try = self.budget().renewed().tightened(MOST_STATES + reference.state_count());
        let reference = match self.clone().with_budget(first_try).minimize(reference) {
            Err(Error::Limit(_)) => reference.clone(),
            minimal => minimal?,
        };
        let grader = Grader { engine: self.clone(), reference, options: options.clone().shared() };
        let mut marks = Vec::new();
        for answer in answers {
            let answers = match answer {
                // It may have to be read twice.
                Source::File(path) if answer.is_stdin() => {
                    let bytes = read_piped(path, &mut self.budget().renewed().meter("reading"))?;
                    vec![Source::Content { name: name_of(path), bytes }]
                }
                other => other.unfolded(),
            };
            marks.extend(
                answers.into_iter().map(|it| Mark { file: it.to_string(), ..grader.mark(it) }),
            );
        }
        Ok(marks)
    }
}

#[derive(Clone)]
struct Grader {
    engine: Engine,
    reference: Automaton,
    options: ReadOptions,
}

impl Grader {
    /// The work is on a thread of its own, which is left behind if it outstays the budget, as a read
    /// from a blocked pipe does. A browser has no threads, and no pipes.
    fn mark(&self, answer: Source) -> Mark {
        let (own, (sender, receiver)) =
            (Self { engine: self.engine.renewed(), ..self.clone() }, channel());
        let budget = own.engine.budget().clone();
        let is_cancelled = || budget.meter("grading").check() == Err(Error::Cancelled);
        let work = move || _ = sender.send(own.in_either_notation(&answer));
        let error = match thread::Builder::new().spawn(work.clone()) {
            Err(_) => {
                work();
                return receiver.recv().unwrap_or_default();
            }
            Ok(_) => loop {
                match (receiver.recv_timeout(POLL), budget.overdue("grading")) {
                    (Ok(mark), _) => return mark,
                    (Err(RecvTimeoutError::Timeout), None) if is_cancelled() => {
                        break Error::Cancelled;
                    }
                    (Err(RecvTimeoutError::Timeout), None) => {}
                    (Err(RecvTimeoutError::Timeout), Some(error)) => break error.into(),
                    (Err(_), _) => {
                        break Error::Invalid("a fault in dfamin; please report it".into());
                    }
                }
            },
        };
        Mark::default().ended_by(error)
    }

    /// `00+11` is a regex in two dialects, and its author gets the benefit of the doubt.
    fn in_either_notation(&self, answer: &Source) -> Mark {
        let typed = typed::regex_in(answer, &self.options, self.reference.graph().alphabet());
        let has_plus = match (&typed, answer) {
            (Some(pattern), _) | (None, Source::Regex(pattern)) => pattern.contains('+'),
            _ => false,
        };
        let typed = typed.map(Source::Regex);
        let answer = typed.as_ref().unwrap_or(answer);
        let mut first = self.as_read(answer, &self.options);
        let is_regex = match answer {
            Source::Regex(_) => true,
            Source::Automaton { .. } => false,
            file => self.options.format_of(file.to_string()) == Some(Format::Regex),
        };
        let is_settled = first.verdict == Verdict::Right && !has_plus;
        if !is_regex || self.options.named_syntax().is_some() || is_settled {
            return first;
        }
        let mut second = self.as_read(answer, &self.options.clone().with_syntax(Syntax::Textbook));
        match (first.verdict, second.verdict) {
            (Verdict::Right, Verdict::Wrong) => first.remark("right only if `+` is one or more"),
            (Verdict::Right, _) => {}
            (_, Verdict::Unreadable) if !first.names_a_dialect => {}
            (Verdict::Unreadable, _) | (_, Verdict::Right | Verdict::Limit) => {
                second.remark("read in the textbook's notation");
                return second;
            }
            _ => {}
        }
        first
    }

    fn as_read(&self, answer: &Source, options: &ReadOptions) -> Mark {
        let mut mark = Mark::default();
        match self.read(answer, options).and_then(|answer| self.compare(&answer, &mut mark)) {
            Ok(()) => mark,
            Err(error) => mark.ended_by(error),
        }
    }

    fn read(&self, answer: &Source, options: &ReadOptions) -> Result<Automaton> {
        let size = match answer {
            Source::File(path) if path.is_dir() => {
                fs::read_dir(path)?;
                return Err(Error::Invalid(
                    "a folder with no answer in it, or a link to a folder".into(),
                ));
            }
            Source::File(path) => fs::metadata(path).map_or(0, |file| file.len() as usize),
            Source::Content { bytes, .. } => bytes.len(),
            Source::Regex(pattern) => pattern.len(),
            Source::Automaton { .. } => 0,
        };
        self.engine.budget().meter("reading").charge(size.saturating_mul(ROOM_PER_BYTE))?;
        let (draft, budget) = (self.engine.load_alone(answer, options)?, self.engine.budget());
        let draft =
            Draft::together(vec![draft, self.reference.clone().into()], budget)?.swap_remove(0);
        self.engine.encoded(draft, options)?.built(budget)
    }

    /// Both directions are searched at once for the first word, since either alone may be endless.
    fn compare(&self, answer: &Automaton, mark: &mut Mark) -> Result<()> {
        let Self { engine, reference, .. } = self;
        mark.is_regex = answer.as_regex().is_some();
        mark.states = Some(answer.state_count());
        mark.deterministic = Some(answer.nfa().is_deterministic());
        let mut held = engine.budget().meter("grading");
        held.charge(answer.nfa().bytes())?;
        // Both words are spelled over the same tracks.
        let (given, both) =
            (answer, on_one_alphabet(answer.nfa(), reference.nfa(), engine.budget())?);
        let [answer, reference] = &both.map(Automaton::from);
        let Some(word) = engine.shortest_difference(answer, reference)? else {
            mark.verdict = Verdict::Right;
            return engine.is_minimal(given).map(|is_minimal| mark.minimal = Some(is_minimal));
        };
        mark.verdict = Verdict::Wrong;
        if let Some((own, right)) = answer.machine().zip(reference.machine()) {
            let [own, right] =
                [own, right].map(|machine| crate::outputs_in_words(&machine.run(&word)));
            (mark.message, mark.missing) =
                (format!("it puts out {own}, and the reference {right}"), Some(word));
            return engine.is_minimal(given).map(|is_minimal| mark.minimal = Some(is_minimal));
        }
        let (found, other, [inside, outside]) = match answer.nfa().accepts_symbols(&word) {
            true => (&mut mark.extra, &mut mark.missing, [reference, answer]),
            false => (&mut mark.missing, &mut mark.extra, [answer, reference]),
        };
        *found = Some(word);
        mark.minimal = Some(engine.is_minimal(given)?);
        *other = engine.shortest_outside(inside, outside)?;
        // A class has no letter of its own to point out.
        let is_letter = |it: &&Symbol| it.as_chars().is_none_or(|set| set.len() == 1);
        let letters = given.nfa().alphabet().symbols().iter().filter(is_letter);
        let mut used = letters.map(Symbol::example).chain(mark.extra.clone().unwrap_or_default());
        if let Some(symbol) = used.find(|it| self.reference.nfa().alphabet().find(it).is_none()) {
            mark.remark(&format!("the question has no symbol `{symbol}`"));
        }
        Ok(())
    }
}
