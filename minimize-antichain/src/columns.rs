//! The columns, and the signatures that they give to subsets.

use automata_core::machine::bits;
use automata_core::{Budget, Encoding, Images, Interner, Meter, Nfa, Result, StateId, SymbolId};

/// The bits of a *band* of 512 columns: a cache line.
type Line = [u64; 8];
const BAND: usize = 512;

/// A word that shows a fault: the symbols of `path`, and then the word of `column`.
pub(crate) struct Counterexample {
    pub(crate) path: Vec<SymbolId>,
    pub(crate) column: usize,
}

pub(crate) struct Columns<'a> {
    /// The column of `aw` is the successor of that of `w` in the reversed NFA.
    reverse: Images<'a>,
    encoding: Encoding,
    columns: Interner<0>,
    /// For each column but the first, its word: a symbol, and then the word of an earlier column.
    words: Vec<(SymbolId, u32)>,
    /// For each band and each NFA state, the columns that hold the state.
    bands: Vec<Vec<Line>>,
    /// For each band, the signatures so far: a number from the band before, and this band's line.
    signatures: Vec<Interner<9>>,
    /// For each NFA state, how many columns hold it.
    weights: Vec<u32>,
    unions: Vec<Line>,
    meter: Meter<'a>,
}

/// How much of a subset's signature is settled: its number after `bands` full bands.
#[derive(Clone, Copy, Default)]
pub(crate) struct Settled {
    bands: u32,
    number: u32,
}

impl<'a> Columns<'a> {
    pub(crate) fn of_empty_word(reversal: &'a Nfa, budget: &'a Budget) -> Result<Self> {
        let mut meter = budget.meter("learning columns").for_a_guess();
        let reverse = Images::new(reversal, meter.fork())?;
        let (encoding, weights) = (reverse.encoding(), meter.filled(reversal.state_count(), 0)?);
        let (columns, words, bands, signatures, unions) = Default::default();
        let mut columns =
            Self { reverse, encoding, columns, words, bands, signatures, weights, unions, meter };
        columns.add(&encoding.of_ids(reversal.starts()), None)?;
        Ok(columns)
    }

    pub(crate) fn len(&self) -> usize {
        self.columns.sets().len()
    }

    /// The index of `column`, which is added if it is new.
    fn add(&mut self, column: &[u64], word: Option<(SymbolId, u32)>) -> Result<usize> {
        let known = self.len();
        let index = self.columns.intern(column, bits::hash(column), &mut self.meter)? as usize;
        if index < known {
            return Ok(index);
        }
        word.map_or(Ok(()), |word| self.meter.push(&mut self.words, word))?;
        let (band, bit) = (index / BAND, (index % BAND) as u32);
        if bit == 0 {
            self.bands.push(self.meter.filled(self.weights.len(), Line::default())?);
            self.signatures.push(Interner::default());
        }
        self.signatures[band].clear();
        let lines = &mut self.bands[band];
        self.encoding.for_each(column, |state| {
            bits::insert(&mut lines[state as usize], bit);
            self.weights[state as usize] += 1;
        });
        self.meter.tick(2 * self.encoding.size(column))?;
        Ok(index)
    }

    pub(crate) fn words(&self) -> &[(SymbolId, u32)] {
        &self.words
    }

    pub(crate) fn meets(&self, column: usize, members: &[StateId]) -> bool {
        let (lines, bit) = (&self.bands[column / BAND], (column % BAND) as u32);
        members.iter().any(|&state| bits::has(&lines[state as usize], bit))
    }

    pub(crate) fn work(&self) -> u64 {
        self.meter.work() + self.reverse.work()
    }

    /// Adds the column of every suffix of each counterexample.
    pub(crate) fn learn(&mut self, counterexamples: Vec<Counterexample>) -> Result<()> {
        let mut walks: Vec<_> = counterexamples.into_iter().map(|c| (c.column, c.path)).collect();
        loop {
            walks.retain(|(_, path)| !path.is_empty());
            walks.sort_unstable_by_key(|&(column, _)| column);
            let mut groups: Vec<_> = walks.chunk_by_mut(|a, b| a.0 == b.0).collect();
            if groups.is_empty() {
                return Ok(());
            }
            for batch in groups.chunks_mut(64) {
                self.reverse.find(batch.iter().map(|group| self.columns.sets().get(group[0].0)))?;
                for (index, group) in batch.iter_mut().enumerate() {
                    let mut known = Vec::new();
                    for (column, path) in group.iter_mut() {
                        let symbol = path.pop();
                        if let Some(&(_, longer)) = known.iter().find(|&&(s, _)| s == symbol) {
                            *column = longer;
                            continue;
                        }
                        let image = self.reverse.of(index).find(|image| Some(image.0) == symbol);
                        let image =
                            image.map_or_else(|| self.encoding.of_ids(&[]), |i| i.1.to_vec());
                        *column = self.add(&image, symbol.zip(Some(*column as u32)))?;
                        known.push((symbol, *column));
                    }
                }
            }
        }
    }

    /// A number that subsets share exactly if they have the same signature, until a column is added.
    pub(crate) fn number(&mut self, members: &[StateId], settled: &mut Settled) -> Result<u32> {
        let mut number = settled.number;
        for band in settled.bands as usize..self.bands.len() {
            *settled = Settled { bands: band as u32, number };
            let mut key = [number.into(); 9];
            key[1..].copy_from_slice(&self.line(band, members));
            number = self.signatures[band].intern(&key, bits::hash(&key), &mut self.meter)?;
            self.meter.tick(16 + 2 * members.len())?;
        }
        Ok(number)
    }

    pub(crate) fn band_count(&self) -> usize {
        self.bands.len()
    }

    /// A column that only one of two subsets meets, and whether that is the first.
    pub(crate) fn separating(&self, a: &[StateId], b: &[StateId]) -> Option<(usize, bool)> {
        (0..self.bands.len()).find_map(|band| {
            let (a, b) = (self.line(band, a), self.line(band, b));
            let word = (0..a.len()).find(|&word| a[word] != b[word])?;
            let bit = word as u32 * 64 + (a[word] ^ b[word]).trailing_zeros();
            Some((band * BAND + bit as usize, bits::has(&a, bit)))
        })
    }

    /// Drops members for as long as the signature stays, those in the fewest columns first.
    pub(crate) fn shrink(&mut self, members: &mut Vec<StateId>, meter: &mut Meter) -> Result<()> {
        members.sort_unstable_by_key(|&state| (!self.weights[state as usize], state));
        let (bands, n) = (self.bands.len(), members.len());
        // For each member, the union of those before it; and last, the union of those kept after it.
        self.unions.clear();
        self.meter.reserve(&mut self.unions, (n + 1) * bands)?;
        self.unions.resize(bands, Line::default());
        for (at, &state) in members[..n - 1].iter().enumerate() {
            for (band, lines) in self.bands.iter().enumerate() {
                let mut union = self.unions[at * bands + band];
                bits::unite(&mut union, &lines[state as usize]);
                self.unions.push(union);
            }
        }
        self.unions.resize((n + 1) * bands, Line::default());
        let (before, after) = self.unions.split_at_mut(n * bands);
        let mut before = before.chunks(bands).rev();
        members.reverse();
        members.retain(|&state| {
            let own = self.bands.iter().map(|lines| &lines[state as usize]);
            let others = before.next().unwrap_or_default().iter().zip(&*after);
            let is_needed = own.clone().zip(others).any(|(own, (before, after))| {
                (0..own.len()).fold(0, |alone, w| alone | own[w] & !(before[w] | after[w])) != 0
            });
            if is_needed {
                after.iter_mut().zip(own).for_each(|(after, own)| bits::unite(after, own));
            }
            is_needed
        });
        members.sort_unstable();
        meter.tick(n * (8 + 6 * bands))
    }

    fn line(&self, band: usize, members: &[StateId]) -> Line {
        let lines = &self.bands[band];
        let mut sum = Line::default();
        for &state in members {
            bits::unite(&mut sum, &lines[state as usize]);
        }
        sum
    }
}
