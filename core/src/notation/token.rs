//! The tokens of a grammar's text, which the passes of a reader refine step by step.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::HashSet;

use super::warning::Warnings;
use crate::grammar::written::Spanned;
use crate::text::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A bare word.
    Name,
    /// A name in angle brackets.
    Angled,
    /// A terminal, given by its spelling.
    Literal,
    /// A set of characters, such as `[a-z]` or `#x20`.
    Class,
    /// Bare punctuation. Any that reaches the parser is an operator of EBNF.
    Mark,
    Arrow,
    Bar,
    /// A spelling of the empty string.
    Empty,
    /// `%start` and the like.
    Directive,
    /// A regular expression.
    Pattern,
    /// A fault. The token's text is the message.
    Error,
    /// The name that a rule defines. An arrow follows it.
    Head,
    /// Punctuation that adds nothing to the rule, such as a full stop at its end.
    Silent,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// Without delimiters and escapes, and with typographic characters made plain.
    pub text: String,
    pub span: Span,
    /// For the first token of a line, how many bytes precede it there.
    pub indent: Option<usize>,
}

/// A whole text. Each list is in text order.
#[derive(Debug, Default)]
pub(super) struct Tokens {
    pub rules: Vec<Token>,
    /// Each directive, followed by its arguments.
    pub directives: Vec<Vec<Token>>,
    pub comments: Vec<Span>,
    /// Some rule defines a name in angle brackets.
    pub angled_heads: bool,
    /// The names that some rule defines without angle brackets.
    pub bare_heads: HashSet<String>,
    /// The rules are written as a set, `P = { … }`, whose opening brace was passed over.
    pub in_braces: bool,
    pub warnings: Warnings,
}

impl Token {
    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Angled)
    }

    pub fn is_mark(&self, text: &str) -> bool {
        self.kind == Kind::Mark && self.text == text
    }

    pub fn is_any_mark(&self, texts: &[&str]) -> bool {
        self.kind == Kind::Mark && texts.contains(&&*self.text)
    }

    /// A name, a literal or a class.
    pub fn is_symbol(&self) -> bool {
        self.is_name() || matches!(self.kind, Kind::Literal | Kind::Class)
    }

    /// The point just before it.
    pub fn start(&self) -> Span {
        Span::new(self.span.from, self.span.from)
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Self) -> bool {
        self.span.to == next.span.from
    }

    /// Another token in the same place.
    pub fn recast(&self, kind: Kind, text: impl Into<String>) -> Self {
        Self { kind, text: text.into(), ..*self }
    }

    pub fn spanned(&self) -> Spanned {
        Spanned { text: self.text.clone(), span: self.span }
    }

    /// An error here. An error token keeps its own message, which is nearer to the cause.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        let message = if self.kind == Kind::Error { self.text.clone() } else { message.into() };
        Diagnostic { message, span: self.span }
    }
}

/// The tokens of each rule, from its head on. What precedes the first head comes first.
pub(super) fn each_rule(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| next.kind != Kind::Head)
}

pub(super) fn each_rule_mut(tokens: &mut [Token]) -> impl Iterator<Item = &mut [Token]> {
    tokens.chunk_by_mut(|_, next| next.kind != Kind::Head)
}

/// Whether an alternative begins or ends here. The ends of the text count too.
pub(super) fn is_border(token: Option<&Token>) -> bool {
    token.is_none_or(|it| matches!(it.kind, Kind::Arrow | Kind::Bar | Kind::Silent | Kind::Head))
}

/// Replaces each stretch for which `rewrite`, given what is done and what is left, has one token.
pub(super) fn rewrite(
    tokens: &mut Vec<Token>,
    mut rewrite: impl FnMut(&[Token], &[Token]) -> Option<(Token, usize)>,
) {
    let all = take(tokens);
    let mut rest = &all[..];
    while let Some(first) = rest.first() {
        let (token, len) = rewrite(tokens, rest).unwrap_or_else(|| (first.clone(), 1));
        tokens.push(token);
        rest = &rest[len..];
    }
}

/// From the first of `tokens` to the last.
pub(super) fn extent(tokens: &[Token]) -> Span {
    Span::new(tokens[0].span.from, tokens[tokens.len() - 1].span.to)
}

/// One token in the place of several.
pub(super) fn merge(tokens: &[Token], kind: Kind, text: impl Into<String>) -> Token {
    Token { span: extent(tokens), ..tokens[0].recast(kind, text) }
}

/// Whether a tab or several spaces set `next` apart from `token`, as in a table.
pub(super) fn stands_apart(source: &str, token: &Token, next: &Token) -> bool {
    let gap = source.get(token.span.to..next.span.from).unwrap_or_default();
    gap.chars().all(char::is_whitespace) && (gap == "\t" || gap.chars().nth(1).is_some())
}

impl Tokens {
    /// The nonterminals: the names that have a rule or are unstructured.
    pub fn heads(&self) -> HashSet<String> {
        let heads = self.rules.iter().filter(|it| it.kind == Kind::Head).map(|it| &it.text);
        heads.chain(self.declared_by("%unstructured")).cloned().collect()
    }

    /// The terminals that are declared. An incomplete grammar has `ERROR` without saying so.
    pub fn token_names(&self) -> impl Iterator<Item = String> {
        let error = self.declared_by("%unstructured").next().map(|_| "ERROR".into());
        self.declared_by("%token").cloned().chain(error)
    }

    /// The names that directives called `directive` mention.
    pub fn declared_by(&self, directive: &str) -> impl Iterator<Item = &String> {
        let lines = self.directives.iter().filter(move |line| line[0].text == directive);
        lines.flatten().filter(|it| it.is_name()).map(|it| &it.text)
    }

    /// Makes the name `token` the head of a rule.
    pub fn define(&mut self, token: &mut Token) {
        if token.kind == Kind::Angled {
            self.angled_heads = true;
        } else {
            self.bare_heads.insert(token.text.clone());
        }
        token.kind = Kind::Head;
    }
}
