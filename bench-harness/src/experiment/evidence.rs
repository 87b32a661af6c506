//! What a run leaves behind when a result is wrong: a small input that shows it.

use std::fs::File;
use std::mem::discriminant;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::time::Duration;

use automata_core::{Budget, Error, Minimized, Nfa};
use automata_formats::Format;
use automata_formats::printable;
use automata_testkit::shrink;

use super::error::{Result, StudyError, at};
use super::input::Input;
use super::ledger::{Conflict, Dispute};
use super::measure::{Variant, for_input};
use super::program::{Keepers, Trial};
use super::roster::Roster;
use super::spec::Group;

/// The stem of the files, in the results folder.
const STEM: &str = "disagreement";
const SHRINKING: Duration = Duration::from_secs(30);

pub(super) struct Evidence<'a> {
    pub(super) conflict: &'a Conflict,
    pub(super) folder: &'a Path,
    pub(super) roster: &'a Roster,
    pub(super) keepers: &'a Keepers,
}

impl Evidence<'_> {
    /// Writes the files, and gives the error that ends the run.
    pub(super) fn leave(&self, groups: &[Group]) -> Result<StudyError> {
        let Self { conflict, folder, keepers, .. } = *self;
        let group = groups.iter().find(|group| group.name == conflict.group);
        let input = group
            .and_then(|group| group.inputs.iter().find(|input| input.label() == conflict.input));
        let (group, input) = group.zip(input).ok_or_else(|| at(folder)(conflict))?;
        let nfa = input.load(&for_input(group.limits)).map_err(at(folder))?;
        let run = |variant, nfa: &Nfa| self.run(variant, group, input, nfa);
        match &conflict.dispute {
            Dispute::Between([a, b]) => self.of_library(&nfa, |nfa| {
                run(a, nfa).zip(run(b, nfa)).is_some_and(|(a, b)| a.1.dfa() != b.1.dfa())
            }),
            Dispute::Wrong(variant, _) if !variant.process => self.of_library(&nfa, |nfa| {
                run(variant, nfa).is_some_and(|(given, result)| {
                    let proof =
                        minimize_auto::proof::confirm(&given, &result, &group.limits.budget());
                    matches!(proof, Err(Error::Invalid(_)))
                })
            }),
            Dispute::Wrong(variant, _) => {
                let trial = group.trial(variant, keepers).ok_or_else(|| at(folder)(conflict))?;
                let given = input.prepare(nfa, variant.start, &for_input(group.limits));
                self.of_program(&trial, &given.map_err(at(folder))?)
            }
        }
    }

    /// What `variant` is given for `nfa`, and its result.
    fn run(
        &self,
        variant: &Variant,
        group: &Group,
        input: &Input,
        nfa: &Nfa,
    ) -> Option<(Nfa, Minimized)> {
        // A program's sample stands for the result that its output was checked against.
        let name = if variant.process { "auto" } else { &variant.algorithm };
        let minimizer = self.roster.get(name)?;
        let given = input.prepare(nfa.clone(), variant.start, &for_input(group.limits)).ok()?;
        let run = || minimizer.minimize_nfa(&given, &group.limits.budget());
        let result = catch_unwind(AssertUnwindSafe(run)).ok()?.ok()?;
        Some((given, result))
    }

    fn of_library(&self, nfa: &Nfa, is_faulty: impl Fn(&Nfa) -> bool) -> Result<StudyError> {
        let small = is_faulty(nfa).then(|| shrunk(nfa, is_faulty));
        let input = self.save(small.as_ref().unwrap_or(nfa), Format::Json)?;
        let cause = self.describe(&input, nfa, small.as_ref());
        Ok(StudyError::Disagreement { cause, input, program_input: None })
    }

    /// The fault must stay of one kind, or shrinking could drift to an input that is merely odd.
    fn of_program(&self, trial: &Trial, nfa: &Nfa) -> Result<StudyError> {
        let kind = |nfa: &Nfa| trial.fault(nfa).map(|fault| discriminant(&fault));
        let small = kind(nfa).map(|first| shrunk(nfa, |smaller| kind(smaller) == Some(first)));
        let kept = small.as_ref().unwrap_or(nfa);
        let (input, own) = (self.save(kept, Format::Json)?, self.save(kept, trial.program.format)?);
        let mut cause = self.describe(&own, nfa, small.as_ref());
        if let Some(fault) = small.and_then(|small| trial.fault(&small)) {
            cause += &format!(", where {fault}");
        }
        let cause = printable(cause.replace('\n', " ").chars());
        Ok(StudyError::Disagreement { cause, input, program_input: Some(own) })
    }

    fn save(&self, nfa: &Nfa, format: Format) -> Result<PathBuf> {
        let path = self.folder.join(format!("{STEM}.{format}"));
        let mut file = File::create(&path).map_err(at(&path))?;
        automata_formats::write(nfa, format, &mut file, &Budget::unlimited()).map_err(at(&path))?;
        Ok(path)
    }

    fn describe(&self, path: &Path, whole: &Nfa, small: Option<&Nfa>) -> String {
        let (conflict, name, before) = (self.conflict, path.display(), whole.transition_count());
        match small.map(Nfa::transition_count) {
            Some(after) => {
                format!("{conflict}; {name} shows it with {after} of the {before} moves")
            }
            None => format!("{conflict}, but not when run again; {name} is the whole input"),
        }
    }
}

fn shrunk(nfa: &Nfa, is_faulty: impl Fn(&Nfa) -> bool) -> Nfa {
    shrink(nfa, &Budget::unlimited().with_timeout(SHRINKING), is_faulty)
}
