//! A drawing as SVG.

use automata_core::Nfa;

use crate::codec::Codec;
use crate::drawing::{Circle, Drawing, FONT, Point, RING, draw, lines_about};
use crate::error::Result;
use crate::output::Output;
use crate::output::escape::html;

pub(crate) const CODEC: Codec =
    Codec { extensions: &["svg"], write: Some(write), has_outputs: true, ..Codec::NOTHING };

fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let Drawing { origin, size, circles, arrows } = draw(nfa, out.machine, &mut out.meter)?;
    let points = |points: &[Point]| {
        let shifted = points.iter().map(|&point| point - origin);
        shifted.map(|Point { x, y }| format!(" {x:.1},{y:.1}")).collect::<String>()
    };
    let Point { x: width, y: height } = size;
    out.text(&format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<g fill=\"none\" stroke=\"black\" stroke-width=\"1.2\">\n"
    ));
    for &Circle { centre, radius, is_double, .. } in &circles {
        let Point { x, y } = centre - origin;
        for radius in [radius, radius - RING].iter().take(1 + usize::from(is_double)) {
            out.text(&format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>\n"));
        }
    }
    for arrow in &arrows {
        let (curves, head) = arrow.outline();
        out.text(&format!(
            "<path d=\"M{} C{}\"/><polygon points=\"{}\" fill=\"black\" stroke=\"none\"/>\n",
            points(&[arrow.route.arc.from]),
            points(curves.as_flattened()),
            points(&head)
        ))
        .pass()?;
    }
    out.text(&format!("</g>\n<g font-family=\"monospace\" font-size=\"{FONT}\" text-anchor=\"middle\" xml:space=\"preserve\">\n"));
    let names = circles.iter().map(|circle| (circle.centre, &circle.name));
    let labels = arrows.iter().filter_map(|it| Some((it.route.label?.centre(), &it.edge.label)));
    for (centre, lines) in names.chain(labels) {
        for (Point { x, y }, line) in lines_about(centre - origin, lines) {
            let y = y + 0.3 * FONT;
            out.text(&format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", html(line)));
        }
    }
    out.text("</g>\n</svg>\n").pass()
}
