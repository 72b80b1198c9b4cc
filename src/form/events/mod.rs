//! Events: their flow through the document, and their default actions (chapter 4).

mod clock;
mod defaults;
mod flow;
pub(crate) mod names;

pub(crate) use self::clock::Clock;
use super::controls::Occurrence;
use crate::xpath::Sequence;

pub(crate) struct Event<'a> {
    name: String,
    target: Occurrence<'a>,
    bubbles: bool,
    is_cancelable: bool,
    /// What `event()` returns, by name.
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

    /// The first property of this name; the empty sequence if there is none.
    pub(crate) fn property(&self, name: &str) -> Sequence {
        let found = self.properties.iter().find(|property| property.0 == name);
        found.map(|property| property.1.clone()).unwrap_or_default()
    }
}
