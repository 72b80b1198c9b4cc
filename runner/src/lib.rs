//! Runs the xforms-test corpus against an XForms processor and judges the replies.

mod processor;
pub mod protocol;

pub use processor::{Fault, Processor};

/// The one value among `candidates`, or `None` if there are none or several.
fn only<T>(candidates: impl IntoIterator<Item = Option<T>>) -> Option<T> {
    let mut present = candidates.into_iter().flatten();
    present.next().filter(|_| present.next().is_none())
}
