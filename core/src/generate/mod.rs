//! Writes a recursive-descent parser for an LL(1) grammar ("Recursive Descent" in the handout).
//!
//! Each nonterminal is a function that switches on the lookahead, with a case for each of its
//! cells in the LL(1) table. A list is a loop. So the program makes the moves of the table-driven
//! parser, and [`Program`] says which line each move is on. The scanner is the lexer's automaton.

mod dialect;
mod names;

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::id::{RuleId, SymbolId};
use crate::language::Language;
use crate::limit::{Limit, LimitExceeded};
use crate::notation::{print_rule, print_symbol};
use crate::table::Ll1Table;
use dialect::Dialect;
use names::identifiers;

const BYTES: Limit = Limit { unit: "bytes of generated code", max: 16 << 20 };
/// Lists of cases and of numbers are broken at about this column.
const WIDTH: usize = 88;

/// The languages that parsers are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// C99.
    C,
    /// Python 3.
    Python,
    /// An ES module for Node.
    JavaScript,
}

/// A whole program. Lines are numbered from 0.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// Its source.
    pub lines: Vec<String>,
    /// By symbol, the line where its function gives up. For `$`, the line that matches it.
    pub failures: Vec<Option<usize>>,
    /// By rule: the line that predicts it, and then the line of each member.
    pub rules: Vec<Vec<usize>>,
}

struct Writer<'a> {
    language: &'a Language,
    table: &'a Ll1Table,
    dialect: &'static Dialect,
    /// By symbol: its constant or its function.
    names: Vec<String>,
    program: Program,
    bytes: usize,
}

/// The parser for `language`, lowered for top-down parsers. `table` must have no conflict.
pub fn generate(
    language: &Language,
    table: &Ll1Table,
    target: Target,
) -> Result<Program, LimitExceeded> {
    let grammar = &language.grammar;
    let program = Program {
        lines: Vec::new(),
        failures: vec![None; grammar.symbol_count()],
        rules: vec![Vec::new(); grammar.rule_count()],
    };
    let dialect = Dialect::of(target);
    let mut writer =
        Writer { language, table, dialect, names: identifiers(grammar), program, bytes: 0 };
    let start = writer.names[grammar.start().index()].clone();
    for line in dialect.frame.lines() {
        match line.trim() {
            "@TOKENS" => writer.tokens(),
            "@PROTOTYPES" => writer.prototypes(),
            "@FUNCTIONS" => writer.functions()?,
            "@NAMES" => writer.token_names(),
            "@STATES" => writer.states(),
            code => {
                if code.starts_with("match(T_END)") {
                    writer.program.failures[SymbolId::END.index()] = Some(writer.next_line());
                }
                writer.program.lines.push(line.replace("@START", &start));
            }
        }
    }
    BYTES.check(writer.bytes)?;
    Ok(writer.program)
}

impl Writer<'_> {
    fn tokens(&mut self) {
        for terminal in self.language.grammar.terminals().map(SymbolId::index) {
            let constant = format!("{} = {terminal}", self.names[terminal]);
            self.put(0, self.dialect.constant, &constant);
        }
    }

    fn prototypes(&mut self) {
        for symbol in self.parsed() {
            self.put(0, "void @(void);", &self.names[symbol.index()].clone());
        }
    }

    fn functions(&mut self) -> Result<(), LimitExceeded> {
        for symbol in self.parsed() {
            self.function(symbol);
            BYTES.check(self.bytes)?;
        }
        Ok(())
    }

    fn function(&mut self, symbol: SymbolId) {
        let (grammar, dialect) = (&self.language.grammar, self.dialect);
        let (is_list, is_shown) = (grammar.repeated(symbol).is_some(), !grammar.is_helper(symbol));
        self.put(0, dialect.function, &self.names[symbol.index()].clone());
        if is_shown {
            self.put(
                1,
                dialect.call,
                &format!("enter({})", dialect.string(&atom(grammar.name(symbol)))),
            );
        }
        if is_list {
            self.put(1, dialect.forever, "");
        }
        let depth = 1 + usize::from(is_list);
        self.put(depth, dialect.switch, "");
        let mut is_first = true;
        for &rule in grammar.rules_of(symbol) {
            let entries = self.table.row(symbol).iter().filter(|it| it.rule == rule);
            let tokens: Vec<_> = entries.map(|it| self.names[it.token.index()].clone()).collect();
            if !tokens.is_empty() {
                self.case(depth, rule, &tokens, core::mem::take(&mut is_first));
            }
        }
        self.put(depth, if is_first { dialect.only_default } else { dialect.default }, "");
        self.program.failures[symbol.index()] = Some(self.next_line());
        self.put(depth + 1, dialect.call, "fail()");
        self.put(depth, dialect.end, "");
        if is_list {
            self.put(1, dialect.end, "");
        }
        if is_shown {
            self.put(1, dialect.call, "leave()");
        }
        self.put(0, dialect.end, "");
        self.program.lines.extend(vec![String::new(); dialect.blank_lines]);
    }

    fn case(&mut self, depth: usize, rule: RuleId, tokens: &[String], is_first: bool) {
        let (grammar, dialect) = (&self.language.grammar, self.dialect);
        let heads = (dialect.case)(tokens, is_first);
        heads.iter().for_each(|head| self.put(depth, "@", head));
        let mut lines = vec![self.next_line()];
        // JavaScript ends a comment at these two as well.
        let comment =
            print_rule(grammar, rule).replace(['\u{2028}', '\u{2029}', '\r', '\n', '\0'], " ");
        self.put(depth + 1, dialect.comment, &comment);

        let production = grammar.rule(rule);
        let is_list = grammar.repeated(production.lhs).is_some();
        let members = &production.rhs[..production.rhs.len().saturating_sub(usize::from(is_list))];
        for &member in members {
            lines.push(self.next_line());
            let name = &self.names[member.index()];
            let call = if grammar.is_terminal(member) {
                format!("match({name})")
            } else {
                format!("{name}()")
            };
            self.put(depth + 1, dialect.call, &call);
        }
        if is_list {
            lines.extend((!members.is_empty()).then_some(self.next_line()));
            self.put(
                depth + 1,
                dialect.call,
                if members.is_empty() { "return" } else { "continue" },
            );
        } else {
            self.put(depth + 1, dialect.case_end[usize::from(members.is_empty())], "");
        }
        self.program.rules[rule.index()] = lines;
    }

    fn token_names(&mut self) {
        let grammar = &self.language.grammar;
        let name = |it| {
            if it == SymbolId::END { "end of input".into() } else { print_symbol(grammar, it) }
        };
        let names: Vec<_> =
            grammar.terminals().map(|it| self.dialect.string(&name(it)) + ",").collect();
        wrap(&names, WIDTH).iter().for_each(|line| self.put(1, "@", line));
    }

    fn states(&mut self) {
        let [open, close] = self.dialect.row;
        for state in self.language.lexer.states() {
            let other = if state.skips { "SKIP" } else { "NONE" };
            let mut words =
                vec![format!("{open}{},", state.token.map_or(other, |it| &self.names[it.index()]))];
            words.extend(state.edges.iter().map(|(low, high, to)| format!("{low},{high},{to},")));
            let last = words.len() - 1;
            words[last] = format!("{}{close},", words[last].trim_end_matches(','));
            for (nth, line) in wrap(&words, WIDTH).iter().enumerate() {
                self.put(1 + usize::from(nth > 0), "@", line);
            }
        }
    }

    /// The nonterminals that the start symbol may call.
    fn parsed(&self) -> Vec<SymbolId> {
        let Language { grammar, analysis, .. } = self.language;
        let is_called = |&it: &SymbolId| analysis.is_reachable(it) || it == grammar.start();
        grammar.nonterminals().skip(1).filter(is_called).collect()
    }

    fn next_line(&self) -> usize {
        self.program.lines.len()
    }

    /// Adds `form` with `text` in place of its `@`. An empty form adds no line.
    fn put(&mut self, depth: usize, form: &str, text: &str) {
        if !form.is_empty() {
            let line = self.dialect.indent.repeat(depth) + &form.replace('@', text);
            self.bytes += line.len();
            self.program.lines.push(line);
        }
    }
}

/// `words` in lines of about `width` bytes.
fn wrap(words: &[String], width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut().filter(|line| line.len() + word.len() < width) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.clone()),
        }
    }
    lines
}

/// A name as it stands in a tree.
fn atom(name: &str) -> String {
    let mut atom = String::new();
    crate::dag::write_atom(&mut atom, name);
    atom
}
