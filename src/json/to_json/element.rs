//! What one element means in JSON.

use roxmltree::Node;

use crate::json::error::excerpt;
use crate::json::loss::{Cause, Log};
use crate::json::mappings::{Marks, Runs};
use crate::json::{Error, Illegal, Options};

/// A value of `type` or `empty`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    String,
    Number,
    Boolean,
    Null,
    Object,
    Array,
}

/// An element, with the attributes that count.
pub(super) struct Element<'a> {
    pub(super) node: Node<'a, 'a>,
    pub(super) offset: usize,
    pub(super) marks: Marks<'a>,
}

/// The rules by which elements are read, as the mapping and its options set them.
pub(super) struct Reading {
    pub(super) runs: Option<Runs>,
    reads_empty: bool,
    reads_escapes: bool,
    infers_objects: bool,
}

impl Reading {
    pub(super) fn new(options: &Options) -> Self {
        let rules = options.mapping.rules();
        Self {
            runs: rules.runs(),
            reads_empty: rules.reads_empty(),
            reads_escapes: options.illegal == Illegal::Escape,
            infers_objects: rules.infers_objects(),
        }
    }

    /// Only attributes in no namespace count, and only those that the mapping and options know.
    #[inline]
    pub(super) fn element<'a>(
        &self,
        node: Node<'a, 'a>,
        offset: usize,
        log: &mut Log<'_>,
    ) -> Element<'a> {
        let mut marks = Marks::default();
        let mut first_unknown = None;
        for attribute in node.attributes() {
            let name = if attribute.namespace().is_none() { attribute.name() } else { "" };
            match (name, attribute.value()) {
                ("type", value) => marks.kind = Some(value),
                ("name", value) => marks.name = Some(value),
                ("empty", value) if self.reads_empty => marks.empty = Some(value),
                ("escaped", "true") if self.reads_escapes => marks.is_escaped = true,
                ("escaped-name", "true") if self.reads_escapes => marks.has_escaped_name = true,
                mark if self.runs.is_some_and(|runs| runs.attribute == mark) => {
                    marks.is_in_array = true
                }
                _ => first_unknown = first_unknown.or(Some(attribute.range().start)),
            }
        }
        if let Some(start) = first_unknown {
            log.lose(offset + (start - node.range().start), Cause::Attribute);
        }
        Element { node, offset, marks }
    }

    /// `empty` decides while the element has no content; otherwise `type` does.
    #[inline]
    pub(super) fn kind(&self, element: &Element<'_>, log: &Log<'_>) -> Result<Kind, Error> {
        let named = |attribute, word| {
            Kind::named(word).ok_or_else(|| element.unknown(attribute, word, log))
        };
        let declared = element.marks.kind.map_or(Ok(Kind::String), |word| named("type", word))?;
        match element.marks.empty {
            Some(word) if element.is_empty() => named("empty", word),
            _ if self.infers_objects && declared == Kind::String && element.is_root_or_parent() => {
                Ok(Kind::Object)
            }
            _ => Ok(declared),
        }
    }
}

impl Kind {
    #[inline]
    fn named(word: &str) -> Option<Self> {
        Some(match word {
            "string" => Self::String,
            "number" => Self::Number,
            "boolean" => Self::Boolean,
            "null" => Self::Null,
            "object" => Self::Object,
            "array" => Self::Array,
            _ => return None,
        })
    }
}

impl Element<'_> {
    /// Whether it has no child element and no character, not even white space.
    fn is_empty(&self) -> bool {
        let is_content = |child: Node<'_, '_>| {
            child.is_element() || (child.is_text() && child.text() != Some(""))
        };
        !self.node.children().any(is_content)
    }

    fn is_root_or_parent(&self) -> bool {
        self.node.parent_element().is_none() || self.node.first_element_child().is_some()
    }

    /// Whether it only keeps the place of a member's empty array, and is no item of that array.
    pub(super) fn is_placeholder(&self) -> bool {
        let marks = &self.marks;
        marks.is_in_array
            && marks.empty == Some("array")
            && marks.kind != Some("array")
            && self.is_empty()
    }

    #[cold]
    fn unknown(&self, attribute: &str, word: &str, log: &Log<'_>) -> Error {
        let kinds = "string, number, boolean, null, object or array";
        log.invalid(self.offset, &format!("{attribute} must be {kinds}, not {}", excerpt(word)))
    }
}
