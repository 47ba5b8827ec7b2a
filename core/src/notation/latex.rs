//! What LaTeX's commands mean in a grammar. Each function is given the rest of a line.

use alloc::string::String;

use super::characters::{is_line_break, plain_text, run};
use super::quoted::Scanned;
use super::token::Kind;

const ARROWS: &str =
    "to rightarrow longrightarrow Rightarrow Longrightarrow Coloneqq mapsto longmapsto implies ra";
/// Commands that only place or size things.
const LAYOUT: &str =
    "quad qquad left right big Big bigl bigr item nonumber notag hfill newline bf it tt rm";
/// The same, with arguments in braces.
const LAYOUT_WITH_ARGUMENTS: &str = "begin end label tag hspace vspace phantom";
/// Commands that only choose the font of their argument, apart from `\text…` and `\math…`.
const FONTS: &str = "emph mbox underline operatorname boldsymbol bm";
const SIGNS: &[(&str, &str)] = &[
    ("times", "×"),
    ("div", "÷"),
    ("cdot", "·"),
    ("ast", "*"),
    ("land", "∧"),
    ("wedge", "∧"),
    ("lor", "∨"),
    ("vee", "∨"),
    ("neg", "¬"),
    ("lnot", "¬"),
    ("cup", "∪"),
    ("le", "≤"),
    ("leq", "≤"),
    ("ge", "≥"),
    ("geq", "≥"),
    ("neq", "≠"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("emptyset", "∅"),
    ("varnothing", "∅"),
    ("dots", "…"),
    ("ldots", "…"),
    ("cdots", "…"),
];

/// Whether `source` is LaTeX, so that `$`, `&`, `~` and `\\` are layout and `%` starts a comment.
pub(super) fn is_latex(source: &str) -> bool {
    source.split(is_line_break).any(|line| {
        let before_rules = &line[..run(line, |c| !"%\"'/#>=→".contains(c))];
        before_rules
            .match_indices('\\')
            .any(|(at, _)| arrow(&line[at..]).is_some() || name(&line[at..]) == Some("langle"))
    })
}

/// The name of the command that `text` starts with.
fn name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    Some(&rest[..run(rest, |c| c.is_ascii_alphabetic())])
}

fn is_among(name: &str, list: &str) -> bool {
    list.split(' ').any(|it| it == name)
}

/// What stands in the braces that `text` starts with, if that has no braces itself.
fn argument(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('{')?;
    let len = run(inner, |c| c != '{' && c != '}');
    inner[len..].starts_with('}').then(|| &inner[..len])
}

/// The length of an arrow.
pub(super) fn arrow(text: &str) -> Option<usize> {
    let name = name(text).filter(|it| !it.is_empty())?;
    // In `S\toAB` the author has left out the space.
    let command = &name[..run(name, |c| c.is_ascii_lowercase())];
    [name, command].into_iter().find(|it| is_among(it, ARROWS)).map(|it| it.len() + 1)
}

/// The length of something that says nothing about the grammar.
pub(super) fn layout(text: &str) -> Option<usize> {
    let Some(name) = name(text) else { return text.starts_with(['$', '&', '~']).then_some(1) };
    let mut len = name.len() + 1;
    if is_among(name, LAYOUT_WITH_ARGUMENTS) {
        while let Some(argument) = argument(&text[len..]) {
            len += argument.len() + 2;
        }
        return Some(len);
    }
    let is_sign = text[1..].starts_with([',', ';', ':', '!', ' ', '[', ']', '(', ')']);
    if is_sign { Some(2) } else { is_among(name, LAYOUT).then_some(len) }
}

/// The length of `^\prime` or the like, and how many primes it stands for.
pub(super) fn primes(text: &str) -> Option<(usize, usize)> {
    let raised = text.strip_prefix('^')?;
    let Some(inner) = argument(raised) else {
        return (name(raised) == Some("prime")).then_some((7, 1));
    };
    let marks = inner.replace("\\prime", "'").replace(' ', "");
    (!marks.is_empty() && marks.chars().all(|c| c == '\''))
        .then_some((inner.len() + 3, marks.len()))
}

/// The token that starts with a backslash. Escapes count only if the whole text `is_latex`.
pub(super) fn command(text: &str, is_latex: bool) -> Scanned {
    let name = name(text).unwrap_or_default();
    let (len, rest) = (name.len() + 1, &text[name.len() + 1..]);
    if let Some((inner, len)) = font(text) {
        return (Kind::Name, inner, len);
    }
    if let Some(sign) = SIGNS.iter().find(|it| it.0 == name) {
        return (Kind::Mark, sign.1.into(), len);
    }
    match name {
        "mid" | "vert" | "textbar" => (Kind::Bar, "|".into(), len),
        "langle" => angled(text).unwrap_or((Kind::Mark, "⟨".into(), len)),
        "rangle" => (Kind::Mark, "⟩".into(), len),
        "" if is_latex && rest.starts_with('|') => (Kind::Bar, "|".into(), 2),
        "" if is_latex && rest.starts_with(['{', '}', '$', '#', '&', '%', '_']) => {
            (Kind::Mark, rest[..1].into(), 2)
        }
        "" => (Kind::Mark, "\\".into(), 1),
        _ => (Kind::Name, text[..len].into(), len),
    }
}

/// The text in `\texttt{id}`, and the length of it all.
fn font(text: &str) -> Option<(String, usize)> {
    let name = name(text)?;
    let is_font = name.starts_with("text") || name.starts_with("math") || is_among(name, FONTS);
    let inner = argument(&text[name.len() + 1..]).filter(|it| is_font && !it.trim().is_empty())?;
    Some((plain_text(&inner.trim().replace("\\_", "_")), name.len() + inner.len() + 3))
}

/// `\langle list item \rangle`.
fn angled(text: &str) -> Option<Scanned> {
    let body = text.strip_prefix("\\langle")?.trim_start();
    let plain = || {
        let len = run(body, |c| c != '\\');
        (plain_text(body[..len].trim()), len)
    };
    let (name, len) = font(body).unwrap_or_else(plain);
    let rest = body[len..].trim_start().strip_prefix("\\rangle").filter(|_| !name.is_empty())?;
    Some((Kind::Angled, name, text.len() - rest.len()))
}
