//! Moves whose labels are conditions on Boolean variables, as in Mata, MONA, ltlf2dfa and Spot.
//!
//! A guard is a [`formula`], and stands for the [`letters`] of the assignments that satisfy it. The
//! variables become the [`Tracks`] of the alphabet.

mod formula;

use automata_core::letters::{self, MOST_VARIABLES};
use automata_core::{Meter, TrackKind, Tracks};
use hashbrown::HashMap;

use crate::error::{Error, Result};
use crate::input::draft::{Interner, Meaning};
use crate::input::reading::Reading;
pub(crate) use formula::Piece;
use formula::Step;

/// How a file tells its variables apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Naming {
    /// By name, in no order of its own.
    Names,
    /// By name, in the order of its tracks.
    Tracks,
    /// Only by the places of its tracks.
    Places,
}

/// The distinct guards of a file, numbered from 0.
#[derive(Default)]
pub(crate) struct Guards {
    variables: Interner,
    numbers: HashMap<Vec<Step>, u32>,
}

/// Whether `pieces` make up a formula.
pub(crate) fn is_formula<'t>(pieces: impl Iterator<Item = Piece<'t>>) -> bool {
    formula::compile(pieces, &mut Interner::default(), &mut Vec::new()).is_some()
}

/// Whether `text` has a `0`, a `1` or an `X` for each track.
pub(crate) fn is_pattern(text: &str) -> bool {
    text.bytes().all(|bit| b"01X".contains(&bit))
}

impl Guards {
    pub(crate) fn declare(&mut self, variable: &str, meter: &mut Meter) -> Result<()> {
        self.variables.id(variable);
        meter.tick(1)?;
        meter.charge(self.variables.growth())
    }

    pub(crate) fn variables(&self) -> &Interner {
        &self.variables
    }

    /// Refuses more variables than letters can be found for.
    pub(crate) fn check_width(&self) -> Result<(), String> {
        let fits = self.variables.len() <= MOST_VARIABLES;
        fits.then_some(())
            .ok_or_else(|| format!("guards may have {MOST_VARIABLES} variables at most"))
    }

    /// The number of the guard that `pieces` make up, if they are a formula.
    pub(crate) fn formula<'t>(
        &mut self,
        pieces: impl ExactSizeIterator<Item = Piece<'t>>,
        meter: &mut Meter,
    ) -> Result<Option<u32>> {
        let mut steps = meter.with_capacity(pieces.len())?;
        let compiled = formula::compile(pieces, &mut self.variables, &mut steps);
        meter.charge(self.variables.growth())?;
        compiled.map(|()| self.number(steps, meter)).transpose()
    }

    /// The number of the guard that any of the [`patterns`](is_pattern) satisfies. Their tracks are
    /// the variables that were declared.
    pub(crate) fn patterns(
        &mut self,
        patterns: &[impl AsRef<str>],
        meter: &mut Meter,
    ) -> Result<u32> {
        let mut steps = meter.with_capacity(1 + patterns.len() * (2 + 3 * self.variables.len()))?;
        steps.push(Step::Constant(false));
        for pattern in patterns {
            steps.push(Step::Constant(true));
            for (track, bit) in (0..).zip(pattern.as_ref().bytes()).filter(|&(_, bit)| bit != b'X')
            {
                steps.push(Step::Variable(track));
                steps.extend((bit == b'0').then_some(Step::Not));
                steps.push(Step::And);
            }
            steps.push(Step::Or);
        }
        self.number(steps, meter)
    }

    fn number(&mut self, steps: Vec<Step>, meter: &mut Meter) -> Result<u32> {
        meter.tick(steps.len())?;
        if let Some(&number) = self.numbers.get(&steps) {
            meter.free(steps);
            return Ok(number);
        }
        let number = self.numbers.len() as u32;
        meter.charge(128)?;
        self.numbers.insert(steps, number);
        Ok(number)
    }

    /// What each guard means; then all letters, so that those of no guard are in the alphabet too.
    /// Tells `reading` what the variables are.
    pub(crate) fn meanings(&self, naming: Naming, reading: &mut Reading) -> Result<Vec<Meaning>> {
        let invalid = |error: automata_core::Error| Error::in_file(reading.name, error.to_string());
        let kind = if naming == Naming::Names { TrackKind::Variables } else { TrackKind::Bits };
        let names = || self.variables.iter().map(Some);
        let mut tracks = Tracks::new(kind, names()).map_err(invalid)?;
        let (bits, width) = (letters::bits(names(), &tracks), tracks.width());
        if naming == Naming::Places {
            tracks = Tracks::new(kind, vec![None; width])?;
        }
        reading.tracks = Some(tracks);

        let mut guards = vec![&[Step::Constant(true)][..]; self.numbers.len() + 1];
        self.numbers.iter().for_each(|(steps, &number)| guards[number as usize] = steps);
        let meter = &mut reading.meter;
        let meaning = |steps| {
            let symbols = letters::symbols(formula::solve(steps, &bits, meter)?, width, meter)?;
            Ok(symbols.into_iter().map(Some).collect())
        };
        guards.into_iter().map(meaning).collect()
    }
}
