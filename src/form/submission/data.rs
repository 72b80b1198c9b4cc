//! The data of a submission: pruning, validation and serialization (11.2).

use super::method::Method;
use super::{Failure, Outcome};
use crate::form::RunningForm;
use crate::form::base::{Element, Halt, Occurrence, Result, names};
use crate::form::events::Event;
use crate::serializer::{Format, Options, Selection};
use crate::xml::{Name, Namespaces, NodeId, NodeKind};

pub(super) struct Serialization {
    pub(super) options: Options,
    /// False for `serialization="none"`, which also turns pruning and validation off by default.
    pub(super) has_data: bool,
}

impl Serialization {
    /// What a submission's attributes ask for; `None` if one of them has a wrong value.
    pub(super) fn of(submission: Element<'_>, method: Option<&Method>) -> Result<Option<Self>> {
        let named = submission.token("serialization");
        let format = match named {
            None | Some("none") => method.map_or(Format::Xml, |method| method.format),
            Some(name) => Format::named(name).map_err(|_| {
                Halt::unsupported(submission, format_args!("the serialization {name}"))
            })?,
        };
        let options =
            Options::read(format, &|name| submission.attribute(name), &submission.namespaces());
        Ok(options.ok().map(|options| Self { options, has_data: named != Some("none") }))
    }
}

impl<'a> RunningForm<'a> {
    /// Something must be left after pruning, and all of it must be valid.
    pub(super) fn check_data(
        &mut self,
        submission: Element<'a>,
        node: NodeId,
        serialization: &Serialization,
    ) -> Outcome {
        self.charge(submission, self.tree.subtree(node).count())?;
        let can_hold_data = matches!(self.tree.kind(node), NodeKind::Element | NodeKind::Document);
        let validates = serialization.options.validate.unwrap_or(serialization.has_data);
        Ok(self.with_selection(node, serialization, |selection| {
            if !can_hold_data || selection.is_empty() {
                Err(Failure::NoData)
            } else if validates && selection.first_invalid(|node| self.is_valid(node)).is_some() {
                Err(Failure::Validation)
            } else {
                Ok(())
            }
        }))
    }

    /// 11.3: a handler of `xforms-submit-serialize` may write the text itself, in
    /// `submission-body`. Data that the format cannot hold counts as invalid.
    pub(super) fn serialize_data(
        &mut self,
        submission: Element<'a>,
        node: NodeId,
        serialization: &Serialization,
    ) -> Outcome<String> {
        if !serialization.has_data {
            return Ok(Ok(String::new()));
        }
        let body =
            self.tree.new_element(Name::unqualified("submission-body"), Namespaces::default());
        let event = Event::new(names::SUBMIT_SERIALIZE, Occurrence::outermost(submission));
        self.dispatch(event.with("submission-body", body))?;
        let written = self.tree.string_value(body);
        if !written.is_empty() {
            return Ok(Ok(written.into_owned()));
        }
        let options = &serialization.options;
        match self.with_selection(node, serialization, |selection| selection.serialize(options)) {
            Err(error) if error.code() == "limit" => Err(Halt::limit(submission, error)),
            serialized => Ok(serialized.map_err(|_| Failure::Validation)),
        }
    }

    fn with_selection<T>(
        &self,
        node: NodeId,
        serialization: &Serialization,
        work: impl FnOnce(&Selection<'_>) -> T,
    ) -> T {
        let prunes = serialization.options.relevant.unwrap_or(serialization.has_data);
        work(&Selection::new(&self.tree, node, &|node| !prunes || self.is_relevant(node)))
    }
}
