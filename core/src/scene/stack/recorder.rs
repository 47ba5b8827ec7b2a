//! Watches the GLR parser and writes down a [`StackScene`].

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::life::{Lengthening, work_out_lives};
use super::{Action, Column, Life, Outcome, Phrase, Refusal};
use super::{StackEdge, StackNode, StackScene, Step, StreamItem};
use crate::dag::{Dag, NodeId, Piece};
use crate::grammar::Grammar;
use crate::id::{RuleId, SymbolId};
use crate::language::Language;
use crate::lex::Scanner;
use crate::parser::glr::{Ending, Event, Observer, Place, Point};
use crate::site::Sites;
use crate::text::{Span, Text};

/// More steps than anyone would watch.
const MOST_STEPS: usize = 4000;

pub(crate) struct Recorder<'a> {
    grammar: &'a Grammar,
    scanner: Scanner<'a>,
    scene: StackScene,
    lengthened: Vec<Lengthening>,
    position: usize,
    nodes: HashMap<Place, (Point, usize)>,
    edges: HashMap<(usize, usize), usize>,
    /// The edit that is being replayed, if one is.
    sites: Option<&'a Sites>,
    items: HashMap<NodeId, usize>,
}

impl<'a> Recorder<'a> {
    /// Opens a scene on a parser whose stacks have these tops.
    pub fn new(language: &'a Language, text: &'a Text, tops: &[Point]) -> Self {
        let mut recorder = Self {
            grammar: &language.grammar,
            scanner: Scanner::new(&language.lexer, text),
            scene: StackScene::default(),
            lengthened: Vec::new(),
            position: tops[0].position,
            nodes: HashMap::new(),
            edges: HashMap::new(),
            sites: None,
            items: HashMap::new(),
        };
        recorder.scene.columns.push(Column { shifted: None });
        for &top in tops {
            recorder.add_node(top, Some(0));
        }
        recorder.step(Action::Start);
        recorder
    }

    /// Also records the stream, which begins as the pieces of `version`.
    pub fn follow_edit(&mut self, dag: &Dag, version: &[Piece], sites: &'a Sites) {
        self.sites = Some(sites);
        for &piece in version.iter().filter(|piece| !dag[piece.node].is_empty()).take(MOST_STEPS) {
            self.add_item(dag, piece, None, true);
        }
    }

    pub fn finish(mut self, ending: Ending) -> StackScene {
        self.scene.cut_short = ending == Ending::Paused || self.has_had_enough(0);
        if ending == Ending::Rejected && !self.scene.cut_short {
            self.step(Action::Reject);
        }
        work_out_lives(&mut self.scene, &self.lengthened);
        self.scene
    }

    fn step(&mut self, action: Action) {
        let next = self.scanner.token_at(self.position);
        let lookahead = Phrase { symbol: next.terminal, span: next.span() };
        self.scene.steps.push(Step { column: self.column(), lookahead, action });
    }

    fn column(&self) -> usize {
        self.scene.columns.len() - 1
    }

    fn phrase(&mut self, symbol: SymbolId, from: usize, to: usize) -> Phrase {
        let span =
            if from < to { self.scanner.trim(Span::new(from, to)) } else { Span::new(to, to) };
        Phrase { symbol, span }
    }

    fn life(&self, is_new: bool) -> Life {
        Life { born: if is_new { self.scene.steps.len() } else { 0 }, gone: None, died: None }
    }

    fn add_node(&mut self, point: Point, column: Option<usize>) -> usize {
        let (node, life) = (self.scene.nodes.len(), self.life(column.is_some()));
        self.scene.nodes.push(StackNode { state: point.state, column, life });
        self.nodes.insert(point.place, (point, node));
        node
    }

    fn known_node(&self, point: Point) -> Option<usize> {
        self.nodes.get(&point.place).filter(|known| known.0 == point).map(|known| known.1)
    }

    /// A state that the recorder has not seen was pushed before the window.
    fn node(&mut self, point: Point) -> usize {
        self.known_node(point).unwrap_or_else(|| self.add_node(point, None))
    }

    fn edge(&mut self, [top, bottom]: [usize; 2], label: Phrase, is_new: bool) -> usize {
        let life = self.life(is_new);
        *self.edges.entry((top, bottom)).or_insert_with(|| {
            self.scene.edges.push(StackEdge { top, bottom, label, life });
            self.scene.edges.len() - 1
        })
    }

    /// The edges between the points of a reduction's path.
    fn path(&mut self, rule: RuleId, points: &[Point]) -> Vec<usize> {
        let members = self.grammar.rule(rule).rhs.iter().rev();
        let edge = |(pair, &symbol): (&[Point], _)| {
            let ends = [self.node(pair[0]), self.node(pair[1])];
            let label = self.phrase(symbol, pair[1].position, pair[0].position);
            self.edge(ends, label, false)
        };
        points.windows(2).zip(members).map(edge).collect()
    }

    fn reduce(&mut self, rule: RuleId, points: &[Point], goto: Point, outcome: Outcome) {
        let (node, path) = (self.node(points[0]), self.path(rule, points));
        let uncovered = points[points.len() - 1];
        let bottom = self.node(uncovered);
        let top = self.goto(goto, outcome);
        let label = self.phrase(self.grammar.rule(rule).lhs, uncovered.position, goto.position);
        let edge = self.edge([top, bottom], label, true);
        self.step(Action::Reduce { rule, node, path, edge, outcome });
    }

    fn run_off(&mut self, rule: RuleId, points: &[Point], gotos: &[(Point, Outcome)]) {
        let (node, path) = (self.node(points[0]), self.path(rule, points));
        let uncovered = points[points.len() - 1];
        let bottom = self.node(uncovered);
        let label = self.phrase(self.grammar.rule(rule).lhs, uncovered.position, self.position);
        let edge = |&(goto, outcome)| {
            let top = self.goto(goto, outcome);
            self.edge([top, bottom], label, true)
        };
        let edges = gotos.iter().map(edge).collect();
        self.step(Action::RunOff { rule, node, path, edges });
    }

    fn goto(&mut self, goto: Point, outcome: Outcome) -> usize {
        match outcome {
            Outcome::Pushed => self.add_node(goto, Some(self.column())),
            _ => self.node(goto),
        }
    }

    /// The parser shares the rest of the way with earlier walks. Each gains a reading.
    fn rejoin(&mut self, rule: RuleId, points: &[Point]) {
        let (node, walked) = (self.node(points[0]), self.path(rule, points));
        let meeting = self.node(points[points.len() - 1]);
        let column = self.column();
        let mut rests = Vec::new();
        for step in self.scene.steps.iter().rev().take_while(|step| step.column == column) {
            if let Action::Reduce { rule: other, path, edge, .. } = &step.action
                && *other == rule
                && self.scene.edges[path[walked.len()]].top == meeting
            {
                rests.push((path[walked.len()..].to_vec(), *edge));
            }
        }
        rests.sort();
        rests.dedup();
        for (rest, edge) in rests {
            let path = [&walked[..], &rest].concat();
            self.step(Action::Reduce { rule, node, path, edge, outcome: Outcome::Reading });
        }
    }

    fn shift(&mut self, dag: &Dag, from: Point, to: Point, token: NodeId) {
        let bottom = self.node(from);
        let label = self.phrase(dag[token].first(), from.position, to.position);
        // The stacks shift together, in one step, which is put back with each further edge.
        let mut edges = Vec::new();
        if to.position > self.position {
            self.scene.columns.push(Column { shifted: Some(label) });
            if self.sites.is_some() {
                let piece = Piece { node: token, start: from.position };
                let item = self.item(dag, piece);
                self.scene.stream[item].step = Some(self.scene.steps.len());
            }
        } else if let Some(Step { action: Action::Shift { edges: earlier }, .. }) =
            self.scene.steps.pop()
        {
            edges = earlier;
        }
        let top = self.known_node(to).unwrap_or_else(|| self.add_node(to, Some(self.column())));
        edges.push(self.edge([top, bottom], label, true));
        self.position = from.position;
        self.step(Action::Shift { edges });
        self.position = to.position;
    }

    fn reuse(&mut self, dag: &Dag, from: Point, to: Point, piece: Piece) {
        let (bottom, item) = (self.node(from), self.item(dag, piece));
        let shorter = self.known_node(Point { position: piece.start, ..to });
        let shorter = shorter.and_then(|top| self.edges.get(&(top, bottom)).copied());
        self.scene.columns.push(Column { shifted: Some(self.scene.stream[item].phrase) });
        let top = self.add_node(to, Some(self.column()));
        let label = self.phrase(dag[piece.node].symbol(self.grammar), from.position, to.position);
        let edge = self.edge([top, bottom], label, true);
        self.lengthened.extend(shorter.map(|shorter| (edge, shorter)));
        self.scene.stream[item].step = Some(self.scene.steps.len());
        self.step(Action::Reuse { item, edge });
        self.position = to.position;
    }

    fn break_down(&mut self, dag: &Dag, piece: Piece, reason: Refusal, in_old_text: bool) {
        let Some(sites) = self.sites else { return };
        let item = self.item(dag, piece);
        self.scene.stream[item].step = Some(self.scene.steps.len());
        self.step(Action::BreakDown { item, reason });
        let span = dag.span(piece);
        let is_gone = if in_old_text {
            sites.damaging(span, 0).is_some_and(|site| site.old.encloses(span))
        } else {
            span.to <= self.position
        };
        if !is_gone {
            let mut kids = vec![];
            dag.break_down(piece, &mut kids);
            for &kid in kids.iter().rev() {
                self.add_item(dag, kid, Some(item), in_old_text);
            }
        }
    }

    /// What the recorder has not met in the stream, the lexer has just made.
    fn item(&mut self, dag: &Dag, piece: Piece) -> usize {
        let known = self.items.get(&piece.node).copied();
        known.unwrap_or_else(|| self.add_item(dag, piece, None, false))
    }

    fn add_item(
        &mut self,
        dag: &Dag,
        piece: Piece,
        parent: Option<usize>,
        in_old_text: bool,
    ) -> usize {
        let mut span = dag.span(piece);
        if let Some(sites) = self.sites.filter(|_| in_old_text) {
            let (from, to) = (sites.image(span.from), sites.image(span.to));
            let is_whole = sites.damaging(span, 0).is_none();
            span = if is_whole { Span::new(from.to, to.from) } else { Span::new(from.from, to.to) };
        }
        let phrase = self.phrase(dag[piece.node].symbol(self.grammar), span.from, span.to);
        let relexed = dag.is_fresh(piece.node);
        self.items.insert(piece.node, self.scene.stream.len());
        self.scene.stream.push(StreamItem { phrase, parent, relexed, step: None });
        self.scene.stream.len() - 1
    }
}

impl Observer for Recorder<'_> {
    fn see(&mut self, dag: &Dag, event: Event<'_>) {
        if self.has_had_enough(0) {
            return;
        }
        match event {
            Event::Fork { top, shift, reductions } => {
                let node = self.node(top);
                self.step(Action::Fork { node, shift, reductions: reductions.to_vec() });
            }
            Event::Reduce { rule, path, goto, outcome } => self.reduce(rule, path, goto, outcome),
            Event::RunOff { rule, path, gotos } => self.run_off(rule, path, gotos),
            Event::Rejoin { rule, path } => self.rejoin(rule, path),
            Event::Shift { from, to, token } => self.shift(dag, from, to, token),
            Event::Reuse { from, to, piece } => self.reuse(dag, from, to, piece),
            Event::BreakDown { piece, reason } => self.break_down(dag, piece, reason, false),
            Event::Split { piece } => self.break_down(dag, piece, Refusal::Changed, true),
            Event::Move { from, to } => match self.nodes.remove(&from) {
                Some((point, node)) => {
                    _ = self.nodes.insert(to, (Point { place: to, ..point }, node))
                }
                None => _ = self.nodes.remove(&to),
            },
            Event::Die { top } => {
                let node = self.node(top);
                self.step(Action::Die { node });
            }
            Event::Accept { top } => {
                let node = self.node(top);
                self.step(Action::Accept { node });
            }
        }
    }

    fn has_had_enough(&self, _: usize) -> bool {
        self.scene.steps.len() >= MOST_STEPS
    }
}
