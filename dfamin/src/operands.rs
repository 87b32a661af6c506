//! What an automaton keeps of its inputs, and how two automata are made fit to be combined.
//!
//! In some files a letter such as `01` assigns values to Boolean variables. It means the same in two
//! files only once both are rewritten over the same variables, which only their readers can do.

use automata_core::Error::Unsupported;

use crate::formats::Loaded;
use crate::{Automaton, Budget, Result};

/// The inputs that an automaton was made from.
#[derive(Clone, Default)]
pub(crate) struct Origin {
    pub(crate) warnings: Vec<String>,
    /// The files whose letters may be assignments, all over the same variables.
    files: Vec<Loaded>,
    /// Whether an operation has changed the language since it was read.
    is_changed: bool,
}

impl Origin {
    pub(crate) fn of_text(warnings: &[String]) -> Self {
        Self { warnings: warnings.to_vec(), ..Self::default() }
    }

    pub(crate) fn of_file(file: Loaded) -> Self {
        let origin = Self::of_text(file.warnings());
        Self { files: may_have_variables(&file).then_some(file).into_iter().collect(), ..origin }
    }

    pub(crate) fn changed(&self) -> Self {
        Self { is_changed: true, ..self.clone() }
    }

    pub(crate) fn joined(&self, other: &Self) -> Self {
        let mut both = self.changed();
        both.warnings.extend(other.warnings.iter().filter(|w| !self.warnings.contains(w)).cloned());
        let is_new = |file: &&Loaded| self.files.iter().all(|own| own.nfa() != file.nfa());
        both.files.extend(other.files.iter().filter(is_new).cloned());
        both
    }
}

/// Other files are not kept, so that a minimal DFA does not hold a large input alive.
fn may_have_variables(file: &Loaded) -> bool {
    use crate::Format::{Dot, Mata, Mona};
    matches!(file.format(), Dot | Mata | Mona)
}

/// The two automata, with letters that mean the same in both.
pub(crate) fn aligned(a: &Automaton, b: &Automaton, budget: &Budget) -> Result<[Automaton; 2]> {
    let (mut left, mut right) = (a.origin.files.clone(), b.origin.files.clone());
    for file in &mut left {
        right.iter_mut().try_for_each(|other| file.share_variables(other, budget))?;
    }
    Ok([rewritten(a, left)?, rewritten(b, right)?])
}

/// `automaton`, given what has become of its files.
fn rewritten(automaton: &Automaton, files: Vec<Loaded>) -> Result<Automaton> {
    let Automaton { mut nfa, origin } = automaton.clone();
    if files.iter().zip(&origin.files).any(|(new, old)| new.nfa() != old.nfa()) {
        if origin.is_changed {
            let cause = "the result of an operation cannot be rewritten over other Boolean \
                         variables; call `Loaded::share_variables` on the files first";
            return Err(Unsupported(cause.into()).into());
        }
        nfa = files[0].nfa().clone();
    }
    Ok(Automaton { nfa, origin: Origin { files, ..origin } })
}
