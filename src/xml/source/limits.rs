//! The limits on XML text, checked in one pass before it is parsed.

use super::entities::{Entities, Extent, Fault};
use super::markup::Piece;
use super::{Error, ErrorKind};

/// How deep elements may nest: room for the deepest JSON, inside a form.
pub(crate) const MAX_DEPTH: usize = 1_024;
/// The parser compares each attribute of an element with every other.
const MAX_ATTRIBUTES: usize = 1_024;
/// The parser copies every binding in scope to each element that adds one.
const MAX_BINDINGS: usize = 2_048;
/// Entities may add this many bytes, or as many as the document has if that is more.
const EXPANSION_ALLOWANCE: usize = 1 << 20;

/// Measures a text piece by piece.
pub(super) struct Meter<'a> {
    text: &'a str,
    entities: Entities<'a>,
    expanded: usize,
    /// Few documents have enough namespace declarations to make them worth counting.
    counts_bindings: bool,
    open: Vec<Open<'a>>,
}

struct Open<'a> {
    tag: &'a str,
    /// The namespace declarations on the element and on its ancestors.
    bindings: usize,
}

impl<'a> Meter<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let counts_bindings =
            memchr::memmem::find_iter(text.as_bytes(), "xmlns").nth(MAX_BINDINGS).is_some();
        Self { text, entities: Entities::default(), expanded: 0, counts_bindings, open: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn take(&mut self, offset: usize, piece: Piece<'a>) -> Result<(), Error> {
        let taken = match piece {
            Piece::Entity { name, value } => self.entities.declare(name, value),
            Piece::Text(text) => self.expand(text),
            Piece::StartTag { tag, attributes, is_empty } => self.start(tag, attributes, is_empty),
            Piece::EndTag => {
                self.open.pop();
                Ok(())
            }
        };
        taken.map_err(|(kind, cause)| Error::at(kind, self.text, offset, cause))
    }

    /// The start tags of the open elements, outermost first.
    pub(super) fn open_tags(&self) -> impl DoubleEndedIterator<Item = &'a str> {
        self.open.iter().map(|element| element.tag)
    }

    /// Whether those tags are all that the rest of the text needs of what came before.
    pub(super) fn can_cut(&self) -> bool {
        self.entities.is_empty() && !self.open.is_empty()
    }

    #[inline(always)]
    fn start(&mut self, tag: &'a str, attributes: usize, is_empty: bool) -> Result<(), Fault> {
        self.admit(Extent { bytes: 0, depth: 1, attributes })?;
        let own =
            if self.counts_bindings { tag.matches("xmlns").count().min(attributes) } else { 0 };
        let bindings = own + self.open.last().map_or(0, |parent| parent.bindings);
        within(bindings, MAX_BINDINGS, "namespace declarations are in scope")?;
        if !is_empty {
            self.open.push(Open { tag, bindings });
        }
        self.expand(tag)
    }

    #[inline(always)]
    fn expand(&mut self, text: &'a str) -> Result<(), Fault> {
        if self.entities.is_empty() {
            return Ok(());
        }
        let extent = self.entities.referenced_by(text)?;
        self.expanded = self.expanded.saturating_add(extent.bytes);
        let limit = self.text.len().max(EXPANSION_ALLOWANCE);
        within(self.expanded, limit, "bytes would come from expanding entities")?;
        self.admit(extent)
    }

    #[inline]
    fn admit(&self, extent: Extent) -> Result<(), Fault> {
        within(self.open.len() + extent.depth, MAX_DEPTH, "elements are nested")?;
        within(extent.attributes, MAX_ATTRIBUTES, "attributes are on one element")
    }
}

#[inline]
fn within(count: usize, limit: usize, what: &str) -> Result<(), Fault> {
    if count > limit {
        Err((ErrorKind::Limit, format!("more than {limit} {what}")))
    } else {
        Ok(())
    }
}
