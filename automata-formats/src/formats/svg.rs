//! A drawing as SVG.

use automata_core::Nfa;

use crate::codec::Codec;
use crate::drawing::{Circle, FONT, Point, RING, draw};
use crate::error::Result;
use crate::output::Output;
use crate::output::escape::html;

pub(crate) const CODEC: Codec =
    Codec { extensions: &["svg"], write: Some(write), ..Codec::NOTHING };

fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let drawing = draw(nfa, out.wording, &mut out.meter)?;
    let points = |points: &[Point]| {
        points.iter().map(|(x, y)| format!(" {x:.1},{y:.1}")).collect::<String>()
    };
    let (width, height) = drawing.size;
    out.text(&format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<g fill=\"none\" stroke=\"black\" stroke-width=\"1.2\">\n"
    ));
    for &Circle { centre: (x, y), radius, is_double } in &drawing.circles {
        for radius in [radius, radius - RING].iter().take(1 + usize::from(is_double)) {
            out.text(&format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>\n"));
        }
    }
    for arrow in &drawing.arrows {
        out.text(&format!(
            "<path d=\"M{} C{}\"/>",
            points(&arrow.path[..1]),
            points(&arrow.path[1..])
        ));
        out.text(&format!(
            "<polygon points=\"{}\" fill=\"black\" stroke=\"none\"/>\n",
            points(&arrow.head)
        ))
        .pass()?;
    }
    out.text(&format!("</g>\n<g font-family=\"monospace\" font-size=\"{FONT}\" text-anchor=\"middle\" xml:space=\"preserve\">\n"));
    for ((x, y), text) in &drawing.texts {
        out.text(&format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\">{}</text>\n",
            y + 0.33 * FONT,
            html(text)
        ));
    }
    out.text("</g>\n</svg>\n").pass()
}
