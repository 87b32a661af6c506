//! What each command gives.

use serde_json::json;

use crate::{Folder, dfamin};

#[test]
fn every_algorithm_prints_the_same_dfa() {
    let expected = dfamin("minimize -e (a|b)*abb").ok();
    for name in
        ["table", "moore", "hopcroft", "brzozowski", "valmari", "incremental", "split-reversal"]
    {
        let line = format!("minimize -e (a|b)*abb -a {name} --threads 2");
        assert_eq!(dfamin(&line).ok(), expected);
        assert_eq!(dfamin(&format!("{line} --json")).json()["algorithm"], name);
    }
    dfamin("minimize -e a -a quick").fails(2, "hopcroft");
}

#[test]
fn explain_refuses_an_algorithm_that_has_no_steps() {
    for name in ["valmari", "incremental", "split-reversal"] {
        assert!(dfamin(&format!("explain -e ab -a {name}")).ok().contains("no worked steps"));
    }
    dfamin("explain -e ab -a hopcroft-stack").ok();
}

#[test]
fn json_describes_the_automaton_that_is_written() {
    let sizes = |line| {
        let json = dfamin(line).json();
        json!(
            ["states", "transitions", "accepting", "symbols", "complete_states"].map(|f| &json[f])
        )
    };
    assert_eq!(sizes("minimize -e ab --json"), json!([3, 2, 1, 2, 4]));
    assert_eq!(sizes("minimize -e ab --complete --json"), json!([4, 8, 1, 2, 4]));
    assert_eq!(sizes("minimize -e [a&&b] --json"), json!([0, 0, 0, 0, 1]));
    assert_eq!(sizes("determinize -e (a|b)*abb --json"), json!([5, 10, 1, 2, null]));
    assert_eq!(sizes("convert -e (a|b)*abb --json"), json!([11, 13, 1, 2, null]));
}

#[test]
fn json_has_times_work_and_a_fingerprint() {
    let [one, other] =
        ["[ab]c", "ac|bc"].map(|e| dfamin(&format!("minimize -e {e} --json")).json());
    assert!(one["fingerprint"].is_string() && one["fingerprint"] == other["fingerprint"]);
    let json = dfamin("minimize -e (a|b)*abb -a moore --json").json();
    assert!(["read", "determinize", "minimize"].iter().all(|s| json["seconds"][s].is_f64()));
    assert!(json["work"]["subsets"].as_u64() >= Some(4));
}

#[test]
fn compare_keeps_the_order_of_its_inputs() {
    let folder = Folder::new();
    folder.write("one.att", "0 1 a a\n1\n");
    let json = folder.run("compare -e ab one.att -eabc -a moore,hopcroft --json").json();
    for (place, (input, states)) in [("-e ab", 3), ("one.att", 2), ("-e abc", 4)].iter().enumerate()
    {
        let record = &json["inputs"][place];
        assert!(record["input"] == *input && record["rows"][1]["states"] == *states, "{record}");
    }
    assert_eq!(json["agree"], true);
    assert!(folder.run("compare one.att").ok().contains("results are identical"));
    folder.write("two.att", "0\n");
    assert_eq!(folder.run("compare . -a moore --json").json()["inputs"][1]["input"], "./two.att");
}

#[test]
fn compare_leaves_out_the_quadratic_methods_where_the_pair_table_does_not_fit() {
    let last_row = |flags: &str| {
        let command = format!("compare -e (a|b)*a(a|b){{12}} --max-memory 4M --json {flags}");
        dfamin(command.trim_end()).json()["inputs"][0]["rows"]
            .as_array()
            .unwrap()
            .last()
            .unwrap()
            .clone()
    };
    assert!(last_row("")["error"].as_str().unwrap().contains("left out"));
    assert_eq!(last_row("-a table,split-reversal")["states"], 8192);
}

#[test]
fn generate_follows_its_parameters() {
    let seeded = |seed| dfamin(&format!("generate random-dfa -n 40 --seed {seed} --to att")).ok();
    assert!(seeded(1) == seeded(1) && seeded(1) != seeded(2));
    let json = dfamin("generate random-nfa -n 10 -k 3 --density 2 --accepting 1 --json").json();
    assert!(json["transitions"] == 60 && json["accepting"] == 10);
    dfamin("generate chain -n 5 --seed 1").fails(2, "seed");
}

#[test]
fn run_answers_with_its_exit_code() {
    assert_eq!(dfamin("run -e -?[0-9]* 17  -3").ok(), "accept\t17\naccept\t\naccept\t-3\n");
    let run = dfamin("run -e ab -- ab a a_b -eb");
    assert_eq!(run.code, 1);
    assert!(run.out.starts_with("accept\tab\nreject\ta\nreject\ta b\t` ` is not in"), "{run:?}");
    assert!(run.out.contains("reject\t-eb"));
    dfamin("run -e a").fails(2, "no word");
    dfamin("run -e a -e b a").fails(2, "one regex");
}

#[test]
fn named_symbols_are_separated_by_spaces() {
    let run = |words| Folder::new().pipe("0 1 push push\n1 2 a a\n2\n", &format!("run - {words}"));
    assert_eq!(run("push_a --json").json()["accepted"], true);
    assert!(run("pusha --json").out.contains(r#""unknown_symbol":"pusha""#));
}

#[test]
fn the_example_in_each_help_works() {
    for command in ["minimize", "determinize", "convert", "compare", "generate", "run"] {
        let help = dfamin(&format!("{command} --help")).ok();
        let example = help.split_once("Example:\n  dfamin ").unwrap().1.trim();
        assert!(example.starts_with(command));
        assert!(!dfamin(&example.replace('\'', "")).ok().is_empty());
    }
}
