use automata_core::Budget;
use automata_scanner::{Rules, Scanner};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn build(pattern: &str) -> Scanner {
    let rules = Rules::new().define("body", "(?s:.)*?").define("tag", "<.*?>").rule("t", pattern);
    Scanner::new(&rules, &Budget::unlimited()).unwrap()
}

fn first_token<'t>(scanner: &Scanner, text: &'t str) -> Option<&'t str> {
    Some(&text[scanner.tokens(text.as_bytes()).next()?.ok()?.span()])
}

#[test]
fn a_lazy_repeat_takes_the_least_and_the_rest_of_its_rule_the_most() {
    for (pattern, token, rest) in [
        ("<.*?>", "<a>", "<b>"),
        ("<.+?>", "<>>", ">"),
        ("<.{1,9}?>", "<é>", ">"),
        ("(?U)<.*>", "<a>", "<b>"),
        ("(?U)<.*?>", "<a><b>", ""),
        ("(?i)a.*?b", "AxB", "b"),
        (r"/\*{body}\*/", "/*a\n**/", "x/*b*/"),
        ("{tag}+", "<a><b>", "x<c>"),
        (r#"""".*?""""#, r#""""a""""#, "\""),
        (r#""(\\.|.)*?""#, r#""a\"b\\""#, r#" "c""#),
        (r#"".*?"[a-z]*"#, r#""a"bc"#, r#""d"e"#),
        (r#"".*?"(u|ul)?"#, r#""a"ul"#, r#""u"#),
        ("a+?b+", "aabb", "ab"),
        ("<.*?>|x+", "xxx", "<a>"),
        ("<.*?>|x+", "<a>", "<b>"),
        ("<|<<|{tag}", "<<", ""),
        ("<|<<|{tag}", "<a>", ">"),
        (r"--.*|--\[{body}\]", "--[a\nb]", "]"),
        (r"\s*#.*|\s*#{body}#", "#a\nb#", "#"),
        ("(a*)*?b", "aab", "b"),
        ("a{2}?(b|bc)", "aabc", ""),
        (r#"".*?(?<!\\)""#, r#""a\"b""#, r#" "c""#),
        ("<.*?>(?!>)", "<a>>", "b>"),
        ("(?ms)#.*?$", "#a", "\nb"),
        (r"^.+?\b", "éa", " b"),
        ("(a*?b)?", "ab", "b"),
    ] {
        let scanner = build(pattern);
        assert_eq!(first_token(&scanner, &format!("{token}{rest}")), Some(token), "{pattern}");
        assert_eq!(scanner.warnings(), [""; 0], "{pattern}");
    }
}

#[test]
fn a_lazy_repeat_that_nothing_follows_is_refused() {
    let built = Scanner::new(&Rules::new().rule("t", "#.*?"), &Budget::unlimited());
    assert!(built.unwrap_err().to_string().contains("nothing follows a lazy repeat"));
}

/// It never matches the empty word.
fn random_pattern(rng: &mut impl Rng, depth: usize) -> String {
    if depth == 0 {
        return ["a", "b", "[ab]", "[abc]", "ab"].choose(rng).unwrap().to_string();
    }
    let (x, y) = (random_pattern(rng, depth - 1), random_pattern(rng, depth - 1));
    let repeats = ["", "*", "*?", "+", "+?", "?", "??", "{1,2}", "{0,2}?", "{2,}?"];
    match rng.random_range(0..4) {
        0 => format!("({x}|{y})"),
        1 => format!("{x}({y}){}", repeats.choose(rng).unwrap()),
        _ => format!("({x}){}{y}", repeats.choose(rng).unwrap()),
    }
}

#[test]
fn up_to_its_last_lazy_repeat_a_rule_matches_as_the_regex_crate_does() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..150 {
        let pattern = random_pattern(&mut rng, 2) + "c*?[ab]";
        let (scanner, peer) = (build(&pattern), regex::Regex::new(&format!("^{pattern}")).unwrap());
        for _ in 0..40 {
            let text: String =
                (0..12).map(|_| *b"aabbc".choose(&mut rng).unwrap() as char).collect();
            let expected = peer.find(&text).map(|found| found.as_str());
            assert_eq!(first_token(&scanner, &text), expected, "{pattern} on {text}");
        }
    }
}
