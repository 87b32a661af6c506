//! Worked steps in place of a result, and the form that they take.

use std::path::Path;

use automata_explain::Form;

use super::extension;
use crate::failure::{Result, refuse};

pub(crate) const FORMS: &str = "text, html, markdown, latex";

/// By a form's name or extension.
fn named(name: &str) -> Option<Form> {
    match &*name.to_ascii_lowercase() {
        "text" | "txt" => Some(Form::Text),
        "html" | "htm" => Some(Form::Html),
        "markdown" | "md" => Some(Form::Markdown),
        "latex" | "tex" => Some(Form::Latex),
        _ => None,
    }
}

/// The form that `--to` names, or else the extension of `-o`.
pub(super) fn form(to: Option<&str>, path: Option<&Path>) -> Result<Form> {
    if let Some(name) = to {
        let unknown = || refuse(format!("--to {name}: the forms of steps are {FORMS}"));
        return named(name).map_or_else(unknown, Ok);
    }
    let Some((path, extension)) = path.and_then(|path| Some((path, extension::promised(path)?)))
    else {
        return Ok(Form::Text);
    };
    let advice = "the steps are text, for .txt, or else .html, .md or .tex; a browser or pdflatex can print them";
    named(&extension).map_or_else(
        || refuse(format!("{}: cannot write .{extension}; {advice}", path.display())),
        Ok,
    )
}
