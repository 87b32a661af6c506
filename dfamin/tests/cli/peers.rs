//! Our files in the tools that own their formats, and their files in ours.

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
fn openfst_compiles_what_we_write_for_it() {
    let folder = Folder::new();
    for input in [INPUT, "-e (0|1)*0\\x20", "-e (0|1)*01", "-e [a&&b]"] {
        folder.run(&format!("convert {input} --to openfst -o ours")).ok();
        let script = "tables='--isymbols=ours.syms --osymbols=ours.syms'
                      fstcompile $tables ours | fstrmepsilon | fstdeterminize | fstminimize |
                      fstprint $tables >theirs.att";
        tool(script, &folder);
        folder.run(&format!("equiv {input} theirs.att --symbols ours.syms")).ok();
    }
}

#[test]
#[ignore = "needs foma"]
fn the_lines_that_we_add_change_no_language_in_foma() {
    let folder = Folder::new();
    for input in ["-e a* --alphabet b", "-e [a&&b] --alphabet b", "--syntax rust -e λ"] {
        folder.run(&format!("minimize {input} -o ours.att")).ok();
        let script = "foma -e 'read att ours.att' -e 'minimize net' -e 'write att theirs.att' -s";
        tool(script, &folder);
        folder.run("equiv ours.att theirs.att --string-labels").ok();
    }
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

#[test]
#[ignore = "needs AALpy"]
fn aalpy_loads_what_we_write_for_it() {
    let folder = Folder::new();
    let input = "--syntax textbook -e (a+[0-2])*a('push'+'pop')(ε+b)";
    folder.run(&format!("convert {input} --to aalpy -o ours.dot")).ok();
    let script = r#"python3 -c "
from aalpy.utils import load_automaton_from_file, save_automaton_to_file
dfa = load_automaton_from_file('ours.dot', 'dfa')
for word in [2, 'a', 'push'], ['a', 'pop', 'b'], ['a'], ['b', 'a', 'push']:
    print(dfa.execute_sequence(dfa.initial_state, word)[-1])
save_automaton_to_file(dfa, 'theirs')""#;
    assert!(tool(script, &folder).starts_with("True\nTrue\nFalse\nFalse\n"));
    folder.run(&format!("equiv {input} theirs.dot")).ok();
}

#[test]
#[ignore = "needs MONA"]
fn monas_text_and_drawing_have_one_language() {
    let folder = Folder::new();
    let script = "echo 'var2 A, B, C; A sub B & B ~= C;' >a.mona
                  echo 'var2 C, B, A; A sub B;' >b.mona
                  mona -w a.mona >a.txt; mona -gw a.mona >a.dot; mona -q -w b.mona >b.txt";
    tool(script, &folder);
    folder.run("equiv a.txt a.dot").ok();
    folder.run("subset a.txt b.txt").ok();
}

#[test]
#[ignore = "needs Ragel"]
fn ragels_drawings_have_the_language_of_its_machine() {
    let folder = Folder::new();
    let script = r#"echo '%%{ machine m; action a {} main := ([a-z]+ >a [^x,] "/"?) %a $!a; }%%' >m.rl
                    ragel -V m.rl >numbers.dot; ragel -Vp m.rl >letters.dot"#;
    tool(script, &folder);
    for file in ["numbers.dot", "letters.dot"] {
        folder
            .run(&format!(
                r"equiv {file} -e [a-z]+[\x00-\xFF--[x,]]/? --alphabet [\x00-\xFF] --syntax rust"
            ))
            .ok();
    }
}

#[test]
#[ignore = "needs flex"]
fn the_example_with_modes_has_the_tokens_of_flex() {
    let folder = Folder::new();
    folder.write("sql.l", include_str!("programs/sql.l"));
    folder.write("sql.toml", include_str!("../../../examples/sql.toml"));
    folder.write("query.sql", include_str!("../../../examples/query.sql"));
    let script = "flex sql.l && cc lex.yy.c && ./a.out <query.sql";
    let flex = std::process::Command::new("sh")
        .args(["-c", script])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    let ours = folder.run("lex sql.toml query.sql").ok();
    let ours = Vec::from_iter(ours.lines().map(|line| line.rsplit_once('\t').unwrap().0));
    assert_eq!(ours, Vec::from_iter(str::from_utf8(&flex.stdout).unwrap().lines()));
    assert!(ours.len() > 30);
}
