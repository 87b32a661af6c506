//! Fuzzes the parser that `DFAMIN_PARSER` names. Nothing may panic, and what is written must read back.
#![no_main]

use std::sync::LazyLock;

use automata_core::{Budget, Nfa};
use automata_formats::{Format, ReadOptions, read_bytes, write};
use automata_proof::Proved;
use automata_regex::{Regex, RegexMethod, Syntax};
use automata_scanner::{Language, Rules, Scanner};

static PARSER: LazyLock<String> =
    LazyLock::new(|| std::env::var("DFAMIN_PARSER").unwrap_or("any".into()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let budget = &Budget::unlimited().with_max_states(500).with_max_bytes(4 << 20);
    let text = || String::from_utf8_lossy(bytes);
    match PARSER.as_str() {
        "rust" => regex(&text(), Syntax::Rust, budget),
        "python" => regex(&text(), Syntax::Python, budget),
        "js" => regex(&text(), Syntax::JavaScript, budget),
        "textbook" => regex(&text(), Syntax::Textbook, budget),
        "rules" => rules(&text(), budget),
        "proof" => proof(bytes, budget),
        "any" => file(bytes, ReadOptions::new(), budget),
        format => {
            file(bytes, ReadOptions::new().with_format(format.parse().expect("a format")), budget)
        }
    };
});

fn file(bytes: &[u8], options: ReadOptions, budget: &Budget) -> Option<()> {
    let nfa = read_bytes(bytes, "-", &options, budget).ok()?.into_nfa();
    if nfa.state_count() > 12 {
        return None;
    }
    for &format in Format::ALL {
        let mut written = Vec::new();
        // Drawings are slow, so only some inputs get them.
        let is_due = format.is_readable() || bytes.len().is_multiple_of(16);
        if is_due && write(&nfa, format, &mut written, budget).is_ok() && format.is_readable() {
            match read_bytes(&written, &format!("x.{format}"), &ReadOptions::new(), budget) {
                Ok(back) => check(&nfa, back.nfa(), &String::from_utf8_lossy(&written), budget),
                Err(automata_core::Error::Limit(_)) => {}
                Err(error) => panic!("{error} in\n{}", String::from_utf8_lossy(&written)),
            }
        }
    }
    Some(())
}

fn regex(pattern: &str, syntax: Syntax, budget: &Budget) -> Option<()> {
    let nfa = Regex::parse_in(pattern, syntax, budget).ok()?.to_nfa(budget).ok()?;
    let dfa = nfa.determinize(&budget.tightened(10)).ok()?;
    let method = if pattern.len().is_multiple_of(4) {
        RegexMethod::Elimination
    } else {
        RegexMethod::Kleene
    };
    let text = automata_regex::to_regex(&dfa, syntax, method, budget).ok()?;
    let back = Regex::parse_in(&text, syntax, &Budget::unlimited())
        .unwrap_or_else(|error| panic!("{error} in {text}"));
    check(&nfa, &back.to_nfa(budget).ok()?, &text, budget);
    Some(())
}

fn rules(text: &str, budget: &Budget) -> Option<()> {
    let scanner = Scanner::new(&Rules::from_toml(text).ok()?, budget).ok()?;
    let ends = scanner.tokens(text.as_bytes()).flatten().map(|token| token.span().end);
    assert!(ends.inspect(|&end| assert!(text.is_char_boundary(end))).is_sorted());
    scanner.table(budget).ok()?;
    scanner.emit(Language::C, budget).ok()?;
    scanner.emit(Language::Rust, budget).ok()?;
    Some(())
}

/// The first byte picks the input, and the rest is a proof without its header. What passes must be true.
fn proof(bytes: &[u8], budget: &Budget) -> Option<()> {
    const INPUTS: [(&str, usize); 4] =
        [("a", 2), ("(a|b)*a(a|b){2}", 8), ("(a*b*)*c|ab", 5), ("a*b|(aa)*c|b+", 5)];
    let (&choice, steps) = bytes.split_first()?;
    let (pattern, states) = INPUTS[usize::from(choice) % INPUTS.len()];
    let nfa = Regex::parse(pattern).ok()?.to_nfa(budget).ok()?;
    let sizes = [nfa.state_count() as u8, nfa.alphabet().len() as u8];
    let proof = [b"dfamin proof 1\n", &sizes[..], steps].concat();
    match automata_proof::verify(&proof[..], &nfa, None, budget).ok()? {
        Proved::AtLeast(bound) => assert!(bound.saturating() <= states as u64),
        proved => assert_eq!(proved, Proved::Minimal(states)),
    }
    Some(())
}

fn check(nfa: &Nfa, back: &Nfa, text: &str, budget: &Budget) {
    if let Ok(Some(word)) = automata_questions::Question::Equivalence.witness(&[nfa, back], budget)
    {
        panic!("the languages differ on {word:?} in\n{text}");
    }
}
