//! Splits symbols that are written without spaces between them, as in `aSb` and `+TE'`.

use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::characters::{is_word, run};

/// Words that textbooks use as single terminals among their one-letter symbols.
const WORDS: &[&str] = &[
    "and",
    "begin",
    "bool",
    "char",
    "const",
    "digit",
    "div",
    "do",
    "else",
    "end",
    "eps",
    "epsilon",
    "false",
    "float",
    "for",
    "id",
    "ident",
    "identifier",
    "if",
    "int",
    "integer",
    "lambda",
    "let",
    "letter",
    "mod",
    "name",
    "not",
    "num",
    "number",
    "or",
    "other",
    "print",
    "real",
    "return",
    "string",
    "then",
    "true",
    "var",
    "while",
];
const OPERATORS: &[&str] = &["...", "==", "!=", "<=", ">=", ":=", "&&", "||", "->"];
/// Longer names are found only where they stand alone, which keeps splitting linear.
const MAX_NAME_BYTES: usize = 24;

/// Whether `name` is one letter, with perhaps an index and primes: `S`, `A1`, `X_a`, `E'`.
pub(super) fn is_letter(name: &str) -> bool {
    let mut chars = name.trim_end_matches('\'').chars();
    chars.next().is_some_and(char::is_alphabetic)
        && (chars.as_str().starts_with('_') || chars.all(char::is_numeric))
}

/// Cuts `text` into `defined` names, well-known words and operators, and single characters.
pub(super) fn split<'a>(text: &'a str, defined: &HashSet<String>) -> Vec<&'a str> {
    if defined.contains(text) || text.starts_with('\\') {
        return alloc::vec![text];
    }
    let mut pieces = Vec::new();
    let mut rest = text;
    let mut inside_word = false;
    while let Some(first) = rest.chars().next() {
        let lower = if inside_word { "" } else { &rest[..run(rest, |c| c.is_ascii_lowercase())] };
        let is_name = |&len: &usize| rest.get(..len).is_some_and(|it| defined.contains(it));
        let candidates = [
            (1..=MAX_NAME_BYTES.min(rest.len())).rfind(is_name),
            WORDS.contains(&lower).then_some(lower.len()),
            OPERATORS.iter().find(|it| rest.starts_with(**it)).map(|it| it.len()),
        ];
        let mut len = candidates.into_iter().flatten().max().unwrap_or(first.len_utf8());
        if is_word(first) {
            len += run(&rest[len..], |c| matches!(c, '\'' | '₀'..='₉' | '\u{300}'..='\u{36F}'));
        }
        pieces.push(&rest[..len]);
        inside_word = rest[..len].ends_with(|c: char| c.is_ascii_lowercase());
        rest = &rest[len..];
    }
    pieces
}

/// Whether `word` seems to be several symbols, with one of the `heads` among them.
///
/// A grammar that elsewhere puts spaces between symbols needs better evidence: `ELSE` and `Stop`
/// are words there, even if `E` and `S` have rules.
pub(super) fn looks_glued(word: &str, heads: &HashSet<String>, spaced: bool) -> bool {
    let pieces = split(word, heads);
    let is_capital = |piece: &&str| piece.starts_with(char::is_uppercase);
    let capitals = pieces.iter().copied().filter(is_capital).count();
    let known = pieces.iter().copied().filter(is_capital).filter(|it| heads.contains(*it)).count();
    let longest_run = pieces.split(|it| !it.starts_with(char::is_lowercase)).map(<[_]>::len).max();
    let is_plausible =
        if spaced { known == capitals && longest_run <= Some(2) } else { 2 * known >= capitals };
    pieces.len() > 1 && known > 0 && is_plausible && !word.contains('-')
}

/// Whether `word` is single letters, with one of the `heads` among them.
pub(super) fn looks_like_letters(word: &str, heads: &HashSet<String>) -> bool {
    looks_glued(word, heads, true)
        && split(word, heads).iter().all(|it| is_letter(it) || it.len() == 1)
}

/// Whether `word` is a string like `abba` or `0110`, and no word of any language.
pub(super) fn is_over_small_alphabet(word: &str) -> bool {
    word.len() > 1
        && ["abc", "01"].iter().any(|alphabet| word.chars().all(|c| alphabet.contains(c)))
}

/// Cuts a word of a grammar that has long names, or gives nothing if it is better left whole.
///
/// `aAb` is cut, but not `Id`. `TermRest` is cut only if `Term` or `Rest` is `mentioned` nowhere else.
pub(super) fn split_among_words<'a>(
    word: &'a str,
    heads: &HashSet<String>,
    mentioned: &HashSet<&str>,
) -> Vec<&'a str> {
    let pieces = split(word, heads);
    let are_heads = pieces.iter().all(|it| heads.contains(*it));
    let is_needed = are_heads && pieces.iter().any(|it| !mentioned.contains(it));
    let has_inner_capital = word.chars().skip(1).any(char::is_uppercase);
    if is_needed || (has_inner_capital && !are_heads && looks_like_letters(word, heads)) {
        pieces
    } else {
        Vec::new()
    }
}
