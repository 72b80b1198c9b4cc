//! The attributes of a submission, with their templates expanded as it starts.

use crate::form::RunningForm;
use crate::form::base::{Element, Result, Scope};
use crate::form::page::attributes;
use crate::serializer::Options;

/// Those that no child element can override, besides the serializer's.
const ATTRIBUTES: [&str; 6] =
    ["instance", "mediatype", "mode", "replace", "serialization", "target"];

#[derive(Default)]
pub(super) struct Settings(Vec<(&'static str, String)>);

impl Settings {
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|setting| setting.0 == name).map(|setting| setting.1.as_str())
    }

    /// With `target="_blank"` the response is shown elsewhere, and the form goes on.
    pub(super) fn replaces_page(&self) -> bool {
        matches!(self.get("replace"), None | Some("all")) && self.get("target") != Some("_blank")
    }
}

impl<'a> RunningForm<'a> {
    pub(super) fn settings(&mut self, submission: Element<'a>, scope: &Scope) -> Result<Settings> {
        let mut settings = Vec::new();
        for name in ATTRIBUTES.into_iter().chain(Options::ATTRIBUTES) {
            if attributes::kind(submission, name) == attributes::Kind::Template {
                settings.extend(self.token(submission, name, scope)?.map(|value| (name, value)));
            }
        }
        Ok(Settings(settings))
    }
}
