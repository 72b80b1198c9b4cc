//! The nodes to be serialized.

use super::{Error, Format, Options, json, urlencoded, xml};
use crate::xml::{NodeId, NodeKind, Tree};

/// An element or a document, less each node that `keep` refuses and all that is inside it.
pub(crate) struct Selection<'a> {
    pub(super) tree: &'a Tree,
    pub(super) root: NodeId,
    pub(super) keep: &'a dyn Fn(NodeId) -> bool,
}

impl<'a> Selection<'a> {
    pub(crate) fn new(tree: &'a Tree, node: NodeId, keep: &'a dyn Fn(NodeId) -> bool) -> Self {
        Self { tree, root: node, keep }
    }

    /// Whether pruning leaves no element.
    pub(crate) fn is_empty(&self) -> bool {
        self.elements().next().is_none()
    }

    /// XForms 1.1 section 11.2: only the nodes that pruning leaves are validated.
    pub(crate) fn first_invalid(&self, is_valid: impl Fn(NodeId) -> bool) -> Option<NodeId> {
        self.elements()
            .flat_map(|element| [element].into_iter().chain(self.tree.attributes(element)))
            .find(|&node| (self.keep)(node) && !is_valid(node))
    }

    pub(crate) fn serialize(&self, options: &Options) -> Result<String, Error> {
        match options.format {
            Format::Xml => xml::write(self, options),
            Format::Json => json::write(self, options),
            Format::UrlEncoded => Ok(urlencoded::write(self, options.separator)),
        }
    }

    /// The elements that are kept, in document order.
    pub(super) fn elements(&self) -> impl Iterator<Item = NodeId> {
        let mut pending = vec![self.root];
        std::iter::from_fn(move || {
            let node = std::iter::from_fn(|| pending.pop()).find(|&node| (self.keep)(node))?;
            let siblings = pending.len();
            pending.extend(self.tree.child_elements(node));
            pending[siblings..].reverse();
            Some(node)
        })
        .filter(|&node| self.tree.kind(node) == NodeKind::Element)
    }
}
