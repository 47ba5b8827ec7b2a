//! The many ways in which slides, word processors and LaTeX spell the same few things.

/// The plain character that a typographic or full-width one stands for.
pub(super) fn plain(c: char) -> char {
    match c {
        '\u{FF01}'..='\u{FF5E}' => char::from((c as u32 - 0xFEE0) as u8),
        '‐' | '‑' | '‒' | '–' | '—' | '−' => '-',
        '∣' | '│' | '¦' | '⏐' | 'ǀ' => '|',
        '∗' => '*',
        '∶' => ':',
        '’' | '′' | 'ʹ' | 'ʼ' | '´' => '\'',
        'ϵ' | 'ɛ' | 'Ɛ' | 'ℇ' | '𝜀' | '𝜖' | '𝛆' | '𝜺' | '\u{F065}' => 'ε',
        // Formula editors write italic letters from a block of their own, which has no `h`.
        '𝐴'..='𝑍' => char::from(b'A' + (c as u32 - '𝐴' as u32) as u8),
        '𝑎'..='𝑧' => char::from(b'a' + (c as u32 - '𝑎' as u32) as u8),
        'ℎ' => 'h',
        _ => c,
    }
}

pub(super) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{B}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// White space within a line, the invisible kinds included.
pub(super) fn is_blank(c: char) -> bool {
    (c.is_whitespace() && !is_line_break(c)) || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{2060}')
}

pub(super) fn is_word(c: char) -> bool {
    // Accents, and the viramas and tone marks of Indic scripts and Thai, are not "alphabetic".
    let combines =
        matches!(c, '\u{300}'..='\u{36F}' | '\u{900}'..='\u{EFF}' | '\u{200C}' | '\u{200D}');
    let c = plain(c);
    c.is_alphanumeric() || c == '_' || combines
}

/// The length of the longest start of `text` whose characters all pass `test`.
pub(super) fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// The length of the start of `text` that spells `wanted`, plainly or not.
pub(super) fn prefix(text: &str, wanted: &str) -> Option<usize> {
    let mut chars = text.chars();
    let matches = wanted.chars().all(|c| chars.next().map(plain) == Some(c));
    matches.then(|| text.len() - chars.as_str().len())
}

/// Arrows that are rarely anything else. The last two are those of the Symbol and Wingdings fonts.
const SURE_ARROWS: &[&str] = &[
    "--->", "-->", "->", "::=", "→", "⟶", "⇒", "⟹", "↦", "⇾", "➔", "➝", "➞", "➜", "⭢", "🡒", "🡪",
    "￫", "⩴", "∷=", "\u{F0AE}", "\u{F0E0}",
];
/// Arrows that are also common terminals.
const DOUBTFUL_ARROWS: &[&str] = &["==>", "=>", ":=", "≔", ":", "="];
pub(super) const LATEX_ARROWS: &[&str] =
    &["\\to", "\\rightarrow", "\\longrightarrow", "\\Rightarrow", "\\Longrightarrow", "\\Coloneqq"];

/// The length of the sure arrow that `text` starts with.
pub(super) fn sure_arrow(text: &str) -> Option<usize> {
    let command = LATEX_ARROWS.iter().find_map(|arrow| {
        let rest = text.strip_prefix(arrow)?;
        (!rest.starts_with(|c: char| c.is_ascii_lowercase())).then_some(arrow.len())
    });
    command.or_else(|| SURE_ARROWS.iter().find_map(|arrow| prefix(text, arrow)))
}

/// The length of the arrow, sure or doubtful, that `text` starts with.
pub(super) fn any_arrow(text: &str) -> Option<usize> {
    let doubtful = || DOUBTFUL_ARROWS.iter().find_map(|arrow| prefix(text, arrow));
    sure_arrow(text).or_else(|| doubtful().filter(|&len| !text[len..].starts_with('=')))
}

/// Whether `word` is always the empty string, unless a rule or a `%token` defines it.
pub(super) fn is_epsilon(word: &str) -> bool {
    matches!(word, "ε" | "\\epsilon" | "\\varepsilon")
}

/// Whether `word` is the empty string when it is a whole alternative.
pub(super) fn is_empty_alone(word: &str) -> bool {
    matches!(word, "λ" | "𝜆" | "Λ" | "є" | "∈" | "∊" | "\\lambda" | "\\Lambda")
        || ["eps", "epsilon"].iter().any(|it| word.eq_ignore_ascii_case(it))
}
