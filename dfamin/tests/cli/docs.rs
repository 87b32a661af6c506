//! The commands that the docs and `--help` show are run, and the output that the docs show is compared.
#![cfg(unix)]

use std::path::Path;
use std::process::{Command, Output};
use std::{env, fs};

use crate::{Folder, dfamin};

/// A folder with the files that examples mention.
fn folder() -> Folder {
    let folder = Folder::new();
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    std::os::unix::fs::symlink(examples, folder.path("examples")).unwrap();
    folder.write("FILE.ba", "[p]\na,[p]->[q]\n[q]\n");
    folder.write("rules.toml", "[[rule]]\nname = 'word'\npattern = '.+'");
    folder.write("program.txt", "text");
    folder.write("study.toml", "timed = false\ninput = [{ regex = 'a*' }]");
    folder.run("experiment run study.toml --out old-results").ok();
    folder
}

fn shell(line: &str, folder: &Folder) -> Output {
    let binaries = Path::new(env!("CARGO_BIN_EXE_dfamin")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let output = Command::new("sh")
        .args(["-c", line])
        .env("PATH", path)
        .current_dir(&folder.0)
        .output()
        .unwrap();
    assert!(
        matches!(output.status.code(), Some(0 | 1)),
        "{line}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    output
}

#[test]
fn the_commands_in_the_docs_do_what_they_show() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file());
    let (folder, mut count) = (folder(), 0);
    folder.run("experiment run study.toml --out results").ok();
    folder.run("experiment run study.toml --out results/0").ok();
    for text in pages.chain([root.join("README.md")]).map(|page| fs::read_to_string(page).unwrap())
    {
        for (kind, block) in
            text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
        {
            for line in block.lines().filter(|line| kind == "sh" && line.starts_with("dfamin ")) {
                shell(line, &folder);
                count += 1;
            }
            for (line, shown) in block
                .split("$ ")
                .filter(|_| kind == "console")
                .filter_map(|step| step.split_once('\n'))
            {
                assert_eq!(
                    String::from_utf8(shell(line, &folder).stdout).unwrap(),
                    shown,
                    "{line}"
                );
                count += 1;
            }
        }
    }
    assert!(count > 20, "{count}");
}

#[test]
fn each_command_has_an_example_that_runs() {
    let (help, folder) = (dfamin("--help").ok(), folder());
    let commands = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .lines()
        .map_while(|line| line.split_whitespace().next());
    for command in
        commands.filter(|&command| command != "help").chain(["experiment run", "experiment report"])
    {
        let help = dfamin(&format!("{command} --help")).ok();
        let examples =
            help.split_once("Example:\n").unwrap_or_else(|| panic!("{command} has no example")).1;
        examples
            .lines()
            .take_while(|line| !line.is_empty())
            .for_each(|line| _ = shell(line, &folder));
    }
}
