//! Tables as Markdown, LaTeX and HTML, in all of which a cell's text stays text.

use automata_formats::{html, latex, markdown};

pub(super) struct Table {
    pub(super) title: String,
    /// The header, and then the rows. All columns but the first are aligned right.
    pub(super) rows: Vec<Vec<String>>,
}

impl Table {
    pub(super) fn markdown(&self) -> String {
        let mut lines = self.lines(markdown, ["| ", " | ", " |"]);
        lines.insert(1, format!("| --- |{}", " ---: |".repeat(self.rows[0].len() - 1)));
        format!("{}\n\n{}\n", markdown(&self.title), lines.join("\n"))
    }

    /// A `tabular` that needs no package.
    pub(super) fn latex(&self) -> String {
        // The braces keep a bracket or a star at the start of a row from joining the line break.
        let mut lines = self.lines(latex, ["{}", " & ", r" \\"]);
        lines.insert(1, r"\hline".into());
        let (title, columns) = (latex(&self.title), "r".repeat(self.rows[0].len() - 1));
        format!(
            "% {title}\n\\begin{{tabular}}{{l{columns}}}\n{}\n\\end{{tabular}}\n",
            lines.join("\n")
        )
    }

    pub(super) fn html(&self) -> String {
        let mut lines = self.lines(html, ["<tr><td>", "<td>", ""]);
        lines[0] = lines[0].replace("<td>", "<th>");
        format!("<table><caption>{}</caption>\n{}\n</table>", html(&self.title), lines.join("\n"))
    }

    fn lines(
        &self,
        escape: fn(&str) -> String,
        [before, between, after]: [&str; 3],
    ) -> Vec<String> {
        let line = |row: &Vec<String>| {
            row.iter().map(|cell| escape(cell)).collect::<Vec<_>>().join(between)
        };
        self.rows.iter().map(|row| format!("{before}{}{after}", line(row))).collect()
    }
}

/// `value` with three significant digits, or all those before the point.
pub(super) fn figure(value: f64) -> String {
    let decimals = if value.fract() == 0.0 {
        0.0
    } else {
        (2.0 - value.abs().log10().floor()).clamp(0.0, 9.0)
    };
    format!("{value:.*}", decimals as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_cell_stays_text() {
        let table = Table {
            title: "a\nb".into(),
            rows: vec![vec!["x".into()], vec![r#"<b>&"%\_|"#.into()]],
        };
        assert!(table.markdown().contains(r#"| \<b>\&"%\\\_\| |"#));
        assert!(table.latex().starts_with("% a b\n"));
        assert!(table.latex().contains(r"$<$b$>$\&\texttt{\char34}\%\textbackslash{}\_$|$ \\"));
        assert!(table.html().contains(r"<td>&#60;b&#62;&#38;&#34;%\_|"));
    }
}
