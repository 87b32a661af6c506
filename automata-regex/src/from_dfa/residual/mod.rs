//! A small NFA for the language of a DFA, made of its residuals (Denis, Lemay and Terlutte, 2002).
//!
//! A DFA spends most of its moves on keeping track. That of `.*abc` has a way back from every state, and
//! elimination spells each one out. The NFA that guesses where `abc` begins has none. To find it:
//!
//! 1. Keep the *prime* states, whose language is no union of those of others.
//! 2. Add every move that does no harm: `p` may read `a` and go to `q` if a·L(q) ⊆ L(p), and may go there
//!    for nothing if L(q) ⊆ L(p). So no word is gained, and classes are as wide as can be.
//! 3. Drop each edge without which no word is lost, and narrow the classes that are then shorter.

mod prune;
mod table;

use table::{Bits, Letters, Table};

use super::algebra::{Algebra, EMPTY_WORD};
use super::graph::Candidate;
use automata_core::{Dfa, Result};

/// Bounds the square table of labels.
const MOST_PRIMES: usize = 512;

/// Without letters, it reads the empty word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    source: usize,
    target: usize,
    letters: Letters,
}

/// NFAs for the language of `dfa`, as far as `effort` steps go. `reversal` reads its words backwards.
pub(super) fn candidates(
    dfa: &Dfa,
    reversal: &Dfa,
    effort: u64,
    algebra: &mut Algebra,
) -> Result<Vec<Candidate>> {
    let (n, m) = (dfa.state_count() as u64, reversal.state_count() as u64);
    if n == 0 || (n * n).saturating_mul(m.div_ceil(64)).saturating_add(n * m) > effort {
        return Ok(Vec::new());
    }
    let mut meter = algebra.meter.fork();
    let Some(table) = Table::of(dfa, reversal, &mut meter)? else { return Ok(Vec::new()) };
    let primes = table.primes(&mut meter)?;
    let states = primes.len();
    if states > MOST_PRIMES {
        return Ok(Vec::new());
    }
    meter.charge(states * states * (size_of::<Letters>() + 3 * size_of::<Edge>()))?;
    meter.charge(states * dfa.state_count() * size_of::<usize>())?;
    meter.tick(states * states * table.letters.len())?;
    let edges = harmless_edges(&table, &primes);

    let mut found = Vec::new();
    let mut length =
        |letters| algebra.any_of(table.symbols(letters)).map(|term| algebra.length(term));
    for edges in prune::needed_edges(&table, states, edges, effort, &mut length, &mut meter)? {
        let label = |Edge { source, target, letters }| {
            let term =
                if letters == 0 { EMPTY_WORD } else { algebra.any_of(table.symbols(letters))? };
            Ok((source, target, term))
        };
        found.push(Candidate {
            states,
            edges: edges.into_iter().map(label).collect::<Result<_>>()?,
        });
    }
    Ok(found)
}

/// The edges among `primes`, a start and an end, less those that one other and an empty move stand for.
fn harmless_edges(table: &Table, primes: &[usize]) -> Vec<Edge> {
    let (n, language) = (primes.len(), |p: usize| &table.languages[primes[p]]);
    let within =
        |whole: &Bits| (0..n).filter(|&q| language(q).is_within(whole)).collect::<Vec<_>>();
    let parts: Vec<_> = table.languages.iter().map(within).collect();
    let largest = |mut parts: Vec<usize>| {
        parts.sort_by_cached_key(|&q| std::cmp::Reverse(language(q).members().count()));
        let mut kept = Vec::new();
        for q in parts {
            if !kept.iter().any(|&p| language(q).is_within(language(p))) {
                kept.push(q);
            }
        }
        kept
    };
    let empty = |source, target| Edge { source, target, letters: 0 };

    let mut labels: Vec<Vec<Letters>> = vec![vec![0; n]; n];
    let (mut below, mut above) = (Vec::new(), vec![Vec::new(); n]);
    for (p, &state) in primes.iter().enumerate() {
        for (letter, next) in table.moves(state) {
            parts[next].iter().for_each(|&q| labels[p][q] |= 1 << letter);
        }
        below.push(largest(parts[state].iter().copied().filter(|&q| q != p).collect()));
        below[p].iter().for_each(|&q| above[q].push(p));
    }

    let mut edges: Vec<_> = largest(parts[0].clone()).into_iter().map(|q| empty(n, q)).collect();
    for (p, row) in labels.iter().enumerate() {
        edges.extend(below[p].iter().map(|&q| empty(p, q)));
        edges.extend(table.is_accepting(primes[p]).then(|| empty(p, n + 1)));
        for (q, &letters) in row.iter().enumerate().filter(|&(_, &letters)| letters != 0) {
            let is_implied = below[p].iter().any(|&part| labels[part][q] == letters)
                || above[q].iter().any(|&whole| row[whole] == letters);
            edges.extend((!is_implied).then_some(Edge { source: p, target: q, letters }));
        }
    }
    edges
}
