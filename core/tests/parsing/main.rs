//! The parsers and the dag, through the crate's public face. Every random test is seeded, and a
//! failure names its grammar and its input. Set `ROUNDS` to multiply the number of cases.

mod brute_force;
mod invariants;
mod random;

mod batch;
mod counterexamples;
mod cursor;
mod earley;
mod edits;
mod filters;
mod incomplete;
mod lists;
mod names;
mod reasons;
mod recovery;
mod scenes;
mod sentences;
mod substring;
mod substring_edits;
mod top_down;
mod transform;
mod work;

use std::rc::Rc;

use num_bigint::BigUint;
use parsescope_core::document::{Document, Edit, Options, Parser};
use parsescope_core::language::Language;
use parsescope_core::text::Span;

const C: &str = include_str!("../../../grammars/c.grammar");
const JSON: &str = include_str!("../../../grammars/json.grammar");

/// The paper's running example, in which `a (b);` declares `b` or calls `a`.
const ITEMS: &str = r"
    %token id /[a-z]+/
    %skip /\s+/
    %skip /\/\*([^*]|\*+[^*\/])*\*+\//
    program = item* ;
    item = declaration | expression ';' | '{' item* '}' ;
    declaration = id declarator ';' ;
    declarator = id | '(' declarator ')' ;
    expression = id | id '(' expression ')' | id '=' expression ;
";

fn parser(source: &str) -> Rc<Parser> {
    Parser::new(Language::read(source, None).unwrap_or_else(|error| panic!("{source}\n{error:?}")))
}

fn parse(parser: &Rc<Parser>, text: &str) -> Document {
    Document::new(parser.clone(), text, Options::default()).unwrap()
}

fn edit(document: &mut Document, from: usize, to: usize, insert: &str) {
    document.edit(&[Edit { span: Span::new(from, to), insert }]).unwrap();
}

/// Replaces the first `old` in the text.
fn replace(document: &mut Document, old: &str, new: &str) {
    let from = document.text().to_string().find(old).unwrap();
    let same = |(a, b): &(u8, u8)| a == b;
    let front = old.bytes().zip(new.bytes()).take_while(same).count();
    let back = old[front..].bytes().rev().zip(new[front..].bytes().rev()).take_while(same).count();
    edit(document, from + front, from + old.len() - back, &new[front..new.len() - back]);
}

fn tree(document: &mut Document, index: usize) -> Option<String> {
    document.tree(&BigUint::from(index)).unwrap().map(|tree| tree.to_s_expression().unwrap())
}

fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}
