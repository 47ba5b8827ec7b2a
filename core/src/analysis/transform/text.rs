//! Writes a draft as text, staying as close to the author's as will read back right.
//!
//! What bare text means depends on the text around it: a `;` ends rules only if it ends them all.
//! So each [`Manner`] is tried in turn, and the first that reads back as the draft is taken.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::draft::{Draft, Naming};
use super::{TransformError, Transformed, verify};
use crate::grammar::postfix_mark;
use crate::grammar::written::{Annotation, Matcher, Spanned, Written};
use crate::id::SymbolId;
use crate::notation::{self, Notation, Style, print_annotation, print_name, print_symbol};
use crate::text::Span;

/// A longer definition gets a line for each alternative.
const LINE_CHARS: usize = 56;
/// Longer EBNF is not written back, or nested helpers would take quadratic space.
const EBNF_BYTES: usize = 2_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Manner {
    /// In place, with symbols spelled and spaced as the author does.
    Alike,
    /// The same with spaces between all symbols.
    Spaced,
    /// In place, with every terminal quoted.
    Quoted,
    /// From scratch, with a name for each helper.
    Afresh,
    /// The same without annotations, which may refer to rules that are gone.
    Bare,
}

struct Printer<'a> {
    source: &'a str,
    draft: &'a Draft<'a>,
    style: &'a Style,
    manner: Manner,
    /// By symbol.
    spellings: Vec<String>,
    annotations: HashMap<(SymbolId, &'a [SymbolId]), &'a [Annotation]>,
    /// By the user's nonterminal: itself and the named symbols whose home it is.
    households: Vec<Vec<SymbolId>>,
}

pub(super) fn write(
    source: &str,
    mut draft: Draft,
    keeps_ebnf: bool,
) -> Result<Transformed, TransformError> {
    use Manner::*;
    if let notation @ (Notation::Yacc | Notation::Grammophone) = draft.notation {
        draft.notation = Notation::Textbook;
        let plain = write_in(source, draft, &Style::default(), &[Afresh, Bare], keeps_ebnf)?;
        return translate(plain, notation);
    }
    let style = Style::of(source, draft.notation);
    write_in(source, draft, &style, &[Alike, Spaced, Quoted, Afresh, Bare], keeps_ebnf)
}

/// Other tools' notations are not edited in place. Yacc's actions would not fit the new rules.
fn translate(mut plain: Transformed, notation: Notation) -> Result<Transformed, TransformError> {
    let reading =
        notation::read(&plain.source, Some(Notation::Textbook)).expect("it was read back");
    let exported =
        notation::export(&reading.grammar, notation).map_err(TransformError::Declined)?;
    plain
        .notes
        .extend((notation == Notation::Yacc).then(|| "All code and types are left out.".into()));
    plain.notes.extend(exported.notes);
    Ok(Transformed { source: exported.source, ..plain })
}

fn write_in(
    source: &str,
    mut draft: Draft,
    style: &Style,
    manners: &[Manner],
    keeps_ebnf: bool,
) -> Result<Transformed, TransformError> {
    use Manner::*;
    let mut reason = String::new();
    for &manner in manners {
        let rewritten = name_helpers(&mut draft, !keeps_ebnf || manner >= Afresh);
        let printer = Printer::new(source, &draft, style, manner);
        let text = if manner < Afresh { printer.in_place(&rewritten) } else { printer.afresh() };
        let must_be_guessed = style.guessable && manner < Quoted;
        match verify::reads_as(&text, &draft, must_be_guessed) {
            Ok(()) => {
                let notes = draft.notes.iter().cloned().chain(printer.losses(&rewritten)).collect();
                return Ok(Transformed { source: text, changed: true, notes });
            }
            Err(why) => reason = why,
        }
    }
    Err(TransformError::Declined(format!("The result cannot be written as a grammar. {reason}")))
}

/// Names `all` helpers, or those that changed, and tells which symbols must be written anew.
fn name_helpers(draft: &mut Draft, all: bool) -> Vec<bool> {
    let mut rewritten = vec![false; draft.entries.len()];
    let mut mentions_named = rewritten.clone();
    // A helper mentions only earlier helpers, so one pass over them is enough.
    let (helpers, others): (Vec<_>, Vec<_>) =
        draft.symbols().partition(|&it| draft.grammar.is_helper(it));
    for symbol in helpers.into_iter().chain(others) {
        let (index, is_helper) = (symbol.index(), draft.grammar.is_helper(symbol));
        let is_wanted = (all || draft.is_changed(symbol)) && !draft.sides(symbol).is_empty();
        if is_wanted && draft.entries[index].name.is_none() {
            let name = draft.fresh_name(draft.entries[index].home, Naming::Numbered);
            draft.entries[index].name = Some(name);
        }
        let is_named_helper = is_helper && draft.entries[index].name.is_some();
        let mentions = draft.sides(symbol).iter().flatten().any(|it| mentions_named[it.index()]);
        mentions_named[index] = is_named_helper || (is_helper && mentions);
        rewritten[index] = is_named_helper || mentions || draft.is_changed(symbol);
    }
    rewritten
}

impl<'a> Printer<'a> {
    fn new(source: &'a str, draft: &'a Draft, style: &'a Style, manner: Manner) -> Self {
        let grammar = draft.grammar;
        let annotations = grammar
            .rules()
            .map(|(_, it)| (it.lhs, &it.rhs[..]))
            .zip(grammar.annotations())
            .filter(|(_, annotations)| !annotations.is_empty())
            .collect();
        let mut households = vec![Vec::new(); grammar.symbol_count()];
        for symbol in draft.symbols().filter(|&it| it != draft.start || it == grammar.start()) {
            let entry = &draft.entries[symbol.index()];
            if entry.name.is_some() && !entry.sides.is_empty() {
                households[entry.home.index()].push(symbol);
            }
        }
        let spellings = Vec::new();
        let mut printer = Self { source, draft, style, manner, spellings, annotations, households };
        for symbol in (0..draft.entries.len()).map(SymbolId::new) {
            printer.spellings.push(printer.spell(symbol));
        }
        printer
    }

    fn spell(&self, symbol: SymbolId) -> String {
        let (grammar, entry) = (self.draft.grammar, &self.draft.entries[symbol.index()]);
        let Some(name) = &entry.name else { return self.ebnf(symbol) };
        let written = &self.source[grammar.symbol_span(entry.home).range()];
        let is_angled = written.starts_with('<') && !grammar.is_terminal(symbol);
        let is_in_place = self.manner < Manner::Afresh;
        if symbol == entry.home && self.manner < Manner::Quoted && written.contains(&**name) {
            written.into()
        } else if is_angled && is_in_place {
            format!("<{name}>")
        } else if grammar.is_terminal(symbol) {
            print_symbol(grammar, symbol)
        } else {
            print_name(name)
        }
    }

    /// The operator that a helper of the top-down lowering stands for.
    fn ebnf(&self, helper: SymbolId) -> String {
        let sides = self.draft.sides(helper);
        let repeats = sides.iter().any(|side| side.last() == Some(&helper));
        let present = sides.iter().filter(|side| !side.is_empty());
        let present: Vec<_> = present.map(|it| &it[..it.len() - usize::from(repeats)]).collect();
        let mark = postfix_mark(repeats, present.len() < sides.len());
        let inner = present.iter().map(|it| self.string(it)).collect::<Vec<_>>().join(" | ");
        match present[..] {
            _ if inner.len() > EBNF_BYTES => String::new(),
            [[only]] if !self.draft.grammar.is_helper(*only) => inner + mark,
            _ => format!("({inner}){mark}"),
        }
    }

    fn string(&self, symbols: &[SymbolId]) -> String {
        let words: Vec<_> = symbols.iter().map(|it| &*self.spellings[it.index()]).collect();
        let is_short = |word: &&str| word.trim_end_matches('\'').chars().count() == 1;
        let glued = self.style.glued && self.manner == Manner::Alike && words.iter().all(is_short);
        words.join(if glued { "" } else { " " })
    }

    fn definition(&self, symbol: SymbolId) -> String {
        let (arrow, empty, end) = match self.manner < Manner::Afresh {
            true => (&*self.style.arrow, &*self.style.empty, &*self.style.terminator),
            false if self.draft.notation == Notation::Ebnf => ("=", "ε", " ;"),
            false => ("->", "ε", ""),
        };
        let sides = self.draft.sides(symbol).iter().map(|side| {
            let own = self.annotations.get(&(symbol, &side[..]));
            let own = own.filter(|_| self.manner != Manner::Bare).into_iter().copied().flatten();
            let text = if side.is_empty() { empty.into() } else { self.string(side) };
            text + &own.map(print_annotation).collect::<String>()
        });
        let sides: Vec<_> = sides.collect();
        let name = &self.spellings[symbol.index()];
        let width: usize = sides.iter().chain([name]).map(|it| it.chars().count() + 3).sum();
        let bar = if width > LINE_CHARS { "\n  | " } else { " | " };
        format!("{name} {arrow} {}{end}", sides.join(bar))
    }

    fn in_place(&self, rewritten: &[bool]) -> String {
        let (grammar, source) = (self.draft.grammar, self.source);
        let by_name: HashMap<_, _> =
            grammar.nonterminals().map(|it| (grammar.name(it), it)).collect();
        let mut new_start = (self.draft.start != grammar.start()).then_some(self.draft.start);
        let mut edits: Vec<(Span, String)> = Vec::new();
        if let Some((old, new)) = grammar.written().start.as_ref().zip(new_start) {
            edits.push((old.span, self.spellings[new.index()].clone()));
        }
        let mut is_placed = vec![false; grammar.symbol_count()];
        for definition in &grammar.written().definitions {
            let span = self.style.extent_of(definition);
            let home = by_name[&*definition.lhs.text];
            let is_first = !core::mem::replace(&mut is_placed[home.index()], true);
            let mut lines: Vec<_> =
                new_start.take().iter().map(|&it| self.definition(it)).collect();
            lines.extend((!rewritten[home.index()]).then(|| source[span.range()].into()));
            let household = self.households[home.index()].iter();
            let fresh = household.filter(|it| is_first && rewritten[it.index()]);
            lines.extend(fresh.map(|&it| self.definition(it)));

            let before = source[..span.from].trim_end_matches([' ', '\t']);
            let starts_line = before.is_empty() || before.ends_with('\n');
            let indent = if starts_line { &source[before.len()..span.from] } else { "" };
            let after = source[span.to..].trim_start_matches([' ', '\t', '\r']);
            let span = match after.strip_prefix('\n').filter(|_| lines.is_empty() && starts_line) {
                Some(rest) => Span::new(before.len(), source.len() - rest.len()),
                None => span,
            };
            edits.push((span, lines.join(&format!("\n{indent}"))));
        }
        edits.sort_by_key(|edit| edit.0.from);
        let (mut text, mut at) = (String::new(), 0);
        for (span, insert) in edits {
            text.extend([&source[at..span.from], &insert]);
            at = span.to;
        }
        text + &source[at..]
    }

    fn afresh(&self) -> String {
        let start = self.draft.start;
        let others = self.households.iter().flatten().copied().filter(|&it| it != start);
        let definitions = [start].into_iter().chain(others).map(|it| self.definition(it) + "\n");
        notation::print_directives(&self.directives()) + &definitions.collect::<String>()
    }

    /// The directives, without `%start` and without the terminals that have gone out of use.
    fn directives(&self) -> Written {
        let grammar = self.draft.grammar;
        let mut written = Written { start: None, ..grammar.written().clone() };
        let used = self.draft.reachable(self.draft.symbols().collect());
        let is_declared = |name: &str| written.tokens.iter().any(|it| it.name.text == name);
        let is_gone = |name: &Spanned| {
            let mut gone = grammar.terminals().filter(|it| !used.contains(it.index()));
            gone.any(|it| {
                matches!(grammar.matcher(it), Some(Matcher::Spelling(text)) if *text == name.text)
                    && !is_declared(grammar.name(it))
            })
        };
        written.shifts.retain_mut(|line| {
            let is_for_all = line.is_empty();
            line.retain(|it| !is_gone(it));
            is_for_all || !line.is_empty()
        });
        written.names.retain(|it| !is_gone(&it.token));
        written
    }

    fn losses(&self, rewritten: &[bool]) -> impl Iterator<Item = String> {
        let written = self.draft.grammar.written();
        let is_lost = |&(symbol, side): &(SymbolId, &[SymbolId])| {
            self.manner == Manner::Bare || !self.draft.sides(symbol).iter().any(|it| it == side)
        };
        let filters = self.draft.grammar.filters();
        let loses_precedence = self.draft.grammar.rules().any(|(id, rule)| {
            (filters.marks(id).precedence.is_some() || !written.shifts.is_empty())
                && rewritten[rule.lhs.index()]
        });
        let notes = [
            (self.manner >= Manner::Afresh, "The text was written anew, without its comments."),
            (
                self.annotations.keys().any(is_lost),
                "Annotations such as `%prec` were dropped from alternatives that are gone.",
            ),
            (loses_precedence, "Precedence may not settle the new rules as it did the old ones."),
        ];
        notes.into_iter().filter(|it| it.0).map(|it| it.1.into())
    }
}
