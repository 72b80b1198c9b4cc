//! The `delete` action (10.4).

use crate::form::RunningForm;
use crate::form::base::{Element, Occurrence, Result, Scope, names};
use crate::form::events::Event;
use crate::xml::{NodeId, NodeKind};
use crate::xpath::Sequence;

impl<'a> RunningForm<'a> {
    /// Deletes the node at `@at` unless its parent is read-only; or, without `@at`, each node that
    /// is not read-only itself. A root element stays. Without a binding, the context is the node.
    pub(super) fn delete(&mut self, action: Element<'a>, scope: &Scope) -> Result {
        let (items, bound) = self.bind_all(action, scope)?;
        let mut nodes: Vec<_> =
            if action.is_bound() { items.nodes().collect() } else { Vec::from_iter(scope.node()) };
        let place = self.place_at(action, &nodes, &bound)?;
        if let Some(place) = place {
            nodes = vec![nodes[place - 1]];
        }
        nodes.retain(|&node| {
            self.tree.parent(node).is_some_and(|parent| {
                let is_root = self.tree.kind(parent) == NodeKind::Document
                    && self.tree.kind(node) == NodeKind::Element;
                !is_root
                    && self.tree.kind(node) != NodeKind::Namespace
                    && !self.is_readonly(if place.is_some() { parent } else { node })
            })
        });

        let mut by_instance: Vec<(Element<'a>, Vec<NodeId>)> = Vec::new();
        let mut split_texts = Vec::new();
        for node in nodes {
            // A node inside one that has been deleted is in no instance any more.
            let Some((model, instance)) = self.instance_of(node) else { continue };
            match by_instance.iter_mut().find(|known| known.0 == instance) {
                Some(known) => known.1.push(node),
                None => by_instance.push((instance, vec![node])),
            }
            let is_text = |at: Option<_>| at.is_some_and(|n| self.tree.kind(n) == NodeKind::Text);
            if is_text(self.tree.previous_sibling(node)) && is_text(self.tree.next_sibling(node)) {
                split_texts.extend(self.tree.parent(node));
            }
            self.tree.remove(node);
            self.note_restructuring(model)?;
        }
        split_texts.dedup();
        split_texts.into_iter().for_each(|parent| self.tree.merge_text(parent));

        by_instance.into_iter().try_for_each(|(instance, deleted)| {
            let event = Event::new(names::DELETE, Occurrence::outermost(instance))
                .with("deleted-nodes", Sequence::from_iter(deleted))
                .with("delete-location", place.map_or(f64::NAN, |place| place as f64));
            self.dispatch(event)
        })
    }
}
