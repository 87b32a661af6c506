//! Brzozowski's four stages.

use automata_core::{Budget, Nfa, Result};
use automata_formats::Document;

use crate::named::Named;
use crate::show::{self, names_of, small_dfa};
use crate::subsets;

/// Says whether the stages are small enough to show.
pub(crate) fn explain(nfa: &Nfa, document: &mut Document, budget: &Budget) -> Result<bool> {
    let reversal = nfa.reverse(budget)?;
    let Some(backwards) = small_dfa(&reversal, budget)? else { return Ok(false) };
    let backwards = Named::lettered(backwards, &names_of(nfa));
    let second_reversal = backwards.to_nfa().reverse(budget)?;
    let Some(forwards) = small_dfa(&second_reversal, budget)? else { return Ok(false) };
    let forwards = Named::lettered(forwards, &[names_of(nfa), backwards.names.clone()].concat());

    for (stage, reversal, dfa) in [(1, reversal, backwards), (3, second_reversal, forwards)] {
        document.heading(format!("Stage {stage}: reverse"));
        document.text("Every move turns round. The accepting states become the start states, and the start states accept.");
        show::automaton(document, &reversal);
        document.heading(format!("Stage {}: determinize", stage + 1));
        subsets::explain(&reversal, &dfa, document, budget)?;
    }
    document.text(
        "Each state of stage 2 is reached by words of its own, so in stage 3 no two accept the same word. Different subsets \
         therefore differ in language, and nothing is left to merge.",
    );
    Ok(true)
}
