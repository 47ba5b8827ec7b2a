//! The lexer's automaton as plain data, for a generated parser to carry with it.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::Lexer;
use super::dfa::{Match, State};
use crate::id::SymbolId;

/// A state of the automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexerState {
    /// The token that the bytes so far are.
    pub token: Option<SymbolId>,
    /// They are text that is skipped.
    pub skips: bool,
    /// The lowest and the highest byte of each edge, and the state that it leads to.
    pub edges: Vec<(u8, u8, usize)>,
}

impl Lexer {
    /// The states, of which the first is the start.
    pub fn states(&self) -> Vec<LexerState> {
        let mut queue = vec![self.dfa.start()];
        let mut numbers: HashMap<_, _> = [(self.dfa.start(), 0)].into_iter().collect();
        let mut states = Vec::new();
        while let Some(&state) = queue.get(states.len()) {
            let mut edges: Vec<(u8, u8, usize)> = Vec::new();
            for byte in 0..=u8::MAX {
                let target = self.dfa.next(state, byte);
                if target == State::DEAD {
                    continue;
                }
                let number = *numbers.entry(target).or_insert_with(|| {
                    queue.push(target);
                    queue.len() - 1
                });
                match edges.last_mut().filter(|it| it.1 + 1 == byte && it.2 == number) {
                    Some(edge) => edge.1 = byte,
                    None => edges.push((byte, byte, number)),
                }
            }
            let matched = self.dfa.verdict(state).matched;
            let token = if let Some(Match::Token(token)) = matched { Some(token) } else { None };
            states.push(LexerState { token, skips: matched == Some(Match::Skip), edges });
        }
        states
    }
}
