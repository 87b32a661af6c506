//! `dfamin generate`

use automata_core::Budget;
use automata_regex::Construction;
use bench_harness::{Family, Instance};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;

use crate::failure::{Result, refuse};
use crate::input::construction_parser;
use crate::output::OutputFlags;

/// Build a member of a family of inputs
#[derive(Args)]
#[command(after_help = "Example:\n  dfamin generate random-dfa -n 10 -k 3 --seed 7 --to att")]
pub(crate) struct Generate {
    /// The family
    #[arg(value_parser = family_parser())]
    family: Family,
    /// The size
    #[arg(short)]
    n: usize,
    /// The letters of a random family, or the base of divisibility [default: 2]
    #[arg(short)]
    k: Option<usize>,
    /// The seed of a random family [default: 0]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// How far the size of a random-dfa may lie from N, as a fraction of N [default: 0]
    #[arg(long, value_name = "T")]
    tolerance: Option<f64>,
    /// The moves on each letter, divided by N [default: 1.25 for random-nfa, 2 for modular]
    #[arg(long, value_name = "D")]
    density: Option<f64>,
    /// The fraction of the states of a random-nfa that accept [default: 0.5]
    #[arg(long, value_name = "F")]
    accepting: Option<f64>,
    /// The NFA of a random-regex; `--to regex` gives the regex itself [default: thompson]
    #[arg(long, value_name = "NAME", value_parser = construction_parser())]
    construction: Option<Construction>,
    #[command(flatten)]
    output: OutputFlags,
}

fn family_parser() -> impl TypedValueParser<Value = Family> {
    PossibleValuesParser::new(Family::ALL.iter().map(|family| family.name()))
        .try_map(|name| name.parse::<Family>())
}

impl Generate {
    pub(super) fn execute(&self, budget: &Budget) -> Result<()> {
        let (family, instance) = (self.family, self.instance());
        if self.construction.is_some() && !family.has_regexes() {
            return refuse(format!("{family} takes no --construction, as it has no regex"));
        }
        if let Some(output) = self.output.for_regex()
            && let Some(regex) = output.check().and_then(|()| Ok(instance.regex(budget)?))?
        {
            let text = regex.to_string();
            return output.deliver(&[&text, "\n"], || json!({ "regex": text }));
        }
        let mut output = self.output.prepare()?;
        let nfa = output.stages.time("generate", || match instance.regex(budget)? {
            Some(regex) => {
                regex.with_construction(self.construction.unwrap_or_default()).to_nfa(budget)
            }
            None => instance.generate(budget),
        })?;
        output.finish(nfa, budget)
    }

    /// Only what was given is set, since a family refuses a parameter that it does not take.
    fn instance(&self) -> Instance {
        let instance = Instance::new(self.family, self.n);
        let instance = self.k.into_iter().fold(instance, Instance::with_k);
        let instance = self.seed.into_iter().fold(instance, Instance::with_seed);
        let instance = self.tolerance.into_iter().fold(instance, Instance::with_tolerance);
        let instance = self.density.into_iter().fold(instance, Instance::with_density);
        self.accepting.into_iter().fold(instance, Instance::with_accepting)
    }
}
