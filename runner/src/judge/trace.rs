//! Comparing traces, and the items and refusals in them.

use super::text::{self, exact, holds, quoted};
use super::{Mismatch, about, each, item_type, member, request, url, xml};
use crate::judge::expectation::{
    Code, ControlPattern, EntryPattern, ItemPattern, Text, TextPattern,
};
use crate::protocol::{Control, Entry, Item, Refusal};

/// The same entries in the same order.
pub(super) fn trace(expected: &[EntryPattern], actual: &[Entry]) -> Result<(), Mismatch> {
    each(expected, actual, "trace entry", "trace entries", entry)
}

pub(super) fn items(expected: &[ItemPattern], actual: &[Item]) -> Result<(), Mismatch> {
    each(expected, actual, "item", "items", item)
}

/// A code is needed only from a processor that gives one.
pub(super) fn refusal(expected: &Code, actual: &Refusal) -> Result<(), Mismatch> {
    match (expected, &actual.code) {
        (Code::Named(expected), Some(actual)) => about("the error code", exact(expected, actual)),
        _ => Ok(()),
    }
}

/// A type is needed only from a processor that gives one. Markup compares by meaning.
pub(crate) fn item(expected: &ItemPattern, actual: &Item) -> Result<(), Mismatch> {
    if let (Some(expected), Some(kind)) = (&expected.kind, &actual.kind)
        && !item_type::is_derived(kind, &actual.value, expected)
    {
        about("the type", exact(expected, kind))?;
    }
    let kind = expected.kind.as_deref().or(actual.kind.as_deref());
    let is_markup = matches!(kind, Some("element()" | "document-node()"));
    if is_markup {
        xml::meaning(&actual.value).map_err(|cause| format!("the value is {cause}"))?;
    }
    let compared = match &expected.value {
        Text::Exact(markup) if is_markup => {
            let pattern = TextPattern { xml: Some(markup.clone()), ..TextPattern::default() };
            text::pattern(&pattern, &actual.value)
        }
        value => text::text(value, &actual.value),
    };
    about("the value", compared)
}

/// Only the members that the case lists are compared.
pub(crate) fn entry(expected: &EntryPattern, actual: &Entry) -> Result<(), Mismatch> {
    match (expected, actual) {
        (EntryPattern::Message(e), Entry::Message(a)) => about("the message", text::text(e, a)),
        (EntryPattern::Request(e), Entry::Request(a)) => request::submission(e, a),
        (EntryPattern::Load(e), Entry::Load(a)) => {
            member("the URL", &e.url, |url| url::compare(url, &a.url))?;
            member("show", &e.show, |show| exact(show, &a.show))?;
            member("the target", &e.target, |target| text::optional(target, a.target.as_deref()))
        }
        (EntryPattern::Control(e), Entry::Control(a)) => control(e, a),
        (EntryPattern::Values(e), Entry::Items(a)) => items(&ItemPattern::untyped(e), a),
        (EntryPattern::Items(e), Entry::Items(a)) => items(e, a),
        (EntryPattern::Error(e), Entry::Error(a)) => refusal(e, a),
        (EntryPattern::Exception(e), Entry::Exception(a)) => about("the exception", exact(e, a)),
        _ => Err(format!("{} was not expected here", describe(actual))),
    }
}

fn describe(entry: &Entry) -> String {
    match entry {
        Entry::Message(text) => format!("the message {}", quoted(text)),
        Entry::Request(request) => format!("a request to {}", quoted(&request.url)),
        Entry::Load(load) => format!("a load of {}", quoted(&load.url)),
        Entry::Control(control) => format!("a control with the value {}", quoted(&control.value)),
        Entry::Items(_) => "a list of items".into(),
        Entry::Error(refusal) => format!("the error {}", quoted(&refusal.message)),
        Entry::Exception(name) => format!("the exception {}", quoted(name)),
    }
}

fn control(expected: &ControlPattern, actual: &Control) -> Result<(), Mismatch> {
    member("the id", &expected.id, |id| exact(id, actual.id.as_deref().unwrap_or_default()))?;
    member("the kind", &expected.kind, |kind| exact(kind, &actual.kind))?;
    member("the label", &expected.label, |label| text::text(label, &actual.label))?;
    member("the value", &expected.value, |value| text::text(value, &actual.value))?;
    member("the control", &expected.focused, |&focused| {
        let state = if focused { "lacks" } else { "has" };
        holds(focused == actual.focused.unwrap_or(false), || format!("{state} the focus"))
    })?;
    member("the mediatype", &expected.mediatype, |mediatype| {
        text::optional(mediatype, actual.mediatype.as_deref())
    })?;
    let Some(choices) = &expected.items else { return Ok(()) };
    each(choices, actual.items.as_deref().unwrap_or_default(), "item", "items", |e, a| {
        member("the label", &e.label, |label| text::text(label, &a.label))?;
        member("the value", &e.value, |value| text::text(value, &a.value))
    })
}
