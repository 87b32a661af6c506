//! From a regex to its NFA.

mod assertions;
mod classes;
mod constructions;
mod dialects;
mod differential;
mod doubts;
mod exhaustive;
mod oracle;
mod refusals;
mod textbook;
mod thompson;
mod unparse;

use automata_core::{Budget, Nfa, Result};
use automata_regex::{Regex, Syntax};

fn nfa(pattern: &str) -> Result<Nfa> {
    let budget = Budget::unlimited();
    Regex::parse_in(pattern, Syntax::Rust, &budget)?.to_nfa(&budget)
}

/// Every word over `letters` of at most `longest` characters.
fn words(letters: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut done = 0;
    while words[done].chars().count() < longest {
        let stem = words[done].clone();
        words.extend(letters.chars().map(|c| format!("{stem}{c}")));
        done += 1;
    }
    words
}
