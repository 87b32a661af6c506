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

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};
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
    let (mut cli, arguments) = (Cli::command(), input::protect_regexes(std::env::args_os()));
    let matches = cli.try_get_matches_from_mut(&arguments);
    let matches = matches.unwrap_or_else(|error| slips::with_tip(error, &cli, &arguments).exit());
    let Cli { command, limits } =
        Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.format(&mut cli).exit());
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

/// For bad usage.
fn refuse<T>(cause: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(cause.into()))
}
