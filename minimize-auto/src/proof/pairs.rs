//! The pairs that show a DFA to add no word, from the subsets of a [`Cover`].

use automata_core::machine::bits;
use automata_core::{Dfa, Encoding, Error, Meter, NONE, Result, StateId, SymbolId};
use minimize_antichain::{Cover, Quotient, Shadow};

use crate::proof::writer::Writer;

/// Writes the simulation, the pairs, and the pair for the start and for each move. `class_of` gives
/// the cover's symbol for each of `dfa`, and `name` the checker's state for each of the cover's NFA.
pub(super) fn write(
    dfa: &Dfa,
    cover: &Cover,
    class_of: &[SymbolId],
    name: &dyn Fn(StateId) -> StateId,
    writer: &mut Writer,
) -> Result<()> {
    let meter = &mut writer.meter.fork();
    let members = simulation(&cover.quotient, name, writer)?;
    let name = |state: StateId| members.get(state as usize).map_or_else(|| name(state), |m| m[0]);
    let mut choice = Choice::new(dfa, cover, class_of, meter)?;

    // A pair is known by its subset.
    let mut pairs = Vec::new();
    if dfa.state_count() > 0 {
        choice.pair_for(0, &mut pairs, meter)?;
    }
    let mut done = 0;
    while let Some(&subset) = pairs.get(done) {
        for (symbol, _) in dfa.moves(choice.state_of[subset as usize]) {
            choice.pair_for(choice.next(subset, symbol)?, &mut pairs, meter)?;
        }
        done += 1;
    }

    writer.count(pairs.len())?;
    let (mut shadow, mut greatest) = (Shadow::new(&cover.quotient), Vec::new());
    for &subset in &pairs {
        greatest.clear();
        choice
            .encoding
            .for_each(cover.subsets.get(subset as usize), |member| greatest.push(member));
        if !members.is_empty() {
            shadow.of(&mut greatest, meter)?;
        }
        greatest.iter_mut().for_each(|member| *member = name(*member));
        writer.number(choice.state_of[subset as usize])?;
        writer.subset(&mut greatest)?;
    }
    if dfa.state_count() > 0 {
        writer.number(choice.pair_of[0])?;
    }
    for &subset in &pairs {
        for (symbol, _) in dfa.moves(choice.state_of[subset as usize]) {
            writer.number(choice.pair_of[choice.next(subset, symbol)? as usize])?;
        }
    }
    Ok(())
}

/// Writes the relation, and gives the checker's states in each class of `quotient`, if it has classes.
fn simulation(
    quotient: &Quotient,
    name: &dyn Fn(StateId) -> StateId,
    writer: &mut Writer,
) -> Result<Vec<Vec<StateId>>> {
    let classes = if quotient.classes().is_empty() { 0 } else { quotient.nfa().state_count() };
    let mut members = vec![Vec::new(); classes];
    (0..).zip(quotient.classes()).for_each(|(q, &class)| members[class as usize].push(name(q)));
    writer.count(quotient.classes().len())?;
    for (class, uppers) in (0..).zip(&members) {
        let mut below = uppers.clone();
        quotient.for_each_below(class, |lower| below.extend(&members[lower as usize]));
        for &upper in uppers {
            writer.number(upper)?;
            writer.subset(&mut below)?;
        }
    }
    Ok(members)
}

/// Which subsets become pairs. A subset that holds the smallest one of its state needs none of its own.
struct Choice<'a> {
    cover: &'a Cover<'a>,
    class_of: &'a [SymbolId],
    encoding: Encoding,
    /// For each subset, the state of the DFA that the same words lead to, and the pair that implies it.
    state_of: Vec<StateId>,
    pair_of: Vec<u32>,
    /// For each state, the size of its smallest subset, and that subset.
    smallest: Vec<(u32, u32)>,
    mask: Vec<u64>,
}

impl<'a> Choice<'a> {
    fn new(
        dfa: &Dfa,
        cover: &'a Cover,
        class_of: &'a [SymbolId],
        meter: &mut Meter,
    ) -> Result<Self> {
        let (count, encoding) =
            (cover.dfa.state_count(), Encoding::new(cover.quotient.nfa().state_count()));
        let (state_of, pair_of) = (meter.filled(count, NONE)?, meter.filled(count, NONE)?);
        let (smallest, mask) =
            (meter.filled(dfa.state_count(), (NONE, 0))?, vec![0; encoding.words()]);
        let mut choice = Self { cover, class_of, encoding, state_of, pair_of, smallest, mask };
        if let Some(start) = dfa.start() {
            *choice.state_of.first_mut().ok_or_else(adds_a_word)? = start;
        }
        for subset in 0..count as u32 {
            let state = choice.state_of[subset as usize];
            let Some(smallest) = choice.smallest.get_mut(state as usize) else { continue };
            let size = encoding.size(cover.subsets.get(subset as usize)) as u32;
            *smallest = (size, subset).min(*smallest);
            for (symbol, target) in dfa.moves(state) {
                let next = choice.next(subset, symbol)?;
                if next > subset {
                    choice.state_of[next as usize] = target;
                }
                meter.tick(4)?;
            }
        }
        Ok(choice)
    }

    #[inline]
    fn next(&self, subset: u32, symbol: SymbolId) -> Result<u32> {
        self.cover.dfa.next(subset, self.class_of[symbol as usize]).ok_or_else(adds_a_word)
    }

    /// Gives `subset` a pair, which is added to `pairs` if it is new.
    fn pair_for(&mut self, subset: u32, pairs: &mut Vec<u32>, meter: &mut Meter) -> Result<()> {
        meter.tick(4)?;
        if self.pair_of[subset as usize] != NONE {
            return Ok(());
        }
        let smallest = self.smallest.get(self.state_of[subset as usize] as usize);
        let (smallest, mut is_within) = (smallest.ok_or_else(adds_a_word)?.1, true);
        let set = |subset: u32| self.cover.subsets.get(subset as usize);
        self.encoding.with_bitset(set(subset), &mut self.mask, |bitset| {
            self.encoding.for_each(set(smallest), |member| is_within &= bits::has(bitset, member));
        });
        let chosen = if is_within { smallest } else { subset };
        if self.pair_of[chosen as usize] == NONE {
            self.pair_of[chosen as usize] = pairs.len() as u32;
            meter.push(pairs, chosen)?;
        }
        self.pair_of[subset as usize] = self.pair_of[chosen as usize];
        meter.tick(self.encoding.size(set(subset)))
    }
}

fn adds_a_word() -> Error {
    Error::Invalid("the DFA has not the language of the input".into())
}
