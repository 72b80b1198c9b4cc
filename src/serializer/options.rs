//! The attributes of `xf:submission` that shape its data: XForms 1.1 section 11.1.

use super::Error;
use super::encoding::Encoding;
use crate::datatypes::is_qname;
use crate::xml::chars::{is_ncname, trim};
use crate::xml::{Name, Namespaces};
use crate::{csv, media_type};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Xml,
    Json,
    /// Reading takes the first row for a header if so; writing goes by the data alone.
    Csv {
        has_header: bool,
    },
    UrlEncoded,
}

impl Format {
    /// The format that a `serialization` attribute names.
    pub(crate) fn named(serialization: &str) -> Result<Self, Error> {
        if media_type::essence(serialization) == csv::MEDIA_TYPE {
            return Ok(Self::Csv { has_header: csv::has_header(serialization) });
        }
        [Self::Xml, Self::Json, Self::UrlEncoded]
            .into_iter()
            .find(|format| format.media_type().eq_ignore_ascii_case(trim(serialization)))
            .ok_or_else(|| Error::Option {
                option: "serialization",
                value: serialization.to_owned(),
                wanted: "application/xml, application/json, text/csv or application/x-www-form-urlencoded",
            })
    }

    pub(crate) fn media_type(self) -> &'static str {
        match self {
            Self::Xml => "application/xml",
            Self::Json => "application/json",
            Self::Csv { has_header: true } => csv::WITH_HEADER,
            Self::Csv { has_header: false } => csv::MEDIA_TYPE,
            Self::UrlEncoded => "application/x-www-form-urlencoded",
        }
    }
}

/// What becomes of a node that is not relevant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nonrelevant {
    Keep,
    Remove,
    /// It is sent without its value.
    Empty,
}

impl Nonrelevant {
    /// What `relevant` asks for, which is XForms 1.1's way to say it.
    pub(crate) fn pruning(prunes: bool) -> Self {
        if prunes { Self::Remove } else { Self::Keep }
    }

    fn named(name: &str) -> Option<Self> {
        match name {
            "keep" => Some(Self::Keep),
            "remove" => Some(Self::Remove),
            "empty" => Some(Self::Empty),
            _ => None,
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Options {
    pub(crate) format: Format,
    /// `None` if the author did not say: submissions and `serialize()` differ in the default.
    pub(crate) nonrelevant: Option<Nonrelevant>,
    /// Whether to validate, if the author said.
    pub(crate) validate: Option<bool>,
    pub(crate) separator: char,
    pub(crate) encoding: Encoding,
    pub(super) xml_1_1: bool,
    pub(super) indent: bool,
    pub(super) omit_xml_declaration: bool,
    pub(super) standalone: Option<bool>,
    pub(super) cdata_elements: Vec<Name>,
    /// The unused prefixes that the root still declares, `""` being the default; all if absent.
    pub(super) inherited_prefixes: Option<Vec<String>>,
}

impl Options {
    /// The attributes that [`Self::read`] asks for.
    pub(crate) const ATTRIBUTES: [&str; 11] = [
        "nonrelevant",
        "relevant",
        "validate",
        "separator",
        "encoding",
        "version",
        "indent",
        "omit-xml-declaration",
        "standalone",
        "cdata-section-elements",
        "includenamespaceprefixes",
    ];

    /// Reads the options from an element's attributes. A wrong value is refused even where the
    /// format makes no use of it.
    pub(crate) fn read<'a>(
        format: Format,
        attribute: &dyn Fn(&'static str) -> Option<&'a str>,
        namespaces: &Namespaces,
    ) -> Result<Self, Error> {
        let given = Attributes(attribute);
        let flag = |option| given.parse(option, "true, false, 1 or 0", boolean);
        let cdata_elements =
            given.parse("cdata-section-elements", "a list of declared names", |list| {
                element_names(list, namespaces)
            })?;
        Ok(Self {
            format,
            nonrelevant: given
                .parse("nonrelevant", "keep, remove or empty", Nonrelevant::named)?
                .or(flag("relevant")?.map(Nonrelevant::pruning)),
            validate: flag("validate")?,
            separator: given.parse("separator", "& or ;", separator)?.unwrap_or('&'),
            encoding: given
                .parse("encoding", "a known encoding", Encoding::named)?
                .unwrap_or_default(),
            xml_1_1: given.parse("version", "1.0 or 1.1", is_xml_1_1)?.unwrap_or(false),
            indent: flag("indent")?.unwrap_or(false),
            omit_xml_declaration: flag("omit-xml-declaration")?.unwrap_or(false),
            standalone: flag("standalone")?,
            cdata_elements: cdata_elements.unwrap_or_default(),
            inherited_prefixes: given.parse(
                "includenamespaceprefixes",
                "a list of prefixes",
                prefixes,
            )?,
        })
    }
}

struct Attributes<'f, 'a>(&'f dyn Fn(&'static str) -> Option<&'a str>);

impl Attributes<'_, '_> {
    /// The option's value, if it is given. What `parse` does not take is not what was `wanted`.
    fn parse<T>(
        &self,
        option: &'static str,
        wanted: &'static str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        let refusal = |value: &str| Error::Option { option, value: value.to_owned(), wanted };
        self.0(option).map(|value| parse(trim(value)).ok_or_else(|| refusal(value))).transpose()
    }
}

fn boolean(text: &str) -> Option<bool> {
    match text {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

fn separator(text: &str) -> Option<char> {
    text.parse().ok().filter(|separator| matches!(separator, '&' | ';'))
}

fn is_xml_1_1(version: &str) -> Option<bool> {
    matches!(version, "1.0" | "1.1").then_some(version == "1.1")
}

/// A name without a prefix is in the default namespace, as in XSLT. It also matches an element in
/// no namespace, as in a form's XPath: the default around a submission is usually XHTML's.
fn element_names(list: &str, namespaces: &Namespaces) -> Option<Vec<Name>> {
    let mut names = Vec::new();
    for name in list.split_ascii_whitespace() {
        if !is_qname(name) {
            return None;
        }
        names.extend([namespaces.resolve_element(name)?, namespaces.resolve(name)?]);
    }
    Some(names)
}

fn prefixes(list: &str) -> Option<Vec<String>> {
    list.split_ascii_whitespace()
        .map(|prefix| match prefix {
            "#default" => Some(String::new()),
            _ => is_ncname(prefix).then(|| prefix.to_owned()),
        })
        .collect()
}
