//! The limits on XML text, checked in one pass before it is parsed.

use super::entities::{Entities, Extent, Fault};
use super::markup::{Piece, Pieces};
use super::{Error, ErrorKind};

/// How deep elements may nest: room for the deepest JSON, inside a form.
pub(crate) const MAX_DEPTH: usize = 1_024;
/// The parser compares each attribute of an element with every other.
const MAX_ATTRIBUTES: usize = 1_024;
/// The parser copies every binding in scope to each element that adds one.
const MAX_BINDINGS: usize = 2_048;
/// Entities may add this many bytes, or as many as the document has if that is more.
const EXPANSION_ALLOWANCE: usize = 1 << 20;

pub(super) fn check(text: &str) -> Result<(), Error> {
    let mut meter = Meter {
        entities: Entities::default(),
        expansion_limit: text.len().max(EXPANSION_ALLOWANCE),
        expanded: 0,
        counts_bindings: memchr::memmem::find_iter(text.as_bytes(), "xmlns").count() > MAX_BINDINGS,
        bindings: Vec::new(),
    };
    Pieces::new(text).try_for_each(|(offset, piece)| {
        meter.take(piece).map_err(|(kind, cause)| Error::at(kind, text, offset, cause))
    })
}

struct Meter<'a> {
    entities: Entities<'a>,
    expansion_limit: usize,
    expanded: usize,
    /// Few documents have enough namespace declarations to make them worth counting.
    counts_bindings: bool,
    /// For each open element, the namespace declarations on it and on its ancestors.
    bindings: Vec<usize>,
}

impl<'a> Meter<'a> {
    #[inline]
    fn take(&mut self, piece: Piece<'a>) -> Result<(), Fault> {
        match piece {
            Piece::Entity { name, value } => self.entities.declare(name, value),
            Piece::Text(text) => self.expand(text),
            Piece::EndTag => {
                self.bindings.pop();
                Ok(())
            }
            Piece::StartTag { tag, attributes, is_empty } => {
                self.admit(Extent { bytes: 0, depth: 1, attributes })?;
                let own = if self.counts_bindings { tag.matches("xmlns").count() } else { 0 };
                let bindings = self.bindings.last().unwrap_or(&0) + own.min(attributes);
                within(bindings, MAX_BINDINGS, "namespace declarations are in scope")?;
                if !is_empty {
                    self.bindings.push(bindings);
                }
                self.expand(tag)
            }
        }
    }

    #[inline]
    fn expand(&mut self, text: &'a str) -> Result<(), Fault> {
        if self.entities.is_empty() {
            return Ok(());
        }
        let extent = self.entities.referenced_by(text)?;
        self.expanded = self.expanded.saturating_add(extent.bytes);
        within(self.expanded, self.expansion_limit, "bytes would come from expanding entities")?;
        self.admit(extent)
    }

    #[inline]
    fn admit(&self, extent: Extent) -> Result<(), Fault> {
        within(self.bindings.len() + extent.depth, MAX_DEPTH, "elements are nested")?;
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
