//! `dfamin minimize`

use std::io::Write;
use std::time::Instant;

use automata_core::Budget;
use automata_core::named_after;
use clap::Args;
use minimize_auto::proof::prove;
use minimize_auto::with_bound;

use super::{Algorithm, algorithm_names, parse_algorithm};
use crate::failure::Result;
use crate::input::Inputs;
use crate::output::{OutputFlags, ProofFlag, summary};

/// Find the canonical minimal DFA
#[derive(Args)]
#[command(override_usage = "dfamin minimize [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin minimize -e '(a|b)*abb' -a moore --to dot")]
pub(crate) struct Minimize {
    #[arg(short, long, default_value = "auto", value_parser = parse_algorithm)]
    #[arg(help = format!("One of {}", algorithm_names()))]
    algorithm: Algorithm,
    /// Lead every missing move to a dead state
    #[arg(long)]
    complete: bool,
    /// Name each state after those merged into it, as in p+q
    #[arg(long)]
    keep_names: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    proof: ProofFlag,
}

impl Minimize {
    pub(super) fn execute(&self, budget: &Budget) -> Result<()> {
        let mut output = self.output.prepare()?;
        self.proof.check(self.output.path())?;
        let [input] = &*output.stages.time("read", || self.inputs.load_exactly(budget))?;
        let start = Instant::now();
        let minimized = self.algorithm.minimize_nfa(&input.nfa, budget);
        let minimized = minimized.map_err(|error| with_bound(error, &input.nfa, budget))?;
        output.stages.add_minimizer(&minimized, start.elapsed());
        if self.proof.is_given() {
            let prove = |file: &mut dyn Write| prove(&input.nfa, &minimized, file, budget);
            output.stages.time("prove", || self.proof.write(|file| file.map_or(Ok(()), prove)))?;
        }

        let mut dfa = minimized.dfa().clone();
        if self.complete {
            dfa = output.stages.time("complete", || dfa.complete(budget))?;
        }
        let result = if self.keep_names {
            output.stages.time("name", || named_after(&dfa, &input.nfa, budget))?
        } else {
            dfa.into()
        };
        output.finish_with(result, || summary::minimal(&minimized), budget)
    }
}
