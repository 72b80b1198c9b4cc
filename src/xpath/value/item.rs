//! Items: nodes and atomic values.

use xforms_test_runner::protocol;

use super::{Atomic, Sequence, text_to_number};
use crate::xml::{NodeId, NodeKind, Tree};
use crate::xpath::{Error, Mode};

/// One member of a sequence.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Item {
    Node(NodeId),
    Atomic(Atomic),
}

impl Item {
    pub(crate) fn as_node(&self) -> Option<NodeId> {
        match self {
            Self::Node(node) => Some(*node),
            Self::Atomic(_) => None,
        }
    }

    pub(crate) fn as_atomic(&self) -> Option<&Atomic> {
        match self {
            Self::Node(_) => None,
            Self::Atomic(atomic) => Some(atomic),
        }
    }

    /// `string()`.
    pub(crate) fn string(&self, tree: &Tree, mode: Mode) -> String {
        match self {
            Self::Node(node) => tree.string_value(*node).into_owned(),
            Self::Atomic(atomic) => atomic.string(mode),
        }
    }

    /// `number()`.
    pub(crate) fn number(&self, tree: &Tree, mode: Mode) -> f64 {
        match self {
            Self::Node(node) => text_to_number(&tree.string_value(*node), mode),
            Self::Atomic(atomic) => atomic.number(mode),
        }
    }

    /// Such as `xs:integer` or `element()`.
    pub(crate) fn type_name(&self, tree: &Tree) -> String {
        let kind = match self {
            Self::Atomic(atomic) => return atomic.type_name(),
            Self::Node(node) => tree.kind(*node),
        };
        let name = match kind {
            NodeKind::Document => "document-node()",
            NodeKind::Element => "element()",
            NodeKind::Attribute => "attribute()",
            NodeKind::Text => "text()",
            NodeKind::Comment => "comment()",
            NodeKind::ProcessingInstruction => "processing-instruction()",
            NodeKind::Namespace => "namespace-node()",
        };
        name.to_owned()
    }
}

/// A value as the protocol gives it: the markup of an element or document, else the string value.
pub(crate) fn protocol_items(
    value: &Sequence,
    tree: &Tree,
    mode: Mode,
) -> Result<Vec<protocol::Item>, Error> {
    /// A short expression can give one large node a million times.
    const MAX_MIB: usize = 128;
    let text = |item: &Item| match item.as_node() {
        Some(node) if matches!(tree.kind(node), NodeKind::Element | NodeKind::Document) => {
            tree.markup(node)
        }
        _ => item.string(tree, mode),
    };
    let mut bytes = 0;
    let reported = value.iter().map(|item| {
        let text = text(item);
        bytes += text.len();
        if bytes > MAX_MIB << 20 {
            return Err(Error::limit(format!("the value is more than {MAX_MIB} MiB of text")));
        }
        Ok(protocol::Item::new(item.type_name(tree), text))
    });
    reported.collect()
}

impl From<NodeId> for Item {
    fn from(node: NodeId) -> Self {
        Self::Node(node)
    }
}

impl<T: Into<Atomic>> From<T> for Item {
    fn from(value: T) -> Self {
        Self::Atomic(value.into())
    }
}
