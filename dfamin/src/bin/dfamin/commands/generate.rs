//! `dfamin generate`

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use dfamin::testkit::{Family, Instance};
use dfamin::{Construction, Engine};
use serde_json::json;

use crate::Result;
use crate::input::construction_parser;
use crate::output::AutomatonOutput;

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
    output: AutomatonOutput,
}

fn family_parser() -> impl TypedValueParser<Value = Family> {
    PossibleValuesParser::new(Family::ALL.iter().map(|family| family.name()))
        .try_map(|name| name.parse::<Family>())
}

impl Generate {
    pub(super) fn execute(&self, engine: &Engine) -> Result<()> {
        let instance = self.instance();
        if self.output.wants_regex()
            && let Some(regex) = instance.regex(engine.budget())?
        {
            return self
                .output
                .place
                .deliver(&format!("{regex}\n"), || json!({ "regex": regex.to_string() }));
        }
        self.output.of(engine, || engine.generate(&instance, self.construction))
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
