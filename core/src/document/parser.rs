//! A language with the tables that its documents share. A table is made when first needed.

use alloc::rc::Rc;
use core::cell::OnceCell;

use crate::grammar::filters::Stages;
use crate::language::Language;
use crate::limit::LimitExceeded;
use crate::parser::cursor;
use crate::parser::glr::Actions;
use crate::table::{Ll1Table, LrTable, TableKind};

type Cached<T> = OnceCell<Result<T, LimitExceeded>>;

/// A language and its tables.
#[derive(Debug)]
pub struct Parser {
    /// The grammar, its sets and its lexer.
    pub language: Language,
    /// By kind.
    lr: [Cached<Actions>; 4],
    /// By kind, those that were asked for before any parser needed them.
    tables: [Cached<LrTable>; 4],
    ll1: Cached<Ll1Table>,
    cursor: Cached<cursor::Tables>,
    /// Nothing if the grammar has no EBNF, so that both lowerings are the same.
    top_down: Cached<Option<Rc<Parser>>>,
    /// Nothing if the grammar has no filter that a parser obeys.
    as_written: OnceCell<Option<Rc<Parser>>>,
}

impl Parser {
    /// A parser for `language`, ready to be shared.
    pub fn new(language: Language) -> Rc<Self> {
        let (lr, tables, ll1, cursor, top_down, as_written) = Default::default();
        Rc::new(Self { language, lr, tables, ll1, cursor, top_down, as_written })
    }

    /// The LR table of this kind.
    pub fn actions(&self, kind: TableKind) -> Result<&Actions, LimitExceeded> {
        let Language { grammar, analysis, .. } = &self.language;
        let make = || Ok(Actions::new(&self.language, LrTable::new(kind, grammar, analysis)?));
        self.lr[kind as usize].get_or_init(make).as_ref().map_err(|&limit| limit)
    }

    /// The same table, without the work of laying it out for a parser.
    pub fn table(&self, kind: TableKind) -> Result<&LrTable, LimitExceeded> {
        if self.lr[kind as usize].get().is_some() {
            return self.actions(kind).map(Actions::table);
        }
        let make = || LrTable::new(kind, &self.language.grammar, &self.language.analysis);
        self.tables[kind as usize].get_or_init(make).as_ref().map_err(|&limit| limit)
    }

    /// The LALR(1) table.
    pub fn lalr(&self) -> Result<&Actions, LimitExceeded> {
        self.actions(TableKind::Lalr1)
    }

    /// The LL(1) table. For a grammar in EBNF, ask [`Self::top_down`] for it.
    pub fn ll1(&self) -> Result<&Ll1Table, LimitExceeded> {
        let make = || self.language.ll1_table();
        self.ll1.get_or_init(make).as_ref().map_err(|&limit| limit)
    }

    /// The parser for the same grammar without its filters.
    pub fn as_written(self: &Rc<Self>) -> Rc<Self> {
        let make = || {
            let Stages { precedence, preference, .. } = self.language.grammar.filters().stages();
            (precedence || preference)
                .then(|| Self::new(self.language.clone().with_stages(Stages::NONE)))
        };
        self.as_written.get_or_init(make).clone().unwrap_or_else(|| self.clone())
    }

    pub(super) fn cursor_tables(&self) -> Result<&cursor::Tables, LimitExceeded> {
        let make = || cursor::Tables::new(&self.language);
        self.cursor.get_or_init(make).as_ref().map_err(|&limit| limit)
    }

    /// The parser for the same grammar, lowered for top-down engines.
    pub fn top_down(self: &Rc<Self>) -> Result<Rc<Self>, LimitExceeded> {
        let make = || {
            let parser = self.language.for_top_down()?.map(Self::new);
            Ok(parser.inspect(|parser| _ = parser.top_down.set(Ok(None))))
        };
        Ok(self.top_down.get_or_init(make).clone()?.unwrap_or_else(|| self.clone()))
    }
}
