use automata_core::{Budget, CharSet, NfaBuilder, Symbol};
use automata_formats::{Error, Format, Loaded, ReadOptions, read_bytes};

use crate::reading::{check, refused};
use crate::{SAMPLE, language, read, read_with, written};

/// A graph that starts at `p`, where `q` accepts.
fn graph(body: &str) -> Result<Loaded, Error> {
    read(format!("digraph {{ __start0 -> p; q [shape=doublecircle]\n{body} }}"), "x")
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
        check(read(text, "x"), ">p p!", None);
    }
    check(graph("__start1 -> q"), ">p >q q!", None);
    check(graph("f [shape=point]; p -> f"), ">p p! q!", None);
    check(graph("f [style=invis]; p -> f"), ">p p! q!", Some("mark of an accepting state"));
    check(graph("m [shape=point]; m -> q [label=a]"), ">p >q q!", Some("`a` was dropped"));
    check(graph("m [shape=none]; m -> q [label=go]"), ">p >q q!", Some("`go` was dropped"));
    refused(graph("p -> __start0"), "leads to a marker");
}

#[test]
fn a_remark_that_points_at_a_state_draws_a_warning() {
    check(graph("n [shape=plaintext, label=trap]; n -> q"), ">p >q q!", Some("from `trap`"));
}

#[test]
fn a_state_without_an_outline_is_no_marker() {
    let body = "node [shape=plaintext]; r -> s [label=a]; p -> t [label=b]; title";
    check(graph(body), ">p p-b-t q! r-a-s", None);
}

#[test]
fn the_start_can_be_named() {
    let text = "digraph { p [label=x]; q [label=y, shape=doublecircle]; p -> q [label=a] }";
    let from = |state| read_with(text, "x", &ReadOptions::new().with_start(state));
    refused(read(text, "x"), "with_start(state)");
    check(from("p"), ">x x-a-y y!", None);
    check(from("y"), ">y x-a-y y!", None);
    refused(from("z"), "neither the id nor the label");
    let ignored = read_with("0 1 a\n1\n", "x.att", &ReadOptions::new().with_start("1"));
    check(ignored, ">0 0-a-1 1!", Some("with_start` was ignored"));
}

#[test]
fn defaults_reach_later_nodes_within_their_braces() {
    check(graph("node [shape=doublecircle]; p r; node [shape=circle]; r s"), ">p q! r!", None);
    check(graph("{ node [shape=doublecircle]; r { s } } t"), ">p q! r! s!", None);
    check(graph("subgraph g { node [peripheries=2] } r subgraph g { s }"), ">p q! s!", None);
    check(graph("{ r } [shape=doublecircle]"), ">p q!", Some("ignored"));
    check(graph("edge [label=a]; p -> q; { edge [label=b] } q -> p"), ">p p-a-q q-a-p q!", None);
}

#[test]
fn the_whole_grammar_is_read() {
    check(graph("p:n -> r:f:sw -> q [color=red; label=a,][x=-.5]"), ">p p-a-r q! r-a-q", None);
    check(graph("p, r -> { q { p } q } [label=a]"), ">p p-a-p p-a-q q! r-a-p r-a-q", None);
    let text = "/* c */\n# 1\nSTRICT DiGraph \"g\" { a=b; GRAPH [c=d] // e\n\
                NODE [Shape=DoubleCircle] __start -> pq; \"p\\\n\" + \"q\"->pq[LABEL=<<b>a</b>>] };";
    check(read(text, "x.att"), ">pq pq-a-pq pq!", None);
}

#[test]
fn edges_are_what_graphviz_draws() {
    check(graph("q -> p [label=a, dir=back]"), ">p p-a-q q!", Some("`dir`"));
    check(graph("p -> q [style=invis]"), ">p q!", None);
    check(graph("p -> q [xlabel=a]"), ">p p-a-q q!", None);
    check(graph("p -> q"), ">p p-ε-q q!", Some("x:2: an edge with no label"));
    let strict = "strict digraph { __start -> p; p [peripheries=2] p->p [label=a] p->p [label=b] }";
    check(read(strict, "x"), ">p p-b-p p!", Some("`strict`"));
    check(read("digraph { __start -> p }", "x"), ">p", Some("the language is empty"));
}

#[test]
fn labels_are_lists_of_symbols() {
    for text in
        [r#""a, b""#, r#"" a ,b,""#, r#""a\nb""#, r#""a,\lb\l""#, "<a<br/>&#98;>", r#""'a','b'""#]
    {
        check(label(text), ">p p-a-q p-b-q q!", None);
    }
    for text in ["ε", "λ", "ɛ", "EPS", r#""\e""#, r#""\\e""#, r#""&epsilon;""#] {
        assert!(label(text).unwrap().nfa().accepts_str(""), "{text}");
    }
    check(label(r#""[, ]""#), ">p p-[-q p-]-q q!", None);
    check(label(r#""+, /""#), ">p p-+-q p-/-q q!", None);
    check(label(r#"",""#), ">p p-,-q q!", Some("comma"));
    for text in ["a b", "a|b", "a-z", "[x, y]"] {
        check(label(&format!("\"{text}\"")), &format!(">p p-{text}-q q!"), Some("one symbol"));
    }
    assert!(label(r#""[a-z]""#).unwrap().nfa().accepts_str("k"));
}

#[test]
fn what_is_no_acceptor_is_refused() {
    refused(label(r#""a / 0""#), "x:2: `a / 0` has an output");
    refused(label("<<table><tr><td>a</td><td>/</td><td>0</td></tr></table>>"), "Mealy");
    refused(read("graph { p -- q }", "x"), "no direction");
    refused(graph("p -- q"), "found `--`");
    refused(graph("} digraph {"), "one graph");
    refused(graph("p ->"), "a node after `->`");
    for (open, cause) in [("\"", "string"), ("/*", "comment"), ("<", "`<`")] {
        refused(graph(open), &format!("{cause} is never closed"));
    }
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
        Err(Error::Core(_))
    ));
}

#[test]
fn what_is_written_reads_back_with_names_and_tags() {
    let text = written(read(SAMPLE, "x").unwrap().nfa(), Format::Dot).unwrap();
    let back = read(&text, "x").unwrap();
    assert_eq!((written(back.nfa(), Format::Dot).unwrap(), back.warnings()), (text, &[][..]));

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
