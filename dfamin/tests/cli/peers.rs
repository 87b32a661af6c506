//! Our files, in the tools that own their formats.

use std::process::Command;

use crate::Folder;

/// Epsilon moves, a class, several branches, and names that need care.
const INPUT: &str = r#"--syntax textbook -e (a+[1-3])*a('push'+'<b>&"%\\')(ε+é)"#;

fn tool(script: &str, folder: &Folder) -> String {
    let output = Command::new("sh").args(["-ec", script]).current_dir(&folder.0).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The tool minimizes our NFA, and its result has our language and size.
fn check(script: &str) {
    let folder = Folder::new();
    folder.run(&format!("convert {INPUT} -o ours.att")).ok();
    tool(script, &folder);
    folder.run("equiv ours.att theirs.att").ok();
    let size = |line: &str| folder.run(line).json()["states"].clone();
    assert_eq!(size("convert theirs.att --json"), size("minimize ours.att --json"));
}

#[test]
#[ignore = "needs foma"]
fn foma_reads_our_att() {
    check(
        "foma -e 'read att ours.att' -e 'determinize net' -e 'minimize net' -e 'write att theirs.att' -s",
    );
}

#[test]
#[ignore = "needs OpenFst"]
fn openfst_reads_our_att() {
    check(
        r#"(echo '@0@ 0'; cut -s -f3 ours.att | grep -vx @0@ | sort -u | awk '{ print $1, NR }') >symbols
           fstcompile --isymbols=symbols --osymbols=symbols ours.att | fstrmepsilon | fstdeterminize | fstminimize |
           fstprint --isymbols=symbols --osymbols=symbols >theirs.att"#,
    );
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_reads_our_dot() {
    let folder = Folder::new();
    folder.run(&format!("convert {INPUT} -o ours.dot")).ok();
    assert!(tool("dot -Tsvg ours.dot", &folder).contains(r"&lt;b&gt;&amp;&quot;%\\"));
    tool("dot -Tcanon ours.dot >theirs.dot", &folder);
    folder.run("equiv ours.dot theirs.dot").ok();
}
