//! The tree of a completion: its cut phrases, what they invent, and the subtrees between.
//!
//! It is unfolded level by level, since completions differ at the top.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::dag::{Age, DagScene, SceneNode, Shape};
use crate::dag::{Dag, Kind, Piece};
use crate::id::SymbolId;
use crate::language::Language;
use crate::lex::Scanner;
use crate::limit::LimitExceeded;
use crate::parser::glr::CutId;
use crate::parser::substring::{Completion, Completions};
use crate::text::{Span, Text};

#[derive(Clone, Copy)]
enum Member {
    Cut(CutId),
    Whole(Piece),
    Invented(SymbolId, usize),
}

pub(crate) struct TreeMaker<'a> {
    pub language: &'a Language,
    pub text: &'a Text,
    pub dag: &'a mut Dag,
    pub search: &'a mut Completions,
}

impl TreeMaker<'_> {
    /// The tree, with at most `budget` nodes.
    pub fn tree(
        &mut self,
        completion: &Completion,
        budget: usize,
    ) -> Result<DagScene, LimitExceeded> {
        // By the first rule, no phrase is in a tree twice.
        let ways: HashMap<_, _> = completion.steps.iter().copied().collect();
        let start = Member::Invented(self.language.grammar.start(), 0);
        let top = match self.search.cuts.root {
            Some(root) => self.members(&ways, Member::Cut(root))?[0],
            None => start,
        };
        let mut scanner = Scanner::new(&self.language.lexer, self.text);
        let mut nodes = vec![self.node(&mut scanner, &ways, top, 0)];
        let mut queue = VecDeque::from([(0, top)]);
        'nodes: while let Some((at, parent)) = queue.pop_front() {
            let mut pending = self.members(&ways, parent)?;
            let mut kids = Vec::new();
            pending.reverse();
            while let Some(member) = pending.pop() {
                if self.is_hidden(member) {
                    pending.extend(self.members(&ways, member)?.into_iter().rev());
                } else if nodes.len() + kids.len() < budget {
                    kids.push(member);
                } else {
                    nodes[at].folded = true;
                    continue 'nodes;
                }
            }
            for kid in kids {
                let new = nodes.len();
                nodes[at].kids.push(new);
                nodes.push(self.node(&mut scanner, &ways, kid, new));
                queue.push_back((new, kid));
            }
        }
        Ok(DagScene { nodes, roots: vec![0] })
    }

    fn members(
        &mut self,
        ways: &HashMap<CutId, usize>,
        parent: Member,
    ) -> Result<Vec<Member>, LimitExceeded> {
        let grammar = &self.language.grammar;
        let (id, way) = match parent {
            Member::Whole(piece) => {
                let kids = self.dag.placed_kids(piece);
                return Ok(kids.map(|kid| self.first_reading(kid)).collect());
            }
            Member::Cut(id) if ways.contains_key(&id) => (id, ways[&id]),
            _ => return Ok(Vec::new()),
        };
        let phrases = &self.search.cuts.phrases;
        let (span, cut) = (phrases[id.index()].span, &phrases[id.index()].cuts[way]);
        let [before, after] = self.search.invented(grammar, cut);
        let mut members = Vec::from_iter(before.into_iter().map(|it| Member::Invented(it, 0)));
        let ([first, last], inner) = (cut.ends, cut.inner.clone());
        let mut start = first.map_or(span.from, |it| phrases[it.index()].span.to);
        members.extend(first.map(Member::Cut));
        for vertex in inner {
            let node = self.search.cuts.forest.extract(self.dag, grammar, vertex)?;
            members.push(self.first_reading(Piece { node, start }));
            start += self.dag[node].len();
        }
        members.extend(last.map(Member::Cut));
        members.extend(after.into_iter().map(|it| Member::Invented(it, span.to)));
        Ok(members)
    }

    fn first_reading(&self, piece: Piece) -> Member {
        let is_choice = self.dag[piece.node].kind() == Kind::Choice;
        let node = if is_choice { self.dag.kids(piece.node)[0] } else { piece.node };
        Member::Whole(Piece { node, ..piece })
    }

    fn is_hidden(&self, member: Member) -> bool {
        let grammar = &self.language.grammar;
        match member {
            Member::Cut(id) => grammar.is_helper(self.search.cuts.phrases[id.index()].symbol),
            Member::Whole(piece) => self.dag[piece.node].is_hidden(grammar),
            Member::Invented(..) => false,
        }
    }

    fn node(
        &self,
        scanner: &mut Scanner<'_>,
        ways: &HashMap<CutId, usize>,
        member: Member,
        id: usize,
    ) -> SceneNode {
        let shape = |rule: Option<_>| rule.map_or(Shape::Token, Shape::Production);
        let (shape, symbol, span) = match member {
            Member::Cut(id) => {
                let phrase = &self.search.cuts.phrases[id.index()];
                (shape(ways.get(&id).map(|&way| phrase.cuts[way].rule)), phrase.symbol, phrase.span)
            }
            Member::Whole(piece) => {
                let node = &self.dag[piece.node];
                (shape(node.rule()), node.symbol(&self.language.grammar), self.dag.span(piece))
            }
            Member::Invented(symbol, at) => (Shape::Invented, symbol, Span::new(at, at)),
        };
        SceneNode {
            id: id as u64,
            shape,
            symbol,
            span: scanner.trim(span),
            kids: Vec::new(),
            folded: false,
            lit: true,
            age: Age::New,
            filtered: None,
        }
    }
}
