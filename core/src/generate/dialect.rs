//! How each language spells the few statements that a parser needs. `@` is where text goes in.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Target, wrap};

const CASE_WIDTH: usize = 52;

pub(super) struct Dialect {
    /// The program, with a line such as `@FUNCTIONS` for each part that depends on the grammar.
    pub frame: &'static str,
    pub indent: &'static str,
    pub blank_lines: usize,
    pub constant: &'static str,
    pub function: &'static str,
    pub comment: &'static str,
    pub call: &'static str,
    pub forever: &'static str,
    pub switch: &'static str,
    /// The lines that test for these tokens, and whether they are the first test.
    pub case: fn(&[String], bool) -> Vec<String>,
    /// After some members, and after none.
    pub case_end: [&'static str; 2],
    pub default: &'static str,
    /// Where there is no case before it.
    pub only_default: &'static str,
    pub end: &'static str,
    /// Around a state of the scanner.
    pub row: [&'static str; 2],
    has_trigraphs: bool,
}

const C: Dialect = Dialect {
    frame: include_str!("frames/parser.c.in"),
    indent: "  ",
    blank_lines: 1,
    constant: "  @,",
    function: "void @(void) {",
    comment: "// @",
    call: "@;",
    forever: "for (;;) {",
    switch: "switch (lookahead) {",
    case: |tokens, _| {
        wrap(&Vec::from_iter(tokens.iter().map(|it| format!("case {it}:"))), CASE_WIDTH)
    },
    case_end: ["break;"; 2],
    default: "default:",
    only_default: "default:",
    end: "}",
    row: ["(const int[]){", ", -1}"],
    has_trigraphs: true,
};

const JAVASCRIPT: Dialect = Dialect {
    frame: include_str!("frames/parser.mjs.in"),
    constant: "const @;",
    function: "function @() {",
    row: ["[", "]"],
    has_trigraphs: false,
    ..C
};

const PYTHON: Dialect = Dialect {
    frame: include_str!("frames/parser.py.in"),
    indent: "    ",
    blank_lines: 2,
    constant: "@",
    function: "def @():",
    comment: "# @",
    call: "@",
    forever: "while True:",
    switch: "",
    case: python_case,
    case_end: ["", "pass"],
    default: "else:",
    only_default: "if True:",
    end: "",
    ..JAVASCRIPT
};

impl Dialect {
    pub fn of(target: Target) -> &'static Self {
        match target {
            Target::C => &C,
            Target::Python => &PYTHON,
            Target::JavaScript => &JAVASCRIPT,
        }
    }

    /// A string literal.
    pub fn string(&self, text: &str) -> String {
        let mut literal = String::from('"');
        for c in text.chars() {
            match c {
                '"' | '\\' => literal.extend(['\\', c]),
                '?' if self.has_trigraphs && literal.ends_with('?') => literal.push_str("\\?"),
                _ if c.is_control() => literal.push(' '),
                _ => literal.push(c),
            }
        }
        literal + "\""
    }
}

fn python_case(tokens: &[String], is_first: bool) -> Vec<String> {
    let keyword = if is_first { "if" } else { "elif" };
    if let [only] = tokens {
        return Vec::from([format!("{keyword} lookahead == {only}:")]);
    }
    let mut words: Vec<_> = tokens.iter().map(|it| format!("{it},")).collect();
    words[0] = format!("{keyword} lookahead in ({}", words[0]);
    words[tokens.len() - 1] = format!("{}):", tokens[tokens.len() - 1]);
    let lines = wrap(&words, CASE_WIDTH).into_iter().enumerate();
    lines.map(|(nth, line)| if nth == 0 { line } else { format!("        {line}") }).collect()
}
