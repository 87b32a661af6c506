//! Thompson's fragments, as they are joined.

use std::collections::BTreeSet;

use automata_core::{Alphabet, Budget, Label, Nfa, NfaBuilder, Result, StateId};
use automata_formats::{Document, symbols_notation};
use automata_regex::{Construction, Fragment, Regex, Rule, thompson_fragments};

use crate::show::{self, MOST_NFA_STATES, is_small, listed, too_large};

/// The steps by which `regex`, over `alphabet`, became `nfa`, which is shown under the heading `result`.
///
/// Fails with `Error::Unsupported` if it has assertions.
pub fn construction(
    regex: &Regex,
    alphabet: &Alphabet,
    construction: Construction,
    (result, nfa): (&str, &Nfa),
    budget: &Budget,
) -> Result<Document> {
    let mut document = Document::new("From a regex to an NFA");
    match thompson_fragments(regex, alphabet, MOST_NFA_STATES, budget)?.filter(|_| is_small(nfa)) {
        Some(fragments) => {
            steps(&fragments, &mut document, budget)?;
            if let Some(last) = fragments.last().filter(|_| construction != Construction::Thompson)
            {
                positions(&last.so_far, construction, &mut document);
            }
        }
        None => {
            document.heading("Summary");
            document.text(too_large(format!("{MOST_NFA_STATES} parts of a regex")));
        }
    }
    show::input(&mut document, result, nfa);
    Ok(document)
}

/// The name of a rule, and what it does.
fn describe(rule: Rule) -> (&'static str, &'static str) {
    match rule {
        Rule::Leaf => ("symbol", "A symbol, or ε, is one move to a new state; ∅ has no move."),
        Rule::Concat => {
            ("concatenation", "In a concatenation, the end of each part is the start of the next.")
        }
        Rule::Union => (
            "union",
            "A union has ε-moves from its start to each branch, and from each branch to a new end.",
        ),
        Rule::Star => (
            "star",
            "A star has ε-moves into its body, back from the body's end, out to a new end, and past it all.",
        ),
        Rule::AtLeast => (
            "repeat",
            "A repeat has a copy of its body for each time that it must be read, and the last has ε-moves in, back and out.",
        ),
        Rule::AtMost => (
            "copies",
            "A count or an option is copies in a row, with an ε-move to the end before each that may be left out.",
        ),
        Rule::Given => (
            "automaton",
            "A complement or an intersection has no rule, so its automaton is built apart and copied in.",
        ),
    }
}

fn steps(fragments: &[Fragment], document: &mut Document, budget: &Budget) -> Result<()> {
    document.heading("Thompson's construction");
    let mut rules = vec![
        "Each part of the regex becomes a fragment with one start and one end. States are numbered in the order of the text.",
    ];
    let (mut rows, mut drawings, mut shown) = (Vec::new(), Vec::new(), BTreeSet::new());
    // The steps that nothing has joined yet, with their starts.
    let mut loose: Vec<(usize, StateId)> = Vec::new();
    for (fragment, step) in fragments.iter().zip(1..) {
        let Fragment { regex, rule, start, so_far } = fragment;
        let ((name, meaning), end) = (describe(*rule), so_far.state_count() as StateId - 1);
        rules.extend((!rules.contains(&meaning)).then_some(meaning));
        let parts = loose.split_off(loose.partition_point(|&(_, other)| other < *start));
        loose.push((step, *start));
        let mut new: Vec<_> = moves(fragment).filter(|&each| shown.insert(each)).collect();
        new.sort_by_key(|&(source, _, target)| (source, target));
        let arrow = |moves: &[(StateId, Option<u32>, StateId)]| {
            let symbols = moves
                .iter()
                .map(|&(_, symbol, _)| Some(&so_far.alphabet().symbols()[symbol? as usize]));
            format!("{} -{}-> {}", moves[0].0, symbols_notation(symbols), moves[0].2)
        };
        rows.push(vec![
            step.to_string(),
            regex.clone(),
            name.into(),
            Vec::from_iter(parts.iter().map(|(step, _)| step.to_string())).join(", "),
            start.to_string(),
            end.to_string(),
            Vec::from_iter(new.chunk_by(|a, b| (a.0, a.2) == (b.0, b.2)).map(arrow)).join(", "),
        ]);
        // The last is the result, which is drawn anyway.
        if *rule != Rule::Leaf && step < fragments.len() {
            let caption = Some(format!("Step {step}, {regex}:"));
            drawings.push((alone(fragment, budget)?, caption));
        }
    }
    document.text(rules.join(" "));
    document.table(["step", "regex", "rule", "joins steps", "start", "end", "new moves"], rows);
    drawings.into_iter().for_each(|(nfa, caption)| document.drawing(nfa, caption));
    document.text("The end of the last fragment accepts.");
    Ok(())
}

fn moves(fragment: &Fragment) -> impl Iterator<Item = (StateId, Option<u32>, StateId)> {
    let Fragment { start, so_far, .. } = fragment;
    let row = |source| so_far.moves(source).map(move |(symbol, target)| (source, symbol, target));
    (*start..so_far.state_count() as StateId).flat_map(row)
}

/// The fragment as an automaton, whose states keep their numbers as names.
fn alone(fragment: &Fragment, budget: &Budget) -> Result<Nfa> {
    let (mut builder, start) = (NfaBuilder::new(), fragment.start);
    let (symbols, count) =
        (fragment.so_far.alphabet().symbols(), fragment.so_far.state_count() as StateId);
    builder.add_states((count - start) as usize);
    builder.add_start(0).accept(count - start - 1);
    builder.name_states((start..count).map(|state| state.to_string()));
    for (source, symbol, target) in moves(fragment) {
        let label =
            symbol.map_or(Label::EPSILON, |symbol| builder.label(symbols[symbol as usize].clone()));
        builder.add_move(source - start, label, target - start);
    }
    builder.build(budget)
}

/// How the other constructions go on from Thompson's NFA.
fn positions(thompson: &Nfa, construction: Construction, document: &mut Document) {
    let all = (0..thompson.state_count() as StateId).flat_map(|state| thompson.moves(state));
    let entered = all.filter_map(|(symbol, target)| symbol.map(|_| target));
    let kept: BTreeSet<_> = entered.chain([0]).collect();
    document.heading("From Thompson's NFA to positions");
    document.text(format!(
        "Only the start and the positions stay, which are the states that a symbol leads to: {}. Each takes the moves \
         on symbols of its ε-closure, and accepts if that holds the end. {}",
        listed(kept.iter().map(StateId::to_string)),
        match construction {
            Construction::Glushkov => "They are numbered anew, in that order.",
            _ => "Those after which the same regex remains become one state, and the states are numbered breadth-first.",
        }
    ));
}
