//! `dfamin explain`

use automata_core::Budget;
use automata_explain::{Keep, minimization};
use clap::Args;
use serde_json::Value;

use super::parse_algorithm;
use crate::failure::Result;
use crate::input::Inputs;
use crate::output::{FORMS, TextFlags, summary};

/// The algorithms that can be explained. Those with a hyphen after one of these are variants of it.
const EXPLAINED: [&str; 6] = ["auto", "table", "moore", "hopcroft", "brzozowski", "antichain"];

fn parse_explained(name: &str) -> std::result::Result<String, String> {
    let is_known = parse_algorithm(name).is_ok();
    if is_known && name.split('-').next().is_some_and(|name| EXPLAINED.contains(&name)) {
        return Ok(name.into());
    }
    let cause = if is_known { "it has no worked steps; " } else { "" };
    Err(format!("{cause}the algorithms to explain are {}", EXPLAINED.join(", ")))
}

/// Show every step from the input to its minimal DFA, as text or as a document
#[derive(Args)]
#[command(override_usage = "dfamin explain [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin explain -e '(a|b)*abb' -a table -o steps.html")]
pub(crate) struct Explain {
    #[arg(short, long, default_value = "auto", value_parser = parse_explained)]
    #[arg(help = format!("One of {}; auto shows Moore's rounds", EXPLAINED.join(", ")))]
    algorithm: String,
    /// Keep dead states, and lead every missing move to one
    #[arg(long)]
    complete: bool,
    /// Keep the states of a DFA that cannot be reached
    #[arg(long)]
    keep_unreachable: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: TextFlags,
    #[arg(long, value_name = "FORM", help_heading = "Output")]
    #[arg(help = format!("One of {FORMS} [default: by extension, else text]"))]
    to: Option<String>,
}

impl Explain {
    pub(super) fn execute(&self, budget: &Budget) -> Result<()> {
        let form = self.output.check_steps(self.to.as_deref())?;
        let [input] = &*self.inputs.load_exactly(budget)?;
        let (heading, keep) = (
            self.inputs.heading(0)?,
            Keep { dead: self.complete, unreachable: self.keep_unreachable },
        );
        let (document, minimal) =
            minimization(&input.nfa, &heading, &self.algorithm, keep, budget)?;
        let dfa =
            if self.complete { minimal.dfa().complete(budget)? } else { minimal.dfa().clone() };
        let fields = || summary::sizes(&dfa.into()).into_iter().chain(summary::minimal(&minimal));
        self.output.deliver(&[&document.render(form)], || Value::Object(fields().collect()))
    }
}
