//! Models: instances, binds and the updates that keep them consistent (3.3, 4.3, chapter 6).

mod binds;
mod calculate;
mod edit;
mod instances;
mod properties;
mod update;

use rustc_hash::{FxHashMap, FxHashSet};

use self::binds::Binds;
use self::instances::Instance;
use self::properties::Declared;
pub(crate) use self::properties::Properties;
pub(crate) use self::update::Stage;
use super::Processor;
use super::halt::{Halt, Result};
use super::page::Element;
use crate::xml::NodeId;

pub(crate) struct Model<'a> {
    pub(crate) element: Element<'a>,
    /// Empty until the model is constructed.
    pub(crate) instances: Vec<Instance<'a>>,
    pub(crate) binds: Binds<'a>,
    /// What the binds say of each node that they select.
    declared: FxHashMap<NodeId, Declared>,
    /// The nodes whose values have changed since the last recalculation, with their ancestors.
    changed: FxHashSet<NodeId>,
    /// No recalculation has followed the last rebuild.
    is_rebuilt: bool,
    /// A computation uses a repeat's index or a switch's case.
    computes_from_controls: bool,
    /// No value has changed since the last revalidation.
    pub(crate) is_validated: bool,
    /// The deferred update flags, by [`Stage`].
    pending: [bool; 4],
    /// The event of a deferred update is on its way to this model.
    is_updating: bool,
}

impl<'a> Model<'a> {
    pub(crate) fn new(element: Element<'a>) -> Self {
        Self {
            element,
            instances: Vec::new(),
            binds: Binds::default(),
            declared: FxHashMap::default(),
            changed: FxHashSet::default(),
            is_rebuilt: false,
            computes_from_controls: false,
            is_validated: false,
            pending: [false; 4],
            is_updating: false,
        }
    }
}

impl<'a> Processor<'a> {
    /// 4.2.1: the instances are loaded, then the model is brought up to date without events.
    pub(crate) fn construct_model(&mut self, model: usize) -> Result {
        let element = self.models[model].element;
        self.check_schemas(element)?;
        self.check_functions(element)?;
        self.load_instances(model)?;
        self.compute_silently(model)
    }

    /// A schema that is missing is a link exception; one that is there cannot be used.
    fn check_schemas(&self, model: Element<'a>) -> Result {
        for link in model.tokens("schema") {
            let found = match link.strip_prefix('#') {
                Some(id) => self.page.by_id(id).map(drop).ok_or(format!("{link} is not found")),
                None => self.fetch(model, link).map(drop),
            };
            found.map_err(|cause| Halt::link(model, link, cause))?;
        }
        let first = model.tokens("schema").next();
        first.map_or(Ok(()), |link| Err(Halt::unsupported(model, format!("the schema {link}"))))
    }

    /// 7.12: each function that `@functions` lists must exist.
    fn check_functions(&self, model: Element<'a>) -> Result {
        let is_known = |listed| {
            model.namespaces().resolve(listed).is_some_and(|name| self.engine.has_function(&name))
        };
        match model.tokens("functions").find(|&listed| !is_known(listed)) {
            Some(name) => Err(Halt::compute(model, format_args!("there is no function {name}"))),
            None => Ok(()),
        }
    }
}
