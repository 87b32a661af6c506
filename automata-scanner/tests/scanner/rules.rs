use automata_core::Budget;
use automata_regex::Syntax;
use automata_scanner::{Rules, Scanner};

use crate::listing;

fn build(rules: Rules) -> Result<Scanner, String> {
    Scanner::new(&rules, &Budget::unlimited().with_max_bytes(64 << 20))
        .map_err(|error| error.to_string())
}

#[test]
fn version_1_opens_and_has_its_table() {
    let scanner = build(Rules::from_toml(include_str!("samples/version-1.toml")).unwrap()).unwrap();
    assert_eq!(listing(&scanner, b"r1 r23"), "register 0 2\nregister 3 6\n");
    let table: Vec<_> = scanner
        .table(&automata_core::Budget::unlimited())
        .unwrap()
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!(
        table[..5],
        [
            r"State '\t', '\n', ' ' [0-9] r Action",
            "->0 1 - 2 -",
            "1 1 - - space (skip)",
            "2 - 3 - -",
            "3 - 3 - register"
        ]
    );
}

#[test]
fn braces_name_a_definition_except_in_classes_counts_and_escapes() {
    let rules =
        Rules::new().define("d", "(?x) x|y # either").define("Greek", "no").define("dd", "{d}{2}");
    let scanner = build(rules.rule("t", r"{dd}+[{d}]\p{Greek}\x{41}\u{42}\{d\}")).unwrap();
    assert_eq!(listing(&scanner, "xyyy{αAB{d}".as_bytes()), "t 0 12\n");
}

#[test]
fn an_assertion_that_stays_inside_the_token_works() {
    let rules = Rules::new().define("no_end", r"(?!\*/)").rule("note", r"/\*({no_end}.)*\*/");
    let scanner = build(rules.rule("name", r"\w+(?<!_)").rule("other", ".")).unwrap();
    assert_eq!(
        listing(&scanner, b"/*a*/b_*/"),
        "note 0 5\nname 5 6\nother 6 7\nother 7 8\nother 8 9\n"
    );
}

#[test]
fn rules_take_a_dialect_and_keep_their_lazy_repeats() {
    for (syntax, definition, pattern) in [
        ("python", "[[<]", r"(?#{x})(?i){open}.{,9}?\076"),
        ("js", "[[<]", r"/{open}[^]*?>/i"),
        ("rust", r"[\[<]", r"{open}\H*?\Q>\E"),
    ] {
        let text = format!(
            "syntax = '{syntax}'\ndefine.open = '{definition}'\n[[rule]]\nname = 't'\npattern = '{pattern}'"
        );
        let scanner = build(Rules::from_toml(&text).unwrap()).unwrap();
        assert_eq!(listing(&scanner, b"<a>[b>"), "t 0 3\nt 3 6\n", "{syntax}");
    }
    let error = Rules::from_toml("syntax = 'perl'").unwrap_err().to_string();
    assert!(error.contains("no dialect `perl`"), "{error}");
}

#[test]
fn faulty_rules_are_refused_with_their_cause() {
    let doubling = (0..60).fold(Rules::new().define("d60", "x"), |rules, i| {
        rules.define(&format!("d{i}"), &format!("{{d{0}}}{{d{0}}}", i + 1))
    });
    for (rules, words) in [
        (
            Rules::new().rule("t", "(").rule("ok", "a").rule("u", "a").push("x"),
            "\n`u`: no rule applies in the mode `x`",
        ),
        (Rules::new().rule("t", "a").goto("main").pop(), "just one of"),
        (Rules::new().with_bytes(true).rule("t", "é"), "knows only ASCII"),
        (Rules::new().with_bytes(true).rule("t", r"\w\w(?!\s\w)"), "position 5"),
        (Rules::new().rule("t", "{x}"), "`t`: `{x}` is not defined"),
        (Rules::new().define("x", "{y}").define("y", "a{x}").rule("t", "{x}"), "in a circle"),
        (Rules::new().define("x", "a)(b").rule("t", "{x}"), "`x`: regex, position 2"),
        (Rules::new().define("long", "a").rule("t", "{long}("), "`t`: regex, position 7"),
        (
            Rules::new().rule("t", "(?<=ab)#.*"),
            "position 1: this assertion looks at more than one character before",
        ),
        (Rules::new().define("x", "é").rule("t", "{x}{x}(?=ab)"), "`t`: regex, position 7: this"),
        (Rules::new().define("x", "é(?!bc)").rule("t", "a{x}"), "`x`: regex, position 2: this"),
        (Rules::new().rule("t", "(?!iff)[a-z]+"), "character after the token"),
        (Rules::new().rule("t", "<(?!ab).*?>"), "beside a lazy repeat"),
        (Rules::new().rule("a\tb", "a"), "control characters"),
        (Rules::new(), "from 1 to"),
        (doubling.rule("t", "{d0}"), "expanding definitions needs"),
    ] {
        let error = build(rules).unwrap_err();
        assert!(error.contains(words), "{error}");
    }
    for (text, words) in [
        ("[[rule]]\nname = 'a'\npatern = 'a'", "line 3: unknown field `patern`"),
        ("version = 2\nnew = 1", "not 2"),
        ("%option noyywrap\n%%\n. ECHO;", "a file for flex"),
    ] {
        assert!(Rules::from_toml(text).unwrap_err().to_string().contains(words));
    }
}

#[test]
fn a_rule_that_can_never_win_draws_a_warning() {
    let scanner = build(
        Rules::new()
            .rule("name", "[a-z]+")
            .rule("if", "if")
            .rule("none", "[a&&b]")
            .rule("x1", "x1?"),
    )
    .unwrap();
    let [shadowed, empty] = scanner.warnings() else { panic!("{:?}", scanner.warnings()) };
    assert!(
        shadowed.starts_with("`if`")
            && shadowed.contains("`name` does \"if\"")
            && empty.contains("matches nothing")
    );
    assert_eq!(listing(&build(Rules::new().rule("none", "[a&&b]")).unwrap(), b"a"), "error 0\n");
}

#[test]
fn a_comment_names_no_definition() {
    for (pattern, text) in [
        ("(?x) {d} # {none} [ ( \n {d}", "11"),
        ("(?x: a # {d} {none}\n)#{d}", "a#1"),
        ("((?x) a )#{d}", "a#1"),
        (r"(?x) \# {d} (?-x)#{d}", "#1#1"),
        ("{spaced}#{d}", "1#1"),
    ] {
        let rules = Rules::new().define("d", "1").define("spaced", "(?x) {d} # not {spaced}");
        let scanner = build(rules.rule("t", pattern)).unwrap();
        assert_eq!(
            listing(&scanner, text.as_bytes()),
            format!("t 0 {}\n", text.len()),
            "{pattern}"
        );
    }
}

#[test]
fn habits_from_flex_are_refused_and_ordinary_rules_are_quiet() {
    let said = |pattern: &str| {
        let built = build(Rules::new().define("d", "[0-9]").rule("t", pattern));
        built.map_or_else(|error| error, |scanner| scanner.warnings().concat())
    };
    let habits = r#""if" "if"|"else" "+" "==" "(" "[" "//".* "/*" "0x"{d}+ {d}+"."{d}+ [a-z]+/\(
        {d}+/\.\. if/[^a-z] [0-9]+/[a-z] [a-z]+/\n <COMMENT>. <*>. <<EOF>> "\n""#;
    for pattern in habits.split_whitespace() {
        assert!(said(pattern).contains("flex"), "{pattern}");
    }
    let ordinary = r#""[^"]*" ".*" "(\\.|[^"])*" "(""|[^"])*" "\w+" "{d}*" \"if\" " "" """ "|'
        / //.* /= \*/ </[a-z]+> <[a-z]+/> {d}+/{d}+ km/h [a-z]+/? https?://\S+ \*|/|% [a-z]+\/\(
        (/[a-z]+)+ ([a-z]+/)+ [0-9]+/[0-9] [a-z]+/[a-z0-9]+ {d}+/{d}+/{d}+ <HTML> <PRE>.*</PRE> {d}+{d} ({d}+,)*{d} λ ∪|∩"#;
    for pattern in ordinary.split_whitespace() {
        assert_eq!(said(pattern), "", "{pattern}");
    }
    for pattern in ["[:digit:]+", "{d}({d} | _)*", "(-|ε){d}", "/{d}+/", r#""if""#] {
        assert!(said(pattern).contains(r#"`syntax = "rust"`"#), "{pattern}");
        let named = Rules::new().with_syntax(Syntax::Rust).define("d", "[0-9]").rule("t", pattern);
        assert!(build(named).unwrap().warnings().is_empty(), "{pattern}");
    }
}
