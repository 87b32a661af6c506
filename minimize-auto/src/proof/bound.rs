//! The best lower bound that can be proved in a given time.

use std::io::{self, Write};
use std::time::Duration;

use automata_core::machine::Instant;
use automata_core::{Budget, Error, LowerBound, Minimizer, Nfa, Result, SymbolId};
use minimize_antichain::Distinctions;

use crate::Auto;
use crate::bound::Doubling;
use crate::proof::prelude::Prelude;
use crate::proof::prove;
use crate::proof::writer::Writer;

/// No list of words is longer than this.
const MOST_WORDS: u64 = u32::MAX as u64;

/// What [`bound`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bound {
    /// The minimal DFA has at least so many states.
    pub at_least: LowerBound,
    /// Whether it has just so many, and any proof that was written shows that.
    pub is_exact: bool,
}

/// Searches for about `time`, or until the answer is exact. Writing the `proof` may take longer.
///
/// It tries for the minimal DFA itself, then for a power of two, and then for words that tell
/// states apart. A limit of the budget ends each search, and is no error unless the input or the
/// proof does not fit.
pub fn bound(
    input: &Nfa,
    time: Duration,
    proof: Option<&mut dyn Write>,
    budget: &Budget,
) -> Result<Bound> {
    let start = Instant::now();
    match Auto::new().minimize_nfa(input, &budget.hurried(time / 3)) {
        Ok(minimal) => {
            proof.map_or(Ok(()), |proof| prove(input, &minimal, proof, budget))?;
            let at_least = LowerBound::new(minimal.dfa().state_count() as u64);
            return Ok(Bound { at_least, is_exact: true });
        }
        Err(Error::Limit(_)) => {}
        Err(other) => return Err(other),
    }
    // Words show only that states differ, so a proof of them claims no more than "at least".
    let may_be_exact = proof.is_none() && !input.has_tags();
    let mut nowhere = io::sink();
    let mut writer = Writer::about(input, proof.map_or(&mut nowhere, |proof| proof), budget)?;
    let mut prelude = Prelude::of(input, &mut writer, budget)?;

    let doubling = Doubling::search(&prelude.nfa, u64::MAX, &budget.hurried(time / 6))?;
    let doubled = doubling.as_ref().map(Doubling::bound).unwrap_or_default();
    // The rest of the time is for gathering what the guess has learnt.
    let search = budget.hurried(time.saturating_sub(start.elapsed()) / 8 * 7);
    // A doubling holds as well without the epsilon moves, whose removal can take quadratic time.
    let can_guess = doubled.saturating() < MOST_WORDS
        && prelude.remove_epsilon(&mut writer, &search).is_ok()
        && prelude.nfa.state_count() > 0;
    let words = match can_guess {
        // Tags only tell more states apart.
        true => Distinctions::of(&prelude.nfa.without_tags(), &search, budget)?,
        false => Distinctions::default(),
    };

    let at_least = doubled.max(LowerBound::new(words.count as u64));
    match doubling.filter(|_| doubled == at_least) {
        Some(doubling) => write_doubling(&doubling, &prelude, &mut writer)?,
        None => write_words(&words, &prelude, &mut writer)?,
    }
    writer.finish()?;
    Ok(Bound { at_least, is_exact: words.is_complete && may_be_exact })
}

fn write_doubling(doubling: &Doubling, prelude: &Prelude, writer: &mut Writer) -> Result<()> {
    let word = |word: &[SymbolId], writer: &mut Writer| {
        writer.list(word.iter().map(|&class| prelude.symbol(class)))
    };
    writer.step(b'D');
    writer.count(doubling.slots.len())?;
    doubling
        .slots
        .iter()
        .flat_map(|slot| &slot.blocks)
        .try_for_each(|block| word(block, writer))?;
    for slot in &doubling.slots {
        writer.number(slot.suffix.is_some().into())?;
        slot.suffix.iter().try_for_each(|suffix| word(suffix, writer))?;
    }
    word(&doubling.live, writer)
}

fn write_words(words: &Distinctions, prelude: &Prelude, writer: &mut Writer) -> Result<()> {
    writer.step(b'W');
    writer.count(words.suffixes.len())?;
    for &(class, rest) in &words.suffixes {
        writer.number(prelude.symbol(class))?;
        writer.number(rest)?;
    }
    writer.count(words.questions.len())?;
    for question in &words.questions {
        [question.suffix, question.next[0], question.next[1]]
            .into_iter()
            .try_for_each(|n| writer.number(n))?;
    }

    // Depth first, so that the checker holds only the subsets on one path.
    let mut children =
        Vec::from_iter(words.prefixes.iter().zip(1..).map(|(&(from, a), to)| (from, a, to)));
    children.sort_unstable();
    writer.count(children.len())?;
    let mut waiting = vec![(0, None)];
    while let Some((prefix, last)) = waiting.pop() {
        if let Some((kept, class)) = last {
            writer.number(kept)?;
            writer.number(prelude.symbol(class))?;
        }
        let length = last.map_or(0, |(kept, _)| kept + 1);
        let own = &children[children.partition_point(|child| child.0 < prefix)..];
        let own = own.iter().take_while(|child| child.0 == prefix);
        waiting.extend(own.map(|&(_, class, child)| (child, Some((length, class)))));
    }
    writer.count(words.count)
}
