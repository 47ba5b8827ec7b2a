//! The incremental GLR parser (Wagner and Graham, section 3.3), for every context-free grammar.
//!
//! While one parser is alive it is LR on an array, which builds dag nodes at once (`plain`) and
//! shifts old subtrees whole (`single`). At a conflict it goes on in a graph-structured stack and a
//! packed forest (`reducer`), until one parser is left (`graph`). A batch parse is the same thing
//! with no old subtrees in its `input`, and a substring parse the same thing on an `unknown` state.
//!
//! Invariant: a node has a parse state only if one parser built it, and no parser ever popped the
//! state beneath it. The paper asks only the first. But a parser that reached below the node and
//! died might live in another left context, and reusing the node there would lose its reading.

mod actions;
mod cuts;
mod graph;
mod input;
mod observer;
mod plain;
mod reducer;
mod single;
mod unknown;

use alloc::vec;
use alloc::vec::Vec;

pub use actions::Actions;
pub use cuts::{Cut, CutId, CutPhrase, Cuts};
pub use input::split;
pub use observer::{Allowance, Event, Observer, Outcome, Place, Point, Refusal, Unobserved};

use crate::dag::{Dag, NodeId, PATH, Piece};
use crate::id::{StateId, SymbolId};
use crate::language::Language;
use crate::lex::Scanner;
use crate::limit::LimitExceeded;
use crate::text::Text;
use graph::Graph;
use input::Input;
use plain::Entry;
use reducer::Level;

/// One run of the parser over one text.
pub struct Glr<'a> {
    language: &'a Language,
    actions: &'a Actions,
    dag: &'a mut Dag,
    input: Input<'a>,
    /// The end of the last token that was shifted.
    position: usize,
    stack: Vec<Entry>,
    graph: Graph,
    level: Level,
    /// Only while completions are wanted. The parser then stays in the graph.
    cuts: Option<Cuts>,
    made_before: u32,
    /// Steps that make no dag node.
    other_steps: usize,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The text is a sentence, with this root.
    Accepted(NodeId),
    /// No sentence goes on with the token after [`Glr::position`].
    Rejected,
    /// The run got as far as it was asked to, and can go on.
    Paused,
}

impl<'a> Glr<'a> {
    /// A parser at the start of `text`. It may reuse `pieces`, which must be in text order and
    /// lex as they did: see [`split`].
    pub fn new(
        language: &'a Language,
        actions: &'a Actions,
        dag: &'a mut Dag,
        text: &'a Text,
        mut pieces: Vec<Piece>,
    ) -> Self {
        // An empty phrase has no first token to look at, and costs nothing to build again.
        pieces.retain(|piece| !dag[piece.node].is_empty());
        dag.begin_parse();
        let mut stack = Vec::with_capacity(PATH);
        stack.push(Entry::bottom(StateId::START, 0, false));
        Self {
            language,
            actions,
            made_before: dag.made(),
            dag,
            input: Input::new(Scanner::new(&language.lexer, text), pieces),
            position: 0,
            stack,
            graph: Graph::default(),
            level: Level::default(),
            cuts: None,
            other_steps: 0,
        }
    }

    /// Forgets its stacks, and goes on from `position` in `state`. Pieces before that are dropped.
    pub fn restart(&mut self, position: usize, state: StateId) {
        self.position = position;
        self.stack = vec![Entry::bottom(state, position, true)];
        self.graph = Graph::default();
    }

    /// Has the parser build again whatever ends at `offset` or later, so that it can be watched.
    pub fn reuse_only_before(&mut self, offset: usize) {
        self.input.reuse_before = offset;
    }

    /// Parses until the text is settled, a shift gets to `pause_at`, or the observer says so.
    pub fn run<O: Observer>(
        &mut self,
        pause_at: usize,
        observer: &mut O,
    ) -> Result<Ending, LimitExceeded> {
        loop {
            if self.position >= pause_at || observer.has_had_enough(self.steps()) {
                return Ok(Ending::Paused);
            }
            let ending = if self.graph.heads.is_empty() {
                self.run_single(pause_at, observer)?
            } else {
                self.run_level(observer)?
            };
            if let Some(ending) = ending {
                return Ok(ending);
            }
        }
    }

    /// The end of the last token that was shifted.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The top of each stack.
    pub fn tops(&self) -> Vec<Point> {
        match &self.graph.heads[..] {
            [] => vec![self.entry_point(self.top())],
            heads => heads.iter().map(|&head| self.graph.point(head)).collect(),
        }
    }

    /// How many nodes were made, subtrees shifted or broken down, and graph edges crossed.
    pub fn steps(&self) -> usize {
        (self.dag.made() - self.made_before) as usize + self.other_steps + self.input.breakdowns
    }

    /// How many tokens the lexer was asked for.
    pub fn tokens_lexed(&self) -> usize {
        self.input.lexed
    }

    /// The phrase of `symbol` that covers all that has been read, with the next token after it.
    /// The run must be paused.
    pub fn reduce_to(&mut self, symbol: SymbolId) -> Result<Option<NodeId>, LimitExceeded> {
        self.enter_graph();
        let terminal = self.input.look(self.dag, self.position, &mut Unobserved);
        self.reduce_all(terminal, false, &mut Unobserved)?;
        let phrase = self.level.phrase_from(self.stack[0].position, symbol);
        phrase.map(|it| self.graph.forest.extract(self.dag, &self.language.grammar, it)).transpose()
    }

    /// The terminals that a sentence can go on with. The run must be paused.
    pub fn expected(&mut self) -> Result<Vec<SymbolId>, LimitExceeded> {
        self.enter_graph();
        let mut expected = Vec::new();
        for terminal in self.language.grammar.terminals() {
            // LALR may reduce on a terminal that it then refuses, so only a shift is proof.
            self.reduce_all(terminal, false, &mut Unobserved)?;
            if self.level.goes_on() {
                expected.push(terminal);
            }
        }
        Ok(expected)
    }

    /// What a rejected run leaves: the phrases on one stack, and the pieces that it did not reach.
    pub fn into_pieces(mut self) -> Result<Vec<Piece>, LimitExceeded> {
        let mut pieces = self.one_stack()?;
        pieces.extend(self.into_rest());
        Ok(pieces)
    }

    /// The pieces that it did not reach.
    pub fn into_rest(self) -> impl Iterator<Item = Piece> {
        self.input.into_rest()
    }
}
