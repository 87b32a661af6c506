//! The Python and JavaScript dialects, judged by Python's `re` and by Node.js.

use std::io::Write;
use std::process::{Command, Stdio};

use automata_core::{Budget, Error};
use automata_regex::{Regex, Syntax};
use serde_json::json;

/// Each reads `[cases, words]`, where a case is a pattern, its flags, and whether it searches. It prints
/// for each case the verdicts on the words, or null if it refuses the pattern.
const PYTHON: &str = "
import json, re, sys
cases, words = json.load(sys.stdin)
def verdicts(pattern, flags, searches):
    try:
        regex = re.compile(pattern, re.M if flags else 0)
    except re.error:
        return None
    return [bool((regex.search if searches else regex.fullmatch)(word)) for word in words]
print(json.dumps([verdicts(*case) for case in cases]))";
const NODE: &str = "
const [cases, words] = JSON.parse(require('fs').readFileSync(0));
console.log(JSON.stringify(cases.map(([pattern, flags, searches]) => {
    const regex = new RegExp(searches ? pattern : `(?<![^])(?:${pattern})(?![^])`, flags);
    return words.map(word => regex.test(word));
})))";

/// A linear congruential generator.
struct Draws(u64);

impl Draws {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        choices[(self.0 >> 33) as usize % choices.len()]
    }

    fn pattern(&mut self, depth: usize) -> String {
        if depth == 0 {
            let leaves = ["a", "b", " ", r"\n", ".", "[^a]", r"\w", r"\s", "^", "$", r"\b", r"\B"];
            return self.pick(&leaves).into();
        }
        let (one, other) = (self.pattern(depth - 1), self.pattern(depth - 1));
        match self.pick(&[0, 0, 0, 1, 1, 2, 2, 3]) {
            0 => one + &other,
            1 => format!("(?:{one}|{other})"),
            2 => format!("(?:{one}){}", self.pick(&["*", "+", "?", "{2}", "{0,2}", "*?"])),
            _ => format!("(?{}{one}){other}", self.pick(&["=", "!", "<=", "<!"])),
        }
    }
}

fn agrees(syntax: Syntax, judge: [&str; 3], with_flags: fn(&str) -> String) {
    let mut words = vec![String::new()];
    for at in 0..1 + 4 + 16 + 64 {
        words.extend(['a', 'b', ' ', '\n'].map(|c| format!("{}{c}", words[at])));
    }
    let mut draws = Draws(1);
    let cases: Vec<_> = (0..1500)
        .map(|at| (draws.pattern(1 + at % 3), draws.pick(&["", "m"]), draws.pick(&[false, true])))
        .collect();
    let mut child = Command::new(judge[0])
        .args(&judge[1..])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(json!([cases, words]).to_string().as_bytes()).unwrap();
    let verdicts: Vec<Option<Vec<bool>>> =
        serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();

    let (budget, mut telling) = (Budget::unlimited(), 0);
    for ((pattern, flags, searches), verdicts) in cases.iter().zip(verdicts) {
        // Python refuses a look-behind whose width varies.
        let Some(verdicts) = verdicts else { continue };
        let text = if flags.is_empty() { pattern.clone() } else { with_flags(pattern) };
        let regex = Regex::parse_in(&text, syntax, &budget).unwrap();
        let regex = if *searches { regex.search(&budget).unwrap() } else { regex };
        let dfa = regex.to_nfa(&budget).unwrap().determinize(&budget).unwrap();
        for (word, &verdict) in words.iter().zip(&verdicts) {
            assert_eq!(dfa.accepts_str(word), verdict, "{text} on {word:?}, searching: {searches}");
        }
        telling += usize::from(verdicts.contains(&true) && verdicts.contains(&false));
    }
    assert!(telling > 750, "only {telling} patterns tell words apart");
}

#[test]
#[ignore = "needs Python"]
fn assertions_mean_what_they_do_in_python() {
    agrees(Syntax::Python, ["python3", "-c", PYTHON], |pattern| format!("(?m){pattern}"));
}

#[test]
#[ignore = "needs Node.js"]
fn assertions_mean_what_they_do_in_javascript() {
    agrees(Syntax::JavaScript, ["node", "-e", NODE], |pattern| format!("/{pattern}/m"));
}

#[test]
fn any_jumble_of_signs_is_read_or_refused_in_every_dialect() {
    let pieces: Vec<_> = r"a é 😀 0 7 8 , - ^ $ . * + ? | ( ) [ ] { } \ \ \ / : = ! < > # & (? (?< (?P< (?i) (?x) {2} {, b B c k p u x N Q E R Z \uD83D \uDE00 /u"
        .split(' ')
        .chain([" ", "\n"])
        .collect();
    let (mut draws, mut read) = (Draws(2), 0);
    for at in 0..20_000 {
        let pattern: String = (0..1 + at % 9).map(|_| draws.pick(&pieces)).collect();
        let syntax = draws.pick(&[Syntax::Rust, Syntax::Python, Syntax::JavaScript]);
        let budget = Budget::unlimited().with_max_states(500);
        match Regex::parse_in(&pattern, syntax, &budget).and_then(|regex| regex.to_nfa(&budget)) {
            Ok(_) => read += 1,
            Err(Error::Regex { position, .. }) => {
                assert!(position <= pattern.chars().count() + 1, "{pattern}")
            }
            Err(error) => assert!(matches!(error, Error::Limit(_)), "{pattern}: {error}"),
        }
    }
    assert!(read > 2000, "{read}");
}
