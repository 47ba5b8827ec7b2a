//! Reparsing by substring (section 2.3): the text of the smallest subtree around an edit is parsed
//! as that subtree's symbol. If that fails, the substring test tells whether the edit is wrong in
//! any context, or the subtree was too small.
//!
//! It reads no state from a node, which is the paper's point, and so reuses nothing inside the
//! subtree. It finds one tree of the new text, and not the readings that reach beyond the subtree.

use alloc::vec::Vec;

use crate::dag::{Dag, Kind, NodeId, Piece};
use crate::id::{StateId, SymbolId};
use crate::language::Language;
use crate::lex::Scanner;
use crate::limit::LimitExceeded;
use crate::parser::glr::{Actions, Ending, Glr, Unobserved, split};
use crate::site::Sites;
use crate::text::{Span, Text};

/// How an edit was reparsed.
#[derive(Clone, Debug, Default)]
pub struct Reparse {
    /// The subtrees that were tried, smallest first.
    pub attempts: Vec<Attempt>,
    /// The root of the new text, if it is a sentence.
    pub root: Option<NodeId>,
    /// All work, counted as for state matching.
    pub steps: usize,
}

/// One subtree that was tried.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Its symbol.
    pub symbol: SymbolId,
    /// Its text, as edited.
    pub span: Span,
    /// What came of it.
    pub finding: Finding,
    /// The steps of the parser, and of the substring test.
    pub steps: usize,
    /// The tokens that both lexed.
    pub tokens: usize,
}

/// What an [`Attempt`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    /// The text is a phrase of the same symbol, and replaces the old subtree.
    Fits,
    /// It is not, but it is part of some sentence.
    TooSmall,
    /// It is part of no sentence.
    Wrong,
}

/// A node on the way down to the edit.
struct Ancestor {
    piece: Piece,
    /// Its place among its parent's kids.
    slot: usize,
    /// The state that the symbols to its left lead to.
    state: StateId,
}

/// Reparses `text`, which differs at `sites` from the one that `root` was parsed from.
pub fn reparse(
    language: &Language,
    actions: &Actions,
    dag: &mut Dag,
    text: &Text,
    root: NodeId,
    sites: &Sites,
) -> Result<Reparse, LimitExceeded> {
    let mut result = Reparse::default();
    let Some(&last) = sites.last() else { return Ok(Reparse { root: Some(root), ..result }) };
    let whole = Piece { node: root, start: 0 };
    let intact = split(dag, &[whole], sites, &mut result.steps, &mut Unobserved);
    let damage = damage(dag, whole, &intact, sites);
    let mut scanner = Scanner::new(&language.lexer, text);
    let path = path_to(language, actions, dag, whole, damage);
    result.steps += path.len();

    for (depth, &Ancestor { piece, state, .. }) in path.iter().enumerate().rev() {
        let node = dag[piece.node];
        if node.kind() == Kind::Token || node.is_hidden(&language.grammar) {
            continue;
        }
        let (symbol, old) = (node.symbol(&language.grammar), dag.span(piece));
        let end = match old.to == dag[root].len() && damage.to == old.to {
            true => end_of_tokens(&mut scanner, damage.from),
            false => old.to + last.new.to - last.old.to,
        };
        let span = scanner.trim(Span::new(old.from, end));
        let mut attempt = Attempt { symbol, span, finding: Finding::Fits, steps: 0, tokens: 0 };
        let mut run = |dag: &mut Dag, state| -> Result<_, LimitExceeded> {
            let mut glr = Glr::new(language, actions, dag, text, Vec::new());
            glr.restart(old.from, state);
            let is_read = glr.run(end, &mut Unobserved)? == Ending::Paused;
            // A new token may run past the end of the subtree.
            let is_phrase = is_read && glr.position() == end && state != StateId::UNKNOWN;
            let phrase = if is_phrase { glr.reduce_to(symbol)? } else { None };
            attempt.steps += glr.steps();
            attempt.tokens += glr.tokens_lexed();
            Ok((is_read, phrase))
        };
        let phrase = run(dag, state)?.1;
        if phrase.is_none() {
            let is_substring = run(dag, StateId::UNKNOWN)?.0;
            attempt.finding = if is_substring { Finding::TooSmall } else { Finding::Wrong };
        }
        result.steps += attempt.steps;
        result.attempts.push(attempt);
        if let Some(phrase) = phrase {
            let parents = path[..=depth].windows(2).rev();
            let graft =
                |kid, pair: &[Ancestor]| dag.with_kid(pair[0].piece.node, pair[1].slot, kid);
            result.root = Some(parents.fold(phrase, graft));
            result.steps += depth;
        }
        if attempt.finding != Finding::TooSmall {
            break;
        }
    }
    Ok(result)
}

/// The old text from the first token that an edit has changed to the last.
fn damage(dag: &Dag, whole: Piece, intact: &[Piece], sites: &Sites) -> Span {
    let (first, last) = (sites[0], sites[sites.len() - 1]);
    let (mut from, mut to) = (0, dag.span(whole).to);
    for &piece in intact {
        let span = dag.span(piece);
        from = if span.from == from && span.to <= first.old.from { span.to } else { from };
    }
    for &piece in intact.iter().rev().take_while(|piece| piece.start >= last.new.to) {
        let old_start = piece.start - last.new.to + last.old.to;
        to = if old_start + dag[piece.node].len() == to { old_start } else { to };
    }
    Span::new(from, to)
}

/// The nodes around `damage`, from the root down. A choice point is replaced whole or not at all.
fn path_to(
    language: &Language,
    actions: &Actions,
    dag: &Dag,
    whole: Piece,
    damage: Span,
) -> Vec<Ancestor> {
    let root = Ancestor { piece: whole, slot: 0, state: StateId::START };
    let down = |parent: &Ancestor| {
        let mut state =
            Some(parent.state).filter(|_| dag[parent.piece.node].kind() != Kind::Choice);
        for (slot, piece) in dag.placed_kids(parent.piece).enumerate() {
            let node = &dag[piece.node];
            if dag.span(piece).encloses(damage) {
                return Some(Ancestor { piece, slot, state: state? });
            }
            if !node.is_run() {
                state = actions.table().transition(state?, node.symbol(&language.grammar));
            }
        }
        None
    };
    core::iter::successors(Some(root), down).collect()
}

fn end_of_tokens(scanner: &mut Scanner<'_>, mut end: usize) -> usize {
    while let next = scanner.token_at(end)
        && next.terminal != SymbolId::END
    {
        end = next.end;
    }
    end
}
