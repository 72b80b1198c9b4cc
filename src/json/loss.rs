//! What a conversion could not keep.

use std::fmt;

use super::{Error, ErrorKind, Place};

/// Something in the input that converting back would not restore. It displays as the place and
/// the cause. A string or an element's attributes give at most one, at the first thing lost.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Loss {
    place: Place,
    cause: Cause,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    Dropped(u32),
    Replaced(u32),
    /// A private-use character that `shift` also uses for a control character.
    LooksShifted(u32),
    Attribute,
    TextBesideChildren,
    ContentOfNull,
    MarkupInScalar,
}

impl Loss {
    /// Where in the input the lost thing is.
    pub fn place(&self) -> Place {
        self.place
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: ", self.place)?;
        match self.cause {
            Cause::Dropped(point) => {
                write!(out, "U+{point:04X} is not allowed in XML and was dropped")
            }
            Cause::Replaced(point) => {
                write!(out, "U+{point:04X} is not allowed in XML and became U+FFFD")
            }
            Cause::LooksShifted(point) => {
                write!(out, "U+{point:04X} will come back as U+{:04X}", point & 0xFF)
            }
            Cause::Attribute => out.write_str("this attribute means nothing here and was dropped"),
            Cause::TextBesideChildren => out.write_str("text in an object or array was dropped"),
            Cause::ContentOfNull => out.write_str("the content of a null was dropped"),
            Cause::MarkupInScalar => out.write_str(
                "child elements were reduced to their text, as the type is not object or array",
            ),
        }
    }
}

/// Takes down losses and faults by their offsets in the input.
pub(super) struct Log<'a> {
    input: &'a str,
    losses: Vec<(usize, Cause)>,
}

impl<'a> Log<'a> {
    pub(super) fn new(input: &'a str) -> Self {
        Self { input, losses: Vec::new() }
    }

    pub(super) fn lose(&mut self, offset: usize, cause: Cause) {
        self.losses.push((offset, cause));
    }

    pub(super) fn unrepresentable(&self, offset: usize, cause: &str) -> Error {
        Error::at(ErrorKind::Unrepresentable, self.input, offset, cause)
    }

    pub(super) fn invalid(&self, offset: usize, cause: &str) -> Error {
        Error::at(ErrorKind::InvalidValue, self.input, offset, cause)
    }

    pub(super) fn too_deep(&self, offset: usize) -> Error {
        Error::too_deep(self.input, offset)
    }

    /// Turns the offsets into places, in one pass over the input.
    pub(super) fn into_losses(mut self) -> Vec<Loss> {
        self.losses.sort_by_key(|&(offset, _)| offset);
        let (mut reached, mut place) = (0, Place::START);
        let locate = |(offset, cause)| {
            place = place.after(&self.input.as_bytes()[reached..offset]);
            reached = offset;
            Loss { place, cause }
        };
        self.losses.into_iter().map(locate).collect()
    }
}
