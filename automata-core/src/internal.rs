//! What the other crates of this workspace need, and is not settled or not safe enough for the
//! [`toolkit`](crate::toolkit): the raw layout of moves, the subset engine's parts, the supervisor's
//! hook, and shortcuts that trust their caller. It may change in any release.

pub use crate::alphabet::letters;
pub use crate::dfa::canonical::merge_blocks;
pub use crate::error::RESULT;
pub use crate::graph::{EPSILON, Moves, NONE, Rows, Verdict, for_each_component, root};
pub use crate::limits::{Order, Supervisor};
pub use crate::nfa::StateNames;
pub use crate::operations::{example, named_after, product_of_states, swap_acceptance};
pub use crate::regex::{
    Fragment, Rule, Stage, WorkedRegex, class_length, class_length_in, class_text, js_literal,
    regex_in_order, thompson_fragments, worked_regex,
};
pub use crate::subset::{
    Encoding, Images, Interner, Lister, Sets, listed_subsets, watched_subsets,
};

use crate::{Alphabet, Dfa, Nfa, StateId};

/// The arrays behind an automaton.
pub trait Parts {
    fn all_moves(&self) -> &Moves;
    fn verdicts(&self) -> &[Verdict];
}

impl Parts for Dfa {
    #[inline]
    fn all_moves(&self) -> &Moves {
        &self.moves
    }

    #[inline]
    fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }
}

impl Parts for Nfa {
    #[inline]
    fn all_moves(&self) -> &Moves {
        &self.moves
    }

    #[inline]
    fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }
}

/// A DFA from parts that the caller vouches for.
pub fn dfa_from_parts(alphabet: Alphabet, moves: Moves, verdicts: Vec<Verdict>) -> Dfa {
    Dfa::from_parts(alphabet, moves, verdicts)
}

/// An NFA from parts that the caller vouches for.
pub fn nfa_from_parts(
    alphabet: Alphabet,
    moves: Moves,
    starts: Vec<StateId>,
    verdicts: Vec<Verdict>,
    names: StateNames,
) -> Nfa {
    Nfa { names: names.into(), ..Nfa::from_parts(alphabet, moves, starts, verdicts) }
}
