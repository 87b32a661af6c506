//! `dfamin grade`

use std::path::Path;

use automata_formats::sheet;
use clap::Args;
use dfamin::explain::{Form, Table};
use dfamin::grading::{Mark, Requirement, TIME, Verdict};
use dfamin::{Engine, Limits};
use serde_json::{Value, json};

use crate::input::{Inputs, OPERANDS};
use crate::output::Output;
use crate::terminal::{cut, printable, spelled};
use crate::{Result, limits, refuse};

const COLUMNS: [&str; 8] =
    ["file", "verdict", "missing", "extra", "states", "deterministic", "minimal", "message"];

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
    /// Mark the form too: `dfa`, or `minimal` for the minimal DFA
    #[arg(long, value_name = "FORM")]
    require: Option<Requirement>,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: Output,
}

impl Grade {
    pub(super) fn execute(&self, limits: Limits, engine: &Engine) -> Result<()> {
        self.output.check(&["csv"], "the marks are written as .csv, or as text")?;
        let [reference, answers @ ..] = self.inputs.readable_sources()? else { return Ok(()) };
        if answers.is_empty() {
            return refuse(
                "no answer to mark; after the reference, give files, folders or -e REGEX",
            );
        }
        // The watchdog would end the whole run, so it sees only the reference.
        let (watchdog, options) = (limits::watch(limits, 0), self.inputs.options().shared());
        let reference = engine.load(reference, &options)?;
        drop(watchdog);
        let budget = engine.budget().clone().with_timeout(limits.timeout.unwrap_or(TIME));
        let marks = engine.clone().with_budget(budget).grade(&reference, answers, &options)?;
        let mut marks = Vec::from_iter(marks.into_iter().map(|mark| mark.requiring(self.require)));

        // The marks of an earlier run may lie in a folder of answers.
        if let Some(own) = self.output.file().and_then(|path| path.canonicalize().ok()) {
            let is_named = |file: &str| answers.iter().any(|answer| answer.to_string() == file);
            marks.retain(|mark| {
                is_named(&mark.file)
                    || Path::new(&mark.file).canonicalize().ok().as_ref() != Some(&own)
            });
        }
        let (mut table, is_sheet) = (Table::new(COLUMNS), self.output.has_extension("csv"));
        for mark in &marks {
            table.push(cells(mark, reference.has_named_symbols(), is_sheet));
        }
        let right = marks.iter().filter(|mark| mark.verdict == Verdict::Right).count();
        let text = match is_sheet {
            // Excel needs the byte order mark to read UTF-8.
            true => format!("\u{FEFF}{}", table.to_csv()),
            false => format!(
                "{}\n{right} of {} right\n",
                table.render(Form::Text).trim_end(),
                marks.len()
            ),
        };
        self.output
            .deliver(&text, || json!({ "answers": marks.iter().map(record).collect::<Value>() }))
    }
}

fn cells(mark: &Mark, has_names: bool, is_sheet: bool) -> [String; 8] {
    let text = |text: &str| {
        let shown = printable(text.chars());
        // A cell that starts with a quote, or is `ε`, always has one meaning.
        if text == "ε" || text.starts_with('\'') || text.trim() != text {
            format!("'{shown}'")
        } else if is_sheet {
            sheet::cell(&shown).into()
        } else {
            shown
        }
    };
    let word = |word: &Option<Vec<String>>| match word.as_deref() {
        None => String::new(),
        Some([]) => "ε".into(),
        Some(word) if is_sheet => text(&spelled(word, has_names)),
        Some(word) => cut(&text(&spelled(word, has_names))),
    };
    let fact = |fact: Option<bool>| fact.map_or("", |is| if is { "yes" } else { "no" }).into();
    [
        text(&mark.file),
        mark.verdict.to_string(),
        word(&mark.missing),
        word(&mark.extra),
        mark.states.map_or(String::new(), |states| states.to_string()),
        fact(mark.deterministic),
        fact(mark.minimal),
        text(&mark.message),
    ]
}

fn record(mark: &Mark) -> Value {
    json!({
        "file": mark.file,
        "verdict": mark.verdict.to_string(),
        "missing": mark.missing,
        "extra": mark.extra,
        "states": mark.states,
        "deterministic": mark.deterministic,
        "minimal": mark.minimal,
        "message": mark.message,
    })
}
