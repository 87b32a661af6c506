use automata_core::{Alphabet, Budget, Error, Nfa, Result};
use automata_questions::Question::Equivalence;
use automata_regex::{Regex, Syntax};

fn textbook(pattern: &str, more: &str) -> Result<Nfa> {
    let budget = Budget::unlimited();
    Regex::parse_in(pattern, Syntax::Textbook, &budget)?
        .to_nfa_over(&Alphabet::new(more.chars())?, &budget)
}

#[test]
fn each_form_means_what_the_other_dialect_spells_so() {
    for (pattern, more, same) in [
        ("a + b c* | d ∪ e", "", "a|bc*|d|e"),
        ("a·b^+ c? (ab)^3 d^*", "", "ab+c?ababab d*"),
        ("0^2 1^12 2^{2,3}3^{2,}4^0", "", "001{12}2{2,3}33+"),
        ("(ε+a)λ()", "", "a?"),
        ("R = (a+b)*a", "", "[ab]*a"),
        (r"a+\phi", "", "a"),
        ("a(,a)* + a^21", "", "a(,a)*|a{21}"),
        ("0^10", "", "0{10}"),
        ("a∅ + ∅*", "", ""),
        ("a*b* & (aa)*b + c", "", "(aa)*b|c"),
        ("a* ∩ (aa)* ∩ (aaa)*", "", "(a{6})*"),
        ("~a*", "b", "a*b[ab]*"),
        ("~a b", "", "(|b|[ab]{2,})b"),
        ("~~a + ~(~b)", "", "a|b"),
        ("Σ*1Σ", "01", "[01]*1[01]"),
        ("∑² & ~(aΣ) + [b-d]", "", "[b-d][a-d]?"),
        ("Σ*", "", ""),
        ("'Σ''⁺''²''∣'", "a", "Σ⁺²∣"),
        ("(a∣b)◦c⁺∘d∗ ⋃ 𝜀", "", "(a|b)c+d*|"),
        ("0²1¹² 2³ ²3⁰4^∗", "", "001{12}2{6}4*"),
        (r"(x+\varepsilon)y\epsilon\lambda \cup \emptyset", "", "x?y"),
        (r"$\Sigma^*01 \cup 1^{2}$", "01", "[01]*01|11"),
        (r" $$\left(a\mid b\right)^{\ast}\cdot\mathtt{ab}^+\,c$$ ", "", "[ab]*ab+c"),
        (r"\overline{a + b}^2 \cap \Sigma^{1,2}", "", "[ab]{2}"),
        ("(𝑎+𝑏)*𝐚ℎ𝟏𝛼𝛴", "", "[ab]*ah1α[abh1α]"),
        ("a*$", "", r"a*\$"),
        ("(~∅)^2", "xy", "[xy]*"),
        (r"'+''\''' '[a-c\]][]x]\d\p{Greek}\x41", "", r"\+'\x20[a-c\]][]x]\d\p{Greek}A"),
    ] {
        let (ours, theirs) =
            (textbook(pattern, more).unwrap(), crate::nfa(&same.replace(' ', "")).unwrap());
        assert_eq!(
            Equivalence.witness(&[&ours, &theirs], &Budget::unlimited()).unwrap(),
            None,
            "{pattern}"
        );
    }
}

#[test]
fn a_quoted_name_is_one_symbol() {
    let word = automata_questions::shortest_word(
        &textbook("'push'^2 p 'pop it'", "").unwrap(),
        &Budget::unlimited(),
    );
    assert_eq!(word.unwrap().unwrap(), ["push", "push", "p", "pop it"]);
}

#[test]
fn sigma_covers_named_symbols_too() {
    let (any, listed) = (textbook("'push' Σ + a", ""), textbook("'push' ('push' + a) + a", ""));
    let difference = Equivalence.witness(&[&any.unwrap(), &listed.unwrap()], &Budget::unlimited());
    assert_eq!(difference.unwrap(), None);
}

#[test]
fn only_complements_and_sigma_depend_on_the_alphabet() {
    for (pattern, depends) in [("~a", true), ("aΣ", true), ("'~''Σ'[^a]", false)] {
        let regex = Regex::parse_in(pattern, Syntax::Textbook, &Budget::unlimited()).unwrap();
        assert_eq!(regex.depends_on_alphabet(), depends, "{pattern}");
    }
}

#[test]
fn a_fault_has_its_position() {
    for (pattern, at, words) in [
        ("ε(ab)+", 6, "one or more is `^+`"),
        ("a++b", 3, "nothing before"),
        ("a(b", 2, "unclosed"),
        ("ab)", 3, "unopened"),
        ("a{3}", 2, "`^3`"),
        ("a^", 2, "expected"),
        ("a^{3,2}", 2, "expected"),
        ("a^99999999999", 2, "expected"),
        ("a⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", 2, "at most"),
        ("²a", 1, "nothing before"),
        ("a~", 2, "nothing after"),
        ("a~*", 3, "nothing before"),
        ("a'bc", 2, "unclosed quote"),
        ("é[b-a]", 3, "range"),
        (r"\overline{a)", 1, "unclosed brace"),
        (r"\mathtt{a", 10, "unclosed brace"),
        ("a[b", 2, "unclosed"),
        (r"a\b", 2, "not a character"),
    ] {
        let error = textbook(pattern, "").unwrap_err();
        assert!(
            matches!(&error, Error::Regex { position, cause, .. } if *position == at && cause.contains(words)),
            "{pattern}: {error}"
        );
    }
}

#[test]
fn depth_is_no_limit() {
    let nfa = textbook(&("(".repeat(50_000) + "a" + &")*".repeat(50_000)), "b").unwrap();
    assert!(nfa.accepts_str("aa") && !nfa.accepts_str("b"));
}

#[test]
fn a_bracket_that_ends_a_range_opens_no_class() {
    let budget = Budget::unlimited();
    let regex = Regex::parse_in("[A-[]+b", Syntax::Textbook, &budget).unwrap();
    let nfa = regex.to_nfa(&budget).unwrap();
    assert!(nfa.accepts_str("[") && nfa.accepts_str("b") && !nfa.accepts_str("[b"));
}
