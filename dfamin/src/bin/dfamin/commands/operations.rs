//! `dfamin complement`, `reverse`, `star`, `union`, `intersect`, `difference` and `concat`, which differ only
//! in one step.

use clap::Args;
use dfamin::explain::Product;
use dfamin::{Automaton, Engine, Lesson};

use crate::Result;
use crate::input::Inputs;
use crate::output::AutomatonOutput;
use crate::output::summary::{self, Fields};

#[derive(Args)]
pub(crate) struct Operation {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: AutomatonOutput,
}

type Unary = fn(&Engine, &Automaton) -> Result<Automaton>;
type Binary = fn(&Engine, &Automaton, &Automaton) -> Result<Automaton>;

impl Operation {
    pub(super) fn transform(&self, operation: Unary, engine: &Engine) -> Result<()> {
        self.output
            .of(engine, || self.inputs.load(engine).and_then(|[input]| operation(engine, input)))
    }

    pub(super) fn combine(&self, operation: Binary, engine: &Engine) -> Result<()> {
        self.output
            .of(engine, || self.inputs.load(engine).and_then(|[a, b]| operation(engine, a, b)))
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

    pub(super) fn combine(
        &self,
        operation: Binary,
        product: Product,
        engine: &Engine,
    ) -> Result<()> {
        let Operation { inputs, output } = &self.operation;
        if !self.steps {
            return self.operation.combine(operation, engine);
        }
        let steps = |[a, b]: [_; 2]| engine.steps(a, Lesson::Product(product, b));
        output.steps(|| inputs.load(engine).and_then(steps), |_| Fields::new())
    }
}
