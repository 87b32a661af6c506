//! From an automaton to its minimal DFA.

mod brzozowski;
mod hopcroft;
mod moore;
mod table;

use automata_core::{Budget, Dfa, Error, Minimized, Nfa, Result};
use minimize_hopcroft::Worklist;

use crate::document::{Document, listed};
use crate::named::Named;
use crate::notation::names_of;
use crate::result::{groups, minimal_dfa};
use crate::size::{MOST_DFA_STATES, is_small, too_large};
use crate::subsets;

/// The useless states that take part in the steps, where otherwise they are dropped first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Keep {
    /// Those that cannot reach acceptance, and a new one for any missing moves. The result keeps one too.
    pub dead: bool,
    /// Those of a DFA that no word leads to.
    pub unreachable: bool,
}

/// [`Explanation::of`](crate::Explanation::of), with a choice of states.
pub fn minimization(
    nfa: &Nfa,
    input: &str,
    algorithm: &str,
    keep: Keep,
    budget: &Budget,
) -> Result<(Document, Minimized)> {
    let minimizer = minimize_auto::by_name(algorithm)
        .ok_or_else(|| Error::Invalid(format!("no algorithm `{algorithm}`")))?;
    let minimal = minimizer.minimize_nfa(nfa, budget)?;
    let result = if keep.dead { minimal.dfa().complete(budget)? } else { minimal.dfa().clone() };
    let mut document = Document::new("From an automaton to its minimal DFA");
    document.input(input, nfa);
    if !is_small(nfa) || !steps(nfa, algorithm, keep, &result, &mut document, budget)? {
        summarize(&minimal, algorithm, &mut document);
    }
    minimal_dfa(&result, &mut document);
    Ok((document, minimal))
}

/// Says whether the steps could be shown.
fn steps(
    nfa: &Nfa,
    algorithm: &str,
    keep: Keep,
    result: &Dfa,
    document: &mut Document,
    budget: &Budget,
) -> Result<bool> {
    // Each gives the block of every state.
    let refine: fn(&Named, &mut Document, &Budget) -> Result<Vec<u32>> = match algorithm {
        "brzozowski" => return brzozowski::explain(nfa, document, budget),
        "table" => table::explain,
        "moore" | "auto" => moore::explain,
        "hopcroft" | "hopcroft-queue" => {
            |dfa, document, budget| hopcroft::explain(dfa, Worklist::Queue, document, budget)
        }
        "hopcroft-stack" => {
            |dfa, document, budget| hopcroft::explain(dfa, Worklist::Stack, document, budget)
        }
        _ => return Ok(false),
    };
    let is_whole = keep.unreachable && nfa.is_deterministic();
    if is_whole && nfa.state_count() > MOST_DFA_STATES {
        return Ok(false);
    }
    let Some(named) = subsets::dfa_of(nfa, &[], document, budget)? else { return Ok(false) };
    let all = if nfa.is_deterministic() { names_of(nfa) } else { named.names.clone() };
    let mut kept = match (is_whole, keep.dead) {
        (true, _) => Named::whole(nfa, keep.dead, budget)?,
        (false, true) => named,
        (false, false) => named.trimmed(budget)?,
    };
    let dropped: Vec<_> = all.into_iter().filter(|name| !kept.names.contains(name)).collect();
    if !dropped.is_empty() {
        let cause = match (keep.unreachable, keep.dead) {
            (false, false) => "cannot be reached, or cannot reach acceptance,",
            (true, false) if kept.dfa.state_count() > 0 => "cannot reach acceptance",
            (true, false) => "lie on no accepting path",
            (_, true) => "cannot be reached",
        };
        document.text(format!(
            "States that {cause} are dropped with their moves: {}.",
            listed(dropped)
        ));
    }
    if keep.dead {
        kept = kept.completed(document, budget)?;
    }
    if kept.dfa.state_count() > 0 {
        let blocks = refine(&kept, document, budget)?;
        groups(&kept, &blocks, result, document);
    }
    Ok(true)
}

fn summarize(minimal: &Minimized, algorithm: &str, document: &mut Document) {
    document.heading("Summary");
    document.text(match algorithm {
        "antichain" => "Guess-and-prove has no worked steps.".into(),
        "valmari" | "incremental" | "split-reversal" => {
            format!("`{algorithm}` has no worked steps.")
        }
        _ => too_large(format!("{MOST_DFA_STATES} states of a DFA on the way")),
    });
    document.text(format!("The result is from `{}`.", minimal.algorithm()));
    document.table(
        ["work", "count"],
        minimal.work().iter().map(|(name, count)| vec![name.replace('_', " "), count.to_string()]),
    );
}
