//! Blow-ups end in a message.

use crate::dfamin;

#[test]
fn a_limit_names_its_stage_and_flag() {
    for limit in ["--max-states 1000", "--max-memory 2M", "--timeout 0.05"] {
        let run = dfamin(&format!("determinize -e (a|b)*a(a|b){{40}} {limit}"));
        run.fails(3, &format!(" passed {limit}"));
    }
    dfamin("minimize -e ((a{1000}){1000}){1000} --max-memory 200M").fails(
        3,
        "error: regex expansion passed --max-memory 200M at 1,000,000,001 states; raise it",
    );
}

#[test]
fn a_malformed_limit_is_bad_usage() {
    for limit in ["--max-memory 2X", "--timeout 0", "--timeout nan", "--threads 0"] {
        dfamin(&format!("minimize -e a {limit}")).fails(2, limit.split(' ').next().unwrap());
    }
}

#[test]
fn in_compare_a_limit_is_a_row() {
    let line = "compare -e (a|b){12}a(a|b)* -a hopcroft,brzozowski --max-states 1000";
    assert!(dfamin(line).ok().contains("Its result was proved, and the proof verified"));
    let record = &dfamin(&format!("{line} --json")).json()["inputs"][0];
    assert!(
        record["finished"] == 1 && record["verified"] == true && record["rows"][0]["states"] == 14
    );
    assert!(record["rows"][1]["error"].as_str().unwrap().contains("--max-states 1000"));
}

#[test]
fn a_read_that_blocks_meets_the_timeout() {
    let folder = crate::Folder::new();
    for command in ["minimize", "compare"] {
        let mut child = folder.command(&format!("{command} - --timeout 0.1")).spawn().unwrap();
        let _open_pipe = child.stdin.take();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(3));
        assert!(String::from_utf8_lossy(&output.stderr).contains("reading passed --timeout 0.1"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_blow_up_under_ulimit_ends_in_a_message() {
    for flags in ["--threads 16", "--max-memory 8G"] {
        let line =
            format!("ulimit -v 100000; exec \"$0\" determinize -e '(a|b)*a(a|b){{40}}' {flags}");
        let mut shell = std::process::Command::new("sh");
        let output = shell.args(["-c", &line, env!("CARGO_BIN_EXE_dfamin")]).output().unwrap();
        assert_eq!(output.status.code(), Some(3), "{output:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("--max-memory"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_watchdog_starts_for_a_given_limit_or_a_run_that_grows() {
    use std::io::{Read, Write};

    let folder = crate::Folder::new();
    let threads = |line: &str, padding: usize| {
        let mut child = folder.command(line).spawn().unwrap();
        // Both calls return only once the command is at work, and it then waits for its pipes.
        let input = child.stdin.as_mut().unwrap();
        input.write_all(&vec![b'\n'; padding]).unwrap();
        if padding == 0 {
            child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        }
        let count = std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count();
        child.kill().and_then(|()| child.wait()).unwrap();
        count
    };
    assert_eq!(threads("minimize -", 4 << 20), 2);
    assert_eq!(threads("words -e a{9}[a-z]{9} --threads 1 --max-memory 1G", 0), 2);
}

#[test]
fn every_command_that_can_blow_up_meets_each_limit() {
    const HUGE: &str = "-e (a|b)*a(a|b){40}";
    let folder = crate::Folder::new();
    folder.write("r.toml", "[[rule]]\nname = 't'\npattern = '(a|b)*a(a|b){40}'");
    folder.write("kept", "kept");
    for command in [
        format!("complement {HUGE}"),
        format!("union {HUGE} -e c"),
        format!("difference -e [ab]* {HUGE}"),
        format!("regex {HUGE}"),
        format!("explain {HUGE} -a table"),
        "convert --syntax textbook -e ~((a+b)*a(a+b)^40)".into(),
        "lex r.toml --table".into(),
    ] {
        for (flag, value) in
            [("--max-states", "3000"), ("--max-memory", "2M"), ("--timeout", "0.05")]
        {
            folder.run(&format!("{command} {flag} {value} -o kept")).fails(3, flag);
        }
    }
    assert_eq!(folder.read("kept"), "kept");
}
