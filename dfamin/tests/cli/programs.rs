//! Other programs in a study.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::time::Duration;

use serde_json::{Value, json};

use crate::experiments::{rows, with_spec};
use crate::{Folder, Run};

const RUN: &str = "experiment run s.toml --out r";
const OURS: [&str; 5] = ["{dfamin}", "minimize", "{input}", "-o", "{output}"];
const REGRESSION: &str = include_str!("../../../studies/regression.toml");

/// A study of the program `mine` alone, unless `top` names the algorithms.
fn study(top: &str, format: &str, command: &[&str], input: &str) -> Folder {
    let alone = if top.contains("algorithms") { "" } else { "algorithms = ['mine']" };
    with_spec(&format!(
        "{alone}\nrepeats = 1\n{top}\n[[program]]\nname = 'mine'\nformat = '{format}'\n\
         command = {}\n[[input]]\n{input}",
        json!(command)
    ))
}

/// In `script`, the input is `$0` and the output `$1`.
fn shell(top: &str, script: &str) -> Folder {
    study(top, "att", &["sh", "-c", script, "{input}", "{output}"], "regex = 'ab*'")
}

fn only_row(folder: &Folder) -> Value {
    let [row] = rows(folder, "r").try_into().unwrap();
    row
}

#[test]
fn ours_are_timed_as_calls_and_as_processes_beside_a_program() {
    let top = "algorithms = ['moore', 'mine']\nthreads = [1, 2]";
    let folder = study(top, "ba", &OURS, "family = 'inflated-dfa'\nn = 5");
    folder.run(RUN).ok();
    let rows = rows(&folder, "r");
    let runs = rows.iter().map(|row| json!([row["algorithm"], row["process"], row["threads"]]));
    let expected = json!([
        ["moore", false, 1],
        ["moore", false, 2],
        ["mine", true, 1],
        ["moore", true, 1],
        ["moore", true, 2]
    ]);
    assert_eq!(Value::from_iter(runs), expected);
    for row in &rows {
        assert!(row["status"] == "ok" && row["seconds"].as_f64() > Some(0.0), "{row}");
        assert_eq!(row["fingerprint"], rows[0]["fingerprint"]);
    }
    assert_eq!(folder.run(&format!("{RUN} --json")).json()["resumed"], 5);
}

#[test]
fn our_own_output_is_right_in_every_format() {
    for format in ["table", "csv", "json", "att", "ba", "mata", "timbuk", "jff", "dot"] {
        let patterns = ["[a&&b]", "()", "[a-c]*b", "(?s)[^a]b"];
        let patterns = patterns.map(|pattern| format!("regex = '{pattern}'"));
        let count = if format == "att" || format == "json" { 4 } else { 3 };
        let folder =
            study("timed = false", format, &OURS, &patterns[..count].join("\n[[input]]\n"));
        assert_eq!(folder.run(&format!("{RUN} --json")).json()["finished"], count, "{format}");
    }
}

#[test]
fn an_answer_is_judged_whatever_its_numbering() {
    for (answer, fault) in [
        ("7 3 a;3 3 b;3", None),
        ("0 1 a;0 2 b;1 1 b;1 2 a;2 2 a;2 2 b;1", None),
        ("0 1 a;1 1 b;2 2 a;1", None),
        ("0 1 a;1 2 b;2 2 b;1;2", Some("states 1 and 2 accept the same words")),
        ("0 1 a;1 1 b;0 2 b;1 3 a;1", Some("accept the same words")),
        ("0 1 a;1 1 b;5 1 a;1", Some("state 5 cannot be reached")),
        ("0 1 a;1 1 b;0 2 b;3 3 a;1", Some("state 3 cannot be reached")),
        ("0 1 a;1", Some("rejects \"ab\", which the input accepts")),
        ("0 1 a;1 1 b;1 1 z;1", Some("accepts \"az\", which the input rejects")),
        ("0 1 a;1 1 b;0;1", Some("accepts the empty word")),
        ("1 1 b;0 1 a;1", None),
        ("0 1 a;0 2 a;1 1 b;1", Some("not deterministic")),
        ("what?", Some("cannot be read (output:1")),
    ] {
        let folder = shell("", &format!("echo '{answer}' | tr ';' '\\n' >\"$1\""));
        let run = folder.run(RUN);
        match fault {
            None => assert_eq!((run.code, &only_row(&folder)["states"]), (0, &json!(2)), "{run:?}"),
            Some(words) => run.fails(1, words),
        }
    }
}

#[test]
fn an_answer_in_att_may_start_as_in_openfst_or_as_in_foma() {
    for (answer, code) in [("1 0 a;0 1 b;1", 0), ("1 0 b;0 1 a;0", 0), ("1 0 b;0 1 a;1", 1)] {
        let script = format!("echo '{answer}' | tr ';' '\\n' >\"$0\"");
        let folder =
            study("", "att", &["sh", "-c", &script, "{output}", "{input}"], "regex = '(ab)*'");
        assert_eq!(folder.run(RUN).code, code, "{answer}");
    }
}

#[test]
fn forked_workers_share_their_pages() {
    let script = "import os, subprocess, sys, time\nheld = b'x' * 50_000_000\n\
        for _ in range(4):\n if not os.fork(): time.sleep(0.3); os._exit(0)\n\
        time.sleep(0.3); subprocess.run(sys.argv[1:])";
    let command = [&["python3", "-c", script], &OURS[..]].concat();
    let folder = study("max_memory = '150M'", "att", &command, "regex = 'a'");
    folder.run(RUN).ok();
    assert_eq!(only_row(&folder)["status"], "ok");
}

#[test]
fn a_wrong_answer_is_shrunk_in_the_programs_format_and_stays_on_record() {
    let command = ["cp", "{input}", "{output}"];
    let folder = study("", "mata", &command, "family = 'inflated-dfa'\nn = 5");
    for _resumed in [false, true] {
        let Run { code, out, err } = folder.run(&format!("{RUN} --json"));
        assert!(code == 1 && err.contains("mine is wrong on inflated-dfa n=5"), "{err}");
        let paths: Value = serde_json::from_str(&out).unwrap();
        assert_eq!(paths["program_input"], "r/disagreement.mata");
    }
    folder.run("equiv r/disagreement.mata r/disagreement.json").ok();
    let info = folder.run("info r/disagreement.mata --json").json();
    assert!(info["transitions"].as_u64() < Some(10), "{info}");
    assert_eq!(only_row(&folder)["status"], "wrong");
    assert_eq!(folder.run("experiment report r").code, 1);
}

#[test]
fn a_failure_is_a_row_unless_the_program_is_strict() {
    for (top, script, status, words) in [
        ("", "seq 50000 >&2; echo oops >&2; exit 7", "crash", "50000\noops"),
        ("", "true", "crash", "wrote no file"),
        ("timeout = 0.1", "sleep 100", "timeout", "time limit"),
        ("max_memory = '20M'", "python3 -c 'a = b\"a\" * 50000000'", "memory", "memory limit"),
    ] {
        let folder = shell(top, script);
        let (run, row) = (folder.run(RUN), only_row(&folder));
        let message = row["message"].as_str().unwrap();
        assert!(run.code == 0 && row["status"] == status, "{run:?} {row}");
        assert!(message.contains(words) && message.len() < 600, "{message}");
        assert_eq!(run.err.contains("mine crashed on ab*"), status == "crash");
    }
    let folder = shell("", "exit 7");
    folder.write("s.toml", &folder.read("s.toml").replace("[[input]]", "strict = true\n[[input]]"));
    folder.run(RUN).fails(1, "exit status: 7");
}

#[test]
fn a_programs_memory_is_its_own_and_not_the_studys() {
    let folder = study("", "att", &["true"], "family = 'chain'\nn = 500000");
    folder.run(RUN);
    let bytes = only_row(&folder)["peak_resident_bytes"].as_u64().unwrap();
    assert!((100_000..4_000_000).contains(&bytes), "{bytes}");
}

#[test]
#[cfg(target_os = "linux")]
fn nothing_that_a_program_started_outlives_its_run() {
    let wait_for = |what: &str, is_so: &dyn Fn() -> bool| {
        let mut looks = (0..3000).inspect(|_| std::thread::sleep(Duration::from_millis(10)));
        assert!(looks.any(|_| is_so()), "waited in vain for {what}");
    };
    let start = "sleep 100 & echo $! $0 >new; mv new left";
    for (top, rest, is_killed) in
        [("timeout = 1", "wait", false), ("", "exit 1", false), ("timeout = 100", "wait", true)]
    {
        let folder = shell(top, &format!("{start}; {rest}"));
        let mut run = folder.command(RUN).spawn().unwrap();
        wait_for("the start", &|| folder.path("left").exists());
        if is_killed {
            run.kill().unwrap();
        }
        run.wait().unwrap();
        let left = folder.read("left");
        let (id, input) = left.trim().split_once(' ').unwrap();
        let command_line = || fs::read(format!("/proc/{id}/cmdline")).unwrap_or_default();
        wait_for("the end", &|| command_line().is_empty() && !fs::exists(input).unwrap());
    }
}

#[test]
fn a_command_starts_at_the_spec_and_a_changed_one_needs_a_new_folder() {
    let folder = study("", "att", &["./mine", "{output}"], "regex = 'a'");
    fs::create_dir(folder.path("d")).unwrap();
    fs::rename(folder.path("s.toml"), folder.path("d/s.toml")).unwrap();
    let run = || folder.run("experiment run d/s.toml --out r");
    run().fails(2, "s.toml:7: cannot start `./mine`: there is no");
    folder.write("d/mine", "#!/bin/sh\ncp answer \"$1\"");
    folder.write("d/answer", "0 1 a\n1\n");
    run().fails(2, "no executable file");
    assert!(!folder.path("r").exists());
    fs::set_permissions(folder.path("d/mine"), fs::Permissions::from_mode(0o755)).unwrap();
    assert!(run().ok().contains("1 finished"));
    folder.write("d/mine", "#!/bin/sh\nexit 1");
    run().fails(2, "have changed");
}

#[test]
fn a_mistake_in_a_program_is_named_before_anything_runs() {
    let spec = study("", "att", &["true"], "regex = 'a'").read("s.toml");
    for (old, new, words) in [
        ("\"true\"", "'no-such-command'", "s.toml:7: cannot start `no-such-command`"),
        ("\"true\"", "'true -x'", "a string of its own"),
        ("\"true\"", "", "s.toml:7: the command is empty"),
        ("'att'", "'svg'", "s.toml:6: `format` must be one of"),
        ("name = 'mine'", "name = 'moore'", "s.toml:5: the name `moore` is taken"),
        ("name = 'mine'", "name = 'main'", "no algorithm `mine`; there are main, "),
        ("regex = 'a'", "checks = 'tiny'", "no checks `tiny`; there are tiny-dfas"),
        ("regex = 'a'", "checks = 'nfas'\nn = 3", "does not go with `checks`"),
    ] {
        let folder = with_spec(&spec.replace(old, new));
        folder.run(RUN).fails(2, words);
        assert!(!folder.path("r").exists());
    }
}

#[test]
fn the_regression_study_passes_with_our_command() {
    let outcome = with_spec(REGRESSION).run(&format!("{RUN} --shard 1/151 --json")).json();
    assert!(outcome["finished"].as_u64() > Some(50) && outcome["finished"] == outcome["samples"]);
}

#[test]
fn the_regression_study_catches_three_classic_mistakes() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/programs/classic.py");
    // What the PATH has may be a wrapper, which takes ten times as long to start.
    let python = Command::new("python3").args(["-c", "import sys; print(sys.executable)"]).output();
    let python = String::from_utf8(python.unwrap().stdout).unwrap();
    let shipped = REGRESSION.lines().find(|line| line.starts_with("command")).unwrap();
    for (method, fault) in [
        ("table", "accept the same words"),
        ("hopcroft", "which the input rejects"),
        ("brzozowski", "accept the same words"),
    ] {
        // A small part of the study is enough, and keeps the test quick.
        let run = |mode| {
            let command = json!([python.trim(), "-S", script, method, mode, "{input}", "{output}"]);
            let folder = with_spec(&REGRESSION.replace(shipped, &format!("command = {command}")));
            folder.run(&format!("{RUN} --shard 1/211"))
        };
        run("wrong").fails(1, fault);
        run("right").ok();
    }
}
