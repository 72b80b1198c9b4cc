//! Reading a document, which must be namespace-well-formed.

use std::collections::BTreeMap;

use super::doctype::Doctype;
use super::namespaces::{Namespaces, declared_prefix};
use super::scanner::{Read, Reference, Scanner, ensure, is_char};

/// An element, with names expanded to `{namespace}local`.
pub(super) struct Element {
    pub(super) name: String,
    pub(super) attributes: BTreeMap<String, String>,
    /// Text is joined across comments and processing instructions, and never empty.
    pub(super) children: Vec<Child>,
}

pub(super) enum Child {
    /// An index into the document's elements, so that no depth of nesting needs recursion.
    Element(usize),
    Text(String),
}

/// The elements of a document, the root first; or the fault and its place.
pub(super) fn read(text: &str) -> Read<Vec<Element>> {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut scanner = Scanner::new(&text);
    document(&mut scanner).map_err(|cause| {
        let before = &text[..text.len() - scanner.rest.len()];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!("{cause} at {}:{column}", before.matches('\n').count() + 1)
    })
}

fn document(scanner: &mut Scanner<'_>) -> Read<Vec<Element>> {
    if let Some((offset, c)) = scanner.rest.char_indices().find(|&(_, c)| !is_char(c)) {
        scanner.rest = &scanner.rest[offset..];
        return Err(format!("XML has no character U+{:04X}", u32::from(c)));
    }
    scanner.declaration()?;
    scanner.remarks_and_spaces()?;
    let doctype = Doctype::read(scanner)?;
    scanner.remarks_and_spaces()?;
    ensure(scanner.eat("<"), || "expected the root element".into())?;
    let (namespaces, elements, open) = Default::default();
    let mut reader = Reader { doctype: &doctype, namespaces, elements, open };
    reader.start_tag(scanner)?;
    while let Some(innermost) = reader.open.last() {
        ensure(!scanner.rest.is_empty(), || format!("{} is not closed", innermost.name))?;
        reader.content(scanner, 0)?;
    }
    scanner.remarks_and_spaces()?;
    ensure(scanner.rest.is_empty(), || "something follows the root element".into())?;
    Ok(reader.elements)
}

struct Reader<'a> {
    doctype: &'a Doctype,
    namespaces: Namespaces,
    elements: Vec<Element>,
    open: Vec<Open<'a>>,
}

/// An element whose end tag is still to come.
struct Open<'a> {
    index: usize,
    name: &'a str,
    prefixes: Vec<&'a str>,
}

impl<'a> Reader<'a> {
    /// One piece of an element's content, inside `depth` entities.
    fn content<'t: 'a>(&mut self, scanner: &mut Scanner<'t>, depth: usize) -> Read {
        if scanner.remark()? {
            return Ok(());
        }
        if scanner.eat("<![CDATA[") {
            self.add_text(scanner.through("]]>")?);
        } else if scanner.eat("</") {
            let name = scanner.qualified_name()?;
            let open = self.close();
            ensure(name == open, || format!("expected </{open}>"))?;
            scanner.spaces();
            scanner.expect(">")?;
        } else if scanner.eat("<") {
            self.start_tag(scanner)?;
        } else if scanner.eat("&") {
            match scanner.reference()? {
                Reference::Character(c) => self.add_text(c.encode_utf8(&mut [0; 4])),
                Reference::Entity(name) => self.entity(name, depth)?,
            }
        } else {
            let text = scanner.take_while(|c| c != '<' && c != '&');
            ensure(!text.contains("]]>"), || "text holds ]]>".into())?;
            self.add_text(text);
        }
        Ok(())
    }

    /// An entity closes the elements that it opens, and no others.
    fn entity(&mut self, name: &str, depth: usize) -> Read {
        let mut inside = Scanner::new(self.doctype.entities.replacement(name, depth)?);
        let open_outside = self.open.len();
        while !inside.rest.is_empty() && self.open.len() >= open_outside {
            self.content(&mut inside, depth + 1)?;
        }
        ensure(self.open.len() == open_outside, || format!("the entity {name} is unbalanced"))
    }

    /// What follows the `<` of a start tag or an empty-element tag.
    fn start_tag<'t: 'a>(&mut self, scanner: &mut Scanner<'t>) -> Read {
        let name = scanner.qualified_name()?;
        let mut given = BTreeMap::new();
        while scanner.spaces() && !scanner.rest.starts_with(['/', '>']) {
            let attribute = scanner.qualified_name()?;
            scanner.equals()?;
            let value = self.doctype.entities.attribute_value(scanner.quoted()?, 0)?;
            ensure(given.insert(attribute, value).is_none(), || given_twice(attribute))?;
        }
        self.doctype.complete(name, &mut given)?;
        self.open(name, given)?;
        if scanner.eat("/") {
            self.close();
        }
        scanner.expect(">")
    }

    fn open(&mut self, name: &'a str, given: BTreeMap<&'a str, String>) -> Read {
        let mut prefixes = Vec::new();
        for (attribute, value) in &given {
            if let Some(prefix) = declared_prefix(attribute) {
                self.namespaces.bind(prefix, value)?;
                prefixes.push(prefix);
            }
        }
        let mut attributes = BTreeMap::new();
        for (attribute, value) in given {
            if declared_prefix(attribute).is_none() {
                let expanded = self.namespaces.attribute(attribute)?;
                ensure(attributes.insert(expanded, value).is_none(), || given_twice(attribute))?;
            }
        }
        let index = self.elements.len();
        if let Some(parent) = self.open.last() {
            self.elements[parent.index].children.push(Child::Element(index));
        }
        let expanded = self.namespaces.element(name)?;
        self.elements.push(Element { name: expanded, attributes, children: Vec::new() });
        self.open.push(Open { index, name, prefixes });
        Ok(())
    }

    /// Closes the innermost element, and gives its name as written.
    fn close(&mut self) -> &'a str {
        let open = self.open.pop().expect("content is read only inside an element");
        open.prefixes.iter().for_each(|prefix| self.namespaces.unbind(prefix));
        open.name
    }

    fn add_text(&mut self, text: &str) {
        let Some(parent) = self.open.last().filter(|_| !text.is_empty()) else { return };
        let children = &mut self.elements[parent.index].children;
        match children.last_mut() {
            Some(Child::Text(before)) => before.push_str(text),
            _ => children.push(Child::Text(text.to_owned())),
        }
    }
}

fn given_twice(attribute: &str) -> String {
    format!("the attribute {attribute} is given twice")
}
