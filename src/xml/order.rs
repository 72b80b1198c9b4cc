//! Document order.

use std::cmp::Ordering;

use super::{NodeId, NodeKind, Tree};

impl Tree {
    /// A node comes before its namespaces, then its attributes, then its children. Of two
    /// documents, the older comes first. The cost is that of the nodes' depth, whatever the width.
    pub(crate) fn compare(&self, mut a: NodeId, mut b: NodeId) -> Ordering {
        if self.parent(a) != self.parent(b) {
            let (depth_a, depth_b) = (self.ancestors(a).count(), self.ancestors(b).count());
            let lift = |node, levels| self.ancestors(node).take(levels).last().unwrap_or(node);
            a = lift(a, depth_a.saturating_sub(depth_b));
            b = lift(b, depth_b.saturating_sub(depth_a));
            if a == b {
                return depth_a.cmp(&depth_b);
            }
        }
        loop {
            match (self.parent(a), self.parent(b)) {
                (Some(x), Some(y)) if x == y => return self.place(a).cmp(&self.place(b)),
                (Some(x), Some(y)) => (a, b) = (x, y),
                _ => return a.cmp(&b),
            }
        }
    }

    /// Puts `nodes` in document order, without duplicates.
    pub(crate) fn sort(&self, nodes: &mut Vec<NodeId>) {
        nodes.sort_by(|&a, &b| self.compare(a, b));
        nodes.dedup();
    }

    /// Where a node stands among those with the same parent.
    fn place(&self, node: NodeId) -> (u8, u64) {
        let group = match self.kind(node) {
            NodeKind::Namespace => 0,
            NodeKind::Attribute => 1,
            _ => 2,
        };
        (group, self.node(node).rank)
    }
}
