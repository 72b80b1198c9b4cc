//! Taking the value of the source that [`precedence`] has chosen.

use crate::form::RunningForm;
use crate::form::base::{Element, Halt, Result, Scope};
use crate::form::budget::BYTES_PER_UNIT;
use crate::form::precedence::{self, Row, Source, Winner};
use crate::xml::chars::is_space;
use crate::xpath::{Mode, References, Sequence};

pub(crate) fn normalize_space(text: &str) -> String {
    text.split(is_space).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

impl<'a> RunningForm<'a> {
    /// The string that `element` gets from the sources in `row`; `None` if it has none of them.
    pub(crate) fn string(
        &mut self,
        element: Element<'a>,
        row: Row,
        scope: &Scope,
    ) -> Result<Option<String>> {
        let winner = precedence::winner(element, row);
        winner.map(|winner| self.string_of(element, winner, scope)).transpose()
    }

    /// The string of a source of `owner`. `scope` is that of the owner's attributes and children.
    pub(crate) fn string_of(
        &mut self,
        owner: Element<'a>,
        Winner { element, source }: Winner<'a>,
        scope: &Scope,
    ) -> Result<String> {
        let scope = &if element == owner { scope.clone() } else { self.enter(element, scope)? };
        let string = match source {
            Source::Binding => {
                let bound = self.bind_one(element, scope)?;
                self.string_in(&bound)
            }
            Source::Value => self.value_as_string(element, scope)?,
            Source::Attribute(name) => element.attribute(name).unwrap_or_default().to_owned(),
            Source::Link => match self.fetch(element, element.token("src").unwrap_or_default()) {
                Ok(resource) => resource.body,
                Err(_) => self.content(element, scope)?,
            },
            Source::Content => self.content(element, scope)?,
            _ => element.text(),
        };
        self.charge(element, string.len() / BYTES_PER_UNIT)?;
        Ok(string)
    }

    /// The string value of a scope's item.
    pub(crate) fn string_in(&self, scope: &Scope) -> String {
        scope.item.as_ref().map(|item| item.string(&self.tree, self.page.mode)).unwrap_or_default()
    }

    /// The text of a label, help, hint, alert or message, with white space normalised.
    /// `scope` is the element's own context.
    pub(crate) fn message_text(&mut self, element: Element<'a>, scope: &Scope) -> Result<String> {
        let text = self.string(element, precedence::MESSAGE, scope)?.unwrap_or_default();
        Ok(normalize_space(&text))
    }

    /// The text of the first child called `name`. `scope` is the one inside `owner`.
    pub(crate) fn text_of_child(
        &mut self,
        owner: Element<'a>,
        name: &'static str,
        scope: &Scope,
    ) -> Result<Option<String>> {
        let Some(child) = owner.child(name) else { return Ok(None) };
        let scope = self.enter(child, scope)?;
        self.message_text(child, &scope).map(Some)
    }

    /// The value of a `var`, `param` or `property`: any sequence, and a failure is fatal.
    pub(crate) fn named_value(
        &mut self,
        element: Element<'a>,
        outer: &Scope,
        references: Option<&mut References>,
    ) -> Result<Sequence> {
        let scope = self.enter(element, outer)?;
        match precedence::winner(element, precedence::NAMED_VALUE) {
            Some(Winner { source: Source::Value, .. }) => self
                .attempt(element, "value", &scope, references)?
                .map_err(|error| Halt::binding(element, format_args!("@value: {error}"))),
            _ => Ok(element.text().into()),
        }
    }

    /// A failed evaluation gives the empty string. But a static error is fatal, and under
    /// XForms 1.1 so is an error inside an XForms function (7.5).
    fn value_as_string(&mut self, element: Element<'a>, scope: &Scope) -> Result<String> {
        let mode = self.page.mode;
        match self.attempt(element, "value", scope, None)? {
            Ok(value) => Ok(value.string(&self.tree, mode)),
            Err(error)
                if error.is_static() || mode == Mode::XPath1 && error.in_xforms_function() =>
            {
                Err(Halt::binding(element, format_args!("@value: {error}")))
            }
            Err(_) => Ok(String::new()),
        }
    }

    /// Mixed content as it would be shown: its text, and the value of each relevant output.
    fn content(&mut self, element: Element<'a>, scope: &Scope) -> Result<String> {
        let mut text = String::new();
        for node in element.node().children() {
            self.charge(element, 1)?;
            let child = Element::new(node);
            if node.is_text() {
                text.push_str(node.text().unwrap_or_default());
            } else if child.repeats() || child.is("switch") {
                return Err(Halt::unsupported(child, "a repeat or switch inside text"));
            } else if child.is_any(&["output", "group"]) {
                let own = self.enter(child, scope)?;
                let inner = self.bind_one(child, &own)?;
                if child.is_bound() && !self.is_available(&inner) {
                    continue;
                }
                text += &if child.is("output") {
                    self.string(child, precedence::OUTPUT, &own)?.unwrap_or_default()
                } else {
                    self.content(child, &inner)?
                };
            } else if node.is_element() && child.name().is_none() {
                text += &self.content(child, scope)?;
            }
        }
        Ok(text)
    }
}
