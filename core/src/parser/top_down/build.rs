//! Makes dag nodes from a leftmost derivation. A node is made once its last member has been.

use alloc::vec::Vec;

use super::Parse;
use crate::dag::{Dag, Kind, NodeId, Piece};
use crate::id::RuleId;
use crate::language::Language;
use crate::lex::Scanner;
use crate::limit::LimitExceeded;
use crate::text::Text;

/// The root if `parse` found a sentence, or else the subtrees that were finished at its first error.
pub fn build(
    language: &Language,
    text: &Text,
    parse: &Parse,
    dag: &mut Dag,
) -> Result<Vec<Piece>, LimitExceeded> {
    let grammar = &language.grammar;
    let mut scanner = Scanner::new(&language.lexer, text);
    let mut derivation = parse.derivation.iter();
    // The rules that have been begun, each with the place of its first member in `finished`.
    let mut open: Vec<(RuleId, usize)> = Vec::from_iter(derivation.next().map(|&it| (it, 0)));
    let mut finished: Vec<NodeId> = Vec::new();
    let mut position = 0;
    while let Some(&(rule, first)) = open.last() {
        match grammar.rule(rule).rhs.get(finished.len() - first) {
            None => {
                let node = dag.branch(Kind::Production, rule, finished.drain(first..), None);
                finished.push(node);
                open.pop();
            }
            Some(&symbol) if grammar.is_terminal(symbol) => {
                let lexeme = scanner.token_at(position);
                if lexeme.terminal != symbol {
                    break;
                }
                finished.push(dag.token(position, lexeme));
                position = lexeme.end;
            }
            Some(_) => match derivation.next() {
                Some(&rule) => open.push((rule, finished.len())),
                None => break,
            },
        }
        dag.check_size()?;
    }

    finished.retain(|&node| parse.errors.is_empty() || !dag[node].is_empty());
    let mut end = 0;
    let placed = finished.into_iter().map(|node| {
        end += dag[node].len();
        Piece { node, start: end - dag[node].len() }
    });
    Ok(placed.collect())
}
