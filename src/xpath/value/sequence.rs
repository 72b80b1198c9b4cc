//! Sequences: what every expression gives.

use std::ops::Deref;
use std::rc::Rc;

use super::{Atomic, Item};
use crate::xml::{NodeId, Tree};
use crate::xpath::{Error, Mode};

/// Any number of items. Clones share them.
#[derive(Debug, Clone, Default)]
pub(crate) struct Sequence(Items);

#[derive(Debug, Clone, Default)]
enum Items {
    #[default]
    None,
    One(Item),
    Many(Rc<[Item]>),
}

impl Sequence {
    pub(crate) fn empty() -> Self {
        Self::default()
    }

    /// The items that are nodes.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.iter().filter_map(Item::as_node)
    }

    /// The first item's string, or the empty string.
    pub(crate) fn string(&self, tree: &Tree, mode: Mode) -> String {
        self.first().map(|item| item.string(tree, mode)).unwrap_or_default()
    }

    /// The first item's number, or NaN.
    pub(crate) fn number(&self, tree: &Tree, mode: Mode) -> f64 {
        self.first().map_or(f64::NAN, |item| item.number(tree, mode))
    }

    /// The effective boolean value (XPath 2.0, 2.4.3).
    pub(crate) fn boolean(&self) -> Result<bool, Error> {
        let has_none = |what| Error::new("FORG0006", format!("{what} is neither true nor false"));
        match &**self {
            [] => Ok(false),
            [Item::Node(_), ..] => Ok(true),
            [Item::Atomic(atomic)] => atomic
                .as_bool()
                .or_else(|| atomic.as_str().map(|text| !text.is_empty()))
                .or_else(|| atomic.as_f64().map(|number| number != 0.0 && !number.is_nan()))
                .ok_or_else(|| has_none(format!("an {}", atomic.type_name()))),
            _ => Err(has_none("a sequence of several atomic values".to_owned())),
        }
    }

    /// The first item, if it is atomic.
    pub(crate) fn as_atomic(&self) -> Option<&Atomic> {
        self.first()?.as_atomic()
    }

    /// The first item, if it is a string, a URI or untyped.
    pub(crate) fn as_str(&self) -> Option<&str> {
        self.as_atomic()?.as_str()
    }

    /// The first item, if it is a boolean.
    pub(crate) fn as_bool(&self) -> Option<bool> {
        self.as_atomic()?.as_bool()
    }

    /// The first item, if it is a number.
    pub(crate) fn as_f64(&self) -> Option<f64> {
        self.as_atomic()?.as_f64()
    }
}

impl Deref for Sequence {
    type Target = [Item];

    fn deref(&self) -> &[Item] {
        match &self.0 {
            Items::None => &[],
            Items::One(item) => std::slice::from_ref(item),
            Items::Many(items) => items,
        }
    }
}

impl<T: Into<Item>> From<T> for Sequence {
    fn from(item: T) -> Self {
        Self(Items::One(item.into()))
    }
}

impl<T: Into<Item>> From<Option<T>> for Sequence {
    fn from(item: Option<T>) -> Self {
        item.map_or_else(Self::empty, Self::from)
    }
}

impl<T: Into<Item>> FromIterator<T> for Sequence {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items = items.into_iter().map(Into::into).fuse();
        Self(match (items.next(), items.next()) {
            (None, _) => Items::None,
            (Some(only), None) => Items::One(only),
            (Some(first), Some(second)) => {
                Items::Many([first, second].into_iter().chain(items).collect())
            }
        })
    }
}
