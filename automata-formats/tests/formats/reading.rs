use automata_core::Budget;
use automata_core::Error;
use automata_formats::{Format, Loaded, ReadOptions, Side, read_bytes, read_path};

use crate::{SAMPLE, read, read_with};

/// The automaton on one line: `>start`, `source-symbol-target` and `accepting!`.
fn outline(loaded: &Loaded) -> String {
    let nfa = loaded.nfa();
    let mut parts: Vec<_> =
        nfa.starts().iter().map(|&q| format!(">{}", nfa.state_name(q))).collect();
    for state in 0..nfa.state_count() as u32 {
        for (symbol, target) in nfa.moves(state) {
            let label = symbol.map_or("ε".into(), |id| {
                let symbol = &nfa.alphabet().symbols()[id as usize];
                symbol.as_name().map_or_else(|| symbol.as_char().unwrap().into(), String::from)
            });
            parts.push(format!("{}-{label}-{}", nfa.state_name(state), nfa.state_name(target)));
        }
        parts.extend(nfa.is_accepting(state).then(|| format!("{}!", nfa.state_name(state))));
    }
    parts.join(" ")
}

#[track_caller]
pub(crate) fn check(result: Result<Loaded, Error>, want: &str) {
    let loaded = result.unwrap();
    assert_eq!(outline(&loaded), want);
}

#[track_caller]
pub(crate) fn refused(result: Result<Loaded, Error>, want: &str) {
    let error = result.unwrap_err();
    assert!(
        matches!(error, Error::Malformed { .. }) && error.to_string().contains(want),
        "{error}"
    );
}

#[test]
fn att_is_read_with_its_quirks() {
    for (text, want) in [
        ("", ""),
        ("0\n", ">0 0!"),
        ("0 1 a\n1\n1 1 b", ">0 0-a-1 1-b-1 1!"),
        (" 0 \t 1 \t a \t a \n\n\t01 \n", ">0 0-a-1 1!"),
        ("1\n0 1 a\n", ">0 0-a-1 1!"),
        ("7 0 a\n0\n", ">7 0! 7-a-0"),
        ("7 3 a\n3\n", ">7 3! 7-a-3"),
        ("0\t1\t \n1\t\t\n", ">0 0- -1 1!"),
        ("0 1 a\n0 1 a\n0 0 a\n", ">0 0-a-0 0-a-1"),
        ("0 1 <eps> @0@\n0 2 <Epsilon>\n0 3 @_EPSILON_SYMBOL_@\n", ">0 0-ε-1 0-ε-2 0-ε-3"),
        ("0 1 a a 0.000\n1 -0\n", ">0 0-a-1 1!"),
        ("0 1 a\n1\n0\n1 Infinity\n", ">0 0-a-1 0!"),
        ("0 1 a a Infinity\n1\n", ">0 1!"),
        ("0 1 0\n0 1 a\n", ">0 0-0-1 0-a-1"),
        ("0\n1 0 0 0\n1\n", ">0 0! 1-0-0 1!"),
        ("0 1 0 0\n1 1 1 1\n1\n", ">0 0-0-1 1-1-1 1!"),
        ("0 1 0 0 0.0\n0 0.0\n1 1 1 1 0.0\n", ">0 0-0-1 0! 1-1-1"),
        ("0 1 λ\n0 0 @0@\n", ">0 0-λ-1 0-ε-0"),
        ("0 1 κ\n0 1 λ\n0 1 μ\n", ">0 0-κ-1 0-λ-1 0-μ-1"),
        ("0\t1\t \t \n1\t1\ta b\ta b\n", ">0 0- -1 1-a b-1"),
        ("0 1 @_SPACE_@\n1 1 a@_COLON_@@_TAB_@\n", ">0 0- -1 1-a:\t-1"),
        ("0 99999999999999999999999 a\n", ">0 0-a-99999999999999999999999"),
        ("0 0 a\n1 1 b\n", ">0 0-a-0"),
        ("0 0 a\n1 1 a\n", ">0 0-a-0 1-a-1"),
    ] {
        check(read(text, "x.att"), want);
    }
}

#[test]
fn att_with_two_readings_is_refused_until_an_option_chooses() {
    let new = ReadOptions::new;
    let strings = || ("--string-labels", new().with_string_labels(true));
    let epsilon = |label| ("--epsilon", new().with_epsilon(label));
    let start = |state| ("--start", new().with_start(state));
    let weightless = || ("--drop-weights", new().with_drop_weights(true));
    let side = |side| ("--project", new().with_projection(side));
    for (text, (named, options), want) in [
        ("0 1 a a 0.5\n1\n", weightless(), ">0 0-a-1 1!"),
        ("0 1 a a\n1 2\n0 Infinity\n", weightless(), ">0 0-a-1 1!"),
        ("0 1 a 0\n", ("--acceptor", new().with_acceptor(true)), ">0 0-a-1"),
        ("0 1 0\n1 1 1\n", epsilon("0"), ">0 0-ε-1 1-1-1"),
        ("0 1 0\n1 1 1\n", strings(), ">0 0-0-1 1-1-1"),
        ("0 1 0 0\n0\n1 1 1 1\n", epsilon("0"), ">0 0-ε-1 0! 1-1-1"),
        ("0 1 λ λ\n", epsilon("λ"), ">0 0-ε-1"),
        ("0 1 eps\n", strings(), ">0 0-eps-1"),
        ("0\t1\ta \ta \n", strings(), ">0 0-a -1"),
        ("1 0 a\n0 1 b\n", start("0"), ">0 0-b-1 1-a-0"),
        ("1 0 a\n0 1 b\n", start("1"), ">1 0-b-1 1-a-0"),
        ("5 2 a\n0 2 b\n", start("0"), ">0 0-b-2 5-a-2"),
        ("0 1 a b\n", side(Side::Input), ">0 0-a-1"),
        ("0 1 a b\n", side(Side::Output), ">0 0-b-1"),
    ] {
        refused(read(text, "x.att"), named);
        check(read_with(text, "x.att", &options), want);
    }
    refused(read_with("0 1 a\n", "x.att", &new().with_start("2")), "`2`, which is no state");
    refused(read_with("0 1 a a\n", "x.att", &new().with_acceptor(true)), ":1: expected a weight");
}

#[test]
fn a_wildcard_is_every_character_that_the_file_does_not_mention() {
    let accepted = |text: &str, options: ReadOptions| {
        let text = text.replace('?', "@_UNKNOWN_SYMBOL_@").replace('=', "@_IDENTITY_SYMBOL_@");
        let loaded = read_with(text, "x.att", &options).unwrap();
        "ab é".chars().filter(|c| loaded.nfa().accepts_str(&c.to_string())).collect::<String>()
    };
    let side = |side| ReadOptions::new().with_projection(side);
    assert_eq!(accepted("0 1 = =\n1 1 a a\n1 1 @_SPACE_@\n1", ReadOptions::new()), "bé");
    assert_eq!(accepted("0 1 ? a\n1 1 = =\n1", side(Side::Input)), "b é");
    assert_eq!(accepted("0 1 ? a\n0 1 b ?\n1", side(Side::Output)), "a é");
}

#[test]
fn a_symbol_table_serves_names_and_ids() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let with = |text: &str, table: &str| {
        std::fs::write(&file, table).unwrap();
        read_with(text, "x.att", &ReadOptions::new().with_symbols(file.path()))
    };
    let table = "- 0\r\na 1\r\nb 2\r\n";
    check(with("0 1 1\n1 0 0\n", table), ">0 0-a-1 1-ε-0");
    check(with("0 1 a\n1 0 -\n", table), ">0 0-a-1 1-ε-0");
    refused(with("0 1 1\n", "<eps> 0\n0 1\n1 2\n"), "both columns");
    assert_eq!(with("0 1 1\n", table).unwrap().nfa().alphabet().len(), 2);
    refused(with("0 1 a\n1 0 c\n", table), "x.att:2: the label `c` is not in");
    refused(with("0 1 a\n1 0 2\n", table), "others are ids");
    refused(with("0 1 a\n", "a 1\nb\n"), ":2: expected `name id`");
    refused(with("0 1 a\n", "a 1\nb 1\n"), ":2: `b 1` repeats");
}

#[test]
fn only_states_that_are_mentioned_cost_anything() {
    let budget = Budget::unlimited().with_max_bytes(10_000).with_max_states(2);
    for far in [5u64, 1_000_000_000, 4_000_000_000] {
        let text = format!("0 {far} a\n{far} 0 a\n{far}\n");
        let loaded = read_bytes(text.as_bytes(), "x.att", &ReadOptions::new(), &budget);
        check(loaded, &format!(">0 0-a-{far} {far}-a-0 {far}!"));
    }
    let three = read_bytes(b"0 1 a\n1 2 a\n", "x.att", &ReadOptions::new(), &budget);
    assert!(matches!(three, Err(automata_core::Error::Limit(_))));
}

#[test]
fn ba_is_read_with_its_quirks() {
    for (text, want) in [
        ("[p]\na,[p]->[q]\n% note\n[q]\n", ">[p] [p]-a-[q] [q]!"),
        ("a,q->p\n", ">q q-a-p q! p!"),
        ("p\n", ">p p!"),
        ("0\n1\n", ">0"),
        ("0\na,1->2\n2\n3\n", ">0 1-a-2 2! 3!"),
        ("a,q->p", ">q q-a-p q! p!"),
        ("[1 0|1]\n a , [1 0|1] -> 1 \n1\n", ">[1 0|1] 1! [1 0|1]-a-1"),
        ("1\n<eps>,1->01\n01\n", ">1 1-<eps>-01 01!"),
    ] {
        check(read(text, "x.ba"), want);
    }
}

#[test]
fn an_att_option_on_another_format_is_refused() {
    let new = ReadOptions::new;
    for (options, named) in [
        (new().with_acceptor(true), "--acceptor"),
        (new().with_symbols("table"), "--symbols"),
        (new().with_projection(Side::Input), "--project"),
    ] {
        refused(read_with("e,p->q\nq\n", "x.ba", &options), named);
    }
}

#[test]
fn a_malformed_line_is_named() {
    for (name, text, want) in [
        ("x.att", "0 1 a\n\n1 x a\n", "x.att:3: expected `source target label`"),
        ("x.att", "0 1 a\n-1\n", "x.att:2: expected"),
        ("x.att", "0 1 a b\n", "--acceptor"),
        ("x.att", "0\t1\t \ta\n", "transducer"),
        ("x.att", "0 1 a a 1 1\n", "x.att:1: a move has five columns"),
        ("x.att", "0 1 a\n--\n0\n", "x.att:2: `--` starts another"),
        ("x.att", "0 1 @U.F.V@\n", "`eliminate flags`"),
        ("x.att", "0 1 @_DEFAULT_SYMBOL_@\n", "not a letter"),
        ("x.att", "0 1 @_UNKNOWN_SYMBOL_@ @_UNKNOWN_SYMBOL_@\n", "transducer"),
        ("x.att", "0\t1\t\n1\n", "x.att:1: the move has an empty label"),
        ("x.att", "0\t1\t\t\t0.5\n", "x.att:1: the move has an empty label"),
        ("x.att", "0\t1\t \t  \n", "x.att:1: the move has an empty label"),
        ("x.ba", "p\na,p->q\nb,q-q\n", "x.ba:3: expected `symbol,source->target`, found `b,q-q`"),
        ("x.ba", "p\nq\na,p->q\n", "x.ba:3: a move follows the accepting state `q` of line 2"),
        ("x.ba", "p\na,p->\n", "x.ba:2: expected"),
        ("x.att", "0 1 a\n1 2\n", "x.att:2: the weight `2` would be lost"),
        ("x.att", "0 1 a a\n1 2 b", "x.att:2: the file seems cut short"),
        ("x.ba", "0\na,0->12\nb,12->1", "x.ba:3: the file seems cut short"),
        ("x.ba", "a,[p]->[q", "x.ba:1: the file seems cut short"),
        ("x.ba", "p\na,p->q\nb q r\nq\n", "x.ba:3: no move mentions the state `b q r`"),
        ("x.ba", "p\na,p->q\nb", "x.ba:3: no move mentions"),
        ("x.ba", "[p]\na,[p]->[q]\n[p] [q]\n", "x.ba:3: no move mentions"),
        ("x.ba", "0\na,[0]->[1]\n[1]\n", "x.ba:1: no move mentions the state `0`"),
        ("x.att", "PK\u{3}\u{4}\0\0", "x.att:1: this is not text"),
        ("x.json", "", "x.json:1: EOF"),
    ] {
        assert!(matches!(read(text, name), Err(Error::Malformed { line: Some(_), .. })), "{text}");
        refused(read(text, name), want);
    }
}

#[test]
fn a_fault_of_the_whole_file_names_the_file() {
    for (name, text, want) in [
        ("x.txt", "3\n0 1\n0\n1\n0 1 1\n", "--from"),
        ("-", "2 1\n0 1 a\n1\n", "--from"),
        ("-", "3 4 1\n1 2 x\n2\n", "--from"),
        ("-", "2 2 1 1\n0 1 1 1\n1\n", "--from"),
        ("x.txt", "1 2 1 1\n1 1 0\n", "--from"),
        ("-", "p\np,a->q\nq\n", "start: "),
        ("-", "0\n0,a->1\n1\n", "start: "),
        ("-", "0\n0,1->1\n1\n", "start: "),
        ("-", "0\n0,0->1\n1,0->0\n0,1->1\n1,1->0\n1\n", "--from ba"),
        ("x.ba", "0\n0,a->1\n1,b->1\n1", "put the symbol first"),
        ("x.ba", "p\np,a->q\nq,b->p\nq\n", "put the symbol first"),
        ("-", "", "is empty"),
        ("x.txt", "\n", "is empty"),
        ("x.ba", "", "needs a start state"),
    ] {
        refused(read(text, name), &format!("{name}: "));
        refused(read(text, name), want);
    }
    let missing = read_path("no/such.att".as_ref(), &ReadOptions::new(), &Budget::unlimited());
    assert!(matches!(missing, Err(Error::Io(error)) if error.to_string().contains("no/such.att")));
}

#[test]
fn content_decides_the_format_and_the_extension_breaks_ties() {
    for (text, name, want) in [
        ("0 1 a a\n", "x.ba", Format::Att),
        ("0\na,0->1\n", "x.att", Format::Ba),
        (SAMPLE, "x.txt", Format::Json),
        ("0\t1\ta\n1\n", "-", Format::Att),
        ("a,[p]->[q]\n", "x.txt", Format::Ba),
        ("a,p->q\n", "x.ba", Format::Ba),
        ("State a\n->*p p\n", "x.att", Format::Table),
        ("0 1 a a\n", "x.words", Format::Words),
        ("0\n1\t0\ta\ta\n", "-", Format::Att),
        ("0\n1\n", "x.ATT", Format::Att),
        ("0\n1\n", "x.ba", Format::Ba),
    ] {
        assert_eq!(read(text, name).unwrap().format(), want, "{text:?}");
    }
    refused(read("0\n1\n", "x.txt"), "may be att, ba");
    refused(read("Dear reader\n", "x"), "--from");
    refused(read("<svg/>\n", "x.svg"), "svg can only be written");
    let as_ba = ReadOptions::new().with_format(Format::Ba);
    check(read_with("0\n1\n", "x.att", &as_ba), ">0");
}

#[test]
fn every_encoding_and_line_end_gives_the_same_automaton() {
    for text in ["0\t1\té\té\n1\n", "0\né,0->1\n1\n"] {
        for text in ["\n", "\r\n", "\r", " \n\n"].map(|end| text.replace('\n', end)) {
            let marked = format!("\u{FEFF}{text}");
            for text in [&text, &marked] {
                check(read(text, "x"), ">0 0-é-1 1!");
            }
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = marked.encode_utf16().flat_map(order).collect();
                check(read(&bytes, "x"), ">0 0-é-1 1!");
                refused(read(&bytes[..bytes.len() - 1], "x"), "save it as UTF-8");
                refused(read(&bytes[2..], "x"), "save it as UTF-8");
            }
        }
    }
}

#[test]
fn the_json_of_version_1_keeps_its_meaning() {
    let nfa = read(SAMPLE, "x").unwrap().into_nfa();
    assert_eq!((nfa.starts(), nfa.alphabet().len(), nfa.tag(1)), (&[0, 2][..], 4, Some(7)));
    assert_eq!(nfa.state_name(1), "say \"hi\"");
    assert!(nfa.accepts_str("") && nfa.accepts_str("q  ") && !nfa.accepts_str("qq"));
}

#[test]
fn json_that_is_no_automaton_is_refused() {
    for (from, to, want) in [
        (r#""version": 1"#, r#""version": 2"#, "version 2, and this release reads up to version 1"),
        (r#""version": 1"#, r#""weights": {}, "version": 2"#, "use a newer release"),
        ("dfamin-automaton", "other", "without \"format\""),
        ("tags", "tag", "x:9: unknown field `tag`"),
        ("[2,2,0]", "[2,2]", "x:13: invalid length"),
        ("[2,2,0]", "[2,2,3]", "`moves` has state 3"),
        ("[2,2,0]", "[2,4,0]", "`moves` has symbol 4"),
        ("[0, 2]", "[3]", "`starts` has state 3"),
        ("[[1,7]]", "[[0,7]]", "has a tag but does not accept"),
        (r#""p", "#, "", "`names` lists 2"),
        ("unused", "e", "overlap"),
        ("unused", "push", "twice"),
        ("unused", "", "empty"),
        (r#"["0","9"]"#, r#"["9","0"]"#, "backwards"),
    ] {
        refused(read(SAMPLE.replace(from, to), "x"), want);
    }
}

#[test]
fn a_stray_byte_is_refused_with_its_line() {
    for end in ["\n", "\r\n", "\r"] {
        let bytes = [format!("café{end}tea{end}th").as_bytes(), b"\xE9"].concat();
        refused(read(bytes, "x.words"), "x.words:3: this is not text in UTF-8; save it as UTF-8");
    }
}

#[cfg(unix)]
#[test]
fn a_blank_pipe_is_refused_where_a_blank_file_is_the_empty_language() {
    use std::io::Write;
    use std::os::fd::AsRawFd;

    let (options, budget) = (ReadOptions::new().with_format(Format::Att), Budget::unlimited());
    for text in ["", " \n"] {
        let (pipe, mut writer) = std::io::pipe().unwrap();
        writer.write_all(text.as_bytes()).unwrap();
        drop(writer);
        let path = format!("/dev/fd/{}", pipe.as_raw_fd());
        refused(read_path(path.as_ref(), &options, &budget), "is empty");
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    check(read_path(file.path(), &options, &budget), "");
}
