//! How an author writes rules, so that new ones can be written among them in the same way.
//!
//! The habits are guesses. Whoever prints with them must read the result back to be sure.

use alloc::string::String;
use alloc::vec::Vec;

use super::token::{Kind, Token, each_rule};
use super::{Notation, directive, guess, tokenize};
use crate::grammar::written::Definition;
use crate::text::Span;

/// The habits of one text.
#[derive(Clone, Debug, Default)]
pub struct Style {
    /// Where each definition stands, with its annotations and its terminator.
    definitions: Vec<Span>,
    /// The arrow of the first rule.
    pub arrow: String,
    /// The empty string.
    pub empty: String,
    /// What ends the first rule, with the space before it. Often nothing.
    pub terminator: String,
    /// Symbols stand side by side with no space between them.
    pub glued: bool,
    /// The notation is the one that would be guessed.
    pub guessable: bool,
}

impl Style {
    /// Where `definition` stands. Rules that were read as tokens have a place, but no definition.
    pub fn extent_of(&self, definition: &Definition) -> Span {
        self.definitions[self.definitions.partition_point(|it| it.from < definition.lhs.span.from)]
    }

    /// The style of `source`, which must be a grammar in `notation`.
    pub fn of(source: &str, notation: Notation) -> Self {
        let tokens = tokenize(source, notation);
        let rules: Vec<_> = each_rule(&tokens.rules).collect();
        let extent = |rule: &&[Token]| Span::new(rule[0].span.from, rule[rule.len() - 1].span.to);
        let mut definitions: Vec<Span> = rules.iter().map(extent).collect();
        for line in &tokens.directives {
            if directive::annotation_arity(&line[0].text).is_some() {
                let owner = definitions.partition_point(|it| it.from < line[0].span.from) - 1;
                definitions[owner].to = definitions[owner].to.max(line[line.len() - 1].span.to);
            }
        }

        let written = |token: &Token| String::from(&source[token.span.range()]);
        let terminator = match rules[0] {
            [.., before, end] if end.kind == Kind::Silent && [";", "."].contains(&&*end.text) => {
                String::from(if before.touches(end) { "" } else { " " }) + &end.text
            }
            _ => String::new(),
        };
        let empty = tokens.rules.iter().find(|it| it.kind == Kind::Empty);
        Self {
            definitions,
            arrow: written(&rules[0][1]),
            empty: empty.map_or("ε".into(), written),
            terminator,
            glued: notation == Notation::Letters,
            guessable: guess::guess(source).0 == notation,
        }
    }
}
