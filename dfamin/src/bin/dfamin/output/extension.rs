//! What the name of an output file promises of its content.

use std::path::Path;

use dfamin::Format;
use dfamin::explain::Form;

pub(crate) const FORMS: &str = "text, html, markdown, latex, latex-fragment";

pub(super) const WAY_TO_REGEX: &str = "for a regex, use `dfamin regex`";

const PICTURES: &str = "pdf png jpg jpeg gif webp bmp tif tiff eps ps";

/// Besides pictures and our own formats, the extensions under which other programs expect a format.
const OTHERS: &str = "html htm xhtml xml markdown latex rtf doc docx odt ppt pptx xls xlsx ods epub \
                      yaml yml toml jsonl ndjson ipynb graphml fst zip gz xz bz2 zst tar \
                      rs c h cc cpp cxx hh hpp py js ts java go cs";

fn is_among(list: &str, extension: &str) -> bool {
    list.split(' ').any(|known| known == extension)
}

/// The extension in lower case, if it stands for a format. `.txt`, `.out` and the like do not.
pub(crate) fn promised(path: &Path) -> Option<String> {
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    let is_ours = Format::from_path(path).is_some() && extension != "txt";
    (is_ours || is_among(PICTURES, &extension) || is_among(OTHERS, &extension)).then_some(extension)
}

/// The way to an automaton in a form that is no format of ours, by its name or extension.
pub(super) fn way_to(name: &str) -> Option<String> {
    let name = &*name.to_ascii_lowercase();
    Some(match name {
        _ if is_among(PICTURES, name) => {
            format!("for a picture, write svg, or pipe `--to dot` into Graphviz's `dot -T{name}`")
        }
        "re" | "regex" => WAY_TO_REGEX.into(),
        "html" | "htm" => "for a page, use --steps, or `dfamin explain`".into(),
        "latex" => "for LaTeX, use `--to tikz`".into(),
        "xls" | "xlsx" | "ods" => "for a spreadsheet, use `--to csv`".into(),
        _ => format!("use `--to {}`", Format::from_path(format!("file.{name}"))?),
    })
}

/// A form of worked steps, by its name or extension.
pub(super) fn form(name: &str) -> Option<Form> {
    match &*name.to_ascii_lowercase() {
        "text" | "txt" => Some(Form::Text),
        "html" | "htm" => Some(Form::Html),
        "markdown" | "md" => Some(Form::Markdown),
        "latex" | "tex" => Some(Form::Latex),
        "latex-fragment" => Some(Form::LatexFragment),
        _ => None,
    }
}
