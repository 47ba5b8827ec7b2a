//! Cuts a grammar's text into tokens, and sets comments and directives apart.
//!
//! In EBNF each punctuation character is an operator. In the other notations punctuation is a
//! terminal, so `<=` stays whole, and `:` or `=` is an arrow only where a rule can begin.

use alloc::string::String;
use alloc::vec;

use super::characters::{self as chars, is_blank, is_line_break, is_word, plain, prefix, run};
use super::directive;
use super::quoted::{self, Scanned};
use super::token::{Kind, Token, Tokens};
use crate::text::Span;

struct Scanner<'a> {
    source: &'a str,
    ebnf: bool,
    /// The text has LaTeX's arrows, so `$`, `&` and `\\` are layout.
    latex: bool,
    /// Some line begins `<name> ::=`. Otherwise `<` and `>` are terminals, as in `id<type>`.
    angled: bool,
    /// Where the last `*)` is, so that no search for one fails after reading the whole text.
    last_iso_close: Option<usize>,
    at: usize,
    line_start: usize,
    line_end: usize,
    line_has_token: bool,
    in_directive: bool,
    /// The last token was an annotation that takes an argument.
    in_annotation: bool,
    /// The arrow of the last rule that began a line.
    arrow: String,
    tokens: Tokens,
}

pub(super) fn scan(source: &str, ebnf: bool) -> Tokens {
    let lines = || source.split(is_line_break).map(|line| line.trim_start_matches(is_blank));
    let has_latex_arrow = |line: &str| {
        let command = line.find('\\').filter(|&at| !line[..at].contains(['%', '"', '>', '=', '→']));
        command.is_some_and(|at| chars::sure_arrow(&line[at..]).is_some())
    };
    let mut scanner = Scanner {
        source,
        ebnf,
        latex: lines().any(has_latex_arrow),
        angled: lines().any(|line| {
            let head = &line[label(line).unwrap_or(0)..];
            head.starts_with(['<', '＜']) && begins_rule(head)
        }),
        last_iso_close: source.rfind("*)"),
        at: 0,
        line_start: 0,
        line_end: run(source, |c| !is_line_break(c)),
        line_has_token: false,
        in_directive: false,
        in_annotation: false,
        arrow: String::new(),
        tokens: Tokens::default(),
    };
    while let Some(c) = source[scanner.at..].chars().next() {
        if is_blank(c) || is_line_break(c) {
            scanner.advance(c.len_utf8());
        } else if let Some(len) = scanner.comment() {
            scanner.tokens.comments.push(Span::new(scanner.at, scanner.at + len));
            scanner.advance(len);
        } else {
            let scanned = scanner.token(c);
            scanner.push(scanned);
        }
    }
    scanner.tokens
}

impl<'a> Scanner<'a> {
    /// The rest of the line.
    fn line(&self) -> &'a str {
        &self.source[self.at..self.line_end]
    }

    fn advance(&mut self, len: usize) {
        self.at += len;
        if self.at > self.line_end {
            self.line_start = self.at;
            self.line_end = self.at + run(&self.source[self.at..], |c| !is_line_break(c));
            (self.line_has_token, self.in_directive, self.in_annotation) = (false, false, false);
        }
    }

    fn push(&mut self, (kind, text, len): Scanned) {
        let indent = (!self.line_has_token).then_some(self.at - self.line_start);
        let token = Token { kind, text, span: Span::new(self.at, self.at + len), indent };
        if kind == Kind::Arrow && self.tokens.rules.last().is_some_and(|it| it.indent.is_some()) {
            self.arrow.clone_from(&token.text);
        }
        let arity = directive::annotation_arity(&token.text).filter(|_| kind == Kind::Directive);
        let is_argument = self.in_directive || self.in_annotation;
        match self.tokens.directives.last_mut() {
            Some(directive) if is_argument => directive.push(token),
            _ if kind == Kind::Directive => self.tokens.directives.push(vec![token]),
            _ => self.tokens.rules.push(token),
        }
        // An annotation is set apart too, and its rule is laid out as if it were not there.
        self.line_has_token |= arity.is_none() && !self.in_annotation;
        self.in_annotation = !is_argument && arity == Some(1);
        self.in_directive |= !is_argument && kind == Kind::Directive && arity.is_none();
        self.advance(len);
    }

    /// The length of the comment, or the like, that starts here.
    fn comment(&self) -> Option<usize> {
        let (line, rest) = (self.line(), &self.source[self.at..]);
        let starts = |openers: &[&str]| openers.iter().any(|opener| line.starts_with(opener));
        let is_first = !self.line_has_token;
        let hash_is_free = is_first || self.in_directive || (self.ebnf && !starts(&["#x"]));
        if starts(&["//"]) || (hash_is_free && starts(&["#"])) {
            return Some(line.len());
        }
        if is_first && starts(&["```", "~~~", "% ", "-- ", "\\begin{", "\\end{"]) {
            return Some(line.len());
        }
        if starts(&["/*"]) {
            return rest[2..].find("*/").map(|len| len + 4);
        }
        let opens_iso = if self.ebnf { starts(&["(*"]) } else { starts(&["(* ", "(**"]) };
        if opens_iso && self.last_iso_close >= Some(self.at + 2) {
            return rest[2..].find("*)").map(|len| len + 4);
        }
        let layout =
            ["$", "&", "\\\\", "\\,", "\\;", "\\:", "\\ ", "\\[", "\\]", "\\quad", "\\qquad"];
        let layout = layout.iter().find(|it| self.latex && !self.in_directive && starts(&[it]));
        layout.map(|it| it.len()).or_else(|| is_first.then(|| label(line)).flatten())
    }

    /// In `%left * /`, the slash is a terminal.
    fn takes_patterns(&self) -> bool {
        let line = self.tokens.directives.last().filter(|_| self.in_directive);
        line.is_some_and(|line| !directive::lists_terminals(&line[0].text))
    }

    fn token(&self, first: char) -> Scanned {
        let line = self.line();
        let cut = |kind, len: usize| (kind, line[..len].chars().map(plain).collect(), len);
        if line.starts_with("/*") {
            let message = "This comment is not closed: it needs a `*/`.";
            return (Kind::Error, message.into(), self.source.len() - self.at);
        }
        let delimited = quoted::literal(line)
            .or_else(|| self.takes_patterns().then(|| quoted::pattern(line)).flatten())
            .or_else(|| self.ebnf.then(|| quoted::character_class(line)).flatten())
            .or_else(|| {
                (self.angled || self.ebnf || first > '\u{2000}')
                    .then(|| quoted::angled(line))
                    .flatten()
            });
        if let Some(scanned) = delimited {
            return scanned;
        }
        if let Some(len) = self.arrow() {
            return cut(Kind::Arrow, len);
        }
        let keyword = || 1 + run(&line[1..], |c| c.is_ascii_alphabetic());
        match plain(first) {
            '%' if first == '%' && keyword() > 1 => match &line[..keyword()] {
                "%empty" => cut(Kind::Empty, keyword()),
                name if directive::annotation_arity(name).is_some()
                    || !self.line_has_token
                    || self.ebnf =>
                {
                    cut(Kind::Directive, keyword())
                }
                _ => cut(Kind::Mark, 1),
            },
            '\\' if first == '\\' && !self.ebnf => self.latex_command(&line[..keyword()]),
            '|' if !self.ebnf && line.starts_with("||") => cut(Kind::Mark, 2),
            '|' => cut(Kind::Bar, first.len_utf8()),
            _ if is_word(first) => cut(Kind::Name, word(line, self.ebnf)),
            _ => cut(Kind::Mark, self.mark(first)),
        }
    }

    /// The length of the arrow that starts here.
    fn arrow(&self) -> Option<usize> {
        let line = self.line();
        let len = chars::any_arrow(line)?;
        let as_before = || prefix(line, &self.arrow) == Some(len);
        let can_begin_rule = match &self.tokens.rules[..] {
            [.., name] if name.is_name() && name.indent.is_some() => true,
            [.., end, name] if name.is_name() && (end.is_mark(";") || end.is_mark(".")) => {
                as_before()
            }
            _ => !self.line_has_token && as_before(),
        };
        (self.ebnf || self.in_directive || can_begin_rule || chars::sure_arrow(line).is_some())
            .then_some(len)
    }

    /// The length of the punctuation that starts here.
    fn mark(&self, first: char) -> usize {
        let line = self.line();
        if self.ebnf {
            let long = ["++", "**", "...", ".."].iter().find_map(|it| prefix(line, it));
            return long.unwrap_or(first.len_utf8());
        }
        let joins = |c| "+-*/%<>=!&^~?:.@".contains(plain(c));
        let ends = |&(at, c): &(usize, char)| {
            let rest = &line[at..];
            !joins(first)
                || !joins(c)
                || rest.starts_with("/*")
                || (self.angled && quoted::angled(rest).is_some())
        };
        line.char_indices().skip(1).find(ends).map_or(line.len(), |(at, _)| at)
    }

    fn latex_command(&self, command: &str) -> Scanned {
        let rest = &self.line()[command.len()..];
        let argument = rest.strip_prefix('{').and_then(|it| {
            let len = run(it, |c| c != '{' && c != '}');
            (len > 0 && it[len..].starts_with('}')).then(|| &it[..len])
        });
        match (command, argument) {
            ("\\mid" | "\\vert", _) => (Kind::Bar, "|".into(), command.len()),
            ("\\", _) if self.latex && rest.starts_with(['{', '}', '$', '#', '&', '%']) => {
                (Kind::Mark, rest[..1].into(), 2)
            }
            ("\\", _) => (Kind::Mark, command.into(), 1),
            (_, Some(text)) if command.starts_with("\\text") || command.starts_with("\\math") => {
                (Kind::Name, text.into(), command.len() + text.len() + 2)
            }
            _ => (Kind::Name, command.into(), command.len()),
        }
    }
}

/// The length of the word that `line` starts with: `if-stmt`, `A_{1}` or `E''`.
fn word(line: &str, ebnf: bool) -> usize {
    let mut len = run(line, is_word);
    while let Some(rest) = line[len..].strip_prefix('-').filter(|rest| rest.starts_with(is_word)) {
        len += 1 + run(rest, is_word);
    }
    if let Some(rest) = line[len..].strip_prefix('{').filter(|_| line[..len].ends_with('_')) {
        let subscript = run(rest, is_word);
        len += if rest[subscript..].starts_with('}') { subscript + 2 } else { 0 };
    }
    let primes = run(&line[len..], |c| plain(c) == '\'');
    let after = &line[len + primes..];
    // In EBNF's `item','item` the quote opens a literal.
    let opens_literal = || after[run(after, |c| c != '\'' && !is_blank(c))..].starts_with('\'');
    if ebnf && primes == 1 && opens_literal() { len } else { len + primes }
}

/// Whether `line` starts with a name and an arrow.
fn begins_rule(line: &str) -> bool {
    let name = match quoted::angled(line) {
        Some((.., len)) => len,
        None if line.starts_with(is_word) => word(line, false),
        None => return false,
    };
    chars::any_arrow(line[name..].trim_start_matches(|c| is_blank(c) || c == '&')).is_some()
}

/// The length of a rule's number or bullet, such as `(1)`, `2.` or `•`, with the space after it.
fn label(line: &str) -> Option<usize> {
    let rest = line.strip_prefix(['•', '◦', '▪', '·', '-', '*']).or_else(|| {
        let number = line.strip_prefix(['(', '[', '（']).unwrap_or(line);
        let digits = run(number, char::is_numeric);
        let after = number[digits..]
            .strip_prefix(|c: char| c.is_ascii_lowercase() && line.starts_with('['));
        let after = after.unwrap_or(&number[digits..]);
        let closed = after.strip_prefix(|c| ")].:".contains(plain(c)));
        closed.or(after.strip_prefix(is_blank)).filter(|_| digits > 0)
    })?;
    let rest = rest.trim_start_matches(is_blank);
    begins_rule(rest).then_some(line.len() - rest.len())
}
