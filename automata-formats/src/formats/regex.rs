//! One regex, which is read as its NFA. A final line break is no part of it.

use automata_core::{Nfa, Regex, Syntax};

use crate::codec::Codec;
use crate::error::{Error, Result, pointer};
use crate::input::Reading;

pub(crate) const CODEC: Codec =
    Codec { extensions: &["re"], is_verbatim: true, read: Some(read), ..Codec::NOTHING };

fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let pattern = text.strip_suffix("\r\n").or(text.strip_suffix('\n')).unwrap_or(text);
    if text.is_empty() {
        reading.warn("the file is empty, so it matches the empty word alone; write `()` to say so");
    }
    if reading.options.syntax != Syntax::Textbook {
        warn_of_line_break(pattern, reading);
    }
    read_pattern(pattern, reading)
}

/// Reads all of `pattern`, with any spaces and line breaks at its end.
pub(crate) fn read_pattern(pattern: &str, reading: &mut Reading) -> Result<Nfa> {
    let (options, budget) = (reading.options, reading.meter.budget());
    let regex = Regex::parse_in(pattern, options.syntax, budget).map_err(|error| match error {
        automata_core::Error::Regex { position, .. } => {
            let line = 1 + pattern.chars().take(position - 1).filter(|&c| c == '\n').count();
            let shown = options.wording.pick(String::new(), pointer(pattern, position));
            let error = options.wording.of_regex(&error.to_string());
            Error::at_line(reading.name, line, format!("{error}{shown}"))
        }
        other => other.into(),
    })?;
    regex.warnings().iter().for_each(|warning| reading.warn(options.wording.of_regex(warning)));
    let regex = if options.search { regex.search(budget)? } else { regex };
    let regex = regex.with_construction(options.construction);
    let nfa = regex.to_nfa_over(&options.alphabet, budget)?;
    // The command line may show how any regex becomes its NFA.
    reading.open_regex = options.wording.pick(regex.depends_on_alphabet(), true).then_some(regex);
    Ok(nfa)
}

/// Several lines are likely a list of patterns, or an automaton under the wrong name.
fn warn_of_line_break(pattern: &str, reading: &mut Reading) {
    let Some(offset) = memchr::memchr2(b'\n', b'\r', pattern.as_bytes()) else { return };
    let sets_x =
        |flags: &str| flags.chars().take_while(char::is_ascii_alphabetic).any(|c| c == 'x');
    if !pattern.split("(?").skip(1).any(sets_x) {
        reading.warn(format_args!(
            "regex, position {}: the file is one regex, in which a line break is a character; \
             join lines with `|`, begin with `(?x)` to ignore spaces, or write `\\n` for the \
             character",
            1 + pattern[..offset].chars().count()
        ));
    }
}
