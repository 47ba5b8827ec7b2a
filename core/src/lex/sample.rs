//! The lexer run backwards: a text that is read as a given string of terminals.

use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::dfa::{Match, State};
use super::{Lexer, Scanner};
use crate::grammar::Grammar;
use crate::id::SymbolId;
use crate::text::Text;

/// Bytes in the order in which a person would pick them. All others come after.
const FAVOURITES: &[u8] = b" xabcdefghijklmnopqrstuvwyz1234567890XABCDEFGHIJKLMNOPQRSTUVWYZ\n";

/// A text for each terminal, and the texts that may keep two tokens apart.
#[derive(Clone, Debug)]
pub struct Samples<'a> {
    lexer: &'a Lexer,
    by_terminal: Vec<Option<String>>,
    separators: Vec<String>,
}

impl<'a> Samples<'a> {
    /// Finds the shortest text of each token. One whose name is short and matches gets that.
    pub fn new(grammar: &Grammar, lexer: &'a Lexer) -> Self {
        let dfa = &lexer.dfa;
        let mut by_terminal = vec![None; grammar.terminal_count()];
        for terminal in grammar.terminals().filter(|&it| grammar.name(it).len() <= 3) {
            let name = grammar.name(terminal);
            let state = name.bytes().fold(dfa.start(), |state, byte| dfa.next(state, byte));
            if dfa.verdict(state).matched == Some(Match::Token(terminal)) {
                by_terminal[terminal.index()] = Some(name.into());
            }
        }

        let mut separators = Vec::new();
        let mut seen: HashSet<State> = HashSet::from([State::DEAD, dfa.start()]);
        let mut queue = VecDeque::from([(dfa.start(), Vec::new())]);
        while let Some((state, bytes)) = queue.pop_front() {
            let text = || String::from_utf8_lossy(&bytes).into_owned();
            match dfa.verdict(state).matched {
                Some(Match::Token(it)) => _ = by_terminal[it.index()].get_or_insert_with(text),
                Some(Match::Skip) if separators.is_empty() => separators.push(text()),
                _ => {}
            }
            let favourites = FAVOURITES[1..].iter().copied();
            let space = bytes.is_empty().then_some(FAVOURITES[0]);
            for byte in space.into_iter().chain(favourites).chain(b' '..=u8::MAX).chain(0..b' ') {
                let next = dfa.next(state, byte);
                if next != State::DEAD && seen.insert(next) {
                    queue.push_back((next, [&bytes[..], &[byte]].concat()));
                }
            }
        }
        separators.push(String::new());
        Self { lexer, by_terminal, separators }
    }

    /// A text of exactly these tokens, and the byte at which each starts. Nothing if one of them
    /// can never match, or if they run together.
    pub fn spell(&self, tokens: &[SymbolId]) -> Option<(String, Vec<usize>)> {
        let words = tokens.iter().map(|it| self.by_terminal[it.index()].as_deref());
        let words: Vec<&str> = words.collect::<Option<_>>()?;
        self.separators.iter().find_map(|separator| {
            let joined = words.join(separator);
            let text = Text::from(&*joined);
            let (mut scanner, mut at) = (Scanner::new(self.lexer, &text), 0);
            let starts = tokens.iter().chain([&SymbolId::END]).map(|&token| {
                let lexeme = scanner.token_at(at);
                at = lexeme.end;
                (lexeme.terminal == token).then_some(lexeme.start)
            });
            Some((joined, starts.collect::<Option<_>>()?))
        })
    }
}
