//! From a regex to its minimal DFA, by every algorithm: `cargo run --example minimize [REGEX]`.

use std::time::Duration;

use automata_core::{Budget, Result};
use automata_regex::Regex;
use minimize_auto::minimizers;

fn main() -> Result<()> {
    let pattern = std::env::args().nth(1).unwrap_or_else(|| "(a|b)*abb".into());
    let budget = Budget::unlimited().with_max_bytes(1 << 30).with_timeout(Duration::from_secs(10));

    let nfa = Regex::parse(&pattern)?.to_nfa(&budget)?;
    let dfa = nfa.determinize(&budget)?;
    println!("{pattern}: {} NFA states, {} subsets", nfa.state_count(), dfa.state_count());

    for minimizer in minimizers() {
        let minimal = minimizer.minimize(&dfa, &budget)?;
        let (name, states) = (minimal.algorithm(), minimal.dfa().state_count());
        println!("{name:>10}: {states} states, {}, {:?}", minimal.fingerprint(), minimal.work());
    }
    Ok(())
}
