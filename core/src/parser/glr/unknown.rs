//! Keeps the substring parser single in a long sequence whose beginning it has not seen.
//!
//! Each item's reduction uncovers the unknown state, and by the paper would start a parser in every
//! state that holds the sequence. But those that parse an item alike need only one among them, and
//! are all started again after it. So old runs of items are reused as in any other parse.

use super::Glr;
use super::actions::Action;
use crate::dag::NodeId;
use crate::id::{RuleId, StateId, SymbolId};

impl Glr<'_> {
    /// The state that can stand for all that `sequence` leads to, while `terminal` is next.
    pub(super) fn sole_state(&self, sequence: SymbolId, terminal: SymbolId) -> Option<StateId> {
        let (actions, grammar) = (self.actions, &self.language.grammar);
        let rules = Some(grammar.rules_of(sequence)).filter(|_| grammar.is_helper(sequence))?;
        let &step = rules.iter().find(|&&rule| actions.rule(rule).is_step)?;
        let begins_item = self.language.analysis.begins(&grammar.rule(step).rhs[1..], terminal);
        let states = actions.successors(StateId::UNKNOWN, sequence).iter().copied();
        let mut alive = states.filter(|&state| actions.action(state, terminal) != Action::Error);
        let first = alive.next()?;
        let is_alike = |state| begins_item && actions.run_state(state) == actions.run_state(first);
        alive.all(is_alike).then_some(first)
    }

    /// The state after `rule`, if it is a step that uncovers the unknown state and needs no graph.
    #[cold]
    pub(super) fn step_on_unknown(&self, rule: RuleId, terminal: SymbolId) -> Option<StateId> {
        let facts = self.actions.rule(rule);
        let uncovers = self.graph.floor() == 0 && self.top() == facts.arity as usize;
        let applies = facts.is_step && uncovers && self.stack[0].state == StateId::UNKNOWN;
        self.sole_state(facts.lhs, terminal).filter(|_| applies)
    }

    /// The state once `run` has been appended to the sequence on top, if there is only one.
    pub(super) fn state_after_run(&self, run: NodeId, follow: SymbolId) -> Option<StateId> {
        match self.stack[..] {
            [bottom, _] if bottom.state == StateId::UNKNOWN => {
                self.sole_state(self.dag[run].symbol(&self.language.grammar), follow)
            }
            // With no sequence beneath it, a parser that was started among the items must see each.
            [_] => None,
            _ => Some(self.stack[self.top()].state),
        }
    }
}
