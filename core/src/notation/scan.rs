//! Cuts a grammar's text into tokens, and sets comments and directives apart.
//!
//! In EBNF each punctuation character is an operator. In the other notations punctuation is a
//! terminal, so `<=` stays whole, and `:` or `=` is an arrow only where a rule can begin.

use alloc::string::String;
use alloc::vec;

use super::characters::{
    self as chars, is_blank, is_line_break, is_word, plain, plain_text, prefix, run,
};
use super::line::{self, Label, begins_rule};
use super::quoted::{self, Scanned};
use super::token::{Kind, Token, Tokens};
use super::{class, directive, empty, latex};
use crate::text::Span;

struct Scanner<'a> {
    source: &'a str,
    ebnf: bool,
    habits: Habits,
    at: usize,
    line_start: usize,
    line_end: usize,
    line_has_token: bool,
    /// The line's rule stands between backticks.
    in_code_span: bool,
    in_fence: bool,
    in_directive: bool,
    /// The last token was an annotation that takes an argument.
    in_annotation: bool,
    /// Some rule had a number before it.
    numbered: bool,
    /// The arrow of the last rule that began a line.
    arrow: String,
    tokens: Tokens,
}

/// What the whole text shows of its author's ways.
struct Habits {
    latex: bool,
    /// The bracket of a line that begins `<name> ::=`. Without one, `<` and `>` are terminals, as
    /// in `id<type>`.
    angle: Option<char>,
    /// That name has spaces inside its brackets.
    padded: bool,
    /// Some line begins `**name** →`.
    bold: bool,
    /// There is a block between Markdown's code fences.
    fenced: bool,
    /// Where the last `*)`, `*/` and `-->` are, so that no search for one reads the text in vain.
    last_close: [Option<usize>; 3],
}

const BLOCK_COMMENTS: [(&str, &str); 3] = [("(*", "*)"), ("/*", "*/"), ("<!--", "-->")];

pub(super) fn scan(source: &str, ebnf: bool) -> Tokens {
    let mut scanner = Scanner {
        source,
        ebnf,
        habits: Habits::of(source),
        at: 0,
        line_start: 0,
        line_end: run(source, |c| !is_line_break(c)),
        line_has_token: false,
        in_code_span: false,
        in_fence: false,
        in_directive: false,
        in_annotation: false,
        numbered: false,
        arrow: String::new(),
        tokens: Tokens::default(),
    };
    while let Some(c) = source[scanner.at..].chars().next() {
        if is_blank(c) || is_line_break(c) {
            scanner.advance(c.len_utf8());
        } else if let Some(len) = scanner.before_rule().or_else(|| scanner.comment()) {
            scanner.tokens.comments.push(Span::new(scanner.at, scanner.at + len));
            scanner.advance(len);
        } else {
            let scanned = scanner.token(c);
            scanner.push(scanned);
        }
    }
    scanner.tokens
}

fn is_fence(line: &str) -> bool {
    line.starts_with("```") || line.starts_with("~~~")
}

impl Habits {
    fn of(source: &str) -> Self {
        let lines = || source.split(is_line_break).map(|line| line.trim_start_matches(is_blank));
        let heads = || lines().map(|it| &it[line::label(it, false).map_or(0, |it| it.1)..]);
        let is_angled = |it: &&str| quoted::angled(it, true).is_some() && begins_rule(it);
        let angled = heads().find(is_angled);
        Self {
            latex: latex::is_latex(source),
            angle: angled.and_then(|it| it.chars().next()).map(plain),
            padded: angled.is_some_and(|it| quoted::angled(it, false).is_none()),
            bold: lines().any(|it| it.strip_prefix("**").is_some_and(begins_rule)),
            fenced: lines().filter(|it| is_fence(it)).nth(1).is_some(),
            last_close: BLOCK_COMMENTS.map(|(_, close)| source.rfind(close)),
        }
    }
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
            self.in_code_span = false;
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

    /// The length of what is passed over at the start of a line: a label, a fence, or the words
    /// outside the fences.
    fn before_rule(&mut self) -> Option<usize> {
        let line = self.line();
        if self.line_has_token {
            return None;
        }
        if line.starts_with('`') && !is_fence(line) && begins_rule(&line[1..]) {
            self.in_code_span = true;
            return Some(1);
        }
        self.source[self.line_start..self.at].chars().rev().all(is_blank).then_some(())?;
        if is_fence(line) {
            self.in_fence = !self.in_fence;
            return Some(line.len());
        }
        let passed = |len: usize| Span::new(self.at, self.at + line[..len].trim_end().len());
        if let Some((label, len)) = line::label(line, self.numbered) {
            match label {
                Label::Number => self.numbered = true,
                Label::Bullet => {}
                Label::LeadIn => {
                    self.tokens.in_braces |= line[..len].trim_end().ends_with(['{', '｛']);
                    let message = "What stands before the rule on this line is passed over.";
                    self.tokens.warnings.add(passed(len), message);
                }
            }
            return Some(len);
        }
        let has_sure_arrow =
            || line.char_indices().any(|it| chars::sure_arrow(&line[it.0..]).is_some());
        let is_outside = self.habits.fenced && !self.in_fence;
        if is_outside
            && !line.starts_with(['%', '#', '|', '/'])
            && !(begins_rule(line) && has_sure_arrow())
        {
            self.tokens
                .warnings
                .add(passed(line.len()), "Text outside the code fence is passed over.");
            return Some(line.len());
        }
        None
    }

    /// The length of the comment, or the markup, that starts here.
    fn comment(&mut self) -> Option<usize> {
        let (line, rest) = (self.line(), &self.source[self.at..]);
        let starts = |openers: &[&str]| openers.iter().any(|opener| line.starts_with(opener));
        let is_first = !self.line_has_token;
        let is_code = self.ebnf && class::scan(line, true).is_some();
        let hash_is_free = (is_first || self.in_directive || self.ebnf) && !is_code;
        let is_latex = self.habits.latex && !self.in_directive;
        if starts(&["//"])
            || (hash_is_free && starts(&["#"]))
            || (is_first && starts(&["% ", "-- ", "; "]) && !self.could_continue(line))
            || (is_latex && starts(&["% "]))
        {
            return Some(line.len());
        }
        for (index, (open, close)) in BLOCK_COMMENTS.into_iter().enumerate() {
            // Without a space, `(*` may be two terminals.
            let is_sure = index > 0 || self.ebnf || starts(&["(* ", "(**"]);
            let is_closed = self.habits.last_close[index] >= Some(self.at + open.len());
            if line.starts_with(open) && is_sure && is_closed {
                return rest[open.len()..].find(close).map(|len| open.len() + len + close.len());
            }
        }
        if self.in_code_span && starts(&["`"]) {
            return Some(1);
        }
        if self.habits.bold && starts(&["**"]) {
            return Some(2);
        }
        if is_latex && starts(&["\\\\"]) {
            (self.line_start, self.line_has_token) = (self.at + 2, false);
            return Some(2);
        }
        let is_environment = is_first && starts(&["\\begin{", "\\end{"]);
        constraint(line).or_else(|| (is_latex || is_environment).then(|| latex::layout(line))?)
    }

    /// Whether `line`, which starts with `; `, may be the end of the rule above.
    fn could_continue(&self, line: &str) -> bool {
        let words = line.strip_prefix(';').map(str::trim_start);
        words.is_some_and(|it| {
            !self.tokens.rules.is_empty()
                && (self.at > self.line_start || !it.starts_with(is_word) || begins_rule(it))
        })
    }

    /// In `%left * /`, the slash is a terminal.
    fn takes_patterns(&self) -> bool {
        let line = self.tokens.directives.last().filter(|_| self.in_directive);
        line.is_some_and(|line| !directive::lists_terminals(&line[0].text))
    }

    fn token(&self, first: char) -> Scanned {
        let line = self.line();
        let cut = |kind, len: usize| (kind, plain_text(&line[..len]), len);
        if line.starts_with("/*") {
            let message = "This comment is not closed: it needs a `*/`.";
            return (Kind::Error, message.into(), self.source.len() - self.at);
        }
        // In `a[i-j]` the brackets are terminals.
        let is_index = !self.ebnf && self.source[..self.at].ends_with(is_word);
        let delimited = self
            .angled(line)
            .or_else(|| quoted::paired_literal(line))
            .or_else(|| quoted::literal(line))
            .or_else(|| self.takes_patterns().then(|| quoted::pattern(line)).flatten())
            .or_else(|| class::scan(line, self.ebnf).filter(|_| !self.in_directive && !is_index));
        if let Some(scanned) = delimited {
            return scanned;
        }
        if let Some(len) = self.arrow() {
            return cut(Kind::Arrow, len);
        }
        match plain(first) {
            '%' if first == '%' && keyword(line).len() > 1 => match keyword(line) {
                name @ "%empty" => cut(Kind::Empty, name.len()),
                name if directive::annotation_arity(name).is_some()
                    || !self.line_has_token
                    || self.ebnf =>
                {
                    cut(Kind::Directive, name.len())
                }
                _ => cut(Kind::Mark, 1),
            },
            '\\' if first == '\\' && (!self.ebnf || self.habits.latex) => {
                latex::command(line, self.habits.latex)
            }
            '&' if line.starts_with("&epsilon;") => (Kind::Empty, "ε".into(), "&epsilon;".len()),
            '|' if !self.ebnf && line.starts_with("||") => cut(Kind::Mark, 2),
            '|' => cut(Kind::Bar, first.len_utf8()),
            _ if is_word(first) => {
                let (text, len) = line::word(line, self.ebnf || self.in_code_span);
                (Kind::Name, text, len)
            }
            _ => cut(Kind::Mark, self.mark(first)),
        }
    }

    /// The name in angle brackets that `text` starts with, if this grammar has such names.
    fn angled(&self, text: &str) -> Option<Scanned> {
        let open = plain(text.chars().next()?);
        let scanned = quoted::angled(text, self.habits.padded)?;
        let is_usual = self.habits.angle == Some(open) || "⟨〈〈".contains(open);
        (is_usual || (open == '<' && (self.ebnf || empty::is_word_for_it(&scanned.1))))
            .then_some(scanned)
    }

    /// The length of the arrow that starts here.
    fn arrow(&self) -> Option<usize> {
        let line = self.line();
        let after_first_name = self.line_has_token
            && self.tokens.rules.last().is_some_and(|it| it.is_name() && it.indent.is_some());
        if let Some(len) = chars::spaced_arrow(line).filter(|_| after_first_name)
            && (self.arrow.is_empty() || prefix(line, &self.arrow) == Some(len))
        {
            return Some(len);
        }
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
            // A skin tone or a selector belongs to the emoji before it.
            let modifies = matches!(c, '\u{FE0F}' | '\u{1F3FB}'..='\u{1F3FF}');
            !(modifies || (joins(first) && joins(c)))
                || rest.starts_with("/*")
                || self.angled(rest).is_some()
                || (self.habits.latex && latex::layout(rest).is_some())
                || (self.habits.bold && rest.starts_with("**"))
        };
        line.char_indices().skip(1).find(ends).map_or(line.len(), |(at, _)| at)
    }
}

/// The `%` that `line` starts with, and the word after it.
fn keyword(line: &str) -> &str {
    const HYPHENATED: &str = "%no-default-prec";
    match line.starts_with(HYPHENATED) {
        true => HYPHENATED,
        false => &line[..1 + run(&line[1..], |c| c.is_ascii_alphabetic())],
    }
}

/// The length of a note like `[ wfc: Unique Att Spec ]`, which the W3C puts beside a rule.
fn constraint(line: &str) -> Option<usize> {
    let inner = line.strip_prefix('[')?;
    let (kind, _) = inner.trim_start().split_at_checked(4)?;
    let is_note = ["wfc:", "vc: ", "nsc:"].iter().any(|it| kind.eq_ignore_ascii_case(it));
    let len = is_note.then(|| run(inner, |c| c != '[' && c != ']'))?;
    inner[len..].starts_with(']').then_some(len + 2)
}
