//! The commands, a file for each or for a few that are alike.

mod compare;
mod decide;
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

use clap::{Args, CommandFactory, Subcommand};
use clap_complete::Shell;
use dfamin::explain::Product;
use dfamin::{Engine, Limits, Operation, Question};

use crate::{Cli, Result, limits, terminal};

#[derive(Subcommand)]
pub(crate) enum Command {
    Minimize(minimize::Minimize),
    Bound(proofs::Bound),
    Verify(proofs::Verify),
    Determinize(minimize::Determinize),
    Convert(minimize::Convert),
    /// Find a smaller NFA of the same language, without building a DFA
    #[command(override_usage = "dfamin reduce [OPTIONS] <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin reduce -e '[ab]*a[ab]{40}|(a|b)*a(b|a){40}'")]
    Reduce(operations::Operation),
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
    /// Decide whether some word is in all the languages; if so, give a shortest one
    #[command(override_usage = "dfamin overlap [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>...")]
    #[command(after_help = "Example:\n  dfamin overlap -e '[0-9]+' -e '[a-f0-9]{4}'")]
    Overlap(decide::Decide),
    /// Find the minimal DFA of the other words: over all characters for a regex, else over the alphabet
    #[command(override_usage = "dfamin complement [OPTIONS] <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin complement -e 'a*' --alphabet ab")]
    Complement(operations::Worked),
    /// Find the minimal DFA of the reversed words
    #[command(override_usage = "dfamin reverse [OPTIONS] <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin reverse -e '(a|b)*abb'")]
    Reverse(operations::Operation),
    /// Find the minimal DFA of the words of any of the languages
    #[command(override_usage = "dfamin union [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>...")]
    #[command(after_help = "Example:\n  dfamin union -e 'a*' -e 'b*'")]
    Union(operations::Worked),
    /// Find the minimal DFA of the words of all the languages
    #[command(override_usage = "dfamin intersect [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>...")]
    #[command(after_help = "Example:\n  dfamin intersect -e '(aa)*' -e '(aaa)*'")]
    Intersect(operations::Worked),
    /// Find the minimal DFA of the words of the first language that are not in the second
    #[command(override_usage = "dfamin difference [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>")]
    #[command(after_help = "Example:\n  dfamin difference -e 'a*' -e '(aa)*'")]
    Difference(operations::Worked),
    /// Find the minimal DFA of a word of each language, one after another
    #[command(override_usage = "dfamin concat [OPTIONS] <IN | -e REGEX> <IN | -e REGEX>...")]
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
    Completions(Completions),
}

/// The parser of the one command `name`, without the help that [`Command`] adds. None for a rare one.
pub(crate) fn parser_of(name: &str) -> Option<clap::Command> {
    type Arguments = fn(clap::Command) -> clap::Command;
    let commands: [(&[&str], Arguments); _] = [
        (&["minimize"], minimize::Minimize::augment_args),
        (&["determinize"], minimize::Determinize::augment_args),
        (&["convert"], minimize::Convert::augment_args),
        (&["bound"], proofs::Bound::augment_args),
        (&["verify"], proofs::Verify::augment_args),
        (&["compare"], compare::Compare::augment_args),
        (&["generate"], generate::Generate::augment_args),
        (&["run"], run::Run::augment_args),
        (&["words"], words::Words::augment_args),
        (&["grade"], grade::Grade::augment_args),
        (&["equiv", "subset", "overlap"], decide::Decide::augment_args),
        (&["reduce", "reverse", "concat", "star"], operations::Operation::augment_args),
        (&["complement", "union", "intersect", "difference"], operations::Worked::augment_args),
        (&["regex"], regex::Regex::augment_args),
        (&["info"], info::Info::augment_args),
        (&["explain"], explain::Explain::augment_args),
        (&["lex"], lex::Lex::augment_args),
    ];
    commands.into_iter().find_map(|(names, arguments)| {
        Some(arguments(clap::Command::new(names.iter().find(|&&it| it == name)?)))
    })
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
    pub(crate) fn execute(&self, limits: Limits) -> Result<Answer> {
        let engine = &limits::engine(limits);
        // These share out the limits themselves.
        let is_shared_out = matches!(
            self,
            Self::Compare(_) | Self::Experiment(_) | Self::Bound(_) | Self::Grade(_)
        );
        let _watchdog = (!is_shared_out).then(|| limits::watch(limits, 0));
        let done = match self {
            Self::Compare(command) => return command.execute(limits, engine),
            Self::Verify(command) => return command.execute(engine),
            Self::Run(command) => return command.execute(engine),
            Self::Equiv(command) => return command.execute(Question::Equivalence, engine),
            Self::Subset(command) => return command.execute(Question::Inclusion, engine),
            Self::Overlap(command) => return command.execute(Question::Overlap, engine),
            Self::Lex(command) => return command.execute(engine),
            Self::Experiment(command) => return command.execute(limits),
            Self::Bound(command) => command.execute(limits, engine),
            Self::Minimize(command) => command.execute(engine),
            Self::Determinize(command) => command.execute(engine),
            Self::Convert(command) => command.execute(engine),
            Self::Generate(command) => command.execute(engine),
            Self::Complement(command) => command.complement(engine),
            Self::Reverse(command) => command.transform(Engine::reverse, engine),
            Self::Star(command) => command.transform(Engine::star, engine),
            Self::Reduce(command) => command.transform(Engine::reduce, engine),
            Self::Concat(command) => command.combine(Operation::Concatenation, engine),
            Self::Union(command) => command.combine(Product::Union, engine),
            Self::Intersect(command) => command.combine(Product::Intersection, engine),
            Self::Difference(command) => command.combine(Product::Difference, engine),
            Self::Words(command) => command.execute(engine),
            Self::Grade(command) => command.execute(limits, engine),
            Self::Regex(command) => command.execute(engine),
            Self::Info(command) => command.execute(engine),
            Self::Explain(command) => command.execute(engine),
            Self::Completions(command) => command.execute(),
        };
        done.map(|()| Answer::Yes)
    }
}

/// Print the script that lets a shell complete commands and flags
#[derive(Args)]
#[command(after_help = "Example:\n  dfamin completions bash > dfamin.bash")]
pub(crate) struct Completions {
    shell: Shell,
}

impl Completions {
    pub(super) fn execute(&self) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "dfamin", &mut script);
        terminal::print(String::from_utf8_lossy(&script).trim_end())
    }
}

/// Checks a value of `-a`.
fn parse_algorithm(name: &str) -> Result<String> {
    dfamin::minimizers::named(name).map(|_| name.into())
}
