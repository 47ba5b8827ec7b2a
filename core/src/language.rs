//! A grammar made ready for any engine: read, analysed, and with its tokens compiled.
//!
//! It holds no LR table, since Earley's parser must work where that table would be too large.

use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::analysis::{Analysis, FaultKind};
use crate::grammar::Grammar;
use crate::grammar::filters::Stages;
use crate::id::{RuleId, SymbolId};
use crate::incomplete::{Completion, complete};
use crate::lex::Lexer;
use crate::limit::LimitExceeded;
use crate::notation::{self, Exported, Notation, Reading, Warning};
use crate::table::Ll1Table;
use crate::text::{Diagnostic, Span};

/// Everything that all engines need to know of a grammar.
#[derive(Clone, Debug)]
pub struct Language {
    /// The lowered grammar.
    pub grammar: Grammar,
    /// Its sets.
    pub analysis: Analysis,
    /// Its tokens.
    pub lexer: Lexer,
    /// The notation that it was read in.
    pub notation: Notation,
    /// Guesses and likely slips, in text order.
    pub warnings: Vec<Warning>,
    /// Present if the grammar was incomplete. `grammar` is then the completed one.
    pub completion: Option<Rc<Completion>>,
    is_top_down: bool,
}

impl Language {
    /// Reads `source`, and guesses its notation if none is given.
    pub fn read(source: &str, notation: Option<Notation>) -> Result<Self, Vec<Diagnostic>> {
        let Reading { mut grammar, notation, mut warnings } = notation::read(source, notation)?;
        let mut completion = None;
        if grammar.written().unstructured.len() + grammar.written().preferred.len() > 0 {
            let completed = complete(&grammar).map_err(|error| vec![error])?;
            (grammar, completion) = (completed.0, Some(Rc::new(completed.1)));
        }
        Analysis::check_size(&grammar).map_err(|limit| vec![limit.at(Span::default())])?;
        let lexer = Lexer::new(&grammar)?;
        let analysis = Analysis::new(&grammar);

        warnings.extend(drop_cyclic_preferences(&mut grammar, &analysis));
        if let Some(obstacle) = completion.as_ref().and_then(|it| it.obstacle.as_ref()) {
            let message = format!("{obstacle} Sets, sentences and LR tables leave that aside.");
            warnings.push(Warning {
                message,
                span: grammar.written().unstructured[0].span,
                fix: None,
            });
        }
        warnings.extend(useless_symbols(&grammar, &analysis));
        warnings.extend(lexer.shadowed(&grammar).into_iter().map(|terminal| {
            let fault = "can never match: another token or a `%skip` takes all of its text";
            warn(&grammar, terminal, fault)
        }));
        warnings.sort_by_key(|warning| warning.span.from);
        Ok(Self { grammar, analysis, lexer, notation, warnings, completion, is_top_down: false })
    }

    /// The same language with its EBNF lowered for top-down parsers. Nothing if it has none.
    pub fn for_top_down(&self) -> Result<Option<Self>, LimitExceeded> {
        let Some(grammar) = self.grammar.for_top_down()? else { return Ok(None) };
        Analysis::check_size(&grammar)?;
        let (analysis, lexer) = (Analysis::new(&grammar), self.lexer.clone());
        let (notation, completion) = (self.notation, self.completion.clone());
        Ok(Some(Self {
            grammar,
            analysis,
            lexer,
            notation,
            warnings: Vec::new(),
            completion,
            is_top_down: true,
        }))
    }

    /// The LL(1) table, without the entries that completing the grammar has struck out.
    pub fn ll1_table(&self) -> Result<Ll1Table, LimitExceeded> {
        let mut table = Ll1Table::new(&self.grammar, &self.analysis)?;
        if let Some(completion) = self.completion.as_ref().filter(|_| self.is_top_down) {
            table.resolve(&completion.resolutions);
        }
        Ok(table)
    }

    /// Its text in `notation`, or why it cannot be written so. In its own, that is its `source`.
    pub fn export(&self, source: &str, notation: Notation) -> Result<Exported, String> {
        if notation == self.notation {
            Ok(Exported { source: source.into(), notes: Vec::new() })
        } else if self.completion.is_some() {
            Err("An incomplete grammar cannot be written in another notation.".into())
        } else {
            notation::export(&self.grammar, notation)
        }
    }

    /// Why no parser but an LL(1) one would accept the right language, if that is so.
    pub fn needs_ll1(&self) -> Option<&str> {
        self.completion.as_ref()?.obstacle.as_deref()
    }

    /// The same language with only these stages of its filters.
    pub fn with_stages(mut self, stages: Stages) -> Self {
        self.grammar.filters_mut().keep(stages);
        self
    }
}

/// On a cycle, the reading that loses could be the only one that ends.
fn drop_cyclic_preferences(grammar: &mut Grammar, analysis: &Analysis) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for id in (0..grammar.rule_count()).map(RuleId::new) {
        let rule = grammar.rule(id);
        if grammar.filters().marks(id).has_preference() && analysis.is_cyclic(rule.lhs) {
            let name = grammar.name(rule.lhs);
            let message = format!(
                "`{name}` derives itself, so `%prefer`, `%avoid` and `%dprec` do not apply to it."
            );
            warnings.push(Warning { message, span: rule.span, fix: None });
            grammar.filters_mut().drop_preference(id);
        }
    }
    warnings
}

fn useless_symbols(grammar: &Grammar, analysis: &Analysis) -> Vec<Warning> {
    let start = grammar.start();
    let unreachable = format!("is in no derivation of a sentence from `{}`", grammar.name(start));
    let faults = analysis.useless_symbols(grammar).map(|(symbol, kind)| {
        let fault = match kind {
            FaultKind::Unreachable => &unreachable,
            _ if symbol == start => "derives no string of terminals, so the language is empty",
            _ => "derives no string of terminals, so the rules that use it are ignored",
        };
        warn(grammar, symbol, fault)
    });
    faults.collect()
}

fn warn(grammar: &Grammar, symbol: SymbolId, fault: &str) -> Warning {
    let message = format!("`{}` {fault}.", grammar.name(symbol));
    Warning { message, span: grammar.symbol_span(symbol), fix: None }
}
