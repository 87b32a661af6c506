//! Telling the formats apart: by a sign in the content that no other has, and then by the extension.

use super::extension;
use crate::codec::Fit;
use crate::error::{Error, Result, advice};
use crate::format::Format;
use crate::input::text::{fields, lines};

impl Format {
    /// The format of the input `name`, whose first lines are `head`.
    pub(super) fn detect(head: &str, name: &str) -> Result<Self> {
        let named = Self::from_path(name);
        // These allow any text.
        if let Some(format @ (Self::Regex | Self::Words)) = named {
            return Ok(format);
        }
        if let Some(cause) = unsupported(head) {
            return Err(Error::in_file(name, cause));
        }
        // Trying a text as a typed table costs more than reading a small file, so that comes last,
        // and only if no tool's format is certain.
        let is_typed = |format: Self| matches!(format, Self::Table | Self::Csv);
        let judge = |format: Self| (format.codec().fit)(head);
        let first_look = |&format: &Self| if is_typed(format) { Fit::No } else { judge(format) };
        let mut fits = Vec::from_iter(Self::ALL.iter().map(first_look));
        if !fits.contains(&Fit::Certain) {
            for &format in Self::ALL.iter().filter(|&&format| is_typed(format)) {
                fits[format as usize] = judge(format);
            }
        }
        let fit = |format: Self| fits[format as usize];
        let best = fits.iter().copied().fold(Fit::Possible, Fit::max);
        let fitting: Vec<Self> = Self::ALL.iter().copied().filter(|&f| fit(f) == best).collect();

        // A file of any format may be called `.txt`, so that is a table only if it is nothing else.
        let is_vague = extension(name).is_some_and(|extension| extension == "txt");
        let stands = |&format: &Self| match best {
            _ if is_vague => fitting.iter().all(|&other| other == format),
            Fit::Certain => fit(format) == best,
            Fit::Typical | Fit::Ambiguous => fit(format) > Fit::No,
            _ => true,
        };
        let cause = match (named.filter(stands), &fitting[..]) {
            (Some(format), _) => return Ok(format),
            // Their reader says what a table lacks.
            (None, &[format]) if is_typed(format) => return Ok(format),
            (None, &[format]) if matches!(best, Fit::Typical | Fit::Certain) => return Ok(format),
            _ if head.trim().is_empty() => "is empty".into(),
            (_, []) => advice!(From;
                "the content shows no format; name one of {} with {From}",
                Self::list(Self::is_readable)
            ),
            (_, [first, ..]) => advice!(From;
                "the content may be {}, or something else; name the format, as with {From} {first}, \
                 or give a typed list of moves two lines such as `start: p` and `final: q`",
                Self::list(|format| fitting.contains(&format))
            ),
        };
        Err(Error::in_file(name, cause))
    }
}

/// The only line of `text` that is not blank or a comment, unless that has a sign of some format. Where a
/// regex or a file may be typed, this is the regex.
pub fn lone_line(text: &str) -> Option<&str> {
    let is_comment = |line: &&str| ["# ", "% ", "// "].iter().any(|start| line.starts_with(start));
    let mut lines = text.lines().filter(|line| !line.trim().is_empty() && !is_comment(line));
    let line = lines.next().filter(|_| lines.next().is_none())?;
    let head = &line[..(0..=line.len().min(1 << 12)).rfind(|&end| line.is_char_boundary(end))?];
    Format::ALL.iter().all(|format| (format.codec().fit)(head) < Fit::Certain).then_some(line)
}

/// Why the text that begins with `head` is refused, if its format is not read but looks like one
/// that is.
fn unsupported(head: &str) -> Option<&'static str> {
    let lines = || lines(head).filter(|line| !line.starts_with('#'));
    let first = lines().next()?;
    if first.strip_prefix("HOA:").is_some_and(|version| version.trim_start().starts_with('v')) {
        Some(
            "is in the HOA format, for automata on infinite words, which cannot be read; only \
             automata on finite words have a minimal DFA",
        )
    } else if is_fado_header(first) && !lines().any(|line| line.starts_with('%')) {
        Some(
            "is in FAdo's format, which cannot be read; write it as att, with a line `source \
             target symbol` for each move, the start's first, and a line for each accepting state",
        )
    } else if lines().any(is_grail_mark) && lines().take(3).all(|line| fields(line).count() == 3) {
        Some(
            "is in Grail's format, which cannot be read; write it as att, with a line `source \
             target symbol` for each move, the start's first, and a line for each accepting state",
        )
    } else {
        None
    }
}

/// FAdo lists states after the kind, where Mata has nothing.
fn is_fado_header(line: &str) -> bool {
    let mut fields = fields(line);
    matches!(fields.next(), Some("@DFA" | "@NFA" | "@GFA" | "@Transducer"))
        && fields.next().is_some_and(|field| !field.starts_with('#'))
}

fn is_grail_mark(line: &str) -> bool {
    matches!(
        fields(line).take(4).collect::<Vec<_>>()[..],
        ["(START)", "|-", _] | [_, "-|", "(FINAL)"]
    )
}
