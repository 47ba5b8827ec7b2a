//! What can be told of a line before it is cut into tokens: where its words end, whether a rule
//! begins it, and what number, bullet or lead-in stands before that rule.

use alloc::string::String;

use super::characters::{self as chars, is_blank, is_word, plain, plain_text, run};
use super::{latex, quoted};

const BULLETS: &str = "•◦▪▫■□●○‣⁃·-*+>➢➤❖✓§\u{F0B7}\u{F0A7}";
/// A lead-in longer than this is not looked for, which keeps scanning linear.
const MAX_LEAD_IN_BYTES: usize = 160;

/// What stands before a rule on its line.
#[derive(Clone, Copy)]
pub(super) enum Label {
    /// `(1)`, `2.`, `R3:`, `iv)`.
    Number,
    Bullet,
    /// `G:`, `P = {`, `Consider the grammar:`.
    LeadIn,
}

/// The word that `line` starts with, such as `if-stmt`, `A_{1}` or `E''`, and its length.
pub(super) fn word(line: &str, ebnf: bool) -> (String, usize) {
    let mut len = run(line, is_word);
    while let Some(rest) =
        line[len..].strip_prefix(['-', '‐', '‑']).filter(|it| it.starts_with(is_word))
    {
        len = line.len() - rest.len() + run(rest, is_word);
    }
    let mut text = plain_text(&line[..len]);
    if let Some(rest) = line[len..].strip_prefix('{').filter(|_| text.ends_with('_')) {
        let subscript = run(rest, is_word);
        if rest[subscript..].starts_with('}') {
            text.push_str(&rest[..subscript]);
            len += subscript + 2;
        }
    }
    let is_letter = text.chars().nth(1).is_none() && text.starts_with(char::is_uppercase);
    let stem = len;
    while let Some((more, count)) = prime(&line[len..], is_letter && !ebnf) {
        len += more;
        text.extend(core::iter::repeat_n('\'', count));
    }
    // In EBNF's `item','item` the quote opens a literal.
    let after = &line[len..];
    let closes = || after[run(after, |c| c != '\'' && !is_blank(c))..].starts_with('\'');
    if ebnf && &line[stem..len] == "'" && closes() {
        text.pop();
        len = stem;
    }
    (text, len)
}

/// The length of the prime that `text` starts with, and how many it stands for. After a capital
/// `letter`, any quote that opens nothing is one.
fn prime(text: &str, letter: bool) -> Option<(usize, usize)> {
    let mut rest = text.chars();
    let first = rest.next()?;
    let rest = rest.as_str();
    let opens_nothing = || {
        rest.chars().next().is_none_or(|c| is_blank(c) || c == '|')
            || chars::sure_arrow(rest).is_some()
    };
    let count = match first {
        '^' => return latex::primes(text),
        // Text from a PDF has a space before each prime.
        ' ' if rest.starts_with('′') => return Some((1 + '′'.len_utf8(), 1)),
        '″' => 2,
        '‴' => 3,
        '‘' | '`' if letter && opens_nothing() => 1,
        '"' | '”' | '“' if letter && opens_nothing() => 2,
        _ if plain(first) == '\'' => 1,
        _ => return None,
    };
    Some((first.len_utf8(), count))
}

/// What follows the name that `line` starts with.
fn after_name(line: &str) -> Option<&str> {
    let len = match quoted::angled(line, true) {
        Some((.., len)) => len,
        None if line.starts_with(is_word) => word(line, false).1,
        None if line.starts_with('\\') => latex::command(line, true).2,
        None => return None,
    };
    Some(line[len..].trim_start_matches(|c| is_blank(c) || "&$*".contains(c)))
}

/// Whether `line` starts with a name and an arrow, perhaps in Markdown's or LaTeX's markup.
pub(super) fn begins_rule(line: &str) -> bool {
    after_name(line.trim_start_matches(['`', '$'])).and_then(chars::any_arrow).is_some()
}

/// The label that `line` starts with, and its length with the space after it. Once rules are
/// `numbered`, so may be the lines that continue them.
pub(super) fn label(line: &str, numbered: bool) -> Option<(Label, usize)> {
    let found = |kind, rest: &str, may_continue: bool| {
        let rest = rest.trim_start_matches(is_blank);
        let continues =
            || rest.starts_with(|c| plain(c) == '|') || chars::sure_arrow(rest).is_some();
        (begins_rule(rest) || (may_continue && continues()))
            .then_some((kind, line.len() - rest.len()))
    };
    let bullet = line.strip_prefix(|c| BULLETS.contains(c) || plain(c) == '-');
    let number = after_number(line).and_then(|rest| {
        // In `r1: S -> a` and `a: b = c`, only the first has a label.
        let label = line[..line.len() - rest.len()].trim_end();
        let could_be_head = label.starts_with(char::is_alphabetic) && label.ends_with([':', '：']);
        let is_sure = after_name(rest.trim_start()).and_then(chars::sure_arrow).is_some();
        let has_digit = label.contains(char::is_numeric);
        let is_label = !could_be_head || (is_sure && has_digit && !label.starts_with(['S', 'A']));
        found(Label::Number, rest, numbered && has_digit && !could_be_head).filter(|_| is_label)
    });
    number.or_else(|| found(Label::Bullet, bullet?, false)).or_else(|| lead_in(line))
}

fn after_number(line: &str) -> Option<&str> {
    let rest = line.strip_prefix(|c| "([".contains(plain(c))).unwrap_or(line);
    let letters = run(rest, |c| c.is_ascii_alphabetic());
    let (word, rest) = rest.split_at(letters);
    let is_title = ["rule", "production"].iter().any(|it| word.eq_ignore_ascii_case(it));
    let rest = if is_title { rest.trim_start() } else { rest };
    let mut digits = run(rest, char::is_numeric);
    while let Some(more) =
        rest[digits..].strip_prefix('.').filter(|it| digits > 0 && it.starts_with(char::is_numeric))
    {
        digits += 1 + run(more, char::is_numeric);
    }
    let is_roman = letters > 0 && word.chars().all(|c| "ivxIVX".contains(c));
    (letters == 1 || is_roman || (digits > 0 && (letters == 0 || is_title))).then_some(())?;
    let is_circled = rest.starts_with(|c| ('①'..='⒛').contains(&c));
    let rest = &rest[digits..];
    let suffixed = rest.strip_prefix(|c: char| c.is_ascii_lowercase() && digits > 0 && !is_circled);
    let closed = suffixed.unwrap_or(rest).strip_prefix(|c| ")].:".contains(plain(c)) || c == '、');
    let closed =
        closed.map(|it| it.strip_prefix(['.', ':']).filter(|it| it.starts_with(' ')).unwrap_or(it));
    closed.or_else(|| (letters == 0 && (is_circled || rest.starts_with(is_blank))).then_some(rest))
}

/// Words up to a `:` or a `{`, which a rule with a sure arrow follows.
fn lead_in(line: &str) -> Option<(Label, usize)> {
    let start = || {
        line.char_indices().take_while(|&(at, c)| at < MAX_LEAD_IN_BYTES && !"\"|%#/\\".contains(c))
    };
    let is_end = |&(_, c): &(usize, char)| matches!(plain(c), ':' | '{');
    start().find(is_end)?;
    let before_arrow = start().take_while(|&(at, _)| chars::sure_arrow(&line[at..]).is_none());
    let (at, end) = before_arrow.filter(is_end).last()?;
    let rest = line[at + end.len_utf8()..].trim_start_matches(is_blank);
    after_name(rest).and_then(chars::sure_arrow)?;
    // `type : type -> type` and `f : a -> b` are rules.
    let words = line[..at].trim_end();
    let is_one_name = words.chars().all(is_word) && plain(end) == ':';
    let titles = ["grammar", "rules", "productions", "cfg", "example"];
    let is_title = titles.iter().any(|it| words.eq_ignore_ascii_case(it))
        || (words.starts_with(['G', 'P', 'R']) && words.len() <= 2 && !rest.contains(words));
    (is_title || !is_one_name).then_some((Label::LeadIn, line.len() - rest.len()))
}
