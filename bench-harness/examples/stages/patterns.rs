//! How `auto` grows on large patterns, and how far its word searches are from the aho-corasick
//! crate's. See docs/performance.md.

use std::num::NonZero;
use std::sync::OnceLock;

use automata_core::machine::pool;
use automata_core::{Budget, Minimizer};
use automata_regex::{Regex, Syntax};
use minimize_auto::Auto;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::Result;
use crate::timing::{cores, figure, grouped, hardware, medians, table, task};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The words, or the count, of the smaller size; the larger has ten times as many
    #[arg(short, default_value = "5000")]
    n: NonZero<u16>,
    /// How often each pattern is minimized
    #[arg(long, default_value = "5")]
    repeats: NonZero<u16>,
}

/// A name, whether it is a search that Aho and Corasick's automaton does too, and the pattern for
/// some words, or for their number.
type Family = (&'static str, bool, fn(&[String]) -> String);

const FAMILIES: [Family; 7] = [
    ("one of n words", false, |words| words.join("|")),
    ("ends with one of n words", true, |words| format!(".*({})", words.join("|"))),
    ("contains one of n words", true, |words| format!(".*({}).*", words.join("|"))),
    ("n caseless filters", true, |words| format!(".*(?i-u:{}).*", words.join(").*|.*(?i-u:"))),
    ("at most n words", false, |words| format!("([a-z]+_*){{1,{}}}", words.len())),
    ("n optional, then n needed", false, |words| format!("(a?){{{0}}}a{{{0}}}", words.len())),
    ("a string of up to n characters", false, |words| {
        format!(r#"name:"([^"\\]|\\["\\bfnrt]){{0,{}}}""#, words.len())
    }),
];

pub(crate) fn print(options: &Options) -> Result {
    let (n, repeats) = (usize::from(options.n.get()), usize::from(options.repeats.get()));
    let (pool, words) = (pool(cores()).build()?, words(10 * n));
    let (mut rows, sizes) = (Vec::new(), [&words[..n], &words[..]]);
    for (name, is_search, pattern) in FAMILIES {
        let patterns = sizes.map(|words| format!("(?s){}", pattern(words)));
        let found = [OnceLock::new(), OnceLock::new()];
        let mut tasks = Vec::new();
        for (pattern, found) in patterns.iter().zip(&found) {
            tasks.push(task(&pool, move || {
                let budget = Budget::unlimited();
                let nfa = Regex::parse_in(pattern, Syntax::Rust, &budget)?.to_nfa(&budget)?;
                let minimal = Auto::new().minimize_nfa(&nfa, &budget)?;
                found.get_or_init(|| {
                    (minimal.dfa().state_count(), budget.peak_bytes() + nfa.bytes())
                });
                Ok(minimal)
            }));
        }
        for words in sizes.into_iter().filter(|_| is_search) {
            let mut builder = aho_corasick::dfa::DFA::builder();
            builder.ascii_case_insensitive(name.contains("caseless")).prefilter(false);
            tasks.push(task(&pool, move || builder.build(words).map_err(Into::into)));
        }
        let seconds = medians(&tasks, repeats)?;
        for (size, found) in found.iter().enumerate() {
            let &(states, bytes) = found.get().ok_or("a pattern was not minimized")?;
            let theirs = seconds.get(2 + size);
            rows.push(vec![
                name.into(),
                grouped(sizes[size].len()),
                grouped(states),
                figure(seconds[size]),
                figure(seconds[size] * 1e6 / states as f64),
                grouped(bytes / states),
                theirs
                    .map_or(String::new(), |theirs| format!("{}×", figure(seconds[size] / theirs))),
            ]);
        }
    }
    println!("{}. Medians of {repeats} interleaved repeats.", hardware());
    let columns = [
        "pattern",
        "n",
        "minimal states",
        "seconds",
        "µs per state",
        "bytes per state",
        "÷ aho-corasick",
    ];
    table("Growth", &columns, &rows);
    Ok(())
}

/// Random words of 6 to 12 letters.
fn words(count: usize) -> Vec<String> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut word =
        || (0..random.random_range(6..=12)).map(|_| random.random_range('a'..='z')).collect();
    (0..count).map(|_| word()).collect()
}
