//! What fetches and submissions are answered with. Nothing here touches a file or the network.

use std::collections::BTreeMap;

use url::Url;
use xforms_test_runner::protocol::Resource;

use super::RunningForm;
use super::base::{Element, Halt, Result};
use crate::json;
use crate::xml::NodeId;

/// Everything outside the form.
pub(crate) trait Resources {
    /// The resource at a URL, if there is one. An error says why it cannot be read.
    fn get(&self, url: &Url) -> std::result::Result<Option<Resource>, String>;
}

/// The resources that a request lists.
#[derive(Default)]
pub(super) struct Listed<'r>(BTreeMap<Url, &'r Resource>);

impl<'r> Listed<'r> {
    pub(super) fn new(location: &Url, listed: &'r BTreeMap<String, Resource>) -> Result<Self> {
        let resolved = listed.iter().map(|(reference, resource)| {
            let mut url = location.join(reference).map_err(|error| {
                Halt::refused("uri-syntax", format!("the resource {reference:?}: {error}"))
            })?;
            url.set_fragment(None);
            Ok((url, resource))
        });
        resolved.collect::<Result<_>>().map(Self)
    }
}

impl Resources for Listed<'_> {
    /// A URL is looked up without its fragment, then without its query.
    fn get(&self, url: &Url) -> std::result::Result<Option<Resource>, String> {
        let mut url = url.clone();
        url.set_fragment(None);
        let exact = self.0.get(&url);
        url.set_query(None);
        Ok(exact.or_else(|| self.0.get(&url)).map(|&resource| resource.clone()))
    }
}

/// What a media type says that a body is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    Xml,
    Json,
    Text,
    Other,
}

impl Content {
    pub(crate) fn of(mediatype: &str) -> Self {
        let essence = essence(mediatype);
        if essence.ends_with("/xml") || essence.ends_with("+xml") {
            Self::Xml
        } else if essence == "application/json" || essence.ends_with("+json") {
            Self::Json
        } else if essence.starts_with("text/") {
            Self::Text
        } else {
            Self::Other
        }
    }
}

/// A media type without its parameters, in lower case.
pub(crate) fn essence(mediatype: &str) -> String {
    mediatype.split(';').next().unwrap_or_default().trim().to_ascii_lowercase()
}

pub(crate) fn status(resource: &Resource) -> u16 {
    resource.status.unwrap_or(200)
}

pub(crate) fn is_success(resource: &Resource) -> bool {
    (200..300).contains(&status(resource))
}

impl<'a> RunningForm<'a> {
    /// Follows a link from `at`. The error says why it leads nowhere.
    pub(crate) fn fetch(
        &self,
        at: Element<'a>,
        link: &str,
    ) -> std::result::Result<Resource, String> {
        let url = self.page.resolve(at, link).ok_or_else(|| format!("{link:?} is no URL"))?;
        match self.resources.get(&url)? {
            Some(resource) if is_success(&resource) => Ok(resource),
            Some(resource) => Err(format!("{url} has the status {}", status(&resource))),
            None => Err(format!("{url} is not found")),
        }
    }

    /// Parses a body into a new document: as JSON if its media type says so, else as XML.
    /// The inner error says why the body is malformed.
    pub(crate) fn parse_resource(
        &mut self,
        at: Element<'a>,
        resource: &Resource,
    ) -> Result<std::result::Result<NodeId, String>> {
        self.reserve(at, 0, resource.body.len())?;
        let mut parse = |xml| self.tree.parse(xml).map_err(|e| (e.code(), e.to_string()));
        let converted = (Content::of(&resource.mediatype) == Content::Json)
            .then(|| json::to_xml(&resource.body, &json::Options::default()));
        let parsed = match &converted {
            None => parse(&resource.body),
            Some(Ok(converted)) => parse(&converted.text),
            Some(Err(error)) => Err((error.code(), error.to_string())),
        };
        match parsed {
            Err(("limit", cause)) => Err(Halt::limit(at, format!("in its data, {cause}"))),
            parsed => Ok(parsed.map_err(|(_, cause)| cause)),
        }
    }
}
