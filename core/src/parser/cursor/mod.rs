//! Incremental LL(1) parsing that follows the cursor (Shilling, "Incremental LL(1) Parsing").
//!
//! An edit runs the paper's change-update loop: retokenise, sweep, parse up to the token
//! that holds the cursor, and probe the error tokens past it. What productions still lack stays
//! in the tree as open nodes, which an editor shows as soft templates.
//!
//! Invariants:
//! - The tree's tokens, error tokens included, are those of the text, in order.
//! - Before the place where the parser last stopped, the tree is that of an LL(1) parser that
//!   skips what does not fit.
//! - Wherever a decision has not been checked against the token that now follows it, the tree has
//!   a *flaw*. So a tree without flaws is the batch parser's.

mod conflict;
mod node;
mod parse;
mod position;
mod queue;
mod recovery;
mod sweep;
mod tables;
mod templates;
mod verdict;

pub(crate) use node::{Kind, Node};
pub(crate) use position::Position;
pub(crate) use tables::Guide;
pub use tables::Tables;
pub use templates::{ErrorText, Marks, Template};

use crate::id::RuleId;
use crate::lex::Scanner;
use crate::limit::LimitExceeded;
use crate::site::Site;
use crate::text::{Span, Text};
use parse::Parse;
use sweep::{Retokenised, Wedge};

/// The tree of one text, and how far it has been parsed.
#[derive(Debug)]
pub(crate) struct Cursor {
    root: Node,
    /// Where the parser last stopped.
    settled: usize,
    next_id: u32,
    pub cost: Cost,
}

/// What the last edit or move cost.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    pub tokens_relexed: usize,
    pub nodes_made: usize,
    /// Moves, table look-ups, and nodes entered or left.
    pub steps: usize,
}

/// What the parser is about to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// The tokens of this span of the old text are no longer valid.
    Retokenise(Span),
    /// Their wedge has been cleared, and the new tokens are in the queue.
    Sweep,
    /// The cursor has moved on, and the text that it passed is in the queue.
    TakeIn,
    /// The queue's front is what the position needs.
    Graft,
    /// The queue's front selects this rule for the open node.
    Instantiate(RuleId),
    /// The open node or the list derives nothing more, since the queue's front can follow it.
    Null,
    /// The subtree at the queue's front gives way to its kids.
    Reduce,
    /// The list gets one more element at its end.
    Extend,
    /// Conflict: the list node gets a new element before an old one.
    GraftList,
    /// Conflict: the text of the decision node or the nullable node is displaced.
    Steal,
    /// Conflict: the token fits nowhere, and stays in the tree as an error.
    GraftError,
    /// Error recovery starts on what lies past the cursor.
    Probe,
    /// The probe has completed a production, so it will not be undone up to here.
    Consistent,
    /// The probe is undone back to the last consistent parse.
    BackUp,
    /// The parser stops.
    Suspend,
}

/// The nodes that the paper has names for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The first token that retokenisation replaces.
    LeftBoundary,
    /// The last.
    RightBoundary,
    /// The lowest node above both.
    CommonAncestor,
    /// The highest node that begins at the position.
    Royal,
    /// The lowest node there that can begin with the queue's front.
    Decision,
    /// A list that can take a new element there.
    List,
    /// A node there that can vanish before the queue's front.
    Nullable,
}

/// Watches the parser.
pub(crate) trait Observer {
    fn see(&mut self, position: &Position, action: Move, named: &[(Role, u32)]);
}

impl Cursor {
    /// The tree of an empty text.
    pub fn new(guide: Guide<'_>) -> Self {
        let grammar = &guide.language.grammar;
        let lhs = grammar.rule(RuleId::AUGMENTED).lhs;
        let root = Node::blank(1, Kind::Production(RuleId::AUGMENTED), lhs);
        let root = root.with_kids(alloc::vec![Node::blank(2, Kind::Open, grammar.start())]);
        Self { root, settled: 0, next_id: 3, cost: Cost::default() }
    }

    /// How many nodes the tree has.
    pub fn size(&self) -> usize {
        self.root.size as usize
    }

    /// Whether nothing is open, displaced or unchecked.
    pub fn is_complete(&self) -> bool {
        !self.root.flawed
    }

    /// Takes in a change that gave `text`. The cursor is at its end. After a failure the tree is
    /// of no use.
    pub fn edit(
        &mut self,
        guide: Guide<'_>,
        text: &Text,
        site: Site,
        observer: Option<&mut (dyn Observer + '_)>,
    ) -> Result<(), LimitExceeded> {
        let scanner = Scanner::new(&guide.language.lexer, text);
        let change = Retokenised::new(&self.root, scanner, site)?;
        // The cursor had to get to the change before it could be made.
        self.move_to(guide, change.old.from, false, None)?;
        self.cost.tokens_relexed = change.count();
        let wedge = Wedge::find(&self.root, change.old);
        self.run(guide, observer, |parse| {
            parse.tell_named(Move::Retokenise(change.old), &wedge.named);
            parse.position.sweep(change);
            parse.tell_named(Move::Sweep, &wedge.named);
            parse.outer_parse(site.new.to)?;
            parse.recover()
        })
    }

    /// Takes in the text up to the token that holds `cursor`.
    pub fn move_cursor(
        &mut self,
        guide: Guide<'_>,
        cursor: usize,
        observer: Option<&mut (dyn Observer + '_)>,
    ) -> Result<(), LimitExceeded> {
        self.move_to(guide, cursor, true, observer)
    }

    /// Where the text ends that a cursor here would take in, if there is any.
    fn untaken(&self, cursor: usize) -> Option<usize> {
        let end = match self.root.tokens_after(cursor.checked_sub(1)?).next() {
            Some((at, token)) if at + token.padding() < cursor => at + token.len(),
            Some((at, _)) => at,
            None => self.root.len(),
        };
        (end > self.settled).then_some(end)
    }

    fn move_to(
        &mut self,
        guide: Guide<'_>,
        cursor: usize,
        probes: bool,
        observer: Option<&mut (dyn Observer + '_)>,
    ) -> Result<(), LimitExceeded> {
        self.cost = Cost::default();
        let (from, end) = (self.settled, self.untaken(cursor));
        if end.is_none() && observer.is_none() {
            return Ok(());
        }
        self.run(guide, observer, |parse| {
            let Some(end) = end else {
                parse.tell(Move::Suspend);
                return Ok(from);
            };
            parse.position.seek(from);
            parse.position.cut(end);
            parse.tell(Move::TakeIn);
            parse.outer_parse(cursor)?;
            if probes { parse.recover() } else { parse.suspend() }
        })
    }

    /// Opens the tree for `work`, which says where it stopped, and closes it again.
    fn run<'a>(
        &mut self,
        guide: Guide<'a>,
        observer: Option<&'a mut (dyn Observer + '_)>,
        work: impl FnOnce(&mut Parse<'_>) -> Result<usize, LimitExceeded>,
    ) -> Result<(), LimitExceeded> {
        let root = core::mem::replace(&mut self.root, Self::new(guide).root);
        let position = Position::new(root, self.next_id);
        let mut parse = Parse { guide, position, observer: observer.map(|it| it as _) };
        let stop = work(&mut parse)?;
        let Parse { mut position, .. } = parse;
        self.root = position.close_all();
        self.settled = if self.root.flawed { stop } else { self.root.len() };
        self.cost.nodes_made += position.next_id.wrapping_sub(self.next_id) as usize;
        self.cost.steps += position.steps.get();
        self.next_id = position.next_id;
        Ok(())
    }
}
