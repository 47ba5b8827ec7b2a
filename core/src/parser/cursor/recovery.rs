//! What happens past the cursor: error recovery (figure 6), and the check of the next token.
//!
//! The figure leaves two things open. A token is *parsable* if it displaces nothing, or the probe
//! would run on through the whole text. A production is *completed* when no member that it needs
//! is open.

use super::Move;
use super::node::{Kind, Node};
use super::parse::Parse;
use super::tables::Outcome;
use crate::id::SymbolId;
use crate::limit::LimitExceeded;

impl Parse<'_> {
    /// Probes the error tokens just past the cursor, and suspends. Says where the parse stopped.
    pub fn recover(&mut self) -> Result<usize, LimitExceeded> {
        self.position.cut(0);
        if self.position.queue.front().is_none() {
            return self.suspend();
        }
        self.tell(Move::Probe);
        let mut consistent = self.position.offset;
        while let Some(front) = self.position.queue.front() {
            self.check()?;
            if front.flawed {
                self.reduce();
                continue;
            }
            if !self.fits(front.first) || !self.inner_parse(false)? {
                break;
            }
            if self.has_completed() {
                consistent = self.position.offset;
                self.tell(Move::Consistent);
            }
        }
        if self.position.offset > consistent && !self.settle()? {
            self.tell(Move::BackUp);
            self.position.retreat(consistent);
        }
        self.suspend()
    }

    /// Grafts the queue as errors, or else joins the parse to the text after it if they agree.
    pub fn suspend(&mut self) -> Result<usize, LimitExceeded> {
        self.position.cut(0);
        let stop = self.position.offset;
        if !self.settle()? {
            while self.position.queue.front().is_some() {
                let piece = self.position.queue.pop();
                self.position.graft(piece.displaced());
            }
            if self.position.offset == stop {
                self.position.graft(Node::blank(0, Kind::Errors, SymbolId::END));
            }
        }
        self.tell(Move::Suspend);
        Ok(stop)
    }

    fn has_completed(&self) -> bool {
        let (top, analysis) = (self.position.top(), &self.guide.language.analysis);
        let is_lacking = |it: &Node| it.kind == Kind::Open && !analysis.nullable(it.symbol);
        top.left.last().is_some_and(|it| it.kind != Kind::Token)
            || !top.right.iter().any(is_lacking)
    }

    /// Nulls what is open before the tree's next token, if that token then stands where the parser
    /// would put it. The paper does not say when this happens, but without it no edit would ever
    /// leave a complete tree. No text is taken in, and nothing changes if it fails.
    fn settle(&mut self) -> Result<bool, LimitExceeded> {
        if self.position.queue.front().is_some() {
            return Ok(false);
        }
        let mut later = self.position.frames.iter().rev().flat_map(|it| it.right.iter().rev());
        let token = later.find(|it| !it.is_empty()).map_or(SymbolId::END, |it| it.first);
        loop {
            self.check()?;
            self.advance();
            let top = self.position.top();
            let rule = |symbol| self.guide.ll1.predict(symbol, token);
            match self.position.next() {
                None if !top.is_list() => return Ok(true),
                None if self.outcome(top.node.symbol, token) == Outcome::Vanishes => {
                    self.position.leave()
                }
                Some(node) if node.kind == Kind::Token => return Ok(true),
                Some(node) if node.is_empty() => {
                    let vanishes = self.outcome(node.symbol, token) == Outcome::Vanishes;
                    let Some(rule) = rule(node.symbol).filter(|_| vanishes) else { break };
                    self.instantiate(rule);
                }
                Some(node) if self.guide.confirms(node, token) => self.enter(),
                _ => break,
            }
        }
        self.position.back_up();
        Ok(false)
    }
}
