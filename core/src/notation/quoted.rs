//! Scans what stands between delimiters: literals, patterns and names in angle brackets.
//!
//! Each function is given the rest of a line, from the opening delimiter on.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::characters::{is_blank, is_word, plain, run};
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
fn escape(text: &str) -> Option<(char, usize)> {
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

/// `<list item>`, or anything at all between `⟨` and `⟩`.
pub(super) fn angled(line: &str) -> Option<Scanned> {
    if let Some(body) = line.strip_prefix(['⟨', '〈', '〈']) {
        let len = run(body, |c| !"⟨〈〈⟩〉〉".contains(c));
        let rest = body[len..].strip_prefix(['⟩', '〉', '〉'])?;
        let name = body[..len].trim();
        let padded_terminals = name.is_empty() || name.len() < len;
        return (!padded_terminals).then(|| (Kind::Angled, name.into(), line.len() - rest.len()));
    }
    let body = line.strip_prefix(['<', '＜'])?;
    let len = run(body, |c| is_word(c) || is_blank(c) || "-'./".contains(plain(c)));
    let rest = body[len..].strip_prefix(['>', '＞'])?;
    if !body.starts_with(is_word) || body[..len].ends_with(is_blank) {
        return None;
    }
    let words: Vec<_> = body[..len].split(is_blank).filter(|word| !word.is_empty()).collect();
    Some((Kind::Angled, words.join(" ").chars().map(plain).collect(), line.len() - rest.len()))
}

/// Recognises `[a-z_]` and `[^"]`, which must not be taken for options.
pub(super) fn character_class(line: &str) -> Option<Scanned> {
    let body = line.strip_prefix('[')?;
    let body = &body[..run(body, |c| c != '[' && c != ']')];
    let mut has_range = false;
    let mut rest = body.as_bytes();
    loop {
        rest = match rest {
            [low, b'-', high, rest @ ..] if low.is_ascii_alphanumeric() && low < high => {
                has_range = true;
                rest
            }
            [other, rest @ ..] if other.is_ascii_punctuation() && !b"'\"".contains(other) => rest,
            _ => break,
        }
    }
    let is_class = (has_range && rest.is_empty()) || body.starts_with(['^', '#', '\\']);
    let message = format!("A character class belongs in a token: `%token NAME /[{body}]+/`.");
    let len = body.len() + 1 + usize::from(line[body.len() + 1..].starts_with(']'));
    is_class.then_some((Kind::Error, message, len))
}
