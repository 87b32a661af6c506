//! The regular operations, which set automata side by side and join them by epsilon moves.
//!
//! The joints pass through one new state. So they number no more than the states that they join, and
//! no old state changes its language: making the start accept would spoil the star of `a*b`.

use super::refuse_tags;
use crate::graph::{EPSILON, Rows, Verdict};
use crate::{Budget, Error, Meter, Nfa, Result, StateId};

/// Both automata over the [union](crate::Alphabet::union) of their alphabets, where a letter means
/// the same in each. Every operation on two automata begins with this.
///
/// An automaton without [tracks](crate::Tracks), such as that of a regex, takes those of the other.
///
/// Fails with `Error::Invalid` if the tracks disagree, or if only one has tracks and the other has
/// symbols but none of its letters.
pub fn on_one_alphabet(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<[Nfa; 2]> {
    for (tuples, plain) in [(&left.alphabet, &right.alphabet), (&right.alphabet, &left.alphabet)] {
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
    let right = right.widen(&left.alphabet, budget)?;
    Ok([left.widen(&right.alphabet, budget)?, right])
}

impl Nfa {
    /// An automaton of the words that either accepts: the two side by side. Tags are kept.
    pub fn union(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let [left, right] = on_one_alphabet(self, other, budget)?;
        let mut parts = Parts::new(&left, budget.meter("union"));
        let starts = [parts.add(&left, None)?, parts.add(&right, None)?].concat();
        Ok(parts.finish(&left, starts))
    }

    /// An automaton of each word of this followed by each word of `other`.
    ///
    /// Fails with `Error::Unsupported` if there are tags.
    pub fn concat(&self, other: &Self, budget: &Budget) -> Result<Self> {
        refuse_tags(&[self, other], "a concatenation")?;
        let [left, right] = on_one_alphabet(self, other, budget)?;
        let mut parts = Parts::new(&left, budget.meter("concatenation"));
        let joint = (left.state_count() + right.state_count()) as StateId;
        let (starts, later) = (parts.add(&left, Some(joint))?, parts.add(&right, None)?);
        parts.add_joint(later, Verdict::REJECT)?;
        Ok(parts.finish(&left, starts))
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
        self.meter.count_states(self.verdicts.len() + nfa.state_count())?;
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
