//! `dfamin regex`

use automata_core::{Budget, Error, Minimizer, RegexMethod, Syntax};
use clap::{Args, ValueEnum};
use minimize_auto::Auto;
use serde_json::json;

use crate::failure::{Result, refuse};
use crate::input::Inputs;
use crate::output::TextFlags;

/// Find a short regex for the language, in the dialect of --syntax
#[derive(Args)]
#[command(override_usage = "dfamin regex [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin regex -e 'a[0-9][0-9]*|b[0-9]+'")]
pub(crate) struct Regex {
    /// State elimination, or the all-paths construction
    #[arg(long, default_value = "elimination")]
    method: Method,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: TextFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    Elimination,
    Kleene,
}

impl Regex {
    pub(super) fn execute(&self, budget: &Budget) -> Result<()> {
        self.output.check_as(
            &["re"],
            "a regex is text, for .re or .txt, and `dfamin minimize` writes automata",
        )?;
        let [input] = &*self.inputs.load_exactly(budget)?;
        let method = match self.method {
            Method::Elimination => RegexMethod::Elimination,
            Method::Kleene => RegexMethod::Kleene,
        };
        let (dfa, syntax) =
            (Auto::new().minimize_nfa(&input.nfa, budget)?.into_dfa(), self.inputs.syntax());
        let regex = match dfa.to_regex(syntax, method, budget) {
            Err(Error::Unsupported(cause)) if syntax != Syntax::Textbook && !dfa.has_tags() => {
                return refuse(cause + "; add --syntax textbook");
            }
            other => other?,
        };
        self.output.deliver(&[&regex, "\n"], || json!({ "regex": regex }))
    }
}
