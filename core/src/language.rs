//! A grammar made ready for any engine: read, analysed, and with its tokens compiled.
//!
//! It holds no LR table, since Earley's parser must work where that table would be too large.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use crate::analysis::Analysis;
use crate::grammar::Grammar;
use crate::id::SymbolId;
use crate::lex::Lexer;
use crate::limit::Limit;
use crate::notation::{self, Notation, Reading};
use crate::text::{Diagnostic, Span};

const SET_BYTES: Limit =
    Limit { unit: "bytes of FIRST, FOLLOW and director sets", max: 256_000_000 };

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
    pub warnings: Vec<Diagnostic>,
}

impl Language {
    /// Reads `source`, and guesses its notation if none is given.
    pub fn read(source: &str, notation: Option<Notation>) -> Result<Self, Vec<Diagnostic>> {
        let Reading { grammar, notation, mut warnings } = notation::read(source, notation)?;
        let set_count = 2 * grammar.symbol_count() + grammar.rule_count();
        SET_BYTES.check(set_count * grammar.terminal_count().div_ceil(8)).map_err(|limit| {
            vec![Diagnostic { message: format!("{limit}"), span: Span::default() }]
        })?;
        let lexer = Lexer::new(&grammar)?;
        let analysis = Analysis::new(&grammar);

        warnings.extend(useless_symbols(&grammar, &analysis));
        warnings.extend(lexer.shadowed(&grammar).into_iter().map(|terminal| {
            let fault = "can never match: another token or a `%skip` takes all of its text";
            warn(&grammar, terminal, fault)
        }));
        warnings.sort_by_key(|warning| warning.span.from);
        Ok(Self { grammar, analysis, lexer, notation, warnings })
    }
}

fn useless_symbols(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    let start = grammar.start();
    let unreachable = format!("is in no derivation of a sentence from `{}`", grammar.name(start));
    let written = grammar.nonterminals().skip(1).filter(|&symbol| !grammar.is_helper(symbol));
    let faults = written.filter_map(|symbol| {
        let fault = match (analysis.is_productive(symbol), symbol == start) {
            (false, true) => "derives no string of terminals, so the language is empty",
            (false, false) => {
                "derives no string of terminals, so the rules that use it are ignored"
            }
            // In an empty language nothing is reachable, and to say so would hide the cause.
            _ if analysis.is_reachable(symbol) || !analysis.is_productive(start) => return None,
            _ => &unreachable,
        };
        Some(warn(grammar, symbol, fault))
    });
    faults.collect()
}

fn warn(grammar: &Grammar, symbol: SymbolId, fault: &str) -> Diagnostic {
    let message = format!("`{}` {fault}.", grammar.name(symbol));
    Diagnostic { message, span: grammar.symbol_span(symbol) }
}
