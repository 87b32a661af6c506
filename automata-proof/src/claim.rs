//! The claims that a proof makes.

pub(crate) use automata_core::Error;

pub(crate) type Result<T> = automata_core::Result<T>;

/// A condition that the checker tests. It displays as the statement that should hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Claim {
    #[error("the proof is about the states and symbols of this input")]
    Fit,
    #[error("merged states agree on the empty word")]
    MergedMarks,
    #[error("merged states have the same moves")]
    MergedMoves,
    #[error("every state of the DFA is reachable, and can reach acceptance")]
    Useful,
    #[error("no two states of the DFA have the same language")]
    Distinct,
    #[error("the DFA accepts every word that the input does")]
    OmitsNothing,
    #[error("a state accepts the empty word if one that it simulates does")]
    SimulatesVerdict,
    #[error("a state answers each move of those that it simulates")]
    SimulatesMoves,
    #[error("a pair's subset accepts the empty word if its state does")]
    PairVerdict,
    #[error("the pair named for the start or for a move has the state that this leads to")]
    PairState,
    #[error("the pair named for the start or for a move has a subset within the one reached")]
    PairSubset,
    #[error("the prefixes that are told apart are as many as the proof says")]
    Count,
    #[error("a slot's suffix is accepted after its first block")]
    SlotAccepts,
    #[error("a slot's suffix is rejected after its second block")]
    SlotRejects,
    #[error("the last suffix is accepted after every choice of blocks")]
    Live,
    #[error("the result is deterministic")]
    Deterministic,
    #[error("the proof has a minimal DFA, and the result has its language")]
    Result,
    #[error("the result has no more states than the minimal DFA, but for a dead one")]
    NoSpareState,
    #[error("the tracks of the result are the variables or number systems of the input")]
    Tracks,
}

#[inline]
pub(crate) fn require(holds: bool, claim: Claim) -> Result<()> {
    // The tests waive each claim in turn, to show that a false proof then passes.
    #[cfg(test)]
    let holds = holds || crate::tests::WAIVED.get() == Some(claim);
    if holds { Ok(()) } else { Err(Error::Proof(claim.to_string())) }
}
