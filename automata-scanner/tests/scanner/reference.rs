//! Random rules with modes and assertions, and a matcher that tries every rule at every length.

use std::collections::HashMap;
use std::fmt::Write;

use automata_core::{Budget, Dfa};
use automata_regex::{Regex, Syntax};
use automata_scanner::{Rules, Scanner};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const PATTERNS: &str = r"a b é [ab] a*b (ab)+ (aa)+é a(ba)*é [ab]{20}é b+ [^a] aba é[ab]*é (aaa)*bb a* [^b]+ \n
    \ba+ a+\b (?m)^b+ (?m)[ab]+$ ^. .$ b(?!é) (?<=é)a* (?<!a)[bé]\B a+(?=\x{FFFD}) \b";

pub(crate) const MODES: [&str; 3] = ["main", "one", "two"];

#[derive(Debug)]
struct Rule {
    pattern: &'static str,
    modes: Vec<usize>,
    is_skipped: bool,
    switch: Option<(&'static str, usize)>,
}

#[derive(Debug)]
pub(crate) struct Case(Vec<Rule>);

/// After the token with this number, the caller sets the next mode, or goes back to the token's start.
pub(crate) fn is_meddled_with(token: usize) -> [bool; 2] {
    [token % 7 == 6, token % 11 == 10]
}

/// It has long stretches that make rules fall back, and bytes that are not UTF-8.
pub(crate) fn random_text(seed: u64) -> Vec<u8> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let pieces =
        [&b"a"[..], b"a", b"b", b"ab", "é".as_bytes(), "𝟘".as_bytes(), b"\n", b"\xC3", b"\xF0\x9D"];
    let stretch = |_| {
        pieces.choose(&mut rng).unwrap().repeat(if rng.random_bool(0.8) {
            1
        } else {
            rng.random_range(1..70)
        })
    };
    (0..seed % 30).flat_map(stretch).collect()
}

impl Case {
    pub(crate) fn random(seed: u64) -> Self {
        let (mut rng, patterns) =
            (Xoshiro256PlusPlus::seed_from_u64(seed), Vec::from_iter(PATTERNS.split_whitespace()));
        let rule = |_| Rule {
            pattern: patterns.choose(&mut rng).unwrap(),
            modes: Vec::from_iter((0..3).filter(|&mode| mode == seed as usize % 3 || rng.random())),
            is_skipped: rng.random_bool(0.3),
            switch: ["goto", "goto", "push", "push", "pop"]
                .get(rng.random_range(0..12))
                .map(|&key| (key, rng.random_range(0..3))),
        };
        let pattern = if seed.is_multiple_of(5) { "[ab]" } else { "(?s)." };
        let last = Rule { pattern, modes: vec![0, 1, 2], is_skipped: false, switch: None };
        Self((0..6).map(rule).chain([last]).collect())
    }

    pub(crate) fn scanner(&self) -> Scanner {
        // This one never matches, and fixes the order of the modes.
        let mut rules = Rules::new().with_syntax(Syntax::Rust).rule("none", "z").in_modes(MODES);
        for (place, rule) in self.0.iter().enumerate() {
            let add = if rule.is_skipped { Rules::skip } else { Rules::rule };
            rules = add(rules, &place.to_string(), rule.pattern)
                .in_modes(rule.modes.iter().map(|&it| MODES[it]));
            rules = match rule.switch {
                Some(("goto", mode)) => rules.goto(MODES[mode]),
                Some(("push", mode)) => rules.push(MODES[mode]),
                Some(_) => rules.pop(),
                None => rules,
            };
        }
        Scanner::new(&rules, &Budget::unlimited()).unwrap()
    }

    /// What [`meddled`] must give.
    fn expected(&self, bytes: &[u8], dfas: &mut HashMap<String, Dfa>) -> String {
        let (mut text, mut offsets) = (Vec::new(), vec![0]);
        for chunk in bytes.utf8_chunks() {
            let faulty = chunk.invalid().iter().map(|_| ('\u{FFFD}', 1));
            for (c, length) in chunk.valid().chars().map(|c| (c, c.len_utf8())).chain(faulty) {
                text.push(c);
                offsets.push(offsets[offsets.len() - 1] + length);
            }
        }
        let mut longest = |pattern: &str, start: usize| {
            let mut ends = Vec::new();
            for after in [1, 0] {
                let whole = format!("(?s:.){{{}}}(?:{pattern})(?s:.){{{after}}}", start.min(1));
                let dfa = &*dfas.entry(whole).or_insert_with_key(|whole| {
                    let budget = &Budget::unlimited();
                    Regex::parse_in(whole, Syntax::Rust, budget)
                        .unwrap()
                        .to_nfa(budget)
                        .unwrap()
                        .determinize(budget)
                        .unwrap()
                });
                let path = (start - start.min(1)..text.len()).scan(0, |state, at| {
                    *state = dfa.next(*state, dfa.alphabet().find_char(text[at])?)?;
                    Some(
                        (dfa.is_accepting(*state) && (after == 1 || at + 1 == text.len()))
                            .then_some(at + 1 - after),
                    )
                });
                ends.extend(path.flatten());
            }
            ends.into_iter().max().filter(|&end| end > start)
        };
        let (mut lines, mut start, mut mode, mut stack, mut count) =
            (String::new(), 0, 0, Vec::new(), 0);
        while start < text.len() {
            let rules =
                self.0.iter().enumerate().rev().filter(|(_, rule)| rule.modes.contains(&mode));
            let matches = rules
                .filter_map(|(place, rule)| Some((place, rule, longest(rule.pattern, start)?)));
            let best = matches.max_by_key(|found| found.2);
            let Some((place, rule, end)) =
                best.filter(|it| !matches!(it.1.switch, Some(("pop", _))) || !stack.is_empty())
            else {
                return lines + &format!("error {} {mode}\n", offsets[start]);
            };
            match rule.switch {
                Some(("pop", _)) => mode = stack.pop().unwrap(),
                Some((key, next)) => {
                    stack.extend((key == "push").then_some(std::mem::replace(&mut mode, next)))
                }
                None => {}
            }
            let (first, line) =
                (std::mem::replace(&mut start, end), text[..end].split(|&c| c == '\n'));
            if !rule.is_skipped {
                let (line, column) =
                    (line.clone().count(), line.clone().next_back().unwrap().len() + 1);
                writeln!(
                    lines,
                    "{place} {} {} {mode} {line}:{column}",
                    offsets[first], offsets[end]
                )
                .unwrap();
                let [switches, goes_back] = is_meddled_with(count);
                (mode, start, count) = (
                    if switches { (mode + 1) % 3 } else { mode },
                    if goes_back { first } else { end },
                    count + 1,
                );
            }
        }
        lines
    }
}

/// For each token its name, its span, and the mode, line and column after it.
pub(crate) fn meddled(scanner: &Scanner, text: &[u8]) -> String {
    let (mut tokens, mut lines) = (scanner.tokens(text), String::new());
    for count in 0.. {
        let Some(next) = tokens.next() else { break };
        let mode = MODES.iter().position(|&mode| mode == tokens.mode()).unwrap();
        let token = match next {
            Ok(token) => token,
            Err(error) => return lines + &format!("error {} {mode}\n", error.offset),
        };
        let ((line, column), start) = (tokens.line_and_column(tokens.offset()), token.span().start);
        writeln!(
            lines,
            "{} {start} {} {mode} {line}:{column}",
            scanner.name(token.rule()),
            token.span().end
        )
        .unwrap();
        let [switches, goes_back] = is_meddled_with(count);
        switches.then(|| tokens.set_mode(MODES[(mode + 1) % 3]).unwrap());
        goes_back.then(|| tokens.seek(start));
    }
    lines
}

#[test]
fn the_longest_match_in_its_mode_and_context_wins_and_then_the_earlier_rule() {
    let mut dfas = HashMap::new();
    for seed in 0..120 {
        let case = Case::random(seed);
        let scanner = case.scanner();
        for text in (0..3).map(|turn| random_text(3 * seed + turn)) {
            assert_eq!(
                meddled(&scanner, &text),
                case.expected(&text, &mut dfas),
                "{case:?} on {}",
                text.escape_ascii()
            );
        }
    }
}
