//! Where an element gets its value from when it has several sources: the one table.
//!
//! A row lists its sources, strongest first. The first that is present wins, so an empty result
//! never falls back to a weaker source. A function's `result` has `@value` alone, and so no row.
//! Whatever reads a URL, a name, an id or a number trims it, from whichever source it came.

use self::Source::{
    Attribute, Binding, Child, Content, EveryChild, FirstChild, Link, Text, Value, Words,
};
use super::base::Element;

use crate::xml::chars::trim;

pub(crate) type Row = &'static [Source];

#[derive(Debug, Clone, Copy)]
pub(crate) enum Source {
    /// The node that `ref`, `nodeset` or `bind` selects.
    Binding,
    /// The expression in `@value`.
    Value,
    /// The element's text as it stands, even if it has none.
    Text,
    /// The element's text, with the values of the outputs in it.
    Content,
    /// The same, but only if the element itself has text that is not white space.
    Words,
    /// The resource that `@src` links to.
    Link,
    /// An attribute, which may be a template.
    Attribute(&'static str),
    /// The first child of this name, which has sources of its own.
    Child(&'static str, Row),
    /// The same, but only if no other element comes before it.
    FirstChild(&'static str, Row),
    /// All the children of this name, each with a value.
    EveryChild(&'static str, Row),
}

const VALUE_OR_TEXT: Row = &[Value, Text];
const STORAGE_VALUE: Source = Child("value", &[Binding, Value, Text]);

pub(crate) const SUBMISSION_RESOURCE: Row =
    &[Child("resource", VALUE_OR_TEXT), Attribute("resource"), Attribute("action")];
pub(crate) const SUBMISSION_METHOD: Row = &[Child("method", VALUE_OR_TEXT), Attribute("method")];
pub(crate) const HEADER_NAME: Row = &[Child("name", VALUE_OR_TEXT), Attribute("name")];
pub(crate) const HEADER_VALUES: Row = &[Value, EveryChild("value", VALUE_OR_TEXT), Words];
pub(crate) const OUTPUT: Row = &[Binding, Value, Words];
pub(crate) const OUTPUT_MEDIATYPE: Row =
    &[Child("mediatype", &[Binding, Value]), Attribute("mediatype")];
pub(crate) const ITEM: Row = &[Binding, Value, STORAGE_VALUE, Words];
/// An itemset's binding makes its items, so it is their value only when nothing else is.
pub(crate) const ITEMSET: Row = &[Value, STORAGE_VALUE, Binding];
pub(crate) const SETVALUE: Row = VALUE_OR_TEXT;
pub(crate) const TOGGLE_CASE: Row = &[Child("case", VALUE_OR_TEXT), Attribute("case")];
pub(crate) const SETFOCUS_CONTROL: Row = &[Child("control", VALUE_OR_TEXT), Attribute("control")];
pub(crate) const DISPATCH_NAME: Row = &[Child("name", VALUE_OR_TEXT), Attribute("name")];
/// `target` is the older name, which 10.8 lets a processor keep.
pub(crate) const DISPATCH_TARGET: Row = &[
    Child("targetid", VALUE_OR_TEXT),
    Attribute("targetid"),
    Child("target", VALUE_OR_TEXT),
    Attribute("target"),
];
pub(crate) const DISPATCH_DELAY: Row = &[Child("delay", VALUE_OR_TEXT), Attribute("delay")];
/// `dispatch/property`, `action/param` and `var`.
pub(crate) const NAMED_VALUE: Row = VALUE_OR_TEXT;
pub(crate) const LOAD_RESOURCE: Row =
    &[FirstChild("resource", VALUE_OR_TEXT), Attribute("resource"), Binding];
/// `label`, `help`, `hint`, `alert` and `message`.
pub(crate) const MESSAGE: Row = &[Binding, Value, Link, Content];
pub(crate) const LABEL: Row = &[Child("label", MESSAGE), Attribute("label")];
pub(crate) const HELP: Row = &[Child("help", MESSAGE), Attribute("help")];
pub(crate) const HINT: Row = &[Child("hint", MESSAGE), Attribute("hint")];
/// The source of a script.
pub(crate) const SCRIPT: Row = &[Child("body", &[Text]), Text];

/// A source that won, on the element that has it. It is never one of the child sources.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Winner<'a> {
    pub(crate) element: Element<'a>,
    pub(crate) source: Source,
}

/// The strongest source in `row` that `element` has.
pub(crate) fn winner(element: Element<'_>, row: Row) -> Option<Winner<'_>> {
    winners(element, row).into_iter().next()
}

/// The same, but with a winner for each child if the source is [`Source::EveryChild`].
pub(crate) fn winners(element: Element<'_>, row: Row) -> Vec<Winner<'_>> {
    let mut found = row.iter().map(|&source| offered(element, source));
    found.find(|winners| !winners.is_empty()).unwrap_or_default()
}

fn offered(element: Element<'_>, source: Source) -> Vec<Winner<'_>> {
    let own = |is_present: bool| Vec::from_iter(is_present.then_some(Winner { element, source }));
    let within = |child: Option<_>, row| Vec::from_iter(child.and_then(|child| winner(child, row)));
    match source {
        Binding => own(element.is_bound()),
        Value => own(element.has("value")),
        Text | Content => own(true),
        Words => own(!trim(&element.text()).is_empty()),
        Link => own(element.has("src")),
        Attribute(name) => own(element.has(name)),
        Child(name, row) => within(element.child(name), row),
        FirstChild(name, row) => within(element.children().next().filter(|c| c.is(name)), row),
        EveryChild(name, row) => element.named(name).filter_map(|c| winner(c, row)).collect(),
    }
}
