//! Moore's rounds: the partition after each, and why its blocks split.

use automata_core::{Budget, Result, StateId};
use automata_formats::Document;
use minimize_moore::Rounds;

use crate::named::Named;
use crate::show::columns;

pub(crate) fn explain(named: &Named, document: &mut Document, budget: &Budget) -> Result<Vec<u32>> {
    let (mut rounds, columns) =
        (Rounds::from_verdicts(&named.dfa, budget)?, columns(&named.dfa.to_nfa()));
    document.heading("Moore's rounds");
    document.text(format!(
        "The states are first split {}: {}",
        named.first_split(),
        named.partition(rounds.leaders())
    ));
    document.moment(named.moment(rounds.leaders()), None);
    document.text(
        "In each round, states stay together only if every symbol leads them into the same block.",
    );
    let mut before = rounds.leaders().to_vec();
    while rounds.split_by_signature()? {
        let (old, new) = (named.blocks(&before), named.blocks(rounds.leaders()));
        let goal = |state: StateId, symbol| {
            let block = old.iter().find(|(_, block)| {
                named.dfa.next(state, symbol).is_some_and(|target| block.contains(&target))
            });
            block.map_or("nowhere".into(), |(_, block)| format!("to {}", named.set(block)))
        };
        let mut rows = Vec::new();
        for (leader, block) in &old {
            let parts: Vec<_> = new
                .iter()
                .map(|(_, part)| part)
                .filter(|part| before[part[0] as usize] == *leader)
                .collect();
            let splits = |&&(symbol, _): &&(_, _)| {
                parts.iter().any(|part| goal(part[0], symbol) != goal(parts[0][0], symbol))
            };
            let mut whole = named.set(block);
            for part in parts.iter().filter(|_| parts.len() > 1) {
                let mut goals: Vec<(String, Vec<&str>)> = Vec::new();
                for (symbol, label) in columns.iter().filter(splits) {
                    let goal = goal(part[0], *symbol);
                    match goals.iter_mut().find(|(known, _)| *known == goal) {
                        Some((_, labels)) => labels.push(label),
                        None => goals.push((goal, vec![label])),
                    }
                }
                let reasons: Vec<_> = goals
                    .iter()
                    .map(|(goal, labels)| format!("on {} {goal}", labels.join(", ")))
                    .collect();
                rows.push(vec![std::mem::take(&mut whole), named.set(part), reasons.join("; ")]);
            }
        }
        document.text(format!("Round {}:", rounds.count()));
        document.table(["block", "part", "it goes"], rows);
        document.text(format!("The partition is {}", named.partition(rounds.leaders())));
        document.moment(named.moment(rounds.leaders()), None);
        before = rounds.leaders().to_vec();
    }
    document.text(format!("Round {} splits nothing.", rounds.count() + 1));
    Ok(before)
}
