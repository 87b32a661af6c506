//! What is refused, and where.

use automata_core::{Error, Regex};

#[test]
fn a_refusal_names_its_position_and_cause() {
    for (pattern, expected, words) in [
        ("(a|b", 1, "unclosed group"),
        ("éé)", 3, "unopened group"),
        ("*a", 1, "repetition"),
        ("a{3,1}", 2, "range"),
        ("a{99999999999}", 3, "4294967295 at most"),
        (r"(a)\1", 4, "backreferences"),
        ("a(?=a)", 2, "look-around"),
        (r"a\bb", 2, "word boundaries"),
        (r"\<a", 1, "word boundaries"),
        (r"a\p{Nope}", 2, "not found"),
        ("(?-u)a.", 7, "UTF-8"),
        ("(a|b)^3", 6, "`{3}` (`^3` is the textbook dialect)"),
        ("a^+", 2, "write `+`"),
        ("a?^b", 3, r"write `\^`"),
        ("/^ab$/i", 2, "not a delimiter; take off `/…/i` and begin with `(?i)`"),
        ("(^a)*", 2, "start of a word"),
        ("(a$){2}", 3, "end of a word"),
        (r"(a\z|b)c", 3, r"`\z`"),
        ("(?m)a$\n^b", 6, "end of a word"),
    ] {
        let Err(Error::Regex { position, cause, .. }) = Regex::parse(pattern) else {
            panic!("{pattern} is not refused");
        };
        assert!(position == expected && cause.contains(words), "{pattern}: {position}: {cause}");
    }
}

#[test]
fn anchors_at_the_ends_of_words_are_accepted() {
    for pattern in ["^a|b$", "^$", "$^", "^^a$$", "(^a|^b)?c", "a($|b$)", "(?i)(^)*a", "a{0}^b"] {
        assert!(Regex::parse(pattern).is_ok(), "{pattern}");
    }
}
