//! A researcher's own minimizer, checked and plotted beside ours.

use std::collections::HashMap;

use automata_core::{Budget, Dfa, Minimized, Minimizer};
use bench_harness::{Experiment, Report, StudyError};

/// Moore's rounds, as plainly as they can be written.
struct Naive;

impl Minimizer for Naive {
    fn name(&self) -> &str {
        "naive"
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> automata_core::Result<Minimized> {
        let (dfa, mut meter) = (dfa.canonical(budget)?, budget.meter("naive rounds"));
        let mut blocks = vec![0; dfa.state_count()];
        loop {
            meter.tick(dfa.transition_count())?;
            let mut firsts = HashMap::new();
            let refine = |q| {
                let row: Vec<_> = dfa.moves(q).map(|(a, to)| (a, blocks[to as usize])).collect();
                *firsts.entry((dfa.is_accepting(q), dfa.tag(q), row)).or_insert(q)
            };
            let finer: Vec<_> = (0..blocks.len() as u32).map(refine).collect();
            if std::mem::replace(&mut blocks, finer) == blocks {
                return Ok(Minimized::new("naive", dfa.quotient(&blocks, budget)?));
            }
        }
    }
}

const SPEC: &str = r#"algorithms = ["naive", "moore", "hopcroft"]
input = [{ family = "inflated-dfa", n = { from = 10, to = 10000, factor = 3 } }]"#;

fn main() -> Result<(), StudyError> {
    let folder = "target/own-minimizer";
    Experiment::new().with_minimizer(Naive).run_text(SPEC, folder)?;
    println!("{}", Report::from_folders(&[folder])?.write(folder)?.display());
    Ok(())
}
