//! The list of formats, and all that needs it: detection, and the calls that read and write.

pub(crate) mod detect;
pub(crate) mod read;
pub(crate) mod write;

use std::path::Path;
use std::str::FromStr;

use crate::codec::Codec;
use crate::error::{Error, Result};
use crate::format::Format;
use crate::formats;

impl Format {
    fn codec(self) -> &'static Codec {
        match self {
            Self::Table => &formats::table::CODEC,
            Self::Csv => &formats::csv::CODEC,
            Self::Json => &formats::json::CODEC,
            Self::Att => &formats::att::CODEC,
            Self::Ba => &formats::ba::CODEC,
            Self::Mata => &formats::mata::CODEC,
            Self::Timbuk => &formats::timbuk::CODEC,
            Self::Jff => &formats::jff::CODEC,
            Self::Dot => &formats::dot::CODEC,
            Self::Words => &formats::words::CODEC,
            Self::Svg => &formats::svg::CODEC,
            Self::Tikz => &formats::tikz::CODEC,
            Self::Walnut => &formats::walnut::CODEC,
            Self::Mona => &formats::mona::CODEC,
            Self::Aalpy => &formats::aalpy::CODEC,
            Self::Tsv => &formats::tsv::CODEC,
            Self::Markdown => &formats::markdown::CODEC,
            Self::Regex => &formats::regex::CODEC,
            Self::OpenFst => &formats::att::OPENFST,
            Self::Kiss2 => &formats::kiss2::CODEC,
        }
    }

    /// The format that the extension of `path` stands for, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = extension(path)?;
        Self::ALL.iter().copied().find(|format| format.codec().extensions.contains(&&*extension))
    }

    /// Whether the format can be read.
    pub fn is_readable(self) -> bool {
        self.codec().read.is_some()
    }

    /// Whether the format can be written.
    pub fn is_writable(self) -> bool {
        self.codec().write.is_some()
    }
}

/// In lower case.
fn extension(path: impl AsRef<Path>) -> Option<String> {
    Some(path.as_ref().extension()?.to_str()?.to_ascii_lowercase())
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            Error::Invalid(format!(
                "unknown format `{name}`; the formats are {}",
                Self::list(|_| true)
            ))
        })
    }
}
