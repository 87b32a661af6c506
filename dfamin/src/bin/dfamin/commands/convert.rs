//! `dfamin convert`

use automata_core::Budget;
use automata_explain::construction;
use clap::Args;

use crate::failure::{Result, refuse};
use crate::input::Inputs;
use crate::output::OutputFlags;

/// Write an automaton in another format, or a regex as its NFA
#[derive(Args)]
#[command(override_usage = "dfamin convert [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin convert -e '(a|b)*abb' --to att")]
pub(crate) struct Convert {
    /// Show the fragments of Thompson's construction, as text, html, markdown or latex
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: OutputFlags,
}

impl Convert {
    pub(super) fn execute(&self, budget: &Budget) -> Result<()> {
        let (mut output, form) = self.output.prepare_steps(self.steps)?;
        let [input] = &*output.stages.time("read", || self.inputs.load_exactly(budget))?;
        if let Some(form) = form {
            let Some(regex) = input.automaton.as_regex() else {
                return refuse(
                    "--steps shows how one regex becomes an NFA; give -e REGEX or a file NAME.re, or use `dfamin explain` for an automaton",
                );
            };
            let (options, result) =
                (self.inputs.options(), (&*self.inputs.heading(0)?, &input.nfa));
            let steps = construction(
                regex,
                options.alphabet(),
                self.inputs.construction(),
                result,
                budget,
            )?;
            output.show(&steps, form)?;
        }
        output.finish(input.nfa.clone(), budget)
    }
}
