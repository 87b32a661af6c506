use automata_core::{Budget, Nfa};
use automata_formats::{Format, ReadOptions};
use automata_regex::Regex;

use crate::{language, read, read_with, written};

const PARITY: &str = "msd_2\n\n0 0\n0 -> 0\n1 -> 1\n\n1 1\n0 -> 1\n1 -> 0\n";
const WORD: &str = "lsd_3\n0 -1\n0 -> 0\n1 -> 1\n2 -> 2\n1 2\n* -> 3\n2 1\n* -> 2\n3 0\n* -> 3\n";

fn quietly(text: &str) -> Nfa {
    let loaded = read(text, "x.txt").unwrap();
    assert_eq!(loaded.format(), Format::Walnut, "{text}");
    loaded.into_nfa()
}

fn accepts(nfa: &Nfa, word: &str) -> bool {
    nfa.accepts(word.split_whitespace().map(|letter| nfa.alphabet().find(letter).unwrap()))
}

#[test]
fn every_way_to_type_an_automaton_gives_its_language() {
    let expected = language(read("State 0 1\n->p p q\n*q q p\n", "x.table").unwrap().nfa());
    for header in
        ["msd_2", "lsd", "msd2", "2", "fib", "lsd_neg_2", "{1,0}", "{ +0 , 1, 1 }", "msd_x"]
    {
        assert_eq!(language(&quietly(&PARITY.replace("msd_2", header))), expected, "{header}");
    }
    let untidy = "# odd\n msd_2 # bits\n7\t+0\n0->7\n1 ->03\n# last\n3 1\n0-> 3\n1 -> 7";
    assert_eq!(language(&quietly(untidy)), expected);
}

#[test]
fn the_alphabet_is_every_letter_of_the_tracks() {
    for (header, letters) in [
        ("msd_10", 10),
        ("msd_nara msd_pisot4 lsd_kim", 12),
        ("msd_ns lsd_tib", 16),
        ("msd_pell lsd_trib", 6),
        ("msd_neg_3{-1,1}", 6),
    ] {
        assert_eq!(quietly(&format!("{header}\n0 1\n")).alphabet().len(), letters, "{header}");
    }
}

#[test]
fn a_star_is_any_digit_of_its_track() {
    let nfa = quietly("{-1, 1} msd_3\n0 0\n* 2 -> 1 2\n- 1 0 -> 0\n1 1\n2 0\n1 0 -> 1\n");
    for word in ["[-1,2]", "[1,2]", "[-1,0] [1,2] [1,0]"] {
        assert!(accepts(&nfa, word), "{word}");
    }
    assert!(!accepts(&nfa, "[1,1]") && !accepts(&nfa, "[-1,0]"));
}

#[test]
fn a_custom_system_has_the_digits_that_its_moves_name() {
    let nfa = quietly("msd_x lsd_x\n0 1\n3 0 -> 0\n");
    assert!(accepts(&nfa, "[3,0]") && !accepts(&nfa, "[3,3]"));
    assert_eq!(nfa.alphabet().len(), 9);
}

#[test]
fn outputs_stay_apart() {
    let nfa = quietly(WORD);
    let verdicts: Vec<_> = (0..4).map(|q| (nfa.is_accepting(q), nfa.tag(q))).collect();
    assert_eq!(verdicts, [(true, Some(65535)), (true, Some(2)), (true, None), (false, None)]);
}

#[test]
fn a_trimmed_word_is_written_with_a_value_everywhere() {
    let trimmed = quietly(WORD).trim(&Budget::unlimited()).unwrap();
    assert_eq!(
        written(&trimmed, Format::Walnut).unwrap(),
        "lsd_3\n\n0 -1\n0 -> 0\n1 -> 1\n2 -> 2\n\n1 2\n0 -> 3\n1 -> 3\n2 -> 3\n\n\
         2 1\n0 -> 2\n1 -> 2\n2 -> 2\n\n3 0\n0 -> 3\n1 -> 3\n2 -> 3\n"
    );
}

#[test]
fn a_written_file_is_written_the_same_again() {
    for text in [
        "true\n",
        "false\n",
        PARITY,
        "lsd_fib {0, 2} msd_x\n\n0 1\n1 2 3 -> 0\n",
        "{-1, 1} {0, 1, 2}\n\n0 0\n-1 2 -> 0 1\n\n1 1\n",
    ] {
        assert_eq!(written(&quietly(text), Format::Walnut).unwrap(), text);
    }
    assert!(quietly("true").accepts([]) && !quietly("false").accepts([]));
}

#[test]
fn operations_keep_the_number_system() {
    let budget = &Budget::unlimited();
    let header =
        |nfa: Nfa| written(&nfa, Format::Walnut).unwrap().lines().next().unwrap().to_owned();
    let (short, listed) = (PARITY.replace("msd_2", "msd"), PARITY.replace("msd_2", "{0, 1}"));
    let regex = |pattern| Regex::parse(pattern).unwrap().to_nfa(budget).unwrap();
    for other in [quietly(&short), quietly(&listed), regex(".*01")] {
        assert_eq!(header(other.intersection(&quietly(PARITY), budget).unwrap()), "msd_2");
    }
    assert_eq!(header(quietly(PARITY).reverse(budget).unwrap()), "lsd_2");
    let with_two = quietly(PARITY).union(&regex("[12]"), budget).unwrap();
    assert!(written(&with_two, Format::Walnut).unwrap_err().to_string().contains("spell `2`"));
    for other in [&PARITY.replace("msd_2", "msd_fib"), "{0, 1} {0, 1}\n0 1\n", "true"] {
        let error = quietly(PARITY).union(&quietly(other), budget).unwrap_err().to_string();
        assert!(error.contains("the tracks `digits msd_2` and"), "{error}");
    }
}

#[test]
fn the_start_is_written_first() {
    let nfa = read("1,1->0\n0\n", "x.ba").unwrap().into_nfa();
    let text = written(&nfa, Format::Walnut).unwrap();
    assert_eq!(text, "{1}\n\n0 0\n1 -> 1\n\n1 1\n1 -> 2\n\n2 0\n1 -> 2\n");
}

#[test]
fn a_symbol_that_would_read_back_as_another_is_refused() {
    for symbol in ["a", "01", "+1", "[1]", "[0,1]", "(0,1)"] {
        let nfa = read(format!("0 1 2 2\n1 1 {symbol} {symbol}\n1\n"), "x.att").unwrap();
        let error = written(nfa.nfa(), Format::Walnut).unwrap_err().to_string();
        assert!(error.contains(&format!("cannot spell `{symbol}`")), "{error}");
    }
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (text, message) in [
        ("msd_2\n0 -> 0\n", "x:2: a line `state output` must"),
        ("msd_2\n0 1\n0 1 -> 0\n", "x:3: expected a digit for each track"),
        ("msd_2\n0 1\n2 -> 0\n", "x:3: track 1 has no digit 2"),
        ("msd_2\n0 1\n0 -> 1\n", "x:3: state `1` is never declared"),
        ("msd_2\n0 1\n0 0\n", "x:3: state 0 is declared twice"),
        ("msd_2\n0 40000\n", "x:2: the output 40000"),
        ("msd_2\n0 2\n0 -> 0 1\n1 3\n", "x:3: a word automaton may have only one"),
        ("{0, 1}\n0\n0 -> 0 / 1\n", "transducers"),
        ("msd_2000 msd_2000\n0 1\n", "x:1: the tracks make more than"),
        ("msd_x\n0 1\n* -> 0\n", "x:3: `*` is any digit of the number system `x`"),
        ("msd_2\n0 0\n* -> 0\n1 -> 1\n1 1\n", "x:4: line 3 has another move"),
        ("msd_2\n", "x: has no state"),
    ] {
        let error = read(text, "x").unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let options = ReadOptions::new().with_format(Format::Walnut);
    for (text, message) in
        [("true\n0 1", "x:2: nothing may"), ("{0,\n", "x:1: expected an alphabet")]
    {
        assert!(read_with(text, "x", &options).unwrap_err().to_string().starts_with(message));
    }
}
