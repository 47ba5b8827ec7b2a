//! Writes a grammar as a file that Bison takes, and that gives it the same automaton.
//!
//! Patterns go into comments, from which they are read back.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

use crate::grammar::Grammar;
use crate::grammar::written::{Annotation, Matcher, is_punctuation};
use crate::id::{RuleId, SymbolId};
use crate::notation::directive::LEVELS;
use crate::notation::export::{Exported, definitions};

/// What Bison calls each symbol, and each name that has only a precedence.
struct Names<'a> {
    by_symbol: Vec<String>,
    by_mention: HashMap<&'a str, String>,
    taken: HashSet<String>,
    /// By stem, the last number that was put after it.
    numbers: HashMap<String, usize>,
}

pub(in crate::notation) fn print(grammar: &Grammar) -> Exported {
    let written = grammar.written();
    let mut names = Names::new(grammar);
    let (mut lines, mut patterns) = (Vec::new(), Vec::new());
    for terminal in grammar.terminals().skip(1) {
        let name = &names.by_symbol[terminal.index()];
        match grammar.matcher(terminal) {
            Some(Matcher::Pattern(pattern)) => {
                lines.extend((!is_literal(name)).then(|| format!("%token {name}")));
                patterns.push((pattern.span, format!("// %token {name} /{}/", pattern.text)));
            }
            Some(Matcher::Spelling(text)) if text != name && !is_literal(name) => {
                lines.push(format!("%token {name} {}", string(text)));
            }
            _ => lines
                .extend((!is_literal(name) && name != "error").then(|| format!("%token {name}"))),
        }
    }
    patterns.extend(written.skips.iter().map(|it| (it.span, format!("// %skip /{}/", it.text))));
    patterns.sort();
    lines.extend(patterns.into_iter().map(|it| it.1));
    for level in written.levels.iter().filter(|it| !it.terminals.is_empty()) {
        let directive =
            LEVELS.iter().find(|it| it.1 == level.associativity).expect("all four are listed").0;
        let terminals: Vec<_> = level.terminals.iter().map(|it| names.mention(&it.text)).collect();
        lines.push(format!("{directive} {}", terminals.join(" ")));
    }
    lines.extend(written.no_default_precedence.then(|| "%no-default-prec".into()));
    lines.extend(grammar.filters().stages().preference.then(|| "%glr-parser".into()));
    lines.push(format!("%start {}\n%%", names.by_symbol[grammar.start().index()]));

    let annotations = grammar.annotations();
    for rules in definitions(grammar) {
        let lhs = grammar.rule(rules[0]).lhs;
        let has_preference =
            grammar.rules_of(lhs).iter().any(|&it| grammar.filters().marks(it).preference != 0);
        let mut alternative = |&id: &RuleId| {
            let mut words: Vec<_> =
                grammar.rule(id).rhs.iter().map(|it| names.by_symbol[it.index()].clone()).collect();
            words.extend(words.is_empty().then(|| "%empty".into()));
            for annotation in annotations[id.index()] {
                match annotation {
                    Annotation::Prec(name) => {
                        words.push(format!("%prec {}", names.mention(&name.text)))
                    }
                    Annotation::Dprec(rank) if !has_preference => {
                        words.push(format!("%dprec {rank}"))
                    }
                    _ => {}
                }
            }
            words.extend(
                has_preference
                    .then(|| format!("%dprec {}", grammar.filters().marks(id).preference + 2)),
            );
            words.join(" ")
        };
        let alternatives: Vec<_> = rules.iter().map(&mut alternative).collect();
        lines.push(format!(
            "\n{}\n  : {}\n  ;",
            names.by_symbol[lhs.index()],
            alternatives.join("\n  | ")
        ));
    }
    let notes = [
        (
            !written.shifts.is_empty(),
            "Yacc has no `%shift`: it reports those conflicts, and shifts.",
        ),
        (
            !written.names.is_empty(),
            "Yacc has no filter for names, so those directives are left out.",
        ),
    ];
    Exported {
        source: lines.join("\n") + "\n",
        notes: notes.iter().filter(|it| it.0).map(|it| it.1.into()).collect(),
    }
}

impl<'a> Names<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let is_hidden =
            |it: SymbolId| it == SymbolId::END || it.index() == grammar.terminal_count();
        let mut names = Self {
            by_symbol: Vec::new(),
            by_mention: HashMap::new(),
            taken: HashSet::new(),
            numbers: HashMap::new(),
        };
        // Bison keeps these for tokens of its own.
        names.taken.extend(["error", "YYerror", "YYEOF", "YYUNDEF"].map(String::from));
        let heads: HashSet<&str> = grammar.nonterminals().map(|it| grammar.name(it)).collect();
        for symbol in grammar.symbols() {
            let name = grammar.name(symbol);
            let printed = match grammar.matcher(symbol) {
                _ if is_hidden(symbol) => String::new(),
                Some(_) if name == "error" => name.into(),
                Some(Matcher::Spelling(text))
                    if text == name
                        && (!is_identifier(name)
                            || heads.contains(name)
                            || name.contains(char::is_lowercase)) =>
                {
                    literal(text)
                }
                Some(Matcher::Pattern(_)) if is_punctuation(name) && !name.contains(' ') => {
                    literal(name)
                }
                _ => names.fresh(name),
            };
            if let Some(matcher) = grammar.matcher(symbol) {
                names.by_mention.insert(name, printed.clone());
                if let Matcher::Spelling(text) = matcher {
                    names.by_mention.entry(text).or_insert_with(|| printed.clone());
                }
            }
            names.by_symbol.push(printed);
        }
        names
    }

    fn mention(&mut self, text: &'a str) -> String {
        if !self.by_mention.contains_key(text) {
            let name = if is_punctuation(text) { literal(text) } else { self.fresh(text) };
            self.by_mention.insert(text, name);
        }
        self.by_mention[text].clone()
    }

    /// An identifier like `name` that no other symbol has.
    fn fresh(&mut self, name: &str) -> String {
        let mut stem = String::from(name);
        if !is_identifier(name) {
            let primes = name.len() - name.trim_end_matches('\'').len();
            let spelled = name
                .replace('@', "action ")
                .replace("++", " by ")
                .replace('+', " list ")
                .replace('?', " opt ");
            let words =
                spelled.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
            let primes =
                core::iter::repeat_n("prime", if name.starts_with('\'') { 0 } else { primes });
            stem = words.chain(primes).collect::<Vec<_>>().join("_");
        }
        if !is_identifier(&stem) {
            stem.insert_str(0, "symbol");
        }
        let mut fresh = stem.clone();
        let number = self.numbers.entry_ref(&stem).or_insert(1);
        while !self.taken.insert(fresh.clone()) {
            *number += 1;
            fresh = format!("{stem}_{number}");
        }
        fresh
    }
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_.-".contains(c))
}

fn is_literal(printed: &str) -> bool {
    printed.starts_with(['\'', '"'])
}

fn literal(text: &str) -> String {
    match text.as_bytes() {
        [b'\''] => "'\\''".into(),
        [_] => format!("'{}'", escaped(text)),
        _ => string(text),
    }
}

fn string(text: &str) -> String {
    format!("\"{}\"", escaped(text))
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '\n' | '\t' | '\\' | '"' => c.escape_default().collect(),
        _ if c.is_ascii_control() => format!("\\{:03o}", c as u32),
        _ => String::from(c),
    };
    text.chars().map(escape).collect()
}
