//! The command line. It holds no algorithm: each command reads, calls a library, and prints.
//!
//! ```text
//! dfamin minimize -e '(a|b)*abb'
//! ```

mod commands;
mod failure;
mod input;
mod limits;
mod output;
mod slips;
mod terminal;
mod words;

use std::process::ExitCode;

use automata_core::units;
use clap::{CommandFactory, FromArgMatches, Parser};

use commands::{Answer, Command};
use limits::Limits;

/// Turns a regex, an NFA or a DFA into its minimal DFA, and compares the ways of doing so.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    limits: Limits,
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
    let result = command.execute(&limits);
    terminal::end_progress();
    match result {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Ok(Answer::Unknown) => ExitCode::from(3),
        Err(failure) => {
            let cause = failure.describe(&limits);
            let pointer = slips::pointer(&matches, &cause).map(|pointer| format!("; {pointer}"));
            terminal::message("error", cause + &pointer.unwrap_or_default());
            failure.exit_code()
        }
    }
}
