//! `dfamin minimize`

use std::time::Instant;

use automata_core::Budget;
use clap::Args;

use super::{Algorithm, algorithm_names, parse_algorithm};
use crate::failure::Result;
use crate::input::Inputs;
use crate::output::{OutputFlags, summary};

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
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: OutputFlags,
}

impl Minimize {
    pub(super) fn execute(&self, budget: &Budget) -> Result<()> {
        let mut output = self.output.prepare()?;
        let [input] = &*output.stages.time("read", || self.inputs.load_exactly(budget))?;
        let start = Instant::now();
        let minimized = self.algorithm.minimize_nfa(&input.nfa, budget)?;
        output.stages.add_minimizer(&minimized, start.elapsed());

        let mut dfa = minimized.dfa().clone();
        if self.complete {
            dfa = output.stages.time("complete", || dfa.complete(budget))?;
        }
        output.finish_with(dfa.into(), || summary::minimal(&minimized), budget)
    }
}
