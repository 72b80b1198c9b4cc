//! What a document's entities would expand to, worked out without expanding them.

use std::collections::HashMap;

use xforms_test_runner::visible::visible;

use super::ErrorKind;
use super::markup::{Piece, Pieces};

/// The parser looks through every declaration for each reference.
const MAX_DECLARED: usize = 1_000;
/// How deep references may stand within one another: the parser's own limit.
const MAX_NESTING: usize = 10;

/// The extent of expanded text.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub(super) bytes: usize,
    /// At least the depth of its elements.
    pub(super) depth: usize,
    /// At least the number of attributes of any one element.
    pub(super) attributes: usize,
}

impl Extent {
    fn and(self, other: Self) -> Self {
        Self {
            bytes: self.bytes.saturating_add(other.bytes),
            depth: self.depth.max(other.depth),
            attributes: self.attributes.max(other.attributes),
        }
    }
}

pub(super) type Fault = (ErrorKind, String);

#[derive(Default)]
pub(super) struct Entities<'a> {
    values: HashMap<&'a str, &'a str>,
    declared: usize,
    measured: HashMap<&'a str, Extent>,
    being_measured: Vec<&'a str>,
}

impl<'a> Entities<'a> {
    pub(super) fn is_empty(&self) -> bool {
        self.declared == 0
    }

    /// The first declaration of a name is the one that binds.
    pub(super) fn declare(&mut self, name: &'a str, value: &'a str) -> Result<(), Fault> {
        self.values.entry(name).or_insert(value);
        self.declared += 1;
        if self.declared > MAX_DECLARED {
            let cause = format!("more than {MAX_DECLARED} entities are declared");
            return Err((ErrorKind::Limit, cause));
        }
        Ok(())
    }

    /// What the references in a tag or a run of text expand to, together.
    pub(super) fn referenced_by(&mut self, text: &'a str) -> Result<Extent, Fault> {
        let mut names = text.split('&').skip(1).filter_map(|rest| Some(rest.split_once(';')?.0));
        names.try_fold(Extent::default(), |sum, name| Ok(sum.and(self.measure(name)?)))
    }

    fn measure(&mut self, name: &'a str) -> Result<Extent, Fault> {
        let is_predefined = matches!(name, "lt" | "gt" | "amp" | "apos" | "quot");
        let Some(&value) = self.values.get(name).filter(|_| !is_predefined) else {
            return Ok(Extent::default());
        };
        if let Some(&extent) = self.measured.get(name) {
            return Ok(extent);
        }
        if self.being_measured.contains(&name) {
            return Err(fault_in(name, "refers to itself"));
        }
        if self.being_measured.len() == MAX_NESTING {
            return Err((ErrorKind::Limit, format!("entities nest more than {MAX_NESTING} deep")));
        }
        self.being_measured.push(name);
        let inner = self.referenced_by(value)?;
        self.being_measured.pop();
        let own = literal_extent(name, value)?;
        let extent = Extent { depth: own.depth + inner.depth, ..own.and(inner) };
        self.measured.insert(name, extent);
        Ok(extent)
    }
}

/// The extent of an entity's own text, whose elements must start and end within it.
fn literal_extent(name: &str, value: &str) -> Result<Extent, Fault> {
    let unbalanced = || fault_in(name, "holds only part of an element");
    let mut extent = Extent { bytes: value.len(), ..Extent::default() };
    let mut open = 0_usize;
    for (_, piece) in Pieces::new(value) {
        match piece {
            Piece::StartTag { attributes, is_empty, .. } => {
                extent = extent.and(Extent { bytes: 0, depth: open + 1, attributes });
                open += usize::from(!is_empty);
            }
            Piece::EndTag => open = open.checked_sub(1).ok_or_else(unbalanced)?,
            Piece::Text(_) | Piece::Entity { .. } => {}
        }
    }
    if open == 0 { Ok(extent) } else { Err(unbalanced()) }
}

fn fault_in(name: &str, fault: &str) -> Fault {
    (ErrorKind::Syntax, format!("the entity &{}; {fault}", visible(name)))
}
