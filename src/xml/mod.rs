//! XML: reading it safely, the mutable tree, and writing it out.

pub(crate) mod chars;
pub(crate) mod source;
