//! The Timbuk format for tree automata, as far as it holds words: a rule `a(p) -> q` is a move, and
//! a rule `x -> p` makes a start state.

mod read;
mod tokens;
mod write;

use crate::codec::{Codec, Fit};
use tokens::{Keyword, Tokens};

pub(crate) const CODEC: Codec = Codec {
    extensions: &["timbuk", "tmb"],
    fit,
    read: Some(read::read),
    write: Some(write::write),
    has_sections: true,
    ..Codec::NOTHING
};

/// One keyword is not enough: a table may have the title `Automaton A` and the header `States a b`.
fn fit(head: &str) -> Fit {
    let head = tokens::without_comments(head);
    let mut tokens = Tokens::new(&head);
    let Some(first) = tokens.keyword() else { return Fit::No };
    let mut ahead = tokens;
    let has_arity = ahead.next().is_some() && ahead.skip(":");
    let has = |keyword| {
        let mut tokens = tokens;
        std::iter::from_fn(|| tokens.keyword().map(Some).or_else(|| tokens.next().map(|_| None)))
            .any(|found| found == Some(keyword))
    };
    // A typed list of moves may have the headings `States`, `Final States` and `Transitions` too.
    let is_headed = matches!(first, Keyword::Ops | Keyword::Automaton) || has(Keyword::Automaton);
    let is_typical = first == Keyword::Ops && (has_arity || has(Keyword::Automaton))
        || is_headed && has(Keyword::FinalStates) && has(Keyword::Transitions);
    if is_typical { Fit::Certain } else { Fit::No }
}
