//! Each request is one or two calls of [`Engine`], whose results become JSON.

use std::time::Duration;

use automata_formats::{decode, printable};
use dfamin::explain::{Form, Keep};
use dfamin::{
    Automaton, Budget, Engine, Error, Format, Lesson, Resource, Result, Trial, outputs_in_words,
};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::input::{Input, content};

/// A phone can spare this much, and a student waits this long.
const MEMORY: usize = 256 << 20;
const TIME: Duration = Duration::from_secs(10);

/// That of each minimizer in a race.
const RACE_TIME: Duration = Duration::from_secs(2);

/// A table of more moves is not shown, and a subset construction of more states is not built to be shown.
const MOST_MOVES: usize = 2000;
const MOST_SUBSETS: usize = 100_000;

#[derive(Deserialize)]
struct Request {
    #[serde(default)]
    input: Input,
    /// Those of a file.
    #[serde(default)]
    bytes: Vec<u8>,
    #[serde(flatten)]
    job: Job,
}

#[derive(Deserialize)]
#[serde(tag = "job", rename_all = "lowercase")]
enum Job {
    Formats,
    Decode,
    Read,
    Show { stage: Stage },
    Write { stage: Stage, format: String },
    Run { stage: Stage, word: String },
    Steps { algorithm: String },
    Check { answer: String, require: String },
    Race,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Stage {
    Input,
    Dfa,
    Minimal,
}

pub(crate) fn answer(request: &[u8]) -> Value {
    let request =
        serde_json::from_slice(request).map_err(|error| Error::Invalid(error.to_string()));
    request.and_then(|request: Request| request.answer()).unwrap_or_else(|error| match error {
        Error::Malformed { line, ref cause, .. } => json!({ "error": cause.text, "line": line }),
        _ => json!({ "error": in_words(&error) }),
    })
}

/// The page has no flags by which to raise a limit.
fn in_words(error: &Error) -> String {
    let Error::Limit(limit) = error else { return error.to_string() };
    let passed = match limit.resource {
        Resource::Time => "It takes too long for this page.",
        _ => "It is too large for this page.",
    };
    match limit.at_least {
        bound if bound.saturating() > 1 => {
            format!("{passed} The minimal DFA is proved to have at least {bound} states.")
        }
        _ => passed.into(),
    }
}

fn engine(time: Duration) -> Engine {
    Engine::with_flags(Budget::unlimited().with_max_bytes(MEMORY).with_timeout(time))
}

impl Request {
    fn answer(&self) -> Result<Value> {
        let engine = &engine(TIME);
        let input = || self.input.load(engine);
        let at = |stage| match stage {
            Stage::Input => input(),
            Stage::Dfa => engine
                .clone()
                .with_budget(engine.budget().tightened(MOST_SUBSETS))
                .determinize(&input()?),
            Stage::Minimal => engine.minimize(&input()?),
        };
        Ok(match &self.job {
            Job::Formats => {
                let names = |test: fn(Format) -> bool| {
                    Vec::from_iter(Format::ALL.iter().filter(|&&it| test(it)).map(|it| it.name()))
                };
                // OpenFst needs two files.
                json!({ "read": names(Format::is_readable), "write": names(|it| it.is_writable() && it != Format::OpenFst) })
            }
            Job::Decode => json!({ "text": decode(&self.bytes, "")? }),
            Job::Read => input().map(|_| json!({}))?,
            &Job::Show { stage } => show(&at(stage)?, engine),
            Job::Write { stage, format } => {
                json!({ "text": engine.to_text(&at(*stage)?, format.parse()?)? })
            }
            Job::Run { stage, word } => run(&at(*stage)?, word, engine)?,
            Job::Steps { algorithm } => {
                let document = engine
                    .steps(&input()?, Lesson::Minimization(algorithm, Keep::default()))?
                    .document;
                let scenes = document.scenes().into_iter().map(|(scene, moment)| {
                    let moment = moment.map(|it| json!({ "dfa": it.dfa.render(Form::HtmlFragment), "rows": it.rows, "leaders": it.leaders }));
                    json!({ "html": scene.render(Form::HtmlFragment), "moment": moment })
                });
                json!({ "scenes": Value::from_iter(scenes) })
            }
            Job::Check { answer, require } => {
                let mark = engine
                    .grade(&input()?, &[content(answer, "")], &self.input.options()?)?
                    .remove(0);
                let mark = mark.requiring(require.parse().ok());
                json!({ "verdict": mark.verdict.to_string(), "missing": mark.missing, "extra": mark.extra, "message": mark.message })
            }
            Job::Race => {
                let race = self::engine(RACE_TIME).compare(&input()?, Vec::new());
                json!({ "rows": Value::from_iter(race.trials.iter().map(row)), "verdict": race.verdict() })
            }
        })
    }
}

fn show(automaton: &Automaton, engine: &Engine) -> Value {
    let graph = automaton.graph();
    let text = |format| {
        (graph.transition_count() <= MOST_MOVES).then(|| engine.to_text(automaton, format).ok())?
    };
    json!({
        "states": graph.state_count(),
        "moves": graph.transition_count(),
        "kind": automaton.machine().map(|it| it.kind().to_string()).unwrap_or(if graph.is_deterministic() { "DFA" } else { "NFA" }.into()),
        "svg": text(Format::Svg),
        "table": text(Format::Table),
    })
}

fn run(automaton: &Automaton, word: &str, engine: &Engine) -> Result<Value> {
    let symbols = automaton.symbols_of(word);
    let (run, graph) = (engine.run(automaton, &symbols, true)?, automaton.graph());
    let names = |states: &Vec<_>| {
        Vec::from_iter(states.iter().map(|&state| printable(graph.state_name(state).chars())))
    };
    Ok(json!({
        "symbols": symbols,
        "accepted": run.is_accepted,
        "unknown": run.unknown.map(|place| symbols[place]),
        "outputs": run.outputs.as_deref().map(outputs_in_words),
        "names": Vec::from_iter(run.path.iter().map(names)),
        "path": run.path,
    }))
}

fn row(trial: &Trial) -> Value {
    json!({
        "name": trial.name,
        "seconds": trial.time.as_secs_f64(),
        "bytes": trial.peak_bytes,
        "states": trial.minimized().map(|it| it.dfa().state_count()),
        "work": trial.minimized().map(|it| it.work()),
        "error": trial.result.as_ref().err().map(in_words),
    })
}
