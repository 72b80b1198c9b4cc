//! The nodes to be serialized.

use rustc_hash::FxHashMap;

use super::{Error, Format, Nonrelevant, Options, csv, json, urlencoded, xml};
use crate::xml::{NodeId, NodeKind, Tree};

/// An element or a document, less each node that is not relevant and all that is inside it.
pub(crate) struct Selection<'a> {
    pub(super) tree: &'a Tree,
    pub(super) root: NodeId,
    is_relevant: &'a dyn Fn(NodeId) -> bool,
    nonrelevant: Nonrelevant,
    /// The values that XML is to have in place of those of some text and attribute nodes.
    substitutes: FxHashMap<NodeId, String>,
}

impl<'a> Selection<'a> {
    pub(crate) fn new(
        tree: &'a Tree,
        root: NodeId,
        is_relevant: &'a dyn Fn(NodeId) -> bool,
    ) -> Self {
        let nonrelevant = Nonrelevant::Remove;
        Self { tree, root, is_relevant, nonrelevant, substitutes: FxHashMap::default() }
    }

    /// The same, but with this done to the nodes that are not relevant.
    pub(crate) fn treating(self, nonrelevant: Nonrelevant) -> Self {
        Self { nonrelevant, ..self }
    }

    /// Has XML show `value` for an attribute, or for the text of an element.
    pub(crate) fn substitute(&mut self, node: NodeId, value: String) {
        let text = self.tree.children(node).find(|&child| self.tree.kind(child) == NodeKind::Text);
        self.substitutes.insert(text.unwrap_or(node), value);
    }

    /// Whether pruning leaves no element.
    pub(crate) fn is_empty(&self) -> bool {
        self.elements().next().is_none()
    }

    /// XForms 1.1 section 11.2: only the nodes whose values are sent are validated.
    pub(crate) fn first_invalid(&self, is_valid: impl Fn(NodeId) -> bool) -> Option<NodeId> {
        self.valued_nodes().find(|&node| !is_valid(node))
    }

    pub(crate) fn serialize(&self, options: &Options) -> Result<String, Error> {
        match options.format {
            Format::Xml => xml::write(self, options),
            Format::Json => json::write(self, options),
            Format::Csv { .. } => csv::write(self),
            Format::UrlEncoded => Ok(urlencoded::write(self, options.separator)),
        }
    }

    /// The elements and attributes that are neither removed nor emptied, in document order.
    pub(crate) fn valued_nodes(&self) -> impl Iterator<Item = NodeId> {
        self.elements()
            .flat_map(|element| [element].into_iter().chain(self.tree.attributes(element)))
            .filter(|&node| self.nonrelevant == Nonrelevant::Keep || (self.is_relevant)(node))
    }

    /// The elements that are left with no child element, in document order.
    pub(crate) fn leaves(&self) -> impl Iterator<Item = NodeId> {
        self.elements().filter(|&element| self.children(element).next().is_none())
    }

    /// The text that is left directly in an element.
    pub(crate) fn text(&self, element: NodeId) -> String {
        let is_text =
            |&child: &NodeId| self.tree.kind(child) == NodeKind::Text && self.keeps(child);
        self.tree.children(element).filter(is_text).map(|text| self.tree.own_text(text)).collect()
    }

    pub(super) fn keeps(&self, node: NodeId) -> bool {
        match self.nonrelevant {
            Nonrelevant::Keep => true,
            Nonrelevant::Empty if self.tree.kind(node) != NodeKind::Text => true,
            _ => (self.is_relevant)(node),
        }
    }

    /// What XML shows for a text or attribute node, if not its own value.
    pub(super) fn value_instead(&self, node: NodeId) -> Option<String> {
        let is_emptied = self.nonrelevant == Nonrelevant::Empty && !(self.is_relevant)(node);
        if is_emptied { Some(String::new()) } else { self.substitutes.get(&node).cloned() }
    }

    pub(super) fn root_element(&self) -> Option<NodeId> {
        self.elements().next()
    }

    pub(super) fn children(&self, parent: NodeId) -> impl Iterator<Item = NodeId> {
        self.tree.child_elements(parent).filter(|&child| self.keeps(child))
    }

    /// The elements that are kept, in document order.
    fn elements(&self) -> impl Iterator<Item = NodeId> {
        let mut pending = vec![self.root];
        std::iter::from_fn(move || {
            let node = std::iter::from_fn(|| pending.pop()).find(|&node| self.keeps(node))?;
            let siblings = pending.len();
            pending.extend(self.tree.child_elements(node));
            pending[siblings..].reverse();
            Some(node)
        })
        .filter(|&node| self.tree.kind(node) == NodeKind::Element)
    }
}
