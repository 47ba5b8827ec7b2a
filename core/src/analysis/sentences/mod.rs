//! Sentences of a grammar: the shortest, random ones, an ambiguous one, and one that tells two
//! grammars apart. All of it is about the rules: filters play no part.
//!
//! The three searches are one A* walk over `Prefixes`, which meets sentences by length and then in
//! the order of the terminals. So a search that runs out of steps knows how far it has looked.

mod prefixes;
mod random;

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use hashbrown::{HashMap, HashSet};

use super::Analysis;
use super::shortest::SENTENCE_TOKENS;
use crate::grammar::Grammar;
use crate::grammar::written::Matcher;
use crate::id::SymbolId;
use prefixes::{MANY, Prefix, Prefixes, Ways};
pub use random::random_sentences;

/// The items that a search makes unless it is given another budget.
const SEARCH_STEPS: usize = 4_000_000;

/// How far a search may go.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    /// The longest sentence to look at.
    pub length: usize,
    /// The most Earley items to make.
    pub steps: usize,
}

impl Default for Bounds {
    fn default() -> Self {
        Self { length: SENTENCE_TOKENS.max, steps: SEARCH_STEPS }
    }
}

/// How a search ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Search<T> {
    /// With the first of the shortest sentences that it looked for.
    Found(T),
    /// There is none, of any length.
    None,
    /// There is none of at most this many tokens. Longer ones were not all looked at.
    NoneUpTo(usize),
}

/// A sentence that only one of two grammars has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// Which has it: 0 or 1.
    pub owner: usize,
    /// Its tokens, as symbols of that grammar.
    pub tokens: Vec<SymbolId>,
}

/// The first `count` sentences, and whether they are all that there are.
pub fn shortest_sentences(
    grammar: &Grammar,
    analysis: &Analysis,
    count: usize,
) -> (Vec<Vec<SymbolId>>, bool) {
    let mut sentences = Vec::new();
    let mut walk = Walk::new(&[(grammar, analysis)], false);
    let search = walk.run(Bounds::default(), false, &mut |tokens, trees| {
        sentences.extend((trees[0] > 0).then(|| tokens.to_vec()));
        sentences.len() > count
    });
    sentences.truncate(count);
    (sentences, search == Search::None)
}

/// The shortest sentence with more than one tree.
pub fn ambiguous_sentence(
    grammar: &Grammar,
    analysis: &Analysis,
    bounds: Bounds,
) -> Search<Vec<SymbolId>> {
    Walk::new(&[(grammar, analysis)], true).run(bounds, true, &mut |_, trees| trees[0] == MANY)
}

/// The shortest sentence that one grammar has and the other lacks. Terminals are the same if their
/// spellings are, and one with a pattern goes by its name.
pub fn compare(grammars: [(&Grammar, &Analysis); 2], bounds: Bounds) -> Search<Difference> {
    let mut owner = 0;
    let mut walk = Walk::new(&grammars, false);
    let search = walk.run(bounds, true, &mut |_, trees| {
        owner = usize::from(trees[0] == 0);
        trees[0] != trees[1]
    });
    match search {
        Search::Found(letters) => {
            let tokens = letters.iter().filter_map(|it| walk.alphabet[it.index()][owner]).collect();
            Search::Found(Difference { owner, tokens })
        }
        Search::None => Search::None,
        Search::NoneUpTo(length) => Search::NoneUpTo(length),
    }
}

/// The state of each grammar; none if no sentence of it begins so.
type States = [Option<Prefix>; 2];

struct Walk<'a> {
    automata: Vec<Prefixes<'a>>,
    /// By letter, the terminal that it is in each grammar. The first grammar's keep their numbers.
    alphabet: Vec<[Option<SymbolId>; 2]>,
    /// By grammar and terminal, its letter.
    letters: [Vec<SymbolId>; 2],
}

impl<'a> Walk<'a> {
    fn new(grammars: &[(&'a Grammar, &'a Analysis)], counts: bool) -> Self {
        let (mut alphabet, mut letters) = (Vec::new(), [Vec::new(), Vec::new()]);
        let mut known: HashMap<&str, Vec<usize>> = HashMap::new();
        for (side, (grammar, _)) in grammars.iter().enumerate() {
            for terminal in grammar.terminals() {
                let key = match grammar.matcher(terminal) {
                    Some(Matcher::Spelling(text)) => text,
                    Some(Matcher::Pattern(_)) => grammar.name(terminal),
                    None => "",
                };
                // A literal and a pattern of one grammar can go by the same word.
                let namesakes = known.entry(key).or_default();
                let letter = if side == 1 && !namesakes.is_empty() {
                    namesakes.remove(0)
                } else {
                    namesakes.extend((side == 0).then_some(alphabet.len()));
                    alphabet.push([None; 2]);
                    alphabet.len() - 1
                };
                alphabet[letter][side] = Some(terminal);
                letters[side].push(SymbolId::new(letter));
            }
        }
        let automata = grammars.iter().map(|it| Prefixes::new(it.0, it.1, counts)).collect();
        Self { automata, alphabet, letters }
    }

    /// Shows prefixes to `is_wanted`, each with its trees in each grammar. If it `merges`, it
    /// passes over a prefix that has the same future as an earlier one.
    fn run(
        &mut self,
        bounds: Bounds,
        merges: bool,
        is_wanted: &mut dyn FnMut(&[SymbolId], [Ways; 2]) -> bool,
    ) -> Search<Vec<SymbolId>> {
        let start = [0, 1].map(|side| (side < self.automata.len()).then_some(Prefixes::START));
        // The length of the shortest sentence with a prefix, that prefix, and the states before
        // its last token.
        let mut queue = BinaryHeap::from([Reverse((0, Vec::<SymbolId>::new(), start))]);
        let mut seen: HashSet<States> = HashSet::new();
        let mut copied = 0;
        while let Some(Reverse((length, prefix, mut states))) = queue.pop() {
            let work = copied + self.automata.iter().map(|it| it.work).sum::<usize>();
            if length > bounds.length || (length > 0 && work > bounds.steps) {
                return Search::NoneUpTo((length - 1).min(bounds.length));
            }
            let mut trees = [0; 2];
            for (side, automaton) in self.automata.iter_mut().enumerate() {
                if let Some(letter) = prefix.last() {
                    let step = states[side].zip(self.alphabet[letter.index()][side]);
                    states[side] = step.map(|(state, token)| automaton.next(state, token));
                }
                trees[side] = states[side].map_or(0, |state| automaton.trees(state));
            }
            if merges && !seen.insert(states) {
                continue;
            }
            if is_wanted(&prefix, trees) {
                return Search::Found(prefix);
            }
            for (letter, ending, states) in self.continuations(states) {
                copied += 4 + prefix.len() / 4;
                let length = prefix.len().saturating_add(ending as usize);
                queue.push(Reverse((length, [&prefix[..], &[letter]].concat(), states)));
            }
        }
        Search::None
    }

    /// The letters that can come next, each with its shortest ending and the states that take it.
    fn continuations(&mut self, states: States) -> Vec<(SymbolId, u32, States)> {
        let mut all: Vec<(SymbolId, u32, States)> = Vec::new();
        for (side, automaton) in self.automata.iter_mut().enumerate() {
            let Some(state) = states[side] else { continue };
            let earlier = all.len();
            for (token, ending) in automaton.continuations(state) {
                let letter = self.letters[side][token.index()];
                let place = all[..earlier].binary_search_by_key(&letter, |it| it.0);
                let place = place.unwrap_or_else(|_| {
                    all.push((letter, ending, [None; 2]));
                    all.len() - 1
                });
                all[place].1 = all[place].1.min(ending);
                all[place].2[side] = Some(state);
            }
        }
        all
    }
}
