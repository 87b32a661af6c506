//! Random regexes: two spellings of each, and a plain matcher.

use std::collections::BTreeSet;
use std::fmt;

use proptest::prelude::*;

use crate::support::quoted;

/// The letters that patterns name, and one that stands for all other characters.
pub(crate) const LETTERS: [char; 4] = ['a', 'b', 'c', 'é'];

/// A leaf's spelling, another spelling, and which of [`LETTERS`] it matches.
type Leaf = (&'static str, &'static str, &'static str);

const LEAVES: &[Leaf] = &[
    ("a", "[a]", "a"),
    ("b", r"\x62", "b"),
    ("c", "[a-c&&[^ab]]", "c"),
    ("[ab]", "(b|a)", "ab"),
    ("[^a]", "([^ac]|c)", "bcé"),
];

#[derive(Clone)]
pub(crate) enum Pattern {
    Empty,
    Leaf(Leaf),
    Concat(Box<Self>, Box<Self>),
    Union(Box<Self>, Box<Self>),
    Star(Box<Self>),
    Plus(Box<Self>),
    /// From the first count of repeats to the second.
    Repeat(Box<Self>, usize, usize),
}

impl Pattern {
    pub(crate) fn spelling(&self) -> String {
        match self {
            Self::Empty => "()".into(),
            Self::Leaf((spelling, ..)) => (*spelling).into(),
            Self::Concat(left, right) => left.spelling() + &right.spelling(),
            Self::Union(left, right) => format!("({}|{})", left.spelling(), right.spelling()),
            Self::Star(inner) => format!("({})*", inner.spelling()),
            Self::Plus(inner) => format!("({})+", inner.spelling()),
            Self::Repeat(inner, min, max) => format!("({}){{{min},{max}}}", inner.spelling()),
        }
    }

    /// The same language, by way of the laws of regular expressions.
    pub(crate) fn respelling(&self) -> String {
        match self {
            Self::Empty => "z{0}".into(),
            Self::Leaf((_, respelling, _)) => (*respelling).into(),
            Self::Concat(left, right) => format!("{}(){}", left.respelling(), right.respelling()),
            Self::Union(left, right) => format!("({}|{})", right.respelling(), left.respelling()),
            Self::Star(inner) => format!("(({})+|)", inner.respelling()),
            Self::Plus(inner) => format!("({0})*?{0}", inner.respelling()),
            Self::Repeat(inner, min, max) => {
                let inner = inner.respelling();
                format!("({inner})?").repeat(max - min) + &inner.repeat(*min) + "()"
            }
        }
    }

    pub(crate) fn matches(&self, word: &[char]) -> bool {
        self.ends(word, &BTreeSet::from([0])).contains(&word.len())
    }

    /// The places in `word` where a match can end that begins at one of `starts`.
    fn ends(&self, word: &[char], starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        let repeat = |inner: &Self, min, max| {
            let rounds =
                std::iter::successors(Some(starts.clone()), |at| Some(inner.ends(word, at)));
            rounds.take(max + 1).skip(min).flatten().collect()
        };
        match self {
            Self::Empty => starts.clone(),
            Self::Leaf((.., letters)) => {
                let fits = |&&at: &&usize| word.get(at).is_some_and(|&c| letters.contains(c));
                starts.iter().filter(fits).map(|at| at + 1).collect()
            }
            Self::Concat(left, right) => right.ends(word, &left.ends(word, starts)),
            Self::Union(left, right) => &left.ends(word, starts) | &right.ends(word, starts),
            Self::Star(inner) => repeat(inner, 0, word.len()),
            Self::Plus(inner) => repeat(inner, 1, word.len().max(1)),
            Self::Repeat(inner, min, max) => repeat(inner, *min, *max),
        }
    }
}

/// proptest prints a shrunk input this way: on a line of its own, as a property's other inputs
/// would otherwise run on from the command.
impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\ndfamin compare -e {}", quoted(&self.spelling()))
    }
}

pub(crate) fn any_pattern() -> impl Strategy<Value = Pattern> {
    let leaf = prop_oneof![
        1 => Just(Pattern::Empty),
        9 => prop::sample::select(LEAVES).prop_map(Pattern::Leaf),
    ];
    leaf.prop_recursive(4, 24, 2, |inner| {
        let inner = || inner.clone().prop_map(Box::new);
        prop_oneof![
            4 => (inner(), inner()).prop_map(|(left, right)| Pattern::Concat(left, right)),
            2 => (inner(), inner()).prop_map(|(left, right)| Pattern::Union(left, right)),
            1 => inner().prop_map(Pattern::Star),
            1 => inner().prop_map(Pattern::Plus),
            1 => (inner(), 0..3usize, 0..2usize)
                .prop_map(|(inner, min, more)| Pattern::Repeat(inner, min, min + more)),
        ]
    })
}
