//! The edit loop of the top-down parsers, which parse afresh, and the grammars that they decline.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::syntax_error::SyntaxError;
use super::{Document, Engine, EngineState, ParseError, Parser, Store, Work};
use crate::dag::{Counts, Dag, Kind, NodeId, Piece, size_of};
use crate::language::Language;
use crate::limit::LimitExceeded;
use crate::parser::top_down::{Observer, Parse, Unobserved, backtrack, build, predict};
use crate::scene::top_down::{Recorder, TopDownScene};
use crate::text::Span;

#[derive(Debug)]
pub(super) struct TopDownLoop {
    engine: Engine,
    /// The root, or else the pieces of the text that parse.
    pub pieces: Vec<Piece>,
    pub root: Option<NodeId>,
    pub errors: Vec<SyntaxError>,
    steps: usize,
}

impl TopDownLoop {
    pub fn new(store: &mut Store, engine: Engine) -> Result<Self, LimitExceeded> {
        let mut this =
            Self { engine, pieces: Vec::new(), root: None, errors: Vec::new(), steps: 0 };
        this.edit(store)?;
        Ok(this)
    }

    pub fn edit(&mut self, store: &mut Store) -> Result<(), LimitExceeded> {
        (self.pieces, self.root, self.errors) = (Vec::new(), None, Vec::new());
        (store.dag, store.counts) = (Dag::default(), Counts::default());
        store.semantics.clear();
        let parse = self.run(store, &mut Unobserved)?;
        self.pieces = build(&store.parser.language, &store.text, &parse, &mut store.dag)?;
        self.root = parse.errors.is_empty().then(|| self.pieces[0].node);
        self.steps = parse.steps;
        let errors = parse.errors.into_iter();
        self.errors =
            errors.map(|it| SyntaxError { found: it.found, expected: it.expected }).collect();
        Ok(())
    }

    /// Every node is new.
    pub fn work(&self, store: &Store) -> Work {
        let new = size_of(&store.dag, &store.parser.language.grammar, &self.pieces);
        let tokens_relexed = (0..store.dag.slots())
            .filter(|&it| store.dag[NodeId::new(it)].kind() == Kind::Token)
            .count();
        Work { reused: 0, rebuilt: 0, new, tokens_relexed, steps: self.steps }
    }

    fn run(&self, store: &Store, observer: &mut impl Observer) -> Result<Parse, LimitExceeded> {
        let Store { parser, text, .. } = store;
        match self.engine {
            Engine::Ll1(recovery) => {
                predict(&parser.language, parser.ll1()?, text, recovery, observer)
            }
            _ => backtrack(&parser.language, text, observer),
        }
    }
}

impl Document {
    /// At most `budget` steps of a top-down parse, while its lookahead is in `window`. None for
    /// another engine.
    pub fn top_down_scene(
        &self,
        window: Span,
        budget: usize,
    ) -> Result<Option<TopDownScene>, LimitExceeded> {
        let EngineState::TopDown(top_down) = &self.engine else { return Ok(None) };
        let mut recorder = Recorder::new(&self.store.parser.language.grammar, window, budget);
        top_down.run(&self.store, &mut recorder)?;
        Ok(Some(recorder.scene))
    }
}

impl Parser {
    /// Fails, with the reason, unless the grammar is LL(1) as it is lowered here.
    pub fn check_ll1(&self) -> Result<(), ParseError> {
        let conflicts = self.ll1()?.conflicts();
        let Some(conflict) = conflicts.first() else { return Ok(()) };
        let reason =
            self.left_recursion().unwrap_or_else(|| conflict.explain(&self.language.grammar));
        Err(ParseError::Declined(format!("The grammar is not LL(1). {reason}")))
    }

    /// Fails, with the reason, if the grammar is incomplete and only its LL(1) table says what it
    /// accepts.
    pub(super) fn check_rules_suffice(&self) -> Result<(), ParseError> {
        self.language.needs_ll1().map_or(Ok(()), |reason| Err(ParseError::Declined(reason.into())))
    }

    /// Fails, with the reason, if backtracking might never end or might give a filtered tree.
    pub(super) fn check_backtracking(&self) -> Result<(), ParseError> {
        let stages = self.language.grammar.filters().stages();
        let is_filtered = stages.precedence || stages.preference || stages.names;
        match self.left_recursion() {
            Some(reason) => Err(ParseError::Declined(format!("Backtracking would loop. {reason}"))),
            None if is_filtered && self.check_ll1().is_err() => Err(ParseError::Declined(
                "Backtracking takes the first tree that it finds, so it cannot obey the grammar's \
                 precedence or other filters."
                    .into(),
            )),
            None => Ok(()),
        }
    }

    fn left_recursion(&self) -> Option<String> {
        let Language { grammar, analysis, .. } = &self.language;
        let fault = analysis.left_recursions(grammar, 1).pop()?;
        let (name, rules) = (grammar.name(fault.symbol), fault.show_witness(grammar));
        Some(format!(
            "`{name}` is left-recursive: by {rules}, the parser comes back to `{name}` without \
             having read a token."
        ))
    }
}
