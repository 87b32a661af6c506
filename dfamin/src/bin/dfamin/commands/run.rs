//! `dfamin run`

use std::path::PathBuf;

use automata_core::Meter;
use automata_formats::decode;
use clap::Args;
use dfamin::files::{name_of, read_piped};
use dfamin::{Engine, Source, StateId, outputs_in_words};
use serde_json::json;

use super::Answer;
use crate::input::{Inputs, OPERANDS, kept};
use crate::terminal::{self, printable};
use crate::{Result, refuse};

/// A JSON object of a few fields, and a state's name in it.
const BYTES_PER_RECORD: usize = 1500;
const BYTES_PER_STATE: usize = 96;

/// Lines are printed this many bytes at a time, since a write costs more than a word.
const BATCH_BYTES: usize = 1 << 13;

/// How books and tools write the empty word.
const EMPTY_WORDS: [&str; 8] = ["ε", "ϵ", "ɛ", "λ", "Λ", "<eps>", "\"\"", "''"];

/// Accept or reject words, or give the outputs of a machine
///
/// The exit code is 0 if all are accepted. If any symbol has a name longer than one character,
/// a word is its symbols with spaces between them. Words that start with a hyphen go after `--`.
#[derive(Args)]
#[command(override_usage = "dfamin run [OPTIONS] <IN | -e REGEX> <WORD... | --words FILE>")]
#[command(after_help = "Example:\n  dfamin run -e 'r[0-9]+' r0 r17")]
#[command(mut_arg(OPERANDS, |operands| operands
    .value_name("IN WORD")
    .allow_negative_numbers(true)
    .help("A file or -, unless -e is given; then the words")))]
pub(crate) struct Run {
    /// Print one JSON object in place of the lines
    #[arg(long)]
    json: bool,
    /// Show the states after each symbol
    #[arg(long)]
    trace: bool,
    /// Take a word from each line of a file, or of - for standard input
    #[arg(long, value_name = "FILE")]
    words: Option<PathBuf>,
    #[command(flatten)]
    inputs: Inputs,
}

impl Run {
    pub(super) fn execute(&self, engine: &Engine) -> Result<Answer> {
        let mut lines = String::new();
        let answer = self.follow(engine, &mut lines);
        flush(&mut lines).and(answer)
    }

    /// `lines` is left with those that are not printed yet.
    fn follow(&self, engine: &Engine, lines: &mut String) -> Result<Answer> {
        let ((source, words), mut meter) =
            (self.operands()?, engine.budget().meter("running a word"));
        let listed = self.listed(source, &mut meter)?;
        let input = kept(engine.load(source, &self.inputs.options())?, engine)?;
        let (nfa, mut all, mut records) = (input.graph(), true, Vec::new());
        let names = |states: &Vec<StateId>| {
            Vec::from_iter(states.iter().map(|&state| nfa.state_name(state)))
        };
        let is_over_bytes = self.inputs.options().bytes_in_any_form().is_some();
        for word in words.into_iter().chain(listed.lines()) {
            let bytes = is_over_bytes.then(|| String::from_iter(word.bytes().map(char::from)));
            let symbols = input.symbols_of(bytes.as_deref().unwrap_or(word));
            let run = engine.run(input, &symbols, self.trace)?;
            let (accepted, unknown) = (run.is_accepted, run.unknown.map(|place| symbols[place]));
            // Each run is too short to look at the clock itself.
            meter.tick(8 + 8 * symbols.len())?;
            all &= accepted;
            if unknown.is_some() && EMPTY_WORDS.contains(&word) && input.accepts("") {
                return refuse(format!(
                    "`{word}` is no word over the alphabet; the empty word is '', or an empty line, \
                     and --alphabet adds symbols"
                ));
            }
            if self.json {
                let mut record =
                    json!({ "word": word, "accepted": accepted, "unknown_symbol": unknown });
                if let Some(outputs) = &run.outputs {
                    meter.charge(outputs.iter().map(|it| BYTES_PER_STATE + it.len()).sum())?;
                    record["outputs"] = json!(outputs);
                }
                if self.trace {
                    record["path"] = run.path.iter().map(|states| json!(names(states))).collect();
                }
                let states: usize = run.path.iter().map(Vec::len).sum();
                meter.charge(BYTES_PER_RECORD + word.len() + BYTES_PER_STATE * states)?;
                records.push(record);
                continue;
            }
            let verdict = if accepted { "accept" } else { "reject" };
            let note = unknown.map_or(String::new(), |name| {
                format!("\t`{}` is not in the alphabet", printable(name.chars()))
            });
            let is_stuck = run.outputs.is_some() && !accepted && unknown.is_none();
            let note = if is_stuck { "\ta move is missing".into() } else { note };
            let outputs = run.outputs.as_deref().map(outputs_in_words);
            let verdict = outputs.as_deref().unwrap_or(verdict);
            add(lines, &[verdict, "\t", &printable(word.chars()), &note])?;
            for (symbol, states) in [""].iter().chain(&symbols).zip(&run.path) {
                let (symbol, names) =
                    (printable(symbol.chars()), printable(names(states).join(",").chars()));
                let states = if nfa.is_deterministic() && states.len() == 1 {
                    names
                } else {
                    format!("{{{names}}}")
                };
                add(lines, &["\t", &symbol, "\t", &states])?;
            }
        }
        if self.json {
            terminal::print(json!({ "accepted": all, "words": records }))?;
        }
        Ok(all.into())
    }

    /// The text of `--words`.
    fn listed(&self, automaton: &Source, meter: &mut Meter) -> Result<String> {
        let Some(path) = &self.words else { return Ok(String::new()) };
        if automaton.is_stdin() && path.as_os_str() == "-" {
            return refuse("standard input can be read only once");
        }
        let bytes = read_piped(path, meter)?;
        meter.charge(bytes.len())?;
        Ok(decode(&bytes, &name_of(path))?.into())
    }

    /// The automaton is the regex if there is one, and else the first operand.
    fn operands(&self) -> Result<(&Source, Vec<&str>)> {
        let sources = self.inputs.sources()?;
        let place = sources.iter().position(|s| matches!(s, Source::Regex(_))).unwrap_or(0);
        let mut words = Vec::new();
        for source in sources[..place].iter().chain(&sources[place + 1..]) {
            let Source::File(word) = source else { return refuse("`run` takes one regex") };
            let Some(word) = word.to_str() else { return refuse(format!("{word:?} is not UTF-8")) };
            words.push(word);
        }
        if words.is_empty() && self.words.is_none() {
            return refuse("no word to run; the empty word is ''");
        }
        Ok((&sources[place], words))
    }
}

fn add(lines: &mut String, parts: &[&str]) -> Result<()> {
    lines.extend(parts.iter().copied().chain(["\n"]));
    if lines.len() < BATCH_BYTES { Ok(()) } else { flush(lines) }
}

fn flush(lines: &mut String) -> Result<()> {
    std::mem::take(lines).strip_suffix('\n').map_or(Ok(()), terminal::print)
}
