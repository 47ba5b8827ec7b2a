//! After any edits to any text of any small grammar, a document is what a fresh parse would give.

use parsescope_core::dag::Count;
use parsescope_core::document::{Document, Edit, Engine, Options, Parser};
use parsescope_core::language::Language;
use parsescope_core::notation::Notation;
use parsescope_core::table::TableKind;
use parsescope_core::text::Span;

/// Tokens whose ends depend on what follows them, so that an edit can change its neighbours.
const TOKENS: &str = "%token N /n+(\\.n+)?/\n%skip / |<[^>]*>/\n";
const PRECEDENCE: &str = "%token a\n%token b\n%left a\n%nonassoc b\n";
const TERMS: [&str; 16] = [
    "s",
    "x",
    "y",
    "'a'",
    "'b'",
    "'é'",
    "'ab'",
    "N",
    "'.'",
    "x*",
    "y+",
    "'a'*",
    "s?",
    "(x ++ 'b')",
    "|",
    "|",
];
const INSERTS: [&str; 12] = ["", "a", "b", "é", "n", ".", " ", "<", ">", "?", "a b ", "aaaa"];
/// Ambiguous grammars take cubic time, and a fuzzer learns more from many short runs.
const MAX_TEXT_BYTES: usize = 40;

/// The bytes are the options, three rules that each end at a byte over 200, and three for each edit.
pub fn check(bytes: &[u8]) {
    let mut bytes = bytes.iter().map(|&it| usize::from(it));
    let flags = bytes.next().unwrap_or(0);
    let mut source = String::from(TOKENS) + if flags & 16 == 0 { "" } else { PRECEDENCE };
    for name in ["s", "x", "y"] {
        let terms =
            bytes.by_ref().take(8).take_while(|&it| it <= 200).map(|it| TERMS[it % TERMS.len()]);
        source += &format!("{name} = {} ;\n", terms.collect::<Vec<_>>().join(" "));
    }
    let parser = Parser::new(Language::read(&source, Some(Notation::Ebnf)).unwrap());
    let engines = [
        Engine::Glr,
        Engine::Glr,
        Engine::Earley(Default::default()),
        Engine::Cursor { is_recorded: false },
    ];
    let table = [TableKind::Lalr1, TableKind::Lr0, TableKind::Slr1, TableKind::Lr1][flags >> 2 & 3];
    let options = Options { engine: engines[flags & 3], table };
    // The parser that follows the cursor declines a grammar that is not LL(1).
    let Ok(mut document) = Document::new(parser.clone(), "", options) else { return };
    let mut text = String::new();
    while let (Some(at), Some(len), Some(insert)) = (bytes.next(), bytes.next(), bytes.next()) {
        let places: Vec<_> = (0..=text.len()).filter(|&it| text.is_char_boundary(it)).collect();
        let from = at % places.len();
        let span = Span::new(
            places[from],
            places[(from + (len % 8).saturating_sub(4)).min(places.len() - 1)],
        );
        let insert = if text.len() < MAX_TEXT_BYTES { INSERTS[insert % INSERTS.len()] } else { "" };
        text.replace_range(span.range(), insert);
        document.edit(&[Edit { span, insert }]).unwrap();
        let mut fresh = Document::new(parser.clone(), &text, options).unwrap();
        assert_eq!(outcome(&mut document), outcome(&mut fresh), "{source}{options:?} on {text:?}");
    }
}

fn outcome(document: &mut Document) -> (Count, Option<usize>, Option<String>) {
    let count = document.count_trees().unwrap();
    let tree = document.tree(&0u8.into()).unwrap().filter(|_| count != Count::Infinite);
    let tree = tree.map(|it| it.to_s_expression().unwrap());
    (count, document.errors().first().map(|it| it.span.from), tree)
}
