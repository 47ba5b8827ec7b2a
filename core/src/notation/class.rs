//! Character classes as the W3C writes them: `[a-z_]`, `[^"]`, `[#x20-#x7E]` and `#x9`.

use alloc::format;
use alloc::string::String;

use super::characters::run;
use super::quoted::Scanned;
use super::token::Kind;

/// The class that `line` starts with, if it can be nothing else. Outside EBNF that takes a range.
pub(super) fn scan(line: &str, ebnf: bool) -> Option<Scanned> {
    if let Some((_, len)) = code(line).filter(|_| ebnf) {
        return Some((Kind::Class, line[..len].into(), len));
    }
    let inner = line.strip_prefix('[')?;
    let mut escaped = false;
    let len = inner.find(|c| {
        let was_escaped = core::mem::replace(&mut escaped, false);
        escaped = c == '\\' && !was_escaped;
        (c == ']' || c == '[') && !was_escaped
    })?;
    let body = inner[len..].starts_with(']').then(|| &inner[..len])?;
    let (mut ranges, mut letters, mut rest) = (0, 0, body.as_bytes());
    loop {
        rest = match rest {
            [low, b'-', high, rest @ ..] if is_range(char::from(*low), char::from(*high)) => {
                ranges += 1;
                rest
            }
            [other, rest @ ..] => {
                letters += usize::from(!other.is_ascii_punctuation());
                rest
            }
            [] => break,
        }
    }
    let count = |quote| body.matches(quote).count();
    let has_literal = [count('\''), count('"')].iter().any(|&it| it >= 2);
    // `[-]` and `[+|-]` are options in a BNF that quotes nothing.
    let lists_signs = letters == 0 && body.len() > 1 && !body.contains('|');
    let is_class = (ranges > 0 && letters <= 1)
        || (ebnf && body.starts_with('^') && body.len() > 1)
        || (ebnf && (lists_signs || body.contains("#x") || body.contains('\\')));
    (is_class && !has_literal).then(|| (Kind::Class, line[..len + 2].into(), len + 2))
}

/// Whether the characters from `low` to `high` are digits, or letters of one case.
pub(super) fn is_range(low: char, high: char) -> bool {
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    low < high && kinds.iter().any(|is| is(&low) && is(&high))
}

/// The number in `#x41`, and the length of it all.
fn code(text: &str) -> Option<(&str, usize)> {
    let digits = text.strip_prefix("#x")?;
    let len = run(digits, |c| c.is_ascii_hexdigit());
    (len > 0).then(|| (&digits[..len], len + 2))
}

/// The class that is written as `text`, in the syntax of patterns.
pub(super) fn pattern(text: &str) -> String {
    let body = text.strip_prefix('[').and_then(|it| it.strip_suffix(']')).unwrap_or(text);
    let mut result = String::from(if body.starts_with('^') { "[^" } else { "[" });
    let first = &body[result.len() - 1..];
    let mut rest = first;
    while let Some(c) = rest.chars().next() {
        let mut len = c.len_utf8();
        let next = rest[len..].chars().next();
        if let Some((digits, whole)) = code(rest) {
            result += &format!("\\x{{{digits}}}");
            len = whole;
        } else if let Some(next) = next.filter(|it| c == '\\' && "nrtdswux\\]-".contains(*it)) {
            result.extend([c, next]);
            len += 1;
        } else if c == '-' && rest.len() < first.len() && next.is_some() {
            result.push(c);
        } else {
            result += &escape(c);
        }
        rest = &rest[len..];
    }
    result + "]"
}

/// `c` as it stands for itself in a pattern between slashes, in a class or outside one.
pub(super) fn escape(c: char) -> String {
    match c {
        _ if c.is_control() || c.is_whitespace() => format!("\\x{{{:X}}}", c as u32),
        _ if c == '/' || regex_syntax::is_meta_character(c) => format!("\\{c}"),
        _ => c.into(),
    }
}
