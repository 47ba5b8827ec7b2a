//! The walk that carries contours through the dag from left to right, and checks what rules need.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::contour::{ContourId, Meaning, NameId};
use super::region::Region;
use super::{Loss, Memo, Semantics};
use crate::dag::{Counts, Dag, Kind, NodeId, Piece};
use crate::grammar::Grammar;
use crate::grammar::filters::{Marks, NamespaceId};
use crate::id::SymbolId;
use crate::language::Language;
use crate::limit::LimitExceeded;
use crate::text::Text;

/// A shorter subtree is visited faster than it is remembered.
const FEWEST_BYTES_REMEMBERED: usize = 32;
/// The next kid of a scope whose marks are right already, so that none of its kids is visited.
const SETTLED: usize = usize::MAX;

pub(super) struct Pass<'a> {
    pub language: &'a Language,
    pub text: &'a Text,
    pub dag: &'a Dag,
    pub counts: &'a mut Counts,
    pub semantics: &'a mut Semantics,
    pub region: Region,
    frames: Vec<Frame>,
    /// What the open scopes have asked.
    asked: Vec<Lookup>,
    resumed: Vec<SymbolId>,
    spelling: String,
}

/// What comes of visiting a subtree in a contour.
#[derive(Clone, Debug)]
pub(super) struct Outcome {
    /// The contour after it.
    pub contour: ContourId,
    /// Why it is wrong. Only readings are asked.
    pub loss: Option<Loss>,
    /// Its first scope that some rule resumes.
    pub scope: Option<Scope>,
}

/// A scope that has ended, and whose declarations a `%resume` may bring back.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scope {
    symbol: SymbolId,
    outer: ContourId,
    inner: ContourId,
}

/// A name that was looked up.
#[derive(Clone, Copy, PartialEq)]
struct Lookup {
    name: NameId,
    /// The depth of its binding, which tells the scopes that it is free in. 0 if it has none.
    depth: u32,
    meaning: Option<Meaning>,
}

/// A node whose kids are being visited.
pub(super) struct Frame {
    pub piece: Piece,
    pub outside: ContourId,
    /// Of the kids so far.
    pub outcome: Outcome,
    /// Its record, if it is or lies under a choice point.
    pub visit: Option<usize>,
    marks: Marks,
    next_kid: usize,
    next_start: usize,
    in_scope: bool,
    first_asked: usize,
    /// The scope of the latest kid, and the contour before one was resumed.
    latest_scope: Option<Scope>,
    before_resuming: Option<ContourId>,
}

impl Outcome {
    pub fn unchanged(contour: ContourId) -> Self {
        Self { contour, loss: None, scope: None }
    }
}

impl<'a> Pass<'a> {
    pub fn new(
        language: &'a Language,
        text: &'a Text,
        dag: &'a Dag,
        counts: &'a mut Counts,
        semantics: &'a mut Semantics,
    ) -> Self {
        let resumed = resumed_symbols(&language.grammar);
        let (region, frames, asked, spelling) = Default::default();
        Self { language, text, dag, counts, semantics, region, frames, asked, resumed, spelling }
    }

    pub fn run(mut self, root: NodeId) -> Result<(), LimitExceeded> {
        let mut returned = self.enter(Piece { node: root, start: 0 }, ContourId::EMPTY, false);
        while let Some(frame) = self.frames.last_mut() {
            let is_choice = self.dag[frame.piece.node].kind() == Kind::Choice;
            if let Some((outcome, visit)) = returned.take() {
                self.region.add_kid(frame.visit, visit);
                if !is_choice {
                    frame.outcome.contour = outcome.contour;
                    frame.outcome.loss = frame.outcome.loss.take().or(outcome.loss);
                    frame.outcome.scope = frame.outcome.scope.or(outcome.scope);
                    frame.latest_scope = outcome.scope;
                }
            }
            let kids = self.dag.kids(frame.piece.node);
            let Some(&node) = kids.get(frame.next_kid) else {
                returned = Some(self.leave());
                self.region.check_size()?;
                continue;
            };
            let piece = Piece { node, start: frame.next_start };
            frame.next_kid += 1;
            frame.next_start += if is_choice { 0 } else { self.dag[node].len() };
            if let Some(Scope { symbol, outer, inner }) = frame.latest_scope
                && frame.next_kid == kids.len()
                && frame.marks.resume == Some(symbol)
            {
                let contours = &mut self.semantics.contours;
                frame.before_resuming = Some(frame.outcome.contour);
                for binding in contours.added(outer, inner) {
                    frame.outcome.contour =
                        contours.bind(frame.outcome.contour, binding.name, binding.meaning);
                }
            }
            let (contour, in_scope) = (frame.outcome.contour, frame.in_scope || frame.marks.scope);
            returned = self.enter(piece, contour, in_scope);
        }
        Ok(())
    }

    /// Gives the outcome, and the record of the visit, if they are known. Else it opens a frame.
    fn enter(
        &mut self,
        piece: Piece,
        contour: ContourId,
        in_scope: bool,
    ) -> Option<(Outcome, Option<usize>)> {
        let node = &self.dag[piece.node];
        self.semantics.nodes_visited += 1;
        let marks = match (node.kind(), node.rule()) {
            (Kind::Token, _) => return Some((Outcome::unchanged(contour), None)),
            (Kind::Production, Some(rule)) => *self.language.grammar.filters().marks(rule),
            _ => Marks::default(),
        };
        let mut visit = None;
        let mut next_kid = 0;
        if node.kind() == Kind::Choice || self.region.is_open() {
            match self.region.visit(piece.node, contour) {
                Ok(new) => visit = Some(new),
                Err(known) => return Some(known),
            }
            // Its marks may change now, whatever it met with outside the region.
            self.semantics.memos.remove(&piece.node);
        } else if let Some(Memo::Outermost(seen, outcome)) = self.semantics.memos.get(&piece.node)
            && *seen == contour
            && !in_scope
        {
            return Some((outcome.clone(), None));
        } else if self.is_closed_scope(piece.node, marks) && self.is_settled(piece.node, contour) {
            next_kid = SETTLED;
        }
        if next_kid == 0 && node.is_ambiguous() {
            self.counts.recount(piece.node);
        }
        self.frames.push(Frame {
            piece,
            outside: contour,
            outcome: Outcome::unchanged(contour),
            visit,
            marks,
            next_kid,
            next_start: piece.start,
            in_scope,
            first_asked: self.asked.len(),
            latest_scope: None,
            before_resuming: None,
        });
        None
    }

    fn leave(&mut self) -> (Outcome, Option<usize>) {
        let frame = self.frames.pop().expect("a frame is open");
        let Frame { piece, outside, marks, visit, .. } = frame;
        let node = &self.dag[piece.node];
        if node.kind() == Kind::Choice {
            return self.leave_choice(&frame);
        }
        let mut outcome = frame.outcome;
        if let Some(contour) = frame.before_resuming {
            outcome.contour = contour;
        }
        if marks.scope {
            let symbol = node.symbol(&self.language.grammar);
            let scope = Scope { symbol, outer: outside, inner: outcome.contour };
            outcome.scope = self.resumed.contains(&symbol).then_some(scope);
            outcome.contour = outside;
        }
        if let Some(namespace) = marks.need.filter(|_| visit.is_some()) {
            outcome.loss = outcome.loss.or(self.misuse(piece, outside, namespace));
        }
        if let Some(namespace) = marks.declare
            && let Some((name, token)) = self.name_in(piece, namespace)
        {
            let meaning = Meaning { namespace, declaration: self.dag.identity(token) };
            outcome.contour = self.semantics.contours.bind(outcome.contour, name, Some(meaning));
        }

        if let Some(visit) = visit {
            self.region.close(visit, outcome.clone());
        } else if self.is_closed_scope(piece.node, marks) {
            if frame.next_kid != SETTLED {
                self.remember_scope(piece.node, outside, frame.first_asked);
            }
        } else if !frame.in_scope && node.len() >= FEWEST_BYTES_REMEMBERED {
            self.semantics.memos.insert(piece.node, Memo::Outermost(outside, outcome.clone()));
        } else if frame.in_scope && node.len() >= FEWEST_BYTES_REMEMBERED {
            self.semantics.memos.remove(&piece.node);
        }
        if !frame.in_scope {
            self.asked.clear();
        }
        (outcome, visit)
    }

    /// Whether nothing that is declared in the node can be seen outside it.
    fn is_closed_scope(&self, id: NodeId, marks: Marks) -> bool {
        marks.scope && !self.resumed.contains(&self.dag[id].symbol(&self.language.grammar))
    }

    /// Whether the marks in a scope are right for `contour` already.
    fn is_settled(&mut self, id: NodeId, contour: ContourId) -> bool {
        if !self.dag[id].is_ambiguous() {
            return true;
        }
        let Some(Memo::Scope(free)) = self.semantics.memos.remove(&id) else { return false };
        let settled = free.iter().all(|&(name, meaning)| self.look_up(contour, name) == meaning);
        self.semantics.memos.extend(settled.then_some((id, Memo::Scope(free))));
        settled
    }

    fn remember_scope(&mut self, id: NodeId, outside: ContourId, first_asked: usize) {
        let mut free = self.asked.split_off(first_asked);
        free.retain(|asked| asked.depth <= self.semantics.contours.depth(outside));
        free.sort_by_key(|asked| asked.name);
        free.dedup();
        let memo = Memo::Scope(free.iter().map(|it| (it.name, it.meaning)).collect());
        self.semantics.memos.insert(id, memo);
        self.asked.append(&mut free);
    }

    pub fn look_up(&mut self, contour: ContourId, name: NameId) -> Option<Meaning> {
        let binding = self.semantics.contours.look_up(contour, name);
        let meaning = binding.and_then(|binding| binding.meaning);
        let depth = binding.map_or(0, |binding| binding.depth);
        self.asked.push(Lookup { name, depth, meaning });
        meaning
    }

    fn misuse(&mut self, piece: Piece, contour: ContourId, needed: NamespaceId) -> Option<Loss> {
        let (name, _) = self.name_in(piece, needed)?;
        let meaning = self.look_up(contour, name).filter(|it| it.namespace != needed)?;
        Some(Loss::Misuse(self.semantics.contours.spelling(name), meaning))
    }

    /// The first token in `piece` that is a name of `namespace`'s kind.
    fn name_in(&mut self, piece: Piece, namespace: NamespaceId) -> Option<(NameId, NodeId)> {
        let namespace = &self.language.grammar.filters().namespaces()[namespace.index()];
        let mut stack = vec![piece];
        while let Some(piece) = stack.pop() {
            let node = &self.dag[piece.node];
            if node.kind() == Kind::Token && node.first() == namespace.token {
                let range = piece.start + node.padding()..piece.start + node.len();
                self.spelling.clear();
                self.spelling.extend(self.text.byte_slice(range).chunks());
                return Some((
                    self.semantics.contours.name(namespace.family, &self.spelling),
                    piece.node,
                ));
            }
            self.dag.break_down(piece, &mut stack);
        }
        None
    }
}

/// The symbols that follow a `%resume`.
pub(super) fn resumed_symbols(grammar: &Grammar) -> Vec<SymbolId> {
    let mut symbols: Vec<_> =
        grammar.rules().filter_map(|(id, _)| grammar.filters().marks(id).resume).collect();
    symbols.dedup();
    symbols
}
