//! `application/xml`: XForms 1.1 section 11.9.5.

use super::{Error, Options, Selection};
use crate::xml::WriteOptions;

pub(super) fn write(selection: &Selection, options: &Options) -> Result<String, Error> {
    let prefixes: Option<Vec<&str>> =
        options.inherited_prefixes.as_ref().map(|list| list.iter().map(String::as_str).collect());
    let switches = WriteOptions {
        keep: Some(&|node| selection.keeps(node)),
        value_instead: Some(&|node| selection.value_instead(node)),
        indent: options.indent,
        cdata_elements: &options.cdata_elements,
        inherited_prefixes: prefixes.as_deref(),
        can_encode: Some(&|character| options.encoding.holds(character)),
        xml_1_1: options.xml_1_1,
    };
    Ok(declaration(options) + &selection.tree.write(selection.root, &switches)?)
}

/// Section 11.1: `standalone` is ignored when the declaration is left out.
fn declaration(options: &Options) -> String {
    if options.omit_xml_declaration {
        return String::new();
    }
    let version = if options.xml_1_1 { "1.1" } else { "1.0" };
    let encoding = options.encoding.name();
    let standalone = match options.standalone {
        Some(true) => r#" standalone="yes""#,
        Some(false) => r#" standalone="no""#,
        None => "",
    };
    let end = if options.indent { "\n" } else { "" };
    format!(r#"<?xml version="{version}" encoding="{encoding}"{standalone}?>{end}"#)
}
