//! Why an input is refused, and which settings would help.

use std::fmt;
use std::ops::{Add, Deref};

/// An option that a message can point to. It prints as the command's flag, and each library adds its
/// own name for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Acceptor,
    Alphabet,
    Construction,
    DropWeights,
    Epsilon,
    From,
    Project,
    Search,
    Section,
    SplitLabels,
    Start,
    StringLabels,
    Symbols,
    Syntax,
    To,
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("-")?;
        format!("{self:?}").chars().try_for_each(|c| match c.is_uppercase() {
            true => write!(f, "-{}", c.to_ascii_lowercase()),
            false => write!(f, "{c}"),
        })
    }
}

/// The text of a refusal, with the settings that it names. [`advice!`](crate::advice) writes one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cause {
    pub text: String,
    pub settings: Vec<Setting>,
}

/// A [`Cause`] that names settings. After them it is like `format!`.
///
/// ```
/// let cause = automata_core::advice!(DropWeights; "{} is a weight; use {DropWeights}", 0.5);
/// assert_eq!(cause.text, "0.5 is a weight; use --drop-weights");
/// assert_eq!(cause.settings, [automata_core::Setting::DropWeights]);
/// ```
#[macro_export]
macro_rules! advice {
    ($($setting:ident),+; $text:literal $(, $argument:expr)* $(,)?) => {
        $crate::Cause {
            text: format!($text $(, $argument)* $(, $setting = $crate::Setting::$setting)+),
            settings: vec![$($crate::Setting::$setting),+],
        }
    };
}

impl From<String> for Cause {
    fn from(text: String) -> Self {
        Self { text, settings: Vec::new() }
    }
}

impl From<&str> for Cause {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl<T: Into<Self>> Add<T> for Cause {
    type Output = Self;

    fn add(mut self, rest: T) -> Self {
        let Self { text, mut settings } = rest.into();
        settings.retain(|setting| !self.settings.contains(setting));
        self.settings.extend(settings);
        Self { text: self.text + &text, ..self }
    }
}

impl Deref for Cause {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}
