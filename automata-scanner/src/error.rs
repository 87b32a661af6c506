//! Why a text does not scan.

use automata_core::Error;

/// A place in a text where no rule matches.
///
/// ```
/// use automata_core::Budget;
/// use automata_scanner::{Rules, Scanner};
///
/// let rules = Rules::new().rule("word", "[a-z]+").skip("space", " +");
/// let scanner = Scanner::new(&rules, &Budget::unlimited())?;
/// let error = scanner.tokens(b"ab ?").find_map(Result::err).unwrap();
/// assert_eq!((error.offset, error.line, error.column), (3, 1, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {cause}")]
#[non_exhaustive]
pub struct ScanError {
    /// In bytes, from 0.
    pub offset: usize,
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    cause: String,
}

impl From<ScanError> for Error {
    fn from(error: ScanError) -> Self {
        Self::Invalid(error.to_string())
    }
}

impl ScanError {
    #[cold]
    pub(crate) fn at(text: &[u8], offset: usize) -> Self {
        const SHOWN: usize = 20;
        let (before, after) = text.split_at(offset);
        let is_newline = |&byte: &u8| byte == b'\n';
        let on_this_line = before.rsplit(is_newline).next().unwrap_or_default();
        let valid = after[..after.len().min(4 * SHOWN)]
            .utf8_chunks()
            .next()
            .map_or("", |chunk| chunk.valid());
        let cause = match valid.split_inclusive('\n').next() {
            Some(rest) => {
                format!("no rule matches at {:?}", rest.chars().take(SHOWN).collect::<String>())
            }
            None => format!("the byte {:#04X} is not UTF-8", after[0]),
        };
        let line = 1 + before.iter().filter(|byte| is_newline(byte)).count();
        Self {
            offset,
            line,
            column: 1 + String::from_utf8_lossy(on_this_line).chars().count(),
            cause,
        }
    }
}
