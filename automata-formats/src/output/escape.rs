//! Users' text in HTML, SVG, Markdown and LaTeX, where it must stay text.

/// `text` with each `special` character replaced, and with a space for any that a document cannot hold.
pub(crate) fn escaped(text: &str, special: impl Fn(char) -> Option<String>) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match special(c) {
            Some(spelling) => escaped += &spelling,
            None if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') => escaped.push(' '),
            None => escaped.push(c),
        }
    }
    escaped
}

/// For an element or an attribute of HTML or XML.
pub fn html(text: &str) -> String {
    escaped(text, |c| "&<>\"'\n".contains(c).then(|| format!("&#{};", u32::from(c))))
}

/// For a line or a cell of Markdown. A `>` is markup only at the start, so arrows stay readable.
pub fn markdown(text: &str) -> String {
    let inert = without_markup(text, r"\[]^#", |c, inert| inert.extend(['\\', c]));
    if inert.starts_with('>') { format!("\\{inert}") } else { inert }
}

/// `text`, in which `spell` adds each character that is markup within a line of Markdown, and each of
/// `others`. An underscore within a word opens no emphasis.
pub(crate) fn without_markup(text: &str, others: &str, spell: fn(char, &mut String)) -> String {
    let (mut inert, mut before) = (String::new(), ' ');
    for c in escaped(text, |_| None).chars() {
        match c {
            '_' if !before.is_alphanumeric() => spell(c, &mut inert),
            '(' if before == ']' => spell(c, &mut inert),
            _ if "`*<&|~$".contains(c) || others.contains(c) => spell(c, &mut inert),
            _ => inert.push(c),
        }
        before = c;
    }
    inert
}

/// The characters that TeX has a command for, and the commands.
pub(crate) const SIGNS: &str = "αβγδζηθικμνξπρστυφχψωϵΓΔΘΛΞΠΣΦΨΩ∪∩∈∧∨⊥⊤⊢⊣≤≥≠∞□∗−";
const COMMANDS: &str = r"\alpha \beta \gamma \delta \zeta \eta \theta \iota \kappa \mu \nu \xi \pi \rho
    \sigma \tau \upsilon \varphi \chi \psi \omega \epsilon \Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Phi \Psi
    \Omega \cup \cap \in \wedge \vee \bot \top \vdash \dashv \leq \geq \neq \infty \sqcup \ast -";

/// What pdfLaTeX has only in fonts of the encoding T1.
const ONLY_IN_T1: &str = "ÐÞðþĄąĘęĮįŲųĐđŊŋ«»„‚‹›";

/// For LaTeX with no package. Where pdfLaTeX lacks a character, it shows the code point in a box.
pub fn latex(text: &str) -> String {
    escaped(text, |c| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => Some(format!("\\{c}")),
        '<' | '>' | '|' => Some(format!("${c}$")),
        // Braces keep these from forming ligatures.
        '-' | '`' | '\'' => Some(format!("{{}}{c}{{}}")),
        '\\' => Some(r"\textbackslash{}".into()),
        '~' => Some(r"\textasciitilde{}".into()),
        '^' => Some(r"\textasciicircum{}".into()),
        '"' => Some(r"\texttt{\char34}".into()),
        '±' => Some(r"$\pm$".into()),
        'ε' => Some(r"$\varepsilon$".into()),
        'λ' => Some(r"$\lambda$".into()),
        '∅' => Some(r"$\emptyset$".into()),
        '✓' => Some(r"$\surd$".into()),
        '₀'..='₉' => Some(format!(r"\textsubscript{{{}}}", c as u32 - '₀' as u32)),
        _ if ONLY_IN_T1.contains(c) => Some(format!(r"{{\fontencoding{{T1}}\selectfont {c}}}")),
        '\0'..='ÿ' => None,
        _ => Some(match SIGNS.chars().zip(COMMANDS.split_whitespace()).find(|it| it.0 == c) {
            Some((_, command)) => format!("${command}$"),
            None => {
                let is_known = format!(
                    r"\ifdefined\Umathcode1\fi\ifcsname u8:\detokenize{{{c}}}\endcsname1\fi"
                );
                format!(r"\ifnum0{is_known}>0 {c}\else\fbox{{\tiny {:04X}}}\fi{{}}", u32::from(c))
            }
        }),
    })
}
