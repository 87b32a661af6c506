//! A researcher's own minimizer, checked and plotted beside ours.

use std::collections::HashMap;
use std::error::Error;

use automata_core::toolkit::without_dead_moves;
use automata_core::{Budget, Dfa, Minimized, Minimizer};
use automata_testkit::check;
use bench_harness::{Experiment, Report};

/// Moore's rounds, as plainly as they can be written.
struct Naive;

impl Minimizer for Naive {
    fn name(&self) -> &str {
        "naive"
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> automata_core::Result<Minimized> {
        let mut meter = budget.meter("naive rounds");
        // From here on, a move that is present differs from one that is missing.
        let dfa = without_dead_moves(dfa, &mut meter)?;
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

fn main() -> Result<(), Box<dyn Error>> {
    let experiment = Experiment::new().with_minimizer(Naive);
    // Each timed sample is taken by a copy of this program, which ends here.
    experiment.serve();
    println!("right on {} inputs", check(&[&Naive])?.inputs);

    let folder = "target/own-minimizer";
    experiment.run_text(SPEC, folder)?;
    println!("{}", Report::from_folders(&[folder])?.write(folder)?.display());
    Ok(())
}
