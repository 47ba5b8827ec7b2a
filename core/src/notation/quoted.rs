//! Scans what stands between delimiters: literals, patterns and names in angle brackets.
//!
//! Each function is given the rest of a line, from the opening delimiter on.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::characters::{is_blank, is_word, plain, plain_text, run};
use super::token::Kind;

/// The kind, the text, and the length in the source.
pub(super) type Scanned = (Kind, String, usize);

/// The characters that can close the quote `open`. Word processors curl quotes either way.
fn closers(open: char) -> Option<&'static [char]> {
    match open {
        '\'' => Some(&['\'']),
        '"' => Some(&['"']),
        '`' => Some(&['`', '\'']),
        '‘' | '’' | '‚' | '＇' => Some(&['’', '‘', '＇']),
        '“' | '”' | '„' | '＂' => Some(&['”', '“', '＂']),
        _ => None,
    }
}

pub(super) fn literal(line: &str) -> Option<Scanned> {
    let mut chars = line.chars();
    let closers = closers(chars.next()?)?;
    let mut text = String::new();
    // ISO EBNF has no escapes, and writes a quote as `'''` and a backslash as `'\'`.
    let mut ahead = chars.clone();
    if let (Some(only), Some(close)) = (ahead.next(), ahead.next())
        && (only == '\\' || closers.contains(&only))
        && closers.contains(&close)
        && ahead.clone().next().is_none_or(|c| is_blank(c) || "|;,)]}".contains(c))
    {
        return Some((Kind::Literal, only.into(), line.len() - ahead.as_str().len()));
    }
    while let Some(c) = chars.next() {
        if closers.contains(&c) {
            let kind = if text.is_empty() { Kind::Empty } else { Kind::Literal };
            return Some((kind, text, line.len() - chars.as_str().len()));
        }
        match escape(chars.as_str()).filter(|_| c == '\\') {
            Some((meant, len)) => {
                text.push(meant);
                chars = chars.as_str()[len..].chars();
            }
            None => text.push(c),
        }
    }
    let message = "This quote is not closed on its line. To use a quote as a terminal, put it in \
        quotes of the other kind.";
    Some((Kind::Error, message.into(), line.len()))
}

/// The character meant by the escape whose backslash precedes `text`, and its length in `text`.
pub(super) fn escape(text: &str) -> Option<(char, usize)> {
    let code = |from: usize, to: usize, len| {
        Some((char::from_u32(u32::from_str_radix(text.get(from..to)?, 16).ok()?)?, len))
    };
    match text.chars().next()? {
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        't' => Some(('\t', 1)),
        c @ ('\\' | '\'' | '"') => Some((c, 1)),
        'x' => code(1, 3, 3),
        'u' if text.starts_with("u{") => {
            let close = 2 + run(&text[2..], |c| c.is_ascii_hexdigit());
            code(2, close, close + 1).filter(|_| text[close..].starts_with('}'))
        }
        'u' => code(1, 5, 5),
        _ => None,
    }
}

/// `/pattern/flags`. As in JavaScript, a slash in a class or after a backslash does not end it.
pub(super) fn pattern(line: &str) -> Option<Scanned> {
    let body = line.strip_prefix('/')?;
    let (mut in_class, mut escaped) = (false, false);
    let close = body.find(|c| {
        let literal = core::mem::replace(&mut escaped, false);
        match c {
            _ if literal => {}
            '\\' => escaped = true,
            '[' | ']' => in_class = c == '[',
            '/' => return !in_class,
            _ => {}
        }
        false
    });
    let Some(close) = close else {
        let cause = if in_class { "a `[` in it has no `]`" } else { "it needs a `/` at its end" };
        return Some((Kind::Error, format!("This pattern is not closed: {cause}."), line.len()));
    };
    let (text, after) = (&body[..close], &body[close + 1..]);
    let flags = &after[..run(after, is_word)];
    let len = close + 2 + flags.len();
    Some(match flags {
        "" => (Kind::Pattern, text.into(), len),
        "i" | "s" | "is" | "si" => (Kind::Pattern, format!("(?{flags}){text}"), len),
        _ => (Kind::Error, "The only flags of a pattern are `i` and `s`.".into(), len),
    })
}

/// `«a»`, `「a」` or LaTeX's ` ``a'' `. Alone, each half is a terminal like any other.
pub(super) fn paired_literal(line: &str) -> Option<Scanned> {
    let pairs = [("``", "''"), ("«", "»"), ("「", "」"), ("『", "』")];
    let (open, close) = pairs.into_iter().find(|it| line.starts_with(it.0))?;
    let body = &line[open.len()..];
    let len = run(body, |c| !is_blank(c) && !open.contains(c) && !close.contains(c));
    (len > 0 && body[len..].starts_with(close))
        .then(|| (Kind::Literal, body[..len].into(), open.len() + len + close.len()))
}

/// `<list item>`, or anything at all between `⟨` and `⟩`. If it may be `padded`, also `< item >`.
pub(super) fn angled(line: &str, padded: bool) -> Option<Scanned> {
    let (body, len, closers);
    if let Some(rest) = line.strip_prefix(['⟨', '〈', '〈']) {
        (body, len, closers) = (rest, run(rest, |c| !"⟨〈〈⟩〉〉".contains(c)), "⟩〉〉");
    } else {
        body = line.strip_prefix(['<', '＜', '‹', '«', '《'])?;
        len = run(body, |c| is_word(c) || is_blank(c) || "-'./".contains(plain(c)));
        closers = ">＞›»》";
        body.trim_start_matches(is_blank).starts_with(is_word).then_some(())?;
    }
    let rest = body[len..].strip_prefix(|c| closers.contains(c))?;
    let name = body[..len].trim_matches(is_blank);
    if name.is_empty() || (name.len() < len && !padded) {
        return None;
    }
    let words = || name.split(is_blank).filter(|word| !word.is_empty()).collect::<Vec<_>>();
    let name = if closers.starts_with('>') { plain_text(&words().join(" ")) } else { name.into() };
    Some((Kind::Angled, name, line.len() - rest.len()))
}
