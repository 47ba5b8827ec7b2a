//! One turn of the change-update loop, with a picture of the tree and the queue at each step.
//!
//! The tree is changed in place, so the pictures are taken while the parser runs. Each shows the
//! nodes nearest to the position, with lists flat and the rest folded.

mod unfold;

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::id::{RuleId, SymbolId};
use crate::parser::cursor::{Kind, Move, Observer, Position, Role};
use crate::text::{Span, Text};
use unfold::{Part, unfold};

const MOST_STEPS: usize = 240;
const QUEUE_PIECES: usize = 10;
const EXCERPT_CHARS: usize = 32;

/// The steps of an edit or of a move of the cursor. The last shows the tree as it stands.
#[derive(Clone, Debug, Default)]
pub struct CursorScene {
    /// In order.
    pub steps: Vec<Step>,
    /// How many steps are left out before the last.
    pub omitted: usize,
}

/// What the parser is about to do, and how things stand.
#[derive(Clone, Debug)]
pub struct Step {
    /// The move.
    pub action: Move,
    /// Where the queue's text begins, or the text that is about to be lexed again.
    pub offset: usize,
    /// Each after its parent and its left siblings.
    pub nodes: Vec<Shown>,
    /// The first node is not the tree's root.
    pub is_cut: bool,
    /// The start of the queue.
    pub queue: Vec<Shown>,
    /// How many pieces the queue has.
    pub queue_len: usize,
    /// The node at the position, or the list that the position is in.
    pub position: Option<usize>,
    /// The nodes that the move names.
    pub named: Vec<(Role, usize)>,
}

/// A node in a picture, or a piece in the queue.
#[derive(Clone, Debug)]
pub struct Shown {
    /// The same from step to step and from edit to edit.
    pub id: u64,
    /// Its index in the picture.
    pub parent: Option<usize>,
    /// None for folded errors.
    pub symbol: Option<SymbolId>,
    /// Its rule, if it has one.
    pub rule: Option<RuleId>,
    /// How it looks.
    pub shape: Shape,
    /// Its text; none in a picture of the old text.
    pub span: Option<Span>,
    /// The start of the text of a token or a folded subtree.
    pub text: String,
    /// It is grafted as an error.
    pub is_error: bool,
    /// Sweep is about to clear it.
    pub is_swept: bool,
    /// It begins past the cursor.
    pub is_ahead: bool,
}

/// The looks of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A token.
    Token,
    /// A member that has no text yet.
    Open,
    /// A member that derives nothing.
    Nulled,
    /// A production or a list, with its kids.
    Branch,
    /// A subtree or a stretch of a list, without its kids.
    Folded,
}

pub(crate) struct Recorder<'a> {
    /// Before the edit, and after it.
    pub texts: [&'a Text; 2],
    pub cursor: usize,
    pub scene: CursorScene,
}

impl Observer for Recorder<'_> {
    fn see(&mut self, position: &Position, action: Move, named: &[(Role, u32)]) {
        if self.scene.steps.len() >= MOST_STEPS && action != Move::Suspend {
            self.scene.omitted += 1;
            return;
        }
        let (wedge, focus) = match action {
            Move::Retokenise(span) => (Some(span), span),
            Move::Suspend => (None, Span::new(self.cursor, self.cursor)),
            _ => (None, Span::new(position.offset, position.offset + position.queue.bytes())),
        };
        let (parts, is_cut) = unfold(position, focus);
        let mut nodes = Vec::new();
        let mut pending = vec![(0, None)];
        while let Some((index, mut parent)) = pending.pop() {
            let part: &Part = &parts[index];
            // The augmenting rule is shown only where errors hang from it.
            let is_hidden = part.kids.as_ref().is_some_and(|kids| {
                part.is_hidden() || (part.frame == Some(0) && kids.len() == 1 && !is_cut)
            });
            if !is_hidden {
                nodes.push(Shown { parent, ..self.show(part, wedge) });
                parent = Some(nodes.len() - 1);
            }
            pending.extend(part.kids.clone().into_iter().flatten().rev().map(|kid| (kid, parent)));
        }

        let index = |id: u32| nodes.iter().position(|it| it.id == u64::from(id));
        let here = match position.next() {
            _ if matches!(action, Move::Retokenise(_) | Move::Suspend) => None,
            Some(node) if position.top().node.kind != Kind::List => index(node.id),
            _ => index(position.top().node.id),
        };
        let mut at = position.offset;
        let queue = position.queue.iter().take(QUEUE_PIECES).map(|node| {
            at += node.len();
            let part = Part::new(node, at - node.len(), false).unwrapped();
            self.show(&part, None)
        });
        self.scene.steps.push(Step {
            action,
            offset: wedge.map_or(position.offset, |it| it.from),
            is_cut,
            queue: queue.collect(),
            queue_len: position.queue.iter().len(),
            position: here,
            named: named.iter().filter_map(|&(role, id)| Some((role, index(id)?))).collect(),
            nodes,
        });
    }
}

impl Recorder<'_> {
    fn show(&self, part: &Part<'_>, wedge: Option<Span>) -> Shown {
        let Part { node, span, .. } = *part;
        let shape = match node.kind {
            _ if part.kids.is_some() => Shape::Branch,
            Kind::Token => Shape::Token,
            Kind::Open => Shape::Open,
            _ if span.is_empty() => Shape::Nulled,
            _ => Shape::Folded,
        };
        let source = self.texts[usize::from(wedge.is_none())];
        let padding = if part.frame.is_some() { 0 } else { node.padding() };
        let own = Span::new(span.from + padding, span.to);
        let has_text = matches!(shape, Shape::Token | Shape::Folded);
        let excerpt =
            source.byte_slice(own.range()).chars().take(EXCERPT_CHARS * usize::from(has_text));
        // Runs and errors borrow the id of their first kid.
        let is_borrowed = matches!(node.kind, Kind::Run | Kind::Errors);
        Shown {
            id: u64::from(node.id) | u64::from(is_borrowed) << 32,
            parent: None,
            symbol: (node.kind != Kind::Errors).then_some(node.symbol),
            rule: if let Kind::Production(rule) = node.kind { Some(rule) } else { None },
            shape,
            span: wedge.is_none().then_some(own),
            text: excerpt.collect(),
            is_error: part.is_error || node.kind == Kind::Errors,
            is_swept: wedge.is_some_and(|it| it.encloses(span) && !span.is_empty()),
            is_ahead: own.from >= self.cursor,
        }
    }
}
