//! Pointers for slips on the command line. They only add to an error, so they change no result.

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{ArgMatches, Command, CommandFactory};

use crate::Cli;
use crate::input::OPERANDS;
use crate::terminal::{cut, printable};

/// What the user may have meant by a command that was refused for `cause`.
pub(crate) fn pointer(matches: &ArgMatches, cause: &str) -> Option<String> {
    let (command, matches) = matches.subcommand()?;
    let operands: Vec<_> =
        matches.try_get_many::<OsString>(OPERANDS).ok()??.map(Path::new).collect();
    let regexes = matches.get_many::<String>("regexes").map_or(0, Iterator::count);
    let last = operands.last()?;
    let lacks_output =
        has_output(Cli::command().find_subcommand(command)?) && !matches.contains_id("output");
    if cause.ends_with(&format!("takes {}", operands.len() + regexes - 1)) {
        return (lacks_output && !is_regex_like(last)).then(|| to_write(last)).flatten();
    }
    let missing = operands.iter().find(|path| {
        cause.contains(&format!("{}: ", path.display()))
            && path.as_os_str() != "-"
            && !path.exists()
    })?;
    let takes_any = ["union", "intersect", "concat"].contains(&command);
    if takes_any && operands.len() + regexes > 2 && missing == last && !is_regex_like(last) {
        return lacks_output.then(|| to_write(last)).flatten();
    }
    let is_bare = missing.extension().is_none() && missing.components().count() == 1;
    let is_word = command == "run" && regexes > 0;
    let is_proof = command == "verify" && *missing == operands[0];
    (!is_word && !is_proof && (is_bare || is_regex_like(missing)))
        .then(|| format!("if it is a regex, write -e {}", quoted(missing)))
}

/// Adds a tip to the error for a stray file name, if the command in `arguments` has `-o`.
pub(crate) fn with_tip(
    mut error: clap::Error,
    cli: &Command,
    arguments: &[OsString],
) -> clap::Error {
    let command = arguments.iter().skip(1).find_map(|name| cli.find_subcommand(name));
    if let Some(ContextValue::String(stray)) = error.get(ContextKind::InvalidArg)
        && error.kind() == ErrorKind::UnknownArgument
        && !stray.starts_with('-')
        && Path::new(stray).extension().is_some()
        && command.is_some_and(has_output)
        && let Some(tip) = to_write(Path::new(stray))
    {
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

fn has_output(command: &Command) -> bool {
    command.get_arguments().any(|argument| argument.get_id() == "output")
}

/// A file that exists may well be an input, which that advice would destroy.
pub(crate) fn to_write(path: &Path) -> Option<String> {
    let is_free = path.symlink_metadata().is_err();
    is_free.then(|| format!("to write the result to a file, use -o {}", quoted(path)))
}

fn is_regex_like(path: &Path) -> bool {
    path.to_string_lossy().contains(|c| "*+?|()[]{}^$∪∗ε".contains(c) || c == '\\' && cfg!(unix))
}

/// As a shell takes it.
fn quoted(path: &Path) -> String {
    let text = printable(cut(&path.to_string_lossy()).chars());
    if text.chars().all(|c| c.is_alphanumeric() || "./_-".contains(c)) {
        return text;
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
