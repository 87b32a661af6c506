//! `dfamin info`

use std::collections::BTreeSet;

use automata_formats::state_notation;
use clap::Args;
use dfamin::Engine;
use serde_json::{Value, json};

use crate::input::Inputs;
use crate::output::summary;
use crate::{Result, terminal};

/// Describe an automaton and its language
#[derive(Args)]
#[command(override_usage = "dfamin info [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin info -e '(a|b)*abb'")]
pub(crate) struct Info {
    /// Print one JSON object in place of the lines
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    inputs: Inputs,
}

impl Info {
    pub(super) fn execute(&self, engine: &Engine) -> Result<()> {
        let [input] = self.inputs.load(engine)?;
        let nfa = input.graph();
        let mut facts = vec![
            ("starts", json!(nfa.starts().len())),
            ("alphabet", summary::alphabet(nfa.alphabet())),
            ("deterministic", json!(nfa.is_deterministic())),
            ("complete", json!(nfa.is_complete())),
            ("minimal", json!(engine.is_minimal(input)?)),
        ];
        let mut shortest = None;
        if let Some(machine) = input.machine() {
            let outputs = BTreeSet::from_iter(machine.outputs().map(state_notation));
            facts.extend([("machine", json!(machine.kind().name())), ("outputs", json!(outputs))]);
        } else {
            let word = shortest.insert(engine.shortest_word(input)?);
            facts.extend([
                ("empty", json!(word.is_none())),
                ("finite", json!(engine.is_finite(input)?)),
            ]);
        }
        let mut fields = summary::sizes(nfa);
        if self.json {
            facts.extend(shortest.map(|word| ("shortest_word", json!(word))));
            fields.extend(facts.into_iter().map(|(name, value)| (name.into(), value)));
            return terminal::print(Value::Object(fields));
        }
        let shown =
            |word: Option<Vec<_>>| word.map_or("none".into(), |word| terminal::shown(&word));
        facts.extend(shortest.map(|word| ("shortest word", json!(shown(word)))));
        let sizes = ["states", "transitions", "accepting", "symbols"]
            .map(|name| (name, fields[name].take()));
        for (name, value) in sizes.into_iter().chain(facts) {
            let text = match value {
                Value::Bool(holds) => if holds { "yes" } else { "no" }.into(),
                Value::Array(symbols) => terminal::cut(
                    &symbols.iter().filter_map(Value::as_str).collect::<Vec<_>>().join(" "),
                ),
                Value::String(text) => text,
                other => other.to_string(),
            };
            terminal::print(format!("{name:<15}{text}").trim_end())?;
        }
        Ok(())
    }
}
