//! Finds the declarations and the rules among the tokens of a yacc file.
//!
//! A rule begins at each name that a colon follows, so semicolons may be left out. An action that
//! is not the last thing in its alternative becomes a symbol with an empty rule, as in Bison.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::scan::{Kind, Token};
use crate::grammar::written::Associativity;
use crate::notation::characters::{is_word, run};
use crate::notation::warning::Warnings;
use crate::text::{Diagnostic, Span};

/// Directives that have no bearing on the language or on its automaton.
const PASSED_OVER: &str = "code debug define defines destructor error-verbose expect expect-rr \
    file-prefix fixed-output-files glr-parser header ident initial-action language lex-param \
    locations name-prefix no-lines nondeterministic-parser nterm output param parse-param printer \
    pure-parser require skeleton token-table type union verbose yacc";

/// A file as Bison sees it, before its tokens are told apart.
#[derive(Default)]
pub(super) struct File {
    pub declared: Vec<Declared>,
    pub skips: Vec<Token>,
    pub levels: Vec<(Associativity, Vec<Token>)>,
    pub start: Option<Token>,
    pub no_default_precedence: bool,
    /// In Bison's order: the rule of an action comes before the rule that it is in.
    pub rules: Vec<Rule>,
}

/// A symbol in a `%token`, or in a declaration of precedence.
pub(super) struct Declared {
    pub symbol: Token,
    pub alias: Option<Token>,
    pub pattern: Option<Token>,
    /// It has the number 0, which makes it the end of the input.
    pub is_end: bool,
    pub by_precedence: bool,
}

pub(super) struct Rule {
    pub lhs: Token,
    pub rhs: Vec<Token>,
    pub span: Span,
    pub prec: Option<Token>,
    pub dprec: Option<u16>,
}

struct Reader<'a> {
    source: &'a str,
    file: File,
    warnings: &'a mut Warnings,
    actions: usize,
}

pub(super) fn read(
    source: &str,
    tokens: &[Token],
    warnings: &mut Warnings,
) -> Result<File, Vec<Diagnostic>> {
    let mut reader = Reader { source, file: File::default(), warnings, actions: 0 };
    let mut errors = Vec::new();
    let mut rest = tokens;
    while let Some(first) = rest.first() {
        let is_rule = begins_rule(rest);
        let ends = |&at: &usize| match rest[at].kind {
            Kind::Section => true,
            Kind::Directive => !is_rule || !is_annotation(&rest[at].text),
            _ => begins_rule(&rest[at..]),
        };
        let (statement, after) = rest.split_at((1..rest.len()).find(ends).unwrap_or(rest.len()));
        rest = after;
        let stray = statement.iter().find(|it| it.kind != Kind::Section && !it.is_mark(";"));
        let is_cut_off = rest.is_empty() && statement[statement.len() - 1].kind == Kind::Error;
        let result = match statement.iter().find(|it| it.kind == Kind::Error) {
            _ if first.kind == Kind::Directive && is_passed_over(&first.text) && !is_cut_off => {
                reader.note_table_kind(statement);
                Ok(())
            }
            Some(error) => Err(fault(error, &error.text)),
            None if is_rule => reader.rule(statement),
            None if first.kind == Kind::Directive => reader.declaration(first, &statement[1..]),
            None => stray.map_or(Ok(()), |it| Err(fault(it, "A rule starts with a name and `:`."))),
        };
        errors.extend(result.err());
    }
    if errors.is_empty() { Ok(reader.file) } else { Err(errors) }
}

pub(super) fn begins_rule(tokens: &[Token]) -> bool {
    let after = tokens.iter().skip(1).take(2).find(|it| it.kind != Kind::Reference);
    tokens[0].kind == Kind::Name && after.is_some_and(|it| it.is_mark(":"))
}

fn is_annotation(directive: &str) -> bool {
    ["%prec", "%=", "%dprec", "%merge", "%empty", "%expect", "%expect-rr"].contains(&directive)
}

fn is_passed_over(directive: &str) -> bool {
    let name = directive[1..].replace('_', "-");
    PASSED_OVER.split(' ').any(|it| it == name)
}

fn fault(token: &Token, message: &str) -> Diagnostic {
    Diagnostic { message: message.into(), span: token.span }
}

impl Reader<'_> {
    fn declaration(&mut self, directive: &Token, arguments: &[Token]) -> Result<(), Diagnostic> {
        let symbols = || arguments.iter().filter(|it| it.is_symbol());
        let associativity = match &*directive.text.replace('_', "-") {
            "%token" | "%term" | "%0" => return self.declare(arguments, false),
            "%left" | "%<" => Associativity::Left,
            "%right" | "%>" => Associativity::Right,
            "%nonassoc" | "%binary" | "%2" => Associativity::Nonassoc,
            "%precedence" => Associativity::Unspecified,
            "%start" => {
                symbols().next().ok_or_else(|| fault(directive, "Write `%start NAME`."))?;
                for symbol in symbols() {
                    if self.file.start.get_or_insert_with(|| symbol.clone()).text != symbol.text {
                        self.warnings.add(symbol.span, "Only the first start symbol is used.");
                    }
                }
                return Ok(());
            }
            "%skip" => {
                let patterns = arguments.iter().filter(|it| it.kind == Kind::Pattern);
                patterns
                    .clone()
                    .next()
                    .ok_or_else(|| fault(directive, "Write `%skip /pattern/`."))?;
                self.file.skips.extend(patterns.cloned());
                return Ok(());
            }
            name @ ("%default-prec" | "%no-default-prec") => {
                self.file.no_default_precedence = name.starts_with("%no");
                return Ok(());
            }
            name if is_annotation(name) => {
                return Err(fault(
                    directive,
                    &format!("`{name}` belongs in an alternative of a rule."),
                ));
            }
            name => {
                self.warnings.add(
                    directive.span,
                    format!("`{name}` is not known here, and is passed over."),
                );
                return Ok(());
            }
        };
        self.file.levels.push((associativity, symbols().cloned().collect()));
        self.declare(arguments, true)
    }

    fn declare(&mut self, arguments: &[Token], by_precedence: bool) -> Result<(), Diagnostic> {
        let first = self.file.declared.len();
        for token in arguments {
            match (token.kind, self.file.declared[first..].last_mut()) {
                (Kind::String, Some(last)) if !by_precedence && last.alias.is_none() => {
                    last.alias = Some(token.clone())
                }
                (Kind::Pattern, Some(last)) => last.pattern = Some(token.clone()),
                (Kind::Number, Some(last)) => last.is_end = token.text == "0",
                (Kind::Tag, _) => {}
                (Kind::Mark, _) if token.text != "|" && token.text != ":" => {}
                _ if token.is_symbol() => {
                    let symbol = token.clone();
                    self.file.declared.push(Declared {
                        symbol,
                        alias: None,
                        pattern: None,
                        is_end: false,
                        by_precedence,
                    });
                }
                _ => return Err(fault(token, "A declaration of tokens cannot hold this.")),
            }
        }
        Ok(())
    }

    fn note_table_kind(&mut self, statement: &[Token]) {
        if let [_, name, value, ..] = statement
            && name.text == "lr.type"
            && !self.source[value.span.range()].contains("lalr")
        {
            let message = "`lr.type` is passed over. The kind of table is chosen in the Bottom-up workspace, which has no IELR.";
            self.warnings.add(name.span, message);
        }
    }

    fn rule(&mut self, statement: &[Token]) -> Result<(), Diagnostic> {
        let colon = statement.iter().position(|it| it.is_mark(":")).expect("a rule has a colon");
        for alternative in statement[colon..].chunk_by(|_, next| !next.is_mark("|")) {
            let end =
                alternative.iter().position(|it| it.is_mark(";")).unwrap_or(alternative.len());
            if let Some(stray) = alternative[end..].iter().find(|it| !it.is_mark(";")) {
                return Err(fault(
                    stray,
                    "The rule has ended, and a new one starts with a name and `:`.",
                ));
            }
            self.alternative(&statement[0], &alternative[..end])?;
        }
        Ok(())
    }

    /// `tokens` starts with the colon or the bar.
    fn alternative(&mut self, lhs: &Token, tokens: &[Token]) -> Result<(), Diagnostic> {
        let mut rule = Rule {
            lhs: lhs.clone(),
            rhs: Vec::new(),
            span: tokens[0].span,
            prec: None,
            dprec: None,
        };
        let mut empty = None;
        let mut rest = tokens[1..].iter();
        while let Some(token) = rest.next() {
            match (token.kind, &*token.text) {
                (Kind::Directive, "%prec" | "%=") => {
                    let symbol = rest.next().filter(|it| it.is_symbol() && rule.prec.is_none());
                    rule.prec = Some(
                        symbol
                            .ok_or_else(|| {
                                fault(token, "Write `%prec TERMINAL`, once in an alternative.")
                            })?
                            .clone(),
                    );
                }
                (Kind::Directive, "%dprec") => {
                    let rank = rest.next().and_then(|it| it.text.parse().ok()).filter(|&it| it > 0);
                    rule.dprec =
                        Some(rank.ok_or_else(|| {
                            fault(token, "Write `%dprec NUMBER`, from 1 to 65535.")
                        })?);
                }
                (Kind::Directive, "%empty") => empty = Some(token),
                (Kind::Directive, _) => _ = rest.next(),
                (Kind::Reference, name) => {
                    // An action has no text of its own, so it can hold its name.
                    rule.rhs
                        .last_mut()
                        .filter(|it| it.kind == Kind::Code)
                        .into_iter()
                        .for_each(|it| it.text = name.into());
                }
                (Kind::Tag, _) | (Kind::Mark, "=" | ",") => {}
                (Kind::Code, _) => rule.rhs.push(token.clone()),
                _ if token.is_symbol() => rule.rhs.push(token.clone()),
                _ => return Err(fault(token, "A right side cannot hold this.")),
            }
        }
        let actions = rule.rhs.iter().filter(|it| it.kind == Kind::Code);
        let used: HashSet<&str> =
            actions.flat_map(|it| values(&self.source[it.span.range()])).collect();
        rule.rhs.pop_if(|it| it.kind == Kind::Code);
        if let Some(empty) = empty.filter(|_| !rule.rhs.is_empty()) {
            return Err(fault(empty, "`%empty` stands in an alternative that is not empty."));
        }
        for (place, action) in rule.rhs.iter_mut().enumerate().filter(|it| it.1.kind == Kind::Code)
        {
            let has_value = values(&self.source[action.span.range()]).any(|it| it == "$")
                || used.contains(&*format!("{}", place + 1))
                || (!action.text.is_empty() && used.contains(&*action.text));
            self.actions += 1;
            let text: String = format!("{}@{}", if has_value { "" } else { "$" }, self.actions);
            *action = Token { kind: Kind::Name, text, span: action.span };
            let span = Span::new(action.span.from, action.span.from + 1);
            self.file.rules.push(Rule {
                lhs: action.clone(),
                rhs: vec![],
                span,
                prec: None,
                dprec: None,
            });
        }
        if let Some((first, last)) = rule.rhs.first().or(empty).zip(rule.rhs.last().or(empty)) {
            rule.span = Span::new(first.span.from, last.span.to);
        }
        self.file.rules.push(rule);
        Ok(())
    }
}

/// What follows each `$` in `code`, without its `<type>`: `$`, a number or a name.
fn values(code: &str) -> impl Iterator<Item = &str> {
    code.match_indices('$').map(|(at, _)| {
        let rest = &code[at + 1..];
        let typed = rest
            .strip_prefix('<')
            .and_then(|it| it[run(it, |c| c != '>' && c != '$')..].strip_prefix('>'));
        let rest = typed.unwrap_or(rest).trim_start_matches('[');
        &rest[..if rest.starts_with('$') { 1 } else { run(rest, is_word) }]
    })
}
