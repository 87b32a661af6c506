//! `dfamin complement`, `reverse`, `star`, `reduce`, `union`, `intersect`, `difference` and `concat`, which
//! differ only in one step.

use clap::Args;
use dfamin::explain::Product;
use dfamin::{Automaton, Engine, Lesson};

use crate::input::{Inputs, load};
use crate::output::AutomatonOutput;
use crate::output::summary::{self, Fields};
use crate::{Result, refuse};

#[derive(Args)]
pub(crate) struct Operation {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: AutomatonOutput,
}

type Unary = fn(&Engine, &Automaton) -> Result<Automaton>;

impl Operation {
    pub(super) fn transform(&self, operation: Unary, engine: &Engine) -> Result<()> {
        self.output
            .of(engine, || self.inputs.load(engine).and_then(|[input]| operation(engine, input)))
    }

    pub(super) fn combine(&self, operation: dfamin::Operation, engine: &Engine) -> Result<()> {
        self.output.of(engine, || {
            let sources = self.inputs.counted(2, operation != dfamin::Operation::Difference)?;
            engine.combine(operation, &load(sources, &self.inputs.options().in_any_form(), engine)?)
        })
    }
}

/// An operation whose steps can be shown.
#[derive(Args)]
pub(crate) struct Worked {
    /// Show the steps on the DFAs as given, as text, html, markdown or latex
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    operation: Operation,
}

impl Worked {
    pub(super) fn complement(&self, engine: &Engine) -> Result<()> {
        let Operation { inputs, output } = &self.operation;
        let input = || inputs.load(engine).map(|[input]| input);
        let alphabet = |result: &Automaton| {
            summary::fields([("alphabet", summary::alphabet(result.nfa().alphabet()))])
        };
        if self.steps {
            return output.steps(|| engine.steps(input()?, Lesson::Complement), alphabet);
        }
        output.with_fields(engine, || engine.complement(input()?), alphabet)
    }

    pub(super) fn combine(&self, product: Product, engine: &Engine) -> Result<()> {
        let Operation { inputs, output } = &self.operation;
        if !self.steps {
            return self.operation.combine(product.into(), engine);
        }
        if inputs.sources()?.len() > 2 {
            return refuse("--steps shows the product of two inputs");
        }
        let steps = |[a, b]: [_; 2]| engine.steps(a, Lesson::Product(product, b));
        output.steps(|| inputs.load(engine).and_then(steps), |_| Fields::new())
    }
}
