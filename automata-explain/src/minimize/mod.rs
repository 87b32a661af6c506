//! From an automaton to its minimal DFA.

mod brzozowski;
mod chart;
mod hopcroft;
mod moore;
mod table;

use std::collections::HashMap;

use automata_core::{Budget, Dfa, Error, Minimized, Nfa, Result, SymbolId, Tag, Verdict};
use automata_formats::Document;

use crate::named::Named;
use crate::result::{groups, minimal_dfa};
use crate::show::{self, MOST_DFA_STATES, is_small, listed, names_of, too_large};
use crate::subsets;

/// The useless states that take part in the steps, where otherwise they are dropped first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Keep {
    /// Those that cannot reach acceptance, and a new one for any missing moves. The result keeps one too.
    pub dead: bool,
    /// Those of a DFA that no word leads to.
    pub unreachable: bool,
}

/// How an algorithm is shown.
#[derive(Clone, Copy)]
enum Method {
    /// On a DFA. The function gives the block of every state.
    Refinement(fn(&Named, &mut Document, &Budget) -> Result<Vec<u32>>),
    DoubleReversal,
}

const METHODS: [(&str, Method); 7] = [
    ("auto", Method::Refinement(moore::explain)),
    ("table", Method::Refinement(table::explain)),
    ("moore", Method::Refinement(moore::explain)),
    ("hopcroft", Method::Refinement(hopcroft::with_queue)),
    ("hopcroft-queue", Method::Refinement(hopcroft::with_queue)),
    ("hopcroft-stack", Method::Refinement(hopcroft::with_stack)),
    ("brzozowski", Method::DoubleReversal),
];

/// The algorithms that have worked steps. Those of `auto` are Moore's.
pub fn explained() -> impl Iterator<Item = &'static str> {
    METHODS.into_iter().map(|(name, _)| name)
}

/// The steps by which the named `algorithm` minimizes `nfa`, which is shown under the heading
/// `input`. A large automaton, or an algorithm that is not among [`explained`], gets a summary.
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
    let kind = nfa.alphabet().machine();
    let title = kind.map(|kind| format!("From a {kind} to its minimal form"));
    let mut document =
        Document::new(title.as_deref().unwrap_or("From an automaton to its minimal DFA"));
    show::input(&mut document, input, nfa);
    let mut names = Vec::new();
    let applies = |method| kind.is_none() || matches!(method, Method::Refinement(_));
    match METHODS.into_iter().find(|&(name, method)| name == algorithm && applies(method)) {
        None => summarize(&minimal, format!("`{algorithm}` has no worked steps."), &mut document),
        Some((_, method)) => {
            if !is_small(nfa)
                || !steps(nfa, method, keep, (&result, &mut names), &mut document, budget)?
            {
                let reason = too_large(format!("{MOST_DFA_STATES} states of a DFA on the way"));
                summarize(&minimal, reason, &mut document);
            }
        }
    }
    minimal_dfa(&result, names, &mut document);
    Ok((document, minimal))
}

/// Says whether the steps could be shown. They may give `names` to the states of the `result`.
fn steps(
    nfa: &Nfa,
    method: Method,
    keep: Keep,
    (result, names): (&Dfa, &mut Vec<String>),
    document: &mut Document,
    budget: &Budget,
) -> Result<bool> {
    let Method::Refinement(refine) = method else {
        return brzozowski::explain(nfa, document, budget);
    };
    let machine = nfa.alphabet().machine().map(|_| nfa.clone());
    let nfa = &tagged_by_outputs(nfa);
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
            _ if machine.is_some() => "cannot be reached",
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
        kept.machine = machine;
        let blocks = refine(&kept, document, budget)?;
        *names = groups(&kept, &blocks, &tagged_by_outputs(&result.to_nfa()), document);
    }
    Ok(true)
}

/// An acceptor as it is. Of a small machine, the graph in which states with the same outputs share a tag.
fn tagged_by_outputs(nfa: &Nfa) -> Nfa {
    let Some(machine) = show::machine(nfa) else { return nfa.clone() };
    let (inputs, mut tags) = (0..machine.graph().alphabet().len() as SymbolId, HashMap::new());
    machine.graph_with(|state| {
        let of_moves =
            Vec::from_iter(inputs.clone().map(|input| machine.move_output(state, input)));
        let fresh = tags.len() as Tag;
        Verdict::tagged(*tags.entry((machine.state_output(state), of_moves)).or_insert(fresh))
    })
}

fn summarize(minimal: &Minimized, reason: String, document: &mut Document) {
    document.heading("Summary");
    document.text(reason);
    document.text(format!("The result is from `{}`.", minimal.algorithm()));
    document.table(
        ["work", "count"],
        minimal.work().iter().map(|(name, count)| vec![name.replace('_', " "), count.to_string()]),
    );
}
