//! NFAs made from other NFAs: reversed, trimmed, untagged, or over a wider alphabet.

use super::Nfa;
use crate::alphabet::union;
use crate::graph::{EPSILON, NONE, Rows, Verdict, live_states, reachable};
use crate::machine::bits;
use crate::{Alphabet, Budget, Error, Meter, Result, StateId, Tracks};

impl Nfa {
    /// The automaton of the reversed words: moves turn round, and start and accepting states swap.
    /// So do `msd` and `lsd` in its [`Tracks`], and the words still spell the same numbers.
    ///
    /// Fails with `Error::Unsupported` if there are tags, which have no reversal.
    pub fn reverse(&self, budget: &Budget) -> Result<Self> {
        if self.has_tags() {
            return Err(Error::unsupported("an automaton with tags cannot be reversed"));
        }
        let mut meter = budget.meter("reversal");
        let moves = self.moves.reversed(&mut meter)?;
        let starts = (0..self.state_count() as StateId).filter(|&q| self.is_accepting(q)).collect();
        let mut verdicts = meter.filled(self.state_count(), Verdict::REJECT)?;
        for &state in &self.starts {
            verdicts[state as usize] = Verdict::ACCEPT;
        }
        let reversal = Self::from_parts(self.alphabet.clone(), moves, starts, verdicts);
        let tracks = self.alphabet.tracks().map(Tracks::reversed);
        Ok(Self { names: self.names.clone(), ..reversal.with_tracks(tracks) })
    }

    /// The same moves on the same symbols, which are now the letters of `tracks`, or plain symbols.
    #[must_use]
    pub fn with_tracks(mut self, tracks: Option<Tracks>) -> Self {
        self.alphabet.tracks = tracks;
        self
    }

    /// The same automaton, in which a state with a tag merely accepts.
    #[must_use]
    pub fn without_tags(&self) -> Self {
        let verdicts = self.verdicts.iter().map(|verdict| Verdict::plain(verdict.accepts()));
        Self { verdicts: Vec::from_iter(verdicts).into(), ..self.clone() }
    }

    /// The states that lie on a path from a start state to an accepting one, renumbered in their
    /// order and without names.
    pub fn trim(&self, budget: &Budget) -> Result<Self> {
        let mut meter = budget.meter("trimming");
        let reached = reachable(&self.moves, &self.starts, &mut meter)?;
        let mut useful = live_states(&self.moves, &self.verdicts, &mut meter)?;
        useful
            .iter_mut()
            .zip(0..)
            .for_each(|(useful, state)| *useful &= bits::has(&reached, state));
        if useful.contains(&false) {
            return self.restrict(&useful, &mut meter);
        }
        Ok(Self { names: Default::default(), ..self.clone() })
    }

    fn restrict(&self, keep: &[bool], meter: &mut Meter) -> Result<Self> {
        let kept = || (0..self.state_count() as StateId).filter(|&q| keep[q as usize]);
        let mut new_id = meter.filled(self.state_count(), NONE)?;
        kept().zip(0..).for_each(|(old, new)| new_id[old as usize] = new);
        let rename = |state: StateId| Some(new_id[state as usize]).filter(|&id| id != NONE);

        let (mut rows, mut row) = (Rows::new(self.alphabet.len()), Vec::new());
        let mut verdicts = Vec::new();
        for state in kept() {
            row.extend(self.moves.of(state).filter_map(|(symbol, q)| Some((symbol, rename(q)?))));
            rows.push_unsorted(&mut row, meter)?;
            meter.push(&mut verdicts, self.verdicts[state as usize])?;
        }
        let starts = self.starts.iter().filter_map(|&state| rename(state)).collect();
        Ok(Self::from_parts(self.alphabet.clone(), rows.finish(), starts, verdicts))
    }

    /// The same automaton over the [union](Alphabet::union) of its alphabet and `other`.
    pub fn widen(&self, other: &Alphabet, budget: &Budget) -> Result<Self> {
        let mut meter = budget.meter("joining alphabets");
        let (alphabet, covers) = union(other, &self.alphabet, &mut meter)?;
        let is_same = |(symbol, cover): (_, &Vec<_>)| *cover == [symbol];
        if alphabet.len() == covers.len() && (0..).zip(&covers).all(is_same) {
            return Ok(Self { alphabet, ..self.clone() });
        }
        let (mut rows, mut row) = (Rows::new(alphabet.len()), Vec::new());
        for state in 0..self.state_count() as StateId {
            for (symbol, target) in self.moves.of(state) {
                let parts =
                    if symbol == EPSILON { &[EPSILON][..] } else { &covers[symbol as usize] };
                meter.reserve(&mut row, parts.len())?;
                row.extend(parts.iter().map(|&part| (part, target)));
            }
            rows.push_unsorted(&mut row, &mut meter)?;
        }
        Ok(Self { alphabet, moves: rows.finish().into(), ..self.clone() })
    }
}
