//! Random sentences. Each symbol is given some tokens to spare beyond its shortest string, and
//! chooses among the rules that fit in them, so a sentence is never longer than was asked.

use alloc::vec;
use alloc::vec::Vec;

use fastrand::Rng;

use crate::analysis::Analysis;
use crate::analysis::shortest::{SENTENCE_TOKENS, Shortest};
use crate::grammar::Grammar;
use crate::id::{RuleId, SymbolId};
use crate::limit::LimitExceeded;

/// Free choices for each token to spare. After them a sentence is finished the shortest way.
const CHOICES_PER_TOKEN: usize = 60;
/// Tries for each sentence that is asked for, since a try may repeat an earlier one.
const TRIES: usize = 4;

/// Up to `count` distinct sentences, each at most `spare` tokens longer than the shortest.
pub fn random_sentences(
    grammar: &Grammar,
    analysis: &Analysis,
    count: usize,
    spare: usize,
    seed: u64,
) -> Result<Vec<Vec<SymbolId>>, LimitExceeded> {
    let mut sentences = Vec::new();
    if !analysis.is_productive(grammar.start()) {
        return Ok(sentences);
    }
    let shortest = Shortest::new(grammar);
    let least = shortest.length(&[grammar.start()]) as usize;
    SENTENCE_TOKENS.check(least)?;
    let spare = spare.min(SENTENCE_TOKENS.max - least) as u32;
    let mut rng = Rng::with_seed(seed);
    for _ in 0..count * TRIES {
        let sentence = sentence(grammar, &shortest, rng.u32(spare / 3..=spare), &mut rng)?;
        if sentences.len() < count && !sentences.contains(&sentence) {
            sentences.push(sentence);
        }
    }
    Ok(sentences)
}

fn sentence(
    grammar: &Grammar,
    shortest: &Shortest,
    spare: u32,
    rng: &mut Rng,
) -> Result<Vec<SymbolId>, LimitExceeded> {
    let (mut tokens, mut pending) = (Vec::new(), vec![(grammar.start(), spare)]);
    let mut choices = CHOICES_PER_TOKEN * (spare + shortest.length(&[grammar.start()])) as usize;
    // What one symbol does not use goes to the next.
    let mut unused = 0;
    while let Some((symbol, share)) = pending.pop() {
        unused += share;
        if grammar.is_terminal(symbol) || choices == 0 {
            tokens.append(&mut shortest.expand(grammar, &[symbol])?);
            continue;
        }
        choices -= 1;
        let extra = |rule: RuleId| {
            shortest.length(&grammar.rule(rule).rhs).saturating_sub(shortest.length(&[symbol]))
        };
        let fitting: Vec<_> =
            grammar.rules_of(symbol).iter().copied().filter(|&it| extra(it) <= unused).collect();
        let mut draw = || fitting[rng.u32(..fitting.len() as u32) as usize];
        let inner = |rule| grammar.rule(rule).rhs.iter().filter(|&&it| !grammar.is_terminal(it));
        // A rule of terminals only would waste what there is to spare, so it must be drawn twice.
        let rule = Some(draw()).filter(|&it| inner(it).count() > 0).unwrap_or_else(draw);
        unused -= extra(rule);
        let mut sharers = inner(rule).count() as u32;
        for &part in grammar.rule(rule).rhs.iter().rev() {
            let share = match sharers {
                _ if grammar.is_terminal(part) => 0,
                1 => unused,
                _ => rng.u32(0..=2 * unused / sharers),
            };
            sharers -= u32::from(!grammar.is_terminal(part));
            unused -= share;
            pending.push((part, share));
        }
    }
    Ok(tokens)
}
