//! Users' text stays text in every form, and LaTeX's tables fit the page.

use automata_core::{Budget, Nfa, NfaBuilder};
use automata_explain::{Form, to_regex};
use automata_regex::{Regex, RegexMethod, Syntax};

use crate::steps;

/// One state with a loop on each symbol.
fn looping(name: &str, symbols: &[&str]) -> Nfa {
    let mut builder = NfaBuilder::new();
    let state = builder.add_state();
    for &symbol in symbols {
        let label = builder.label(symbol);
        builder.add_move(state, label, state);
    }
    builder.add_start(state).accept(state).name_states([name]);
    builder.build(&Budget::unlimited()).unwrap()
}

#[test]
fn names_stay_text() {
    let name = r"<b>&%\input{x}_|*#$^~中";
    let explanation = steps(&looping(name, &[name]), name, "moore");
    let page = explanation.render(Form::Html);
    assert!(page.contains("<svg") && page.contains("&#60;b&#62;&#38;") && !page.contains("<b>"));
    let markdown = explanation.render(Form::Markdown);
    assert!(markdown.contains(r"## \<b>\&%\\input{x}\_\|\*\#\$\^\~中"), "{markdown}");
    let latex = explanation.render(Form::Latex);
    assert!(
        latex.contains(r"\&\%\textbackslash{}input\{x\}\_") && !latex.contains(r"\input"),
        "{latex}"
    );
    assert!(latex.contains(r"\fbox{\tiny 4E2D}") && latex.contains("tikzpicture"));
}

#[test]
fn a_drawing_shows_the_regex_of_each_edge() {
    let drawn = |symbols: &[&str], form| {
        let (nfa, method) = (looping("p", symbols), RegexMethod::Elimination);
        let steps = to_regex(
            ("", &nfa),
            method,
            &[],
            Syntax::Textbook,
            || unreachable!(),
            &Budget::unlimited(),
        );
        steps.unwrap().0.render(form)
    };
    assert!(drawn(&["a", "b"], Form::Html).contains(">(a|b)*</text>"));
    assert!(drawn(&["a", "b"], Form::Latex).contains("{(a$|$b)*}"));
    assert!(drawn(&["go"], Form::Html).contains(">(&#39;go&#39;)</text>"));
    assert!(drawn(&["go"], Form::Html).contains(">&#39;go&#39;*</text>"));
}

#[test]
fn a_wide_table_is_cut_into_several_for_latex() {
    let budget = &Budget::unlimited();
    let nfa = Regex::parse("a{25}").unwrap().to_nfa(budget).unwrap();
    let latex = steps(&nfa, "", "table").render(Form::Latex);
    let rows = latex.lines().filter_map(|line| line.strip_prefix("{}")?.strip_suffix(r" \\"));
    let widest = rows
        .map(|row| {
            row.replace("{}", "")
                .replace(r"$\varepsilon$", "e")
                .replace(" & ", "  ")
                .replace('\\', "")
                .chars()
                .count()
        })
        .max();
    assert!((80..=100).contains(&widest.unwrap()), "{widest:?}");
}
