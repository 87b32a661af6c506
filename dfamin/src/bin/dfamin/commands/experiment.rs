//! `dfamin experiment`

use std::path::PathBuf;

use bench_harness::{Report, StudyError};
use clap::{Args, Subcommand};
use dfamin::Limits;
use serde_json::json;

use super::Answer;
use crate::output::extension;
use crate::{Error, Result, refuse, terminal};

/// Run a study of the minimizers, or report on one
#[derive(Subcommand)]
#[command(
    after_help = after_help("dfamin experiment run study.toml --out results\n  dfamin experiment report results")
)]
pub(crate) enum Experiment {
    Run(Run),
    Report(Reporting),
}

/// Take the samples that a spec asks for; the same command resumes an interrupted run
#[derive(Args)]
#[command(after_help = after_help("dfamin experiment run study.toml --out results/1 --shard 1/4"))]
pub(crate) struct Run {
    /// The study, in TOML; the command of each `[[program]]` in it is run
    spec: PathBuf,
    /// The folder for the samples
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,
    /// Run only part I of N, counted from 1
    #[arg(long, value_name = "I/N", value_parser = parse_shard)]
    shard: Option<(u32, u32)>,
    /// Print one JSON object in place of the summary
    #[arg(long)]
    json: bool,
}

/// Merge results into one page, with each figure and table as files
#[derive(Args)]
#[command(after_help = after_help("dfamin experiment report results --baseline old-results"))]
pub(crate) struct Reporting {
    /// Folders that runs have written
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// The folder for the report [default: `report` in the first DIR]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Earlier results, once for each shard; anything that got worse, or an unfinished run, gives exit code 1
    #[arg(long, value_name = "DIR")]
    baseline: Vec<PathBuf>,
    /// Print one JSON object in place of the findings
    #[arg(long)]
    json: bool,
}

impl Experiment {
    pub(super) fn execute(&self, limits: Limits) -> Result<Answer> {
        let (states, memory) = (
            limits.max_states.and(Some("--max-states")),
            limits.max_memory.and(Some("--max-memory")),
        );
        if let Some(flag) = states.or(memory).or(limits.timeout.and(Some("--timeout"))) {
            return refuse(format!(
                "{flag} does not apply to a study; its spec has `timeout` and `max_memory`"
            ));
        }
        let out = match self {
            Self::Run(run) => Some(&run.out),
            Self::Report(report) => report.out.as_ref(),
        };
        if let Some(out) = out.filter(|out| !out.is_dir())
            && let Some(extension) = extension::promised(out)
        {
            return refuse(format!(
                "{}: cannot write .{extension}; --out names a folder",
                out.display()
            ));
        }
        match self {
            Self::Run(run) => run.execute(limits),
            Self::Report(report) => report.execute(),
        }
    }
}

impl Run {
    fn execute(&self, limits: Limits) -> Result<Answer> {
        let (index, count) = self.shard.unwrap_or((1, 1));
        let experiment =
            bench_harness::Experiment::new().for_command_line().with_shard(index, count);
        let experiment =
            limits.threads.into_iter().fold(experiment, bench_harness::Experiment::with_workers);
        let outcome = match experiment.run(&self.spec, &self.out) {
            Err(StudyError::Disagreement { cause, input, program_input, .. }) => {
                let advice =
                    if program_input.is_some() { "" } else { "; give it to `dfamin compare`" };
                terminal::message("error", format_args!("{cause}{advice}"));
                if self.json {
                    terminal::print(json!({
                        "agree": false, "input": input.to_string_lossy(),
                        "program_input": program_input.as_ref().map(|path| path.to_string_lossy()),
                    }))?;
                }
                return Ok(Answer::No);
            }
            other => other.map_err(refusal)?,
        };
        outcome.warnings.iter().for_each(|warning| terminal::message("warning", warning));
        let bench_harness::Outcome {
            samples,
            resumed,
            finished,
            crashed,
            skipped,
            verified,
            unchecked,
            ..
        } = outcome;
        if self.json {
            terminal::print(json!({
                "agree": (finished > 0).then_some(true), "samples": samples, "resumed": resumed,
                "finished": finished, "crashed": crashed, "skipped": skipped,
                "verified": verified, "unchecked": unchecked,
            }))?;
        } else {
            let stopped = samples - finished - crashed - skipped;
            terminal::print(format_args!(
                "{samples} samples in {}, {resumed} of them from before: {finished} finished and agree, \
                 {stopped} passed a limit or refused, {skipped} skipped, {crashed} crashed",
                self.out.display()
            ))?;
            if verified + unchecked > 0 {
                terminal::print(format_args!(
                    "Results that only one algorithm gave: {verified} verified by a proof, {unchecked} unchecked."
                ))?;
            }
        }
        Ok(Answer::Yes)
    }
}

impl Reporting {
    fn execute(&self) -> Result<Answer> {
        automata_core::machine::threads();
        let mut report = Report::from_folders(&self.folders).map_err(refusal)?;
        if !self.baseline.is_empty() {
            report = Report::from_folders(&self.baseline)
                .and_then(|old| report.with_baseline(&old))
                .map_err(refusal)?;
        }
        let page = report
            .write(self.out.clone().unwrap_or_else(|| self.folders[0].join("report")))
            .map_err(refusal)?;
        let warnings = report.warnings();
        warnings
            .iter()
            .for_each(|warning| terminal::message("warning", terminal::printable(warning.chars())));
        let findings = [report.disagreements(), report.changed_fingerprints(), report.slowdowns()];
        if self.json {
            terminal::print(json!({
                "page": page.to_string_lossy(), "warnings": warnings, "disagreements": findings[0],
                "changed_fingerprints": findings[1], "slowdowns": findings[2],
            }))?;
        } else {
            findings
                .iter()
                .flatten()
                .try_for_each(|finding| terminal::print(terminal::printable(finding.chars())))?;
            terminal::print(page.display())?;
        }
        Ok(findings.iter().all(Vec::is_empty).into())
    }
}

fn after_help(example: &str) -> String {
    format!(
        "--max-states, --max-memory and --timeout are refused here: a spec has `timeout` and \
         `max_memory`.\n\nExample:\n  {example}"
    )
}

fn parse_shard(text: &str) -> Result<(u32, u32), &'static str> {
    let numbers =
        text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    numbers.ok_or("expected I/N, such as 2/8")
}

fn refusal(error: StudyError) -> Error {
    Error::Invalid(error.to_string())
}
