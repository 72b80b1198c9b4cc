//! Sequence types and node tests.

use std::fmt;

use xsd_schema::types::XmlTypeCode;
use xsd_schema::xpath::cast::type_matches;

use super::{Atomic, Item};
use crate::xml::{Name, NodeId, NodeKind, Tree};

/// A type such as `xs:string?` or `element(row)*`.
#[derive(Debug, Clone)]
pub(crate) struct SequenceType {
    pub(super) item: ItemType,
    pub(super) allows_empty: bool,
    pub(super) allows_many: bool,
    /// The item type as messages name it.
    pub(super) label: String,
}

#[derive(Debug, Clone)]
pub(super) enum ItemType {
    Any,
    /// The item type of `empty-sequence()`.
    Nothing,
    Atomic(XmlTypeCode),
    /// Any numeric type, as `round()` takes.
    Numeric,
    Node(NodeTest),
}

#[derive(Debug, Clone)]
pub(super) enum NodeTest {
    Any,
    /// A test that asks for a schema type, which no node here has.
    Nothing,
    Kind(NodeKind),
    Named(NodeKind, Name),
    /// `prefix:*`
    InNamespace(NodeKind, String),
    /// `*:local`
    WithLocalName(NodeKind, String),
    /// `document-node(element(…))`
    Document(Box<NodeTest>),
}

impl SequenceType {
    /// `item()*`, the type of whatever declares none.
    pub(super) fn any() -> Self {
        Self { item: ItemType::Any, allows_empty: true, allows_many: true, label: "item()".into() }
    }

    pub(crate) fn allows_many(&self) -> bool {
        self.allows_many
    }

    /// `number` in this type, if that is numeric and can hold it.
    pub(crate) fn fit(&self, number: &Atomic) -> Option<Atomic> {
        match self.item {
            ItemType::Atomic(code) => number.fit(code),
            _ => None,
        }
    }

    pub(super) fn allows_count(&self, count: usize) -> bool {
        (count > 0 || self.allows_empty) && (count < 2 || self.allows_many)
    }

    /// The first item that is not of the item type.
    pub(super) fn misfit<'a>(&self, items: &'a [Item], tree: &Tree) -> Option<&'a Item> {
        match self.item {
            ItemType::Any => None,
            _ => items.iter().find(|item| !self.item.matches(item, tree)),
        }
    }

    /// Says why `items` are not of this type, if they are not.
    pub(super) fn mismatch(&self, items: &[Item], tree: &Tree) -> Option<String> {
        let found = match items.len() {
            count if self.allows_count(count) => self.misfit(items, tree)?.type_name(tree),
            0 => "the empty sequence".to_owned(),
            count => format!("{count} items"),
        };
        Some(format!("expected {self}, found {found}"))
    }
}

impl fmt::Display for SequenceType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let occurrence = match (&self.item, self.allows_empty, self.allows_many) {
            (ItemType::Nothing, ..) | (_, false, false) => "",
            (_, true, false) => "?",
            (_, true, true) => "*",
            (_, false, true) => "+",
        };
        write!(f, "{}{occurrence}", self.label)
    }
}

impl ItemType {
    pub(super) fn matches(&self, item: &Item, tree: &Tree) -> bool {
        match (self, item) {
            (Self::Any, _) => true,
            (Self::Atomic(code), Item::Atomic(atomic)) => type_matches(atomic.code(), *code),
            (Self::Numeric, Item::Atomic(atomic)) => atomic.is_numeric(),
            (Self::Node(test), Item::Node(node)) => test.matches(*node, tree),
            _ => false,
        }
    }
}

impl NodeTest {
    pub(super) fn matches(&self, node: NodeId, tree: &Tree) -> bool {
        let is = |kind: &NodeKind| tree.kind(node) == *kind;
        match self {
            Self::Any => true,
            Self::Nothing => false,
            Self::Kind(kind) => is(kind),
            Self::Named(kind, name) => is(kind) && tree.name(node) == Some(name),
            Self::InNamespace(kind, uri) => {
                is(kind) && tree.name(node).is_some_and(|name| name.namespace() == uri)
            }
            Self::WithLocalName(kind, local) => is(kind) && tree.local_name(node) == local,
            Self::Document(test) => {
                is(&NodeKind::Document)
                    && tree.root_element(node).is_some_and(|root| test.matches(root, tree))
            }
        }
    }
}
