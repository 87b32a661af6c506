//! `dfamin explain`

use clap::Args;
use dfamin::explain::Keep;
use dfamin::{Engine, Lesson, Steps};

use super::parse_algorithm;
use crate::Result;
use crate::input::Inputs;
use crate::output::extension::FORMS;
use crate::output::{Output, summary};

fn help() -> String {
    let names = Vec::from_iter(automata_explain::explained()).join(", ");
    format!("One of {names}; auto shows Moore's rounds, and any other gets a summary")
}

/// Show every step from the input to its minimal DFA, as text or as a document
#[derive(Args)]
#[command(override_usage = "dfamin explain [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin explain -e '(a|b)*abb' -a table -o steps.html")]
pub(crate) struct Explain {
    #[arg(short, long, default_value = "auto", value_parser = parse_algorithm)]
    #[arg(help = help())]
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
