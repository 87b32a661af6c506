//! Automata over the bytes of UTF-8.

use automata_core::{Budget, Nfa};
use automata_regex::Regex;

fn nfa(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

#[test]
fn just_the_encodings_of_the_words_are_accepted() {
    let budget = &Budget::unlimited();
    let edges =
        [0x7F, 0x7FF, 0xD7FF, 0xDFFF, 0xFFFF, 0x10_FFFE].into_iter().flat_map(|it| [it, it + 1]);
    let samples =
        Vec::from_iter((0..0x11_0000).step_by(997).chain(edges).filter_map(char::from_u32));
    for pattern in [r"\w", r"(?s).", r"[^\p{L}]|\p{Greek}|é", r"[\x{7FF}-\x{E000}\x{10FFFF}]"] {
        let (characters, count) = (nfa(pattern), |nfa: &Nfa| {
            nfa.determinize(budget).unwrap().count_words(None, budget).unwrap()
        });
        let bytes = characters.over_bytes(budget).unwrap();
        assert_eq!(count(&bytes).to_u64(), count(&characters).to_u64(), "{pattern}");
        for word in samples.iter().map(char::to_string) {
            let encoded = String::from_iter(word.bytes().map(char::from));
            assert_eq!(
                bytes.accepts_str(&encoded),
                characters.accepts_str(&word),
                "{pattern} {word:?}"
            );
        }
    }
}

#[test]
fn a_state_is_spelled_once_however_many_symbols_it_reads() {
    let budget = &Budget::unlimited();
    let dfa = nfa(r"[^>]{100}|>\w").determinize(budget).unwrap().to_nfa();
    let bytes = dfa.over_bytes(budget).unwrap();
    assert!(
        bytes.is_deterministic() && bytes.state_count() < 8 * dfa.state_count() + 400,
        "{}",
        bytes.state_count()
    );
}
