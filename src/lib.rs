//! A conformance suite and reference oracle for the hard corners of XForms.

#[doc(hidden)]
pub mod cli;
mod datatypes;
mod form;
mod functions;
pub mod json;
mod reference;
mod serializer;
mod text;
mod uri;
mod xml;
mod xpath;
