//! The sets, the chains that explain them, and the rounds that find them by hand.

use parsescope_core::analysis::{Claim, FaultKind, Reason};
use parsescope_core::id::{RuleId, SymbolId};
use parsescope_core::language::Language;

use crate::{random, seeds};

const HANDOUT: &str = "S → AB\nA → Ca | ε\nB → cB'\nB' → aACB' | ε\nC → b | ε";

/// Follows a chain from a claim to its end, and fails on a link that does not hold.
fn follow(Language { grammar, analysis, .. }: &Language, claim: Claim, chain: &[Reason]) {
    let mut open = Some(claim);
    for reason in chain {
        open = match (open.expect("the chain goes on too long"), *reason) {
            (Claim::Director(rule, token), Reason::Vanishes(same)) => {
                assert!(rule == same && analysis.vanishes(&grammar.rule(rule).rhs));
                Some(Claim::Follow(grammar.rule(rule).lhs, token))
            }
            (Claim::Director(_, token) | Claim::First(_, token), Reason::Begins(item)) => {
                let rule = grammar.rule(item.rule);
                assert!(
                    [Claim::First(rule.lhs, token), Claim::Director(item.rule, token)]
                        .contains(&open.unwrap())
                );
                assert!(analysis.vanishes(&rule.rhs[..item.dot as usize]));
                Some(Claim::First(rule.rhs[item.dot as usize], token))
            }
            (Claim::Follow(symbol, token), Reason::Precedes(item, next)) => {
                let (rhs, dot) = (&grammar.rule(item.rule).rhs, item.dot as usize);
                assert!(rhs[dot] == symbol && analysis.vanishes(&rhs[dot + 1..next as usize]));
                Some(Claim::First(rhs[next as usize], token))
            }
            (Claim::Follow(symbol, token), Reason::Ends(item)) => {
                let (rule, dot) = (grammar.rule(item.rule), item.dot as usize);
                assert!(rule.rhs[dot] == symbol && analysis.vanishes(&rule.rhs[dot + 1..]));
                let is_axiom = item.rule == RuleId::AUGMENTED && token == SymbolId::END;
                (!is_axiom).then_some(Claim::Follow(rule.lhs, token))
            }
            other => panic!("{other:?}"),
        };
    }
    assert!(open.is_none_or(|it| matches!(it, Claim::First(a, b) if a == b)), "{open:?}");
}

#[test]
fn the_handouts_first_and_follow_sets() {
    let Language { grammar, analysis, .. } = &Language::read(HANDOUT, None).unwrap();
    let names = |set: &fixedbitset::FixedBitSet| {
        let mut names: Vec<_> = set.ones().map(|it| grammar.name(SymbolId::new(it))).collect();
        names.sort();
        names.concat()
    };
    let rows = grammar.nonterminals().skip(1).map(|it| {
        let empty = if analysis.nullable(it) { "ε" } else { "" };
        format!(
            "{} {}{empty} {}",
            grammar.name(it),
            names(analysis.first(it)),
            names(analysis.follow(it))
        )
    });
    assert_eq!(Vec::from_iter(rows), ["S abc $", "A abε $abc", "B c $", "B' aε $", "C bε $a"]);
}

#[test]
fn every_member_has_a_chain_and_is_gained_once() {
    for seed in seeds(300) {
        let source = random::grammar(seed).0;
        let language @ Language { grammar, analysis, .. } = &Language::read(&source, None).unwrap();
        println!("{source}");
        let gains = analysis.rounds(grammar).unwrap();
        let gained = gains.iter().flat_map(|gain| match gain.reason {
            Reason::Vanishes(_) => vec![Claim::Nullable(gain.symbol)],
            Reason::Begins(_) => {
                gain.tokens.iter().map(|&it| Claim::First(gain.symbol, it)).collect()
            }
            _ => gain.tokens.iter().map(|&it| Claim::Follow(gain.symbol, it)).collect(),
        });
        let gained: Vec<_> = gained.collect();
        let check = |claim: Claim, holds: bool| {
            let chain = analysis.reasons(grammar, claim);
            assert_eq!(chain.is_some(), holds, "{claim:?}");
            if !matches!(claim, Claim::Director(..)) {
                assert_eq!(gained.iter().filter(|&&it| it == claim).count(), usize::from(holds));
            }
            if let Some(chain) = chain.filter(|_| !matches!(claim, Claim::Nullable(_))) {
                follow(language, claim, &chain);
            }
        };
        for token in grammar.terminals() {
            for it in grammar.nonterminals().skip(1) {
                check(Claim::Nullable(it), analysis.nullable(it));
                check(Claim::First(it, token), analysis.first(it).contains(token.index()));
                check(Claim::Follow(it, token), analysis.follow(it).contains(token.index()));
            }
            for (it, _) in grammar.rules().skip(1) {
                check(Claim::Director(it, token), analysis.director(it).contains(token.index()));
            }
        }
    }
}

#[test]
fn each_fault_has_its_witness() {
    let faults = |source| {
        let Language { grammar, analysis, .. } = &Language::read(source, None).unwrap();
        let faults = analysis.faults(grammar, 9).into_iter();
        Vec::from_iter(faults.map(|it| (it.kind, it.show_witness(grammar))))
    };
    let one = |kind, witness: &str| vec![(kind, witness.to_string())];
    assert_eq!(faults("S -> a | B\nB -> b B"), one(FaultKind::Unproductive, "`B → b B`"));
    assert_eq!(faults("S -> a\nB -> b B | b"), one(FaultKind::Unreachable, "`B → b B`"));
    assert_eq!(
        faults("S -> A S b | x\nA -> ε"),
        one(FaultKind::HiddenLeftRecursion, "`S → A S b`")
    );
    assert_eq!(
        faults("S -> A | ε\nA -> ε"),
        one(FaultKind::NullAmbiguity, "`S → A`, then `S → ε`")
    );
    assert_eq!(faults("S -> A | a\nA -> S")[0], (FaultKind::Cycle, "`S → A`, then `A → S`".into()));
    assert_eq!(faults("list = 'a'+ ;"), []);
}
