//! Refusing by name the markup that the processor would otherwise pass over.

use crate::form::base::{Element, Halt, Result};
use crate::xml::{XFORMS, XS};
use crate::xpath::Mode;

/// The elements that may stand anywhere, besides controls and actions.
const ANYWHERE: &[&str] =
    &["model", "repeat", "var", "extension", "label", "help", "hint", "alert"];

const ITEM_HOLDERS: &[&str] = &["select", "select1", "choices"];

/// The other elements, each with the XForms elements in which it has a meaning.
const PARTS: &[(&str, &[&str])] = &[
    ("instance", &["model"]),
    ("bind", &["model", "bind"]),
    ("submission", &["model"]),
    ("function", &["model"]),
    ("resource", &["submission", "load"]),
    ("method", &["submission"]),
    ("header", &["submission"]),
    ("name", &["header", "dispatch"]),
    ("value", &["header", "item", "itemset"]),
    ("mediatype", &["output"]),
    ("choices", ITEM_HOLDERS),
    ("item", ITEM_HOLDERS),
    ("itemset", ITEM_HOLDERS),
    ("copy", &["item", "itemset"]),
    ("case", &["switch", "toggle"]),
    ("control", &["setfocus"]),
    ("targetid", &["dispatch"]),
    ("target", &["dispatch"]),
    ("delay", &["dispatch"]),
    ("property", &["dispatch"]),
    ("param", &["action"]),
];

/// Attributes that XForms 2.0 gives a behaviour, each with its elements, or none for any.
const UNSUPPORTED_ATTRIBUTES: &[(&str, &[&str])] = &[
    ("iterate", &[]),
    ("caseref", &[]),
    ("indexref", &[]),
    ("label", &[]),
    ("hint", &[]),
    ("help", &[]),
    ("alert", &[]),
    ("whitespace", &["bind"]),
    ("initial", &["bind"]),
    ("mediatype", &["instance"]),
    ("src", &["model", "action"]),
    ("nonrelevant", &["submission"]),
    ("response-mediatype", &["submission"]),
    ("target", &["submission", "load"]),
    ("targetid", &["load"]),
    ("select", &["var", "param", "property"]),
];

/// Attributes of which only these values have a meaning.
const ENUMERATIONS: &[(&str, &str, &[&str])] = &[
    ("load", "show", &["replace", "new"]),
    ("insert", "position", &["before", "after"]),
    ("submission", "replace", &["all", "instance", "text", "none"]),
    ("submission", "mode", &["asynchronous", "synchronous"]),
    ("header", "combine", &["append", "prepend", "replace"]),
];

/// Attributes in which XForms 2.0 would evaluate `{…}`.
const TEMPLATES: &[&str] = &[
    "resource",
    "action",
    "method",
    "mediatype",
    "serialization",
    "src",
    "submission",
    "case",
    "control",
    "repeat",
    "name",
    "targetid",
    "delay",
    "start",
    "end",
];

const REPEAT_ATTRIBUTES: &[&str] = &["nodeset", "ref", "bind", "model", "startindex", "number"];

pub(super) fn check(element: Element<'_>, mode: Mode) -> Result {
    match unsupported_element(element).or_else(|| unsupported_attribute(element, mode)) {
        Some(what) => Err(Halt::unsupported(element, what)),
        None => Ok(()),
    }
}

fn unsupported_element(element: Element<'_>) -> Option<String> {
    let Some(name) = element.name() else {
        let is_schema = element.node().has_tag_name((XS, "schema"));
        return is_schema.then(|| "an XML Schema".to_owned());
    };
    if element.is_control() || element.is_action() || ANYWHERE.contains(&name) {
        let has_own = |name| element.node().attributes().any(|found| found.name() == name);
        let is_two_things = element.is_repeat()
            && !element.is("repeat")
            && (!element.is("group") || ["ref", "nodeset", "bind"].into_iter().any(has_own));
        return is_two_things.then(|| format!("a repeat-* attribute on this {name}"));
    }
    let Some((_, parents)) = PARTS.iter().find(|part| part.0 == name) else {
        return Some(format!("the element {name}"));
    };
    // Host markup may lay out cases and items, but not stand between other parts and their parent.
    let parent = match name {
        "case" | "choices" | "item" | "itemset" => element.ancestors().find(|e| e.name().is_some()),
        _ => element.parent(),
    };
    let is_in_place = parent.is_some_and(|parent| parent.is_any(parents));
    (!is_in_place).then(|| format!("the element {name} outside {}", parents.join(" or ")))
}

fn unsupported_attribute(element: Element<'_>, mode: Mode) -> Option<String> {
    element.node().attributes().find_map(|attribute| {
        let (name, value) = (attribute.name(), attribute.value());
        if attribute.namespace() == Some(XFORMS) {
            let known = name.strip_prefix("repeat-").filter(|n| REPEAT_ATTRIBUTES.contains(n));
            return known.is_none().then(|| format!("the XForms attribute {name}"));
        }
        let owner = element.name().filter(|_| attribute.namespace().is_none())?;
        let is_here = |owners: &[&str]| owners.is_empty() || owners.contains(&owner);
        if UNSUPPORTED_ATTRIBUTES.iter().any(|&(known, owners)| known == name && is_here(owners)) {
            return Some(format!("the attribute {name}"));
        }
        if mode == Mode::XPath2 && TEMPLATES.contains(&name) && value.contains('{') {
            return Some(format!("the attribute value template in {name}"));
        }
        let (.., values) = ENUMERATIONS.iter().find(|known| (known.0, known.1) == (owner, name))?;
        (!values.contains(&value.trim())).then(|| format!("{name}={value:?}"))
    })
}
