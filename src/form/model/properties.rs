//! Model item properties, with their defaults and inheritance (6.1).

use std::iter::once;

use super::Models;
use crate::datatypes::Datatype;
use crate::form::RunningForm;
use crate::xml::chars::trim;
use crate::xml::{NodeId, NodeKind, Tree, XSI};

/// What the binds say of one node; `None` where none of them does.
#[derive(Clone, Copy, Default)]
pub(super) struct Declared {
    pub(super) datatype: Option<Datatype>,
    pub(super) is_calculated: bool,
    pub(super) relevant: Option<bool>,
    pub(super) readonly: Option<bool>,
    pub(super) required: Option<bool>,
    pub(super) constraint: Option<bool>,
}

/// The properties of nodes, as last computed.
impl Models<'_> {
    fn declared(&self, node: NodeId) -> Declared {
        self.all.iter().find_map(|model| model.declared.get(&node)).copied().unwrap_or_default()
    }

    /// What is said of a node and of each of its ancestors.
    fn inherited(&self, tree: &Tree, node: NodeId) -> impl Iterator<Item = Declared> {
        once(node).chain(tree.ancestors(node)).map(move |node| self.declared(node))
    }

    pub(crate) fn is_relevant(&self, tree: &Tree, node: NodeId) -> bool {
        self.inherited(tree, node).all(|declared| declared.relevant != Some(false))
    }

    fn is_readonly(&self, tree: &Tree, node: NodeId) -> bool {
        self.inherited(tree, node).any(|found| found.readonly.unwrap_or(found.is_calculated))
    }

    pub(crate) fn is_required(&self, node: NodeId) -> bool {
        self.declared(node).required == Some(true)
    }

    /// The type that a bind gives, or else the one that `xsi:type` does.
    pub(crate) fn datatype(&self, tree: &Tree, node: NodeId) -> Option<Datatype> {
        self.declared(node).datatype.or_else(|| instance_type(tree, node).flatten())
    }

    /// 4.3.3: a node is valid if it meets its constraint, has a value if it is required, and is
    /// of every type that it is given. A datatype says nothing of an element with child elements.
    pub(crate) fn is_valid(&self, tree: &Tree, node: NodeId) -> bool {
        let declared = self.declared(node);
        let is_nil = || {
            let nil = tree.attribute_node(node, XSI, "nil");
            nil.is_some_and(|nil| matches!(trim(&tree.string_value(nil)), "true" | "1"))
        };
        if declared.constraint == Some(false)
            || declared.required == Some(true) && (is_nil() || tree.string_value(node).is_empty())
        {
            return false;
        }
        let accepts = |datatype: Datatype| datatype.accepts(&tree.string_value(node));
        let is_nilled = || is_nil() && tree.string_value(node).is_empty();
        tree.child_elements(node).next().is_some()
            || declared.datatype.is_none_or(accepts)
                && instance_type(tree, node).is_none_or(|t| is_nilled() || t.is_some_and(accepts))
    }
}

/// An element's `xsi:type`, which is `Some(None)` if it names no datatype.
fn instance_type(tree: &Tree, node: NodeId) -> Option<Option<Datatype>> {
    let attribute = tree.attribute_node(node, XSI, "type");
    let written = tree.string_value(attribute.filter(|_| tree.kind(node) == NodeKind::Element)?);
    let name = tree.namespaces(node).resolve_element(trim(&written));
    Some(name.and_then(|name| Datatype::named(name.namespace(), name.local())))
}

impl RunningForm<'_> {
    pub(crate) fn is_relevant(&self, node: NodeId) -> bool {
        self.models.is_relevant(&self.tree, node)
    }

    pub(crate) fn is_readonly(&self, node: NodeId) -> bool {
        self.models.is_readonly(&self.tree, node)
    }

    pub(crate) fn is_valid(&self, node: NodeId) -> bool {
        self.models.is_valid(&self.tree, node)
    }
}
