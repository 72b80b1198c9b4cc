//! What differs between the mappings: a file for each, which says only what is its own.

mod flat;
mod nested;
mod wiki;
mod xforms2;

use super::reader::Value;
use super::{Illegal, Mapping, Names};

/// A mapping's default options.
pub(super) struct Defaults {
    pub(super) root: &'static str,
    pub(super) item: &'static str,
    pub(super) names: Names,
    pub(super) illegal: Illegal,
    pub(super) lenient: bool,
}

/// Where a value stands in the JSON.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Root,
    Member,
    /// In an array that has an element of its own.
    Item,
    /// In a member's array that is written as a run of the member's element.
    InRun {
        is_first: bool,
    },
}

/// What a value becomes in XML. Attributes are given as markup, each after a space.
pub(super) enum Form {
    /// An element, with the attributes that tell its position and those that tell its kind.
    Element { position: &'static str, kind: &'static str },
    /// No element of its own: its items make a run.
    Run,
    /// Nothing, for the reason given.
    Unrepresentable(&'static str),
}

/// The attributes of an element that some mapping reads.
#[derive(Default)]
pub(super) struct Marks<'a> {
    pub(super) name: Option<&'a str>,
    pub(super) kind: Option<&'a str>,
    pub(super) empty: Option<&'a str>,
    /// The value of the mapping's [`Runs::attribute`] is the one that marks an item.
    pub(super) is_in_array: bool,
    pub(super) is_escaped: bool,
    pub(super) has_escaped_name: bool,
}

/// How a mapping tells that neighbours with one name are a member's array.
#[derive(Clone, Copy)]
pub(super) struct Runs {
    /// The name and value of the attribute that opens a run.
    pub(super) attribute: (&'static str, &'static str),
    /// Whether the later elements of a run have that attribute too, or all lack it.
    pub(super) marks_every_item: bool,
}

impl Runs {
    /// Whether an element, marked or not, joins a run of its name that comes just before it.
    pub(super) fn joins(self, is_marked: bool) -> bool {
        is_marked == self.marks_every_item
    }
}

pub(super) trait Rules {
    fn defaults(&self) -> Defaults;

    /// What a value becomes. Its name and its text are written alike in every mapping.
    fn form(&self, value: &Value<'_>, position: Position) -> Form;

    /// Whether every value is one element, wherever it stands.
    fn represents_all_json(&self) -> bool {
        false
    }

    /// The element for the empty name, unless names are escaped.
    fn unnamed(&self) -> &'static str {
        "_"
    }

    /// `None` if a member's array has an element of its own.
    fn runs(&self) -> Option<Runs> {
        None
    }

    /// Whether the attribute `empty` says what an element without content is.
    fn reads_empty(&self) -> bool {
        false
    }

    /// Whether, without a `type`, the root and any parent of elements are objects.
    fn infers_objects(&self) -> bool {
        false
    }
}

impl Mapping {
    pub(super) fn rules(self) -> &'static dyn Rules {
        match self {
            Self::XForms2 => &xforms2::XForms2,
            Self::Wiki => &wiki::Wiki,
            Self::Flat => &flat::Flat,
            Self::Nested => &nested::Nested,
        }
    }
}
