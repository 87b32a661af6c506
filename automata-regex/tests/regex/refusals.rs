//! What is refused, and where.

use automata_core::Error;
use automata_regex::Regex;

#[test]
fn a_refusal_names_its_position_and_cause() {
    for (pattern, expected, words) in [
        ("(a|b", 1, "unclosed group"),
        ("éé)", 3, "unopened group"),
        ("*a", 1, "repetition"),
        ("a{3,1}", 2, "range"),
        ("a{99999999999}", 3, "4294967295 at most"),
        (r"(a)\1", 4, "backreferences"),
        ("a(?=a", 2, "unclosed group"),
        (r"a\p{Nope}", 2, "not found"),
        ("(?-u)a.", 7, "UTF-8"),
        ("(a|b)^3", 6, "`{3}` (`^3` is the textbook dialect)"),
        ("(a|b)^{3}", 6, "write `{3}`"),
        ("a^+", 2, "write `+`"),
    ] {
        let Err(Error::Regex { position, cause, .. }) = Regex::parse(pattern) else {
            panic!("{pattern} is not refused");
        };
        assert!(position == expected && cause.contains(words), "{pattern}: {position}: {cause}");
    }
}
