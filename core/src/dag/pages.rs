//! The arena's storage: nodes in pages, and their identities beside them.
//!
//! WebAssembly never gives memory back, and one vector that doubled would leave its old copies
//! behind, taking three times the room. Pages never move.
//!
//! A node's identity is its slot unless it has been given another, which no node of a first parse
//! has. So a page gets a table of identities only once an edit has touched it.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

use super::node::{Kind, Node, NodeId};

const PAGE: usize = 512;

#[derive(Debug, Default)]
pub(super) struct Pages {
    nodes: Vec<Box<[Node; PAGE]>>,
    identities: Vec<Option<Box<[u32; PAGE]>>>,
    len: usize,
}

impl Pages {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The bytes that the slots in use take.
    pub fn bytes(&self) -> usize {
        self.len * size_of::<Node>()
    }

    /// One more slot.
    #[inline(always)]
    pub fn extend(&mut self) -> NodeId {
        if self.len.is_multiple_of(PAGE) {
            self.add_page();
        }
        self.len += 1;
        NodeId::new(self.len - 1)
    }

    #[inline]
    pub fn identity(&self, id: NodeId) -> u32 {
        let page = &self.identities[id.index() / PAGE];
        page.as_ref().map_or(id.index() as u32, |page| page[id.index() % PAGE])
    }

    pub fn set_identity(&mut self, id: NodeId, identity: u32) {
        let first = id.index() / PAGE * PAGE;
        let slots = || Box::new(core::array::from_fn(|i| (first + i) as u32));
        self.identities[id.index() / PAGE].get_or_insert_with(slots)[id.index() % PAGE] = identity;
    }

    #[cold]
    fn add_page(&mut self) {
        let page = vec![Node::blank(Kind::Free, 0); PAGE];
        self.nodes.push(page.try_into().expect("it has the length of a page"));
        self.identities.push(None);
    }
}

impl Index<NodeId> for Pages {
    type Output = Node;

    #[inline(always)]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index() / PAGE][id.index() % PAGE]
    }
}

impl IndexMut<NodeId> for Pages {
    #[inline(always)]
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.index() / PAGE][id.index() % PAGE]
    }
}
