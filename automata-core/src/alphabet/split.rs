//! Splitting labels that overlap into symbols that do not.

use super::char_set::{rank, unrank};
use super::{Alphabet, CharSet, Symbol};
use crate::{Error, Meter, Result, SymbolId};

/// The coarsest alphabet for `labels`, and for each label the sorted symbols that make it up.
pub fn split_labels(
    labels: &[Symbol],
    meter: &mut Meter,
) -> Result<(Alphabet, Vec<Vec<SymbolId>>)> {
    let mut names: Vec<&str> = labels.iter().filter_map(Symbol::as_name).collect();
    names.sort_unstable();
    names.dedup();
    if names.first() == Some(&"") {
        return Err(Error::Invalid("a symbol's name is empty".into()));
    }

    let sets: Vec<&CharSet> = labels.iter().filter_map(Symbol::as_chars).collect();
    let intervals = Intervals::between(&sets);
    let (symbol_of, classes) = intervals.classes(&sets, meter)?;

    let mut covers = Vec::with_capacity(labels.len());
    for label in labels {
        let mut cover: Vec<SymbolId> = match label.as_chars() {
            Some(set) => intervals.of(set).filter_map(|interval| symbol_of[interval]).collect(),
            None => {
                let place = names.partition_point(|&name| Some(name) < label.as_name());
                vec![(classes.len() + place) as SymbolId]
            }
        };
        meter.tick(cover.len())?;
        cover.sort_unstable();
        cover.dedup();
        cover.shrink_to_fit();
        meter.charge(size_of_val(&cover[..]))?;
        covers.push(cover);
    }
    let symbols = classes.into_iter().map(Symbol::from).chain(names.into_iter().map(Symbol::from));
    Ok((Alphabet::from_sorted(symbols.collect()), covers))
}

/// The characters, cut wherever a range of some set starts or ends.
struct Intervals {
    /// Interval `i` holds the ranks `cuts[i]..cuts[i + 1]`.
    cuts: Vec<u32>,
}

impl Intervals {
    fn between(sets: &[&CharSet]) -> Self {
        let ranges = sets.iter().flat_map(|set| set.ranges());
        let mut cuts: Vec<u32> =
            ranges.flat_map(|&(first, last)| [rank(first), rank(last) + 1]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        Self { cuts }
    }

    fn of(&self, set: &CharSet) -> impl Iterator<Item = usize> {
        let place = |rank: u32| self.cuts.partition_point(|&cut| cut < rank);
        set.ranges()
            .iter()
            .flat_map(move |&(first, last)| place(rank(first))..place(rank(last) + 1))
    }

    /// Groups the intervals that lie in the same sets. Gives each interval's class, if a set holds
    /// it, and the classes in order of their first character.
    fn classes(
        &self,
        sets: &[&CharSet],
        meter: &mut Meter,
    ) -> Result<(Vec<Option<SymbolId>>, Vec<CharSet>)> {
        // Group 0 is outside every set. Each set moves its part of every group to a new group.
        let mut group_of = vec![0; self.cuts.len().saturating_sub(1)];
        let mut moved_to = vec![0];
        for set in sets {
            let first_new = moved_to.len();
            for interval in self.of(set) {
                let old = group_of[interval];
                if moved_to[old] < first_new {
                    moved_to[old] = moved_to.len();
                    meter.push(&mut moved_to, 0)?;
                }
                group_of[interval] = moved_to[old];
                meter.tick(1)?;
            }
        }

        let mut class_of_group = meter.filled(moved_to.len(), None)?;
        let mut classes: Vec<Vec<(char, char)>> = Vec::new();
        for (&group, cut) in group_of.iter().zip(self.cuts.windows(2)).filter(|(g, _)| **g != 0) {
            let class = *class_of_group[group].get_or_insert_with(|| {
                classes.push(Vec::new());
                classes.len() as SymbolId - 1
            });
            classes[class as usize].push((unrank(cut[0]), unrank(cut[1] - 1)));
        }
        let symbol_of = group_of.iter().map(|&group| class_of_group[group]).collect();
        Ok((symbol_of, classes.into_iter().map(CharSet::from_ranges).collect()))
    }
}
