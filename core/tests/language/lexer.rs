//! The lexer, against the regex library's own matcher and against what `reach` promises.

use parsescope_core::id::SymbolId;
use parsescope_core::language::Language;
use parsescope_core::lex::{Lexeme, Scanner};
use parsescope_core::text::Text;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

use crate::read;

/// Names and patterns in order of priority. What has no name is skipped.
const TOKENS: &[(&str, &str)] = &[
    ("if", "if"),
    ("/", "/"),
    ("*", r"\*"),
    ("...", r"\.\.\."),
    (".", r"\."),
    ("", r"\s+"),
    ("", r"\/\*([^*]|\*+[^*\/])*\*+\/"),
    ("F", "f+"),
    ("ID", "[a-zé]+"),
    ("STR", "\"[^\"]*\""),
];

fn language() -> Language {
    let directives = TOKENS[5..].iter().map(|(name, pattern)| match *name {
        "" => format!("%skip /{pattern}/\n"),
        _ => format!("%token {name} /{pattern}/\n"),
    });
    read(&(directives.collect::<String>() + "s = ID F STR 'if' '/' '*' '...' '.' ;"))
}

fn all_tokens(scanner: &mut Scanner) -> Vec<Lexeme> {
    let mut tokens = vec![scanner.token_at(0)];
    while let Some(last) = tokens.last().filter(|it| it.terminal != SymbolId::END) {
        tokens.push(scanner.token_at(last.end));
    }
    tokens
}

fn random_text(rng: &mut fastrand::Rng, pieces: usize) -> String {
    let common = ["if", "f", "é", " ", "\r\n", "/", ".", "..", "😀", "abcdefghijklmnopqrstuvwxyz"];
    let rare = ["/*", "/*", "*/", "\"", "*"];
    (0..pieces)
        .map(|_| if rng.u8(..30) == 0 { rare[rng.usize(..5)] } else { common[rng.usize(..10)] })
        .collect()
}

#[test]
fn tokens_are_the_longest_matches_across_chunks() {
    let language = language();
    let longest = |pattern| {
        PikeVM::builder().configure(PikeVM::config().match_kind(MatchKind::All)).build(pattern).ok()
    };
    let matchers: Vec<_> = TOKENS.iter().map(|(name, it)| (*name, longest(it).unwrap())).collect();
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..10 {
        let source = random_text(&mut rng, 2000);
        let (mut expected, mut at) = (Vec::new(), 0);
        while let Some(c) = source[at..].chars().next() {
            let input = Input::new(&source).range(at..).anchored(Anchored::Yes);
            let ends = matchers.iter().filter_map(|(name, it)| {
                Some((*name, it.find(&mut it.create_cache(), input.clone())?.end()))
            });
            let (name, end) = ends.rev().max_by_key(|it| it.1).unwrap_or(("?", at + c.len_utf8()));
            expected.extend((!name.is_empty()).then_some((name, at, end)));
            at = end;
        }
        expected.push(("$", at, at));
        let text = Text::from(&*source);
        assert!(text.chunks().count() > 1);
        let found = all_tokens(&mut Scanner::new(&language.lexer, &text));
        let found: Vec<_> =
            found.iter().map(|it| (language.grammar.name(it.terminal), it.start, it.end)).collect();
        assert_eq!(found, expected);
    }
}

#[test]
fn a_lexeme_depends_on_neither_earlier_calls_nor_text_past_its_reach() {
    let language = language();
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..20 {
        let source = random_text(&mut rng, 1000);
        let text = Text::from(&*source);
        let mut used = Scanner::new(&language.lexer, &text);
        all_tokens(&mut used);
        for _ in 0..200 {
            let pos = rng.usize(..=source.len());
            let lexeme = used.token_at(pos);
            assert_eq!(lexeme, Scanner::new(&language.lexer, &text).token_at(pos));
            if let Some(kept) = source.get(..lexeme.reach) {
                let edited = Text::from(kept.to_owned() + &random_text(&mut rng, 3) + "*/\"");
                assert_eq!(lexeme, Scanner::new(&language.lexer, &edited).token_at(pos));
            }
        }
    }
}

#[test]
fn reach_is_no_further_than_needed() {
    let language = language();
    let reach = |source: &str| Scanner::new(&language.lexer, &Text::from(source)).token_at(0).reach;
    assert_eq!(["* x", "*", "if x", "if", "..x", "/* x", "  "].map(reach), [1, 1, 3, 3, 3, 5, 3]);
}

#[test]
fn comments_that_never_close_take_linear_work() {
    let language = language();
    let text = Text::from("/* ".repeat(50_000));
    let mut scanner = Scanner::new(&language.lexer, &text);
    let tokens = all_tokens(&mut scanner);
    assert_eq!(tokens.len(), 100_001);
    assert!(tokens.iter().step_by(2).all(|slash| slash.reach == text.byte_len() + 1));
    assert!(scanner.careful_steps() < 20 * text.byte_len());
}

#[test]
fn white_space_is_skipped_unless_the_grammar_says_otherwise() {
    let names = |grammar: &str, source: &str| {
        let (language, text) = (read(grammar), Text::from(source));
        let tokens = all_tokens(&mut Scanner::new(&language.lexer, &text));
        tokens.iter().map(|it| language.grammar.name(it.terminal)).collect::<String>()
    };
    assert_eq!(names("S -> a", " a\u{a0}\ta\n"), "aa$");
    assert_eq!(names("S -> a '\\n'", "a \n a"), "a\na$");
    assert_eq!(names("%skip /_/\nS -> a", "a_a a"), "aa?a$");
}
