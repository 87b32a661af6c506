//! `dfamin compare`

use automata_core::machine;
use clap::Args;
use dfamin::explain::Form;
use dfamin::{Comparison, Engine, Limits, Source, Trial, minimizers};
use serde_json::{Value, json};

use super::{Answer, parse_algorithm};
use crate::input::Inputs;
use crate::output::summary;
use crate::{Result, limits, terminal};

/// Run several minimizers, and check that their results are identical
///
/// An input may be a folder. Each minimizer has the limits to itself, and one that passes a limit is a row.
/// If only one finishes, its result is proved, and the proof is checked. If none does, the exit code is 3.
#[derive(Args)]
#[command(override_usage = "dfamin compare [OPTIONS] <IN | -e REGEX>...")]
#[command(after_help = "Example:\n  dfamin compare -e '(a|b)*a(a|b){9}' --timeout 10")]
pub(crate) struct Compare {
    #[arg(short, long = "algorithm", value_name = "A,B", value_delimiter = ',')]
    #[arg(value_parser = parse_algorithm)]
    #[arg(help = format!("Any of {} [default: all but auto]", minimizers::names()))]
    algorithms: Vec<String>,
    /// Print one JSON object in place of the tables
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    inputs: Inputs,
}

impl Compare {
    pub(super) fn execute(&self, limits: Limits, engine: &Engine) -> Result<Answer> {
        let (sources, options) = (self.inputs.readable_sources()?, self.inputs.options().shared());
        let sources = Vec::from_iter(sources.iter().flat_map(Source::unfolded));
        if let Some(Source::File(folder)) =
            sources.iter().find(|it| matches!(it, Source::File(path) if path.is_dir()))
        {
            return crate::refuse(format!("{}: this folder holds no file", folder.display()));
        }
        let (mut formats, mut records, mut verdicts) = (Vec::new(), Vec::new(), Vec::new());
        let mut has_results = true;
        for (place, source) in sources.iter().enumerate() {
            let watchdog = limits::watch(limits, machine::resident().unwrap_or(0));
            let input = engine.renewed().load(source, &options)?;
            drop(watchdog);
            formats.extend(input.format());
            if place + 1 == sources.len() {
                options.refuse_idle(&formats)?;
            }
            let chosen = self.algorithms.iter().map(|name| minimizers::named(name));
            let comparison = engine.compare(&input, chosen.collect::<Result<_>>()?);
            verdicts.push(comparison.agree());
            has_results &= comparison.finished().next().is_some();
            if self.json {
                records.push(record(source, &comparison));
            } else {
                let (gap, name) = (
                    if place > 0 { "\n" } else { "" },
                    terminal::printable(source.to_string().chars()),
                );
                let table = comparison.table().render(Form::Text);
                terminal::print(format_args!(
                    "{gap}{name}\n{}\n{}",
                    table.trim_end(),
                    comparison.verdict()
                ))?;
            }
        }
        let is_wrong = verdicts.contains(&Some(false));
        if self.json {
            let agree = (is_wrong || !verdicts.contains(&None)).then_some(!is_wrong);
            terminal::print(json!({ "agree": agree, "inputs": records }))?;
        }
        Ok(if is_wrong || has_results { (!is_wrong).into() } else { Answer::Unknown })
    }
}

fn record(source: &Source, comparison: &Comparison) -> Value {
    json!({
        "input": source.to_string(),
        "agree": comparison.agree(),
        "verified": comparison.is_verified(),
        "finished": comparison.finished().count(),
        "rows": comparison.trials.iter().map(row).collect::<Value>(),
    })
}

fn row(trial: &Trial) -> Value {
    let mut fields = summary::fields([
        ("name", json!(trial.name)),
        ("total_seconds", json!(trial.time.as_secs_f64())),
        ("peak_bytes", json!(trial.peak_bytes)),
        ("error", json!(trial.cause())),
    ]);
    fields.extend(trial.result.iter().flat_map(|result| summary::timed(result, None)));
    fields.into()
}
