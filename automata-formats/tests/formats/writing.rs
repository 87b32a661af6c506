use automata_core::Budget;
use automata_core::Error;
use automata_core::{Alphabet, CharSet, Label, Nfa, NfaBuilder, Symbol};
use automata_formats::Format;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{SAMPLE, language, read, written};

const AWKWARD: &[&str] = &[
    "a",
    "b",
    "0",
    "1",
    "é",
    "push",
    " ",
    "\t",
    "\n",
    "\r",
    "\0",
    ",",
    "-",
    "->",
    "%",
    "a b",
    " a",
    "<eps>",
    "@0@",
    "@_SPACE_@",
    "@U.F.V@",
    "\u{a0}",
    "\u{feff}",
    "ε",
    "\"",
    "\\",
    "{\"",
    "0 1 a",
    "--",
    "Infinity",
    "#",
    "//",
    "*",
    ">",
    "[",
    "others",
    "0...9",
];

/// Accepts `symbol` alone, or nothing.
fn one_move(symbol: impl Into<Symbol>, accepts: bool) -> Nfa {
    let mut builder = NfaBuilder::new();
    let (p, q, label) = (builder.add_state(), builder.add_state(), builder.label(symbol));
    builder.add_start(p).add_move(p, label, q);
    if accepts {
        builder.accept(q);
    }
    builder.build(&Budget::unlimited()).unwrap()
}

fn automata() -> impl Strategy<Value = Nfa> {
    let state = || 0..5u32;
    let names = prop::option::of(vec(select(AWKWARD), 5));
    let moves = vec((state(), 0..5usize, state()), 0..12);
    (vec(select(AWKWARD), 2), moves, vec(state(), 0..3), vec(state(), 0..3), names).prop_map(
        |(symbols, moves, starts, accepting, names)| {
            let mut builder = NfaBuilder::new();
            builder.add_states(5);
            let class = builder.label(CharSet::from_ranges([('a', 'c')]));
            let [x, y, z] = [symbols[0], symbols[1], "z"].map(|name| builder.label(name));
            for (source, label, target) in moves {
                builder.add_move(source, [x, y, z, class, Label::EPSILON][label], target);
            }
            starts.into_iter().fold(&mut builder, NfaBuilder::add_start);
            accepting.into_iter().fold(&mut builder, NfaBuilder::accept);
            builder.name_states(names.unwrap_or_default());
            builder.build(&Budget::unlimited()).unwrap()
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn a_writer_keeps_the_language_or_refuses(nfa in automata(), turn in 0..40) {
        // Drawings are slow, so only some automata get them.
        for &format in Format::ALL.iter().filter(|&&it| it != Format::Kiss2).filter(|format| format.is_readable() || turn == 0) {
            match written(&nfa, format) {
                Ok(text) if format.is_readable() => {
                    let back = read(&text, &format!("x.{format}")).unwrap().into_nfa();
                    prop_assert_eq!(language(&back), language(&nfa), "{}", text);
                    if format == Format::Json {
                        prop_assert_eq!(written(&back, format).unwrap(), text);
                    }
                }
                Ok(_) => {}
                Err(Error::Unsupported(_)) if !format.is_writable() => {}
                Err(Error::Unsupported(_)) if matches!(format, Format::Mata | Format::Timbuk | Format::Walnut | Format::Aalpy) => {}
                Err(Error::Unsupported(_)) if matches!(format, Format::Jff | Format::Att | Format::Ba | Format::OpenFst) => {}
                Err(error) => prop_assert!(false, "{}", error),
            }
        }
    }
}

#[test]
fn att_and_ba_refuse_only_symbols_without_a_spelling() {
    let refused = |format| -> Vec<&str> {
        let fails = |name: &&str| written(&one_move(*name, true), format).is_err();
        AWKWARD.iter().copied().filter(fails).collect()
    };
    assert_eq!(refused(Format::Att), ["\n", "\r", "\0", "<eps>", "@0@", "@_SPACE_@", "@U.F.V@"]);
    let ba = [
        " ", "\t", "\n", "\r", "\0", ",", "-", "->", "%", " a", "<eps>", "\u{a0}", "\u{feff}",
        "--", ">",
    ];
    assert_eq!(refused(Format::Ba), ba);
}

#[test]
fn tags_and_huge_classes_are_refused() {
    for format in [Format::Att, Format::Ba] {
        let cause = |nfa: &Nfa| written(nfa, format).unwrap_err().to_string();
        assert!(cause(read(SAMPLE, "x").unwrap().nfa()).contains("tags"));
        let class = CharSet::from('\n').complement();
        let want = if format == Format::Att { r"symbol `\n`" } else { "would add 1112062 moves" };
        assert!(cause(&one_move(class, true)).contains(want));
    }
}

#[test]
fn att_has_a_wildcard_for_a_vast_class() {
    let nfa = one_move(CharSet::from('a').complement(), true);
    let text = written(&nfa, Format::Att).unwrap();
    assert_eq!(text, "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n2\t2\ta\ta\n1\n");
    assert_eq!(language(read(text, "-").unwrap().nfa()), language(&nfa));
}

#[test]
fn our_files_show_their_format_and_keep_their_states_and_symbols() {
    for table in [
        "State a b\n->*p p -\n",
        "State a b\n->p q -\n*q - -\n",
        "State 0 1\n->0 0 1\n*1 1 0\n",
        "State 0 1\n->*0 - -\n",
        "State a push\n->0 - -\nfinal: none\n",
        "State 'λ' 'eps'\n->0 1 0\n*1 - 0\n",
        "State [a-c] [x-z]\n->*0 0 -\n",
        "State\n->0\n",
        "State\n->*0\n",
    ] {
        let nfa = read(table, "x.table").unwrap().into_nfa();
        for format in [Format::Att, Format::Ba, Format::Timbuk] {
            let text = written(&nfa, format).unwrap();
            let back = read(&text, "-").unwrap();
            assert_eq!(back.format(), format, "{text}");
            let facts = |it: &Nfa| (language(it), it.state_count(), it.is_deterministic());
            assert_eq!(facts(back.nfa()), facts(&nfa), "{text}");
            let both = nfa.alphabet().union(back.nfa().alphabet(), &Budget::unlimited()).unwrap();
            assert_eq!(back.nfa().alphabet(), &both, "{text}");
        }
    }
}

#[test]
fn an_unused_class_too_large_to_spell_is_a_wildcard_or_refused() {
    let all = Alphabet::new([CharSet::all()]).unwrap();
    let nfa = one_move('a', true).widen(&all, &Budget::unlimited()).unwrap();
    let back = read(written(&nfa, Format::Att).unwrap(), "-").unwrap().into_nfa();
    assert_eq!(back, nfa);
    assert!(written(&nfa, Format::Ba).is_err() && written(&nfa, Format::Timbuk).is_err());
}

#[test]
fn openfst_gets_a_table_in_which_no_name_is_an_id() {
    let nfa = read("State 0 1 ' ' ε\n->p q q - q\n*q - - - -\n", "-").unwrap().into_nfa();
    let text = "0\t1\t0\t0\n0\t1\t1\t1\n0\t1\t<eps>\t<eps>\n2\t2\t@_SPACE_@\t@_SPACE_@\n1\n";
    assert_eq!(written(&nfa, Format::OpenFst).unwrap(), text);
    let table = automata_formats::symbol_table(&nfa, &Budget::unlimited()).unwrap();
    assert_eq!(table, b"<eps>\t0\n@_SPACE_@\t2\n0\t3\n1\t4\n");
}

#[test]
fn the_empty_language_is_never_refused() {
    let nfa = one_move(CharSet::from('\n').complement(), false);
    for &format in
        Format::ALL.iter().filter(|format| format.is_writable() && **format != Format::Kiss2)
    {
        written(&nfa, format).unwrap_or_else(|error| panic!("{error}"));
    }
    let nfa = read("", "x.att").unwrap().into_nfa();
    assert_eq!(written(&nfa, Format::Att).unwrap(), "0\t0\t@0@\t@0@\n");
    assert_eq!(written(&nfa, Format::Ba).unwrap(), "[0]\n[1]\n");
    assert_eq!(written(&nfa, Format::Table).unwrap(), "State\n->0\n");
}

#[test]
fn att_starts_with_state_0() {
    let att = |text| written(read(text, "x.att").unwrap().nfa(), Format::Att).unwrap();
    assert_eq!(att("1 0 a\n0 0 <eps>\n0\n"), "0\t1\ta\ta\n1\t1\t@0@\t@0@\n1\n");
    assert_eq!(att("1\n2 1 a\n"), "0\n1\t0\ta\ta\n");
    assert_eq!(att("1 Infinity\n2 2 a\n2\n"), "0\t0\t@0@\t@0@\n1\t1\ta\ta\n1\n");
}

#[test]
fn the_sample_is_written_as_pinned() {
    let nfa = read(SAMPLE, "x").unwrap().into_nfa();
    assert_eq!(written(&nfa, Format::Json).unwrap(), SAMPLE);
    let table = [
        r#"State          ' '         [0-9a-z]        push  unused  ε  (tag)"#,
        r#" ->p           -           {'say "hi"',r}  -     -       r"#,
        r#"  *'say "hi"'  'say "hi"'  -               -     -       -  7"#,
        r#"->*r           -           -               p     -       -"#,
    ];
    assert_eq!(written(&nfa, Format::Table).unwrap(), table.join("\n") + "\n");
    let dot = written(&nfa, Format::Dot).unwrap();
    for statement in [
        r#""1" [shape=doublecircle, label="'say \"hi\"'", xlabel="tag 7"];"#,
        r#"__start1 -> "2";"#,
        r#""0" -> "2" [label="[0-9a-z], ε"];"#,
    ] {
        assert!(dot.lines().any(|line| line.trim() == statement), "{dot}");
    }
}

#[test]
fn no_symbol_looks_like_another() {
    let class = |ranges: &[(char, char)]| CharSet::from_ranges(ranges.iter().copied());
    for (symbol, want) in [
        (Symbol::from("[a-c]"), "'[a-c]'"),
        (class(&[('a', 'c')]).into(), "[a-c]"),
        (class(&[('\n', '\n')]).complement().into(), r"[^\n]"),
        (class(&[(' ', ' '), ('-', '-'), (']', '^')]).into(), r"[\u{20}\-\]\^]"),
        ("ε".into(), "'ε'"),
        ("a, b".into(), "'a, b'"),
        ("'\u{1b}".into(), r"'\'\u{1b}'"),
    ] {
        let table = written(&one_move(symbol, true), Format::Table).unwrap();
        assert_eq!(table.lines().next().unwrap(), format!("State  {want}"));
    }
}

#[test]
fn no_name_makes_a_ba_file_pass_for_another_format() {
    for text in ["0 1 a", "a,@NFA->q", "a,digraph {->q", "Ops a:1", "x;a,x (start);a->q"] {
        let options = automata_formats::ReadOptions::new().with_format(Format::Ba);
        let nfa = crate::read_with(text, "-", &options).unwrap().into_nfa();
        assert_eq!(read(written(&nfa, Format::Ba).unwrap(), "-").unwrap().format(), Format::Ba);
    }
}

#[test]
fn names_stay_text_in_markdown() {
    let mut symbols =
        ["<b>", "a|b", "|", "*a*", "*", "_a_", "`a`", "$a$", "$", "[a](b)", "‖", r"\|"]
            .map(Symbol::from)
            .to_vec();
    symbols.push(CharSet::from_ranges([('&', '&'), ('*', '*'), ('|', '|'), ('~', '~')]).into());
    for symbol in symbols {
        let nfa = one_move(symbol, true);
        let text = written(&nfa, Format::Markdown).unwrap();
        assert!(text.lines().all(|line| line.replace(r"\|", "").matches('|').count() == 3));
        assert!(!text.contains(['<', '`']) && !text.contains("]("), "{text}");
        assert_eq!(language(read(&text, "-").unwrap().nfa()), language(&nfa), "{text}");
    }
}

#[test]
fn att_keeps_tracks_on_a_loop_that_no_word_reaches() {
    let nfa = read("lsd_2\n0 1\n0 -> 0\n", "x.walnut").unwrap().into_nfa();
    let label = "@tracks,digits,lsd_2@";
    let text = format!("0\t0\t0\t0\n1\t1\t1\t1\n2\t2\t{label}\t{label}\n0\n");
    assert_eq!(written(&nfa, Format::Att).unwrap(), text);
    let back = read(text, "-").unwrap().into_nfa();
    assert_eq!((back.state_count(), back.alphabet()), (1, nfa.alphabet()));
    assert_eq!(back.alphabet().tracks(), nfa.alphabet().tracks());
    let table = automata_formats::symbol_table(&nfa, &Budget::unlimited()).unwrap();
    assert!(table.ends_with(format!("{label}\t4\n").as_bytes()));
}
