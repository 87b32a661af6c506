//! A regex that comes from a file.

use dfamin::{Alphabet, Automaton, Engine, Format, ReadOptions, Syntax};

use crate::{Folder, dfamin};

#[test]
fn a_file_is_read_as_the_same_regex_on_the_command_line() {
    let folder = Folder::new();
    for (regex, flags) in [
        ("(a|é)*b", ""),
        ("()", ""),
        ("0", ""),
        ("a_a", ""),
        (r"_+a\_", ""),
        ("<structure>", ""),
        ("[p]", " --alphabet xy"),
        ("~(Σ*ab)+ε", " --syntax textbook --alphabet abc"),
    ] {
        let expected = dfamin(&format!("convert -e {regex}{flags}")).ok();
        for (mark, end) in [("", ""), ("", "\n"), ("\u{FEFF}", "\r\n"), ("", "\n\n \n")] {
            let text = format!("{mark}{}{end}", regex.replace('_', " "));
            folder.write("x.RE", &text);
            assert_eq!(folder.run(&format!("convert x.RE{flags}")).ok(), expected);
            assert_eq!(
                folder.pipe(&text, &format!("convert - --from regex{flags}")).ok(),
                expected
            );
        }
    }
    let utf16: Vec<_> = "\u{FEFF}é+\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(folder.path("wide.re"), utf16).unwrap();
    folder.run("equiv wide.re -e é+").ok();
}

#[test]
fn what_may_be_layout_is_refused_unless_the_regex_ignores_it() {
    let folder = Folder::new();
    for (text, flags, words) in [
        ("a\r\nb\r\n", "", "x.re:1: the file is one regex"),
        ("a\rb", " --syntax rust", "several lines"),
        ("ab \n", "", "ends in a space"),
        ("ab\\\\\t", "", "ends in a space"),
        ("  ab\n", "", "begins with a space"),
        ("", "", "the file is empty"),
        (" \n\n", " --syntax textbook", "the file is empty"),
        ("a^+\n\nab*\n", " --syntax textbook", "x.re:3: the file is one regex"),
    ] {
        folder.write("x.re", text);
        folder.run(&format!("minimize x.re{flags}")).fails(2, words);
    }
    folder.write("x.re", " a +\n b\n + c \n");
    folder.run("equiv x.re -e a+b+c --syntax textbook").ok();
    folder.write("x.re", "(?x)\r\na # first\r\nb\r\n");
    folder.run("equiv x.re -e ab").ok();
}

#[test]
fn messages_name_the_file_and_the_place() {
    let folder = Folder::new();
    folder.write("bad.re", "(?x)a\nb(c\n");
    let message = "error: bad.re:2: regex, position 8: unclosed group\n  (?x)a␊b(c\n         ^\n";
    folder.run("minimize bad.re").fails(2, message);
    folder.write("book.re", "(0+1)*\n");
    folder.run("minimize book.re").fails(2, "--syntax textbook");
    folder.run("minimize book.re").fails(2, "--syntax rust");
    folder.run("equiv book.re -e (00*1)* --syntax rust").ok();
    folder.run("minimize -e a -o x.re").fails(2, "use `dfamin regex`");
}

#[test]
fn sigma_ranges_over_the_other_input_too() {
    let folder = Folder::new();
    folder.write("all.re", "Σ*\n");
    folder.write("bits.re", "(0+1)*\n");
    folder.run("equiv all.re bits.re --syntax textbook").ok();
    folder.run("equiv -e (a+b)* all.re --syntax textbook").ok();
    folder.run("info all.re --syntax textbook").fails(2, "--alphabet");
}

#[test]
fn a_written_regex_reads_back() {
    let folder = Folder::new();
    for regex in [r"(a|b)*abb", r"a\r", r"\n\x00_", r"\x{FEFF}a", "()", "[a&&b]"] {
        folder.run(&format!("regex -e {regex} -o x.re")).ok();
        folder.run(&format!("equiv x.re -e {regex}")).ok();
    }
    for (syntax, regex) in [("js", "[a-z]+"), ("python", "[a-z]{1,}"), ("textbook", "[a-z]")] {
        folder.run(&format!("regex -e {regex} --syntax {syntax} -o x.re")).ok();
        folder.run(&format!("equiv x.re -e {regex}")).ok();
    }
    for (syntax, regex) in [("js", "[0-9]+"), ("python", r"\w"), ("textbook", "'push''pop'*")] {
        folder.run(&format!("regex -e {regex} --syntax {syntax} -o y.re")).fails(2, ".txt");
    }
}

#[test]
fn a_study_reads_regex_files_and_its_errors_name_flags() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("in")).unwrap();
    folder.write("in/x.re", "a*b\n");
    folder.write("s.toml", "timed = false\nalgorithms = ['moore']\ninput = [{ files = 'in' }]");
    assert_eq!(folder.run("experiment run s.toml --out one --json").json()["finished"], 1);
    folder.write("in/y.att", "0 1 a b\n1\n");
    folder.run("experiment run s.toml --out two").fails(2, "--project");
}

#[test]
fn the_library_reads_them_too() {
    let folder = Folder::new();
    folder.write("x.re", "a+b\n");
    assert!(Automaton::read(folder.path("x.re")).unwrap().accepts("aab"));
    let options = ReadOptions::new().with_format(Format::Regex).with_syntax(Syntax::Textbook);
    let options = options.with_alphabet(Alphabet::new(['c']).unwrap());
    let read = Engine::new().read_bytes("a+Σb".as_bytes(), "text", &options).unwrap();
    assert!(read.accepts("cb") && !read.accepts("aab"));
}

#[test]
fn search_lets_every_regex_match_anywhere() {
    let folder = Folder::new();
    folder.write("x.re", "^a|b\n");
    folder.run("minimize -e (?s)a.*|.*b.* -o x.json").ok();
    folder.run("equiv --search x.re x.json").ok();
    folder.run("equiv --search -e ^a|b x.json").ok();
    folder.run("minimize --search x.json").fails(2, "--search is for regex");

    let input = "input = [{ regex = 'ab', search = true }]";
    folder.write("s.toml", &format!("timed = false\nalgorithms = ['moore']\n{input}"));
    assert_eq!(folder.run("experiment run s.toml --out one --json").json()["finished"], 1);
    let samples = std::fs::read_to_string(folder.path("one/samples.jsonl")).unwrap();
    assert!(samples.contains(r#""input":"ab search""#) && samples.contains(r#""transitions":9,"#));
}

#[test]
fn a_construction_applies_wherever_a_regex_comes_from() {
    let folder = Folder::new();
    folder.write("x.re", "(a|b)*abb");
    let jff = "<structure><type>re</type><expression>(a+b)*abb</expression></structure>";
    folder.write("x.jff", jff);
    folder.run("generate random-regex -n 40 --seed 3 -o drawn.re").ok();
    assert_eq!(
        dfamin("generate random-regex -n 40 --seed 3 --to regex").ok(),
        folder.read("drawn.re")
    );
    for (name, states) in [("thompson", 11), ("glushkov", 6), ("antimirov", 4)] {
        let run = |line: &str| folder.run(&format!("{line} --construction {name}"));
        for input in ["-e (a|b)*abb", "x.re", "x.jff"] {
            assert_eq!(run(&format!("convert {input} --json")).json()["states"], states);
        }
        assert_eq!(run("generate random-regex -n 40 --seed 3").ok(), run("convert drawn.re").ok());
        assert!(run("explain -e ab").ok().to_lowercase().contains(&format!("{name}'s nfa")));
    }
    dfamin("generate chain -n 3 --construction glushkov").fails(2, "has no regex");
    dfamin("generate chain -n 3 --to regex").fails(2, "dfamin regex");
}
