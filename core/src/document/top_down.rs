//! The edit loop of the top-down parsers, which parse afresh.

use alloc::vec::Vec;

use super::syntax_error::SyntaxError;
use super::{Document, Engine, EngineState, Store, Work};
use crate::dag::{Counts, Dag, Kind, NodeId, Piece, size_of};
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
        self.errors = parse.errors.into_iter().map(SyntaxError::from).collect();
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
