//! What the function library sees of a running form.

use std::cell::Cell;
use std::ops::BitOr;
use std::time::SystemTime;

use super::Scope;
use crate::form::controls::{Controls, start_index};
use crate::form::events::{Clock, Event};
use crate::form::model::{Model, Properties};
use crate::form::page::Page;
use crate::xml::{NodeId, Tree};
use crate::xpath::{Host, HostElement, Item, Sequence};

/// What an evaluation depended on besides the values of nodes.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Consulted {
    /// A repeat's index or a switch's case.
    pub(crate) controls: bool,
    /// Whether a node is relevant or valid.
    pub(crate) properties: bool,
}

impl BitOr for Consulted {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            controls: self.controls || other.controls,
            properties: self.properties || other.properties,
        }
    }
}

pub(super) struct FormHost<'h, 'a> {
    /// The root element of each instance of the in-scope model.
    pub(super) roots: Vec<Option<NodeId>>,
    pub(super) page: &'h Page<'a>,
    pub(super) models: &'h [Model<'a>],
    pub(super) controls: &'h Controls<'a>,
    pub(super) event: Option<&'h Event<'a>>,
    pub(super) clock: &'h Clock<'a>,
    pub(super) scope: &'h Scope,
    pub(super) consulted: &'h Cell<Consulted>,
}

impl<'h, 'a> FormHost<'h, 'a> {
    fn consult_controls(&self) -> &'h Controls<'a> {
        self.consulted.set(Consulted { controls: true, ..self.consulted.get() });
        self.controls
    }

    fn consult_properties(&self) -> Properties<'h, 'a> {
        self.consulted.set(Consulted { properties: true, ..self.consulted.get() });
        Properties(self.models)
    }
}

impl Host for FormHost<'_, '_> {
    /// 7.10.1: only the instances of the in-scope model are found.
    fn instance(&self, id: Option<&str>) -> Option<NodeId> {
        let mut instances = self.models[self.scope.model].instances.iter();
        let number = match id {
            None | Some("") => 0,
            Some(_) => instances.position(|instance| instance.element.id() == id)?,
        };
        *self.roots.get(number)?
    }

    fn repeat_index(&self, id: &str) -> Option<usize> {
        let repeat = self.page.by_id(id).filter(|element| element.is_repeat())?;
        let controls = self.consult_controls();
        let found = controls.locate(repeat, self.scope.frame).and_then(|at| controls.index(at));
        Some(found.unwrap_or_else(|| if controls.exist { 0 } else { start_index(repeat) }))
    }

    fn event_property(&self, name: &str) -> Sequence {
        self.event.map(|event| event.property(name)).unwrap_or_default()
    }

    fn context_item(&self) -> Option<Item> {
        self.scope.context.clone()
    }

    fn selected_case(&self, switch_id: &str) -> Option<String> {
        let controls = self.consult_controls();
        let switch = controls.locate(self.page.find("switch", switch_id)?, self.scope.frame)?;
        controls.selected_case(switch)?.id().map(str::to_owned)
    }

    fn bind_nodes(&self, id: &str) -> Option<Vec<NodeId>> {
        let bind = self.page.find("bind", id)?;
        Some(self.models[self.page.model_around(bind)?].binds.all_nodes(bind))
    }

    fn location(&self) -> &str {
        &self.page.location_as_given
    }

    fn element(&self, id: &str) -> Option<HostElement> {
        let element = self.page.by_id(id)?;
        let attributes = element.node().attributes().filter(|found| found.namespace().is_none());
        Some(HostElement {
            attributes: attributes.map(|a| (a.name().to_owned(), a.value().to_owned())).collect(),
            namespaces: element.namespaces(),
        })
    }

    fn is_relevant(&self, tree: &Tree, node: NodeId) -> bool {
        self.consult_properties().is_relevant(tree, node)
    }

    fn is_valid(&self, tree: &Tree, node: NodeId) -> bool {
        self.consult_properties().is_valid(tree, node)
    }

    fn has_id_type(&self, tree: &Tree, node: NodeId) -> bool {
        Properties(self.models).datatype(tree, node).is_some_and(|datatype| datatype.is_id())
    }

    fn now(&self) -> SystemTime {
        self.clock.now()
    }
}
