//! The lexer's automaton: built by `regex-automata`, then copied into a plain table.
//!
//! The library reports a match one byte late, to serve look-around. The copy knows at once what a
//! state matches and whether any byte could lengthen that, so the scanner never reads further than
//! it must. A match can be reached from every state but [`State::DEAD`].

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;

use crate::id::SymbolId;
use crate::limit::{Limit, LimitExceeded};

const SIZE: Limit = Limit { unit: "bytes for the automaton of the tokens", max: 16_000_000 };

/// What a piece of text is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Match {
    Token(SymbolId),
    Skip,
}

/// The offset of a state's row in the table, which saves a multiplication per byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct State(u32);

/// What is known on reaching a state.
#[derive(Clone, Copy, Debug)]
pub(super) struct Verdict {
    /// What the bytes so far are read as.
    pub matched: Option<Match>,
    /// Some byte leads on from here.
    pub can_grow: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Dfa {
    /// Bytes that no pattern tells apart share a column.
    columns: Box<[u8; 256]>,
    /// Rows are `1 << row_shift` entries long.
    row_shift: u32,
    table: Vec<State>,
    verdicts: Vec<Verdict>,
}

impl State {
    pub const DEAD: Self = Self(0);
}

impl Dfa {
    /// The automaton for `candidates`, of which the earlier wins a tie.
    pub fn new(candidates: &[(Hir, Match)]) -> Result<Self, LimitExceeded> {
        let source = determinize(candidates).ok_or(LimitExceeded(SIZE))?;
        let columns = Box::new(core::array::from_fn(|byte| source.byte_classes().get(byte as u8)));
        let mut samples: Vec<u8> = (0..=u8::MAX).collect();
        samples.dedup_by_key(|byte| columns[usize::from(*byte)]);
        let row_shift = samples.len().next_power_of_two().trailing_zeros();

        let matched = |state| {
            let late = source.next_eoi_state(state);
            let count = if source.is_match_state(late) { source.match_len(late) } else { 0 };
            let winner = (0..count).map(|nth| source.match_pattern(late, nth)).min();
            winner.map(|pattern| candidates[pattern.as_usize()].1)
        };
        // States that exist only to report a match late lead nowhere and match nothing.
        let is_dead = |state| {
            matched(state).is_none()
                && samples.iter().all(|&byte| source.is_dead_state(source.next_state(state, byte)))
        };

        let config = start::Config::new().anchored(Anchored::Yes);
        let mut queue = vec![source.start_state(&config).expect("the automaton is anchored")];
        let mut copies: HashMap<StateID, State> = HashMap::new();
        let mut table = vec![State::DEAD; 1 << row_shift];
        let mut verdicts = vec![Verdict { matched: None, can_grow: false }];
        while let Some(&state) = queue.get(verdicts.len() - 1) {
            let row = table.len();
            for &byte in &samples {
                let target = source.next_state(state, byte);
                table.push(*copies.entry(target).or_insert_with(|| {
                    if is_dead(target) {
                        return State::DEAD;
                    }
                    queue.push(target);
                    State((queue.len() as u32) << row_shift)
                }));
            }
            table.resize(row + (1 << row_shift), State::DEAD);
            let can_grow = table[row..].iter().any(|&target| target != State::DEAD);
            verdicts.push(Verdict { matched: matched(state), can_grow });
        }
        Ok(Self { columns, row_shift, table, verdicts })
    }

    #[inline]
    pub fn start(&self) -> State {
        State(1 << self.row_shift)
    }

    #[inline(always)]
    pub fn next(&self, state: State, byte: u8) -> State {
        self.table[state.0 as usize + usize::from(self.columns[usize::from(byte)])]
    }

    #[inline(always)]
    pub fn verdict(&self, state: State) -> Verdict {
        self.verdicts[(state.0 >> self.row_shift) as usize]
    }

    /// Runs from `bytes[at]` up to the first byte that leads nowhere, and gives its index and the
    /// state before it. Gives nothing if the bytes run out first.
    #[inline(always)]
    pub fn run(&self, bytes: &[u8], mut at: usize) -> Option<(State, usize)> {
        let mut state = self.start();
        let mut next = self.next(state, *bytes.get(at)?);
        while next != State::DEAD {
            state = next;
            // While the state stays the same, no lookup has to wait for the one before it.
            while next == state {
                at += 1;
                next = self.next(state, *bytes.get(at)?);
            }
        }
        Some((state, at))
    }

    /// Everything that some text is read as.
    pub fn matches(&self) -> impl Iterator<Item = Match> {
        self.verdicts.iter().filter_map(|verdict| verdict.matched)
    }
}

/// The patterns have been checked, so only their size can make this fail.
fn determinize(candidates: &[(Hir, Match)]) -> Option<dense::DFA<Vec<u32>>> {
    let patterns: Vec<&Hir> = candidates.iter().map(|(hir, _)| hir).collect();
    let budget = Some(SIZE.max);
    let config = thompson::Config::new().which_captures(WhichCaptures::None).nfa_size_limit(budget);
    let nfa = thompson::Compiler::new().configure(config).build_many_from_hir(&patterns).ok()?;
    let config = dense::Config::new()
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .accelerate(false)
        .dfa_size_limit(budget)
        .determinize_size_limit(budget);
    dense::Builder::new().configure(config).build_from_nfa(&nfa).ok()
}
