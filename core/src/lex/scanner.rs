//! Finds tokens in a rope, straight on its chunks.
//!
//! Most tokens lie within a chunk and end where the automaton stops; those take the fast path. The
//! careful path crosses chunks and backs up to the last match. Backing up is quadratic on text like
//! `/* /* /* …`, so it remembers its dead ends, after Reps, "Maximal-Munch Tokenization in Linear
//! Time" (1998). Unlike his, the memo has entries only at every [`CHECKPOINT`]th byte.

use alloc::vec::Vec;

use crop::iter::Chunks;
use hashbrown::HashMap;

use super::dfa::{Dfa, Match, State};
use super::{Lexeme, Lexer};
use crate::id::SymbolId;
use crate::text::Text;

/// A doomed attempt reads at most this many bytes in vain, and the memo is this many times smaller.
const CHECKPOINT: usize = 32;

/// How many bytes are fetched after a jump.
const GLIMPSE: usize = 256;

/// A lexer at work on one version of a text.
pub struct Scanner<'a> {
    dfa: &'a Dfa,
    text: &'a Text,
    len: usize,
    chunk: &'a [u8],
    chunk_start: usize,
    later_chunks: Option<Chunks<'a>>,
    /// No match lies ahead of these positions and states. The value is the reach that showed it.
    dead_ends: HashMap<(usize, State), usize>,
    /// No dead end is known from here on.
    dead_ends_end: usize,
    careful_steps: usize,
}

/// The longest match at one place.
struct Attempt {
    matched: Match,
    end: usize,
    reach: usize,
}

impl<'a> Scanner<'a> {
    /// A scanner for `text`. This takes constant time.
    pub fn new(lexer: &'a Lexer, text: &'a Text) -> Self {
        Self {
            dfa: &lexer.dfa,
            text,
            len: text.byte_len(),
            chunk: &[],
            chunk_start: 0,
            later_chunks: None,
            dead_ends: HashMap::new(),
            dead_ends_end: 0,
            careful_steps: 0,
        }
    }

    /// The first token from `pos` on. Positions may come in any order.
    #[inline]
    pub fn token_at(&mut self, pos: usize) -> Lexeme {
        self.token_at_inline(pos)
    }

    /// The same, compiled into its caller. In a parser's inner loop, a call costs 5% of the time.
    #[inline(always)]
    pub fn token_at_inline(&mut self, pos: usize) -> Lexeme {
        let (mut start, mut reach) = (pos, 0);
        while start < self.len {
            let attempt = match self.match_fast(start) {
                Some(attempt) => attempt,
                None => self.match_carefully(start),
            };
            reach = reach.max(attempt.reach);
            match attempt.matched {
                Match::Token(terminal) => {
                    return Lexeme { terminal, start, end: attempt.end, reach };
                }
                Match::Skip => start = attempt.end,
            }
        }
        Lexeme { terminal: SymbolId::END, start: self.len, end: self.len, reach: self.len + 1 }
    }

    /// How many bytes the careful path has read. It is linear in the text that was scanned.
    pub fn careful_steps(&self) -> usize {
        self.careful_steps
    }

    #[inline(always)]
    fn match_fast(&self, start: usize) -> Option<Attempt> {
        if start < self.dead_ends_end {
            return None;
        }
        // A start before the chunk wraps to an index beyond it.
        let (state, stop) = self.dfa.run(self.chunk, start.wrapping_sub(self.chunk_start))?;
        let verdict = self.dfa.verdict(state);
        let end = self.chunk_start + stop;
        Some(Attempt { matched: verdict.matched?, end, reach: end + usize::from(verdict.can_grow) })
    }

    #[cold]
    fn match_carefully(&mut self, start: usize) -> Attempt {
        let mut longest = None;
        let mut since_match = Vec::new();
        let (mut state, mut at) = (self.dfa.start(), start);
        let reach = loop {
            let Some(byte) = self.byte(at) else { break at + 1 };
            self.careful_steps += 1;
            state = self.dfa.next(state, byte);
            at += 1;
            let verdict = self.dfa.verdict(state);
            if let Some(matched) = verdict.matched {
                longest = Some((matched, at));
                since_match.clear();
            }
            if !verdict.can_grow {
                break at;
            }
            if verdict.matched.is_none() && at % CHECKPOINT == 0 {
                if let Some(&reach) = self.dead_ends.get(&(at, state)) {
                    break reach;
                }
                since_match.push((at, state));
            }
        };
        if let Some(&(last, _)) = since_match.last() {
            self.dead_ends_end = self.dead_ends_end.max(last);
            self.dead_ends.extend(since_match.into_iter().map(|place| (place, reach)));
        }
        let (matched, end) =
            longest.unwrap_or_else(|| (Match::Token(SymbolId::UNMATCHED), self.char_end(start)));
        Attempt { matched, end, reach: reach.max(end) }
    }

    /// The end of the character that holds the byte at `at`.
    fn char_end(&mut self, at: usize) -> usize {
        let mut end = at + 1;
        while self.byte(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
            end += 1;
        }
        end
    }

    #[inline]
    fn byte(&mut self, at: usize) -> Option<u8> {
        if let Some(&byte) = self.chunk.get(at.wrapping_sub(self.chunk_start)) {
            return Some(byte);
        }
        (at < self.len).then(|| {
            self.load_chunk(at);
            self.chunk[at - self.chunk_start]
        })
    }

    fn load_chunk(&mut self, at: usize) {
        let floor = |at| (0..=at).rfind(|&it| self.text.is_char_boundary(it)).unwrap_or(0);
        if at != self.chunk_start + self.chunk.len() || self.chunk.is_empty() {
            // An edit reads little after a jump, and a short slice is found in one descent.
            self.chunk_start = floor(at);
            let glimpse = self.text.byte_slice(self.chunk_start..floor(self.len.min(at + GLIMPSE)));
            self.chunk = glimpse.chunks().next().expect("`at` is inside the text").as_bytes();
            self.later_chunks = None;
            return;
        }
        let chunks = self.later_chunks.get_or_insert_with(|| self.text.byte_slice(at..).chunks());
        self.chunk = chunks.next().expect("`at` is inside the text").as_bytes();
        self.chunk_start = at;
    }
}
