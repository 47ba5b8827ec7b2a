//! What an editor shows of the tree's flaws: soft templates, and the text that is in error.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::Cursor;
use super::node::Kind;
use super::tables::Guide;
use crate::grammar::Grammar;
use crate::grammar::written::Matcher;
use crate::id::SymbolId;
use crate::text::Span;

/// A window shows at most this many open nodes and errors.
const MOST_MARKS: usize = 400;

/// The flaws of a window of the text, each kind in text order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    /// What productions lack.
    pub templates: Vec<Template>,
    /// What is in no production.
    pub errors: Vec<ErrorText>,
}

/// The members that are missing between two tokens. Those that can vanish are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Template {
    /// The skipped text in which they belong. It is empty where they lead up to a token.
    pub gap: Span,
    /// From left to right.
    pub symbols: Vec<SymbolId>,
}

/// Tokens that are in the tree as errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ErrorText {
    /// Their text.
    pub span: Span,
    /// They lie past where the parser stopped, so they may yet find a place.
    pub is_displaced: bool,
}

impl Marks {
    /// Neighbouring errors are one mark, though the order of edits may have hung them from
    /// different nodes. `from` is where the token before this one ends.
    fn add_error(&mut self, from: usize, error: ErrorText) {
        let joins =
            |it: &&mut ErrorText| it.span.to == from && it.is_displaced == error.is_displaced;
        match self.errors.last_mut().filter(joins) {
            Some(last) => last.span.to = error.span.to,
            None => self.errors.push(error),
        }
    }
}

impl Template {
    /// As in `‹expr› then ‹stmt› end`: what must be typed just so is bare.
    pub fn text(&self, grammar: &Grammar) -> String {
        let is_incomplete = !grammar.written().unstructured.is_empty();
        let words = self.symbols.iter().map(|&symbol| match grammar.matcher(symbol) {
            Some(Matcher::Spelling(text)) => text.replace('\n', "↵"),
            _ => {
                // A group needs no brackets here, and an unstructured element no number.
                let name = grammar
                    .name(symbol)
                    .trim_end_matches(|c| is_incomplete && ('₀'..='₉').contains(&c));
                let inner = name.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
                format!("‹{}›", inner.filter(|_| grammar.is_helper(symbol)).unwrap_or(name))
            }
        });
        words.collect::<Vec<_>>().join(" ")
    }
}

impl Cursor {
    /// The marks that touch `window`, in a text of `len` bytes.
    pub fn marks(&self, guide: Guide<'_>, window: Span, len: usize) -> Marks {
        let next_token = |offset| {
            self.root.tokens_after(offset).next().map_or(len, |(at, token)| at + token.padding())
        };
        let (mut marks, mut count) = (Marks::default(), 0);
        // Templates come before displaced text: `anchor` is where the last other token ended.
        let (mut at, mut anchor, mut placed) = (0, 0, None);
        let mut pending = vec![(&self.root, false)];
        while let Some((node, leads)) =
            pending.pop().filter(|_| at <= window.to && count < MOST_MARKS)
        {
            let end = at + node.len();
            match node.kind {
                Kind::Open if guide.language.analysis.nullable(node.symbol) => {}
                Kind::Open => {
                    let place = if leads { at } else { anchor };
                    if placed.replace((place, leads)) != Some((place, leads)) {
                        let to = next_token(place);
                        let gap = Span::new(if leads { to } else { place }, to);
                        marks.templates.push(Template { gap, symbols: Vec::new() });
                    }
                    marks.templates.last_mut().expect("it was added").symbols.push(node.symbol);
                    count += 1;
                }
                Kind::Errors if node.is_empty() => {}
                Kind::Errors => {
                    let split = self.settled.clamp(at, end);
                    if split > at {
                        let span = Span::new(at + node.padding(), split);
                        marks.add_error(at, ErrorText { span, is_displaced: false });
                        anchor = split;
                    }
                    if split < end {
                        let span = Span::new(next_token(split), end);
                        marks.add_error(split, ErrorText { span, is_displaced: true });
                    }
                    count += 1;
                }
                // The gap after a node that ends before the window may reach into it.
                _ if node.flawed && (end >= window.from || next_token(end) >= window.from) => {
                    let is_text = |kid: &super::Node| !kid.is_empty() && kid.kind != Kind::Errors;
                    let leading = node.kids.iter().position(is_text).unwrap_or(0);
                    pending.extend(
                        node.kids.iter().enumerate().rev().map(|(i, kid)| (kid, i < leading)),
                    );
                    continue;
                }
                _ if node.is_empty() => {}
                _ => anchor = end,
            }
            at = end;
        }
        marks.templates.retain(|it| it.gap.touches(window));
        marks.errors.retain(|it| it.span.touches(window));
        marks
    }

    /// The tree's tokens, error tokens included.
    pub fn tokens(&self) -> impl Iterator<Item = (SymbolId, Span)> {
        let tokens = self.root.tokens_after(0);
        tokens.map(|(at, token)| (token.symbol, Span::new(at + token.padding(), at + token.len())))
    }
}
