//! XML to JSON: walks the elements, without recursion, and writes what each one means.

mod element;
mod syntax;

use roxmltree::Node;

use super::loss::{Cause, Log};
use super::output::Output;
use super::reader::is_identifier;
use super::{Error, Loss, Names, Options};
use crate::xml::source;
use element::{Element, Kind, Reading, has_words};
use syntax::Syntax;

pub(crate) fn stream(
    xml: &str,
    options: &Options,
    receiver: &mut dyn FnMut(&str),
) -> Result<Vec<Loss>, Error> {
    options.check()?;
    let document = source::parse(xml).map_err(Error::from_xml)?;
    let mut writer = Writer {
        options,
        reading: Reading::new(options),
        json: Syntax::new(Output::new(xml, options.pretty, receiver)),
        log: Log::new(document.input_text()),
        open: Vec::new(),
        name: String::new(),
    };
    writer.document(document.root_element())?;
    Ok(writer.log.into_losses())
}

/// An object's or array's element whose children are being read.
struct Open<'a> {
    is_object: bool,
    next_child: Option<Node<'a, 'a>>,
    /// The name of the member whose run of elements is under way, as JSON spells it.
    run: Option<String>,
}

struct Writer<'a, 'r> {
    options: &'a Options,
    reading: Reading,
    json: Syntax<'r>,
    log: Log<'a>,
    open: Vec<Open<'a>>,
    /// The latest member's name, as JSON spells it between quotes.
    name: String,
}

impl<'a> Writer<'a, '_> {
    fn document(&mut self, root: Node<'a, 'a>) -> Result<(), Error> {
        let root = self.reading.element(root, &mut self.log);
        self.value(&root)?;
        while let Some(parent) = self.open.last_mut() {
            let is_object = parent.is_object;
            let Some(child) = parent.next_child else {
                self.end_run();
                self.json.close(if is_object { '}' } else { ']' });
                self.open.pop();
                continue;
            };
            parent.next_child = child.next_sibling();
            if child.is_element() {
                let element = self.reading.element(child, &mut self.log);
                if is_object {
                    self.member(&element)?
                } else {
                    self.item(&element)?
                }
                self.json.out.flush_if_full()?;
            } else if has_words(child) {
                self.log.lose(child.range().start, Cause::TextBesideChildren);
            }
        }
        self.json.out.flush()
    }

    fn item(&mut self, element: &Element<'a>) -> Result<(), Error> {
        self.json.separate();
        self.value(element)
    }

    /// A child of an object is a member, or one item of a member's array.
    fn member(&mut self, element: &Element<'a>) -> Result<(), Error> {
        self.read_name(element)?;
        let is_marked = element.marks.is_in_array;
        let run = self.open.last().and_then(|object| object.run.as_ref());
        if run != Some(&self.name) || !self.reading.runs.is_some_and(|runs| runs.joins(is_marked)) {
            self.end_run();
            self.write_name(element);
            if !is_marked {
                return self.value(element);
            }
            self.start_run(element)?;
        }
        if element.is_placeholder() {
            // It adds no item, but an unknown type is still refused.
            return self.reading.kind(element, &self.log).map(drop);
        }
        self.item(element)
    }

    /// `name` beats the element's own name, of which only the local part counts.
    fn read_name(&mut self, element: &Element<'a>) -> Result<(), Error> {
        self.name.clear();
        let Some(name) = element.marks.name else {
            self.options.names.write_json(element.node.tag_name().name(), &mut self.name);
            return Ok(());
        };
        let written =
            self.options.illegal.write_json(name, element.marks.has_escaped_name, &mut self.name);
        written.map_err(|cause| self.log.invalid(element.offset(), &cause))
    }

    /// Where `name` records that a name was quoted, one without it goes back unquoted if it can.
    fn write_name(&mut self, element: &Element<'a>) {
        let Options { lenient, names, pretty, .. } = *self.options;
        let was_unquoted = lenient && names == Names::Always && element.marks.name.is_none();
        self.json.separate();
        let out = &mut self.json.out.text;
        if was_unquoted && is_identifier(&self.name) {
            out.push_str(&self.name);
        } else {
            out.push('"');
            out.push_str(&self.name);
            out.push('"');
        }
        out.push(':');
        if pretty {
            out.push(' ');
        }
    }

    fn start_run(&mut self, element: &Element<'a>) -> Result<(), Error> {
        if let Some(object) = self.open.last_mut() {
            object.run = Some(self.name.clone());
        }
        self.open_bracket('[', element)
    }

    fn end_run(&mut self) {
        if self.open.last_mut().and_then(|object| object.run.take()).is_some() {
            self.json.close(']');
        }
    }

    /// Writes a whole value, or opens one whose children are still to be read.
    fn value(&mut self, element: &Element<'a>) -> Result<(), Error> {
        let out = &mut self.json.out.text;
        match self.reading.kind(element, &self.log)? {
            Kind::String => {
                let text = element.string_value(&mut self.log);
                out.push('"');
                let written = self.options.illegal.write_json(&text, element.marks.is_escaped, out);
                written.map_err(|cause| self.log.invalid(element.offset(), &cause))?;
                out.push('"');
            }
            kind @ (Kind::Number | Kind::Boolean) => {
                element.write_literal(kind, out, &mut self.log)?
            }
            Kind::Null => element.write_null(out, &mut self.log),
            kind @ (Kind::Object | Kind::Array) => {
                let is_object = kind == Kind::Object;
                self.open_bracket(if is_object { '{' } else { '[' }, element)?;
                self.open.push(Open {
                    is_object,
                    next_child: element.node.first_child(),
                    run: None,
                });
            }
        }
        Ok(())
    }

    fn open_bracket(&mut self, bracket: char, element: &Element<'a>) -> Result<(), Error> {
        if self.json.open(bracket) { Ok(()) } else { Err(self.log.too_deep(element.offset())) }
    }
}
