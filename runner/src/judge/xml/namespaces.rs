//! Namespaces in XML 1.0 (third edition).

use std::collections::HashMap;

use super::scanner::{Read, ensure};

const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XMLNS: &str = "http://www.w3.org/2000/xmlns/";

/// The bindings in scope. The empty prefix is the default namespace's.
#[derive(Default)]
pub(super) struct Namespaces(HashMap<String, Vec<String>>);

/// The prefix that an attribute of this name declares.
pub(super) fn declared_prefix(attribute: &str) -> Option<&str> {
    if attribute == "xmlns" { Some("") } else { attribute.strip_prefix("xmlns:") }
}

impl Namespaces {
    pub(super) fn bind(&mut self, prefix: &str, namespace: &str) -> Read {
        let is_allowed = (prefix == "xml") == (namespace == XML)
            && prefix != "xmlns"
            && namespace != XMLNS
            && (prefix.is_empty() || !namespace.is_empty());
        ensure(is_allowed, || format!("the prefix \"{prefix}\" cannot stand for \"{namespace}\""))?;
        self.0.entry(prefix.to_owned()).or_default().push(namespace.to_owned());
        Ok(())
    }

    pub(super) fn unbind(&mut self, prefix: &str) {
        self.0.get_mut(prefix).and_then(Vec::pop);
    }

    pub(super) fn element(&self, name: &str) -> Read<String> {
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        let namespace = match self.0.get(prefix).and_then(|bindings| bindings.last()) {
            Some(namespace) => namespace,
            None if prefix == "xml" => XML,
            None if prefix.is_empty() => "",
            None => return Err(format!("the prefix {prefix} is not declared")),
        };
        Ok(match namespace {
            "" => local.to_owned(),
            _ => format!("{{{}}}{local}", super::escaped(namespace).replace('}', "&#x7D;")),
        })
    }

    /// The default namespace does not apply to attributes.
    pub(super) fn attribute(&self, name: &str) -> Read<String> {
        if name.contains(':') { self.element(name) } else { Ok(name.to_owned()) }
    }
}
