//! What worked with a release still works: its programs compile, and its files and commands mean the
//! same. A folder named for the release's commit holds what it wrote, and is never edited.

#[allow(dead_code)]
#[rustfmt::skip]
#[path = "../released/programs"]
mod programs {
    mod names_0f7c1bc;
    mod own_minimizer_0f7c1bc;
}

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

const RELEASES: [&str; 2] = ["50fee8b", "0f7c1bc"];

/// The list of commands itself, and what the Python package's tests open.
const LISTS: [&str; 2] = ["commands.tsv", "automata.pickle"];

struct Case {
    arguments: Vec<String>,
    code: i32,
    /// The whole text, or some fields of a JSON object.
    output: Value,
}

fn folder(release: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(release)
}

fn cases(release: &str) -> Vec<Case> {
    let case = |line: &str| {
        let cells: Vec<_> = line.split('\t').collect();
        Case {
            arguments: serde_json::from_str(cells[0]).unwrap(),
            code: cells[1].parse().unwrap(),
            output: serde_json::from_str(cells[2]).unwrap(),
        }
    };
    let text = fs::read_to_string(folder(release).join("commands.tsv")).unwrap();
    text.lines().skip(1).map(case).collect()
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy(&from, &to);
        } else {
            fs::copy(from, to).unwrap();
        }
    }
}

#[test]
fn released_commands_give_what_they_gave() {
    for release in RELEASES {
        let scratch = tempfile::tempdir().unwrap();
        copy(&folder(release), scratch.path());
        for Case { arguments, code, output } in cases(release) {
            let mut command = Command::new(env!("CARGO_BIN_EXE_dfamin"));
            let run = command.args(&arguments).current_dir(&scratch).output().unwrap();
            assert_eq!(run.status.code(), Some(code), "{arguments:?}: {run:?}");
            let printed = String::from_utf8(run.stdout).unwrap();
            let Value::Object(fields) = output else {
                assert_eq!(output, printed, "{arguments:?}");
                continue;
            };
            for (field, value) in fields {
                let printed: Value = serde_json::from_str(&printed).unwrap();
                assert_eq!(printed.get(&field), Some(&value), "{arguments:?}: {field}");
            }
        }
    }
}

#[test]
fn some_command_opens_each_stored_file() {
    for release in RELEASES {
        let opened: Vec<_> = cases(release).into_iter().flat_map(|case| case.arguments).collect();
        for entry in fs::read_dir(folder(release)).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            assert!(opened.contains(&name) || LISTS.contains(&&*name), "{release}/{name}");
        }
    }
}
