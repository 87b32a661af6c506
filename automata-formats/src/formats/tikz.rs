//! A drawing as a TikZ picture, which needs no TikZ library.

use automata_core::Nfa;

use crate::codec::Codec;
use crate::drawing::{Circle, Point, RING, draw};
use crate::error::Result;
use crate::output::Output;
use crate::output::escape::latex;

pub(crate) const CODEC: Codec =
    Codec { extensions: &["tikz", "tex"], write: Some(write), ..Codec::NOTHING };

/// The points of a pixel, at which the drawing's font is 10 pt.
const SCALE: f64 = 0.7;

/// TeX has no length beyond this many points.
const LARGEST: f64 = 16_000.0;

fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let drawing = draw(nfa, out.wording, &mut out.meter)?;
    let scale = SCALE.min(LARGEST / drawing.size.0.max(drawing.size.1));
    let at = |(x, y): Point| format!("({:.1},{:.1})", scale * x, -scale * y);
    out.text("\\begin{tikzpicture}[x=1pt, y=1pt, font=\\ttfamily]\n");
    for &Circle { centre, radius, is_double } in &drawing.circles {
        for radius in [radius, radius - RING].iter().take(1 + usize::from(is_double)) {
            out.text(&format!("  \\draw {} circle ({:.1});\n", at(centre), scale * radius));
        }
    }
    for arrow in &drawing.arrows {
        out.text("  \\draw ").text(&at(arrow.path[0]));
        for curve in arrow.path[1..].chunks(3) {
            out.text(&format!(
                " .. controls {} and {} .. {}",
                at(curve[0]),
                at(curve[1]),
                at(curve[2])
            ));
        }
        out.text(";\n  \\fill ")
            .text(&arrow.head.map(at).join(" -- "))
            .text(" -- cycle;\n")
            .pass()?;
    }
    for (centre, text) in &drawing.texts {
        out.text(&format!("  \\node at {} {{{}}};\n", at(*centre), latex(text)));
    }
    out.text("\\end{tikzpicture}\n").pass()
}
