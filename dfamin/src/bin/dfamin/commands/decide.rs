//! `dfamin equiv` and `subset`

use automata_core::Budget;
use clap::Args;
use dfamin::{Automaton, Engine};
use serde_json::json;

use super::Answer;
use crate::failure::Result;
use crate::input::Inputs;
use crate::{terminal, words};

#[derive(Args)]
pub(crate) struct Decide {
    /// Print one JSON object in place of the sentence
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    inputs: Inputs,
}

type Search = fn(&Engine, &Automaton, &Automaton) -> dfamin::Result<Option<Vec<String>>>;

impl Decide {
    pub(super) fn equiv(&self, budget: &Budget) -> Result<Answer> {
        self.execute(Engine::shortest_difference, "equivalent", budget)
    }

    pub(super) fn subset(&self, budget: &Budget) -> Result<Answer> {
        self.execute(Engine::shortest_outside, "a subset", budget)
    }

    fn execute(&self, search: Search, relation: &str, budget: &Budget) -> Result<Answer> {
        let [a, b] = &*self.inputs.load_exactly(budget)?;
        let engine = Engine::new().with_budget(budget.clone());
        let both = engine.aligned(&a.automaton, &b.automaton)?;
        let witness = search(&engine, &both[0], &both[1])?;
        let side =
            witness.as_ref().map(|word| match both.each_ref().map(|it| it.accepts_symbols(word)) {
                [true, true] => "both",
                [true, false] => "first",
                _ => "second",
            });
        match witness.as_deref().map(words::shown).zip(side) {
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
