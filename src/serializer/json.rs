//! `application/json`, by the `xforms2` mapping.

use super::{Error, Options, Selection};
use crate::json;
use crate::xml::WriteOptions;

/// A character outside the encoding can stand only in a string, where it becomes `\uXXXX`.
pub(super) fn write(selection: &Selection, options: &Options) -> Result<String, Error> {
    // Attributes hold names and types here, not values, so they are never emptied.
    let switches =
        WriteOptions { keep: Some(&|node| selection.keeps(node)), ..WriteOptions::default() };
    let markup = selection.tree.write(selection.root, &switches)?;
    let mut mapping = json::Options::default();
    mapping.pretty = options.indent;
    let unescaped = json::to_json(&markup, &mapping)?.text;
    let mut text = String::with_capacity(unescaped.len());
    for character in unescaped.chars() {
        if options.encoding.holds(character) {
            text.push(character);
        } else {
            let mut units = [0; 2];
            text.extend(character.encode_utf16(&mut units).iter().map(|n| format!("\\u{n:04x}")));
        }
    }
    Ok(text)
}
