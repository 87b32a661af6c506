//! Telling the formats apart.

use super::{extension, unsupported};
use crate::codec::Fit;
use crate::error::{Error, Result};
use crate::format::Format;
use crate::wording::{Setting, Wording};

/// Files of any format have these extensions.
const VAGUE_EXTENSIONS: [&str; 3] = ["txt", "tsv", "md"];

impl Format {
    /// The format of the input `name`, whose first lines are `head`.
    pub(super) fn detect(head: &str, name: &str, wording: Wording) -> Result<Self> {
        if let Some(format) = Self::from_path(name).filter(|format| format.codec().is_verbatim) {
            return Ok(format);
        }
        let fits: Vec<Fit> = Self::ALL.iter().map(|format| (format.codec().fit)(head)).collect();
        let fit = |format: Self| fits[format as usize];
        let best = fits.iter().copied().fold(Fit::Possible, Fit::max);
        let candidates: Vec<Self> = Self::ALL.iter().copied().filter(|&f| fit(f) == best).collect();

        let is_vague = extension(name).is_some_and(|it| VAGUE_EXTENSIONS.contains(&&*it))
            && !head.trim().is_empty();
        let extension_decides = |&format: &Self| match best {
            Fit::Possible => !is_vague || candidates.is_empty(),
            _ => fit(format) == best || fit(format) == Fit::Any && best < Fit::Certain,
        };
        let named = Self::from_path(name).filter(extension_decides);
        if best < Fit::Certain
            && named.is_none_or(|format| fit(format) != Fit::Any)
            && let Some(cause) = unsupported::refusal(head)
        {
            return Err(Error::in_file(name, cause));
        }
        if let Some(format) = named {
            return Ok(format);
        }
        let option = wording.name(Setting::Format);
        let cause = match candidates[..] {
            [format] => return Ok(format),
            [] => format!(
                "the content fits none of {}; name the format with {option}, which is `{}` for a list \
                 and `regex` for a regex",
                Self::list(|format| format.is_readable()
                    && !format.codec().is_verbatim
                    && fit(format) == Fit::No),
                Self::list(|format| fit(format) == Fit::Any),
            ),
            _ => format!(
                "the content fits each of {}; name the format with {option}",
                Self::list(|format| fit(format) == best)
            ),
        };
        Err(Error::in_file(name, cause))
    }
}
