//! The state of a running form, and its life from initialisation to its end.

use std::collections::VecDeque;

use xforms_test_runner::protocol::Entry;

use super::budget::Budget;
use super::controls::{Controls, Occurrence};
use super::events::{Clock, Event, names};
use super::expression::Expressions;
use super::halt::{Exception, Halt, Result};
use super::model::Model;
use super::page::{Element, Page};
use super::resources::Resources;
use super::submission::InFlight;
use crate::functions::{self, custom};
use crate::xml::{NodeId, Tree};
use crate::xpath::Engine;

pub(crate) struct Processor<'a> {
    pub(super) page: &'a Page<'a>,
    pub(super) resources: &'a dyn Resources,
    pub(super) engine: Engine,
    pub(super) expressions: Expressions<'a>,
    /// The data of every instance.
    pub(super) tree: Tree,
    /// A document that takes the place of the first instance.
    pub(super) given_instance: Option<NodeId>,
    pub(super) models: Vec<Model<'a>>,
    pub(super) controls: Controls<'a>,
    /// The events being dispatched, the innermost last.
    pub(super) events: Vec<Event<'a>>,
    /// How many action handlers are running inside one another.
    pub(super) handlers: usize,
    /// A `load` will replace the page when its handler ends.
    pub(super) leaving: bool,
    /// The form has stopped, and the handlers of its last event are running.
    pub(super) ending: bool,
    pub(super) clock: Clock<'a>,
    /// The submissions that have begun and not ended.
    pub(super) submitting: Vec<Element<'a>>,
    /// Asynchronous submissions whose responses have yet to be handled.
    pub(super) in_flight: VecDeque<InFlight<'a>>,
    pub(super) budget: Budget,
    pub(super) trace: Vec<Entry>,
}

impl<'a> Processor<'a> {
    pub(super) fn new(page: &'a Page<'a>, resources: &'a dyn Resources) -> Self {
        Self {
            page,
            resources,
            engine: Engine::new(page.mode, functions::LIBRARY),
            expressions: Expressions::default(),
            tree: Tree::default(),
            given_instance: None,
            models: page.models.iter().copied().map(Model::new).collect(),
            controls: Controls::default(),
            events: Vec::new(),
            handlers: 0,
            leaving: false,
            ending: false,
            clock: Clock::default(),
            submitting: Vec::new(),
            in_flight: VecDeque::new(),
            budget: Budget::default(),
            trace: Vec::new(),
        }
    }

    /// 4.2: every model is constructed, then the controls are, then every model is ready.
    pub(super) fn start(&mut self) -> Result {
        self.page.check_versions()?;
        self.declare_functions()?;
        for model in 0..self.models.len() {
            self.notify_model(names::MODEL_CONSTRUCT, model)?;
            self.construct_model(model)?;
        }
        for model in 0..self.models.len() {
            self.notify_model(names::MODEL_CONSTRUCT_DONE, model)?;
            if model == 0 {
                self.construct_controls()?;
            }
        }
        self.keep_initial_data();
        for model in 0..self.models.len() {
            self.notify_model(names::READY, model)?;
        }
        self.settle()
    }

    /// Goes on until no update is pending and no submission is in flight.
    pub(super) fn settle(&mut self) -> Result {
        self.update()?;
        while let Some(submission) = self.in_flight.pop_front() {
            self.receive(submission)?;
            self.update()?;
        }
        self.controls.sweep();
        Ok(())
    }

    /// Runs `work`, and if that stops the form, dispatches the event that says why.
    pub(super) fn conclude(&mut self, work: impl FnOnce(&mut Self) -> Result) -> Result {
        let Err(halt) = work(self) else { return Ok(()) };
        if std::mem::replace(&mut self.ending, true) {
            return Err(halt);
        }
        self.leaving = false;
        let last_words = match &halt {
            Halt::Exception(exception) => self.announce(exception),
            Halt::Replaced => (0..self.models.len())
                .try_for_each(|model| self.notify_model(names::MODEL_DESTRUCT, model)),
            Halt::Refused(_) | Halt::Unsupported(_) => Ok(()),
        };
        match last_words {
            Err(graver @ (Halt::Refused(_) | Halt::Unsupported(_))) => Err(graver),
            _ => Err(halt),
        }
    }

    /// 4.5: a binding exception goes to the element at fault, a version exception to the default
    /// model, and the others to the model at fault.
    fn announce(&mut self, exception: &Exception) -> Result {
        let element = self.page.element(exception.element);
        let target = match exception.event {
            names::BINDING_EXCEPTION => element,
            names::VERSION_EXCEPTION => self.models[0].element,
            _ => self.models[self.page.model_around(element).unwrap_or(0)].element,
        };
        let target = self.controls.find(target).unwrap_or(Occurrence::outermost(target));
        let event = Event::new(exception.event, target);
        let event = match exception.event {
            names::LINK_EXCEPTION => event.with("resource-uri", exception.link.as_str()),
            names::VERSION_EXCEPTION => event.with("error-information", exception.message.as_str()),
            _ => event.with("error-message", exception.message.as_str()),
        };
        self.propagate(event).map(drop)
    }

    fn declare_functions(&mut self) -> Result {
        let models: Vec<_> = self.page.models.iter().map(|model| model.node()).collect();
        custom::declare(&mut self.engine, &models).map_err(|fault| {
            let at = self.page.element(fault.element);
            Halt::if_grave(at, &fault.error).unwrap_or_else(|| Halt::compute(at, fault.error))
        })
    }
}
