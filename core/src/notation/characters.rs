//! The many ways in which slides, word processors and LaTeX spell the same few things.

use alloc::string::String;

/// The plain character that a typographic or full-width one stands for.
pub(super) fn plain(c: char) -> char {
    match c {
        '\u{FF01}'..='\u{FF5E}' => char::from((c as u32 - 0xFEE0) as u8),
        '‐' | '‑' | '‒' | '–' | '—' | '―' | '−' | '─' | '━' | '⎯' | '﹣' => {
            '-'
        }
        '∣' | '│' | '¦' | '⏐' | 'ǀ' | '┃' | '⎮' | '⎪' | '❘' | '￨' | '\u{F07C}' => {
            '|'
        }
        '∗' | '⁎' | '﹡' => '*',
        '。' | '｡' => '.',
        '、' => ',',
        '∶' => ':',
        '’' | '′' | 'ʹ' | 'ʼ' | '´' => '\'',
        'ϵ' | 'ɛ' | 'Ɛ' | 'ℇ' | '𝜀' | '𝜖' | '𝛆' | '𝜺' | '𝛜' | '𝝐' | '𝝴' | 'ԑ' | 'ⲉ'
        | '\u{F065}' => 'ε',
        '𝜆' | '𝛌' | '𝝀' | '\u{F06C}' => 'λ',
        // Formula editors write bold and italic letters from a block of their own, which has no `h`.
        '𝐀'..='𝐙' => char::from(b'A' + (c as u32 - '𝐀' as u32) as u8),
        '𝐚'..='𝐳' => char::from(b'a' + (c as u32 - '𝐚' as u32) as u8),
        '𝐴'..='𝑍' => char::from(b'A' + (c as u32 - '𝐴' as u32) as u8),
        '𝑎'..='𝑧' => char::from(b'a' + (c as u32 - '𝑎' as u32) as u8),
        'ℎ' => 'h',
        _ => c,
    }
}

/// `text` in plain characters, with the ligatures of a typeset page undone.
pub(super) fn plain_text(text: &str) -> String {
    let mut result = String::new();
    for c in text.chars() {
        match c {
            'ﬀ'..='ﬄ' => {
                result.push_str(["ff", "fi", "fl", "ffi", "ffl"][c as usize - 'ﬀ' as usize])
            }
            '\u{AD}' => {}
            _ => result.push(plain(c)),
        }
    }
    result
}

pub(super) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{B}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// White space within a line, the invisible kinds included.
pub(super) fn is_blank(c: char) -> bool {
    let steers_direction = matches!(c, '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}');
    let is_invisible = matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{2060}'..='\u{2069}' | '\u{1A}');
    (c.is_whitespace() && !is_line_break(c)) || steers_direction || is_invisible
}

pub(super) fn is_word(c: char) -> bool {
    // Accents, and the viramas and tone marks of Indic scripts and Thai, are not "alphabetic".
    let combines =
        matches!(c, '\u{300}'..='\u{36F}' | '\u{900}'..='\u{EFF}' | '\u{200C}' | '\u{200D}');
    let c = plain(c);
    c.is_alphanumeric() || c == '_' || c == '\u{AD}' || combines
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

/// Arrows of one character. The last four are those of the Symbol and Wingdings fonts.
const ARROW_SIGNS: &str = "→⟶⇒⟹↦⟼⇾⇨⇢⇀➔➙➛➜➝➞➟➡➢➤⭢⮕⮞🠂🠆🠖🡒🡢🡪￫⩴\u{F0AE}\u{F0DE}\u{F0E0}\u{F0E8}";
/// Other arrows that are rarely anything else.
const SURE_ARROWS: &[&str] = &["::==", "::=", "∷=", ":: =", ": : =", "&rarr;"];
/// Arrows that are also common terminals.
const DOUBTFUL_ARROWS: &[&str] = &["==>", "=>", ":==", ":=", "≔", "- >", ":", "="];
/// These are arrows only with a space after them. The last four are what is left of one that was
/// copied from a document in the Wingdings, Symbol or Computer Modern font, or lost its dash.
const SPACED_ARROWS: &[&str] = &["::", ":-", "à", "®", "!", ">"];

/// The length of the sure arrow that `text` starts with.
pub(super) fn sure_arrow(text: &str) -> Option<usize> {
    // This is asked at almost every character, and almost all are none of these.
    text.starts_with(|c: char| !c.is_ascii() || "-:&\\".contains(c)).then_some(())?;
    let dashes = text.chars().take(5).take_while(|&c| plain(c) == '-');
    let shaft: usize = dashes.map(char::len_utf8).sum();
    let rest = &text[shaft..];
    let sign = rest.chars().next().filter(|&c| !c.is_ascii() && ARROW_SIGNS.contains(c));
    let tip = || [">", "›", "&gt;"].iter().find_map(|it| prefix(rest, it)).filter(|_| shaft > 0);
    let drawn = sign.map(char::len_utf8).or_else(tip).map(|len| shaft + len);
    // An arrow from a menu of emoji has a selector after it.
    let drawn = drawn.map(|len| len + prefix(&text[len..], "\u{FE0F}").unwrap_or(0));
    drawn
        .or_else(|| super::latex::arrow(text))
        .or_else(|| SURE_ARROWS.iter().find_map(|arrow| prefix(text, arrow)))
}

/// The length of the arrow, sure or doubtful, that `text` starts with.
pub(super) fn any_arrow(text: &str) -> Option<usize> {
    let doubtful = || DOUBTFUL_ARROWS.iter().find_map(|arrow| prefix(text, arrow));
    sure_arrow(text).or_else(|| doubtful().filter(|&len| !text[len..].starts_with('=')))
}

/// The length of what `text` starts with, if that is an arrow after the first name of a line.
pub(super) fn spaced_arrow(text: &str) -> Option<usize> {
    let len = SPACED_ARROWS.iter().find_map(|arrow| prefix(text, arrow))?;
    (text[len..].starts_with(is_blank) && sure_arrow(text).is_none()).then_some(len)
}

/// Whether `arrow` is one only because it has been garbled.
pub(super) fn is_garbled(arrow: &str) -> bool {
    SPACED_ARROWS[2..].contains(&arrow)
}
