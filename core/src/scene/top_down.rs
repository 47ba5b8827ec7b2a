//! A run of a top-down parser over a window of the input: the handout's trace, and the tree as it
//! grew from the top. Steps and nodes refer to each other by index.

use alloc::vec::Vec;

use crate::grammar::Grammar;
use crate::id::{RuleId, SymbolId};
use crate::lex::Lexeme;
use crate::parser::top_down::{Move, Observer};
use crate::text::Span;

/// A step shows this many symbols from the top of the stack.
const STACK_SYMBOLS: usize = 24;

/// The trace and the tree.
#[derive(Clone, Debug, Default)]
pub struct TopDownScene {
    /// What the parser did, in order.
    pub steps: Vec<Step>,
    /// Every symbol that was on the stack, kids after their parent and from left to right. A window
    /// that opens in mid-text has several roots.
    pub nodes: Vec<Node>,
    /// How many steps were taken before the first.
    pub steps_before: usize,
    /// The parse goes on after the last step.
    pub cut_short: bool,
}

/// A row of the trace.
#[derive(Clone, Debug)]
pub struct Step {
    /// The stack before the move, from the top down and without `$`.
    pub stack: Vec<SymbolId>,
    /// The stack is deeper than that.
    pub is_deeper: bool,
    /// The next token. One that a repair inserted is empty.
    pub lookahead: Lexeme,
    /// The move.
    pub action: Move,
    /// The node of the top symbol; none for `$`.
    pub node: Option<usize>,
    /// The step that took this one back.
    pub undone: Option<usize>,
}

/// A symbol of the tree.
#[derive(Clone, Debug)]
pub struct Node {
    /// The symbol.
    pub symbol: SymbolId,
    /// Where it comes from; none for a root.
    pub origin: Option<Origin>,
    /// The step that took its prediction back.
    pub undone: Option<usize>,
    /// The node beneath it on the stack, if the scene has it.
    below: Option<usize>,
}

/// The prediction that put a node on the stack.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    /// The step.
    pub step: usize,
    /// The node that was expanded.
    pub parent: usize,
    /// The rule.
    pub rule: RuleId,
    /// The node's place in the right side.
    pub position: usize,
}

/// Records at most `budget` steps, from when the lookahead reaches `window` until it leaves it.
pub(crate) struct Recorder<'a> {
    grammar: &'a Grammar,
    window: Span,
    budget: usize,
    top: Option<usize>,
    /// The predictions that stand: the node that each expanded, its first kid, and its step.
    trail: Vec<(usize, usize, usize)>,
    pub scene: TopDownScene,
}

impl<'a> Recorder<'a> {
    pub fn new(grammar: &'a Grammar, window: Span, budget: usize) -> Self {
        Self {
            grammar,
            window,
            budget,
            top: None,
            trail: Vec::new(),
            scene: TopDownScene::default(),
        }
    }

    fn record(&mut self, mut stack: Vec<SymbolId>, lookahead: Lexeme, action: Move) {
        let TopDownScene { steps, nodes, .. } = &mut self.scene;
        let step = steps.len();
        if let Some(&symbol) = stack.first().filter(|_| self.top.is_none()) {
            self.top = Some(nodes.len());
            nodes.push(Node { symbol, origin: None, undone: None, below: None });
        }
        let is_deeper = stack.len() > STACK_SYMBOLS;
        stack.truncate(STACK_SYMBOLS);
        steps.push(Step { stack, is_deeper, lookahead, action, node: self.top, undone: None });

        match (action, self.top) {
            (Move::Match | Move::Pop, Some(top)) => self.top = nodes[top].below,
            (Move::Predict(rule), Some(parent)) => {
                let (rhs, first) = (&self.grammar.rule(rule).rhs, nodes.len());
                let after = nodes[parent].below;
                let nth =
                    |position| if position < rhs.len() { Some(first + position) } else { after };
                nodes.extend(rhs.iter().enumerate().map(|(position, &symbol)| {
                    let origin = Some(Origin { step, parent, rule, position });
                    Node { symbol, origin, undone: None, below: nth(position + 1) }
                }));
                self.trail.push((parent, first, step));
                self.top = nth(0);
            }
            (Move::DeadEnd(count) | Move::Error(count) | Move::Stumble(count), _) if count > 0 => {
                // A prediction from before the window takes every node of the scene with it.
                let kept = self.trail.len().checked_sub(count);
                let undone = kept.map(|kept| self.trail[kept]);
                for node in &mut nodes[undone.map_or(0, |it| it.1)..] {
                    node.undone.get_or_insert(step);
                }
                for earlier in &mut steps[undone.map_or(0, |it| it.2)..step] {
                    earlier.undone.get_or_insert(step);
                }
                self.trail.truncate(kept.unwrap_or(0));
                self.top = undone.map(|it| it.0);
            }
            _ => {}
        }
    }
}

impl Observer for Recorder<'_> {
    fn see(&mut self, stack: impl Iterator<Item = SymbolId>, lookahead: Lexeme, step: Move) {
        let scene = &mut self.scene;
        let is_last = matches!(step, Move::Accept | Move::Reject);
        let is_past = lookahead.start > self.window.to && lookahead.terminal != SymbolId::END;
        if scene.steps.is_empty() && lookahead.end < self.window.from && !is_last {
            scene.steps_before += 1;
        } else if scene.steps.len() >= self.budget || is_past {
            scene.cut_short = true;
        } else {
            self.record(stack.take(STACK_SYMBOLS + 1).collect(), lookahead, step);
        }
    }

    fn has_had_enough(&self) -> bool {
        self.scene.cut_short
    }
}
