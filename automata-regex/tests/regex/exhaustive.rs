//! Every small regex against every short word, judged by the definition of each operator.

use rayon::prelude::*;

use crate::{nfa, words};

#[derive(Clone)]
pub(crate) enum Expr {
    Empty,
    Letter(u8),
    Start,
    End,
    Concat(Box<Expr>, Box<Expr>),
    Union(Box<Expr>, Box<Expr>),
    Repeat(Box<Expr>, usize, Option<usize>),
}
use Expr::*;

impl Expr {
    pub(crate) fn pattern(&self) -> String {
        match self {
            Empty => String::new(),
            Letter(c) => char::from(*c).into(),
            Start => "^".into(),
            End => "$".into(),
            Concat(x, y) => x.pattern() + &y.pattern(),
            Union(x, y) => format!("({}|{})", x.pattern(), y.pattern()),
            Repeat(x, 0, None) => format!("({})*", x.pattern()),
            Repeat(x, 1, None) => format!("({})+", x.pattern()),
            Repeat(x, 0, Some(1)) => format!("({})?", x.pattern()),
            Repeat(x, min, None) => format!("({}){{{min},}}", x.pattern()),
            Repeat(x, min, Some(max)) => format!("({}){{{min},{max}}}", x.pattern()),
        }
    }

    /// The places in `word` where a match can end if it starts at one of `from`, both as bit sets.
    pub(crate) fn ends(&self, word: &[u8], from: u32) -> u32 {
        match self {
            Empty => from,
            Letter(c) => (0..word.len())
                .filter(|&i| from >> i & 1 == 1 && word[i] == *c)
                .map(|i| 2 << i)
                .sum(),
            Start => from & 1,
            End => from & 1 << word.len(),
            Concat(x, y) => y.ends(word, x.ends(word, from)),
            Union(x, y) => x.ends(word, from) | y.ends(word, from),
            Repeat(x, min, max) => {
                let mut ends = (0..*min).fold(from, |ends, _| x.ends(word, ends));
                for _ in *min..max.unwrap_or(min + word.len()) {
                    ends |= x.ends(word, ends);
                }
                ends
            }
        }
    }
}

/// Every expression of at most `largest` nodes.
pub(crate) fn expressions(
    leaves: &[Expr],
    repeats: &[(usize, Option<usize>)],
    largest: usize,
) -> Vec<Expr> {
    let mut by_size = vec![Vec::new(), leaves.to_vec()];
    for size in 2..=largest {
        let mut level = Vec::new();
        for x in &by_size[size - 1] {
            level.extend(repeats.iter().map(|&(min, max)| Repeat(x.clone().into(), min, max)));
        }
        for left in 1..size - 1 {
            for x in &by_size[left] {
                for y in &by_size[size - 1 - left] {
                    level.extend(
                        [Concat, Union].map(|join| join(x.clone().into(), y.clone().into())),
                    );
                }
            }
        }
        by_size.push(level);
    }
    by_size.concat()
}

/// Checks the language of each expression that is not refused, and counts those.
fn check(expressions: &[Expr]) -> usize {
    let words = words("ab", 4);
    let is_accepted = |expr: &&Expr| {
        let pattern = expr.pattern();
        let Ok(nfa) = nfa(&pattern) else { return false };
        for word in &words {
            let expected = expr.ends(word.as_bytes(), 1) >> word.len() == 1;
            assert_eq!(nfa.accepts_str(word), expected, "dfamin run -e '{pattern}' '{word}'");
        }
        true
    };
    expressions.par_iter().filter(is_accepted).count()
}

pub(crate) const BASIC: [(usize, Option<usize>); 3] = [(0, None), (1, None), (0, Some(1))];

#[test]
fn every_small_regex_has_its_language() {
    let all = expressions(&[Empty, Letter(b'a'), Letter(b'b')], &BASIC, 6);
    assert_eq!(check(&all), all.len());
}

#[test]
fn every_small_counted_repeat_has_its_language() {
    let repeats = [(0, Some(0)), (2, Some(2)), (0, Some(2)), (1, Some(3)), (2, None), (0, None)];
    let all = expressions(&[Letter(b'a'), Letter(b'b')], &repeats, 5);
    assert_eq!(check(&all), all.len());
}

#[test]
fn an_anchor_has_its_meaning_anywhere() {
    let repeats = [&BASIC[..], &[(0, Some(0)), (2, Some(2))]].concat();
    let all = expressions(&[Letter(b'a'), Start, End], &repeats, 5);
    assert_eq!(check(&all), all.len());
}
