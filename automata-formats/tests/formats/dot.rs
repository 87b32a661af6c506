use automata_core::Error;
use automata_core::{Alphabet, Budget, CharSet, NfaBuilder, Symbol};
use automata_formats::{Format, Loaded, ReadOptions, read_bytes};

use crate::reading::{check, refused};
use crate::{SAMPLE, language, read, read_with, written};

/// A graph that starts at `p`, where `q` accepts.
fn graph(body: &str) -> Result<Loaded, Error> {
    graph_with(body, &ReadOptions::new())
}

fn graph_with(body: &str, options: &ReadOptions) -> Result<Loaded, Error> {
    let text = format!("digraph {{ __start0 -> p; q [shape=doublecircle]\n{body} }}");
    read_with(text, "x", options)
}

fn label(text: &str) -> Result<Loaded, Error> {
    graph(&format!("p -> q [label={text}]"))
}

#[test]
fn every_kind_of_marker_shows_the_start() {
    for marker in
        ["shape=None", "shape=point", "shape=plaintext", "style=\"invis\"", "style=invisible"]
    {
        let text = format!("digraph {{ m [{marker}]; m -> p [label=start]; p [peripheries=2] }}");
        check(read(text, "x"), ">p p!");
    }
    check(graph("__start1 -> q"), ">p >q q!");
    check(graph("f [shape=point]; p -> f"), ">p p! q!");
    check(graph("f [style=invis]; p -> f"), ">p p! q!");
    let only = "digraph { m [shape=none, label=Anfang]; m -> p; p [peripheries=2] }";
    check(read(only, "x"), ">p p!");
    refused(graph("p -> __start0"), "leads to a marker");
}

#[test]
fn an_arrow_that_may_be_no_mark_is_refused() {
    for (body, text) in [
        ("m [shape=point]; m -> q [label=a]", "`a`"),
        ("n [shape=plaintext, label=trap]; n -> q", "`trap`"),
        ("f [shape=point]; p -> f [label=0.5]", "`0.5`"),
        ("note [shape=none]; p -> note", "`note`"),
    ] {
        refused(graph(body), &format!("x:2: the arrow with {text}"));
    }
    let start = ReadOptions::new().with_start("p");
    check(graph_with("n [shape=plaintext, label=trap]; n -> q", &start), ">p q!");
}

#[test]
fn a_state_without_an_outline_is_no_marker() {
    let body = "node [shape=plaintext]; r -> s [label=a]; p -> t [label=b]; title";
    check(graph(body), ">p p-b-t q! r-a-s");
}

#[test]
fn the_start_can_be_named() {
    let text = "digraph { p [label=x]; q [label=y, shape=doublecircle]; p -> q [label=a] }";
    let from = |state| read_with(text, "x", &ReadOptions::new().with_start(state));
    refused(read(text, "x"), "--start STATE");
    check(from("p"), ">x x-a-y y!");
    check(from("y"), ">y x-a-y y!");
    refused(from("z"), "neither the id nor the label");
}

#[test]
fn defaults_reach_later_nodes_within_their_braces() {
    check(graph("node [shape=doublecircle]; p r; node [shape=circle]; r s"), ">p q! r!");
    check(graph("{ node [shape=doublecircle]; r { s } } t"), ">p q! r! s!");
    check(graph("subgraph g { node [peripheries=2] } r subgraph g { s }"), ">p q! s!");
    refused(graph("{ r } [shape=doublecircle]"), "attributes after `}`");
    check(graph("edge [label=a]; p -> q; { edge [label=b] } q -> p"), ">p p-a-q q-a-p q!");
}

#[test]
fn the_whole_grammar_is_read() {
    check(graph("p:n -> r:f:sw -> q [color=red; label=a,][x=-.5]"), ">p p-a-r q! r-a-q");
    check(graph("p, r -> { q { p } q } [label=a]"), ">p p-a-p p-a-q q! r-a-p r-a-q");
    let text = "/* c */\n# 1\nSTRICT DiGraph \"g\" { a=b; GRAPH [c=d] // e\n\
                NODE [Shape=DoubleCircle] __start -> pq; \"p\\\n\" + \"q\"->pq[LABEL=<<b>a</b>>] };";
    check(read(text, "x.att"), ">pq pq-a-pq pq!");
}

#[test]
fn edges_are_what_graphviz_draws() {
    check(graph("q -> p [label=a, dir=back]"), ">p p-a-q q!");
    check(graph("p -> q [style=invis]"), ">p q!");
    check(graph("p -> q [xlabel=a]"), ">p p-a-q q!");
}

#[test]
fn what_would_be_lost_is_refused() {
    for (body, cause) in [
        ("p -> q", "x:2: this edge has no `label`"),
        ("p -> q [lable=a]", "x:2: this edge has no `label`"),
        ("p -> q [label=a, xlabel=b]", "two labels"),
        ("p -> q [label=a, key=k] p -> q [label=b, key=k]", "remove `strict` or the `key`"),
        ("p [shape=doublecirle]", "`doublecirle` is no shape"),
        ("p [shpae=doublecircle]", "found `shpae`"),
        ("q [xlabel=\"tag 70000\"]", "a tag may be"),
    ] {
        refused(graph(body), cause);
    }
    let strict = "strict digraph { __start -> p; p->p [label=a] edge [label=b] p->p }";
    refused(read(strict, "x"), "`strict`");
    for name in ["", "automaton"] {
        refused(read(format!("digraph {name} {{ __start0 -> p }}"), "x"), "no state accepts");
    }
}

#[test]
fn options_name_epsilon_and_drop_weights() {
    let epsilon = |label| ReadOptions::new().with_epsilon(label);
    check(graph_with("p -> q", &epsilon("")), ">p p-ε-q q!");
    check(graph_with("p -> q [label=\"a, Λ\"]", &epsilon("Λ")), ">p p-a-q p-ε-q q!");
    let unweighted = ReadOptions::new().with_drop_weights(true);
    for label in ["a/0.5", "a / 2", "a:0.5"] {
        let body = format!("p -> q [label=\"{label}\"]");
        refused(graph(&body), "--drop-weights");
        check(graph_with(&body, &unweighted), ">p p-a-q q!");
    }
    refused(graph_with("p -> q [label=\"a/b\"]", &unweighted), "Mealy");
}

#[test]
fn labels_are_lists_of_symbols() {
    for text in [
        r#""a, b""#,
        r#"" a ,b,""#,
        r#""a\nb""#,
        r#""a,\lb\l""#,
        "<a,<br/>&#98;>",
        r#""a|b""#,
        r#""a | b""#,
        r#""'a','b'""#,
    ] {
        check(label(text), ">p p-a-q p-b-q q!");
    }
    for text in ["ε", "λ", "ɛ", "EPS", r#""\e""#, r#""\\e""#, r#""&epsilon;""#] {
        assert!(label(text).unwrap().nfa().accepts_str(""), "{text}");
    }
    check(label(r#""[, ]""#), ">p p-[-q p-]-q q!");
    check(label(r#""+, /""#), ">p p-+-q p-/-q q!");
    check(label(r#""(, ), |""#), ">p p-(-q p-)-q p-|-q q!");
    check(label(r#""a, ,""#), ">p p-,-q p-a-q q!");
    check(label(r#""put(k,1), get(k)""#), ">p p-get(k)-q p-put(k,1)-q q!");
    for text in [",", "f(g(x, y), z)", "(a,b)", "[x, y]", "a[1,2]", "<=", "coin?", "e-mail"] {
        check(label(&format!("\"{text}\"")), &format!(">p p-{text}-q q!"));
    }
    for text in ["[a-m]", "a-m", "a..m", "0-9a-m", "[ijk]", "_, a - m"] {
        let loaded = label(&format!("\"{text}\"")).unwrap();
        assert!(loaded.nfa().accepts_str("k") && !loaded.nfa().accepts_str("n"), "{text}");
    }
}

#[test]
fn a_label_with_two_readings_is_refused() {
    let lists =
        ["a b", "a;b", "a+b", "a,,b", "a|", "{a,b}", "<a,b>", "f(a, b", "[a b]", "[a-z,0-9]"];
    let sets = ["Σ", "other", "10-20", "z-a", "0,...,9", "[coin]", "[97-99]", r"\d"];
    let others = ["a*", "(a|b)", "in:out", "a,X->Y", "Λ"];
    for text in lists.into_iter().chain(sets).chain(others) {
        refused(label(&format!("\"{text}\"")), " may be ");
    }
}

#[test]
fn what_is_no_acceptor_is_refused() {
    refused(label(r#""a / 0""#), "x:2: `a / 0` has an output");
    for (body, kind) in [
        (r#"p -> q [label="put(k,1)/ok"]"#, "Mealy"),
        ("p -> q [label=<in<br/>out>]", "Mealy"),
        ("p -> q [label=<<table><tr><td>a</td><td>/</td><td>0</td></tr></table>>]", "Mealy"),
        (r#"p [shape=record, label="{p|red}"]"#, "Moore"),
        (r#"p [label="p / red"]"#, "Moore"),
        (r#"p -> "r/1" [label=0]"#, "Moore"),
        (r#"p -> q [label="a:0.3"] q -> p [label="a:1"]"#, "probabilistic"),
        (r#"p -> q [label="a (0.3)"]"#, "probabilistic"),
        ("p -> q [label=0.3] p -> p [label=0.7]", "probabilistic"),
        (r#"label="A Büchi automaton""#, "infinite words"),
        (r#"graph [label="Fin(0) & Inf(1)"]"#, "infinite words"),
    ] {
        refused(graph(body), kind);
    }
    check(graph(r#"p [label="'p/r'"] p -> q [label="'a/b'"]"#), ">p/r p/r-a/b-q q!");
    check(graph("p -> q [label=0.5] q -> q [label=2]"), ">p p-0.5-q q-2-q q!");
    refused(read("graph { p -- q }", "x"), "no direction");
    refused(graph("p -- q"), "found `--`");
    refused(graph("} digraph {"), "one graph");
    refused(graph("p ->"), "a node after `->`");
    for (open, cause) in [("\"", "string"), ("/*", "comment"), ("<", "`<`")] {
        refused(graph(open), &format!("{cause} is never closed"));
    }
}

#[test]
fn our_own_files_keep_their_meaning() {
    let ours =
        |body: &str| read(format!("digraph automaton {{ 0 [label=p] __start0 -> 0 {body} }}"), "x");
    check(ours(""), ">p");
    for name in ["other", "10-20", "a-cx-z", "c++", "go:0.5", "<a", "!a", "Büchi"] {
        check(ours(&format!("0 -> 0 [label=\"{name}\"]")), &format!(">p p-{name}-p"));
    }
    refused(ours("0 -> 0 [label=\"a/b\"]"), "may be one symbol");
}

#[test]
fn unused_symbols_are_kept() {
    let budget = &Budget::unlimited();
    let few = Alphabet::new(["a", "b", ",", "push"]).unwrap();
    let odd = Alphabet::new(["a", "\0", "\"", "x -> y", "ε", &"long ".repeat(40)]).unwrap();
    let all = Alphabet::new([CharSet::all(), 'a'.into()]).unwrap();
    let (dot, jff) = (Format::Dot, Format::Jff);
    for (alphabet, formats) in
        [(few, &[dot, jff, Format::Aalpy][..]), (odd, &[dot, jff]), (all, &[dot, jff])]
    {
        let nfa = label("a").unwrap().nfa().widen(&alphabet, budget).unwrap();
        for &format in formats {
            let back = read(written(&nfa, format).unwrap(), "x").unwrap().into_nfa();
            assert_eq!((back.alphabet(), language(&back)), (&alphabet, language(&nfa)), "{format}");
        }
    }
}

#[test]
fn tracks_are_kept() {
    let nfa = read("@NFA-bits\n%Initial p\n%Final q\np !x q\n", "x").unwrap().into_nfa();
    for format in [Format::Dot, Format::Jff] {
        let back = read(written(&nfa, format).unwrap(), "x").unwrap().into_nfa();
        assert_eq!(back.alphabet().tracks().unwrap().to_string(), "variables x");
    }
    refused(graph("tracks=x"), "`tracks`");
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    let text = written(read(SAMPLE, "x").unwrap().nfa(), Format::Dot).unwrap();
    for (end, _) in text.trim_end().char_indices() {
        assert!(read(&text[..end], "x.dot").is_err(), "{}", &text[..end]);
    }
}

#[test]
fn limits_are_stated_and_kept() {
    refused(graph(&"{".repeat(100_000)), "1000 deep");
    let group: String = (0..2000).map(|node| format!("{node} ")).collect();
    refused(graph(&format!("{{{group}}} -> {{{group}}}")), "1000000 edges");
    let text = format!("digraph {{ __start -> p; {} }}", "p -> p [label=a] ".repeat(20_000));
    let budget = Budget::unlimited().with_max_bytes(1 << 20);
    assert!(matches!(
        read_bytes(text.as_bytes(), "x", &ReadOptions::new(), &budget),
        Err(Error::Limit(_))
    ));
}

#[test]
fn what_is_written_reads_back_with_names_and_tags() {
    let text = written(read(SAMPLE, "x").unwrap().nfa(), Format::Dot).unwrap();
    let back = read(&text, "x").unwrap();
    assert_eq!(written(back.nfa(), Format::Dot).unwrap(), text);

    let scattered = CharSet::from_ranges(('\u{100}'..'\u{400}').step_by(3).map(|c| (c, c)));
    let marks = CharSet::from_ranges([' ', '"', '&', ',', '/', '\\', ']'].map(|c| (c, c)));
    let names = ["ɛ", "Epsilon", "<eps>", "&amp;", "a/b", r"\n", "[", "[a", "'", "]"];
    let symbols = names.map(Symbol::from).into_iter().chain([scattered.into(), marks.into()]);
    let symbols: Vec<Symbol> = symbols.collect();
    // Each length of the first symbol breaks the lines at other places.
    for length in 1..=81 {
        let mut builder = NfaBuilder::new();
        let (p, q) = (builder.add_state(), builder.add_state());
        for symbol in symbols.iter().cloned().chain([Symbol::from(&*"!".repeat(length))]) {
            let label = builder.label(symbol);
            builder.add_move(p, label, q);
        }
        builder.add_start(p).accept(q).name_states(["__start0", &"n ".repeat(length)]);
        let nfa = builder.build(&Budget::unlimited()).unwrap();
        let back = read(written(&nfa, Format::Dot).unwrap(), "x").unwrap().into_nfa();
        assert_eq!((language(&back), back.state_name(q)), (language(&nfa), nfa.state_name(q)));
    }
}

#[test]
fn an_output_below_the_name_of_a_state_is_refused() {
    let labelled = |label: &str| {
        let state = format!("p [shape=doublecircle, label={label}]");
        read(format!("digraph {{ __start0 -> p; {state}; p -> p [label=a] }}"), "x")
    };
    for label in [r#""p\nout=0""#, r#""p\n1""#, "<p<br/>Output red>"] {
        refused(labelled(label), "Moore machine");
    }
    for label in [r#""p\n{1, 2}""#, r#""p\neven""#, r#""'p\nout=0'""#] {
        assert!(labelled(label).unwrap().nfa().accepts_str("a"));
    }
}

#[test]
fn a_lone_e_among_the_letters_of_an_exercise_is_refused() {
    let text = |label: &str| {
        let moves = format!("p -> q [label=\"{label}\"]; q -> q [label=\"a, b\"]");
        format!("digraph {{ __start0 -> p; q [shape=doublecircle]; {moves} }}")
    };
    refused(read(text("e"), "x"), "`e` may be the empty word");
    refused(read(text("a, $"), "x"), "--epsilon");
    let as_epsilon = read_with(text("e"), "x", &ReadOptions::new().with_epsilon("e"));
    assert!(as_epsilon.unwrap().nfa().accepts_str("a"));
    for label in ["'e'", "d, e"] {
        assert!(read(text(label), "x").unwrap().nfa().accepts_str("ea"));
    }
}
