//! The values of expressions.

mod atomic;
mod cast;
mod item;
mod sequence;

pub(crate) use atomic::Atomic;
pub(super) use atomic::text_to_number;
pub(crate) use item::{Item, protocol_items};
pub(crate) use sequence::Sequence;
