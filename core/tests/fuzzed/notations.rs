//! What must hold of any text that is given as a grammar.

use parsescope_core::analysis::transform::{Transformation, transform};
use parsescope_core::grammar::Grammar;
use parsescope_core::language::Language;
use parsescope_core::notation::{Notation, export, highlight, read};
use parsescope_core::text::Span;

const NOTATIONS: [Notation; 5] =
    [Notation::Textbook, Notation::Letters, Notation::Ebnf, Notation::Yacc, Notation::Grammophone];

/// A first byte below 5 chooses the notation. Otherwise it is guessed.
pub fn check(bytes: &[u8]) {
    let chosen = bytes.first().and_then(|&it| NOTATIONS.get(usize::from(it))).copied();
    let source = &*String::from_utf8_lossy(&bytes[usize::from(chosen.is_some())..]);
    assert_in_order(source, highlight(source, chosen).iter().map(|it| it.0));
    let Language { grammar, analysis, notation, warnings, completion, .. } =
        match Language::read(source, chosen) {
            Ok(language) => language,
            Err(errors) => {
                assert!(!errors.is_empty());
                return errors.iter().for_each(|it| assert_in_order(source, [it.span]));
            }
        };
    grammar.rules().for_each(|(_, rule)| assert_in_order(source, [rule.span]));
    for warning in &warnings {
        assert_in_order(source, [warning.span]);
        assert_in_order(source, warning.fix.iter().flat_map(|it| &it.edits).map(|it| it.0));
    }
    if completion.is_some() {
        return;
    }
    // A link stores the notation that was guessed, and must give the same grammar.
    assert_eq!(rules(&read(source, Some(notation)).unwrap().grammar), rules(&grammar));
    // These may decline, but not panic.
    _ = export(&grammar, NOTATIONS[source.len() % NOTATIONS.len()]);
    _ = transform(source, notation, &grammar, &analysis, Transformation::LeftFactor(None));
}

/// The spans lie between characters, each after the one before.
fn assert_in_order(source: &str, spans: impl IntoIterator<Item = Span>) {
    spans.into_iter().fold(0, |end, span| {
        assert!(span.from >= end && source.get(span.range()).is_some(), "{span:?} in {source:?}");
        span.to
    });
}

fn rules(grammar: &Grammar) -> Vec<String> {
    grammar.rules().map(|(id, _)| grammar.show_rule(id)).collect()
}
