//! Hopcroft's algorithm: each splitter, its preimages, and the partition after each split.

use automata_core::{Budget, Result, StateId, SymbolId};
use automata_formats::Document;
use minimize_hopcroft::{Hopcroft, Observer, Step, Worklist};

use crate::named::Named;
use crate::show::{columns, listed};

struct Notes<'a> {
    named: &'a Named,
    columns: Vec<(SymbolId, String)>,
    blocks: Vec<u32>,
    splitter: Vec<StateId>,
    /// The labels that have been shown for this splitter.
    shown: Vec<String>,
    rows: Vec<Vec<String>>,
    /// The blocks after each row.
    partitions: Vec<Vec<u32>>,
}

pub(crate) fn with_queue(
    dfa: &Named,
    document: &mut Document,
    budget: &Budget,
) -> Result<Vec<u32>> {
    explain(dfa, Worklist::Queue, document, budget)
}

pub(crate) fn with_stack(
    dfa: &Named,
    document: &mut Document,
    budget: &Budget,
) -> Result<Vec<u32>> {
    explain(dfa, Worklist::Stack, document, budget)
}

fn explain(
    named: &Named,
    order: Worklist,
    document: &mut Document,
    budget: &Budget,
) -> Result<Vec<u32>> {
    let blocks: Vec<_> = named.dfa.verdicts().iter().map(|verdict| verdict.code()).collect();
    document.heading("Hopcroft's algorithm");
    document.text(format!(
        "The states are first split {}: {}",
        named.first_split(),
        named.partition(&blocks)
    ));
    document.text(format!(
        "{} A waiting block is taken as the splitter, the {} first. For each symbol, the states that it leads into the splitter \
         are its preimage, which splits each block that it cuts. If that block was waiting, both halves wait; if not, the smaller does.",
        if named.dfa.is_complete() { "All blocks but the largest wait." } else { "Some moves are missing, so all blocks wait." },
        if order == Worklist::Stack { "newest" } else { "oldest" },
    ));
    document.moment(named.moment(&blocks), None);
    let columns = columns(&named.dfa.to_nfa());
    let mut notes = Notes {
        named,
        columns,
        blocks,
        splitter: Vec::new(),
        shown: Vec::new(),
        rows: Vec::new(),
        partitions: Vec::new(),
    };
    Hopcroft::new().with_worklist(order).minimize_observed(&named.dfa, &mut notes, budget)?;
    document
        .table(["splitter", "symbol", "preimage", "splits", "partition", "waiting"], notes.rows);
    for (row, blocks) in notes.partitions.iter().enumerate() {
        document.moment(named.moment(blocks), Some(row));
    }
    let is_discrete = named.blocks(&notes.blocks).len() == named.dfa.state_count();
    document.text(if is_discrete {
        "Every state is alone, so nothing more can split."
    } else {
        "No block waits any more."
    });
    Ok(notes.blocks)
}

impl Observer for Notes<'_> {
    fn splitter(&mut self, members: &[StateId]) {
        (self.splitter, self.shown) = (members.to_vec(), Vec::new());
        self.rows.push(vec![self.named.set(members), "-".into(), "{}".into(), "nothing".into()]);
        self.partitions.push(self.blocks.clone());
    }

    fn step(&mut self, Step { preimage, blocks, waiting }: Step) {
        let named = self.named;
        let is_its_symbol = |(symbol, label): &&(SymbolId, String)| {
            let enters = |state| {
                named.dfa.next(state, *symbol).is_some_and(|target| self.splitter.contains(&target))
            };
            !self.shown.contains(label)
                && named
                    .states()
                    .into_iter()
                    .all(|state| enters(state) == preimage.contains(&state))
        };
        // The other symbols of a column repeat its first one's step.
        let Some((_, label)) = self.columns.iter().find(is_its_symbol) else { return };
        let splitter = if self.shown.is_empty() {
            self.partitions.pop();
            self.rows.pop().map(|mut row| row.swap_remove(0))
        } else {
            None
        };
        let mut row = vec![splitter.unwrap_or_default(), label.clone(), named.set(preimage)];
        let (before, after) = (named.blocks(&self.blocks), named.blocks(blocks));
        let split: Vec<_> = before
            .iter()
            .filter(|old| after.iter().all(|new| new.1 != old.1))
            .map(|old| named.set(&old.1))
            .collect();
        if split.is_empty() {
            row.push("nothing".into());
        } else {
            let waiting = waiting
                .iter()
                .flat_map(|id| after.iter().find(|block| block.0 == *id))
                .map(|block| named.set(&block.1));
            row.extend([
                listed(split),
                named.partition(blocks),
                waiting.collect::<Vec<_>>().join(" "),
            ]);
        }
        self.shown.push(label.clone());
        self.blocks = blocks.to_vec();
        self.rows.push(row);
        self.partitions.push(blocks.to_vec());
    }
}
