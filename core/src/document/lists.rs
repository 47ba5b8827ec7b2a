//! Earley's lists of a text that is being edited, made only as far as they are looked at.
//!
//! A [`Document`](super::Document) gives a verdict, so after an edit Earley has to go on to the end
//! of the text. A view of the lists needs neither that nor a dag, and here an edit near the window
//! costs the same in a text of any length.
//!
//! Invariant: the lists are the first lists of a fresh parse of the text as it stands.

use alloc::rc::Rc;

use super::{Edit, EditError, INPUT_BYTES, ParseError, Parser, edit};
use crate::limit::LimitExceeded;
use crate::parser::earley::{Earley, Options};
use crate::scene::earley::{EarleyRequest, EarleyScene};
use crate::text::Text;

/// So many lists are made past the window, which lets a classroom input be counted whole.
const LISTS_AHEAD: usize = 1000;

/// A text and the first of its lists.
#[derive(Debug)]
pub struct EarleyLists {
    parser: Rc<Parser>,
    text: Text,
    earley: Earley,
    /// Up to here, the text is the one that the lists were made from.
    first_changed_byte: usize,
}

impl EarleyLists {
    /// Takes the text, and makes no list yet.
    pub fn new(parser: Rc<Parser>, text: &str, options: Options) -> Result<Self, ParseError> {
        INPUT_BYTES.check(text.len())?;
        parser.check_rules_suffice()?;
        Ok(Self { parser, text: text.into(), earley: Earley::new(options), first_changed_byte: 0 })
    }

    /// The text as it stands.
    pub fn text(&self) -> &Text {
        &self.text
    }

    /// Makes the edits, whose spans all lie in the text as it is now.
    pub fn edit(&mut self, edits: &[Edit<'_>]) -> Result<(), EditError> {
        if let Some(site) = edit::apply(&mut self.text, edits)?.sites.first() {
            self.first_changed_byte = self.first_changed_byte.min(site.old.from);
        }
        Ok(())
    }

    /// The lists around a place. Those that are missing are made first.
    pub fn scene(&mut self, request: EarleyRequest) -> Result<EarleyScene, LimitExceeded> {
        let language = &self.parser.language;
        let changed = core::mem::replace(&mut self.first_changed_byte, usize::MAX);
        let lists_after = request.lists.saturating_add(LISTS_AHEAD);
        self.earley.parse_until(language, &self.text, changed, request.focus, lists_after)?;
        self.earley.scene(language, request)
    }

    /// How many items the last scene had to make.
    pub fn items_made(&self) -> usize {
        self.earley.items_made()
    }
}
