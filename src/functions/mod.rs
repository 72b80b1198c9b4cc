//! The functions that XForms adds to XPath: a file per family.

pub(crate) mod custom;
