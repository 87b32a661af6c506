//! Boolean functions, as reduced ordered decision diagrams (Bryant, 1986).
//!
//! Equal functions have equal ids, so a search over them ends.

use hashbrown::HashMap;

use automata_core::{Meter, Result};

/// An entry of a hash table, with its share of the empty ones.
pub(super) const BYTES_PER_ENTRY: usize = 48;

/// The results to remember from one choice to the next.
const REMEMBERED: usize = 1 << 16;

/// A place in [`Formulas::tests`].
pub(super) type Formula = u32;
pub(super) const FALSE: Formula = 0;
pub(super) const TRUE: Formula = 1;

/// `yes` if the variable holds, and else `no`. Both are older, and test only larger variables.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Test {
    pub(super) variable: u32,
    pub(super) yes: Formula,
    pub(super) no: Formula,
}

enum Task {
    Choose([Formula; 3]),
    /// The results for both values of this variable are ready.
    Join([Formula; 3], u32),
}

pub(super) struct Formulas<'b> {
    tests: Vec<Test>,
    ids: HashMap<Test, Formula>,
    chosen: HashMap<[Formula; 3], Formula>,
    tasks: Vec<Task>,
    results: Vec<Formula>,
    meter: Meter<'b>,
}

impl<'b> Formulas<'b> {
    pub(super) fn new(meter: Meter<'b>) -> Self {
        let tests = [FALSE, TRUE].map(|id| Test { variable: u32::MAX, yes: id, no: id }).into();
        let (ids, chosen, tasks, results) = Default::default();
        Self { tests, ids, chosen, tasks, results, meter }
    }

    /// The first test of `formula`. That of a constant has the largest variable.
    pub(super) fn test(&self, formula: Formula) -> Test {
        self.tests[formula as usize]
    }

    pub(super) fn variable(&mut self, variable: u32) -> Result<Formula> {
        self.intern(Test { variable, yes: TRUE, no: FALSE })
    }

    pub(super) fn and(&mut self, a: Formula, b: Formula) -> Result<Formula> {
        self.choose(a, b, FALSE)
    }

    pub(super) fn or(&mut self, a: Formula, b: Formula) -> Result<Formula> {
        self.choose(a, TRUE, b)
    }

    /// `yes` where `condition` holds, and `no` elsewhere.
    pub(super) fn choose(
        &mut self,
        condition: Formula,
        yes: Formula,
        no: Formula,
    ) -> Result<Formula> {
        if let Some(result) = plain([condition, yes, no]) {
            return Ok(result);
        }
        if self.chosen.len() > REMEMBERED {
            self.meter.release(BYTES_PER_ENTRY * std::mem::take(&mut self.chosen).len());
        }
        self.tasks.push(Task::Choose([condition, yes, no]));
        while let Some(task) = self.tasks.pop() {
            self.meter.tick(4)?;
            match task {
                Task::Choose(parts) => match plain(parts).or(self.chosen.get(&parts).copied()) {
                    Some(result) => self.meter.push(&mut self.results, result)?,
                    None => self.split(parts)?,
                },
                Task::Join(parts, variable) => {
                    let (no, yes) = (self.result(), self.result());
                    let result = self.intern(Test { variable, yes, no })?;
                    self.meter.charge(BYTES_PER_ENTRY)?;
                    self.chosen.insert(parts, result);
                    self.results.push(result);
                }
            }
        }
        Ok(self.result())
    }

    /// Makes two choices of one, by the values of the first variable.
    fn split(&mut self, parts: [Formula; 3]) -> Result<()> {
        let variable = parts.iter().fold(u32::MAX, |v, &part| v.min(self.test(part).variable));
        let given = |pick: fn(Test) -> Formula| {
            parts.map(|part| match self.test(part) {
                test if test.variable == variable => pick(test),
                _ => part,
            })
        };
        let (yes, no) = (given(|test| test.yes), given(|test| test.no));
        self.meter.reserve(&mut self.tasks, 3)?;
        self.tasks.extend([Task::Join(parts, variable), Task::Choose(no), Task::Choose(yes)]);
        Ok(())
    }

    fn result(&mut self) -> Formula {
        self.results.pop().expect("each choice leaves a result")
    }

    fn intern(&mut self, test: Test) -> Result<Formula> {
        if test.yes == test.no {
            return Ok(test.yes);
        } else if let Some(&id) = self.ids.get(&test) {
            return Ok(id);
        }
        let id = self.tests.len() as Formula;
        self.meter.fit_ids(self.tests.len())?;
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.meter.push(&mut self.tests, test)?;
        self.ids.insert(test, id);
        Ok(id)
    }
}

/// The result of a choice that takes no work.
fn plain(parts: [Formula; 3]) -> Option<Formula> {
    match parts {
        [TRUE, result, _] | [FALSE, _, result] | [result, TRUE, FALSE] => Some(result),
        [_, yes, no] => (yes == no).then_some(yes),
    }
}
