//! Binding contours (Wagner and Graham, section 4.2): what each name means at a place.
//!
//! A contour is a binding and the contour outside it. Equal contours are one id, so the pass sees
//! at a glance that a subtree's surroundings have not changed. To look a name up, one table of
//! visible bindings is moved to the contour by undoing and redoing those in between (Baker's
//! rerooting), which is next to nothing while the pass goes from left to right.

use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::grammar::filters::NamespaceId;
use crate::id::define_id;

define_id! {
    /// All that is declared at some place.
    pub(super) ContourId
}

define_id! {
    /// A spelling, in one family of namespaces.
    pub(super) NameId
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Meaning {
    pub namespace: NamespaceId,
    /// The identity of the token that declares it. Unlike a position, this outlasts edits.
    pub declaration: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Binding {
    pub name: NameId,
    /// None where the readings of an open choice point disagree.
    pub meaning: Option<Meaning>,
    outer: ContourId,
    /// How many bindings the contour has.
    pub depth: u32,
}

#[derive(Debug)]
pub(super) struct Contours {
    bindings: Vec<Binding>,
    ids: HashMap<Binding, ContourId>,
    /// By family.
    names: Vec<HashMap<Rc<str>, NameId>>,
    spellings: Vec<Rc<str>>,
    /// By name, its bindings in the contour `shown`, innermost last.
    visible: Vec<Vec<ContourId>>,
    shown: ContourId,
}

impl ContourId {
    pub const EMPTY: Self = Self::new(0);
}

impl Default for Contours {
    fn default() -> Self {
        let empty =
            Binding { name: NameId::new(0), meaning: None, outer: ContourId::EMPTY, depth: 0 };
        let (ids, names, spellings, visible) = Default::default();
        Self { bindings: vec![empty], ids, names, spellings, visible, shown: ContourId::EMPTY }
    }
}

impl Contours {
    pub fn len(&self) -> usize {
        self.bindings.len() + self.spellings.len()
    }

    pub fn name(&mut self, family: usize, spelling: &str) -> NameId {
        self.names.resize_with(self.names.len().max(family + 1), HashMap::new);
        self.names[family].get(spelling).copied().unwrap_or_else(|| {
            let (id, spelling) = (NameId::new(self.spellings.len()), Rc::<str>::from(spelling));
            self.names[family].insert(spelling.clone(), id);
            self.spellings.push(spelling);
            self.visible.push(Vec::new());
            id
        })
    }

    pub fn spelling(&self, name: NameId) -> Rc<str> {
        self.spellings[name.index()].clone()
    }

    pub fn depth(&self, contour: ContourId) -> u32 {
        self.bindings[contour.index()].depth
    }

    pub fn bind(&mut self, outer: ContourId, name: NameId, meaning: Option<Meaning>) -> ContourId {
        let binding = Binding { name, meaning, outer, depth: self.depth(outer) + 1 };
        *self.ids.entry(binding).or_insert_with(|| {
            self.bindings.push(binding);
            ContourId::new(self.bindings.len() - 1)
        })
    }

    /// What `inner` adds to `outer`, in order.
    pub fn added(&self, outer: ContourId, inner: ContourId) -> Vec<Binding> {
        let chain = core::iter::successors(Some(self.bindings[inner.index()]), |binding| {
            Some(self.bindings[binding.outer.index()])
        });
        let mut added: Vec<_> = chain.take_while(|it| it.depth > self.depth(outer)).collect();
        added.reverse();
        added
    }

    pub fn look_up(&mut self, contour: ContourId, name: NameId) -> Option<Binding> {
        self.show(contour);
        self.visible[name.index()].last().map(|id| self.bindings[id.index()])
    }

    fn show(&mut self, contour: ContourId) {
        let (mut from, mut to) = (self.shown, contour);
        let mut redo = Vec::new();
        while from != to {
            if self.depth(from) >= self.depth(to) {
                let binding = self.bindings[from.index()];
                self.visible[binding.name.index()].pop();
                from = binding.outer;
            } else {
                redo.push(to);
                to = self.bindings[to.index()].outer;
            }
        }
        for id in redo.into_iter().rev() {
            self.visible[self.bindings[id.index()].name.index()].push(id);
        }
        self.shown = contour;
    }
}
