//! XML: reading it safely, the mutable tree, and writing it out.

pub(crate) mod chars;
mod edit;
mod import;
mod name;
mod order;
pub(crate) mod source;
#[cfg(test)]
mod tests;
mod tree;
mod walk;
mod write;

pub(crate) use name::{FN, Name, Namespaces, XFORMS, XML, XS, XSI};
pub(crate) use tree::{NodeId, NodeKind, Tree};
pub(crate) use write::{WriteError, WriteOptions};
