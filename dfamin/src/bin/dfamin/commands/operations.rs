//! `dfamin complement`, `reverse`, `star`, `union`, `intersect`, `difference` and `concat`, which differ only
//! in one step.

use std::time::Instant;

use automata_core::{Budget, Dfa, Error, Minimized, Minimizer, Nfa};
use automata_explain::{Product, complement, product};
use clap::Args;
use dfamin::Engine;
use minimize_auto::Auto;

use crate::failure::Result;
use crate::input::Inputs;
use crate::output::{Output, OutputFlags, summary};

#[derive(Args)]
pub(crate) struct Operation {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: OutputFlags,
}

type Unary = fn(&Nfa, &Budget) -> automata_core::Result<Nfa>;
type Binary = fn(&Nfa, &Nfa, &Budget) -> automata_core::Result<Nfa>;

impl Operation {
    pub(super) fn transform(&self, operation: Unary, budget: &Budget) -> Result<()> {
        let mut output = self.output.prepare()?;
        let [input] = &*output.stages.time("read", || self.inputs.load_exactly(budget))?;
        let nfa = output.stages.time("operate", || operation(&input.nfa, budget))?;
        deliver(&nfa, output, summary::fields([]), budget)
    }

    pub(super) fn combine(&self, operation: Binary, budget: &Budget) -> Result<()> {
        let mut output = self.output.prepare()?;
        let [a, b] = &*output.stages.time("read", || self.inputs.load_exactly(budget))?;
        let nfa = output.stages.time("operate", || {
            minimize_auto::on_small_operands(&a.nfa, &b.nfa, budget, operation)
        })?;
        deliver(&nfa, output, summary::fields([]), budget)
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
    pub(super) fn complement(&self, budget: &Budget) -> Result<()> {
        let Operation { inputs, output } = &self.operation;
        let (mut output, form) = output.prepare_steps(self.steps)?;
        let [input] = &*output.stages.time("read", || inputs.load_exactly(budget))?;
        let engine = Engine::new().with_budget(budget.clone());
        let input = engine.over_universe(&input.automaton, &inputs.options())?;
        if let Some(form) = form {
            let input = (&*inputs.heading(0)?, input.nfa());
            let (steps, minimized) = output.stages.time("operate", || complement(input, budget))?;
            output.show(&steps, form)?;
            return finish(&minimized, output, alphabet(minimized.dfa()), budget);
        }
        let complement = || {
            let minimal = Auto::new().minimize_nfa(input.nfa(), budget);
            minimal.map_err(Error::for_complement)?.dfa().complement(budget)
        };
        let dfa = output.stages.time("operate", complement)?;
        let fields = alphabet(&dfa);
        deliver(&dfa.into(), output, fields, budget)
    }

    pub(super) fn combine(&self, operation: Product, budget: &Budget) -> Result<()> {
        let Operation { inputs, output } = &self.operation;
        let (mut output, Some(form)) = output.prepare_steps(self.steps)? else {
            return self.operation.combine(operation.on_nfas(), budget);
        };
        let [a, b] = &*output.stages.time("read", || inputs.load_exactly(budget))?;
        let both = [(&*inputs.heading(0)?, &a.nfa), (&*inputs.heading(1)?, &b.nfa)];
        let (steps, minimized) =
            output.stages.time("operate", || product(operation, both, budget))?;
        output.show(&steps, form)?;
        finish(&minimized, output, summary::fields([]), budget)
    }
}

fn alphabet(complement: &Dfa) -> summary::Fields {
    summary::fields([("alphabet", summary::alphabet(complement.alphabet()))])
}

fn deliver(nfa: &Nfa, mut output: Output, more: summary::Fields, budget: &Budget) -> Result<()> {
    let (start, mut held) = (Instant::now(), budget.meter("the operation"));
    held.charge(nfa.bytes())?;
    let minimized = Auto::new().minimize_nfa(nfa, budget)?;
    output.stages.add_minimizer(&minimized, start.elapsed());
    finish(&minimized, output, more, budget)
}

fn finish(
    minimized: &Minimized,
    output: Output,
    more: summary::Fields,
    budget: &Budget,
) -> Result<()> {
    output.finish_with(
        minimized.dfa().to_nfa(),
        || summary::minimal(minimized).into_iter().chain(more).collect(),
        budget,
    )
}
