use automata_core::Budget;
use automata_core::Error;
use automata_formats::{Format, Loaded, ReadOptions};
use automata_regex::Regex;

use crate::reading::{check, refused};
use crate::{language, read, read_with, written};

const STATES: &str =
    r#"<state id="4" name="p"><initial/></state><state id="9" name="q"><final/></state>"#;

fn file(body: &str) -> String {
    format!("<structure><type>fa</type>&#13;\n<automaton>{body}</automaton></structure>")
}

fn one_move(label: &str) -> String {
    file(&format!("{STATES}<transition><from>4</from><to>9</to>{label}</transition>"))
}

fn label(text: &str) -> Result<Loaded, Error> {
    read(one_move(&format!("<read>{text}</read>")), "x")
}

fn split(text: &str) -> Result<Loaded, Error> {
    let options = ReadOptions::new().with_split_labels(true);
    read_with(one_move(&format!("<read>{text}</read>")), "x", &options)
}

fn string(text: &str) -> Result<Loaded, Error> {
    let options = ReadOptions::new().with_string_labels(true);
    read_with(one_move(&format!("<read>{text}</read>")), "x", &options)
}

fn expression(text: &str) -> Result<Loaded, Error> {
    read(format!("<structure><type>re</type><expression>{text}</expression></structure>"), "x")
}

#[track_caller]
fn same(result: Result<Loaded, Error>, pattern: &str) {
    let want = Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap();
    let loaded = result.unwrap();
    assert_eq!(language(loaded.nfa()), language(&want));
}

#[test]
fn a_label_is_a_string() {
    check(label("a&lt;<![CDATA[&]]>"), ">p p-a-_1 q! _1-<-_2 _2-&-q");
    same(label("\n  a\n"), "a");
    same(label(","), ",");
    for empty in ["", "<read/>", "<controlx>1</controlx>"] {
        same(read(one_move(empty), "x"), "");
    }
}

#[test]
fn a_label_with_two_readings_needs_an_option() {
    let lists = ["0,1", "0, 1", "a b", "a|b", "a+b", "a;b", "a*", "a/0"];
    let ranges = ["a-z", "0..9", "[a-cx-z]", "[0,2]", "[9-0]", "Σ"];
    for text in lists.into_iter().chain(ranges).chain([" ", " a", "λ", "ε", "lambda"]) {
        refused(label(text), &format!("x:2: the label `{text}` can be read in two ways"));
        refused(label(text), "--string-labels");
        let loaded = string(text).unwrap();
        assert!(loaded.nfa().accepts_str(text), "{text}");
    }
    refused(label("0,1"), "--split-labels");
}

#[test]
fn brackets_hold_a_range() {
    same(label("[0-9]"), "[0-9]");
    same(string("[0-9]"), "[0-9]");
    same(label("["), r"\[");
}

#[test]
fn labels_are_split_on_request() {
    same(split("0, 10 ,[a-c],λ"), "0|10|[a-c]|");
    same(split(","), ",");
    same(split("[0,2]"), "[02]");
    refused(split("a,,b"), "empty choice");
    refused(split("0,a-z"), "`a-z` can be read");
    same(split("[,-.]"), "[,-.]");
}

#[test]
fn an_expression_is_in_the_textbook_dialect() {
    same(expression("(a+!)b*+λ"), "a?b*|");
    same(expression("a | b?'!'"), "a|b?!");
    refused(expression("a+)"), "x:1: regex, position");
    refused(expression(""), "empty");
}

fn version_8(alphabet: &[&str], input: &str) -> Result<Loaded, Error> {
    let symbols: String = alphabet.iter().map(|s| format!("<symbol>{s}</symbol>")).collect();
    let (p, q) = ("<name>p</name><id>0</id>", "<name>q</name><id>1</id>");
    let text = format!(
        r#"<structure type="editor_panel"><structure type="transition_graph"><structure type="fsa">
        <structure type="transition_set">
          <fsa_trans><input>{input}</input><from>{p}</from><to>{q}</to></fsa_trans></structure>
        <structure type="input_alph">{symbols}</structure>
        <structure type="final_states"><state>{q}</state></structure>
        <structure type="start_state"><state>{p}</state></structure>
        <structure type="state_set"><state>{p}</state><state>{q}</state></structure>
        </structure><state_point_map><state>7</state></state_point_map></structure></structure>"#
    );
    read(text, "x")
}

#[test]
fn version_8_reads_labels_by_its_alphabet() {
    check(version_8(&["0", "1"], "10"), ">p p-1-_1 q! _1-0-q");
    check(version_8(&["if", "i"], "if"), ">p p-if-q q!");
    check(version_8(&["if", "i"], "ifi"), ">p p-if-_1 q! _1-i-q");
    check(version_8(&["if", "i"], "if i"), ">p p-if-_1 q! _1-i-q");
    refused(version_8(&["0", ",", "1"], "0,1"), "two ways");
    same(version_8(&["a"], ""), "");
    assert_eq!(version_8(&["a", "b"], "a").unwrap().nfa().alphabet().len(), 2);
}

#[test]
fn the_form_of_the_text_does_not_matter() {
    let body =
        one_move("<READ>é</READ>").replace("structure", "Structure").replace(">fa<", "> FA <");
    let text = format!("<?xml version='1.0' encoding='ISO-8859-1'?><!--c-->{body}");
    for text in [text.replace("<automaton>", "").replace("</automaton>", ""), format!("\n {text}")]
    {
        check(read(text, "x.ba"), ">p p-é-q q!");
    }
}

#[test]
fn what_is_no_finished_automaton_is_refused() {
    let text = one_move("<read>a</read>");
    for (old, new, cause) in [
        (">fa<", ">pda<", "`pda`"),
        ("<initial/>", "", "unfinished"),
        ("<final/>", "<initial/>", "second start"),
        ("id=\"9\"", "id=\"4\"", "two states"),
        ("<to>9", "<to>8", "x:2: no state has the id `8`"),
        ("<to>9</to>", "", "no <to>"),
        ("<read>a</read>", "<read>a</read><read>b</read>", "more than one <read>"),
        ("<read>a</read>", "<input>a</input>", "no element `input`"),
        ("</read>", "</read><transout>1</transout>", "no element `transout`"),
        ("<final/>", "<accepting/>", "no element `accepting`"),
        ("transition>", "transtion>", "no element `transtion`"),
        ("</read>", "<!--c-->b</read>", "only text"),
        ("</read>", "</to>", "x:2: cannot be read as XML"),
        ("</structure>", "", "cut short"),
    ] {
        refused(read(text.replace(old, new), "x"), cause);
    }
    refused(read(text.repeat(2), "x"), "as XML");
    assert!((0..text.len()).all(|end| read(&text[..end], "x.jff").is_err()));
}

#[test]
fn entities_are_refused_and_nesting_is_safe() {
    for definition in [r#""aa""#, r#"SYSTEM "other.txt""#] {
        let text =
            format!("<!DOCTYPE s [<!ENTITY e {definition}>]>{}", one_move("<read>&e;</read>"));
        refused(read(text, "x"), "DTD");
    }
    let deep = "<a>".repeat(100_000) + &"</a>".repeat(100_000);
    refused(read(file(&deep), "x"), "no element `a`");
}

#[test]
fn written_states_lie_apart_and_labels_read_back() {
    let pattern = r"[\[<&,\s][λ]|(a|b){9}";
    let nfa = Regex::parse(&pattern.replace(r"\s", r" \t\r\n")).unwrap();
    let nfa = nfa.to_nfa(&Budget::unlimited()).unwrap();
    let text = written(&nfa, Format::Jff).unwrap();
    assert_eq!(language(read(&text, "x").unwrap().nfa()), language(&nfa));

    let numbers =
        |tag| text.split(tag).skip(1).map(|s| s.split('<').next().unwrap().parse().unwrap());
    let places: Vec<(f64, f64)> = numbers("<x>").zip(numbers("<y>")).collect();
    assert_eq!(places.len(), nfa.state_count());
    for (index, a) in places.iter().enumerate() {
        assert!(places[..index].iter().all(|b| (a.0 - b.0).hypot(a.1 - b.1) > 80.0));
    }
}

#[test]
fn a_symbol_of_several_characters_is_not_written() {
    let write = |text| written(read(text, "x.att").unwrap().nfa(), Format::Jff);
    assert!(write("0 1 push\n1\n").unwrap_err().to_string().contains("`push` as several"));
    same(read(write("0 1 push\n").unwrap(), "x"), "[a&&b]");
}
