use automata_core::{Alphabet, CharSet};
use automata_formats::parse_alphabet as parse;

#[test]
fn an_alphabet_is_read_as_people_write_it() {
    let check = |texts: &[&str], symbols: &[&str]| {
        for text in texts {
            assert_eq!(parse(text), Ok(Alphabet::new(symbols.iter().copied()).unwrap()), "{text}");
        }
    };
    check(&["01", "0,1", "0, 1", "{0,1}", "{ 0, 1 }", "{'0', '1'}", r"\{0,1\}"], &["0", "1"]);
    check(&["push,", "{push,}"], &["push"]);
    check(&["()", "(,)"], &["(", ")"]);
    check(&["put(k,1),get", "{put(k,1), get}"], &["put(k,1)", "get"]);
    check(&["(0,1),(1,0)"], &["(0,1)", "(1,0)"]);
    check(&["ab-"], &["a", "b", "-"]);
    assert_eq!(parse("[a-c]"), Ok(Alphabet::new([CharSet::from_ranges([('a', 'c')])]).unwrap()));
    for text in [
        "a-z", "0-9,a", "a b", "[0,1]", "{ab}", "a,...,z", "Σ={0,1}", "{0,1", "a,,b", "(0,1)",
        "0..9", "0;1", "a|b", r"\d", "{a,b,ε}",
    ] {
        assert!(parse(text).is_err(), "{text}");
    }
}
