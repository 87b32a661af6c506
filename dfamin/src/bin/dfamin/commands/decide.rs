//! `dfamin equiv`, `subset` and `overlap`

use clap::Args;
use dfamin::{Decision, Engine, Question, outputs_in_words};
use serde_json::{Value, json};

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

impl Decide {
    pub(super) fn execute(&self, question: Question, engine: &Engine) -> Result<Answer> {
        let sources = self.inputs.counted(2, question == Question::Overlap)?;
        let Decision { holds, witness, outputs, times, .. } =
            engine.ask(question, sources, &self.inputs.options())?;
        let side = witness.as_ref().map(|witness| match witness.accepted_by[..] {
            _ if question == Question::Overlap => "all",
            [true, true] => "both",
            [true, false] => "first",
            _ => "second",
        });
        let word = witness.map(|witness| witness.word);
        if self.json {
            let seconds = Value::from_iter(times.map(|(stage, time)| (stage, time.as_secs_f64())));
            let mut fields =
                json!({ "holds": holds, "witness": word, "accepted_by": side, "seconds": seconds });
            if let Some(outputs) = outputs {
                (fields["outputs"], fields["accepted_by"]) = (json!(outputs), Value::Null);
            }
            return terminal::print(fields).map(|()| holds.into());
        }
        let relation = if question == Question::Equivalence { "equivalent" } else { "a subset" };
        terminal::print(match word.as_deref().map(terminal::shown).zip(side) {
            Some((word, _)) if outputs.is_some() => {
                let [first, second] = outputs.unwrap_or_default().map(|it| outputs_in_words(&it));
                format!(
                    "not {relation}: on {word}, the first puts out {first}, and the second {second}"
                )
            }
            Some((word, "all")) => format!("they overlap: each accepts {word}"),
            Some((word, "both")) => format!("not {relation}: they give {word} different tags"),
            Some((word, side)) => format!("not {relation}: only the {side} accepts {word}"),
            None if holds => relation.into(),
            None => "no overlap".into(),
        })?;
        Ok(holds.into())
    }
}
