//! What a report concludes from made-up samples.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{VERSION_1, read, written};

/// The report of a timed group `g`, with a row for each of `changes` to a stored one.
fn report(changes: impl IntoIterator<Item = Value>) -> TempDir {
    let stored = fs::read_to_string(Path::new(VERSION_1).join("samples.jsonl")).unwrap();
    let stored: Value = serde_json::from_str(stored.lines().next().unwrap()).unwrap();
    let row = |change: Value| {
        let mut row = stored.clone();
        (row["group"], row["timed"], row["n"]) = (json!("g"), json!(true), Value::Null);
        row.as_object_mut().unwrap().retain(|key, _| !key.starts_with("work_"));
        row.as_object_mut().unwrap().extend(change.as_object().unwrap().clone());
        let construction = row["construction"].as_str().map(|name| format!(" construction={name}"));
        let (n, seed) = (&row["n"], &row["seed"]);
        row["input"] = json!(format!("g n={n}{} seed={seed}", construction.unwrap_or_default()));
        if row["seconds"].is_null() {
            row["status"] = json!("timeout");
        }
        format!("{row}\n")
    };
    let folder = TempDir::new().unwrap();
    fs::copy(Path::new(VERSION_1).join("study.json"), folder.path().join("study.json")).unwrap();
    fs::write(folder.path().join("samples.jsonl"), String::from_iter(changes.into_iter().map(row)))
        .unwrap();
    written(&[folder.path()]).0
}

/// The row of the table of winners, where each algorithm has these times on the same inputs.
fn fastest(times: &[(&str, [f64; 4])]) -> String {
    let rows = times.iter().flat_map(|(name, times)| {
        (0..4).map(move |seed| json!({"algorithm": name, "seed": seed, "seconds": times[seed]}))
    });
    read(&report(rows), "g-fastest-from-the-input.md").lines().last().unwrap().replace('\\', "")
}

#[test]
fn the_winner_rests_on_ratios_whatever_the_spread_between_inputs() {
    const NEVER: f64 = f64::INFINITY;
    let a = ("a", [0.001, 0.01, 0.1, 1.0]);
    assert_eq!(
        fastest(&[("b", [0.0011, 0.011, 0.11, 1.1]), a, ("c", [0.002, 0.02, 0.2, 2.0])]),
        "| all | a | b | 1.10 (1.10 to 1.10) | yes |"
    );
    // `b` has the better median.
    assert_eq!(
        fastest(&[a, ("b", [0.004, 0.005, 0.05, 4.0])]),
        "| all | a | b | 1.41 (0.209 to 9.55) | no |"
    );
    // `b` is ahead wherever it finishes.
    let capped = fastest(&[a, ("b", [NEVER, 0.005, 0.05, 0.5])]);
    assert!(capped.starts_with("| all | a | b | >5.95 ("), "{capped}");
    assert_eq!(fastest(&[a, ("b", [NEVER, NEVER, 0.05, 0.5])]), "| all | a |  | alone | yes |");
}

#[test]
fn a_whole_process_is_never_set_against_a_library_call() {
    let runs = [
        ("moore", false, 2.0),
        ("hopcroft", false, 1.0),
        ("hopcroft", true, 3.0),
        ("mine", true, 9.0),
        ("table", true, 9.9),
    ];
    let out = report(runs.map(|(name, process, seconds)| {
        json!({"algorithm": name, "process": process, "seconds": seconds, "n": 5, "peak_resident_bytes": 1e9 as u64})
    }));
    let calls = read(&out, "g-ratios-library-calls-from-the-input.md");
    assert!(calls.contains("| input | moore |\n") && calls.contains("| n=5 | 2.00 |"), "{calls}");
    let processes = read(&out, "g-fastest-whole-processes-from-the-input.md");
    assert!(processes.contains("| hopcroft (process) | mine (process) | 3.00 |"), "{processes}");
    assert!(read(&out, "g-ratios-whole-processes-from-the-input.md").contains("| 3.30 | 3.00 |"));
    assert!(read(&out, "g-time.md").contains("| hopcroft | table (process) |"));
    for figure in ["g-time.svg", "g-ratios.svg", "g-memory.svg"].map(|name| read(&out, name)) {
        let words = figure.replace('\n', " ");
        assert!(["library calls", "whole processes"].iter().all(|w| words.contains(w)));
    }
    assert!(read(&out, "g-memory.svg").contains("1 GB"));
    assert!(read(&out, "g-time.caption.tex").contains("Threads: 1."));
}

#[test]
fn the_summary_has_who_wins_where_and_a_time_out_counts_against_the_profile() {
    let times = [("a", [1.0, 1.0, 4.0, f64::INFINITY]), ("b", [2.0, 2.0, 1.0, 1.0])];
    let out = report(times.iter().flat_map(|(name, times)| {
        (0..4).map(move |n| json!({"algorithm": name, "n": n + 1, "seconds": times[n]}))
    }));
    assert!(read(&out, "summary-winners.md").ends_with("| n=1 to 2 | a |\n| g | n=3 to 4 | b |\n"));
    let profile = read(&out, "summary-profile.csv");
    for row in [",a,1,0.5,", ",a,10,0.75,", ",b,1,0.5,", ",b,10,1,"] {
        assert!(profile.contains(row), "{row} in {profile}");
    }
    assert!(read(&out, "g-time.csv").contains(",a,4,,,"));
}

#[test]
fn operations_count_the_subsets_of_every_algorithm() {
    let out = report([("hopcroft", json!(5)), ("brzozowski", Value::Null)].map(|(name, moves)| {
        let mut row = json!({"algorithm": name, "n": 1, "seconds": 1, "work_subsets": 100});
        if !moves.is_null() {
            row["work_preimage_moves"] = moves;
        }
        row
    }));
    let table = read(&out, "g-operations.md");
    assert!(table.ends_with("| n=1 | 105 | 100 |\n"), "{table}");
}

#[test]
fn constructions_are_compared_on_the_same_regexes() {
    let rows = [("antimirov", 1), ("thompson", 4), ("glushkov", 2)].map(|(name, factor)| {
        [1, 10, 100].map(|seed| {
            let size = factor * seed;
            let mut row = json!({
                "construction": name, "seed": seed, "seconds": f64::from(size) / 1e3,
                "input_states": size, "input_transitions": size * size,
            });
            // Antimirov's NFAs are deterministic here, so nothing counts their subsets.
            if factor > 1 {
                row["work_subsets"] = json!(8 * seed);
            }
            row
        })
    });
    let out = report(rows.into_iter().flatten());
    for (what, glushkov, antimirov) in [
        ("nfa-states-ratios", "0.500", "0.250"),
        ("nfa-moves-ratios", "0.250", "0.0625"),
        ("subsets-ratios-moore", "1.00", "0.125"),
        ("time-ratios-moore", "0.500", "0.250"),
    ] {
        let table = read(&out, &format!("g-constructions-{what}.md"));
        let [a, b] = [glushkov, antimirov].map(|ratio| format!("{ratio} ({ratio} to {ratio})"));
        assert!(
            table.contains("to thompson") && table.ends_with(&format!("| all | {a} | {b} |\n")),
            "{table}"
        );
    }
    assert!(read(&out, "g-constructions-nfa-states.md").contains("seed=10 | 40 | 20 | 10 |"));
}
