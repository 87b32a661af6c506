//! The Python and JavaScript dialects. The verdicts are those of Python 3.11 and Node.js 20, but for
//! Perl's spellings and for characters beyond one UTF-16 unit.

use automata_core::{Budget, Error};
use automata_regex::Regex;
use automata_regex::Syntax::{self, JavaScript, Python, Rust};

/// Each case is a pattern, words that it accepts, and words that it rejects.
fn check(syntax: Syntax, cases: &[(&str, &[&str], &[&str])]) {
    let budget = Budget::unlimited();
    for &(pattern, accepted, rejected) in cases {
        let nfa = Regex::parse_in(pattern, syntax, &budget).and_then(|regex| regex.to_nfa(&budget));
        let nfa = nfa.unwrap_or_else(|error| panic!("{pattern}: {error}"));
        for word in accepted.iter().chain(rejected) {
            assert_eq!(nfa.accepts_str(word), accepted.contains(word), "{pattern} on {word:?}");
        }
    }
}

fn refusal(pattern: &str, syntax: Syntax) -> (usize, String) {
    match Regex::parse_in(pattern, syntax, &Budget::unlimited()) {
        Err(Error::Regex { position, cause, .. }) => (position, cause),
        _ => panic!("{pattern} is not refused"),
    }
}

#[test]
fn python_reads_as_re_does() {
    check(
        Python,
        &[
            ("a{,2}{x}{}", &["{x}{}", "aa{x}{}"], &["aaa{x}{}"]),
            ("a{1, 2}", &["a{1, 2}"], &["a"]),
            ("[]-a][[a]b][+--][a&&b]", &["^[b],&"], &["-[b],&"]),
            (r"\033\0[\1\b]\101\<\é", &["\x1B\0\x01A<é", "\x1B\0\x08A<é"], &[]),
            ("(?x) a [ #] # c\n b *\u{A0}", &["a bb\u{A0}", "a#\u{A0}"], &["a b"]),
            (r"(?#x)(?i)a(?#\))*", &["", "aA"], &[]),
            (r"\d\w\s", &["٣²\x1C"], &["²a ", "1\u{301} ", "1‿ "]),
            (r"(?a)\w\W.\s(?u:\d)", &["aéé\x0B٣"], &["ééé 1", "aéé\x1C1"]),
            ("(?i)ik", &["İ\u{212A}", "ıK"], &[]),
            ("(?ai)[k-é]", &["K", "é"], &["\u{212A}", "Ÿ"]),
            (r"[\uD800-\uE000]|\uD83D\uDE00", &["\u{E000}"], &["😀", "\u{D7FF}"]),
            (r"a$\n?", &["a", "a\n"], &[]),
            (r"a\Z\n?", &["a"], &["a\n"]),
            (r"\B ?", &[" "], &[""]),
        ],
    );
}

#[test]
fn javascript_reads_as_regexp_does() {
    check(
        JavaScript,
        &[
            ("a{,2}]}", &["a{,2}]}"], &["a]}"]),
            (r"[^]|a[]|[\w-.]{2}", &["\n", "-."], &["a]", "a/"]),
            (r"\cJ\c1[\c1]\x4\u{2}\k\Z", &["\n\\c1\x11x4uukZ"], &[]),
            (r"(a)\2\18\400\8[\1]", &["a\x02\x018 08\x01"], &[]),
            (
                r"\d\w\s.",
                &["1_\u{FEFF}\u{85}"],
                &["٣a a", "1é a", "1a\u{85}a", "1a \r", "1a \u{2028}"],
            ),
            (r"(\uD83D\uDE00)+😀", &["😀😀😀"], &["😀"]),
            (r"[\w\u0080-\uFFFF]+", &["a😀é"], &["-"]),
            (r"[^\u0080-\uFFFF]", &["a"], &["é", "😀"]),
            (r"/[\u0080-\uFFFF]|[😁]{2}/u", &["é", "😁😁"], &["😀"]),
            ("/[ks]ßσ/gi", &["Kßς", "SßΣ"], &["\u{212A}ßσ", "ſßσ", "kẞσ"]),
            (r"/\w\u{DF}\P{Lu}/iu", &["ſẞA"], &["ıßa"]),
            (r"/a$.^b/ms", &["a\rb", "a\u{2029}b"], &["a b"]),
            ("/a/b", &["/a/b"], &[]),
            (r"\B", &[""], &[]),
        ],
    );
}

#[test]
fn perl_spellings_work_where_they_mean_nothing_else() {
    let cases: &[(&str, &[&str], &[&str])] = &[
        (r".\Q.[\E+[\Q^]\E]", &["a.[[]", "a.[^"], &["aa[^", "a.[.[^"]),
        (r"\h\H", &["\u{A0}\n"], &["\na", "  "]),
        (r"\R\n?a|\R{2}", &["\r\na", "\ra", "\n\r"], &["\r\n"]),
    ];
    check(Rust, cases);
    check(Python, cases);
    check(JavaScript, &[(r"\Q\h\R\E", &["QhRE"], &[]), (r"/\h/u", &[" "], &["h"])]);
}

#[test]
fn a_refusal_names_its_true_cause() {
    for (syntax, pattern, expected, words) in [
        (Rust, r"a\033", 2, "no octal escapes"),
        (Rust, "(?P<n>a)(?P=n)", 9, "backreferences"),
        (Rust, r"(?<n>a)\k<n>", 8, "backreferences"),
        (Rust, "(?>a)", 1, "atomic"),
        (Python, r"(a)\1", 4, "backreferences"),
        (Python, "(a)(?(1)b)", 4, "conditionals"),
        (Python, "a{2}+", 5, "possessive"),
        (Python, "a**", 3, "repeat of a repeat"),
        (Python, "^*", 2, "anchor"),
        (Python, "a(?i)", 2, "come first"),
        (Python, r"\N{DASH}", 1, "by name"),
        (Python, r"\400", 1, "octal"),
        (Python, r"[\w-.]", 2, "range"),
        (JavaScript, r"\1(a)", 1, "backreferences"),
        (JavaScript, r"/(?<n>a)\k<n>/", 9, "backreferences"),
        (JavaScript, "(?i)a", 1, "`/ab/i`"),
        (JavaScript, "/a{/u", 3, "stray"),
        (JavaScript, "/a/v", 4, "`v`"),
        (JavaScript, "😀{2}", 2, "U+FFFF"),
        (JavaScript, r"\uD83D\uDE00+", 13, "U+FFFF"),
        (JavaScript, "[a😀]", 3, "U+FFFF"),
        (JavaScript, r"[\u0080-\uFFFF]{2}", 2, "U+FFFF"),
        (JavaScript, r"[\uD800-\uDBFF][\uDC00-\uDFFF]", 2, "U+FFFF"),
        (JavaScript, r"a\uD83D", 2, "U+FFFF"),
    ] {
        let (position, cause) = refusal(pattern, syntax);
        assert!(position == expected && cause.contains(words), "{pattern}: {position}: {cause}");
    }
}

#[test]
fn a_refusal_names_the_dialects_that_accept() {
    for (pattern, expected) in [
        (r"\033", [true, true]),
        (r"a\Z", [true, false]),
        (r"[\w-.]", [false, true]),
        ("(a", [false, false]),
        ("a^3", [false, false]),
    ] {
        let (_, cause) = refusal(pattern, Rust);
        assert_eq!(["Python", "JavaScript"].map(|name| cause.contains(name)), expected, "{cause}");
    }
}
