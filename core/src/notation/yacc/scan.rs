//! Cuts a yacc file into tokens. Code is one token, whatever its strings and comments hold.

use alloc::string::String;
use alloc::vec::Vec;

use crate::notation::characters::{is_blank, is_line_break, is_word, run};
use crate::notation::quoted;
use crate::notation::token::Kind as Shared;
use crate::text::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Name,
    /// `'+'`.
    Character,
    /// `"<="`.
    String,
    Number,
    Directive,
    /// `/pattern/`, which is ours and not yacc's.
    Pattern,
    /// `{ … }`.
    Code,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    /// `%%`.
    Section,
    /// `:`, `|`, `;`, `=` or `,`.
    Mark,
    /// A comment, the prologue or the epilogue.
    Skipped,
    /// The text is the message.
    Error,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// Without quotes and escapes. Empty for what is skipped and for code.
    pub text: String,
    pub span: Span,
}

type Scanned = (Kind, String, usize);

impl Token {
    pub fn is_mark(&self, text: &str) -> bool {
        self.kind == Kind::Mark && self.text == text
    }

    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Character | Kind::String)
    }
}

pub(super) fn scan(source: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut at, mut has_rules, mut has_section) = (0, false, false);
    loop {
        at += run(&source[at..], |c| is_blank(c) || is_line_break(c));
        if at == source.len() {
            return tokens;
        }
        let (kind, text, len) = token(&source[at..]);
        has_rules |= kind == Kind::Mark && text == ":";
        tokens.push(Token { kind, text, span: Span::new(at, at + len) });
        at += len;
        // An excerpt may start with its rules, and then the first `%%` ends them.
        if kind == Kind::Section && (core::mem::replace(&mut has_section, true) || has_rules) {
            tokens.push(Token {
                kind: Kind::Skipped,
                text: String::new(),
                span: Span::new(at, source.len()),
            });
            return tokens;
        }
    }
}

fn line(text: &str) -> &str {
    &text[..run(text, |c| c != '\n' && c != '\r')]
}

fn is_name_part(c: char) -> bool {
    is_word(c) || c == '.' || c == '-'
}

fn token(text: &str) -> Scanned {
    let cut = |kind, len: usize| (kind, text[..len].into(), len);
    let skip = |kind, len: Option<usize>, fault: &str| match len {
        Some(len) => (kind, String::new(), len),
        None => (Kind::Error, fault.into(), text.len()),
    };
    let first = text.chars().next().expect("some text is left");
    let second = text[first.len_utf8()..].chars().next().unwrap_or(' ');
    match (first, second) {
        ('/', '/') if hides_directive(line(text)) => skip(Kind::Skipped, Some(2), ""),
        ('/', '/') | ('#', _) => skip(Kind::Skipped, Some(line(text).len()), ""),
        ('`', '`') => skip(Kind::Skipped, Some(line(text).len()), ""),
        ('/', '*') => {
            skip(Kind::Skipped, comment(text), "This comment is not closed: it needs a `*/`.")
        }
        ('/', _) => match quoted::pattern(line(text)).expect("it starts with a slash") {
            (Shared::Pattern, pattern, len) => (Kind::Pattern, pattern, len),
            (_, message, len) => (Kind::Error, message, len),
        },
        ('%', '%') => cut(Kind::Section, 2),
        ('%', '{') => {
            skip(Kind::Skipped, code(text, true), "This `%{` is not closed: it needs a `%}`.")
        }
        ('{', _) => skip(Kind::Code, code(text, false), "This `{` is not closed."),
        ('%', '?') => skip(Kind::Skipped, Some(2), ""),
        ('%', '<' | '>' | '=' | '0' | '2') => cut(Kind::Directive, 2),
        ('%', 'a'..='z' | 'A'..='Z') => {
            cut(Kind::Directive, 1 + run(&text[1..], |c| is_name_part(c) && c != '.'))
        }
        ('\'', _) => literal(text, Kind::Character),
        ('"', _) => literal(text, Kind::String),
        ('_', '(') if text[2..].starts_with('"') => {
            let (kind, alias, len) = literal(&text[2..], Kind::String);
            (kind, alias, 2 + len + usize::from(text[2 + len..].starts_with(')')))
        }
        ('<', _) => skip(Kind::Tag, tag(text), "This `<` is not closed."),
        ('[', _) => {
            let len = 1 + run(&text[1..], |c| is_name_part(c) || is_blank(c));
            match text[len..].starts_with(']') {
                true => (Kind::Reference, text[1..len].trim().into(), len + 1),
                false => {
                    (Kind::Error, "A `[` starts a name for a symbol, as in `exp[left]`.".into(), 1)
                }
            }
        }
        (':' | '|' | ';' | '=' | ',', _) => cut(Kind::Mark, 1),
        ('0'..='9', _) => cut(Kind::Number, run(text, |c| c.is_ascii_alphanumeric())),
        _ if is_word(first) || first == '.' => cut(Kind::Name, run(text, is_name_part)),
        _ => {
            let message = alloc::format!(
                "`{first}` means nothing in yacc. Write `'{first}'` for a terminal."
            );
            (Kind::Error, message, first.len_utf8())
        }
    }
}

/// A pattern can stand in a comment, `// %token NUM /[0-9]+/`, so that Bison still takes the file.
fn hides_directive(comment: &str) -> bool {
    let mut words = comment[2..].split_whitespace();
    let pattern = match words.next() {
        Some("%skip") => words.next(),
        Some("%token") => words.nth(1),
        _ => None,
    };
    pattern.is_some_and(|it| it.starts_with('/') && !it.starts_with("/*") && !it.starts_with("//"))
}

fn comment(text: &str) -> Option<usize> {
    text[2..].find("*/").map(|len| len + 4)
}

/// The length of what is quoted at the start of `text`, if the quote is closed on its line.
fn quoted_len(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match *text.get(at)? {
            b'\\' if text[at..].starts_with(b"\\\r\n") => at += 3,
            b'\\' => at += 2,
            b'\n' => return None,
            byte if byte == text[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// The length of the code that `text` starts with: up to the matching brace, or to `%}`.
fn code(text: &str, is_prologue: bool) -> Option<usize> {
    /// Rust's `'a` and C++'s `1'000` open no character, which is never longer than this.
    const MAX_CHARACTER_BYTES: usize = 12;
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0);
    // An open quote makes the rest of its line be read once, and not again for each later quote.
    let mut has_open_quote = false;
    loop {
        at += match &bytes[at..] {
            [] => return None,
            [b'%', b'}', ..] if is_prologue => return Some(at + 2),
            [b'/', b'*', ..] => comment(&text[at..])?,
            [b'/', b'/', ..] => line(&text[at..]).len(),
            rest @ [b'\'', ..] => {
                quoted_len(&rest[..rest.len().min(MAX_CHARACTER_BYTES)]).unwrap_or(1)
            }
            rest @ [b'"', ..] if !has_open_quote => {
                let len = quoted_len(rest);
                has_open_quote = len.is_none();
                len.unwrap_or(1)
            }
            [byte, ..] => {
                has_open_quote &= *byte != b'\n' || bytes[..at].ends_with(b"\\");
                depth += i32::from(*byte == b'{') - i32::from(*byte == b'}');
                if depth == 0 && *byte == b'}' && !is_prologue {
                    return Some(at + 1);
                }
                1
            }
        };
    }
}

/// The length of `<std::vector<int>>`.
fn tag(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(at, c): &(usize, char)| {
        depth += i32::from(c == '<') - i32::from(c == '>' && !text[..at].ends_with('-'));
        depth == 0
    };
    text.char_indices().find(closes).map(|(at, _)| at + 1)
}

/// A literal with the escapes of C.
fn literal(text: &str, kind: Kind) -> Scanned {
    let Some(len) = quoted_len(text.as_bytes()) else {
        return (Kind::Error, "This quote is not closed on its line.".into(), line(text).len());
    };
    let (mut value, mut rest) = (String::new(), &text[1..len - 1]);
    while let Some((before, after)) = rest.split_once('\\') {
        let number = |skip: usize, most: usize, radix: u32| {
            let digits = after[skip..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
            let code = u32::from_str_radix(&after[skip..skip + digits], radix).ok();
            code.and_then(char::from_u32).map(|it| (it, skip + digits))
        };
        let first = after.chars().next().unwrap_or('\\');
        let escaped = match first {
            '0'..='7' => number(0, 3, 8),
            'x' => number(1, 2, 16),
            'u' => number(1, 4, 16),
            'U' => number(1, 8, 16),
            _ => "abtnvfr".find(first).map(|at| (char::from(7 + at as u8), 1)),
        };
        let (meant, len) = escaped.unwrap_or((first, first.len_utf8()));
        value.extend(before.chars().chain([meant]));
        rest = after.get(len..).unwrap_or_default();
    }
    (kind, value + rest, len)
}
