//! The commands, a file for each or for a few that are alike.

mod compare;
mod completions;
mod convert;
mod decide;
mod determinize;
mod experiment;
mod explain;
mod generate;
mod grade;
mod info;
mod lex;
mod minimize;
mod operations;
mod proofs;
mod regex;
mod run;
mod words;

use std::sync::Arc;

use automata_core::{Minimizer, Nfa};
use automata_explain::Product;
use clap::Subcommand;

use crate::failure::Result;
use crate::limits::Limits;

#[derive(Subcommand)]
pub(crate) enum Command {
    Minimize(minimize::Minimize),
    Bound(proofs::Bound),
    Verify(proofs::Verify),
    Determinize(determinize::Determinize),
    Convert(convert::Convert),
    Compare(compare::Compare),
    Generate(generate::Generate),
    Run(run::Run),
    Words(words::Words),
    Grade(grade::Grade),
    /// Decide whether two languages are the same; if not, give a shortest witness
    #[command(override_usage = "dfamin equiv [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin equiv -e 'a+b+|ab' -e 'a+b+'")]
    Equiv(decide::Decide),
    /// Decide whether the first language lies in the second; if not, give a shortest witness
    #[command(override_usage = "dfamin subset [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin subset -e 'ab*' -e '[a-z]+'")]
    Subset(decide::Decide),
    /// Find the minimal DFA of the other words: over all characters for a regex, else over the alphabet
    #[command(override_usage = "dfamin complement [OPTIONS] <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin complement -e 'a*' --alphabet ab")]
    Complement(operations::Worked),
    /// Find the minimal DFA of the reversed words
    #[command(override_usage = "dfamin reverse [OPTIONS] <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin reverse -e '(a|b)*abb'")]
    Reverse(operations::Operation),
    /// Find the minimal DFA of the words of either language
    #[command(override_usage = "dfamin union [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin union -e 'a*' -e 'b*'")]
    Union(operations::Worked),
    /// Find the minimal DFA of the words of both languages
    #[command(override_usage = "dfamin intersect [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin intersect -e '(aa)*' -e '(aaa)*'")]
    Intersect(operations::Worked),
    /// Find the minimal DFA of the words of the first language that are not in the second
    #[command(override_usage = "dfamin difference [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin difference -e 'a*' -e '(aa)*'")]
    Difference(operations::Worked),
    /// Find the minimal DFA of each word of the first language followed by each of the second
    #[command(override_usage = "dfamin concat [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin concat -e 'a*' -e b")]
    Concat(operations::Operation),
    /// Find the minimal DFA of any number of the words in a row
    #[command(override_usage = "dfamin star [OPTIONS] <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin star -e 'a*b'")]
    Star(operations::Operation),
    Regex(regex::Regex),
    Info(info::Info),
    Explain(explain::Explain),
    Lex(lex::Lex),
    #[command(subcommand)]
    Experiment(experiment::Experiment),
    Completions(completions::Completions),
}

/// What the exit code tells of a command that ran to its end.
pub(crate) enum Answer {
    Yes,
    No,
    /// The limits came first.
    Unknown,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

impl Command {
    pub(crate) fn execute(&self, limits: &Limits) -> Result<Answer> {
        let budget = &limits.start();
        // These share out the limits themselves.
        let is_shared_out = matches!(
            self,
            Self::Compare(_) | Self::Experiment(_) | Self::Bound(_) | Self::Grade(_)
        );
        let _watchdog = (!is_shared_out).then(|| limits.watch());
        let done = match self {
            Self::Compare(command) => return command.execute(limits, budget),
            Self::Bound(command) => return command.execute(limits, budget),
            Self::Verify(command) => return command.execute(budget),
            Self::Run(command) => return command.execute(budget),
            Self::Equiv(command) => return command.equiv(budget),
            Self::Subset(command) => return command.subset(budget),
            Self::Lex(command) => return command.execute(budget),
            Self::Experiment(command) => return command.execute(limits),
            Self::Minimize(command) => command.execute(budget),
            Self::Determinize(command) => command.execute(budget),
            Self::Convert(command) => command.execute(budget),
            Self::Generate(command) => command.execute(budget),
            Self::Complement(command) => command.complement(budget),
            Self::Reverse(command) => command.transform(Nfa::reverse, budget),
            Self::Star(command) => command.transform(Nfa::star, budget),
            Self::Concat(command) => command.combine(Nfa::concat, budget),
            Self::Words(command) => command.execute(budget),
            Self::Grade(command) => command.execute(limits, budget),
            Self::Union(command) => command.combine(Product::Union, budget),
            Self::Intersect(command) => command.combine(Product::Intersection, budget),
            Self::Difference(command) => command.combine(Product::Difference, budget),
            Self::Regex(command) => command.execute(budget),
            Self::Completions(command) => command.execute(),
            Self::Info(command) => command.execute(budget),
            Self::Explain(command) => command.execute(budget),
        };
        done.map(|()| Answer::Yes)
    }
}

/// A value of `-a`.
type Algorithm = Arc<dyn Minimizer>;

fn parse_algorithm(name: &str) -> Result<Algorithm, String> {
    let found = minimize_auto::by_name(name).map(Arc::from);
    found.ok_or_else(|| format!("the algorithms are {}", algorithm_names()))
}

fn algorithm_names() -> String {
    let listed = minimize_auto::minimizers();
    listed.iter().fold("auto".into(), |names, minimizer| names + ", " + minimizer.name())
}
