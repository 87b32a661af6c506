//! The regular operations, which set automata side by side and join them by epsilon moves.
//!
//! The joints pass through one new state. So they number no more than the states that they join, and
//! no old state changes its language: making the start accept would spoil the star of `a*b`.

use super::refuse_tags;
use crate::alphabet::refuse_other_kind;
use crate::graph::{EPSILON, Rows, Verdict};
use crate::{Alphabet, Budget, Error, Meter, Nfa, Result, StateId};

/// Both automata over their [common alphabet](common_alphabet).
pub fn on_one_alphabet(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<[Nfa; 2]> {
    let alphabet = common_alphabet(&left.alphabet, &right.alphabet, budget)?;
    Ok([left.widen(&alphabet, budget)?, right.widen(&alphabet, budget)?])
}

/// The [union](Alphabet::union) of two alphabets, where a letter means the same in each. Every
/// operation on two automata begins with this.
///
/// One without [tracks](crate::Tracks), such as that of a regex, takes those of the other.
///
/// Fails with `Error::Invalid` if the tracks disagree, or if only one has tracks and the other has
/// symbols but none of its letters.
pub fn common_alphabet(left: &Alphabet, right: &Alphabet, budget: &Budget) -> Result<Alphabet> {
    refuse_other_kind(left, right)?;
    for (tuples, plain) in [(left, right), (right, left)] {
        if let (Some(tracks), None, [symbol, ..]) =
            (tuples.tracks(), plain.tracks(), plain.symbols())
            && !tuples.meets(plain)
        {
            return Err(Error::Invalid(format!(
                "one automaton has the tracks `{tracks}`, and the other has none of their letters, \
                 but symbols such as {symbol}"
            )));
        }
    }
    left.union(right, budget)
}

/// An automaton of the words that any of `automata` accepts. There is at least one, and all have the
/// same alphabet. Their states are numbered one after another, and keep their tags.
///
/// This builds no state of its own, so no limit on states applies.
pub fn side_by_side(automata: &[Nfa], meter: Meter) -> Result<Nfa> {
    let mut parts = Parts::new(&automata[0], meter);
    let starts = automata.iter().map(|nfa| parts.add(nfa, None)).collect::<Result<Vec<_>>>()?;
    Ok(parts.finish(&automata[0], starts.concat()))
}

/// Likewise, an automaton of a word of each in turn. They have no tags.
pub fn in_a_row(automata: &[Nfa], budget: &Budget) -> Result<Nfa> {
    let mut parts = Parts::new(&automata[0], budget.meter("concatenation"));
    let (mut starts, mut exit) = (Vec::new(), None);
    for nfa in automata.iter().rev() {
        starts = parts.add(nfa, exit)?;
        exit = Some(parts.verdicts.len() as StateId);
        parts.add_joint(starts.clone(), Verdict::REJECT)?;
    }
    Ok(parts.finish(&automata[0], starts))
}

impl Nfa {
    /// An automaton of the words that either accepts: the two side by side. Tags are kept.
    pub fn union(&self, other: &Self, budget: &Budget) -> Result<Self> {
        side_by_side(&on_one_alphabet(self, other, budget)?, budget.meter("union"))
    }

    /// An automaton of any number of its words in a row, none included.
    ///
    /// Fails with `Error::Unsupported` if there are tags.
    pub fn star(&self, budget: &Budget) -> Result<Self> {
        refuse_tags(&[self], "a star")?;
        let mut parts = Parts::new(self, budget.meter("star"));
        let joint = self.state_count() as StateId;
        let starts = parts.add(self, Some(joint))?;
        parts.add_joint(starts, Verdict::ACCEPT)?;
        Ok(parts.finish(self, vec![joint]))
    }
}

/// Automata over one alphabet, numbered one after another.
struct Parts<'b> {
    rows: Rows,
    verdicts: Vec<Verdict>,
    meter: Meter<'b>,
}

impl<'b> Parts<'b> {
    fn new(like: &Nfa, meter: Meter<'b>) -> Self {
        Self { rows: Rows::new(like.alphabet.len()), verdicts: Vec::new(), meter }
    }

    /// Adds a copy of `nfa`, and gives its starts. With an `exit`, it goes there in place of accepting.
    fn add(&mut self, nfa: &Nfa, exit: Option<StateId>) -> Result<Vec<StateId>> {
        self.meter.fit_ids(self.verdicts.len() + nfa.state_count())?;
        self.meter.reserve(&mut self.verdicts, nfa.state_count())?;
        let (shift, mut row) = (self.verdicts.len() as StateId, Vec::new());
        for (state, &verdict) in (0..).zip(nfa.verdicts.iter()) {
            row.extend(nfa.moves.of(state).map(|(symbol, target)| (symbol, target + shift)));
            row.extend(exit.filter(|_| verdict.accepts()).map(|exit| (EPSILON, exit)));
            self.rows.push_unsorted(&mut row, &mut self.meter)?;
            self.verdicts.push(if exit.is_some() { Verdict::REJECT } else { verdict });
        }
        Ok(nfa.starts.iter().map(|start| start + shift).collect())
    }

    fn add_joint(&mut self, targets: Vec<StateId>, verdict: Verdict) -> Result<()> {
        self.meter.count_states(self.verdicts.len() + 1)?;
        self.meter.push(&mut self.verdicts, verdict)?;
        let mut row = targets.into_iter().map(|target| (EPSILON, target)).collect();
        self.rows.push_unsorted(&mut row, &mut self.meter)
    }

    fn finish(self, like: &Nfa, starts: Vec<StateId>) -> Nfa {
        Nfa::from_parts(like.alphabet.clone(), self.rows.finish(), starts, self.verdicts)
    }
}
