//! Incomplete grammars: the paper's examples and restrictions, and its run-time rules as an oracle.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use parsescope_core::document::{Engine, ParseError, Parser};
use parsescope_core::incomplete::print;
use parsescope_core::language::Language;
use parsescope_core::parser::top_down::Recovery;

use crate::cursor::check_edits;
use crate::top_down::open;
use crate::{parser, seeds, tree};

const LL1: Engine = Engine::Ll1(Recovery::Panic);

fn added(source: &str) -> Vec<String> {
    let lines = print(&parser(source).language.grammar).into_iter();
    lines.filter(|it| it.is_new && !it.text.starts_with('%')).map(|it| it.text).collect()
}

fn parsed(source: &str, text: &str) -> Option<String> {
    tree(&mut open(&parser(source), text, LL1).unwrap(), 0)
}

/// The message, and the text that it points at.
fn refusal(source: &str) -> (String, &str) {
    let error = Language::read(source, None).unwrap_err().remove(0);
    (error.message, &source[error.span.range()])
}

#[test]
fn what_an_element_takes_depends_on_where_it_is_reached() {
    let source = "%unstructured U\nS -> x A | y B\nA -> a | C\nB -> b | C\nC -> U";
    assert_eq!(parsed(source, "x a").unwrap(), "(S x (A a))");
    assert_eq!(parsed(source, "x b").unwrap(), "(S x (A (C (U b))))");
    assert_eq!(parsed(source, "y a ?").unwrap(), "(S y (B (C (U a ?))))");
    assert_eq!(parsed(source, "y b a"), None);
}

#[test]
fn the_papers_first_transformation() {
    let source = "%unstructured U\nA -> a c | b c | U";
    let expected =
        ["U = U_first U_body* ;", "U_first = 'c' | ERROR ;", "U_body = 'a' | 'c' | 'b' | ERROR ;"];
    assert_eq!(added(source), expected);
    for engine in [Engine::Glr, Engine::Earley(Default::default()), Engine::Backtrack, LL1] {
        let accepts = |text| open(&parser(source), text, engine).unwrap().accepted();
        assert_eq!(["a c", "c a", "é b", "a b", ""].map(accepts), [true, true, true, false, false]);
    }
}

#[test]
fn the_papers_second_transformation_needs_its_conflicts_resolved() {
    let source = "%unstructured U\nA -> b B | c C\nB -> b | D\nC -> c | D\nD -> d | U";
    let expected = [
        "U = U_first U_body* ;",
        "U_first = 'b' | 'c' | ERROR ;",
        "U_body = 'b' | 'c' | 'd' | ERROR ;",
    ];
    assert_eq!(added(source), expected);
    let top_down = parser(source).top_down().unwrap();
    let Language { grammar, completion, .. } = &top_down.language;
    let resolutions = completion.as_ref().unwrap().resolutions.iter();
    let kept = resolutions.map(|it| [grammar.name(it.token).into(), grammar.show_rule(it.kept)]);
    assert_eq!(kept.collect::<Vec<_>>(), [["b", "B → b"], ["c", "C → c"]]);
    assert_eq!(parsed(source, "b c d").unwrap(), "(A b (B (D (U c d))))");
    assert_eq!(parsed(source, "b b d"), None);
    let reason = "Only an LL(1) parser can take this incomplete grammar: on `b`, its table must \
        choose `B → b` over `B → D`.";
    assert!(parser(source).language.warnings[0].message.starts_with(reason));
    assert_eq!(
        open(&parser(source), "", Engine::Glr).unwrap_err(),
        ParseError::Declined(reason.into())
    );
}

#[test]
fn the_follow_set_wins_over_a_preferred_production() {
    let source = "%unstructured U\n%preferred P\nS -> U ( x\nP -> ( y ) | [ y ]";
    assert_eq!(
        parsed(source, "( y ) [ y ] ( x").unwrap(),
        r#"(S (U (P "(" y ")") (P [ y ])) "(" x)"#
    );
    assert_eq!(parsed(source, "x ( y ) ( x"), None);
}

#[test]
fn a_token_of_a_nullable_prefix_may_begin_the_element_after_it() {
    assert_eq!(parsed("%unstructured U\nS -> N U\nN -> a | ε", "a a").unwrap(), "(S (N a) (U a))");
}

#[test]
fn each_restriction_names_the_rule_at_fault() {
    for (rules, rule, cause) in [
        (
            "S -> x A\nA -> U a | B\nB -> V b",
            "A → B",
            "can begin with two unstructured elements, `U` and `V`",
        ),
        ("S -> x A U | y A V\nA -> a", "S → y A V", "and in `S → x A U` by `U`"),
        (
            "S -> A B V\nA -> a U\nB -> b | ε",
            "S → A B V",
            "`V` can come right after the unstructured `U`",
        ),
        (
            "%preferred P\nS -> U\nP -> B x\nB -> V b",
            "P → B x",
            "can begin with the unstructured `V`",
        ),
        (
            "%preferred P\nS -> U\nP -> x B\nB -> b V",
            "P → x B",
            "can end with the unstructured `V`",
        ),
        (
            "%preferred P Q\nS -> U a V\nP -> x y\nQ -> x z",
            "Q → x z",
            "and so does the preferred `P → x y`",
        ),
        ("%preferred P\nS -> U a V\nP -> N\nN -> x | ε", "P → N", "can derive nothing"),
        ("S -> x A V\nA -> U a | ε", "A → U a", "or vanish before the unstructured `V`"),
    ] {
        let source = format!("%unstructured U V\n{rules}");
        let (message, place) = refusal(&source);
        assert!(
            message.starts_with(&format!("In `{rule}`, ")) && message.contains(cause),
            "{message}"
        );
        assert_eq!(place, rule.split_once("→ ").unwrap().1);
    }
}

#[test]
fn misused_directives_are_explained() {
    for (source, message) in [
        ("%unstructured S\nS -> a", "`S` is unstructured, so it cannot have a rule."),
        ("%unstructured U\nS -> a", "`U` is unstructured, but no rule uses it."),
        ("%unstructured U\n%token U\nS -> U", "`U` is declared both a token and unstructured."),
        ("%unstructured U\n%preferred P\nS -> U", "`P` is preferred, but has no rule."),
        (
            "%preferred S\nS -> a",
            "`S` is preferred, but there is no `%unstructured` nonterminal to find it in.",
        ),
        ("%unstructured\nS -> a", "Write `%unstructured` and then the names of nonterminals."),
    ] {
        assert_eq!(refusal(source).0, message);
    }
}

#[test]
fn the_completed_examples_read_back_as_themselves() {
    let latex = include_str!("../../../grammars/latex.grammar");
    for source in [latex, include_str!("../../../grammars/unstructured.grammar")] {
        let rules = |source: &str| {
            let grammar = &parser(source).language.grammar;
            let rules =
                grammar.rules().filter(|it| it.0.index() > 0).map(|it| grammar.show_rule(it.0));
            rules.collect::<BTreeSet<_>>()
        };
        let lines = print(&parser(source).language.grammar).into_iter().map(|it| it.text + "\n");
        assert_eq!(rules(&lines.collect::<String>()), rules(source));
    }
}

/// The paper's parser for incomplete grammars. Capitals are nonterminals, of which `U` and `V`
/// are unstructured and occur once. It shares no code with the transformation.
struct Oracle {
    rules: Vec<(char, String)>,
    preferred: Vec<char>,
    /// `ε` marks a nullable symbol. An element is a terminal to these sets.
    first: BTreeMap<char, BTreeSet<char>>,
    follow: BTreeMap<char, BTreeSet<char>>,
}

impl Oracle {
    fn new(rules: Vec<(char, String)>, preferred: Vec<char>) -> Self {
        let first = "abcdUV".chars().map(|it| (it, [it].into())).collect();
        let mut this = Self { rules, preferred, first, follow: [('S', ['$'].into())].into() };
        for (lhs, rhs) in this.rules.clone().iter().cycle().take(this.rules.len() * 24) {
            let first = this.first_of(rhs);
            this.first.entry(*lhs).or_default().extend(first);
            for (at, symbol) in rhs.char_indices() {
                let mut next = this.first_of(&rhs[at + 1..]);
                if next.remove(&'ε') {
                    next.extend(this.follow.entry(*lhs).or_default().iter());
                }
                this.follow.entry(symbol).or_default().extend(next);
            }
        }
        this
    }

    fn first_of(&self, string: &str) -> BTreeSet<char> {
        let mut set = BTreeSet::from(['ε']);
        for symbol in string.chars() {
            if set.remove(&'ε') {
                set.extend(self.first.get(&symbol).into_iter().flatten());
            }
        }
        set
    }

    /// `input` ends with `$`.
    fn parse(&self, symbol: char, input: &mut &[char]) -> Option<String> {
        let follows = |token| self.follow.get(&symbol).is_some_and(|it| it.contains(&token));
        if symbol.is_lowercase() {
            return (*input.split_off_first()? == symbol).then(|| format!(" {symbol}"));
        }
        let mut tree = format!(" ({symbol}");
        if "UV".contains(symbol) {
            while tree.len() == 3 || !follows(input[0]) {
                tree += &match self.preferred.iter().find(|it| self.first[it].contains(&input[0])) {
                    Some(&preferred) => self.parse(preferred, input)?,
                    None if input[0] == '$' => return None,
                    None => format!(" {}", input.split_off_first()?),
                };
            }
            return Some(tree + ")");
        }
        let with = |member| {
            self.rules.iter().find(|it| it.0 == symbol && self.first_of(&it.1).contains(&member))
        };
        let selected = with(input[0]).or(with('ε').filter(|_| follows(input[0])));
        for member in selected.or(with('U')).or(with('V')).or(with('ε'))?.1.chars() {
            tree += &self.parse(member, input)?;
        }
        Some(tree + ")")
    }
}

/// Nothing if the rules have no element.
fn random_incomplete(rng: &mut Rng) -> Option<(String, Oracle)> {
    let preferred = ['P', 'Q'][..rng.usize(..=2)].to_vec();
    let mut elements = vec!['V', 'U'];
    let mut rules = Vec::new();
    let named = &['S', 'A', 'B'][..rng.usize(1..=3)];
    for &lhs in named.iter().chain(&preferred) {
        for _ in 0..rng.usize(1..=2) {
            let len = [0, 1, 1, 2, 2, 3][rng.usize(..6)];
            let symbol = |_| match rng.u8(..10) {
                0..2 => elements.pop().unwrap_or('d'),
                2..5 => named[rng.usize(..named.len())],
                _ => rng.char('a'..='d'),
            };
            rules.push((lhs, (0..len + usize::from(lhs > 'B')).map(symbol).collect::<String>()));
        }
    }
    let spaced =
        |it: &mut dyn Iterator<Item = char>| it.map(|c| format!(" {c}")).collect::<String>();
    let used = spaced(&mut "UV".chars().filter(|it| !elements.contains(it)));
    let mut source = format!("%token a b c d\n%skip / /\n%unstructured{used}\n");
    source.extend(preferred.iter().map(|it| format!("%preferred {it}\n")));
    source.extend(rules.iter().map(|(lhs, rhs)| format!("{lhs} ->{}\n", spaced(&mut rhs.chars()))));
    (!used.is_empty()).then(|| (source, Oracle::new(rules, preferred)))
}

#[test]
fn the_transformed_grammar_agrees_with_the_run_time_rules() {
    let [mut grammars, mut resolved, mut with_preferred, mut accepted] = [0; 4];
    for seed in seeds(9000) {
        let mut rng = Rng::with_seed(seed);
        let Some((source, oracle)) = random_incomplete(&mut rng) else { continue };
        let Ok(language) = Language::read(&source, None) else { continue };
        // The oracle's sets count useless rules too.
        if language
            .warnings
            .iter()
            .any(|it| it.message.contains("derivation") || it.message.contains("derives"))
        {
            continue;
        }
        let parser = Parser::new(language);
        if open(&parser, "", LL1).is_err() {
            continue;
        }
        grammars += 1;
        resolved += usize::from(parser.language.needs_ll1().is_some());
        with_preferred += usize::from(!oracle.preferred.is_empty());
        let mut texts = Vec::new();
        for _ in 0..40 {
            let mut tokens: Vec<_> = (0..rng.usize(..8))
                .map(|_| rng.choice("abcd?".as_bytes()).map(|&it| char::from(it)).unwrap())
                .collect();
            let text = String::from_iter(&tokens);
            tokens.push('$');
            let mut rest = &tokens[..];
            let expected =
                oracle.parse('S', &mut rest).filter(|_| rest == ['$']).map(|it| it[1..].to_owned());
            for engine in [LL1, Engine::Glr, Engine::Earley(Default::default()), Engine::Backtrack]
            {
                match open(&parser, &text, engine) {
                    Ok(mut document) => {
                        assert_eq!(tree(&mut document, 0), expected, "{engine:?}\n{source}\n{text}")
                    }
                    Err(_) => assert!(parser.language.needs_ll1().is_some()),
                }
            }
            accepted += usize::from(expected.is_some());
            texts.extend((expected.is_some() || texts.is_empty()).then_some(text));
        }
        check_edits(&parser, &mut rng, &texts, &source);
    }
    let counts = [grammars, resolved, with_preferred, accepted];
    println!("{counts:?}");
    assert!(
        grammars > 300 && resolved > 30 && with_preferred > 50 && accepted > 2000,
        "{counts:?}"
    );
}
