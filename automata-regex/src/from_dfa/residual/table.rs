//! The languages of a DFA's states, as sets that can be compared.
//!
//! Words that lead the reversal to one state are accepted from the same states of the DFA. So the language
//! of a state is a set of the reversal's states.

use hashbrown::HashMap;

use automata_core::{Dfa, Meter, Result, StateId, Symbol, SymbolId};

/// A set of letters, a bit for each.
pub(super) type Letters = u128;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Bits(Vec<u64>);

impl Bits {
    pub(super) fn empty(size: usize) -> Self {
        Self(vec![0; size.div_ceil(64)])
    }

    pub(super) fn contains(&self, member: usize) -> bool {
        self.0[member / 64] >> (member % 64) & 1 == 1
    }

    pub(super) fn insert(&mut self, member: usize) {
        self.0[member / 64] |= 1 << (member % 64);
    }

    pub(super) fn is_within(&self, whole: &Self) -> bool {
        self.0.iter().zip(&whole.0).all(|(part, whole)| part & !whole == 0)
    }

    pub(super) fn members(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(place, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests
                .take_while(|&rest| rest != 0)
                .map(move |rest| 64 * place + rest.trailing_zeros() as usize)
        })
    }
}

pub(super) struct Table<'a> {
    dfa: &'a Dfa,
    /// Symbols that the DFA never tells apart are one letter, so that neither the work nor the result
    /// depends on how the input divided its alphabet.
    pub(super) letters: Vec<Vec<SymbolId>>,
    pub(super) languages: Vec<Bits>,
}

impl<'a> Table<'a> {
    /// The table, unless there are too many letters. Both automata are numbered breadth-first.
    pub(super) fn of(dfa: &'a Dfa, reversal: &Dfa, meter: &mut Meter) -> Result<Option<Self>> {
        let letters = letters(dfa, meter)?;
        if letters.len() > Letters::BITS as usize {
            return Ok(None);
        }
        let (n, m) = (dfa.state_count(), reversal.state_count());
        meter.charge(n * (m / 8 + 32) + m)?;
        let (mut languages, mut is_filled) = (vec![Bits::empty(m); n], vec![false; m]);
        (0..n).filter(|&q| dfa.is_accepting(q as StateId)).for_each(|q| languages[q].insert(0));
        is_filled[0] = true;
        for rest in 0..m {
            for (symbol, longer) in reversal.moves(rest as StateId) {
                if std::mem::replace(&mut is_filled[longer as usize], true) {
                    continue;
                }
                meter.tick(n)?;
                for q in 0..n {
                    let next = dfa.next(q as StateId, symbol);
                    if next.is_some_and(|next| languages[next as usize].contains(rest)) {
                        languages[q].insert(longer as usize);
                    }
                }
            }
        }
        Ok(Some(Self { dfa, letters, languages }))
    }

    /// One state for each language that is no union of smaller ones.
    pub(super) fn primes(&self, meter: &mut Meter) -> Result<Vec<usize>> {
        let mut primes = Vec::new();
        for (state, whole) in self.languages.iter().enumerate() {
            meter.tick(self.languages.len() * whole.0.len())?;
            let mut union = vec![0; whole.0.len()];
            for (other, part) in self.languages.iter().enumerate() {
                if part.is_within(whole) && (other < state || part != whole) {
                    union.iter_mut().zip(&part.0).for_each(|(union, part)| *union |= part);
                }
            }
            primes.extend((union != whole.0).then_some(state));
        }
        Ok(primes)
    }

    pub(super) fn is_accepting(&self, state: usize) -> bool {
        self.dfa.is_accepting(state as StateId)
    }

    /// Each letter that `state` reads, and its target.
    pub(super) fn moves(&self, state: usize) -> impl Iterator<Item = (usize, usize)> {
        self.letters.iter().enumerate().filter_map(move |(letter, symbols)| {
            Some((letter, self.dfa.next(state as StateId, symbols[0])? as usize))
        })
    }

    pub(super) fn symbols(&self, letters: Letters) -> impl Iterator<Item = &Symbol> {
        let chosen =
            self.letters.iter().enumerate().filter(move |(letter, _)| letters >> letter & 1 == 1);
        chosen
            .flat_map(|(_, symbols)| symbols)
            .map(|&symbol| &self.dfa.alphabet().symbols()[symbol as usize])
    }
}

/// The symbols that have moves, grouped by those moves, in the order of the alphabet.
fn letters(dfa: &Dfa, meter: &mut Meter) -> Result<Vec<Vec<SymbolId>>> {
    meter.charge(16 * dfa.transition_count() + 96 * dfa.alphabet().len())?;
    let mut columns = vec![Vec::new(); dfa.alphabet().len()];
    for state in 0..dfa.state_count() as StateId {
        for (symbol, target) in dfa.moves(state) {
            meter.tick(1)?;
            columns[symbol as usize].push((state, target));
        }
    }
    let (mut letters, mut known) = (Vec::new(), HashMap::new());
    for (symbol, column) in (0..).zip(&columns).filter(|(_, column)| !column.is_empty()) {
        let letter = *known.entry(column).or_insert(letters.len());
        letters.resize(letters.len().max(letter + 1), Vec::new());
        letters[letter].push(symbol);
    }
    Ok(letters)
}
