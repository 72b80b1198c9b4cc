//! The part of a start tag that comes from a name.

use std::collections::HashMap;
use std::rc::Rc;

use super::illegal::Setting;
use super::loss::Log;
use super::reader::Name;
use super::{Error, Illegal, Names, Options};

/// Records repeat their names, so this many respelled ones are remembered.
const REMEMBERED: usize = 1_024;

/// Small, since there is one for every value.
#[derive(Clone)]
pub(super) enum Label<'a> {
    /// An element with no attribute `name`.
    Bare(&'a str),
    /// An element whose attribute `name` repeats its own.
    Named(&'a str),
    Respelled(Rc<Respelled>),
}

pub(super) struct Respelled {
    element: String,
    /// The value of the attribute `name`, as markup.
    name: Option<String>,
    has_escaped_name: bool,
}

impl Label<'_> {
    #[inline(always)]
    pub(super) fn element(&self) -> &str {
        match self {
            Self::Bare(element) | Self::Named(element) => element,
            Self::Respelled(respelled) => &respelled.element,
        }
    }

    /// The attribute `name`, and whether it is escaped.
    #[inline(always)]
    fn name(&self) -> Option<(&str, bool)> {
        match self {
            Self::Bare(_) => None,
            Self::Named(name) => Some((name, false)),
            Self::Respelled(respelled) => {
                Some((respelled.name.as_ref()?, respelled.has_escaped_name))
            }
        }
    }

    /// Whether both give one JSON name on the way back, as names that lost characters may.
    pub(super) fn reads_back_as(&self, other: &Self) -> bool {
        self.name().unwrap_or((self.element(), false))
            == other.name().unwrap_or((other.element(), false))
    }

    #[inline(always)]
    pub(super) fn write(&self, out: &mut String) {
        out.push_str(self.element());
        if let Some((name, is_escaped)) = self.name() {
            out.push_str(" name=\"");
            out.push_str(name);
            out.push('"');
            if is_escaped {
                out.push_str(" escaped-name=\"true\"");
            }
        }
    }
}

/// Makes members' labels.
pub(super) struct Labeller<'a> {
    names: Names,
    illegal: Illegal,
    unnamed: &'static str,
    /// By the name and whether it was quoted.
    remembered: HashMap<(&'a str, bool), Rc<Respelled>>,
}

impl<'a> Labeller<'a> {
    pub(super) fn new(options: &Options) -> Self {
        let Options { names, illegal, mapping, .. } = *options;
        Self { names, illegal, unnamed: mapping.rules().unnamed(), remembered: HashMap::new() }
    }

    #[inline(always)]
    pub(super) fn label(&mut self, name: &Name<'a>, log: &mut Log<'_>) -> Result<Label<'a>, Error> {
        Ok(match name.literal.as_simple_name().filter(|simple| self.names.keeps(simple)) {
            Some(simple) if self.names.needs_attribute(name, false) => Label::Named(simple),
            Some(simple) => Label::Bare(simple),
            None => Label::Respelled(self.respelled(*name, log)?),
        })
    }

    #[inline(never)]
    fn respelled(&mut self, name: Name<'a>, log: &mut Log<'_>) -> Result<Rc<Respelled>, Error> {
        // A name that is not plain may have a loss to report, each time that it occurs.
        let key = name.literal.as_plain().map(|plain| (plain, name.is_quoted));
        if let Some(known) = key.and_then(|key| self.remembered.get(&key)) {
            return Ok(Rc::clone(known));
        }
        let respelled = Rc::new(self.respell(&name, log)?);
        if let Some(key) = key.filter(|_| self.remembered.len() < REMEMBERED) {
            self.remembered.insert(key, Rc::clone(&respelled));
        }
        Ok(respelled)
    }

    /// The element's name is made from the original name; `illegal` touches only the attribute.
    fn respell(&self, name: &Name<'_>, log: &mut Log<'_>) -> Result<Respelled, Error> {
        let points: Vec<u32> = name.literal.code_points().collect();
        let element = self.names.element(&points, self.unnamed);
        let differs = !element.chars().map(u32::from).eq(points);
        if !self.names.needs_attribute(name, differs) {
            return Ok(Respelled { element, name: None, has_escaped_name: false });
        }
        let mut markup = String::new();
        self.illegal.write_xml(&name.literal, Setting::Attribute, &mut markup, log)?;
        Ok(Respelled {
            element,
            name: Some(markup),
            has_escaped_name: self.illegal.escapes(&name.literal),
        })
    }
}
