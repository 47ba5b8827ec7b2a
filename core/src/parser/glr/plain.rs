//! Plain LR on an array: all that GLR has to do on new text without conflicts, which is why Wagner
//! and Graham (section 5) find it as fast as LR.
//!
//! These are functions of the parser's parts and not methods. The compiler then knows that the
//! parts do not overlap, and keeps them in registers.

use alloc::vec::Vec;
use core::ops::Range;

use super::actions::{Action, Actions};
use super::input::Input;
use crate::dag::{Context, Dag, Kind, NodeId};
use crate::id::{RuleId, StateId, SymbolId};

/// After so many nodes, the loop stops for the dag's size to be checked.
const BATCH: u32 = 1 << 14;

/// A state on the array, with the phrase that led to it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub state: StateId,
    pub node: NodeId,
    pub position: u32,
    /// Some other parser popped this state, so what is built on it depends on what lies beneath.
    pub popped: bool,
}

impl Entry {
    #[inline(always)]
    pub fn new(state: StateId, node: NodeId, position: usize) -> Self {
        Self { state, node, position: position as u32, popped: false }
    }

    /// An entry that no reduction on the array pops, so that its node is never read.
    pub fn bottom(state: StateId, position: usize, popped: bool) -> Self {
        Self { state, node: NodeId::new(0), position: position as u32, popped }
    }

    #[inline]
    pub fn context(self, follow: SymbolId) -> Option<Context> {
        (!self.popped).then_some(Context { state: self.state, follow })
    }
}

/// Shifts and reduces within `stretch`, and gives the position where it stopped. It stops before
/// any other action, and before a reduction that would pop the entry at `floor`.
#[inline(never)]
pub(super) fn run(
    actions: &Actions,
    dag: &mut Dag,
    stack: &mut Vec<Entry>,
    input: &mut Input<'_>,
    stretch: Range<usize>,
    floor: usize,
) -> usize {
    let (mut state, mut position) = (stack[stack.len() - 1].state, stretch.start);
    let (mut lexeme, batch_end) = (input.lex(position), dag.made().saturating_add(BATCH));
    loop {
        match actions.action(state, lexeme.terminal) {
            Action::Shift(next) if lexeme.end < stretch.end => {
                let token = dag.token(position, lexeme);
                (state, position) = (StateId::new(next.into()), lexeme.end);
                stack.push(Entry::new(state, token, position));
                lexeme = input.lex_anew(position);
            }
            Action::Reduce(rule) => {
                let rule = RuleId::new(rule.into());
                let arity = actions.rule(rule).arity as usize;
                if stack.len() <= floor + arity || dag.made() > batch_end {
                    break;
                }
                state = reduce(actions, dag, stack, position, rule, lexeme.terminal);
            }
            _ => break,
        }
    }
    input.remember(position, lexeme);
    position
}

/// Replaces the right side of `rule` on the stack by its node, and gives the new state.
#[inline(always)]
pub(super) fn reduce(
    actions: &Actions,
    dag: &mut Dag,
    stack: &mut Vec<Entry>,
    position: usize,
    rule: RuleId,
    follow: SymbolId,
) -> StateId {
    let facts = actions.rule(rule);
    let base = stack.len() - 1 - facts.arity as usize;
    let (beneath, members) = (stack[base], &stack[base + 1..]);
    let (state, node) = if facts.is_step {
        let state = actions.run_state(members[0].state);
        let context = Entry { state, ..members[0] }.context(follow);
        let kids = members[1..].iter().map(|entry| entry.node);
        let step = dag.branch(Kind::Step, rule, kids, context);
        (members[0].state, dag.append(members[0].node, step, beneath.context(follow)))
    } else {
        let state = actions.goto(beneath.state, facts.lhs);
        let kids = members.iter().map(|entry| entry.node);
        (state, dag.branch(Kind::Production, rule, kids, beneath.context(follow)))
    };
    stack.truncate(base + 1);
    stack.push(Entry::new(state, node, position));
    state
}
