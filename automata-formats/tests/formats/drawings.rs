//! Drawings, measured on the curves and the text of the SVG itself.

use std::time::Duration;

use automata_core::Error;
use automata_core::{Budget, Label, Nfa, NfaBuilder};
use automata_formats::{Format, write};
use automata_regex::Regex;

use crate::{read, written};

type Point = (f64, f64);

/// Each textbook automaton and its regex. Graphviz 2.43 draws each without a crossing, and so it does their DFAs,
/// their minimal DFAs and the Thompson NFAs of the regexes.
const TEXTBOOK: [(&str, &str); 10] = [
    ("a-then-b-or-c", "a(b|c)*"),
    ("abb-thompson", "(a|b)*abb"),
    ("abb", "(a|b)*abb"),
    ("double-letter-wide", "(a|b)*(aa|bb)(a|b)*"),
    ("double-letter", "(a|b)*(aa|bb)(a|b)*"),
    ("multiples-of-3", "(0|1(01*0)*1)*"),
    ("redundant-branch", "a+b+|ab"),
    ("registers-0-31", "r([0-2][0-9]?|3[01]?|[4-9])"),
    ("third-from-last", "(a|b)*a(a|b)(a|b)"),
    ("three-words", "abc|bc|ad"),
];

struct Picture {
    size: Point,
    /// The outer circle of each state.
    states: Vec<(Point, f64)>,
    /// Points close together along each arrow, up to its tip.
    arrows: Vec<Vec<Point>>,
    texts: Vec<Text>,
}

struct Text {
    centre: Point,
    text: String,
}

impl Text {
    fn half(&self) -> Point {
        (4.2 * self.text.chars().count() as f64, 7.0)
    }

    fn distance(&self, (x, y): Point) -> f64 {
        let outside = |offset: f64, half: f64| (offset.abs() - half).max(0.0);
        outside(x - self.centre.0, self.half().0).hypot(outside(y - self.centre.1, self.half().1))
    }
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', ',', '"']).filter_map(|word| word.parse().ok()).collect()
}

fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

/// Positive or negative as the way from `a` through `b` to `c` turns.
fn turn(a: Point, b: Point, c: Point) -> f64 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

impl Picture {
    fn of(nfa: &Nfa) -> Self {
        let svg = written(nfa, Format::Svg).unwrap();
        let elements = |tag| svg.lines().filter(move |line| line.starts_with(tag));
        let circles = elements("<circle").map(numbers).map(|it| ((it[0], it[1]), it[2]));
        let mut states: Vec<_> = circles.collect();
        states.dedup_by_key(|state| state.0);
        let arrow = |line| {
            let points: Vec<_> = numbers(line).chunks(2).map(|it| (it[0], it[1])).collect();
            let (path, head) = points.split_at(points.len() - 3);
            let on_curve = |controls: &[Point], t: f64| {
                let u = 1.0 - t;
                let weights = [u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t];
                let sum = |part: fn(&Point) -> f64| -> f64 {
                    controls.iter().zip(weights).map(|(it, weight)| part(it) * weight).sum()
                };
                (sum(|it| it.0), sum(|it| it.1))
            };
            let curve = |controls: &[Point]| {
                let steps = (distance(controls[0], controls[3]) / 6.0).ceil();
                Vec::from_iter(
                    (0..steps as u32).map(|it| on_curve(controls, f64::from(it) / steps)),
                )
            };
            path.windows(4).step_by(3).flat_map(curve).chain([head[0]]).collect()
        };
        let text = |line: &str| {
            let (tag, rest) = line.split_once('>').unwrap();
            let place = numbers(tag);
            Text {
                centre: (place[0], place[1] - 4.2),
                text: rest.replace("</text>", "").replace("&#39;", "'"),
            }
        };
        let size = numbers(svg.lines().next().unwrap());
        Self {
            size: (size[0], size[1]),
            states,
            arrows: elements("<path").map(arrow).collect(),
            texts: elements("<text").map(text).collect(),
        }
    }

    fn crossings(&self) -> usize {
        let parts = |a: &[Point], b: &[Point]| {
            (turn(a[0], a[1], b[0]) > 0.0) != (turn(a[0], a[1], b[1]) > 0.0)
        };
        let mut pieces: Vec<_> = (self.arrows.iter().enumerate())
            .flat_map(|(id, arrow)| arrow.windows(2).map(move |piece| (id, piece)))
            .collect();
        pieces.sort_by(|a, b| a.1[0].0.total_cmp(&b.1[0].0));
        let later = |(place, &(id, a)): (usize, &(usize, &[Point]))| {
            let near = pieces[place..].iter().take_while(|it| it.1[0].0 < a[0].0 + 40.0);
            near.filter(|&&(other, b)| other != id && distance(a[0], b[0]) < 40.0)
                .filter(|(_, b)| parts(a, b) && parts(b, a))
                .count()
        };
        pieces.iter().enumerate().map(later).sum()
    }

    /// Nothing is cut off, no arrow enters a state, names fit, and labels touch nothing.
    #[track_caller]
    fn assert_is_clean(&self, what: &str) {
        let is_shown = |(x, y): Point| x > 0.0 && x < self.size.0 && y > 0.0 && y < self.size.1;
        for &point in self.arrows.iter().flatten() {
            assert!(is_shown(point), "{what}");
            assert!(self.states.iter().all(|it| distance(point, it.0) > it.1 - 0.5), "{what}");
            assert!(self.texts.iter().all(|text| text.distance(point) > 0.0), "{what}");
        }
        for (place, text) in self.texts.iter().enumerate() {
            let (Text { centre: (x, y), .. }, (dx, dy)) = (text, text.half());
            let corners = [(x - dx, y - dy), (x + dx, y - dy), (x - dx, y + dy), (x + dx, y + dy)];
            assert!(corners.into_iter().all(is_shown), "{what}");
            for &(centre, radius) in &self.states {
                let is_name = corners.iter().all(|&corner| distance(corner, centre) < radius);
                assert!(is_name || text.distance(centre) > radius, "{what}: {}", text.text);
            }
            for other in &self.texts[..place] {
                let is_beside = (x - other.centre.0).abs() > dx + other.half().0;
                assert!(is_beside || (y - other.centre.1).abs() > 2.0 * dy, "{what}");
            }
        }
    }

    fn texts(&self) -> Vec<&str> {
        self.texts.iter().map(|it| &it.text[..]).collect()
    }
}

fn thompson(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

fn minimal(nfa: &Nfa) -> Nfa {
    let budget = &Budget::unlimited();
    let half = |nfa: &Nfa| nfa.reverse(budget).unwrap().determinize(budget).unwrap();
    half(&half(nfa).to_nfa()).canonical(budget).unwrap().to_nfa()
}

/// The first state is the start, and the last accepts.
fn named(names: &[&str], moves: &[(u32, &str, u32)]) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.add_states(names.len());
    for &(source, text, target) in moves {
        let label = if text.is_empty() { Label::EPSILON } else { builder.label(text) };
        builder.add_move(source, label, target);
    }
    builder.add_start(0).accept(names.len() as u32 - 1).name_states(names);
    builder.build(&Budget::unlimited()).unwrap()
}

#[test]
fn textbook_automata_have_no_crossing_and_start_on_the_left() {
    for (name, pattern) in TEXTBOOK {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../automata-explain/tests/textbook");
        let text = std::fs::read(format!("{folder}/{name}.att")).unwrap();
        let nfa = read(text, "x.att").unwrap().into_nfa();
        let dfa = nfa.determinize(&Budget::unlimited()).unwrap().to_nfa();
        for nfa in [minimal(&nfa), dfa, thompson(pattern), nfa] {
            let picture = Picture::of(&nfa);
            picture.assert_is_clean(name);
            assert_eq!(picture.crossings(), 0, "{name}");
            let start = picture.states[nfa.starts()[0] as usize].0;
            assert!(picture.states.iter().all(|state| state.0.0 >= start.0), "{name}");
        }
    }
}

#[test]
fn tangles_are_clean_and_cross_no_more_than_in_graphviz() {
    // With the crossings of Graphviz 2.43.
    for (pattern, most) in [("(a|b)*a(a|b){3}", 5), ("(a|b|c)*abcab", 1), ("(a|b|c)*(aa|bb|cc)", 3)]
    {
        let picture = Picture::of(&minimal(&thompson(pattern)));
        picture.assert_is_clean(pattern);
        // Each has some, which shows that the count sees them.
        assert!((1..=most).contains(&picture.crossings()), "{pattern}: {}", picture.crossings());
    }
}

#[test]
fn a_star_round_a_union_looks_as_it_does_in_books() {
    let Picture { states, arrows, .. } = Picture::of(&thompson("(a|b)*"));
    let level = states[0].0.1;
    let heights: Vec<_> = states.iter().map(|state| (state.0.1 - level).round()).collect();
    let rise = heights[4];
    assert!(rise > 0.0 && heights == [0.0, 0.0, -rise, -rise, rise, rise, 0.0, 0.0], "{heights:?}");
    let arches = arrows.iter().filter(|arrow| distance(arrow[0], arrow[arrow.len() - 1]) > 150.0);
    let ways = arches.map(|it| (it[0].0 < it[1].0, it[it.len() / 2].1 > level + rise));
    assert_eq!(Vec::from_iter(ways), [(true, true), (false, false)], "on below, and back above");
}

#[test]
fn opposite_arrows_mirror_each_other() {
    let Picture { states, arrows, .. } =
        Picture::of(&named(&["p", "q"], &[(0, "a", 1), (1, "b", 0)]));
    let [there, back] = [1, 2].map(|id| arrows[id][arrows[id].len() / 2].1 - states[0].0.1);
    assert!(there < -5.0 && (there + back).abs() < 0.5, "{there} {back}");
}

#[test]
fn regexes_and_sets_are_shown_as_they_are_and_have_room() {
    let long = "1(01*0)*00(0|1)*1|(ab|ba)(aa|bb)*(ab|ba)";
    let moves = [
        (0, "", 1),
        (1, "0|1(01*0)*1", 1),
        (1, long, 2),
        (2, "(ab|ba)*c", 1),
        (2, "a, b", 2),
        (1, "[ab]", 3),
        (2, r"\**", 3),
    ];
    let picture = Picture::of(&named(&["(p,q)", "{0,1,2}", "{1,2,4,5,6,7}", "a\tb"], &moves));
    picture.assert_is_clean("regexes");
    assert_eq!(picture.crossings(), 0);
    // Quotes remain where a name would look like a list or a class, or has more than meets the eye.
    let expected =
        format!(r"(p,q){{0,1,2}}{{1,2,4,5,6,7}}'a\tb'ε0|1(01*0)*1{long}'[ab]'(ab|ba)*c'a, b'\**");
    assert_eq!(picture.texts().concat(), expected);
}

#[test]
fn odd_automata_are_drawn_whole() {
    let apart = "State a b\n->p q -\nq - p\n->r r q\ns s t\n*t - -\nu - -\n";
    for nfa in
        [thompson("[a&&b]"), minimal(&thompson("[a&&b]")), read(apart, "x.txt").unwrap().into_nfa()]
    {
        let picture = Picture::of(&nfa);
        picture.assert_is_clean("odd");
        assert!(picture.states.len() >= nfa.state_count().max(1));
    }
}

#[test]
fn a_drawing_is_the_same_each_time_and_keeps_to_its_budget() {
    let nfa = minimal(&thompson("(a|b)*a(a|b)(a|b)"));
    assert_eq!(written(&nfa, Format::Svg).unwrap(), written(&nfa, Format::Svg).unwrap());
    let budget = Budget::unlimited().with_timeout(Duration::ZERO);
    let result = write(&nfa, Format::Svg, &mut Vec::new(), &budget);
    assert!(matches!(result, Err(Error::Limit(_))), "{result:?}");
}

#[test]
fn tikz_gives_coordinates_only_to_states_and_keeps_names_as_text() {
    let moves = [(0, "a", 0), (0, "α%", 1), (1, "中", 0), (1, "", 2)];
    let tikz = written(&named(&["p_1", "$", "}"], &moves), Format::Tikz).unwrap();
    let lines: Vec<_> =
        tikz.lines().filter(|line| line.starts_with("  \\")).map(str::trim).collect();
    assert_eq!(
        lines,
        [
            r"\node[state, initial] (q0) at (0.00, 0.00) {p\_1};",
            r"\node[state] (q1) at (2.20, 0.00) {\$};",
            r"\node[state, accepting] (q2) at (4.40, 0.00) {\}};",
            r"\path[->] (q0) edge[loop above] node {a} (q0);",
            r"\path[->] (q0) edge[bend left=20] node {$\alpha$\%} (q1);",
            r"\path[->] (q1) edge[bend left=20] node {\ifnum0\ifdefined\Umathcode1\fi\ifcsname u8:\detokenize{中}\endcsname1\fi>0 中\else\fbox{\tiny 4E2D}\fi{}} (q0);",
            r"\path[->] (q1) edge node {$\varepsilon$} (q2);",
        ]
    );
}

#[test]
fn an_arrow_too_long_for_tikz_to_bend_has_controls_that_follow_its_states() {
    let tikz = written(&minimal(&thompson("(a{20})*")), Format::Tikz).unwrap();
    assert!(!tikz.contains("bend") && tikz.contains(r"\draw[->] (q19) .. controls +("), "{tikz}");
}
