//! `dfamin equiv` and `subset`

use automata_core::{Budget, Nfa};
use clap::Args;
use minimize_auto::on_small_operands;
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

type Search = fn(&Nfa, &Nfa, &Budget) -> automata_core::Result<Option<Vec<String>>>;

impl Decide {
    pub(super) fn equiv(&self, budget: &Budget) -> Result<Answer> {
        self.execute(Nfa::shortest_difference, "equivalent", budget)
    }

    pub(super) fn subset(&self, budget: &Budget) -> Result<Answer> {
        self.execute(Nfa::shortest_outside, "a subset", budget)
    }

    fn execute(&self, search: Search, relation: &str, budget: &Budget) -> Result<Answer> {
        let [a, b] = &*self.inputs.load_exactly(budget)?;
        if a.nfa.has_tags() || b.nfa.has_tags() {
            terminal::message("warning", "only the languages are compared, and not the tags");
        }
        let witness = on_small_operands(&a.nfa, &b.nfa, budget, search)?;
        let first_accepts = |word: &Vec<String>| {
            let symbols: Option<Vec<_>> =
                word.iter().map(|name| a.nfa.alphabet().find(name)).collect();
            symbols.is_some_and(|symbols| a.nfa.accepts(symbols))
        };
        let side =
            witness.as_ref().map(|word| if first_accepts(word) { "first" } else { "second" });
        match witness.as_ref().zip(side) {
            _ if self.json => terminal::print(
                json!({ "holds": witness.is_none(), "witness": witness, "accepted_by": side }),
            ),
            Some((word, side)) => terminal::print(format_args!(
                "not {relation}: only the {side} accepts {}",
                words::shown(word)
            )),
            None => terminal::print(relation),
        }?;
        Ok(witness.is_none().into())
    }
}
