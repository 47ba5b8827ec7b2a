//! The parser while it is the only one: LR on an array, with subtree reuse by state matching
//! (Wagner and Graham, section 3.2).

use alloc::vec::Vec;

use super::actions::Action;
use super::observer::{Event, Observer, Outcome, Place, Point, Refusal};
use super::plain::{self, Entry};
use super::{Ending, Glr};
use crate::dag::{Context, Kind, NodeId, Piece};
use crate::id::{RuleId, StateId, SymbolId};
use crate::limit::LimitExceeded;

impl Glr<'_> {
    /// Runs until there is an ending, or until the graph has to take over.
    pub(super) fn run_single<O: Observer>(
        &mut self,
        pause_at: usize,
        observer: &mut O,
    ) -> Result<Option<Ending>, LimitExceeded> {
        let floor = self.graph.floor().max((self.stack[0].state == StateId::UNKNOWN).into());
        while self.position < pause_at && !observer.has_had_enough(self.steps()) {
            if O::ABSENT && !self.input.has_pieces() {
                let stretch = self.position..pause_at;
                let Self { actions, dag, stack, input, .. } = self;
                self.position = plain::run(actions, dag, stack, input, stretch, floor);
            }
            self.dag.check_size()?;
            let terminal = self.input.look(self.dag, self.position, observer);
            let has_piece = self.input.piece_at(self.position).is_some();
            let mut state = self.stack[self.top()].state;
            loop {
                match self.actions.action(state, terminal) {
                    Action::Shift(next) => {
                        if !(has_piece && self.reuse(true, observer)) {
                            self.shift(StateId::new(next.into()), observer);
                        }
                        break;
                    }
                    Action::Reduce(rule) => {
                        let rule = RuleId::new(rule.into());
                        let arity = self.actions.rule(rule).arity as usize;
                        if arity == 0 {
                            // The empty phrase may be the beginning of the next old subtree.
                            if has_piece && self.reuse(false, observer) {
                                break;
                            }
                            self.dag.check_size()?;
                        } else if self.top() < floor + arity {
                            let Some(next) = self.step_on_unknown(rule, terminal) else {
                                self.enter_graph();
                                return Ok(None);
                            };
                            self.stack[1].state = next;
                        }
                        state = self.reduce(rule, terminal, observer);
                    }
                    Action::Fork => {
                        self.enter_graph();
                        return Ok(None);
                    }
                    Action::Accept => {
                        observer.see(self.dag, Event::Accept { top: self.entry_point(self.top()) });
                        return Ok(Some(Ending::Accepted(self.stack[self.top()].node)));
                    }
                    Action::Error => {
                        observer.see(self.dag, Event::Die { top: self.entry_point(self.top()) });
                        return Ok(Some(Ending::Rejected));
                    }
                }
            }
        }
        Ok(Some(Ending::Paused))
    }

    #[inline(always)]
    pub(super) fn top(&self) -> usize {
        self.stack.len() - 1
    }

    #[inline(always)]
    fn shift<O: Observer>(&mut self, next: StateId, observer: &mut O) {
        let token = self.input.take_token(self.dag, self.position, Refusal::OtherState, observer);
        self.position += self.dag[token].len();
        self.push(next, token);
        if O::WATCHING {
            let (from, to) = (self.entry_point(self.top() - 1), self.entry_point(self.top()));
            observer.see(self.dag, Event::Shift { from, to, token });
        }
    }

    #[inline(always)]
    fn reduce<O: Observer>(&mut self, rule: RuleId, follow: SymbolId, observer: &mut O) -> StateId {
        let mut path = Vec::new();
        if O::WATCHING {
            let base = self.top() - self.actions.rule(rule).arity as usize;
            path.extend((base..=self.top()).rev().map(|entry| self.entry_point(entry)));
        }
        let next =
            plain::reduce(self.actions, self.dag, &mut self.stack, self.position, rule, follow);
        if O::WATCHING {
            let (goto, outcome) = (self.entry_point(self.top()), Outcome::Pushed);
            observer.see(self.dag, Event::Reduce { rule, path: &path, goto, outcome });
        }
        next
    }

    /// Shifts the largest old subtree here whose contexts match, if there is one. Until the
    /// state is `settled`, reductions may yet lead to the one that a subtree was built on.
    #[inline(never)]
    fn reuse<O: Observer>(&mut self, settled: bool, observer: &mut O) -> bool {
        while let Some(piece) = self.input.piece_at(self.position) {
            if self.dag[piece.node].kind() == Kind::Token {
                break;
            }
            match self.matching_context(piece) {
                Ok(context) => {
                    self.shift_whole(piece, context.follow, observer);
                    return true;
                }
                Err(Refusal::OtherState) if !settled => break,
                Err(reason) => self.input.break_down(self.dag, reason, observer),
            }
        }
        false
    }

    fn matching_context(&mut self, piece: Piece) -> Result<Context, Refusal> {
        let (node, span) = (&self.dag[piece.node], self.dag.span(piece));
        let context = node.context().ok_or(Refusal::NonDeterministic)?;
        let state = self.stack[self.top()].state;
        if context.state != if node.is_run() { self.actions.run_state(state) } else { state } {
            return Err(Refusal::OtherState);
        }
        let unwanted = span.to >= self.input.reuse_before
            || (node.is_run() && self.state_after_run(piece.node, context.follow).is_none());
        if unwanted || context.follow != self.input.terminal_after(self.dag, span) {
            return Err(Refusal::RightContext);
        }
        Ok(context)
    }

    fn shift_whole<O: Observer>(&mut self, piece: Piece, follow: SymbolId, observer: &mut O) {
        self.input.take_piece();
        self.other_steps += 1;
        self.position = self.dag.span(piece).to;
        let top = self.stack[self.top()];
        if self.dag[piece.node].is_run() {
            let state = self.state_after_run(piece.node, follow).expect("its context matches");
            self.stack.pop();
            let context = self.stack[self.top()].context(follow);
            let sequence = self.dag.append(top.node, piece.node, context);
            self.push(state, sequence);
        } else {
            let symbol = self.dag[piece.node].symbol(&self.language.grammar);
            self.push(self.actions.goto(top.state, symbol), piece.node);
        }
        if O::WATCHING {
            let (from, to) = (self.entry_point(self.top() - 1), self.entry_point(self.top()));
            observer.see(self.dag, Event::Reuse { from, to, piece });
        }
    }

    #[inline(always)]
    fn push(&mut self, state: StateId, node: NodeId) {
        self.stack.push(Entry::new(state, node, self.position));
    }

    pub(super) fn entry_point(&self, index: usize) -> Point {
        let Entry { state, position, .. } = self.stack[index];
        let base = self.graph.base_at(index);
        let place = base.map_or(Place::Entry(index), |node| Place::Node(node.index()));
        Point { place, state, position: position as usize }
    }
}
