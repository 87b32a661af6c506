//! A drawing as a TikZ picture, for the libraries `automata` and `arrows.meta`.
//!
//! Only states have coordinates, so arrows and labels follow a state that is moved.

use automata_core::Nfa;

use crate::codec::Codec;
use crate::drawing::{Arrow, Drawing, Edge, Kind, draw};
use crate::error::Result;
use crate::output::Output;
use crate::output::escape::latex;

pub(crate) const CODEC: Codec =
    Codec { extensions: &["tikz", "tex"], write: Some(write), has_outputs: true, ..Codec::NOTHING };

/// The centimetres of a pixel, at which the drawing's font is 10 pt.
const SCALE: f64 = 0.025;

/// In centimetres. TeX has no length beyond 575, and needs some to spare for the controls of a curve.
const LARGEST: f64 = 250.0;

/// In centimetres. TikZ's `bend` overflows beyond 36, so longer arrows are given their controls.
const LONGEST_BEND: f64 = 30.0;

fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let Drawing { size, circles, arrows, .. } = draw(nfa, out.machine, &mut out.meter)?;
    let scale = SCALE.min(LARGEST / size.x.max(size.y));
    let usual = circles.iter().map(|circle| circle.radius).fold(0.0, f64::max);
    let diameter = |radius: f64| format!("minimum size={:.2}cm", 2.0 * scale * radius);
    out.text(&format!(
        "% \\usetikzlibrary{{automata,arrows.meta,positioning}}\n\
         \\begin{{tikzpicture}}[auto, >={{Stealth[round]}}, semithick, font=\\ttfamily, align=center, inner sep=2.5pt,\n    \
         initial text=, initial distance=6mm, every state/.style={{inner sep=0pt, {}}},\n    \
         every loop/.style={{distance=8mm}}]\n",
        diameter(usual)
    ));
    let (starts, moves): (Vec<_>, Vec<_>) =
        arrows.iter().partition(|it| it.edge.kind == Kind::Start);
    let origin = circles[starts[0].edge.target].centre;
    for (state, circle) in circles.iter().enumerate() {
        let mut options = vec!["state".to_owned()];
        let start = starts.iter().find(|arrow| arrow.edge.target == state);
        options.extend(start.map(|arrow| match side(arrow.route.angle) {
            Some("left") | None => "initial".into(),
            Some(side) => format!("initial {side}"),
        }));
        options.extend(circle.is_double.then(|| "accepting".into()));
        options.extend((circle.radius != usual).then(|| diameter(circle.radius)));
        let (x, y) = (scale * (circle.centre.x - origin.x), scale * (origin.y - circle.centre.y));
        let (options, name) = (options.join(", "), text(&circle.name));
        out.text(&format!("  \\node[{options}] (q{state}) at ({x:.2}, {y:.2}) {{{name}}};\n"));
    }
    for arrow in moves {
        let Edge { source, target, ref label, .. } = arrow.edge;
        let node = format!("node{} {{{}}}", placing(arrow), text(label));
        let way = (circles[target].centre - circles[source].centre) * scale;
        let (bend, length) = (arrow.route.angle, way.x.hypot(way.y));
        out.text(&if bend != 0.0 && length > LONGEST_BEND {
            let (heading, reach) = ((-way.y).atan2(way.x).to_degrees(), reach(bend) * length);
            let [from, to] =
                [heading + bend, heading + 180.0 - bend].map(|it| format!("+({it:.1}:{reach:.2})"));
            format!("  \\draw[->] (q{source}) .. controls {from} and {to} .. {node} (q{target});\n")
        } else {
            format!("  \\path[->] (q{source}) edge{} {node} (q{target});\n", shape(arrow))
        })
        .pass()?;
    }
    out.text("\\end{tikzpicture}\n").pass()
}

fn side(angle: f64) -> Option<&'static str> {
    let sides = [(0.0, "right"), (90.0, "above"), (180.0, "left"), (-90.0, "below")];
    sides.iter().find(|side| side.0 == angle).map(|side| side.1)
}

/// The options of an `edge`.
fn shape(arrow: &Arrow) -> String {
    let angle = arrow.route.angle;
    if arrow.edge.kind == Kind::Loop {
        let slanted = || format!("[out={}, in={}, loop]", angle + 15.0, angle - 15.0);
        return side(angle).map_or_else(slanted, |side| format!("[loop {side}]"));
    }
    let (side, bend) = (if angle > 0.0 { "left" } else { "right" }, angle.abs());
    match bend {
        0.0 => String::new(),
        30.0 => format!("[bend {side}]"),
        ..=52.0 => format!("[bend {side}={bend}]"),
        // TikZ's own curve is an arc of a circle only near 45 degrees.
        _ => format!("[bend {side}={bend}, looseness={:.2}]", reach(bend) / 0.3915),
    }
}

/// How far the controls of a Bézier curve lie from its ends, for a chord of 1, if it is to follow a circle.
fn reach(bend: f64) -> f64 {
    1.0 / (1.5 * (1.0 + bend.to_radians().cos()))
}

/// The options of a label's `node`.
fn placing(arrow: &Arrow) -> String {
    let options = arrow.route.label.iter().flat_map(|label| {
        let part = (label.part != 0.5).then(|| format!("pos={}", label.part));
        part.into_iter().chain((!label.is_left).then(|| "swap".into()))
    });
    let options = options.collect::<Vec<_>>().join(", ");
    if options.is_empty() { options } else { format!("[{options}]") }
}

/// Braces keep a `[` or a `*` from being read as part of the line break before it.
fn text(lines: &[String]) -> String {
    Vec::from_iter(lines.iter().map(|line| latex(line))).join(r"\\{}")
}
