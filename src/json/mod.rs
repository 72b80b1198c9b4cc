//! JSON as XML, and back, in each of the four mappings that the XForms group considered.
//!
//! Member order, duplicate names and the spelling of numbers are kept. What a conversion cannot
//! keep it reports as a [`Loss`], or refuses with an [`Error`].
//!
//! ```
//! use xforms_test::json::{self, Illegal, Mapping, Options};
//!
//! let xml = json::to_xml(r#"{"size": 50}"#, &Options::default())?;
//! assert_eq!(xml.text, r#"<json type="object"><size type="number">50</size></json>"#);
//! assert_eq!(json::to_json(&xml.text, &Options::default())?.text, r#"{"size":50}"#);
//!
//! // XML cannot hold a form feed. The `nested` mapping drops it, and says so.
//! let mut options = Options::new(Mapping::Nested);
//! let lossy = json::to_xml(r#""a\f""#, &options)?;
//! assert_eq!(lossy.text, "<data>a</data>");
//! assert_eq!(lossy.losses[0].place().column, 3);
//!
//! options.illegal = Illegal::Escape;
//! assert_eq!(json::to_xml(r#""a\f""#, &options)?.text, r#"<data escaped="true">a\f</data>"#);
//! # Ok::<(), json::Error>(())
//! ```

mod answer;
mod error;
mod illegal;
mod label;
mod loss;
mod mappings;
mod names;
mod options;
mod output;
mod quote;
mod reader;
mod to_json;
mod to_xml;

pub use crate::text::Place;
pub use error::{Error, ErrorKind};
pub use loss::Loss;
pub use options::{Illegal, Mapping, Names, Options};

pub(crate) use answer::{answer_to_json, answer_to_xml};
pub(crate) use names::element_for;
pub(crate) use to_json::stream as stream_json;
pub(crate) use to_xml::{is_sure_to_succeed as xml_is_sure, stream as stream_xml};

/// How deep arrays and objects may nest.
const MAX_DEPTH: usize = 1_000;

/// The result of a conversion.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Converted {
    /// The XML, which has no declaration, or the JSON. There is no final line break.
    pub text: String,
    /// What did not survive, in the order of the input.
    pub losses: Vec<Loss>,
}

/// Converts JSON text to XML. One leading byte-order mark is skipped.
///
/// # Errors
///
/// If an option is bad, the text is not JSON, it nests more than 1,000 deep, the mapping cannot
/// represent it, or the result would be over 256 MiB and 100 times the input.
pub fn to_xml(json: &str, options: &Options) -> Result<Converted, Error> {
    collect(stream_xml, json, options)
}

/// Converts XML text to JSON. A byte-order mark and a declared encoding are ignored, and no
/// external entity is read.
///
/// # Errors
///
/// If an option is bad, the text is not well-formed, an element's content or attributes mean
/// nothing in JSON, or the nesting, the expansion of entities or the result is too large.
pub fn to_json(xml: &str, options: &Options) -> Result<Converted, Error> {
    collect(stream_json, xml, options)
}

/// A conversion that hands over its output part by part. Parts may come before an error.
pub(crate) type Stream = fn(&str, &Options, &mut dyn FnMut(&str)) -> Result<Vec<Loss>, Error>;

fn collect(stream: Stream, input: &str, options: &Options) -> Result<Converted, Error> {
    let mut text = String::new();
    let losses = stream(input, options, &mut |part| text.push_str(part))?;
    Ok(Converted { text, losses })
}
