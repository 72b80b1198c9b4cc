//! The axes.

use std::iter::{once, successors};

use xsd_schema::xpath::ast::Axis;

use crate::xml::{NodeId, NodeKind, Tree};

/// The nodes on an axis, nearest first.
pub(super) fn walk(tree: &Tree, axis: Axis, node: NodeId) -> Box<dyn Iterator<Item = NodeId> + '_> {
    match axis {
        Axis::Child => Box::new(tree.children(node)),
        Axis::Attribute => Box::new(tree.attributes(node)),
        Axis::Descendant => Box::new(tree.descendants(node).skip(1)),
        Axis::DescendantOrSelf => Box::new(tree.descendants(node)),
        Axis::Parent => Box::new(tree.parent(node).into_iter()),
        Axis::Ancestor => Box::new(tree.ancestors(node)),
        Axis::AncestorOrSelf => Box::new(once(node).chain(tree.ancestors(node))),
        Axis::FollowingSibling => {
            Box::new(successors(tree.next_sibling(node), |&at| tree.next_sibling(at)))
        }
        Axis::PrecedingSibling => Box::new(preceding_siblings(tree, node)),
        Axis::Following => Box::new(following(tree, node)),
        Axis::Preceding => Box::new(preceding(tree, node)),
        Axis::SelfAxis => Box::new(once(node)),
        Axis::Namespace => Box::new(tree.namespace_nodes(node).iter().copied()),
    }
}

fn preceding_siblings(tree: &Tree, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
    successors(tree.previous_sibling(node), |&at| tree.previous_sibling(at))
}

/// All that comes after a node, but for its descendants. An element's children follow its attributes.
fn following(tree: &Tree, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
    let root = tree.root(node);
    let next = move |at| tree.first_child(at).or_else(|| tree.skip(at, root));
    let first = match tree.kind(node) {
        NodeKind::Attribute | NodeKind::Namespace => tree.parent(node).and_then(next),
        _ => tree.skip(node, root),
    };
    successors(first, move |&at| next(at))
}

/// All that comes before a node, but for its ancestors.
fn preceding(tree: &Tree, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
    let last_in = |top| successors(Some(top), |&at| tree.last_child(at)).last();
    let backwards = move |top| {
        successors(last_in(top), move |&at| match tree.previous_sibling(at) {
            _ if at == top => None,
            Some(sibling) => last_in(sibling),
            None => tree.parent(at),
        })
    };
    once(node)
        .chain(tree.ancestors(node))
        .flat_map(|at| preceding_siblings(tree, at))
        .flat_map(backwards)
}
