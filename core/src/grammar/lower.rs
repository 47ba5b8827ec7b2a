//! Lowers EBNF to plain rules for bottom-up and Earley parsers.
//!
//! Each term expands to the set of symbol strings that it may stand for. Options and groups are
//! multiplied out in place, since an empty rule would make an LR parser decide before it has seen
//! enough. A sequence becomes a left-recursive helper, shared by all equal sequences for the same
//! reason. Expansions are sets, so lowering adds no ambiguity.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::{HashMap, HashSet};

use super::symbols::SymbolTable;
use super::written::{Alternative, Matcher, Term, TermId, TermKind, Written};
use super::{Rule, RuleKind, Symbol, SymbolKind, quote};
use crate::id::{MAX_IDS, SymbolId};
use crate::limit::{Limit, LimitExceeded};
use crate::text::{Diagnostic, Span};

/// The most rules that one alternative is multiplied out to. Past it, terms become helpers.
const MAX_EXPANSION: usize = 32;
/// Longer names of helpers are cut, or nested helpers would have names of quadratic size.
pub(super) const MAX_NAME_CHARS: usize = 60;

pub(super) const SYMBOLS: Limit = Limit { unit: "grammar symbols", max: MAX_IDS - 1 };
pub(super) const RULES: Limit = Limit { unit: "rules once EBNF is expanded", max: MAX_IDS - 1 };
pub(super) const COPIES: Limit = Limit { unit: "symbols copied to expand EBNF", max: 8_000_000 };

/// Distinct strings of symbols, in the order written.
type Expansion = Vec<Vec<SymbolId>>;

/// What a helper stands for. Equal helpers are one symbol.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Helper {
    Group(Expansion),
    Sequence { item: Vec<SymbolId>, separator: Vec<SymbolId> },
}

struct Lowering<'a> {
    written: &'a Written,
    table: SymbolTable<'a>,
    /// By term. The term's parent takes it away.
    expansions: Vec<Expansion>,
    helpers: HashMap<Helper, SymbolId>,
    helper_rules: Vec<Rule>,
    copies: usize,
}

pub(super) fn lower<'a>(
    written: &'a Written,
    table: SymbolTable<'a>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(Vec<Symbol>, Vec<Rule>), Diagnostic> {
    let at = |span| move |limit: LimitExceeded| limit.at(span);
    let augmented = SymbolId::new(table.terminal_count);
    let span = table.symbols[augmented.index()].span;
    let mut rules =
        vec![Rule { lhs: augmented, rhs: vec![table.start], span, kind: RuleKind::Plain }];
    let mut lowering = Lowering {
        written,
        table,
        expansions: Vec::with_capacity(written.terms.len()),
        helpers: HashMap::new(),
        helper_rules: Vec::new(),
        copies: 0,
    };
    for term in &written.terms {
        let expansion = lowering.expand(term).map_err(at(term.span))?;
        lowering.expansions.push(expansion);
        SYMBOLS.check(lowering.table.symbols.len()).map_err(at(term.span))?;
    }

    let mut seen = HashSet::new();
    for definition in &written.definitions {
        let lhs = lowering.table.named(&definition.lhs.text);
        for alternative in &definition.alternatives {
            let span = alternative.span;
            let count_before = rules.len();
            for rhs in lowering.concatenate(alternative).map_err(at(span))? {
                if seen.insert((lhs, rhs.clone())) {
                    rules.push(Rule { lhs, rhs, span, kind: RuleKind::Plain });
                }
            }
            if rules.len() == count_before {
                let name = &definition.lhs.text;
                let message = format!("`{name}` already has this alternative. It is kept once.");
                warnings.push(Diagnostic { message, span });
            }
            RULES.check(rules.len() + lowering.helper_rules.len()).map_err(at(span))?;
            SYMBOLS.check(lowering.table.symbols.len()).map_err(at(span))?;
        }
    }
    rules.append(&mut lowering.helper_rules);
    Ok((lowering.table.symbols, rules))
}

impl<'a> Lowering<'a> {
    fn expand(&mut self, term: &'a Term) -> Result<Expansion, LimitExceeded> {
        let expansion = match &term.kind {
            TermKind::Name(name) => return Ok(vec![vec![self.table.named(name)]]),
            TermKind::Literal(text) => return Ok(vec![vec![self.table.spelled(text)]]),
            TermKind::Group(alternatives) => {
                let mut union = Vec::new();
                for alternative in alternatives {
                    union.append(&mut self.concatenate(alternative)?);
                }
                union
            }
            TermKind::Option(inner) => [self.take(*inner), vec![vec![]]].concat(),
            TermKind::Sequence { item, separator, optional } => {
                self.sequence(*item, *separator, *optional, term.span)
            }
        };
        self.charge(&expansion)?;
        Ok(distinct(expansion))
    }

    fn concatenate(&mut self, alternative: &Alternative) -> Result<Expansion, LimitExceeded> {
        let mut product = vec![vec![]];
        for &term in &alternative.terms {
            let mut factor = self.take(term);
            if product.len() * factor.len() > MAX_EXPANSION {
                factor = vec![self.single_string(factor, self.written.term(term).span)];
            }
            if let [tail] = &factor[..] {
                self.copies += product.len() * tail.len();
                COPIES.check(self.copies)?;
                product.iter_mut().for_each(|head| head.extend(tail));
            } else {
                let pairs = product.iter().flat_map(|head| factor.iter().map(move |it| (head, it)));
                product = distinct(pairs.map(|(head, tail)| [&head[..], tail].concat()).collect());
                self.charge(&product)?;
            }
        }
        Ok(product)
    }

    fn sequence(
        &mut self,
        item: TermId,
        separator: Option<TermId>,
        mut optional: bool,
        span: Span,
    ) -> Expansion {
        let mut items = self.take(item);
        let separators = separator.map(|it| self.take(it)).filter(|it| it != &[vec![]]);
        let may_be_empty = items.iter().any(Vec::is_empty);
        if may_be_empty && separators.is_none() {
            // `(x?)+` is `x*`. Repeating the empty string would give endless readings.
            items.retain(|string| !string.is_empty());
            optional = true;
        } else if may_be_empty {
            // One empty item already stands for the empty text.
            optional = false;
        }
        let mut expansion = Vec::new();
        if !items.is_empty() {
            let item = self.single_string(items, self.written.term(item).span);
            let separator = separators.map_or(Vec::new(), |it| self.single_string(it, span));
            expansion.push(vec![self.helper(Helper::Sequence { item, separator }, span)]);
        }
        expansion.extend(optional.then(Vec::new));
        expansion
    }

    /// One string of at least one symbol that stands for all of `expansion`.
    fn single_string(&mut self, mut expansion: Expansion, span: Span) -> Vec<SymbolId> {
        match &mut expansion[..] {
            [only] if !only.is_empty() => take(only),
            _ => vec![self.helper(Helper::Group(expansion), span)],
        }
    }

    fn helper(&mut self, helper: Helper, span: Span) -> SymbolId {
        if let Some(&known) = self.helpers.get(&helper) {
            return known;
        }
        let lhs = SymbolId::new(self.table.symbols.len());
        let name = shortened(self.name(&helper), self.helpers.len() + 1);
        self.table.symbols.push(Symbol { name, span, kind: SymbolKind::Helper });
        let mut add = |rhs, kind| self.helper_rules.push(Rule { lhs, rhs, span, kind });
        match &helper {
            Helper::Group(strings) => {
                strings.iter().for_each(|it| add(it.clone(), RuleKind::Plain))
            }
            Helper::Sequence { item, separator } => {
                add(item.clone(), RuleKind::SequenceBase);
                add([&[lhs][..], separator, item].concat(), RuleKind::SequenceStep);
            }
        }
        self.helpers.insert(helper, lhs);
        lhs
    }

    /// The EBNF that `helper` stands for.
    fn name(&self, helper: &Helper) -> String {
        let operand = |string: &[SymbolId]| match string {
            [_] => self.show(string),
            _ => format!("({})", self.show(string)),
        };
        match helper {
            Helper::Sequence { item, separator } if separator.is_empty() => operand(item) + "+",
            Helper::Sequence { item, separator } => {
                format!("({} ++ {})", operand(item), operand(separator))
            }
            Helper::Group(strings) => {
                let present: Vec<_> = strings.iter().filter(|it| !it.is_empty()).collect();
                let mark = if present.len() < strings.len() { "?" } else { "" };
                if let [only] = present[..] {
                    return operand(only) + mark;
                }
                let shown: Vec<_> =
                    present.iter().take(MAX_NAME_CHARS).map(|it| self.show(it)).collect();
                format!("({}){mark}", shown.join(" | "))
            }
        }
    }

    fn show(&self, string: &[SymbolId]) -> String {
        show(&self.table.symbols, string)
    }

    fn take(&mut self, term: TermId) -> Expansion {
        take(&mut self.expansions[term.index()])
    }

    fn charge(&mut self, expansion: &Expansion) -> Result<(), LimitExceeded> {
        self.copies += expansion.iter().map(|string| string.len() + 1).sum::<usize>();
        COPIES.check(self.copies)
    }
}

/// The name of a helper. A long one is cut, and told apart by the helper's `number`.
pub(super) fn shortened(name: String, number: usize) -> String {
    match name.char_indices().nth(MAX_NAME_CHARS) {
        Some((cut, _)) => format!("{}…{number}", &name[..cut]),
        None => name,
    }
}

/// Each string once, where it first stands.
pub(crate) fn distinct(mut expansion: Expansion) -> Expansion {
    let mut seen = HashSet::new();
    expansion.retain(|string| seen.insert(string.clone()));
    expansion
}

/// The start of `string`, as EBNF.
pub(super) fn show(symbols: &[Symbol], string: &[SymbolId]) -> String {
    let symbols = string.iter().take(MAX_NAME_CHARS).map(|id| &symbols[id.index()]);
    let words = symbols.map(|symbol| match &symbol.kind {
        SymbolKind::Terminal(Matcher::Spelling(text)) if *text == symbol.name => quote(text),
        _ => symbol.name.clone(),
    });
    words.collect::<Vec<_>>().join(" ")
}
