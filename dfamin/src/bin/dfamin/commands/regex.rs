//! `dfamin regex`

use std::collections::HashMap;

use clap::{Args, ValueEnum};
use dfamin::{Engine, Lesson, Nfa, RegexMethod, StateId, Steps};
use serde_json::json;

use crate::input::Inputs;
use crate::output::Output;
use crate::output::extension::FORMS;
use crate::{Result, refuse, terminal};

/// Find a short regex for the language, in the dialect of --syntax
#[derive(Args)]
#[command(override_usage = "dfamin regex [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin regex -e 'a[0-9][0-9]*|b[0-9]+'")]
pub(crate) struct Regex {
    /// State elimination, or the all-paths construction
    #[arg(long, default_value = "elimination")]
    method: Method,
    /// Work on the automaton as given, in plain regexes, and take these states first: p,q
    #[arg(long, value_name = "STATES", allow_hyphen_values = true)]
    order: Option<String>,
    /// Show the steps on the automaton as given, in plain regexes
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: Output,
    #[arg(long, value_name = "FORM", requires = "steps", help_heading = "Output")]
    #[arg(help = format!("With --steps, one of {FORMS} [default: by extension, else text]"))]
    to: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    Elimination,
    Kleene,
}

impl Regex {
    pub(super) fn execute(&self, engine: &Engine) -> Result<()> {
        let form = self.steps.then(|| self.output.check_steps(self.to.as_deref())).transpose()?;
        if form.is_none() {
            self.output.check(
                &["re"],
                "a regex is text, for .re or .txt; --steps writes documents, and `dfamin minimize` automata",
            )?;
        }
        let ([input], syntax) = (self.inputs.load(engine)?, self.inputs.syntax());
        let method = match self.method {
            Method::Elimination => RegexMethod::Elimination,
            Method::Kleene => RegexMethod::Kleene,
        };
        let first = self.order.as_deref().map(|order| states(order, input.nfa())).transpose()?;
        if let Some(form) = form {
            let Steps { document, regex, .. } =
                engine.steps(input, Lesson::Regex(syntax, method, first.as_deref()))?;
            return self.output.deliver(&document.render(form), || json!({ "regex": regex }));
        }
        let regex = match &first {
            Some(first) => engine.to_regex_in_order(input, syntax, method, first),
            None => engine.to_regex(input, syntax, method),
        }?;
        if self.output.has_extension("re") && !engine.reads_back(&regex, syntax)? {
            return refuse(
                "a .re file does not record its dialect, and this regex would not read back \
                 without --syntax; write it to a .txt file, which --from regex reads",
            );
        }
        self.output.deliver(&format!("{regex}\n"), || json!({ "regex": regex }))
    }
}

/// The states that `--order` lists. A comma is part of a name if no state is named by what precedes it.
fn states(order: &str, nfa: &Nfa) -> Result<Vec<StateId>> {
    let all = 0..nfa.state_count() as StateId;
    let mut ids: HashMap<_, _> = all.clone().map(|state| (nfa.state_name(state), state)).collect();
    // The steps, like a table, number the states if two share a name.
    if ids.len() < nfa.state_count() {
        ids = all.clone().map(|state| (state.to_string().into(), state)).collect();
    }
    let (mut states, mut is_listed, mut start) = (Vec::new(), vec![false; nfa.state_count()], 0);
    for end in order.match_indices(',').map(|(end, _)| end).chain([order.len()]) {
        let name = &order[start..end];
        let Some(&state) = ids.get(name).or(ids.get(name.trim())) else { continue };
        if std::mem::replace(&mut is_listed[state as usize], true) {
            return refuse(format!("--order lists the state `{name}` twice"));
        }
        states.push(state);
        start = end + 1;
    }
    if start < order.len() {
        let name = order[start..].split(',').next().unwrap_or_default();
        let known: Vec<_> = all.take(64).map(|state| nfa.state_name(state)).collect();
        let known = known.join(", ");
        return refuse(format!(
            "--order: no state is named `{name}`; the states are {}",
            terminal::cut(&known)
        ));
    }
    Ok(states)
}
