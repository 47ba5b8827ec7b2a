//! The backtracking parser ("Backtracking" in the handout).
//!
//! It tries each nonterminal's rules in order, and at a dead end unmakes the latest decision that
//! has a rule left. It stops at the first derivation that it finds. The stack is a linked list, so
//! a decision keeps the stack that it was made on by keeping one index.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::{Error, Move, Observer, Parse};
use crate::id::{RuleId, SymbolId};
use crate::language::Language;
use crate::lex::Scanner;
use crate::limit::{Limit, LimitExceeded};
use crate::text::Text;

const STEPS: Limit = Limit { unit: "moves of the backtracking parser", max: 30_000_000 };

/// A symbol on the stack. Cell 0 is `$`.
#[derive(Clone, Copy)]
struct Cell {
    symbol: SymbolId,
    below: u32,
}

/// A rule that was chosen, and the parser as it stood before.
struct Decision {
    /// The rule's place among those of its left side.
    choice: u32,
    top: u32,
    cell_count: u32,
    token: u32,
}

/// Parses `text`. The grammar must have no left recursion, or the budget runs out.
pub fn backtrack(
    language: &Language,
    text: &Text,
    observer: &mut impl Observer,
) -> Result<Parse, LimitExceeded> {
    let Language { grammar, analysis, lexer, .. } = language;
    let next_choice = |symbol, from: usize| {
        let rules: &[RuleId] = grammar.rules_of(symbol);
        (from..rules.len()).find(|&choice| analysis.is_useful(rules[choice]))
    };
    let mut scanner = Scanner::new(lexer, text);
    // Tokens are read only when the parser gets to them, so the last is the furthest that it got.
    let mut tokens = vec![scanner.token_at(0)];
    let mut expected = FixedBitSet::with_capacity(grammar.terminal_count());
    let mut cells =
        [SymbolId::END, grammar.start()].map(|symbol| Cell { symbol, below: 0 }).to_vec();
    let mut decisions: Vec<Decision> = Vec::new();
    let mut parse = Parse::default();
    let (mut top, mut token, mut first_choice) = (1, 0, 0);

    while !observer.has_had_enough() {
        parse.steps += 1;
        STEPS.track(parse.steps)?;
        STEPS.check(cells.len())?;
        let (Cell { symbol, below }, lookahead) = (cells[top], tokens[token]);
        if symbol == lookahead.terminal && symbol == SymbolId::END {
            observer.see(stack(&cells, top), lookahead, Move::Accept);
            break;
        } else if symbol == lookahead.terminal {
            observer.see(stack(&cells, top), lookahead, Move::Match);
            (top, token) = (below as usize, token + 1);
            if token == tokens.len() {
                tokens.push(scanner.token_at(lookahead.end));
                expected.clear();
            }
        } else if let Some(choice) = next_choice(symbol, core::mem::take(&mut first_choice)) {
            let rule = grammar.rules_of(symbol)[choice];
            observer.see(stack(&cells, top), lookahead, Move::Predict(rule));
            let [choice, old_top, cell_count, token] =
                [choice, top, cells.len(), token].map(|it| it as u32);
            decisions.push(Decision { choice, top: old_top, cell_count, token });
            parse.derivation.push(rule);
            top = below as usize;
            for &symbol in grammar.rule(rule).rhs.iter().rev() {
                cells.push(Cell { symbol, below: top as u32 });
                top = cells.len() - 1;
            }
        } else {
            if token + 1 == tokens.len() {
                expected.union_with(analysis.first(symbol));
            }
            let open = decisions.iter().rposition(|it| {
                next_choice(cells[it.top as usize].symbol, it.choice as usize + 1).is_some()
            });
            let Some(open) = open else {
                observer.see(stack(&cells, top), lookahead, Move::Reject);
                let expected = expected.ones().map(SymbolId::new).collect();
                parse.errors.push(Error { found: tokens[tokens.len() - 1], expected });
                parse.derivation.clear();
                break;
            };
            observer.see(stack(&cells, top), lookahead, Move::DeadEnd(decisions.len() - open));
            let decision = &decisions[open];
            (top, token) = (decision.top as usize, decision.token as usize);
            first_choice = decision.choice as usize + 1;
            cells.truncate(decision.cell_count as usize);
            decisions.truncate(open);
            parse.derivation.truncate(open);
        }
    }
    Ok(parse)
}

fn stack(cells: &[Cell], mut top: usize) -> impl Iterator<Item = SymbolId> {
    core::iter::from_fn(move || {
        let cell = (top != 0).then(|| cells[top])?;
        top = cell.below as usize;
        Some(cell.symbol)
    })
}
