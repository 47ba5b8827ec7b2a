//! A text that may be any part of a sentence (Rekers and Koorn, sections 4 and 5).
//!
//! It answers for the grammar as written. Precedence takes actions out of a table, after which a
//! parser started in the middle could be in a state that no sentence leads to. So it uses the table
//! from before that, and no filter.
//!
//! ```
//! use parsescope_core::document::{Fragment, Parser};
//! use parsescope_core::language::Language;
//!
//! let parser = Parser::new(Language::read("E -> E + n | ( E ) | n", None).unwrap());
//! let mut fragment = Fragment::new(&parser, ") + n")?;
//! assert_eq!(fragment.complete(1)?, 1);
//! assert_eq!(fragment.sentential_form(0).unwrap(), "( E ) + n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::syntax_error::SyntaxError;
use super::{INPUT_BYTES, ParseError, Parser};
use crate::dag::Dag;
use crate::id::{StateId, SymbolId};
use crate::lex::Scanner;
use crate::limit::LimitExceeded;
use crate::parser::glr::{Glr, Unobserved};
use crate::parser::substring::{Completion, Completions, Measure, Simplest, Stop};
use crate::scene::completion::TreeMaker;
use crate::scene::dag::DagScene;
use crate::scene::stack::{Recorder, StackScene};
use crate::text::{Diagnostic, Text};

/// A text, and what the substring parser makes of it.
#[derive(Debug)]
pub struct Fragment {
    parser: Rc<Parser>,
    text: Text,
    /// At the end of the text, if it is a substring.
    stop: Stop,
    steps: usize,
    /// Begun when the first completion is asked for.
    search: Option<(Dag, Completions)>,
    found: Vec<Completion>,
}

impl Fragment {
    /// Runs the recogniser.
    pub fn new(parser: &Rc<Parser>, text: &str) -> Result<Self, ParseError> {
        INPUT_BYTES.check(text.len())?;
        parser.check_rules_suffice()?;
        let (parser, text, mut dag) = (parser.as_written(), Text::from(text), Dag::default());
        let mut glr = start(&parser, &text, &mut dag)?;
        glr.run(usize::MAX, &mut Unobserved)?;
        let (position, steps) = (glr.position(), glr.steps());
        let stop = Stop::new(&mut Scanner::new(&parser.language.lexer, &text), 0, position);
        Ok(Self { parser, text, stop, steps, search: None, found: Vec::new() })
    }

    /// Whether it is part of some sentence.
    pub fn accepted(&self) -> bool {
        let language = &self.parser.language;
        self.stop.found.terminal == SymbolId::END
            && language.analysis.is_productive(language.grammar.start())
    }

    /// The text.
    pub fn text(&self) -> &Text {
        &self.text
    }

    /// What the recogniser cost, counted as for an ordinary parse.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The terminals that can follow it, or as much of it as is part of a sentence.
    pub fn expected(&self) -> Result<Vec<SymbolId>, LimitExceeded> {
        let mut dag = Dag::default();
        let mut glr = start(&self.parser, &self.text, &mut dag)?;
        glr.run(self.stop.position, &mut Unobserved)?;
        glr.expected()
    }

    /// The first token with which it is part of no sentence.
    pub fn error(&self) -> Result<Option<Diagnostic>, LimitExceeded> {
        if self.accepted() {
            return Ok(None);
        }
        let error = SyntaxError { found: self.stop.found, expected: self.expected()? };
        Ok(Some(error.diagnostic(&self.parser.language, &self.text)))
    }

    /// Searches on until `count` completions are known or there are no more. Says how many are.
    pub fn complete(&mut self, count: usize) -> Result<usize, LimitExceeded> {
        if !self.accepted() || count == 0 {
            return Ok(0);
        }
        let language = &self.parser.language;
        if self.search.is_none() {
            let (mut dag, mut simplest) = (Dag::default(), Simplest::new(language));
            let mut glr = start(&self.parser, &self.text, &mut dag)?;
            glr.note_cuts();
            glr.run(self.stop.position, &mut Unobserved)?;
            let cuts = glr.into_cuts(|item| simplest.admits(item))?;
            if cuts.root.is_none() {
                let after = vec![language.grammar.start()];
                self.found.push(Completion { before: Vec::new(), after, steps: Vec::new() });
            }
            self.search = Some((dag, Completions::new(&language.grammar, cuts, Measure::Symbols)));
        }
        while self.found.len() < count
            && let Some((_, search)) = &mut self.search
            && let Some(completion) = search.next(&language.grammar)?
        {
            self.found.push(completion);
        }
        Ok(self.found.len().min(count))
    }

    /// Those that are known, simplest first.
    pub fn completions(&self) -> &[Completion] {
        &self.found
    }

    /// A known completion: the names of what it invents and the text of each token, with spaces.
    pub fn sentential_form(&self, index: usize) -> Option<String> {
        let Completion { before, after, .. } = self.found.get(index)?;
        let language = &self.parser.language;
        let name = |&symbol: &SymbolId| String::from(language.grammar.name(symbol));
        let mut scanner = Scanner::new(&language.lexer, &self.text);
        let tokens =
            core::iter::successors(Some(scanner.token_at(0)), |it| Some(scanner.token_at(it.end)));
        let tokens = tokens.take_while(|token| token.terminal != SymbolId::END);
        let tokens =
            tokens.map(|token| self.text.byte_slice(token.span().range()).chunks().collect());
        let words = before.iter().map(name).chain(tokens).chain(after.iter().map(name));
        Some(words.collect::<Vec<_>>().join(" "))
    }

    /// The tree of a known completion, cut down to `budget` nodes.
    pub fn tree(&mut self, index: usize, budget: usize) -> Result<Option<DagScene>, LimitExceeded> {
        let Some(((dag, search), completion)) = self.search.as_mut().zip(self.found.get(index))
        else {
            return Ok(None);
        };
        let mut maker =
            TreeMaker { language: &self.parser.language, text: &self.text, dag, search };
        maker.tree(completion, budget).map(Some)
    }

    /// The parse of its first `tokens` tokens. The scene's first node is the unknown state.
    pub fn stack_scene(&self, tokens: usize) -> Result<StackScene, LimitExceeded> {
        let (language, mut dag) = (&self.parser.language, Dag::default());
        let mut scanner = Scanner::new(&language.lexer, &self.text);
        let last = if self.accepted() { self.stop.position } else { usize::MAX };
        let tokens = tokens.min(self.text.byte_len() + 1);
        let end = (0..tokens).fold(0, |end, _| scanner.token_at(end).end).min(last);
        let mut glr = start(&self.parser, &self.text, &mut dag)?;
        glr.note_cuts();
        let mut recorder = Recorder::new(language, &self.text, &glr.tops());
        let ending = glr.run(end, &mut recorder)?;
        Ok(recorder.finish(ending))
    }
}

fn start<'a>(
    parser: &'a Parser,
    text: &'a Text,
    dag: &'a mut Dag,
) -> Result<Glr<'a>, LimitExceeded> {
    let mut glr = Glr::new(&parser.language, parser.lalr()?, dag, text, Vec::new());
    glr.restart(0, StateId::UNKNOWN);
    Ok(glr)
}
