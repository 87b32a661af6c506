//! Our parser against regex-syntax's, on random text.
//!
//! What theirs reads is written out in the textbook dialect, whose parser is another, with each leaf
//! as its ranges. So the two NFAs must be equal, state for state.

use automata_core::{Budget, Error};
use automata_regex::{Regex, Syntax};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use regex_syntax::ast::{self, Ast, Flag, RepetitionKind, RepetitionRange};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, HirKind};

/// Each list is split at its `¦`.
const ATOMS: &str = "a¦k¦kaak¦é¦ſ¦ ¦-¦]¦}¦#¦\n¦.¦^¦$¦\\A¦\\z¦\\.¦\\ ¦\\n¦\\v¦\\x4b¦\\xE9¦\\x{ e9}¦\\u00 41¦\\s¦\\S¦\
                     \\d¦\\p{Z l}¦\\P{sc!=Ogham}¦\\p{sc:Ogham}¦(?i)¦(?x)¦(?-u)¦(?sR)¦(?-ix)";
const MEMBERS: &str =
    "a¦K¦é¦a-k¦!-[¦-¦ ¦^¦#¦\n¦&&¦--¦~~¦\\]¦\\s¦\\S¦\\xE9¦[:upper:]¦[:^digit:]¦[:no:]¦[^b]¦[]]";
const OPENINGS: &str = "(¦(?:¦(?i:¦(?x:¦(?-u:¦(?R:¦(?<n>¦(?P<é.1>¦( ?s:";
const REPEATS: &str = "?¦*¦+¦*?¦ ?¦{2}¦{0}¦{1,}¦{0,2}?¦{ 1 , 2 }¦{2} ?";
const SCRAPS: &str = "(¦)¦[¦[^¦]¦{¦}¦|¦\\¦?¦*¦,¦-¦:¦<¦>¦=¦!¦ ¦#¦1¦i¦P¦(?¦(?<¦\\b¦\\b{¦end¦\\<¦\\p¦\\p{¦\\x¦\
                      \\x{¦\\U¦D800¦{2,1}¦{9999999999}¦\\p{No}¦(?x)";

fn one_of(list: &'static str) -> impl Strategy<Value = String> {
    select(list.split('¦').map(String::from).collect::<Vec<_>>())
}

/// Mostly well formed, and then damaged in up to two places.
fn patterns() -> impl Strategy<Value = String> {
    let members = prop::collection::vec(one_of(MEMBERS), 1..5);
    let class = members.prop_map(|members| format!("[{}]", members.concat()));
    let whole = prop_oneof![3 => one_of(ATOMS), 1 => class].prop_recursive(4, 12, 4, |part| {
        let parts = || prop::collection::vec(part.clone(), 0..5);
        prop_oneof![
            3 => parts().prop_map(|parts| parts.concat()),
            1 => parts().prop_map(|parts| parts.join("|")),
            2 => (one_of(OPENINGS), part.clone()).prop_map(|(open, part)| open + &part + ")"),
            2 => (part.clone(), one_of(REPEATS)).prop_map(|(part, sign)| part + &sign),
        ]
    });
    let damage = (any::<prop::sample::Index>(), prop::option::weighted(0.8, one_of(SCRAPS)));
    (whole, prop::collection::vec(damage, 0..3)).prop_map(|(mut text, damage)| {
        for (place, scrap) in damage {
            let ends: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
            match scrap {
                Some(scrap) => text.insert_str(*place.get(&ends), &scrap),
                None => text.truncate(*place.get(&ends)),
            }
        }
        text
    })
}

/// A byte offset and a cause.
type Refusal = (usize, String);

#[derive(Default)]
struct Reference {
    flags: TranslatorBuilder,
    anchors: Vec<usize>,
    /// Every leaf, since even one that is repeated no times joins the alphabet.
    leaves: Vec<String>,
}

impl Reference {
    /// The textbook's spelling, which is empty for the empty word.
    fn spell(&mut self, ast: &Ast) -> Result<String, Refusal> {
        Ok(match ast {
            Ast::Empty(_) => String::new(),
            Ast::Flags(set) => {
                self.apply(&set.flags);
                String::new()
            }
            Ast::Assertion(assertion) => {
                self.anchors.push(assertion.span.start.offset);
                String::new()
            }
            Ast::Group(group) => {
                let outer = self.flags.clone();
                group.flags().into_iter().for_each(|flags| self.apply(flags));
                self.spell(&group.ast).inspect(|_| self.flags = outer)?
            }
            Ast::Concat(all) => {
                all.asts.iter().map(|ast| self.spell(ast)).collect::<Result<_, _>>()?
            }
            Ast::Alternation(all) => {
                let branches = all.asts.iter().map(|ast| Ok(format!("({})", self.spell(ast)?)));
                format!("({})", branches.collect::<Result<Vec<_>, Refusal>>()?.join("|"))
            }
            Ast::Repetition(repeat) => {
                let body = self.spell(&repeat.ast)?;
                let counts = match repeat.op.kind {
                    RepetitionKind::ZeroOrOne => "0,1".into(),
                    RepetitionKind::ZeroOrMore => "0,".into(),
                    RepetitionKind::OneOrMore => "1,".into(),
                    RepetitionKind::Range(RepetitionRange::Exactly(n)) => format!("{n},{n}"),
                    RepetitionKind::Range(RepetitionRange::AtLeast(n)) => format!("{n},"),
                    RepetitionKind::Range(RepetitionRange::Bounded(m, n)) => format!("{m},{n}"),
                };
                if counts == "0,0" { String::new() } else { format!("({body})^{{{counts}}}") }
            }
            leaf => self.leaf(leaf).inspect(|leaf| self.leaves.push(leaf.clone()))?,
        })
    }

    fn apply(&mut self, flags: &ast::Flags) {
        let state = |flag| flags.flag_state(flag);
        state(Flag::CaseInsensitive).map(|on| self.flags.case_insensitive(on));
        state(Flag::DotMatchesNewLine).map(|on| self.flags.dot_matches_new_line(on));
        state(Flag::Unicode).map(|on| self.flags.unicode(on));
        state(Flag::CRLF).map(|on| self.flags.crlf(on));
    }

    fn leaf(&self, leaf: &Ast) -> Result<String, Refusal> {
        let hir = self.flags.build().translate("", leaf);
        let class =
            match hir.map_err(|e| (e.span().start.offset, e.kind().to_string()))?.into_kind() {
                HirKind::Class(Class::Unicode(class)) => class,
                HirKind::Class(Class::Bytes(class)) => class.to_unicode_class().unwrap(),
                HirKind::Literal(text) => {
                    let c: char = str::from_utf8(&text.0).unwrap().parse().unwrap();
                    return Ok(format!(r"\x{{{:x}}}", c as u32));
                }
                other => panic!("{other:?} is no leaf"),
            };
        let ranges = class
            .iter()
            .map(|r| format!(r"\x{{{:x}}}-\x{{{:x}}}", r.start() as u32, r.end() as u32));
        Ok(if class.ranges().is_empty() {
            "∅".into()
        } else {
            format!("[{}]", ranges.collect::<String>())
        })
    }
}

fn check(pattern: &str) {
    let mut reference = Reference::default();
    let theirs = match ast::parse::Parser::new().parse(pattern) {
        Ok(ast) => reference.spell(&ast),
        Err(error) if *error.kind() == ast::ErrorKind::DecimalInvalid => {
            Err((error.span().start.offset, "a count may be".into()))
        }
        Err(error) => Err((error.span().start.offset, error.kind().to_string())),
    };
    let place = |offset: usize| 1 + pattern[..offset].chars().count();
    let budget = Budget::unlimited().with_max_states(10_000);
    match (Regex::parse_in(pattern, Syntax::Rust, &budget), theirs) {
        // regex-syntax stops at look-around, and other tests judge what assertions mean.
        (_, Err((_, words))) if words.starts_with("look-around") => {}
        (Ok(_), Ok(_)) if !reference.anchors.is_empty() => {}
        (Err(Error::Regex { position, cause, .. }), _) if cause.contains("` marks the ") => {
            assert!(reference.anchors.iter().any(|&at| place(at) == position));
        }
        (Err(Error::Regex { position, cause, .. }), Err((offset, words))) => {
            // We know more kinds of group and escape by name, and refuse a group at its parenthesis.
            let is_group =
                words == "unrecognized flag" && pattern.chars().nth(position - 1) == Some('(');
            let is_same = cause.starts_with(&words) || words.starts_with("backreferences");
            assert!(is_group || position == place(offset) && is_same, "{position}: {cause}");
        }
        (Ok(ours), Ok(spelled)) => {
            let textbook = |text: &str| Regex::parse_in(text, Syntax::Textbook, &budget).unwrap();
            let leaves = textbook(&reference.leaves.concat()).to_nfa(&budget).unwrap();
            let expected = textbook(&spelled).to_nfa_over(leaves.alphabet(), &budget);
            assert_eq!(ours.to_nfa(&budget).ok(), expected.ok());
        }
        (ours, theirs) => panic!("{ours:?}, but {theirs:?}"),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn any_text_is_read_or_refused_as_by_regex_syntax(pattern in patterns()) {
        check(&pattern);
    }
}
