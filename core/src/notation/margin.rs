//! Passes over what stands to the right of rules: their numbers, their probabilities, and remarks
//! that no sure sign marks as comments.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::{HashMap, HashSet};

use super::token::{Kind, Token, Tokens, extent, stands_apart};

/// In `ebnf` a remark in brackets or after a `;` would be terms, so only numbers are looked for.
pub(super) fn clear(source: &str, tokens: &mut Tokens, ebnf: bool) {
    let all = take(&mut tokens.rules);
    let mut lines: Vec<&[Token]> = all.chunk_by(|_, next| next.indent.is_none()).collect();
    drop_numbers(&mut lines, tokens);
    if !ebnf {
        drop_remarks(source, &mut lines, tokens);
    }
    let mut is_continued = false;
    for (index, &line) in lines.iter().enumerate() {
        let start = tokens.rules.len();
        copy_without_probabilities(line, tokens);
        if let Some(first) = tokens.rules.get_mut(start).filter(|_| is_continued) {
            first.indent = None;
        }
        let next_is_rule = |next: &&[Token]| next.iter().any(|it| it.kind == Kind::Arrow);
        is_continued = matches!(line, [_, .., before, last] if last.is_mark("\\") && before.kind != Kind::Bar)
            && lines.get(index + 1).is_some_and(|it| !next_is_rule(it) && it[0].kind != Kind::Bar);
        if is_continued {
            tokens.comments.extend(tokens.rules.pop().map(|it| it.span));
        }
    }
}

/// Drops `(1)`, `[2]` or `(r3)` where they count the lines.
fn drop_numbers(lines: &mut [&[Token]], tokens: &mut Tokens) {
    let number = |line: &[Token]| match line {
        [.., before, open, number, close]
            if open.is_any_mark(&["(", "["])
                && close.is_any_mark(&[")", "]"])
                && !before.touches(open) =>
        {
            number.text.trim_start_matches(['r', 'R', 'p', 'P']).parse::<usize>().ok()
        }
        _ => None,
    };
    let is_rule = |line: &&mut &[Token]| {
        line.iter().any(|it| it.kind == Kind::Arrow) || number(line).is_some()
    };
    let numbered: Vec<_> =
        lines.iter_mut().filter(is_rule).skip_while(|it| number(it).is_none()).collect();
    let counts_up = |pair: &[&mut &[Token]]| {
        number(pair[0]).zip(number(pair[1])).is_some_and(|(a, b)| b.checked_sub(a) == Some(1))
    };
    if numbered.len() > 1 && numbered.windows(2).all(counts_up) {
        for line in numbered {
            let (kept, number) = line.split_at(line.len() - 3);
            tokens.comments.push(extent(number));
            *line = kept;
        }
    }
}

/// A remark has words that the rules do not, and a sign or a gap that sets it apart.
fn drop_remarks(source: &str, lines: &mut [&[Token]], tokens: &mut Tokens) {
    let heads: HashSet<String> = lines
        .iter()
        .filter(|line| line.get(1).is_some_and(|it| it.kind == Kind::Arrow))
        .map(|line| &line[0].text)
        .chain(tokens.declared_by("%token"))
        .cloned()
        .collect();
    let mut uses: HashMap<&str, usize> = HashMap::new();
    let is_sign = |it: &Token| it.is_any_mark(&["#", "--", "%", ";", "("]);
    for token in lines.iter().flat_map(|line| line.iter().take_while(|it| !is_sign(it))) {
        *uses.entry(&token.text).or_default() += 1;
    }
    let is_foreign = |it: &&Token| {
        it.kind == Kind::Name
            && it.text.chars().nth(2).is_some()
            && !uses.contains_key(&*it.text)
            && !heads.contains(&it.text)
    };
    let starts: Vec<_> = lines
        .iter()
        .map(|line| {
            let after_bars =
                line.iter().rposition(|it| matches!(it.kind, Kind::Bar | Kind::Arrow))? + 1;
            let is_apart = |at: usize| stands_apart(source, &line[at - 1], &line[at]);
            let at = (after_bars..line.len()).find(|&at| {
                let is_spaced = at > after_bars && !line[at - 1].touches(&line[at]);
                (is_sign(&line[at]) && is_apart(at))
                    || (line[at].is_any_mark(&["#", "--"]) && is_spaced)
            })?;
            let rest = &line[at + 1..];
            let words = rest.iter().filter(is_foreign).count();
            let symbols = rest
                .iter()
                .filter(|it| it.kind == Kind::Angled || heads.contains(&it.text))
                .count();
            let is_closed = !line[at].is_mark("(")
                || (at > after_bars && rest.last()?.is_mark(")") && line[at].touches(&rest[0]));
            (words > symbols && is_closed).then_some(at)
        })
        .collect();
    for (line, at) in lines.iter_mut().zip(starts).filter_map(|(line, at)| Some((line, at?))) {
        let (kept, remark) = line.split_at(at);
        let message = format!("This `{}` is read as the start of a comment.", remark[0].text);
        tokens.warnings.offer_terminal(&remark[0], message);
        tokens.comments.push(extent(remark));
        *line = kept;
    }
}

/// Leaves out the `[0.25]` that ends an alternative of a probabilistic grammar.
fn copy_without_probabilities(line: &[Token], tokens: &mut Tokens) {
    for alternative in line.split_inclusive(|it| it.kind == Kind::Bar) {
        let end =
            alternative.len() - usize::from(alternative[alternative.len() - 1].kind == Kind::Bar);
        let is_number = |it: &Token| it.text.chars().all(|c| c.is_ascii_digit());
        let kept = match &alternative[..end] {
            [kept @ .., open, whole, point, fraction, close]
                if open.is_mark("[")
                    && point.is_mark(".")
                    && close.is_mark("]")
                    && ["0", "1"].contains(&&*whole.text)
                    && is_number(fraction)
                    && whole.touches(point) =>
            {
                let span = extent(&alternative[kept.len()..end]);
                tokens.warnings.add(span, "Probabilities are passed over.");
                tokens.comments.push(span);
                kept
            }
            all => all,
        };
        tokens.rules.extend(kept.iter().chain(&alternative[end..]).cloned());
    }
}
