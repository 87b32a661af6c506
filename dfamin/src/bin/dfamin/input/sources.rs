//! A command's inputs: files, standard input and regexes, in the order given.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use dfamin::Source;

/// The id of the positional arguments.
pub(crate) const OPERANDS: &str = "operands";
const REGEXES: &str = "regexes";

/// Written by hand, because a derived parser loses the order between operands and regexes.
pub(super) struct Sources(pub(super) Vec<Source>);

impl Args for Sources {
    fn augment_args(command: Command) -> Command {
        let operands = Arg::new(OPERANDS)
            .value_name("IN")
            .value_parser(value_parser!(OsString))
            .help("A file, or - for standard input");
        let regexes = Arg::new(REGEXES)
            .short('e')
            .long("regex")
            .value_name("REGEX")
            .help("A regex for whole words, in place of a file");
        command.args([operands, regexes].map(|arg| arg.action(ArgAction::Append)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Sources {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let operands = matches.get_many::<OsString>(OPERANDS).into_iter().flatten();
        let regexes = matches.get_many::<String>(REGEXES).into_iter().flatten();
        let mut placed: Vec<_> = places(OPERANDS)
            .zip(operands.map(|path| Source::File(path.into())))
            .chain(places(REGEXES).zip(regexes.cloned().map(Source::Regex)))
            .collect();
        placed.sort_by_key(|&(place, _)| place);
        Ok(Self(placed.into_iter().map(|(_, source)| source).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

/// Respells each `-e REGEX` and `-eREGEX` as `--regex=REGEX`, the one form that clap takes
/// literally. It would read `-e=a` as the regex `a`, and `-e -a` as two flags.
pub(crate) fn protect_regexes(mut arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut protected = Vec::from_iter(arguments.next());
    while let Some(argument) = arguments.next() {
        let regex = match argument.to_str() {
            Some("--") => {
                protected.push(argument);
                break;
            }
            Some("-e" | "--regex") => arguments.next(),
            text => text.and_then(|text| text.strip_prefix("-e")).map(OsString::from),
        };
        protected
            .push(regex.map_or(argument, |regex| ["--regex=".into(), regex].into_iter().collect()));
    }
    protected.extend(arguments);
    protected
}
