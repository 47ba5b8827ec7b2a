//! The sets, why a member is in one or is not, and the rounds that find them by hand.

use fixedbitset::FixedBitSet;
use parsescope_core::analysis::{Claim, FaultKind, Front, Reason};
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
    let names = |set: &FixedBitSet| {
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
fn an_absence_lists_what_could_have_added_the_member() {
    let source = "S -> A B c | U\nA -> a | ( S ) | ε\nB -> b B | ε\nU -> A U";
    let Language { grammar, analysis, .. } = &Language::read(source, None).unwrap();
    let [s, a, b, c, close] = ["S", "A", "B", "c", ")"]
        .map(|name| grammar.symbols().find(|&it| grammar.name(it) == name).unwrap());
    let show = |front: &Front| {
        let marks = [
            (!front.is_useful, " useless"),
            (front.vanishes, " vanishes"),
            (front.hides_token, " hides"),
        ];
        let marks: String = marks.iter().filter(|it| it.0).map(|it| it.1).collect();
        format!("{} {:?}{marks}", grammar.show_rule(front.rule), front.places)
    };
    let check = |claim, fronts: &[&str], is_in_other_set| {
        let absence = analysis.absence(grammar, claim).unwrap();
        assert_eq!(Vec::from_iter(absence.sides.iter().chain(&absence.uses).map(show)), fronts);
        assert_eq!(absence.is_in_other_set, is_in_other_set, "{claim:?}");
    };
    check(Claim::Nullable(s), &["S → A B c 0..3", "S → U 0..1 useless"], false);
    check(
        Claim::First(a, close),
        &["A → a 0..1", "A → ( S ) 0..1 hides", "A → ε 0..0 vanishes"],
        false,
    );
    check(Claim::Follow(a, close), &["S → A B c 1..3", "U → A U 1..2 useless"], false);
    check(Claim::Follow(s, c), &["S' → S 1..1 vanishes", "A → ( S ) 2..3"], true);
    let [more, empty] = grammar.rules_of(b).try_into().unwrap();
    check(Claim::Director(more, c), &["B → b B 0..1"], true);
    check(
        Claim::Director(empty, close),
        &["B → ε 0..0 vanishes", "S → A B c 2..3", "B → b B 2..2 vanishes"],
        false,
    );
    assert_eq!(analysis.absence(grammar, Claim::Director(empty, c)), None);
}

#[test]
fn the_fronts_of_an_absence_give_exactly_the_set() {
    for seed in seeds(300) {
        let source = random::grammar(seed).0;
        let Language { grammar, analysis, .. } = &Language::read(&source, None).unwrap();
        let check = |claim, set: &FixedBitSet, token: SymbolId| {
            let absence = analysis.absence(grammar, claim);
            assert_eq!(absence.is_none(), set.contains(token.index()), "{source}\n{claim:?}");
            let Some(absence) = absence else { return };
            let mut given = FixedBitSet::new();
            for front in absence.sides.iter().chain(&absence.uses).filter(|it| it.is_useful) {
                let rule = grammar.rule(front.rule);
                rule.rhs[front.places.clone()].iter().for_each(|&it| given |= analysis.first(it));
                if front.vanishes && absence.uses.contains(front) {
                    given |= analysis.follow(rule.lhs);
                }
            }
            assert!(given.ones().eq(set.ones()), "{source}\n{claim:?}");
        };
        for token in grammar.terminals() {
            for it in grammar.nonterminals().skip(1) {
                check(Claim::First(it, token), analysis.first(it), token);
                check(Claim::Follow(it, token), analysis.follow(it), token);
            }
            for (it, _) in grammar.rules().skip(1) {
                check(Claim::Director(it, token), analysis.director(it), token);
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
