//! Says why a reading was marked, and finds the declaration that is to blame.

use alloc::format;
use alloc::string::String;
use alloc::vec;

use super::pass::resumed_symbols;
use super::{Loss, Semantics};
use crate::dag::{Dag, Kind, NodeId, Piece};
use crate::grammar::Grammar;
use crate::text::{Span, Text};

/// Why a reading was filtered out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    /// Such as "`a` is a type, declared on line 2".
    pub message: String,
    /// The name, where it is declared.
    pub declaration: Option<Span>,
}

impl Semantics {
    /// Why `reading` is marked, if it is. `place` moves a span of the judged text to `text`.
    pub fn reason(
        &self,
        grammar: &Grammar,
        dag: &Dag,
        root: NodeId,
        reading: Piece,
        text: &Text,
        place: impl Fn(Span) -> Span,
    ) -> Option<Reason> {
        let (name, meaning) = match self.losses.get(&reading.node)? {
            Loss::Custom(message) => {
                return Some(Reason { message: (**message).into(), declaration: None });
            }
            Loss::Misuse(name, meaning) => (name, meaning),
        };
        let namespace = &grammar.filters().namespaces()[meaning.namespace.index()].name;
        let article = if namespace.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" };
        let declaration =
            find_token(grammar, dag, root, meaning.declaration, dag.span(reading)).map(place);
        let line =
            declaration.map(|it| format!(", declared on line {}", text.line_of_byte(it.from) + 1));
        let message = format!("`{name}` is {article} {namespace}{}", line.unwrap_or_default());
        Some(Reason { message, declaration })
    }
}

/// Searches backwards from `user`, through all that it can see, for the token with this identity.
fn find_token(
    grammar: &Grammar,
    dag: &Dag,
    root: NodeId,
    identity: u32,
    user: Span,
) -> Option<Span> {
    let resumed = resumed_symbols(grammar);
    let mut stack = vec![Piece { node: root, start: 0 }];
    while let Some(piece) = stack.pop() {
        let (node, span) = (&dag[piece.node], dag.span(piece));
        if node.kind() == Kind::Token && dag.identity(piece.node) == identity {
            return Some(Span::new(span.from + node.padding(), span.to));
        }
        let marks = node.rule().map(|rule| grammar.filters().marks(rule));
        let is_closed = marks.is_some_and(|marks| marks.scope && marks.declare.is_none())
            && !resumed.contains(&node.symbol(grammar));
        if span.from < user.to && !(is_closed && span.to <= user.from) {
            let first = stack.len();
            dag.break_down(piece, &mut stack);
            stack[first..].reverse();
        }
    }
    None
}
