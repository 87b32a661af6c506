//! `dfamin explain`

use clap::Args;
use dfamin::explain::Keep;
use dfamin::{Engine, Lesson, Steps};

use super::parse_algorithm;
use crate::Result;
use crate::input::Inputs;
use crate::output::extension::FORMS;
use crate::output::{Output, summary};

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
    output: Output,
    #[arg(long, value_name = "FORM", help_heading = "Output")]
    #[arg(help = format!("One of {FORMS} [default: by extension, else text]"))]
    to: Option<String>,
}

impl Explain {
    pub(super) fn execute(&self, engine: &Engine) -> Result<()> {
        let form = self.output.check_steps(self.to.as_deref())?;
        let [input] = self.inputs.load(engine)?;
        let keep = Keep { dead: self.complete, unreachable: self.keep_unreachable };
        let Steps { document, automaton, .. } =
            engine.steps(input, Lesson::Minimization(&self.algorithm, keep))?;
        let minimal = if self.complete { engine.complete(&automaton)? } else { automaton };
        self.output.deliver(&document.render(form), || summary::timed(&minimal, None).into())
    }
}
