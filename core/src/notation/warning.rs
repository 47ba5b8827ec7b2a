//! What a reader says about its guesses, each with the change that gives the other reading.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::Notation;
use super::token::Token;
use crate::grammar::quote;
use crate::text::{Diagnostic, Span};

/// A guess, a line that was passed over, or a likely slip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// How the text was read, in whole sentences.
    pub message: String,
    /// The first place that it applies to.
    pub span: Span,
    /// The other reading, if there is one.
    pub fix: Option<Fix>,
}

/// A change that makes a grammar say what its author may have meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What it does, as a button would say it.
    pub title: String,
    /// Stretches of the text and what replaces them, in order and none overlapping.
    pub edits: Vec<(Span, String)>,
    /// Another notation to read in. Without one, the notation stays, whatever a guess would say.
    pub notation: Option<Notation>,
}

/// Each message is given once, and its fix covers all the places that it was given for.
#[derive(Debug, Default)]
pub(super) struct Warnings {
    list: Vec<Warning>,
    by_message: HashMap<String, usize>,
}

impl From<Diagnostic> for Warning {
    fn from(Diagnostic { message, span }: Diagnostic) -> Self {
        Self { message, span, fix: None }
    }
}

impl Fix {
    pub(super) fn read_as(other: Notation) -> Self {
        Self {
            title: format!("Read as {}", other.name()),
            edits: Vec::new(),
            notation: Some(other),
        }
    }
}

impl Warnings {
    pub fn add(&mut self, span: Span, message: impl Into<String>) -> &mut Warning {
        let message = message.into();
        let index = *self.by_message.entry(message.clone()).or_insert(self.list.len());
        if index == self.list.len() {
            self.list.push(Warning { message, span, fix: None });
        }
        &mut self.list[index]
    }

    /// A warning whose other reading is had by an edit. A space at the start of the new text is
    /// kept only where there is none before it.
    pub fn offer(
        &mut self,
        span: Span,
        message: impl Into<String>,
        title: &str,
        edit: (Span, &str),
    ) {
        let blank = || Fix { title: title.into(), edits: Vec::new(), notation: None };
        self.add(span, message).fix.get_or_insert_with(blank).edits.push((edit.0, edit.1.into()));
    }

    /// The other reading has `text` in the place of `token`.
    pub fn offer_text(
        &mut self,
        token: &Token,
        message: impl Into<String>,
        title: &str,
        text: &str,
    ) {
        self.offer(token.span, message, title, (token.span, text));
    }

    /// The other reading has `token` as one terminal.
    pub fn offer_terminal(&mut self, token: &Token, message: impl Into<String>) {
        let quoted = format!(" {}", quote(&token.text));
        self.offer_text(token, message, "Make it a terminal", &quoted);
    }

    /// Takes back what was said of the places that `is_explained` by something better.
    pub fn retract(&mut self, is_explained: impl Fn(Span) -> bool) {
        self.list.retain(|it| !is_explained(it.span));
        self.by_message.clear();
    }

    pub fn finish(mut self, source: &str) -> Vec<Warning> {
        for fix in self.list.iter_mut().filter_map(|it| it.fix.as_mut()) {
            fix.edits.sort();
            fix.edits.dedup_by(|next, kept| next.0 == kept.0 || next.0.from < kept.0.to);
            for (span, text) in &mut fix.edits {
                if text.starts_with(' ') && source[..span.from].ends_with([' ', '\t']) {
                    text.remove(0);
                }
            }
        }
        self.list
    }
}
