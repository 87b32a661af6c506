//! `dfamin convert`, `determinize` and `minimize`: the road from an input to its minimal DFA.

use clap::Args;
use dfamin::files::write_whole;
use dfamin::{Engine, Lesson, minimizers};

use super::parse_algorithm;
use crate::Result;
use crate::input::{Inputs, load};
use crate::output::summary::Fields;
use crate::output::{AutomatonOutput, ProofFlag};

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
    output: AutomatonOutput,
}

impl Convert {
    pub(super) fn execute(&self, engine: &Engine) -> Result<()> {
        let input = || self.inputs.load_by_the_book(engine);
        if self.steps {
            return self
                .output
                .steps(|| engine.steps(input()?, Lesson::Construction), |_| Fields::new());
        }
        self.output.of(engine, || input().cloned())
    }
}

/// Run the plain subset construction on the NFA as given
#[derive(Args)]
#[command(override_usage = "dfamin determinize [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin determinize -e '(a|b)*abb'")]
pub(crate) struct Determinize {
    /// Lead every missing move to a dead state, the empty subset
    #[arg(long)]
    complete: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: AutomatonOutput,
}

impl Determinize {
    pub(super) fn execute(&self, engine: &Engine) -> Result<()> {
        self.output.of(engine, || {
            let [input] = self.inputs.load(engine)?;
            let dfa = engine.determinize(input)?;
            if self.complete { engine.complete(&dfa) } else { Ok(dfa) }
        })
    }
}

/// Find the canonical minimal DFA
#[derive(Args)]
#[command(override_usage = "dfamin minimize [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin minimize -e '(a|b)*abb' -a moore --to dot")]
pub(crate) struct Minimize {
    #[arg(short, long, default_value = "auto", value_parser = parse_algorithm)]
    #[arg(help = format!("One of {}", minimizers::names()))]
    algorithm: String,
    /// Lead every missing move to a dead state
    #[arg(long)]
    complete: bool,
    /// Name each state after those merged into it, as in p+q
    #[arg(long)]
    keep_names: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: AutomatonOutput,
    #[command(flatten)]
    proof: ProofFlag,
}

impl Minimize {
    pub(super) fn execute(&self, engine: &Engine) -> Result<()> {
        let engine = &engine.clone().with_minimizer(minimizers::named(&self.algorithm)?);
        self.output.of(engine, || {
            let proof = self.proof.file(self.output.place.file())?;
            let needs_its_states = self.algorithm != "auto" || self.keep_names || proof.is_some();
            let options = self.inputs.options();
            let options = if needs_its_states { options } else { options.in_any_form() };
            let input = load(self.inputs.counted(1, false)?, &options, engine)?[0];
            let minimal = match proof {
                Some(path) => write_whole(path, |file| engine.prove(input, file)),
                None => engine.minimize(input),
            }?;
            let minimal = if self.complete { engine.complete(&minimal)? } else { minimal };
            if self.keep_names { engine.named_after(&minimal, input) } else { Ok(minimal) }
        })
    }
}
