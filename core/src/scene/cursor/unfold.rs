//! Chooses the nodes of a picture: those above the position, and then the nearest to the focus.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::parser::cursor::{Kind, Node, Position};
use crate::text::Span;

/// A picture has about this many nodes, and this many above the position.
const NODES: usize = 30;
const ANCESTORS: usize = 12;

/// A node of the opened tree, and its kids' place in the list of parts once it is unfolded.
#[derive(Clone)]
pub(super) struct Part<'a> {
    pub node: &'a Node,
    pub frame: Option<usize>,
    pub span: Span,
    pub is_error: bool,
    pub kids: Option<Range<usize>>,
}

/// The parts of a picture, the first being its root, and whether the tree goes on above that.
pub(super) fn unfold<'a>(position: &'a Position, focus: Span) -> (Vec<Part<'a>>, bool) {
    let frames = &position.frames;
    let highest = frames.len().saturating_sub(2 * ANCESTORS);
    let mut spans = Vec::new();
    let mut span = Span::new(position.offset, position.offset + position.queue.bytes());
    for frame in frames[highest..].iter().rev() {
        span.from -= frame.left.iter().map(Node::len).sum::<usize>();
        span.to += frame.right.iter().map(Node::len).sum::<usize>();
        spans.push(span);
    }
    let frame_part = |index: usize| Part {
        frame: Some(index),
        span: spans[frames.len() - 1 - index],
        ..Part::new(&frames[index].node, 0, false)
    };
    let kids_of = |part: &Part<'a>| part.kids_in(position, &frame_part);

    // Down to the focus, to find the lowest few nodes above it.
    let mut path = vec![frame_part(highest)];
    loop {
        let kids = kids_of(&path[path.len() - 1]);
        let holds = |it: &&Part| it.can_unfold() && it.span.encloses(focus);
        let Some(kid) = kids.iter().find(|it| it.frame.is_some()).or(kids.iter().find(holds))
        else {
            break;
        };
        path.push(kid.clone());
    }
    let visible = path.iter().rev().filter(|it| !it.is_hidden()).take(ANCESTORS);
    let root = visible.last().unwrap_or(&path[0]).clone();
    let is_cut = root.frame != Some(0);

    let (mut parts, mut count) = (vec![root], 1);
    loop {
        let distance = |it: &Part| {
            let apart =
                |end: usize| it.span.from.saturating_sub(end).max(end.saturating_sub(it.span.to));
            (it.frame.is_none(), apart(focus.from).min(apart(focus.to)))
        };
        let folded =
            parts.iter().enumerate().filter(|(_, it)| it.kids.is_none() && it.can_unfold());
        let Some((index, part)) = folded.min_by_key(|(_, it)| distance(it)) else { break };
        if count >= NODES && part.frame.is_none() && (distance(part).1 > 0 || count >= 2 * NODES) {
            break;
        }
        let mut kids = kids_of(part);
        count += kids.len().saturating_sub(usize::from(part.is_hidden()));
        parts[index].kids = Some(parts.len()..parts.len() + kids.len());
        parts.append(&mut kids);
    }
    (parts, is_cut)
}

impl<'a> Part<'a> {
    pub fn new(node: &'a Node, at: usize, is_error: bool) -> Self {
        Self { node, frame: None, span: Span::new(at, at + node.len()), is_error, kids: None }
    }

    /// A lone error, or an element with one member, is shown as what it holds.
    pub fn unwrapped(mut self) -> Self {
        while let (true, [only]) = (self.is_hidden(), &self.node.kids[..]) {
            self.is_error |= self.node.kind == Kind::Errors;
            self.node = only;
        }
        self
    }

    pub fn is_hidden(&self) -> bool {
        matches!(self.node.kind, Kind::Element | Kind::Run | Kind::Errors)
    }

    /// A displaced subtree stays folded.
    fn can_unfold(&self) -> bool {
        let is_whole = self.is_error && self.node.kind != Kind::Errors;
        self.frame.is_some() || !(is_whole || self.span.is_empty() || self.node.kids.is_empty())
    }

    fn kids_in(&self, position: &'a Position, frame_part: &dyn Fn(usize) -> Self) -> Vec<Self> {
        let is_error = self.is_error || self.node.kind == Kind::Errors;
        let (mut kids, mut at) = (Vec::new(), self.span.from);
        let add = |kids: &mut Vec<Part<'a>>, at: &mut usize, node: &'a Node| {
            if node.kind != Kind::Errors || !node.is_empty() {
                kids.push(Part::new(node, *at, is_error).unwrapped());
            }
            *at += node.len();
        };
        let Some(index) = self.frame else {
            self.node.kids.iter().for_each(|kid| add(&mut kids, &mut at, kid));
            return kids;
        };
        let frame = &position.frames[index];
        frame.left.iter().for_each(|kid| add(&mut kids, &mut at, kid));
        if index + 1 < position.frames.len() {
            kids.push(frame_part(index + 1));
        }
        at = self.span.to - frame.right.iter().map(Node::len).sum::<usize>();
        frame.right.iter().rev().for_each(|kid| add(&mut kids, &mut at, kid));
        kids
    }
}
