//! XML to JSON: writes what each element means as the walk comes to it.

mod element;
mod scalar;
mod syntax;

use super::loss::{Cause, Log};
use super::output::Output;
use super::reader::is_identifier;
use super::{Error, Loss, Names, Options};
use crate::xml::chars::is_space;
use crate::xml::source::{self, Event};
use element::{Element, Kind, Reading};
use scalar::Scalar;
use syntax::Syntax;

pub(crate) fn stream(
    xml: &str,
    options: &Options,
    receiver: &mut dyn FnMut(&str),
) -> Result<Vec<Loss>, Error> {
    options.check()?;
    let xml = &*source::mended(xml);
    let mut writer = Writer {
        options,
        reading: Reading::new(options),
        json: Syntax::new(Output::new(xml, options.pretty, receiver)),
        log: Log::new(xml),
        open: Vec::new(),
        scalar: Scalar::default(),
        name: String::new(),
    };
    // The walk goes on after a bad value, since a syntax error beats it.
    let mut written = Ok(());
    let walked = source::walk(xml, |event| {
        if written.is_ok() {
            written = writer.take(event);
        }
    });
    walked.map_err(Error::from_xml).and(written)?;
    writer.json.out.flush()?;
    Ok(writer.log.into_losses())
}

/// An object's or array's element whose children are being read.
struct Open {
    is_object: bool,
    /// The name of the member whose run of elements is under way, as JSON spells it.
    run: Option<String>,
}

struct Writer<'a, 'r> {
    options: &'a Options,
    reading: Reading,
    json: Syntax<'r>,
    log: Log<'a>,
    open: Vec<Open>,
    scalar: Scalar,
    /// The latest member's name, as JSON spells it between quotes.
    name: String,
}

impl Writer<'_, '_> {
    #[inline(always)]
    fn take(&mut self, event: Event<'_>) -> Result<(), Error> {
        if self.scalar.is_open() {
            return self.scalar.take(
                event,
                self.options.illegal,
                &mut self.json.out.text,
                &mut self.log,
            );
        }
        match event {
            Event::Start(node, offset) => {
                self.json.out.flush_if_full()?;
                let element = self.reading.element(node, offset, &mut self.log);
                match self.open.last() {
                    None => self.value(&element)?,
                    Some(parent) if parent.is_object => self.member(&element)?,
                    Some(_) => self.item(&element)?,
                }
            }
            Event::Text(text, offset) => {
                if !text.chars().all(is_space) {
                    self.log.lose(offset, Cause::TextBesideChildren);
                }
            }
            Event::End => {
                self.end_run();
                let is_object = self.open.pop().is_some_and(|closed| closed.is_object);
                self.json.close(if is_object { '}' } else { ']' });
            }
        }
        Ok(())
    }

    fn item(&mut self, element: &Element<'_>) -> Result<(), Error> {
        self.json.separate();
        self.value(element)
    }

    /// A child of an object is a member, or one item of a member's array.
    fn member(&mut self, element: &Element<'_>) -> Result<(), Error> {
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
            self.reading.kind(element, &self.log)?;
            self.scalar.open(None, element);
            return Ok(());
        }
        self.item(element)
    }

    /// `name` beats the element's own name, of which only the local part counts.
    fn read_name(&mut self, element: &Element<'_>) -> Result<(), Error> {
        self.name.clear();
        let Some(name) = element.marks.name else {
            self.options.names.write_json(element.node.tag_name().name(), &mut self.name);
            return Ok(());
        };
        let written =
            self.options.illegal.write_json(name, element.marks.has_escaped_name, &mut self.name);
        written.map_err(|cause| self.log.invalid(element.offset, &cause))
    }

    /// Where `name` records that a name was quoted, one without it goes back unquoted if it can.
    fn write_name(&mut self, element: &Element<'_>) {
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

    fn start_run(&mut self, element: &Element<'_>) -> Result<(), Error> {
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

    fn value(&mut self, element: &Element<'_>) -> Result<(), Error> {
        match self.reading.kind(element, &self.log)? {
            kind @ (Kind::Object | Kind::Array) => {
                let is_object = kind == Kind::Object;
                self.open_bracket(if is_object { '{' } else { '[' }, element)?;
                self.open.push(Open { is_object, run: None });
            }
            kind => self.scalar.open(Some(kind), element),
        }
        Ok(())
    }

    fn open_bracket(&mut self, bracket: char, element: &Element<'_>) -> Result<(), Error> {
        if self.json.open(bracket) { Ok(()) } else { Err(self.log.too_deep(element.offset)) }
    }
}
