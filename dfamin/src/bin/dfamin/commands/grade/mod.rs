//! `dfamin grade`

mod sheet;

use std::time::Duration;

use automata_core::Budget;
use clap::Args;
use dfamin::grading::{Grader, Mark, answers_in};
use dfamin::{Engine, Error};
use serde_json::{Value, json};

use crate::failure::{Result, refuse};
use crate::input::{Input, Inputs, OPERANDS, Source, name_of, read_whole};
use crate::limits::Limits;
use crate::output::TextFlags;
use crate::words;
use sheet::Row;

/// For each answer, unless `--timeout` is given.
const TIME: Duration = Duration::from_secs(5);

/// Mark answers against a reference
///
/// Each answer gets a row, and has the limits to itself; the time is 5 seconds unless --timeout is
/// given. -o FILE.csv writes the rows for a spreadsheet. The exit code is 0 whatever the verdicts.
#[derive(Args)]
#[command(override_usage = "dfamin grade [OPTIONS] <REFERENCE | -e REGEX> <ANSWER | -e REGEX>...")]
#[command(after_help = "Example:\n  dfamin grade -e '(a|b)*abb' -e '(a|b)*bb' -e 'a*abb'")]
#[command(mut_arg(OPERANDS, |operands| operands
    .help("The reference, and then the answers: files, folders or -")))]
pub(crate) struct Grade {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: TextFlags,
}

impl Grade {
    pub(super) fn execute(&self, limits: &Limits, budget: &Budget) -> Result<()> {
        self.output.check_as(&["csv"], "the marks are written as .csv, or as text")?;
        let [reference, answers @ ..] = self.inputs.readable_sources()? else { return Ok(()) };
        if answers.is_empty() {
            return refuse(
                "no answer to mark; after the reference, give files, folders or -e REGEX",
            );
        }
        // The watchdog would end the whole run, so it sees only the reference.
        let watchdog = limits.watch();
        let reference = Input::read(reference, &self.inputs.options().shared(), budget)?.automaton;
        drop(watchdog);
        let time = limits.allowance().timeout.unwrap_or(TIME);
        let engine = Engine::new().with_budget(budget.clone().with_timeout(time));
        let grader = Grader::new(&engine, &reference, self.inputs.options())?;

        // The marks of an earlier run may lie among the answers.
        let marks = self.output.path().and_then(|path| path.canonicalize().ok());
        let has_names = words::has_names(reference.nfa().alphabet());
        let mut rows = Vec::new();
        let mut add = |name: String, mark| rows.push(row(name, mark, has_names));
        for answer in answers {
            match answer {
                Source::Regex(pattern) => add(answer.to_string(), grader.regex(pattern)),
                Source::File(path) if answer.is_stdin() => {
                    let bytes = read_whole(path, &mut budget.renewed().meter("reading"))?;
                    dfamin::internal::not_empty(&bytes)?;
                    add(name_of(path), grader.bytes(bytes, &name_of(path)));
                }
                Source::Content { name, bytes } => {
                    add(name.clone(), grader.bytes(bytes.clone(), name))
                }
                Source::File(path) => {
                    for file in answers_in(path) {
                        if marks.is_none() || file == *path || file.canonicalize().ok() != marks {
                            add(file.display().to_string(), grader.file(file));
                        }
                    }
                }
            }
        }
        let write = if self.output.has_extension(&["csv"]) { sheet::csv } else { sheet::table };
        let records = || rows.iter().map(record).collect::<Value>();
        self.output.deliver(&[&write(&rows)], || json!({ "answers": records() }))
    }
}

fn row(file: String, mark: Mark, has_names: bool) -> Row {
    let error = mark.error.as_ref().map(|error| match error {
        Error::Limit(limit) => limit.with_flags(),
        other => other.to_string(),
    });
    let notes: Vec<_> = error.iter().chain(&mark.warnings).map(|note| brief(note, &file)).collect();
    Row { message: notes.join("; "), file, mark, has_names }
}

/// A message without the file's name, which has a column, and without a picture of the place.
fn brief(note: &str, file: &str) -> String {
    let note = match note.strip_prefix(file).and_then(|rest| rest.strip_prefix(':')) {
        Some(rest) => rest.strip_prefix(' ').map_or_else(|| format!("line {rest}"), String::from),
        None => note.into(),
    };
    note.lines().next().unwrap_or_default().into()
}

fn record(Row { file, mark, message, .. }: &Row) -> Value {
    json!({
        "file": file,
        "verdict": mark.verdict.to_string(),
        "missing": mark.missing,
        "extra": mark.extra,
        "states": mark.states,
        "deterministic": mark.deterministic,
        "minimal": mark.minimal,
        "message": message,
    })
}
