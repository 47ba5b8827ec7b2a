//! Builds the [`Written`] grammar from tokens whose roles are settled, for every notation.
//!
//! Open groups are kept on an explicit stack, so they may nest to any depth. An error costs only
//! the rule that it is in: the rules after it are still checked.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::{replace, take};

use super::directive;
use super::lexical::Spelled;
use super::token::{Kind, Token, Tokens, each_rule};
use crate::grammar::written::{Alternative, Annotation, Definition, TermId, TermKind, Written};
use crate::limit::Limit;
use crate::text::{Diagnostic, Span};

pub(super) const RULES: Limit = Limit { unit: "rules in a grammar", max: 20_000 };
/// Errors past this many help nobody.
pub(super) const MAX_ERRORS: usize = 50;

pub(super) fn parse(tokens: &Tokens) -> Result<(Written, Spelled), Vec<Diagnostic>> {
    let (mut written, mut spelled) = (Written::default(), Spelled::default());
    let mut errors = Vec::new();
    let is_annotation = |line: &&Vec<Token>| directive::annotation_arity(&line[0].text).is_some();
    let (annotations, lines): (Vec<_>, Vec<_>) = tokens.directives.iter().partition(is_annotation);
    for line in lines {
        errors.extend(directive::read(&mut written, &line[0], &line[1..]).err());
    }
    let mut rule_count = 0;
    let before = |rule: Option<&[Token]>| {
        let start = rule.map_or(usize::MAX, |rule| rule[0].span.from);
        annotations.partition_point(|line| line[0].span.from < start)
    };
    let mut rules = each_rule(&tokens.rules).peekable();
    for line in &annotations[..before(rules.peek().copied())] {
        errors.push(
            line[0].error(format!("`{}` belongs in an alternative of a rule.", line[0].text)),
        );
    }
    while let Some(rule) = rules.next() {
        let own = before(Some(rule))..before(rules.peek().copied());
        match definition(&mut written, &mut spelled, rule, annotations.get(own).unwrap_or_default())
        {
            Ok(definition) => {
                rule_count += definition.alternatives.len();
                written.definitions.push(definition);
            }
            Err(error) => errors.push(error),
        }
        if let Err(limit) = RULES.check(rule_count) {
            return Err(vec![rule[0].error(format!("{limit}"))]);
        }
    }
    errors.sort_by_key(|error| error.span.from);
    errors.truncate(MAX_ERRORS);
    if errors.is_empty() { Ok((written, spelled)) } else { Err(errors) }
}

fn definition(
    written: &mut Written,
    spelled: &mut Spelled,
    rule: &[Token],
    annotations: &[&Vec<Token>],
) -> Result<Definition, Diagnostic> {
    let (head, arrow, body) = match rule {
        [head, arrow, body @ ..] if head.kind == Kind::Head => (head, arrow, body),
        _ => {
            return Err(rule[0].error("A rule starts with a name and `=`, as in `list = item+ ;`."));
        }
    };
    let mut parser = Parser {
        written,
        spelled,
        group: Group::new(arrow),
        outer: Vec::new(),
        comma: None,
        juxtaposed: false,
    };
    let mut body = body.iter().peekable();
    let mut annotations = annotations.iter().peekable();
    while let Some(token) = body.next() {
        while let Some(line) = annotations.next_if(|line| line[0].span.from < token.span.from) {
            parser.annotate(line)?;
        }
        // `{ x }+` and ISO's `{ x }-` are one or more, and `{ x }*` says `{ x }` twice.
        let suffix = body.next_if(|it| token.is_mark("}") && it.is_any_mark(&["+", "-", "*"]));
        parser.step(token, suffix)?;
    }
    if let Some(comma) = parser.comma.filter(|_| parser.juxtaposed) {
        return Err(comma.error("Write `','` for a terminal. A bare comma joins terms, and then must stand between all of them."));
    }
    if !parser.outer.is_empty() {
        let open = parser.group.open;
        return Err(open.error(format!("This `{}` is not closed.", open.text)));
    }
    annotations.try_for_each(|line| parser.annotate(line))?;
    parser.group.end_alternative(arrow)?;
    Ok(Definition { lhs: head.spanned(), alternatives: parser.group.alternatives })
}

struct Parser<'a> {
    written: &'a mut Written,
    spelled: &'a mut Spelled,
    group: Group<'a>,
    outer: Vec<Group<'a>>,
    /// The first bare comma, and whether two terms stand side by side without one.
    comma: Option<&'a Token>,
    juxtaposed: bool,
}

/// A right side, or a bracket that is still open.
struct Group<'a> {
    open: &'a Token,
    alternatives: Vec<Alternative>,
    terms: Vec<TermId>,
    annotations: Vec<Annotation>,
    /// The bar or the opening token before the current alternative.
    before: Span,
    /// The text of the current alternative so far.
    span: Option<Span>,
    /// A `,`, `-`, `++` or `**` that waits for its right operand.
    infix: Option<&'a Token>,
}

impl<'a> Group<'a> {
    fn new(open: &'a Token) -> Self {
        Self {
            open,
            alternatives: Vec::new(),
            terms: Vec::new(),
            annotations: Vec::new(),
            before: open.span,
            span: None,
            infix: None,
        }
    }

    fn cover(&mut self, span: Span) {
        self.span = Some(Span::new(self.span.unwrap_or(span).from, span.to));
    }

    fn end_alternative(&mut self, end: &Token) -> Result<(), Diagnostic> {
        if let Some(infix) = self.infix {
            let wanted =
                if infix.text.len() == 1 { "a term" } else { "a separator, as in `item ++ ','`," };
            return Err(infix.error(format!("`{}` needs {wanted} after it.", infix.text)));
        }
        let span = self.span.take().unwrap_or(self.before);
        self.before = end.span;
        let (terms, annotations) = (take(&mut self.terms), take(&mut self.annotations));
        self.alternatives.push(Alternative { terms, span, annotations });
        Ok(())
    }
}

impl<'a> Parser<'a> {
    fn step(&mut self, token: &'a Token, suffix: Option<&Token>) -> Result<(), Diagnostic> {
        let text = || token.text.clone();
        match (token.kind, &*token.text) {
            (Kind::Name | Kind::Angled, _) => self.operand(TermKind::Name(text()), token.span),
            (Kind::Literal, _) => self.operand(TermKind::Literal(text()), token.span),
            (Kind::Class, _) => {
                self.spelled.classes.insert(TermId::new(self.written.terms.len()));
                self.operand(TermKind::Name(text()), token.span);
            }
            (Kind::Empty, _) => {
                self.group.infix.take_if(|it| it.text == ",");
                self.group.cover(token.span);
            }
            (Kind::Silent, _) => {}
            (Kind::Bar, _) => self.group.end_alternative(token)?,
            (Kind::Mark, "(" | "[" | "{") => {
                self.outer.push(replace(&mut self.group, Group::new(token)))
            }
            (Kind::Mark, ")" | "]" | "}") => self.close(token, suffix)?,
            (Kind::Mark, "?" | "*" | "+") => self.postfix(token)?,
            (Kind::Mark, "," | "-" | "++" | "**") => {
                if self.group.span.is_none()
                    || self.group.infix.is_some()
                    || (self.group.terms.is_empty() && token.text != ",")
                {
                    return Err(lacks_operand(token));
                }
                self.comma = self.comma.or(token.is_mark(",").then_some(token));
                self.group.infix = Some(token);
            }
            _ => return Err(token.error(misplaced(&token.text))),
        }
        Ok(())
    }

    fn annotate(&mut self, line: &[Token]) -> Result<(), Diagnostic> {
        if !self.outer.is_empty() {
            let cause = "is for a whole alternative, and cannot stand in brackets. Give this part a rule of its own.";
            return Err(line[0].error(format!("`{}` {cause}", line[0].text)));
        }
        directive::annotate(&mut self.group.annotations, &line[0], line.get(1))
    }

    fn operand(&mut self, kind: TermKind, span: Span) {
        let mut term = self.written.add(kind, span);
        match self.group.infix.take() {
            None => self.juxtaposed |= !self.group.terms.is_empty(),
            Some(comma) if comma.text == "," => {}
            Some(minus) if minus.text == "-" => {
                let whole = self.group.terms.pop().expect("an operand precedes the operator");
                let span = Span::new(self.written.term(whole).span.from, span.to);
                let side = |term| Alternative { terms: vec![term], span, annotations: Vec::new() };
                term = self.written.add(TermKind::Group(vec![side(whole), side(term)]), span);
                self.spelled.exceptions.insert(term, minus.span);
            }
            Some(list) => {
                let item = self.group.terms.pop().expect("an operand precedes the operator");
                let kind =
                    TermKind::Sequence { item, separator: Some(term), optional: list.text == "**" };
                term =
                    self.written.add(kind, Span::new(self.written.term(item).span.from, span.to));
            }
        }
        self.group.terms.push(term);
        self.group.cover(span);
    }

    fn postfix(&mut self, operator: &Token) -> Result<(), Diagnostic> {
        let item = self.group.terms.pop().filter(|_| self.group.infix.is_none());
        let item = item.ok_or_else(|| lacks_operand(operator))?;
        let operand = self.written.term(item);
        let is_list = matches!(operand.kind, TermKind::Sequence { separator: Some(_), .. });
        if is_list || self.spelled.exceptions.contains_key(&item) {
            let message = format!(
                "Use parentheses to say whether `{}` is for the last term or for the whole.",
                operator.text
            );
            return Err(operator.error(message));
        }
        let kind = match &*operator.text {
            "?" => TermKind::Option(item),
            text => TermKind::Sequence { item, separator: None, optional: text == "*" },
        };
        let span = Span::new(operand.span.from, operator.span.to);
        self.group.terms.push(self.written.add(kind, span));
        self.group.cover(span);
        Ok(())
    }

    fn close(&mut self, close: &Token, suffix: Option<&Token>) -> Result<(), Diagnostic> {
        let Some(outer) = self.outer.pop() else {
            return Err(close.error(format!(
                "This `{0}` closes nothing. Write `'{0}'` for a terminal.",
                close.text
            )));
        };
        let mut group = replace(&mut self.group, outer);
        group.end_alternative(close)?;
        let span = Span::new(group.open.span.from, suffix.unwrap_or(close).span.to);
        let inner = TermKind::Group(group.alternatives);
        let kind = match (&*group.open.text, &*close.text) {
            ("(", ")") => inner,
            ("[", "]") => TermKind::Option(self.written.add(inner, span)),
            ("{", "}") => {
                let optional = suffix.is_none_or(|it| it.text == "*");
                TermKind::Sequence {
                    item: self.written.add(inner, span),
                    separator: None,
                    optional,
                }
            }
            (open, text) => {
                return Err(
                    close.error(format!("This `{text}` cannot close the `{open}` before it."))
                );
            }
        };
        self.operand(kind, span);
        Ok(())
    }
}

fn lacks_operand(operator: &Token) -> Diagnostic {
    operator.error(format!(
        "`{0}` needs a term before it. Write `'{0}'` for a terminal.",
        operator.text
    ))
}

fn misplaced(text: &str) -> String {
    let cause = match text {
        ";" | "." => "ends the rule, but no new rule follows",
        "/" => {
            "is not an operator: alternatives are separated by `|`, and a pattern belongs in a `%token`"
        }
        "!" | "&" => "is not an operator: a context-free grammar has no lookahead predicates",
        ".." | "..." | "…" => "is an operator only in a range of characters, such as `'a' … 'z'`",
        _ => "is not an operator",
    };
    format!("`{text}` {cause}. Write `'{text}'` for a terminal.")
}
