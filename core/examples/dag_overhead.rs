//! Measures the space that ambiguity costs, as Wagner and Graham's table 1 does: the size of the
//! dag over that of the tree which the filters leave.
//!
//! `cargo run --release --example dag_overhead -- grammars/c.grammar FILE.c`

use std::collections::{BTreeMap, HashSet};
use std::error::Error;
use std::time::Instant;

use num_bigint::BigUint;
use parsescope_core::dag::{Actions, Dag, Kind, Node, NodeId};
use parsescope_core::document::{Document, Options, Parser};
use parsescope_core::id::RuleId;
use parsescope_core::language::Language;

/// How often each rule is used.
#[derive(Default)]
struct Census(BTreeMap<RuleId, usize>);

impl Actions for Census {
    fn enter(&mut self, rule: RuleId) {
        *self.0.entry(rule).or_default() += 1;
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let [_, grammar, input] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: dag_overhead GRAMMAR INPUT".into());
    };
    let language = Language::read(&std::fs::read_to_string(grammar)?, None);
    let parser = Parser::new(language.map_err(|errors| errors[0].message.clone())?);
    let (grammar, text) = (&parser.language.grammar, std::fs::read_to_string(input)?);
    parser.lalr()?;

    let start = Instant::now();
    let mut document = Document::new(parser.clone(), &text, Options::default())?;
    let parsed = start.elapsed();
    document.judge()?;
    println!("parse {parsed:.1?}, semantic pass {:.1?}", start.elapsed() - parsed);
    let root = document.root().ok_or_else(|| format!("{:?}", document.errors()))?;
    println!("trees {}", document.count_trees()?);

    let all = reachable(document.dag(), root, |_| true);
    let kept = reachable(document.dag(), root, |id| !document.is_filtered(id));
    let is_choice = |id: &&NodeId| document.dag()[**id].kind() == Kind::Choice;
    let tree: Vec<_> = kept.iter().filter(|id| !is_choice(id)).copied().collect();
    let (dag_bytes, tree_bytes) = (bytes(document.dag(), &all), bytes(document.dag(), &tree));
    println!("choice points {}", all.iter().filter(is_choice).count());
    println!(
        "dag {} nodes, {dag_bytes} bytes; tree {} nodes, {tree_bytes} bytes",
        all.len(),
        tree.len()
    );
    println!("overhead {:.2}%", 100.0 * (dag_bytes - tree_bytes) as f64 / tree_bytes as f64);

    let mut by_symbol = BTreeMap::<_, usize>::new();
    for id in all.iter().filter(is_choice) {
        *by_symbol.entry(grammar.name(document.dag()[*id].symbol(grammar))).or_default() += 1;
    }
    println!("choice points by symbol {by_symbol:?}");

    let mut census = Census::default();
    document.tree(&BigUint::ZERO)?.ok_or("no tree")?.walk(&mut census)?;
    by_symbol.clear();
    for (rule, count) in census.0 {
        *by_symbol.entry(grammar.name(grammar.rule(rule).lhs)).or_default() += count;
    }
    println!("nodes of the tree by symbol {by_symbol:?}");
    Ok(())
}

fn reachable(dag: &Dag, root: NodeId, admits: impl Fn(NodeId) -> bool) -> Vec<NodeId> {
    let (mut nodes, mut seen) = (vec![root], HashSet::from([root]));
    let mut next = 0;
    while let Some(&id) = nodes.get(next) {
        nodes.extend(dag.kids(id).iter().filter(|&&kid| admits(kid) && seen.insert(kid)));
        next += 1;
    }
    nodes
}

/// Up to two kids are kept within a node.
fn bytes(dag: &Dag, nodes: &[NodeId]) -> usize {
    let pooled = nodes.iter().map(|&id| dag.kids(id)).filter(|kids| kids.len() > 2);
    nodes.len() * size_of::<Node>() + pooled.map(size_of_val).sum::<usize>()
}
