//! The command line. Each command parses its arguments, calls [`dfamin::Engine`], and shows the result.
//!
//! ```text
//! dfamin minimize -e '(a|b)*abb'
//! ```

mod commands;
mod input;
mod limits;
mod output;
mod slips;
mod terminal;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser};
use dfamin::{Error, Result};

use commands::{Answer, Command};
use limits::LimitFlags;

/// Turns a regex, an NFA or a DFA into its minimal DFA, and compares the ways of doing so.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    limits: LimitFlags,
}

const AFTER_HELP: &str = "\
Example:
  dfamin minimize -e '(a|b)*abb'

Exit codes: 0 done, or yes; 1 no; 2 bad usage or input; 3 a limit was reached.";

fn main() -> ExitCode {
    bench_harness::Experiment::new().serve();
    let matches = parse(&input::protect_regexes(std::env::args_os()));
    let Cli { command, limits } = Cli::from_arg_matches(&matches)
        .unwrap_or_else(|error| error.format(&mut Cli::command()).exit());
    let limits = limits.given();
    let result = command.execute(limits);
    terminal::end_progress();
    ExitCode::from(match result {
        Ok(Answer::Yes) => 0,
        Ok(Answer::No) => 1,
        Ok(Answer::Unknown) => 3,
        Err(Error::Limit(limit)) => {
            terminal::message("error", limits.advise(&limit));
            3
        }
        Err(error) => {
            let cause = error.to_string();
            let pointer = slips::pointer(&matches, &cause).map(|pointer| format!("; {pointer}"));
            terminal::message("error", cause + &pointer.unwrap_or_default());
            2
        }
    })
}

/// Building the parsers of all commands takes longer than a small job. So the one that is named tries
/// alone, and the whole is built only for help and for errors.
fn parse(arguments: &[OsString]) -> ArgMatches {
    if let Some(command) = arguments.get(1).and_then(|name| commands::parser_of(name.to_str()?))
        && let Ok(matches) = alone(command).try_get_matches_from(arguments)
    {
        return matches;
    }
    let mut cli = Cli::command();
    let matches = cli.try_get_matches_from_mut(arguments);
    matches.unwrap_or_else(|error| slips::with_tip(error, &cli, arguments).exit())
}

/// The command line as it would be with no other command.
fn alone(command: clap::Command) -> clap::Command {
    LimitFlags::augment_args(clap::Command::new("dfamin").subcommand(command))
}

/// For bad usage.
fn refuse<T>(cause: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(cause.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_takes_the_same_arguments_alone() {
        let arguments = |mut cli: clap::Command, name| {
            cli.build();
            let all = cli.find_subcommand(name).unwrap().get_arguments();
            Vec::from_iter(all.filter(|it| it.get_id() != "help").map(|it| format!("{it:?}")))
        };
        let whole = Cli::command();
        for name in whole.get_subcommands().map(clap::Command::get_name) {
            match commands::parser_of(name) {
                Some(it) => assert_eq!(arguments(alone(it), name), arguments(whole.clone(), name)),
                None => assert!(["experiment", "completions"].contains(&name), "{name}"),
            }
        }
    }
}
