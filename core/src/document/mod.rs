//! A text and its parse, kept in step through edits.
//!
//! Whatever the history of edits, the verdict, the trees and the first error are those of a fresh
//! parse of the text as it stands.
//!
//! ```
//! use parsescope_core::document::{Document, Edit, Options, Parser};
//! use parsescope_core::{language::Language, text::Span};
//!
//! let parser = Parser::new(Language::read("E -> E + E | id", None).unwrap());
//! let mut document = Document::new(parser, "id + id", Options::default())?;
//! document.edit(&[Edit { span: Span::new(7, 7), insert: " + id" }])?;
//! assert_eq!(document.count_trees()?, 2.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ambiguity;
mod choices;
mod continuation;
mod cursor;
mod declined;
mod earley;
mod edit;
mod errors;
mod fragment;
mod incremental;
mod isolation;
mod lists;
mod parser;
mod recovery;
mod replay;
mod scenes;
mod syntax_error;
mod tokens;
mod top_down;

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use num_bigint::BigUint;

pub use ambiguity::Ambiguity;
pub use choices::OpenChoice;
pub use continuation::Continuation;
pub use edit::{Edit, EditError};
pub use errors::{MOST_ERRORS, Report};
pub use fragment::Fragment;
pub use incremental::Work;
pub use isolation::Unincorporated;
pub use lists::EarleyLists;
pub use parser::Parser;
pub use tokens::Token;

use crate::dag::{Count, Counts, Dag, NodeId, Notes, Piece, Tree};
use crate::id::SymbolId;
use crate::limit::{Limit, LimitExceeded};
use crate::parser::earley::Options as EarleyOptions;
use crate::parser::top_down::Recovery;
use crate::semantic::Semantics;
use crate::table::TableKind;
use crate::text::Text;
use cursor::CursorLoop;
use earley::EarleyLoop;
use incremental::Incremental;
use syntax_error::SyntaxError;
use top_down::TopDownLoop;

/// The longest input.
pub const INPUT_BYTES: Limit = Limit { unit: "bytes of input", max: 16 << 20 };

/// The parsing algorithms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Incremental GLR.
    #[default]
    Glr,
    /// Earley's parser, which needs no table.
    Earley(EarleyOptions),
    /// The table-driven predictive parser, for LL(1) grammars. It reports several errors.
    Ll1(Recovery),
    /// The backtracking parser, for grammars without left recursion. It finds only the first tree.
    Backtrack,
    /// The incremental LL(1) parser that follows the cursor.
    Cursor {
        /// Whether it keeps the steps of its last turn, for [`Document::cursor_scene`].
        is_recorded: bool,
    },
}

/// How to parse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The algorithm.
    pub engine: Engine,
    /// The table that drives GLR.
    pub table: TableKind,
}

/// Why a text could not be parsed at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ParseError {
    /// The engine cannot take this grammar, for this reason.
    Declined(String),
    /// The work passed a limit.
    Limit(LimitExceeded),
}

/// A text and its parse.
#[derive(Debug)]
pub struct Document {
    options: Options,
    store: Store,
    engine: EngineState,
    /// Why the text as it stands has no verdict.
    limit: Option<LimitExceeded>,
    /// Worked out when first asked for.
    error: Option<SyntaxError>,
    /// The semantic pass has run since the last edit.
    judged: bool,
}

/// What every engine works on.
#[derive(Debug)]
struct Store {
    parser: Rc<Parser>,
    table: TableKind,
    text: Text,
    dag: Dag,
    counts: Counts,
    semantics: Semantics,
}

impl Store {
    /// The dag, and all that is kept about its nodes.
    fn dag_and_notes(&mut self) -> (&mut Dag, impl Notes) {
        (&mut self.dag, (&mut self.counts, &mut self.semantics))
    }
}

impl Notes for (&mut Counts, &mut Semantics) {
    fn forget(&mut self, id: NodeId) {
        self.0.forget(id);
        self.1.forget(id);
    }
}

#[derive(Debug)]
enum EngineState {
    Glr(Box<Incremental>),
    Earley(Box<EarleyLoop>),
    TopDown(TopDownLoop),
    Cursor(Box<CursorLoop>),
}

impl From<LimitExceeded> for ParseError {
    fn from(limit: LimitExceeded) -> Self {
        Self::Limit(limit)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Declined(reason) => f.write_str(reason),
            Self::Limit(limit) => limit.fmt(f),
        }
    }
}

impl core::error::Error for ParseError {}

impl Document {
    /// Parses `text`. A text that is no sentence still gives a document.
    pub fn new(mut parser: Rc<Parser>, text: &str, options: Options) -> Result<Self, ParseError> {
        INPUT_BYTES.check(text.len())?;
        if !matches!(options.engine, Engine::Ll1(_) | Engine::Cursor { .. }) {
            parser.check_rules_suffice()?;
        }
        match options.engine {
            Engine::Ll1(_) | Engine::Cursor { .. } => {
                parser = parser.top_down()?;
                parser.check_ll1()?;
            }
            Engine::Backtrack => {
                parser = parser.top_down()?;
                parser.check_backtracking()?;
            }
            _ => {}
        }
        Ok(Self::parse(parser, Text::from(text), options)?)
    }

    fn parse(parser: Rc<Parser>, text: Text, options: Options) -> Result<Self, LimitExceeded> {
        let (dag, counts, semantics) = Default::default();
        let mut store = Store { parser, table: options.table, text, dag, counts, semantics };
        let engine = match options.engine {
            Engine::Glr => EngineState::Glr(Box::new(Incremental::new(&mut store)?)),
            Engine::Earley(options) => {
                EngineState::Earley(Box::new(EarleyLoop::new(&mut store, options)?))
            }
            Engine::Cursor { is_recorded } => {
                EngineState::Cursor(Box::new(CursorLoop::new(&mut store, is_recorded)?))
            }
            engine @ (Engine::Ll1(_) | Engine::Backtrack) => {
                EngineState::TopDown(TopDownLoop::new(&mut store, engine)?)
            }
        };
        Ok(Self { options, store, engine, limit: None, error: None, judged: false })
    }

    /// Makes the edits, whose spans all lie in the text as it is now, and parses once.
    ///
    /// If the edits are refused, nothing changes. If the parse passes a limit, the text does
    /// change, [`Self::errors`] names the limit, and the next edit tries again.
    pub fn edit(&mut self, edits: &[Edit<'_>]) -> Result<(), EditError> {
        let change = edit::apply(&mut self.store.text, edits)?;
        (self.error, self.judged) = (None, false);
        // Identities must not wrap round, so after billions of nodes the document starts afresh.
        if self.store.dag.made() > u32::MAX / 4 * 3
            && let Ok(fresh) =
                Self::parse(self.store.parser.clone(), self.text().clone(), self.options)
        {
            self.store.semantics.clear();
            self.store.semantics = core::mem::replace(self, fresh).store.semantics;
            return Ok(());
        }
        let result = match &mut self.engine {
            EngineState::Glr(glr) => glr.edit(&mut self.store, &change),
            EngineState::Earley(earley) => earley.edit(&mut self.store, &change.sites),
            EngineState::TopDown(top_down) => top_down.edit(&mut self.store),
            EngineState::Cursor(cursor) => cursor.edit(&mut self.store, &change.sites),
        };
        self.limit = result.err();
        result.map_err(EditError::Limit)
    }

    /// The parser that it was made with, or for a top-down engine [`Parser::top_down`] of that.
    pub fn parser(&self) -> &Rc<Parser> {
        &self.store.parser
    }

    /// The text as it stands.
    pub fn text(&self) -> &Text {
        &self.store.text
    }

    /// Whether the text is a sentence.
    pub fn accepted(&self) -> bool {
        match &self.engine {
            EngineState::Cursor(cursor) => cursor.accepted(),
            _ => self.root().is_some(),
        }
    }

    /// The arena that holds [`Self::root`].
    pub fn dag(&self) -> &Dag {
        &self.store.dag
    }

    /// The root of the dag, if the text is a sentence. The cursor engine has a dag only once a
    /// tree or a scene of it has been asked for.
    pub fn root(&self) -> Option<NodeId> {
        match &self.engine {
            EngineState::Glr(glr) => glr.root(),
            EngineState::Earley(earley) => earley.root,
            EngineState::TopDown(top_down) => top_down.root,
            EngineState::Cursor(cursor) => {
                cursor.pieces.first().filter(|_| cursor.accepted()).map(|it| it.node)
            }
        }
    }

    /// The terminals that could have come at the first error.
    pub fn expected(&mut self) -> Result<&[SymbolId], LimitExceeded> {
        self.syntax_error()?;
        Ok(self.error.as_ref().map_or(&[], |error| &error.expected))
    }

    /// The number of trees that the filters leave; 0 if the text is no sentence.
    pub fn count_trees(&mut self) -> Result<Count, LimitExceeded> {
        if let EngineState::Cursor(cursor) = &self.engine {
            return Ok(usize::from(cursor.accepted()).into());
        }
        self.judge()?;
        self.root().map_or(Ok(0.into()), |root| self.store.counts.count(&self.store.dag, root))
    }

    /// The tree with this index, if there are that many.
    pub fn tree(&mut self, index: &BigUint) -> Result<Option<Tree<'_>>, LimitExceeded> {
        let Some(root) = self.root_of_tree(index)? else { return Ok(None) };
        let Store { parser, text, dag, counts, .. } = &self.store;
        let grammar = &parser.language.grammar;
        Ok(Some(Tree { grammar, text, dag, counts, root, index: index.clone() }))
    }

    /// The index of the tree that is most like tree `index` and takes `reading` at the choice
    /// point whose id in a scene is `choice`. None if there is no such tree, point or reading.
    pub fn tree_choosing(
        &mut self,
        index: &BigUint,
        choice: u64,
        reading: usize,
    ) -> Result<Option<BigUint>, LimitExceeded> {
        self.count_trees()?;
        let target = self.root_of_tree(index)?.zip(u32::try_from(choice).ok());
        let Store { dag, counts, .. } = &self.store;
        Ok(target.and_then(|(root, choice)| counts.choosing(dag, root, index, choice, reading)))
    }

    /// The edits that the dag has not taken in, because they break the syntax. In text order.
    pub fn unincorporated(&self) -> Vec<Unincorporated> {
        match &self.engine {
            EngineState::Glr(glr) => glr.unincorporated(&self.store),
            _ => Vec::new(),
        }
    }

    /// What the last edit cost, or the first parse if there has been no edit.
    pub fn work(&mut self) -> Work {
        match &mut self.engine {
            EngineState::Glr(glr) => glr.work(&self.store),
            EngineState::Earley(earley) => earley.work(&self.store),
            EngineState::TopDown(top_down) => top_down.work(&self.store),
            EngineState::Cursor(cursor) => cursor.work(),
        }
    }

    /// The root, or else the pieces of the text that parse.
    fn pieces(&self) -> &[Piece] {
        match &self.engine {
            EngineState::Glr(glr) => glr.pieces(),
            EngineState::Earley(earley) => &earley.pieces,
            EngineState::TopDown(top_down) => &top_down.pieces,
            EngineState::Cursor(cursor) => &cursor.pieces,
        }
    }

    fn root_of_tree(&mut self, index: &BigUint) -> Result<Option<NodeId>, LimitExceeded> {
        if let EngineState::Cursor(cursor) = &mut self.engine {
            cursor.build_dag(&mut self.store)?;
        }
        self.judge()?;
        // The first tree is found without counting.
        let exists = *index == BigUint::ZERO || self.count_trees()?.includes(index);
        Ok(self.root().filter(|_| exists))
    }

    fn syntax_error(&mut self) -> Result<(), LimitExceeded> {
        if self.error.is_none() {
            self.error = match &mut self.engine {
                EngineState::Glr(glr) => glr.syntax_error(&mut self.store)?,
                EngineState::Earley(earley) => earley.syntax_error(),
                EngineState::TopDown(top_down) => top_down.errors.first().cloned(),
                EngineState::Cursor(cursor) => cursor.error.clone(),
            };
        }
        Ok(())
    }
}
