//! Passes over the lines around the rules that are for people: headings, captions, and lists of
//! the symbols. Each is reported, and one that names the start symbol is heeded.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::HashSet;

use super::characters::sure_arrow;
use super::token::{Kind, Token, Tokens, extent};

/// The lines of `tokens`. A name alone on its line belongs with an arrow that starts the next.
pub(super) fn lines(tokens: &[Token]) -> Vec<&[Token]> {
    let joins = |a: &Token, b: &Token| {
        b.indent.is_none() || (a.indent.is_some() && a.is_name() && b.kind == Kind::Arrow)
    };
    tokens.chunk_by(joins).collect()
}

/// The arrow after the name that `line` starts with. In ISO EBNF a name may be several words.
fn arrow_of(line: &[Token], ebnf: bool) -> Option<&Token> {
    let words = line.iter().take_while(|it| it.is_name()).count();
    let arrow = line.get(words).filter(|it| it.kind == Kind::Arrow)?;
    (words == 1 || (words > 1 && ebnf && arrow.text == "=")).then_some(arrow)
}

/// A sure arrow says more than `=`, and `=` more than `:`.
fn strength(arrow: &Token) -> u8 {
    match &*arrow.text {
        text if sure_arrow(text).is_some() => 3,
        "=" | ":=" | "=>" => 2,
        ":" => 1,
        _ => 0,
    }
}

pub(super) fn pass_over(tokens: &mut Tokens, ebnf: bool) {
    let all = take(&mut tokens.rules);
    let lines = lines(&all);
    let rank = |line: &[Token]| arrow_of(line, ebnf).map(strength);
    let Some(best) = lines.iter().filter_map(|it| rank(it)).max() else {
        tokens.rules = all;
        return;
    };
    let rules = || lines.iter().filter(|it| rank(it) == Some(best));
    let heads: HashSet<&str> = rules().map(|it| &*it[0].text).collect();
    let continuations = lines.iter().filter(|it| it[0].kind == Kind::Bar);
    let known: HashSet<&str> =
        rules().chain(continuations).copied().flatten().map(|it| &*it.text).collect();

    let mut passed = Vec::new();
    let mut margin = None;
    for (index, &line) in lines.iter().enumerate() {
        let before = tokens.rules.last();
        let is_awaited = before.is_some_and(|it| {
            matches!(it.kind, Kind::Bar | Kind::Arrow)
                || (ebnf && it.is_any_mark(&[",", "(", "[", "{"]))
        });
        let goes_on = margin.is_some_and(|it| line[0].indent > it) || is_awaited;
        let is_for_people = match rank(line) {
            Some(rank) => {
                rank < best
                    && !goes_on
                    && !known.contains(&*line[0].text)
                    && is_list(line, &lines[index + 1..])
            }
            None if line.iter().any(|it| it.kind == Kind::Arrow && strength(it) == 3) => false,
            None if margin.is_none() => {
                !line.iter().any(|it| it.kind == Kind::Bar) || is_sentence(line, &known)
            }
            None => {
                is_ruler(line)
                    || (!goes_on && line[0].kind == Kind::Name && is_sentence(line, &known))
            }
        };
        if !is_for_people {
            margin = if rank(line).is_some() && !goes_on { Some(line[0].indent) } else { margin };
            tokens.rules.extend_from_slice(line);
            continue;
        }
        let span = extent(line);
        tokens.comments.push(span);
        tokens.in_braces |= line[line.len() - 1].is_mark("{");
        passed.push(line);
        if margin.is_none() {
            tokens.warnings.add(span, "What stands before the first rule is passed over.");
        } else if !is_ruler(line) {
            let message = format!(
                "The line that starts with `{}` is no rule, and is passed over.",
                line[0].text
            );
            tokens.warnings.offer(
                span,
                message,
                "Join it to the rule above",
                (line[0].start(), "\t"),
            );
        }
    }
    if tokens.in_braces {
        let end =
            tokens.rules.iter().rposition(|it| !it.is_any_mark(&[".", ")", ";", ","])).unwrap_or(0);
        if tokens.rules.get(end).is_some_and(|it| it.is_mark("}")) {
            tokens.comments.push(extent(&tokens.rules.split_off(end)));
        }
    }
    find_start(&passed, &heads, tokens);
}

/// Whether a line that has a weaker arrow than the rules is `Grammar:`, `Start: S` or `V = {S, A}`.
fn is_list(line: &[Token], later: &[&[Token]]) -> bool {
    let at = line.iter().position(|it| it.kind == Kind::Arrow).unwrap_or(0);
    let (arrow, body) = (&line[at], &line[at + 1..]);
    let is_set = body.first().is_some_and(|it| it.is_any_mark(&["{", "(", "<"]));
    let has_bar = |line: &[Token]| line.iter().any(|it| it.kind == Kind::Bar);
    let is_continued = later.first().is_some_and(|it| it[0].kind == Kind::Bar);
    let names_start =
        line[0].text.eq_ignore_ascii_case("start") && body.len() == 1 && later.is_empty();
    let has_comma = body.iter().any(|it| it.is_mark(","));
    (strength(arrow) < 2 || is_set || body.is_empty() || has_comma || names_start)
        && !has_bar(body)
        && !is_continued
}

/// `-----` or `=====`.
fn is_ruler(line: &[Token]) -> bool {
    let is_drawn =
        |it: &Token| it.kind != Kind::Literal && it.text.chars().all(|c| "-=_*".contains(c));
    line.iter().all(is_drawn) && line.iter().map(|it| it.text.len()).sum::<usize>() >= 3
}

/// Whether `line` is made of words that the rules do not have.
fn is_sentence(line: &[Token], known: &HashSet<&str>) -> bool {
    let words =
        || line.iter().filter(|it| it.kind == Kind::Name && it.text.chars().nth(2).is_some());
    let foreign = words().filter(|it| !known.contains(&*it.text)).count();
    let count = |kind| line.iter().filter(|it| it.kind == kind).count();
    let symbols = words().count() - foreign + count(Kind::Angled) + count(Kind::Literal);
    let is_caption = line.iter().any(|it| it.text == ":");
    line.len() >= 3
        && foreign >= 2 - usize::from(is_caption)
        && foreign > symbols + 2 * count(Kind::Bar)
}

/// Heeds `Start symbol: S`, `G[S]:` and `G = (V, T, P, S)`.
fn find_start(passed: &[&[Token]], heads: &HashSet<&str>, tokens: &mut Tokens) {
    let is_head = |it: &&Token| it.is_name() && heads.contains(&*it.text);
    let named = passed.iter().find_map(|line| match line {
        [name, open, start, close, ..]
            if name.is_name() && open.is_mark("[") && close.is_mark("]") =>
        {
            Some(start).filter(is_head)
        }
        [_, equals, open, .., comma, start, _]
            if equals.text == "=" && open.is_mark("(") && comma.is_mark(",") =>
        {
            Some(start).filter(is_head)
        }
        _ => {
            let says = |it: &Token| {
                ["start", "axiom"].iter().any(|word| it.text.eq_ignore_ascii_case(word))
            };
            let mut names = line.iter().filter(is_head);
            names.next().filter(|_| names.next().is_none() && line.iter().any(says))
        }
    });
    let is_first = |it: &Token| tokens.rules.first().is_some_and(|first| first.text == it.text);
    if let Some(start) =
        named.filter(|it| !is_first(it) && tokens.declared_by("%start").next().is_none())
    {
        tokens.warnings.add(start.span, format!("`{}` is taken as the start symbol.", start.text));
        let directive = Token { span: start.start(), ..start.recast(Kind::Directive, "%start") };
        tokens.directives.push(vec![directive, start.clone()]);
    }
}
