//! The four ways of passing `$params`. Each comes down to the attributes of a submission.

use crate::functions::invalid_value;
use crate::serializer::{Format, Options};
use crate::xml::chars::trim;
use crate::xml::{Namespaces, NodeId, NodeKind};
use crate::xpath::{Atomic, Call, Error, HostElement, Item, Sequence};

/// `$params` is an element, any number of attributes, a string of tokens or else an id. The format
/// is XML unless `serialization` says otherwise, and attributes that are no options are ignored.
pub(super) fn read(call: &mut Call, params: Option<&Sequence>) -> Result<Options, Error> {
    let HostElement { attributes, namespaces } = element(call, params.map_or(&[], |items| items))?;
    let attribute = |wanted: &str| {
        attributes.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.as_str())
    };
    let format = attribute("serialization").map_or(Ok(Format::Xml), Format::named)?;
    Ok(Options::read(format, &attribute, &namespaces)?)
}

fn element(call: &mut Call, params: &[Item]) -> Result<HostElement, Error> {
    let tree = call.tree();
    let attribute = |item: &Item| item.as_node().filter(|&n| tree.kind(n) == NodeKind::Attribute);
    if let [item] = params
        && let Some(text) = item.as_atomic().and_then(Atomic::as_str)
    {
        return from_string(call, trim(text));
    }
    let attributes: Option<Vec<NodeId>> = match *params {
        [Item::Node(node)] if tree.kind(node) == NodeKind::Element => {
            Some(tree.attributes(node).collect())
        }
        _ => params.iter().map(attribute).collect(),
    };
    let wrong_type = || Error::new("XPTY0004", "$params is one element, attributes or one string");
    Ok(from_attributes(call, &attributes.ok_or_else(wrong_type)?))
}

/// Only attributes in no namespace count. Prefixes in `cdata-section-elements` are those in scope
/// where that attribute stands.
fn from_attributes(call: &mut Call, nodes: &[NodeId]) -> HostElement {
    let mut attributes = Vec::new();
    let mut namespaces = None;
    for &node in nodes {
        let tree = call.tree();
        let Some(name) = tree.name(node).filter(|name| name.namespace().is_empty()) else {
            continue;
        };
        let name = name.local().to_owned();
        if name == "cdata-section-elements" && namespaces.is_none() {
            namespaces = tree.parent(node).map(|element| tree.namespaces(element).clone());
        }
        attributes.push((name, call.string(&Item::Node(node))));
    }
    HostElement { attributes, namespaces: namespaces.unwrap_or_default() }
}

/// A list of tokens, or else the id of an element in the host document, never in an instance.
fn from_string(call: &Call, text: &str) -> Result<HostElement, Error> {
    let tokens: Vec<&str> = text.split_ascii_whitespace().collect();
    let Some(attributes) = tokens.iter().map(|token| attribute_for(token)).collect() else {
        let element = call.host().element(text).ok_or_else(|| {
            invalid_value(format!(
                "{text:?} is neither an element's id nor a list of xml, json, validate and relevant"
            ))
        })?;
        let is_option = |name: &str| name == "serialization" || Options::ATTRIBUTES.contains(&name);
        return match element
            .attributes
            .iter()
            .find(|(name, value)| is_option(name) && value.contains('{'))
        {
            Some((name, _)) => Err(Error::unsupported(format!(
                "the attribute value template in the {name} of {text:?} is not supported here"
            ))),
            None => Ok(element),
        };
    };
    if tokens.contains(&"xml") && tokens.contains(&"json") {
        return Err(invalid_value("the tokens xml and json exclude each other"));
    }
    Ok(HostElement { attributes, namespaces: Namespaces::default() })
}

fn attribute_for(token: &str) -> Option<(String, String)> {
    let (name, value) = match token {
        "xml" => ("serialization", Format::Xml.media_type()),
        "json" => ("serialization", Format::Json.media_type()),
        "validate" | "relevant" => (token, "true"),
        _ => return None,
    };
    Some((name.to_owned(), value.to_owned()))
}
