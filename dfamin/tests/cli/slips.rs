//! A slip on the command line gets a pointer.

use crate::Folder;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("a.att", "0 1 a a\n1\n");
    folder.write("rules.toml", "[[rule]]\nname = 'a'\npattern = 'a'");
    folder
}

#[test]
fn a_missing_flag_or_a_foreign_format_is_pointed_out() {
    let folder = folder();
    for (line, pointer) in [
        ("minimize (a|b)*abb", "-e '(a|b)*abb'"),
        ("run abb abb", "-e abb"),
        ("equiv a.att a.*", "-e 'a.*'"),
        ("minimize a.att out.dot", "-o out.dot"),
        ("union a.att -e b out.dot", "-o out.dot"),
        ("explain -e a steps.html", "-o steps.html"),
        ("generate chain -n 3 out.att", "-o out.att"),
        ("lex rules.toml --emit c scanner.h", "-o scanner.h"),
        ("minimize -e a --to png", "dot -Tpng"),
        ("minimize -e a -o a.PDF", "dot -Tpdf"),
        ("minimize -e a --to regex", "dfamin regex"),
        ("minimize -e a --to tex", "--to tikz"),
    ] {
        folder.run(line).fails(2, pointer);
    }
    for line in ["minimize missing.att", "info a.att out.dot", "minimize -e a -e b"] {
        let run = folder.run(line);
        assert!(run.code == 2 && !run.err.contains(" -e ") && !run.err.contains(" -o "), "{run:?}");
    }
}

#[test]
fn an_extension_that_a_command_cannot_write_is_refused_before_the_work() {
    let folder = folder();
    for (command, refused, written) in [
        ("explain a.att", "pdf PNG tikz svg json", "txt out html md tex"),
        ("regex a.att --steps", "re svg", "txt html md tex"),
        ("explain a.att --to text", "", "html"),
        ("regex a.att", "jff att json html", "txt out re"),
        ("lex rules.toml", "json csv h", "txt out tsv"),
        ("lex rules.toml --table", "json csv html", "txt out"),
        ("lex rules.toml --emit c", "rs py", "h c inc"),
        ("lex rules.toml --emit rust", "h json", "rs txt"),
        ("minimize a.att", "words re", "txt"),
    ] {
        for name in refused.split_whitespace().map(|extension| format!("no.{extension}")) {
            let command = command.replace("a.att", "missing").replace("rules.toml", "missing");
            folder.run(&format!("{command} -o {name}")).fails(2, &name);
        }
        for name in written.split(' ').map(|extension| format!("yes.{extension}")) {
            folder.run(&format!("{command} -o {name}")).ok();
            std::fs::remove_file(folder.path(&name)).unwrap();
        }
    }
    folder.run("minimize missing --to words").fails(2, "only read");
    folder.run("experiment report missing -o report.pdf").fails(2, "names a folder");
}

#[test]
fn a_prefix_is_an_identifier_for_emitted_code() {
    let folder = folder();
    assert!(folder.run("lex rules.toml --emit c --prefix my").ok().contains("my_scanner_next("));
    folder.run("lex rules.toml --emit c --prefix a-b").fails(2, "is no identifier");
    folder.run("lex rules.toml --prefix a").fails(2, "--emit");
}

#[test]
fn rules_in_a_legacy_code_page_are_refused() {
    let folder = Folder::new();
    std::fs::write(folder.path("rules.toml"), b"[[rule]]\nname = 'a'\npattern = '\xE9'").unwrap();
    folder
        .run("lex rules.toml")
        .fails(2, "rules.toml:3: this is not text in UTF-8; save it as UTF-8");
}

#[test]
fn a_table_is_written_as_its_extension_promises() {
    let folder = folder();
    for (name, text) in [
        ("t.tsv", "State\ta\n0 (start)\t1\n1 (final)\t\n"),
        ("t.MD", "| State | a |\n| --- | --- |\n| 0 (start) | 1 |\n| 1 (final) | - |\n"),
    ] {
        folder.run(&format!("minimize a.att -o {name}")).ok();
        assert_eq!(folder.read(name), text);
        folder.run(&format!("equiv a.att {name}")).ok();
    }
}
