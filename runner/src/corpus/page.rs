//! The standard page that a case's fragments are put in.

const PREFIXES: &str = concat!(
    r#"xmlns:xf="http://www.w3.org/2002/xforms" xmlns:ev="http://www.w3.org/2001/xml-events" "#,
    r#"xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:my="urn:example:my""#
);

/// The parts of a case that make up its model.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fragments<'a> {
    pub(crate) version: Option<&'a str>,
    pub(crate) instance: Option<&'a str>,
    pub(crate) model: Option<&'a str>,
}

impl Fragments<'_> {
    /// The `xf:model` of an expression case, if it needs one. It declares all of its namespaces,
    /// the absent default too, so it means the same inside a page.
    pub(crate) fn lone_model(self) -> Option<String> {
        self.version.or(self.instance).or(self.model)?;
        let declares_instance = self.model.is_some_and(|model| model.contains(":instance"));
        let instance = self.instance.or((!declares_instance).then_some("<data/>"));
        Some(Self { instance, ..self }.model_element(&format!(r#" xmlns="" {PREFIXES}"#)))
    }

    /// A whole form.
    pub(crate) fn page(self, head: &str, body: &str) -> String {
        let head = lines([&self.model_element(""), head]);
        xhtml(&format!(" {PREFIXES}"), &head, body)
    }

    fn model_element(self, declarations: &str) -> String {
        let version = self.version.map(|v| format!(r#" version="{v}""#)).unwrap_or_default();
        let instance = self.instance.map(|data| {
            format!(r#"<xf:instance id="data" xmlns="">{}</xf:instance>"#, data.trim())
        });
        lines([
            &format!(r#"<xf:model id="model"{version}{declarations}>"#),
            instance.as_deref().unwrap_or_default(),
            self.model.unwrap_or_default(),
            "</xf:model>",
        ])
    }
}

/// A page around a model that declares its own namespaces.
pub(crate) fn page_around(lone_model: &str) -> String {
    xhtml("", lone_model, "")
}

fn xhtml(declarations: &str, head: &str, body: &str) -> String {
    let html = format!(r#"<html xmlns="http://www.w3.org/1999/xhtml"{declarations}>"#);
    lines([
        &html,
        "<head><title>Case</title>",
        head,
        "</head>",
        "<body>",
        body,
        "</body>",
        "</html>",
    ])
}

fn lines<const N: usize>(parts: [&str; N]) -> String {
    let filled: Vec<_> = parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect();
    filled.join("\n")
}
