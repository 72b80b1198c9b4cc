//! The meaning of an XML text.
//!
//! The judge has a reader of its own, so that it cannot share a fault with the oracle's, and
//! because the small XML crates all accept some text that is not well-formed.

mod doctype;
mod entities;
mod namespaces;
mod reader;
mod scanner;

#[cfg(test)]
mod tests;

use std::collections::HashSet;

use reader::{Child, Element};

use super::number;

/// One element of a document: its depth, then its name, attributes and text in a fixed spelling.
/// Text between elements is a line of its own.
pub(crate) type Line = (usize, String);

/// Two documents have the same lines when they have the same expanded names, the same attributes
/// in any order, and the same text, apart from white space between sibling elements.
pub(crate) fn meaning(text: &str) -> Result<Vec<Line>, String> {
    Ok(lines(&read(text)?))
}

/// The meaning of XML that was mapped from JSON, which keeps no more than JSON's own meaning:
/// an object's members have no order, and a number has a value but no spelling.
pub(super) fn mapped_meaning(text: &str) -> Result<Vec<Line>, String> {
    let mut elements = read(text)?;
    for index in 0..elements.len() {
        let mut children = std::mem::take(&mut elements[index].children);
        let is_number = elements[index].attributes.get("type").is_some_and(|kind| kind == "number");
        match &mut children[..] {
            [Child::Text(text)] if is_number => *text = number::canonical(text),
            [Child::Text(_)] => {}
            _ => sort_members(&mut children, &elements),
        }
        elements[index].children = children;
    }
    Ok(lines(&elements))
}

/// In every mapping the items of one array stand together and are named alike, so they keep their
/// order. Children that no mapping could have made are left as they are.
fn sort_members(children: &mut Vec<Child>, elements: &[Element]) {
    let member = |child: &Child| match *child {
        Child::Element(index) => {
            Some((&elements[index].name, elements[index].attributes.get("name")))
        }
        Child::Text(_) => None,
    };
    children.retain(|child| !is_blank(child));
    let mut seen = HashSet::new();
    let mut runs = children.chunk_by(|a, b| member(a) == member(b));
    if runs.all(|run| member(&run[0]).is_some_and(|name| seen.insert(name))) {
        children.sort_by_key(member);
    }
}

fn read(text: &str) -> Result<Vec<Element>, String> {
    reader::read(text).map_err(|cause| format!("not well-formed: {cause}"))
}

fn lines(elements: &[Element]) -> Vec<Line> {
    let mut lines = Vec::new();
    // No recursion: a reply may nest to any depth.
    let mut pending = vec![(0, &Child::Element(0))];
    while let Some((depth, child)) = pending.pop() {
        match child {
            Child::Text(text) => lines.push((depth, escaped(text))),
            Child::Element(index) => {
                let mut line = start_tag(&elements[*index]);
                match &elements[*index].children[..] {
                    [Child::Text(text)] => line.push_str(&escaped(text)),
                    children => {
                        let filled = children.iter().rev().filter(|child| !is_blank(child));
                        pending.extend(filled.map(|child| (depth + 1, child)));
                    }
                }
                lines.push((depth, line));
            }
        }
    }
    lines
}

fn is_blank(child: &Child) -> bool {
    matches!(child, Child::Text(text) if text.trim_matches(scanner::SPACES).is_empty())
}

fn start_tag(element: &Element) -> String {
    let attribute = |(name, value): (_, &String)| {
        format!(" {name}=\"{}\"", escaped(value).replace('"', "&quot;"))
    };
    format!("<{}{}>", element.name, element.attributes.iter().map(attribute).collect::<String>())
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
