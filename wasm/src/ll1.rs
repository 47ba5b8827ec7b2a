//! What top-down parsers make of a grammar: its LL(1) table, a remedy, a program, its completion.
//!
//! Symbols and rules are those of the top-down lowering.

use parsescope_core::generate;
use parsescope_core::id::SymbolId;
use parsescope_core::incomplete;
use parsescope_core::remedy::remedy;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::grammar::GrammarHandle;
use crate::tables::ConflictKind;
use crate::{Failure, wire};

/// A nonterminal's row of the LL(1) table, by token and then by rule.
#[derive(Serialize, Tsify)]
pub struct Ll1Row {
    symbol: usize,
    entries: Vec<Ll1Entry>,
}

/// A rule in a cell.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Ll1Entry {
    token: usize,
    rule: usize,
    /// The right side can begin with the token. If not, it can vanish before it.
    by_first: bool,
}

/// Why one token of lookahead cannot choose between two rules.
#[derive(Serialize, Tsify)]
pub struct Ll1Conflict {
    kind: ConflictKind,
    rules: (usize, usize),
    explanation: String,
}

/// A grammar with the same language and fewer obstacles to LL(1).
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Remedy {
    source: String,
    /// What was done, each as a phrase such as "left-factor".
    steps: Vec<String>,
    notes: Vec<String>,
    /// How many conflicts are left.
    conflict_count: usize,
}

/// The languages that parsers are written in.
#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Target {
    C,
    Python,
    JavaScript,
}

/// A recursive-descent parser. Lines are numbered from 0.
#[derive(Serialize, Tsify)]
pub struct Program {
    source: String,
    /// By symbol, the line where its function gives up. For `$`, the line that matches it.
    failures: Vec<Option<usize>>,
    /// By rule: the line that predicts it, and then the line of each member.
    rules: Vec<Vec<usize>>,
}

/// The complete grammar that an incomplete one stands for.
#[derive(Serialize, Tsify)]
pub struct CompletedGrammar {
    /// In EBNF.
    lines: Vec<CompletedLine>,
    resolutions: Vec<Resolution>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CompletedLine {
    text: String,
    is_new: bool,
}

/// A conflict of the LL(1) table that was resolved against an unstructured element.
#[derive(Serialize, Tsify)]
pub struct Resolution {
    token: usize,
    kept: usize,
    struck: usize,
}

#[wasm_bindgen]
impl GrammarHandle {
    #[wasm_bindgen(js_name = topDown)]
    pub fn top_down(&self) -> Result<GrammarHandle, Failure> {
        Ok(Self { parser: self.parser.top_down()?, source: self.source.clone() })
    }

    #[wasm_bindgen(js_name = ll1Rows)]
    pub fn ll1_rows(&self, from: usize, count: usize) -> Result<Vec<Ts<Ll1Row>>, Failure> {
        let parser = self.parser.top_down()?;
        let table = parser.ll1()?;
        let symbols = parser.language.grammar.nonterminals().skip(1).skip(from).take(count);
        wire::list(symbols.map(|symbol| {
            let entries = table.row(symbol).iter().map(|it| Ll1Entry {
                token: it.token.index(),
                rule: it.rule.index(),
                by_first: it.by_first,
            });
            Ll1Row { symbol: symbol.index(), entries: entries.collect() }
        }))
    }

    #[wasm_bindgen(js_name = ll1Conflicts)]
    pub fn ll1_conflicts(
        &self,
        row: usize,
        column: usize,
    ) -> Result<Vec<Ts<Ll1Conflict>>, Failure> {
        let parser = self.parser.top_down()?;
        let grammar = &parser.language.grammar;
        if row >= grammar.symbol_count() {
            return Ok(Vec::new());
        }
        let conflicts = parser.ll1()?.conflicts_of(SymbolId::new(row));
        wire::list(conflicts.filter(|it| it.entries[0].token.index() == column).map(|it| {
            Ll1Conflict {
                kind: it.kind.into(),
                rules: it.entries.map(|entry| entry.rule.index()).into(),
                explanation: it.explain(grammar),
            }
        }))
    }

    pub fn remedy(&self) -> Result<Option<Ts<Remedy>>, Failure> {
        let found = remedy(&self.source.to_string(), &self.parser.language).map(|it| Remedy {
            source: it.source,
            steps: it.steps,
            notes: it.notes,
            conflict_count: it.conflict_count,
        });
        Ok(found.map(|it| it.into_ts()).transpose()?)
    }

    pub fn generate(&self, target: Ts<Target>) -> Result<Ts<Program>, Failure> {
        let parser = self.parser.top_down()?;
        parser.check_ll1()?;
        let generate::Program { lines, failures, rules } =
            generate::generate(&parser.language, parser.ll1()?, target.to_rust()?.into())?;
        Ok(Program { source: lines.join("\n") + "\n", failures, rules }.into_ts()?)
    }

    pub fn completion(&self) -> Result<Option<Ts<CompletedGrammar>>, Failure> {
        let language = &self.parser.language;
        let Some(completion) = &language.completion else { return Ok(None) };
        let lines = incomplete::print(&language.grammar).into_iter();
        let lines = lines.map(|it| CompletedLine { text: it.text, is_new: it.is_new });
        let resolutions = completion.resolutions.iter().map(|it| Resolution {
            token: it.token.index(),
            kept: it.kept.index(),
            struck: it.struck.index(),
        });
        let completion =
            CompletedGrammar { lines: lines.collect(), resolutions: resolutions.collect() };
        Ok(Some(completion.into_ts()?))
    }
}

same_variants!(Target => generate::Target: C, Python, JavaScript);
