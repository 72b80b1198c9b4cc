//! `text/csv`: each child of the root is a row, and each of its children a field.

use super::Selection;
use crate::xml::chars::is_space;

pub(super) fn write(selection: &Selection) -> String {
    let mut text = String::new();
    for row in selection.root_element().into_iter().flat_map(|root| selection.children(root)) {
        let fields: Vec<_> = selection.children(row).map(|field| selection.text(field)).collect();
        // An empty line would be no row at all.
        let is_blank = fields.len() <= 1 && fields.iter().all(String::is_empty);
        let quoted: Vec<_> = fields.iter().map(|field| quote(field)).collect();
        text += &if is_blank { "\"\"".to_owned() } else { quoted.join(",") };
        text += "\r\n";
    }
    text
}

/// White space at an end needs quotes too, since a field without them is trimmed.
fn quote(field: &str) -> String {
    if field.contains([',', '"', '\r', '\n'])
        || field.starts_with(is_space)
        || field.ends_with(is_space)
    {
        format!("\"{}\"", field.replace('"', "\"\""))
    } else {
        field.to_owned()
    }
}
