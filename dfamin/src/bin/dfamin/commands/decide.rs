//! `dfamin equiv` and `subset`

use clap::Args;
use dfamin::{Automaton, Engine};
use serde_json::json;

use super::Answer;
use crate::input::Inputs;
use crate::{Result, terminal};

#[derive(Args)]
pub(crate) struct Decide {
    /// Print one JSON object in place of the sentence
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    inputs: Inputs,
}

type Search = fn(&Engine, &Automaton, &Automaton) -> Result<Option<Vec<String>>>;

impl Decide {
    pub(super) fn execute(
        &self,
        search: Search,
        relation: &str,
        engine: &Engine,
    ) -> Result<Answer> {
        let [a, b] = self.inputs.load(engine)?;
        let witness = search(engine, a, b)?;
        let sides = witness.as_ref().map(|word| engine.accepted_by(a, b, word)).transpose()?;
        let side = sides.map(|sides| match sides {
            [true, true] => "both",
            [true, false] => "first",
            [false, _] => "second",
        });
        match witness.as_deref().map(terminal::shown).zip(side) {
            _ if self.json => terminal::print(
                json!({ "holds": witness.is_none(), "witness": witness, "accepted_by": side }),
            ),
            Some((word, "both")) => {
                terminal::print(format_args!("not {relation}: they give {word} different tags"))
            }
            Some((word, side)) => {
                terminal::print(format_args!("not {relation}: only the {side} accepts {word}"))
            }
            None => terminal::print(relation),
        }?;
        Ok(witness.is_none().into())
    }
}
