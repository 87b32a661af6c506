//! `dfamin lex`

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use automata_formats::sheet;
use clap::{Args, ValueEnum};
use dfamin::files::{name_of, read_whole};
use dfamin::scanner::{Language, ScanError, Scanner};
use dfamin::{Budget, Engine};
use serde_json::json;

use super::Answer;
use crate::output::{Output, summary};
use crate::{Result, refuse, slips, terminal};

/// Split a text into tokens, or write a scanner's source code
///
/// Each token gets a line: its name, its start and end in bytes, and its text, with tabs between them.
#[derive(Args)]
#[command(after_help = "Example:\n  dfamin lex rules.toml program.txt")]
pub(crate) struct Lex {
    /// The rules, in TOML
    spec: PathBuf,
    /// The text [default: standard input]
    #[arg(value_name = "TEXT_FILE")]
    text: Option<PathBuf>,
    /// Write a scanner that has no dependencies
    #[arg(long, value_name = "LANGUAGE", conflicts_with = "table")]
    emit: Option<Emit>,
    /// Start the emitted names with this, so that several scanners can share a file
    #[arg(long, value_name = "NAME", requires = "emit", conflicts_with = "table")]
    prefix: Option<String>,
    /// Print the transition table by character class, with each state's action
    #[arg(long)]
    table: bool,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum Emit {
    Rust,
    C,
}

impl Lex {
    pub(super) fn execute(&self, engine: &Engine) -> Result<Answer> {
        self.check_output()?;
        let budget = engine.budget();
        let (mut meter, path) =
            (budget.meter("reading"), self.text.as_deref().unwrap_or(Path::new("-")));
        if self.spec == path && path == Path::new("-") && self.emit.is_none() && !self.table {
            return refuse("standard input can be read only once");
        }
        let scanner = engine.read_scanner(&self.spec)?;
        for warning in scanner.warnings() {
            terminal::message("warning", format_args!("{}: {warning}", name_of(&self.spec)));
        }
        let source = match self.emit {
            Some(Emit::Rust) => self.emit(&scanner, Language::Rust, budget),
            Some(Emit::C) => self.emit(&scanner, Language::C, budget),
            None if self.table => scanner.table(budget),
            None => {
                return self.scan(&scanner, &read_whole(path, &mut meter)?, &name_of(path), budget);
            }
        }?;
        self.output.deliver(&source, || summary::sizes(&scanner.dfa().to_nfa()).into())?;
        Ok(Answer::Yes)
    }

    fn check_output(&self) -> Result<()> {
        if let Some(text) = self.text.as_ref().filter(|_| self.emit.is_some() || self.table) {
            let tip = slips::to_write(text).map_or(String::new(), |tip| format!("; {tip}"));
            return refuse(format!("--emit and --table read no text{tip}"));
        }
        let (own, advice): (&[_], _) = match self.emit {
            Some(Emit::Rust) => (&["rs"], "--emit rust writes .rs"),
            Some(Emit::C) => (&["h", "c", "hh", "hpp", "cc", "cpp", "cxx"], "--emit c writes .h"),
            None if self.table => (&["table"], "the table is text, for .txt"),
            None => (
                &["tsv"],
                "tokens are lines, for .tsv or .txt; --json prints them as JSON, and --emit writes source code",
            ),
        };
        self.output.check(own, advice)
    }

    fn emit(&self, scanner: &Scanner, language: Language, budget: &Budget) -> Result<String> {
        match &self.prefix {
            Some(prefix) => scanner.emit_prefixed(language, prefix, budget),
            None => scanner.emit(language, budget),
        }
    }

    fn scan(&self, scanner: &Scanner, text: &[u8], name: &str, budget: &Budget) -> Result<Answer> {
        let mut error = None;
        self.output.stream(|sink, is_json| {
            let form = match self.output.has_extension("tsv") {
                _ if is_json => Form::Json,
                true => Form::Sheet,
                false => Form::Lines,
            };
            write_tokens(scanner, text, form, &mut error, sink, budget)
        })?;
        error.as_ref().inspect(|error| terminal::message("error", format_args!("{name}:{error}")));
        Ok(error.is_none().into())
    }
}

#[derive(PartialEq)]
enum Form {
    Lines,
    /// The same lines, in which a spreadsheet finds no formula.
    Sheet,
    Json,
}

fn write_tokens(
    scanner: &Scanner,
    text: &[u8],
    form: Form,
    error: &mut Option<ScanError>,
    sink: &mut dyn Write,
    budget: &Budget,
) -> Result<()> {
    let is_json = form == Form::Json;
    let (mut out, mut meter) =
        (io::BufWriter::with_capacity(1 << 16, sink), budget.meter("scanning"));
    out.write_all(if is_json { b"{\"tokens\":[" } else { b"" })?;
    for (place, token) in scanner
        .tokens(text)
        .map_while(|token| token.map_err(|found| *error = Some(found)).ok())
        .enumerate()
    {
        let (name, span) = (scanner.name(token.rule()), token.span());
        if is_json {
            let lexeme = String::from_utf8_lossy(&text[span.clone()]);
            let token =
                json!({ "name": name, "start": span.start, "end": span.end, "text": lexeme });
            write!(out, "{}{token}", if place > 0 { "," } else { "" })?;
        } else {
            let (mut start, mut end) = (itoa::Buffer::new(), itoa::Buffer::new());
            let (start, end, text) =
                (start.format(span.start), end.format(span.end), escaped(&text[span.clone()]));
            if form == Form::Sheet {
                let cells = [&*sheet::cell(name), start, end, &sheet::cell(&text)];
                writeln!(out, "{}", sheet::row(&cells, b'\t'))?;
            } else {
                // Formatting a line would take several times as long as scanning it.
                for piece in [name, "\t", start, "\t", end, "\t", &text, "\n"] {
                    out.write_all(piece.as_bytes())?;
                }
            }
        }
        meter.tick(16 + span.len())?;
    }
    if is_json {
        let error = error.as_ref().map(
            |error| json!({ "offset": error.offset, "line": error.line, "column": error.column }),
        );
        writeln!(out, "],\"error\":{}}}", json!(error))?;
    }
    Ok(out.flush()?)
}

/// A byte that is not UTF-8 is spelled as in `\xe9`.
fn escaped(bytes: &[u8]) -> Cow<'_, str> {
    let is_escaped = |c: char| c == '\\' || c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    if let Some(text) = str::from_utf8(bytes).ok().filter(|text| !text.contains(is_escaped)) {
        return text.into();
    }
    let spelled = |c: char| if is_escaped(c) { c.escape_default().to_string() } else { c.into() };
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|it| {
            it.valid().chars().map(spelled).chain([it.invalid().escape_ascii().to_string()])
        })
        .collect()
}
