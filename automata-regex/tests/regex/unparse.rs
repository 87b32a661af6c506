use automata_core::{Alphabet, Budget, DfaBuilder, Error};
use automata_questions::Question::Equivalence;
use automata_regex::{Regex, RegexMethod, Syntax};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The regex for the DFA of `pattern`, which is checked to have its language.
fn round_trip(pattern: &str, syntax: Syntax, method: RegexMethod) -> String {
    let (nfa, budget) =
        (crate::nfa(pattern).unwrap(), &Budget::unlimited().with_max_bytes(1 << 28));
    let reversed =
        |nfa: automata_core::Nfa| nfa.reverse(budget).unwrap().determinize(budget).unwrap();
    let text =
        automata_regex::to_regex(&reversed(reversed(nfa.clone()).into()), syntax, method, budget)
            .unwrap();
    let back = Regex::parse_presuming(&text, syntax, budget).unwrap();
    assert_eq!(
        Equivalence.witness(&[&back.to_nfa(budget).unwrap(), &nfa], budget).unwrap(),
        None,
        "{pattern} became {text}"
    );
    text
}

#[test]
fn classes_and_counts_are_folded_back() {
    for (pattern, rust, textbook) in [
        (r"\w\w*@[0-9][0-9][0-9]", r"\w+@[0-9]{3}", r"\w^+@[0-9]^{3}"),
        ("(a|b)*a(a|b){5}", "[ab]*a[ab]{5}", "[ab]*a[ab]^{5}"),
        (r"\d|\d\d|\d\d\d", r"\d{1,3}", r"\d^{1,3}"),
        ("hello|hell", "hello?", "hello?"),
        (r"[^\s,][\w-]", r"[^\s,][\w-]", r"[^\s,][\w-]"),
        (r".\+[ε] ", r".\+[ε][ ]", r"[^\n]'+''ε'' '"),
        ("", "()", "ε"),
        ("[a&&b]", "[a&&b]", "∅"),
        ("aUΣ", "a[U][Σ]", "a'U''Σ'"),
        ("/ab/i", r"\/ab/i", "/ab/i"),
        (r"\star", r"(\s)tar", r"\sta'r'"),
        ("lambda", "lambda", "lambd'a'"),
        (r"\$a\$", r"\$a\$", "'$'a'$'"),
        ("λόγος", "λόγος", "'λ''ό''γ''ο''ς'"),
    ] {
        let found = [Syntax::Rust, Syntax::Textbook]
            .map(|syntax| round_trip(pattern, syntax, RegexMethod::Elimination));
        assert_eq!(found, [rust, textbook]);
    }
}

#[test]
fn what_a_dfa_keeps_track_of_is_not_spelled_out() {
    for pattern in [
        r"[^0-9]*(\d[^0-9]*){10}",
        r"<script[\s\S]*</script[\s\S]*>",
        r"\[.+\].+\[n?varchar\].+NULL,",
        r"([^.]+.){3}[^.]+",
        r"[0-9]{3,} ?[0-9a-z]{0,5} [a-z]{2,30} [a-z]{2,15}\.? ?[0-9a-z]{0,5}",
    ] {
        let text = round_trip(pattern, Syntax::Rust, RegexMethod::Elimination);
        assert!(text.len() <= pattern.len() + 4, "{pattern} became {text}");
    }
}

#[test]
fn the_division_of_the_alphabet_makes_no_difference() {
    let [whole, divided] =
        ["[a-e]*ab[a-e]*c[ab]?[de]+", "(a|b|c|d|e)*ab[a-e]*c(a|b|[x&&y]z)?(d|e)+"]
            .map(|pattern| round_trip(pattern, Syntax::Rust, RegexMethod::Elimination));
    assert_eq!(whole, divided);
}

#[test]
fn each_engine_gets_its_own_spelling() {
    for (pattern, python, javascript) in [
        ("", "()", "()"),
        ("[a&&b]", r"[^\s\S]", r"[^\s\S]"),
        ("[0-9][[:word:]]", "[0-9][0-9A-Z_a-z]", r"\d\w"),
        (r".[^\n\r\u2028\u2029]", r".[^\n\r\u2028\u2029]", r"/[^\n]./u"),
        (r"a/[/x]\n\x00", r"a/[/x]\n\x00", r"a\/[\/x]\n\x00"),
        ("😀+", "😀+", "/😀+/u"),
        ("[ab😀-😂]", "[ab😀-😂]", "/[ab😀-😂]/u"),
        (r"\x{10FFFF}", r"\U0010FFFF", r"/\u{10FFFF}/u"),
        (r"[a-\uFFFF]", r"[a-\uFFFF]", r"[a-\uD7FF\uE000-\uFFFF]"),
        ("[^😀]", "[^😀]", "/[^😀]/u"),
    ] {
        let found = [Syntax::Python, Syntax::JavaScript]
            .map(|syntax| round_trip(pattern, syntax, RegexMethod::Elimination));
        assert_eq!(found, [python, javascript]);
    }
    let python = |pattern| round_trip(pattern, Syntax::Python, RegexMethod::Elimination);
    assert_eq!(python(r"\d[\pL\pN_]"), r"\d\w");
    assert_eq!(python(r"[\pL\pN_.--a]"), r"([^\Wa]|[.])");
}

/// What the engines read differently.
const FOREIGN: &[&str] = &[
    "a",
    "/",
    "/i",
    r"\{",
    r"\]",
    "[0-9]",
    r"[\s,]",
    ".",
    "[^a]",
    r"[\[\^&~|\]-]",
    r"\n",
    r"\u2028",
    "é",
    "😀",
    "[a😀😁]",
    "[^😀]",
    r"[\x{10000}-\x{20000}]",
    r"[\x00-\uFFFF]",
];

const PLAIN: &[&str] = &[
    "a",
    "b",
    "a",
    "[ab]",
    "[b-d]",
    "()",
    "ab",
    r"\-",
    r"[\^&~\]-]",
    r"\n",
    r"[\d.--5]",
    "(?s:.)",
];

/// What raises doubts in some places.
const DOUBTFUL: &[&str] =
    &["a", "b", "a+b", " ", "/", "/i", "U", "Σ", "ε", "α", "⁺", "²", "·", "∪", ":", "&"];

fn any_pattern(leaves: &[&'static str]) -> impl Strategy<Value = String> + use<> {
    prop::sample::select(leaves.to_vec()).prop_map(String::from).prop_recursive(4, 10, 2, |inner| {
        let repeats = prop::sample::select(vec!["*", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}"]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| a + &b),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            (inner, repeats).prop_map(|(a, repeat)| format!("({a}){repeat}")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 512, ..ProptestConfig::default() })]

    #[test]
    fn a_round_trip_keeps_the_language(pattern in prop_oneof![any_pattern(PLAIN), any_pattern(DOUBTFUL)]) {
        prop_assume!(crate::nfa(&pattern).unwrap().determinize(&Budget::unlimited().with_max_states(14)).is_ok());
        round_trip(&pattern, Syntax::Rust, RegexMethod::Kleene);
        round_trip(&pattern, Syntax::Python, RegexMethod::Elimination);
        round_trip(&pattern, Syntax::Textbook, RegexMethod::Elimination);
    }

    #[test]
    fn a_round_trip_through_an_engines_dialect_keeps_the_language(pattern in any_pattern(FOREIGN)) {
        prop_assume!(crate::nfa(&pattern).unwrap().determinize(&Budget::unlimited().with_max_states(10)).is_ok());
        round_trip(&pattern, Syntax::Python, RegexMethod::Elimination);
        round_trip(&pattern, Syntax::JavaScript, RegexMethod::Kleene);
    }
}

#[test]
fn a_regex_that_explodes_meets_the_budget() {
    let (budget, n) = (Budget::unlimited().with_max_bytes(8 << 20), 151);
    let mut builder = DfaBuilder::new(Alphabet::new(['0', '1']).unwrap(), &budget);
    (0..n).for_each(|q| {
        _ = builder.add_state(q == 0, [(0, 2 * q % n), (1, (2 * q + 1) % n)]).unwrap()
    });
    let multiples = builder.build().unwrap();
    for method in [RegexMethod::Elimination, RegexMethod::Kleene] {
        assert!(matches!(
            automata_regex::to_regex(&multiples, Syntax::Rust, method, &budget),
            Err(Error::Limit(_))
        ));
    }
}
