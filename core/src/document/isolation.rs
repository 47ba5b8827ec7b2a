//! Finds the subtree in which an edit is isolated (Wagner and Graham, section 4.3): the smallest
//! that encloses it, widened to the whole of a non-deterministic region.

use alloc::vec::Vec;

use super::Store;
use super::incremental::{History, Incremental};
use crate::dag::{Kind, Piece};
use crate::id::SymbolId;
use crate::lex::Scanner;
use crate::site::Site;
use crate::text::Span;

/// An edit that the dag has not taken in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unincorporated {
    /// What it put in the text; empty for a deletion.
    pub span: Span,
    /// The symbol of the subtree in which it is isolated.
    pub symbol: SymbolId,
    /// The text of that subtree, as edited.
    pub subtree: Span,
}

impl Incremental {
    pub fn unincorporated(&self, store: &Store) -> Vec<Unincorporated> {
        let Some(history) = &self.history else { return Vec::new() };
        let language = &store.parser.language;
        let mut scanner = Scanner::new(&language.lexer, history.text(store));
        let describe = |&site: &Site| {
            let piece = history.isolate(store, site);
            let old = store.dag.span(piece);
            let from = history.pending.image(scanner.token_at(old.from).start.min(old.to)).to;
            let to = history.pending.image(old.to).from;
            Unincorporated {
                span: site.new,
                symbol: store.dag[piece.node].symbol(&language.grammar),
                subtree: Span::new(from.min(site.new.from), to.max(site.new.to)),
            }
        };
        history.pending.iter().map(describe).collect()
    }
}

impl History {
    pub fn isolate(&self, store: &Store, site: Site) -> Piece {
        let (dag, grammar) = (&store.dag, &store.parser.language.grammar);
        let path = |site: Span| {
            // What is typed at the very edge of a phrase may as well belong to its neighbour.
            let encloses = move |span: Span| match site.is_empty() {
                true => span.from < site.from && site.to < span.to,
                false => span.encloses(site),
            };
            core::iter::successors(Some(self.version.pieces[0]), move |&piece| {
                dag.placed_kids(piece).find(|&kid| encloses(dag.span(kid)))
            })
        };
        // The skipped text before a token lies between it and the one before.
        let in_padding = |piece: &Piece| {
            let node = &dag[piece.node];
            node.kind() == Kind::Token && site.old.to <= piece.start + node.padding()
        };
        let token = path(site.old).last().filter(in_padding);
        let site = token.map_or(site.old, |token| Span::new(token.start, token.start));

        let mut isolated = self.version.pieces[0];
        let mut in_region = false;
        for piece in path(site).take_while(|piece| dag[piece.node].kind() != Kind::Token) {
            let node = &dag[piece.node];
            in_region &= node.context().is_none();
            if !in_region && !node.is_hidden(grammar) {
                (isolated, in_region) = (piece, node.context().is_none());
            }
        }
        isolated
    }
}
