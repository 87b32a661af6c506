//! `dfamin run`

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use automata_core::{Budget, Meter, Nfa};
use automata_formats::decode;
use clap::Args;
use dfamin::internal::not_empty;
use serde_json::json;

use super::Answer;
use crate::failure::{Result, refuse};
use crate::input::{Input, Inputs, OPERANDS, Source, name_of, read_whole};
use crate::terminal::{self, printable};
use crate::words::has_names;

/// A JSON object of a few fields.
const BYTES_PER_RECORD: usize = 1500;

/// How books and tools write the empty word.
const EMPTY_WORDS: [&str; 8] = ["ε", "ϵ", "ɛ", "λ", "Λ", "<eps>", "\"\"", "''"];

/// Accept or reject words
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
    pub(super) fn execute(&self, budget: &Budget) -> Result<Answer> {
        let (source, words) = self.operands()?;
        let mut meter = budget.meter("running a word");
        let listed = self.listed(source, &mut meter)?;
        let input = ManuallyDrop::new(Input::read(source, &self.inputs.options(), budget)?);
        let (mut all, mut records) = (true, Vec::new());
        for word in words.into_iter().chain(listed.lines()) {
            let (mut path, nfa) = (Vec::new(), &input.nfa);
            let (accepted, unknown) =
                follow(nfa, word, self.trace.then_some(&mut path), &mut meter)?;
            all &= accepted;
            if unknown.is_some() && EMPTY_WORDS.contains(&word) && nfa.accepts([]) {
                return refuse(format!(
                    "`{word}` is no word over the alphabet; the empty word is '', or an empty line, \
                     and --alphabet adds symbols"
                ));
            }
            if self.json {
                let mut record =
                    json!({ "word": word, "accepted": accepted, "unknown_symbol": unknown });
                if self.trace {
                    record["path"] = path.iter().map(|(_, states)| json!(states)).collect();
                }
                meter.charge(BYTES_PER_RECORD + word.len())?;
                records.push(record);
                continue;
            }
            let verdict = if accepted { "accept" } else { "reject" };
            let note = unknown.map_or(String::new(), |name| {
                format!("\t`{}` is not in the alphabet", printable(name.chars()))
            });
            terminal::print(format_args!("{verdict}\t{}{note}", printable(word.chars())))?;
            for (symbol, states) in path {
                let (symbol, names) =
                    (printable(symbol.chars()), printable(states.join(",").chars()));
                let states = if nfa.is_deterministic() && states.len() == 1 {
                    names
                } else {
                    format!("{{{names}}}")
                };
                terminal::print(format_args!("\t{symbol}\t{states}"))?;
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
        let bytes = read_whole(path, meter)?;
        if path.as_os_str() == "-" {
            not_empty(&bytes)?;
        }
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

/// The symbol just read, which is empty at the start, and the names of the states that it led to.
type Path<'w> = Vec<(&'w str, Vec<String>)>;

/// Whether `nfa` accepts `word`, and the first piece of it that is no symbol.
fn follow<'w>(
    nfa: &Nfa,
    word: &'w str,
    mut path: Option<&mut Path<'w>>,
    meter: &mut Meter,
) -> Result<(bool, Option<&'w str>)> {
    let pieces: Vec<_> = if has_names(nfa.alphabet()) {
        word.split(' ').filter(|name| !name.is_empty()).collect()
    } else {
        word.matches(|_| true).collect()
    };
    let mut states = nfa.starts().to_vec();
    for piece in std::iter::once("").chain(pieces) {
        states = match nfa.alphabet().find(piece) {
            _ if piece.is_empty() => nfa.closure(&states),
            Some(symbol) => nfa.closure(&nfa.step(&states, symbol)),
            None => return Ok((false, Some(piece))),
        };
        meter.tick(1 + 8 * states.len())?;
        if let Some(path) = &mut path {
            meter.charge(96 * states.len())?;
            path.push((piece, states.iter().map(|&state| nfa.state_name(state).into()).collect()));
        }
    }
    Ok((states.iter().any(|&state| nfa.is_accepting(state)), None))
}
