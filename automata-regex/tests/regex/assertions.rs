//! Look-around, anchors and boundaries, judged by their definitions and by regex-automata.

use automata_core::{Alphabet, Budget, Error};
use automata_regex::{Regex, Syntax};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::{nfa, words};

#[derive(Clone, Debug)]
enum Expr {
    /// A spelling, and the letters that it reads.
    Class(&'static str, &'static str),
    Anchor(&'static str),
    Concat(Box<Expr>, Box<Expr>),
    Union(Box<Expr>, Box<Expr>),
    Repeat(Box<Expr>, usize, Option<usize>),
    Look(&'static str, Box<Expr>),
}
use Expr::*;

const LOOKS: [&str; 4] = ["=", "!", "<=", "<!"];

impl Expr {
    fn pattern(&self) -> String {
        match self {
            Class(text, _) | Anchor(text) => (*text).into(),
            Concat(x, y) => x.pattern() + &y.pattern(),
            Union(x, y) => format!("({}|{})", x.pattern(), y.pattern()),
            Repeat(x, min, None) => format!("({}){{{min},}}", x.pattern()),
            Repeat(x, min, Some(max)) => format!("({}){{{min},{max}}}", x.pattern()),
            Look(sign, x) => format!("(?{sign}{})", x.pattern()),
        }
    }

    /// Whether it matches `text[i..j]`, by trying every way.
    fn matches(&self, text: &[u8], i: usize, j: usize) -> bool {
        let is_letter = |at: usize| text.get(at).is_some_and(u8::is_ascii_alphabetic);
        match self {
            Class(_, letters) => j == i + 1 && letters.as_bytes().contains(&text[i]),
            Anchor(_) | Look(..) if i != j => false,
            Anchor("^") => i == 0,
            Anchor("$") => i == text.len(),
            Anchor(sign) => (*sign == r"\b") == (is_letter(i.wrapping_sub(1)) != is_letter(i)),
            Concat(x, y) => (i..=j).any(|k| x.matches(text, i, k) && y.matches(text, k, j)),
            Union(x, y) => x.matches(text, i, j) || y.matches(text, i, j),
            Repeat(x, min, max) => x.repeats(*min, max.unwrap_or(min + j - i), text, i, j),
            Look(sign, x) if sign.starts_with('<') => {
                (0..=i).any(|k| x.matches(text, k, i)) == sign.ends_with('=')
            }
            Look(sign, x) => (i..=text.len()).any(|k| x.matches(text, i, k)) == sign.ends_with('='),
        }
    }

    fn repeats(&self, min: usize, max: usize, text: &[u8], i: usize, j: usize) -> bool {
        let goes_on = |k| self.repeats(min.saturating_sub(1), max - 1, text, k, j);
        min == 0 && i == j || max > 0 && (i..=j).any(|k| self.matches(text, i, k) && goes_on(k))
    }
}

fn expression() -> impl Strategy<Value = Expr> {
    let classes = [("a", "a"), ("b", "b"), ("[ab]", "ab"), ("[^a]", "b-"), (".", "ab-")];
    let leaf = prop_oneof![
        4 => select(classes.to_vec()).prop_map(|(text, letters)| Class(text, letters)),
        1 => select(vec!["^", "$", r"\b", r"\B"]).prop_map(Anchor),
    ];
    leaf.prop_recursive(5, 24, 2, |inner| {
        let counts = select(vec![(0, None), (1, None), (0, Some(1)), (2, Some(3))]);
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            4 => (inner.clone(), inner.clone()).prop_map(|(x, y)| Concat(x, y)),
            1 => (inner.clone(), inner.clone()).prop_map(|(x, y)| Union(x, y)),
            2 => (inner.clone(), counts).prop_map(|(x, (min, max))| Repeat(x, min, max)),
            3 => (select(LOOKS.to_vec()), inner).prop_map(|(sign, x)| Look(sign, x)),
        ]
    })
}

/// Checks the whole words, the search, and that no text round a match bears on a regex said to stay inside.
fn check(expr: &Expr, words: &[String]) {
    let (pattern, budget) = (expr.pattern(), Budget::unlimited());
    let regex = Regex::parse_in(&pattern, Syntax::Rust, &Budget::unlimited()).unwrap();
    let stays_inside = regex.first_look_outside(&budget).unwrap().is_none();
    let whole = regex.to_nfa(&budget).unwrap();
    let search = regex.search(&budget).unwrap().to_nfa(&budget).unwrap();
    for word in words {
        let (text, mut is_found) = (word.as_bytes(), false);
        assert_eq!(whole.accepts_str(word), expr.matches(text, 0, text.len()), "{pattern} {word}");
        for (i, j) in (0..=text.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
            let matches = expr.matches(text, i, j);
            is_found |= matches;
            let alone = || expr.matches(&text[i..j], 0, j - i);
            assert!(!stays_inside || matches == alone(), "{pattern} looks outside in {word}");
        }
        assert_eq!(search.accepts_str(word), is_found, "--search {pattern} {word}");
    }
}

#[test]
fn every_small_nest_of_assertions_has_its_language() {
    let mut by_size = vec![Vec::new(), vec![Class("a", "a"), Class("[ab]", "ab")]];
    for size in 2..=5 {
        let mut level = Vec::new();
        for x in &by_size[size - 1] {
            level.extend(LOOKS.map(|sign| Look(sign, x.clone().into())));
            level.push(Repeat(x.clone().into(), 0, None));
        }
        for left in 1..size - 1 {
            for x in &by_size[left] {
                let rights = by_size[size - 1 - left].iter();
                level.extend(rights.map(|y| Concat(x.clone().into(), y.clone().into())));
            }
        }
        by_size.push(level);
    }
    let words = words("ab", 3);
    by_size.iter().flatten().for_each(|expr| check(expr, &words));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn random_assertions_have_their_language(x in expression(), y in expression()) {
        check(&Concat(x.into(), y.into()), &words("ab-", 4));
    }
}

#[test]
fn anchors_and_boundaries_agree_with_regex_automata() {
    let anchors = r"^ $ \A \z \b \B \< \> \b{start} \b{end} \b{start-half} \b{end-half}";
    let words = words("aé\r\n", 3);
    for flags in ["u", "m", "R", "mR", "-u"] {
        for anchor in anchors.split(' ') {
            for before in 0..3 {
                let pattern = format!("(?s).{{{before}}}(?{flags}:{anchor}).*");
                let theirs = PikeVM::new(&format!(r"\A{pattern}\z")).unwrap();
                let (ours, mut cache) = (nfa(&pattern).unwrap(), theirs.create_cache());
                for word in &words {
                    let expected = theirs.is_match(&mut cache, word.as_str());
                    assert_eq!(ours.accepts_str(word), expected, "{pattern} {word:?}");
                }
            }
        }
    }
}

#[test]
fn anchors_at_the_ends_change_neither_the_nfa_nor_its_alphabet() {
    for body in ["ab", "(a|b)*abb", "[^a]+", r"\w{2,4}\.x?", "a{0}b", "(tap|top|tops)"] {
        for flags in ["", "(?m)"] {
            let anchored = nfa(&format!("{flags}^{body}$")).unwrap();
            assert_eq!(anchored, nfa(body).unwrap(), "{flags}{body}");
        }
    }
}

#[test]
fn an_assertion_adds_no_character_to_the_alphabet() {
    let alphabet = |pattern| nfa(pattern).unwrap().alphabet().clone();
    assert_eq!(alphabet(r"\b(?!x)[a-c](?<!\d)"), alphabet("[a-c]"));
    assert_eq!(alphabet("(?![bx])[a-c]"), alphabet("[ac]b"));
}

#[test]
fn boundaries_round_many_words_add_no_states() {
    let list: Vec<_> = (0..2000).map(|i| format!("w{i}")).collect();
    let states = |pattern: String| nfa(&pattern).unwrap().state_count();
    let plain = states(list.join("|"));
    assert_eq!(states(format!(r"\b({})\b", list.join("|"))), plain);
    assert_eq!(states(format!(r"\b{}\b", list.join(r"\b|\b"))), plain);
}

#[test]
fn deep_assertions_need_no_stack() {
    let depth = 20_000;
    let nfa = nfa(&format!("{}a{}[ab]", "(?=(?<=".repeat(depth), "))".repeat(depth))).unwrap();
    assert!(!nfa.accepts_str("a") && !nfa.accepts_str("b"));
}

#[test]
fn assertions_that_blow_up_meet_the_limits() {
    for pattern in ["[ab]*(?<=a[ab]{40})", "(a(?=[ab]{40}a)|b)*"] {
        let budget = Budget::unlimited();
        for budget in [budget.clone().with_max_states(5000), budget.with_max_bytes(1 << 20)] {
            let result = Regex::parse(pattern).unwrap().to_nfa(&budget);
            assert!(matches!(result, Err(Error::Limit(_))), "{pattern}");
        }
    }
}

#[test]
fn the_first_assertion_that_looks_outside_is_found() {
    for (pattern, expected) in [
        (r"(?!ab)\w{2}", None),
        (r"\w+(?<!_)", None),
        (r"a.\b.", None),
        (r"/\*((?!\*/).)*\*/", None),
        (r"(?!ab)\w+", Some((0, false))),
        (r"\w+(?<!ab)", Some((3, true))),
        (r"a\b-b\b", Some((5, false))),
        (r"^#.*$", Some((0, true))),
        (r"a(?=(?<=ba))c", Some((1, true))),
    ] {
        let found = Regex::parse(pattern).unwrap().first_look_outside(&Budget::unlimited());
        assert_eq!(found.unwrap(), expected, "{pattern}");
    }
}

#[test]
fn a_textbook_search_ranges_over_the_alphabet() {
    let (budget, alphabet) = (Budget::unlimited(), Alphabet::new(["c", "push"]).unwrap());
    let nfa = |regex: Regex| regex.to_nfa_over(&alphabet, &budget).unwrap();
    let parse = |pattern| Regex::parse_in(pattern, Syntax::Textbook, &budget).unwrap();
    let search = parse("ab+~a").search(&budget).unwrap();
    assert!(search.depends_on_alphabet());
    assert_eq!(nfa(search), nfa(parse("Σ*(ab+~a)Σ*")));
}

#[test]
fn a_long_list_of_forbidden_words_takes_little_memory() {
    let list: Vec<_> = (1..=400_u32).map(|i| format!("{:05}", i * 7919 % 100_000)).collect();
    let regex = Regex::parse(&format!("(?!.*({})).*", list.join("|"))).unwrap();
    let nfa = regex.to_nfa(&Budget::unlimited().with_max_bytes(8 << 20)).unwrap();
    assert!(nfa.accepts_str("x0791x") && !nfa.accepts_str("x007919x"));
}
