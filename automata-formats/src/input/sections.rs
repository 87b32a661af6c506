//! Files that hold several automata.

use super::reading::Reading;
use crate::error::{Error, Result};

/// The one of a file's `sections` that the options ask for. Several need a choice.
pub(crate) fn choose<T: Copy>(sections: &[T], reading: &Reading) -> Result<T> {
    let count = sections.len();
    let cause = match reading.options.section {
        None if count == 1 => return Ok(sections[0]),
        Some(number) if (1..=count).contains(&number) => return Ok(sections[number - 1]),
        _ if count == 0 => "holds no automaton".into(),
        None => format!("holds {count} automata; pick one with --section N, from 1 to {count}"),
        Some(number) => format!("has no --section {number}; they go from 1 to {count}"),
    };
    Err(Error::in_file(reading.name, cause))
}
