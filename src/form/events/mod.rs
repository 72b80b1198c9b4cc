//! Events: their flow through the document, and their default actions (chapter 4).

mod clock;
mod defaults;
mod flow;
mod updates;

use self::clock::Clock;
use super::base::{Occurrence, names};
use crate::xpath::Sequence;

#[derive(Default)]
pub(crate) struct Events<'a> {
    /// How many action handlers are running inside one another.
    handlers: usize,
    /// A `load` will replace the page when its handler ends.
    is_leaving: bool,
    clock: Clock<'a>,
}

impl<'a> Events<'a> {
    pub(crate) fn leave_after_handler(&mut self) {
        self.is_leaving = true;
    }

    pub(crate) fn stay(&mut self) {
        self.is_leaving = false;
    }

    /// Queues an event, unless one of its name is already queued for its target.
    pub(crate) fn delay(&mut self, event: Event<'a>, milliseconds: u64) {
        self.clock.delay(event, milliseconds);
    }
}

pub(crate) struct Event<'a> {
    name: String,
    target: Occurrence<'a>,
    bubbles: bool,
    is_cancelable: bool,
    /// What `event()` returns, by name. Of two with one name, the first counts.
    properties: Vec<(String, Sequence)>,
}

impl<'a> Event<'a> {
    pub(crate) fn new(name: &str, target: Occurrence<'a>) -> Self {
        Self::custom(name, target, true, true)
    }

    /// An event that flows as given, unless XForms defines it.
    pub(crate) fn custom(
        name: &str,
        target: Occurrence<'a>,
        bubbles: bool,
        is_cancelable: bool,
    ) -> Self {
        let (bubbles, is_cancelable) = names::flow(name).unwrap_or((bubbles, is_cancelable));
        Self { name: name.to_owned(), target, bubbles, is_cancelable, properties: Vec::new() }
    }

    pub(crate) fn with(mut self, name: &str, value: impl Into<Sequence>) -> Self {
        self.properties.push((name.to_owned(), value.into()));
        self
    }
}
