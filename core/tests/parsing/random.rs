//! Random grammars, and random sentences of them.

use fastrand::Rng;
use parsescope_core::id::SymbolId;
use parsescope_core::language::Language;

const NONTERMINALS: [&str; 4] = ["S", "A", "B", "C"];
pub const TERMINALS: [&str; 4] = ["a", "b", "c", "d"];

/// A small grammar, often with empty rules, cycles, hidden recursion or useless symbols.
pub fn bnf(rng: &mut Rng) -> String {
    let (nonterminals, terminals) = (rng.usize(1..=4), rng.usize(1..=4));
    let share_of_terminals = rng.u8(3..8);
    let mut source = String::new();
    for lhs in &NONTERMINALS[..nonterminals] {
        for _ in 0..rng.usize(1..=3) {
            let len = [0, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..9)];
            let symbol = |_| match rng.u8(..10) < share_of_terminals {
                true => TERMINALS[rng.usize(..terminals)],
                false => NONTERMINALS[rng.usize(..nonterminals)],
            };
            source += &format!("{lhs} -> {}\n", (0..len).map(symbol).collect::<Vec<_>>().join(" "));
        }
    }
    source
}

/// A small grammar with options, groups and sequences.
pub fn ebnf(rng: &mut Rng) -> String {
    fn terms(rng: &mut Rng, nonterminals: usize, depth: usize) -> String {
        let len = rng.usize(1..=3 - depth);
        let term = |_| {
            let atom = match rng.u8(..10) {
                0 if depth < 2 => format!("({})", terms(rng, nonterminals, depth + 1)),
                1 if depth < 2 => {
                    let mut side = || terms(rng, nonterminals, depth + 1);
                    format!("({} | {})", side(), side())
                }
                2..5 => NONTERMINALS[rng.usize(..nonterminals)].into(),
                _ => format!("'{}'", TERMINALS[rng.usize(..4)]),
            };
            atom + ["", "", "", "", "", "?", "*", "+", " ++ 'd'"][rng.usize(..9)]
        };
        (0..len).map(term).collect::<Vec<_>>().join(" ")
    }
    let nonterminals = rng.usize(1..=3);
    let rule = |lhs| {
        let mut sides: Vec<_> =
            (0..rng.usize(1..=2)).map(|_| terms(rng, nonterminals, 0)).collect();
        sides.push(format!("'{}'{}", TERMINALS[rng.usize(..4)], ["", "+"][rng.usize(..2)]));
        format!("{lhs} = {} ;\n", sides.join(" | "))
    };
    NONTERMINALS[..nonterminals].iter().map(rule).collect()
}

/// Either kind, by turns.
pub fn grammar(seed: u64) -> (String, Rng) {
    let mut rng = Rng::with_seed(seed);
    (if seed % 3 == 2 { ebnf(&mut rng) } else { bnf(&mut rng) }, rng)
}

/// A sentence of at most `most` tokens, if one turns up.
pub fn sentence(rng: &mut Rng, language: &Language, most: usize) -> Option<Vec<SymbolId>> {
    let Language { grammar, analysis, .. } = language;
    let mut attempt = || {
        let (mut stack, mut tokens) = (vec![grammar.start()], Vec::new());
        for _ in 0..most * 8 {
            let Some(symbol) = stack.pop() else { return (tokens.len() <= most).then_some(tokens) };
            if grammar.is_terminal(symbol) {
                tokens.push(symbol);
                continue;
            }
            let rules = grammar.rules_of(symbol).iter().filter(|&&rule| analysis.is_useful(rule));
            let rule = rng.choice(rules.collect::<Vec<_>>())?;
            stack.extend(grammar.rule(*rule).rhs.iter().rev());
        }
        None
    };
    (0..12).filter_map(|_| attempt()).take(4).max_by_key(Vec::len)
}

/// A sentence, or something close to one.
pub fn input(rng: &mut Rng, language: &Language, most: usize) -> Vec<SymbolId> {
    let mut tokens = sentence(rng, language, most).unwrap_or_default();
    let terminals: Vec<_> = language.grammar.terminals().skip(1).collect();
    while rng.u8(..3) == 0 {
        let at = rng.usize(..=tokens.len());
        let end = rng.usize(at..=tokens.len().min(at + 1));
        let insert = rng.choice(&terminals).copied().filter(|_| rng.bool());
        tokens.splice(at..end, insert);
    }
    tokens
}

/// Tokens of one letter, so that token `i` is at offset `2 * i`.
pub fn spell(language: &Language, tokens: &[SymbolId]) -> String {
    tokens.iter().map(|&token| language.grammar.name(token)).collect::<Vec<_>>().join(" ")
}
