//! `dfamin compare`

use automata_core::{Budget, Error, Minimizer, Nfa};
use bench_harness::{Comparison, Row, compare};
use clap::Args;
use dfamin::internal::quadratic;
use serde_json::{Value, json};

use super::{Algorithm, Answer, algorithm_names, parse_algorithm};
use crate::failure::Result;
use crate::input::{Input, Inputs, Source};
use crate::limits::Limits;
use crate::output::summary::{self, Stages};
use crate::{terminal, units};

/// Run several minimizers, and check that their results are identical
///
/// Each minimizer has the limits to itself. One that passes a limit is a row, not a failure. If only
/// one finishes, its result is proved, and the proof is checked. If none does, the exit code is 3.
#[derive(Args)]
#[command(override_usage = "dfamin compare [OPTIONS] <IN | -e REGEX>...")]
#[command(after_help = "Example:\n  dfamin compare -e '(a|b)*a(a|b){9}' --timeout 10")]
pub(crate) struct Compare {
    #[arg(short, long = "algorithm", value_name = "A,B", value_delimiter = ',')]
    #[arg(value_parser = parse_algorithm)]
    #[arg(help = format!("Any of {} [default: all but auto]", algorithm_names()))]
    algorithms: Vec<Algorithm>,
    /// Print one JSON object in place of the tables
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    inputs: Inputs,
}

impl Compare {
    pub(super) fn execute(&self, limits: &Limits, budget: &Budget) -> Result<Answer> {
        let (sources, options) = (self.inputs.readable_sources()?, self.inputs.options().shared());
        let (mut formats, mut records, mut verdicts) = (Vec::new(), Vec::new(), Vec::new());
        let mut has_results = true;
        for (place, source) in sources.iter().enumerate() {
            let (budget, watchdog) = (budget.renewed(), limits.watch_anew());
            let input = Input::read(source, &options, &budget)?;
            formats.extend(input.automaton.format());
            if place + 1 == sources.len() {
                options.refuse_idle(&formats)?;
            }
            drop(watchdog);
            let defaults = quadratic::guarded(minimize_auto::minimizers());
            let minimizers: Vec<&dyn Minimizer> = match &self.algorithms[..] {
                [] => defaults.iter().map(AsRef::as_ref).collect(),
                chosen => chosen.iter().map(AsRef::as_ref).collect(),
            };
            let comparison = compare(&input.nfa, &minimizers, &budget);
            let proof = proof_of_lone_result(&input.nfa, &comparison, &budget);
            verdicts.push(holds(&comparison, &proof));
            has_results &= comparison.finished().next().is_some();
            if self.json {
                records.push(record(source, &comparison, &proof));
            } else {
                let gap = if place > 0 { "\n" } else { "" };
                terminal::print(format_args!("{gap}{}", table(source, &comparison, &proof)))?;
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

/// How the check of a proof ended, if there was one.
type Proof = Option<Result<(), Error>>;

/// A result with no other to agree with is proved instead, with the limits to itself.
fn proof_of_lone_result(input: &Nfa, comparison: &Comparison, budget: &Budget) -> Proof {
    let mut finished = comparison.finished();
    let lone = finished.next().filter(|_| finished.next().is_none())?;
    Some(minimize_auto::proof::confirm(input, lone, &budget.renewed()))
}

/// A result counts only if another is identical, or a proof of it has been checked.
fn holds(comparison: &Comparison, proof: &Proof) -> Option<bool> {
    match proof {
        Some(Err(Error::Invalid(_))) => Some(false),
        Some(Err(_)) => None,
        _ => comparison.finished().next().map(|_| comparison.agree()),
    }
}

fn table(source: &Source, comparison: &Comparison, proof: &Proof) -> String {
    let line = |name: &str, states: &str, time: &str, memory: &str, note: &str| {
        format!("{name:<14} {states:>11} {time:>11} {memory:>8}  {note}").trim_end().to_owned()
    };
    let mut lines = vec![
        terminal::printable(source.to_string().chars()),
        line("algorithm", "states", "seconds", "memory", ""),
    ];
    let agree = comparison.agree();
    for row in comparison.rows() {
        let states =
            row.result().map_or("-".into(), |m| units::count(m.dfa().state_count() as u64));
        let note = match row.result() {
            Ok(_) if agree => String::new(),
            Ok(minimized) => minimized.fingerprint().to_string(),
            Err(error) => cause(error),
        };
        let time = format!("{:.6}", row.time().as_secs_f64());
        lines.push(line(row.name(), &states, &time, &units::bytes(row.peak_bytes() as u64), &note));
    }
    lines.push(match (comparison.finished().count(), proof) {
        (0, _) => "None finished, so nothing was compared.".into(),
        _ if !agree => "The results DIFFER.".into(),
        (_, Some(Ok(()))) => {
            "Only one finished. Its result was proved, and the proof verified.".into()
        }
        (_, Some(Err(Error::Invalid(cause)))) => {
            format!("Only one finished, and it is WRONG: {cause}.")
        }
        (_, Some(Err(error))) => {
            format!("Only one finished, and it is unchecked: {}.", cause(error))
        }
        (finished, None) => format!("The {finished} results are identical."),
    });
    lines.join("\n")
}

fn record(source: &Source, comparison: &Comparison, proof: &Proof) -> Value {
    json!({
        "input": source.to_string(),
        "agree": holds(comparison, proof),
        "verified": proof.as_ref().is_some_and(Result::is_ok),
        "finished": comparison.finished().count(),
        "rows": comparison.rows().iter().map(row_record).collect::<Value>(),
    })
}

fn row_record(row: &Row) -> Value {
    let mut fields = summary::fields([
        ("name", json!(row.name())),
        ("total_seconds", json!(row.time().as_secs_f64())),
        ("peak_bytes", json!(row.peak_bytes())),
        ("error", json!(row.result().err().map(cause))),
    ]);
    if let Ok(minimized) = row.result() {
        let mut stages = Stages::default();
        stages.add_minimizer(minimized, row.time());
        fields.extend(summary::sizes(&minimized.dfa().to_nfa()));
        fields.extend(summary::minimal(minimized));
        fields.insert("seconds".into(), stages.seconds());
    }
    fields.into()
}

fn cause(error: &Error) -> String {
    match error {
        Error::Limit(limit) => limit.with_flags(),
        other => other.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use automata_core::{Dfa, Minimized};
    use automata_regex::Regex;

    use super::*;

    struct MergesNothing;

    impl Minimizer for MergesNothing {
        fn name(&self) -> &str {
            "wrong"
        }

        fn minimize(&self, dfa: &Dfa, _: &Budget) -> automata_core::Result<Minimized> {
            Ok(Minimized::new("wrong", dfa.clone()))
        }
    }

    #[test]
    fn a_disagreement_is_reported() {
        let (budget, source) = (Budget::unlimited(), Source::Regex("ac|bc".into()));
        let nfa = Regex::parse("ac|bc").unwrap().to_nfa(&budget).unwrap();
        let comparison = compare(&nfa, &[&minimize_auto::Auto::new(), &MergesNothing], &budget);
        assert!(table(&source, &comparison, &None).ends_with("DIFFER."));
        assert_eq!(record(&source, &comparison, &None)["agree"], false);

        let alone = compare(&nfa, &[&MergesNothing], &budget);
        let proof = proof_of_lone_result(&nfa, &alone, &budget);
        assert!(table(&source, &alone, &proof).contains("WRONG: this claim does not hold: no two"));
        assert_eq!(record(&source, &alone, &proof)["agree"], false);
    }
}
