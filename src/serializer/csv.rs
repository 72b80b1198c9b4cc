//! `text/csv`: each child of the root is a row, and each of its children a field.

use super::{Error, Selection};
use crate::xml::chars::{is_space, trim};

/// Data of any other shape is refused, since its values would be lost.
pub(super) fn write(selection: &Selection) -> Result<String, Error> {
    let misfit =
        |node, cause| Error::Csv { element: selection.tree.local_name(node).to_owned(), cause };
    let children = |parent| match trim(&selection.text(parent)) {
        "" => Ok(selection.children(parent)),
        _ => Err(misfit(parent, "has text outside any field")),
    };
    let field = |node| match selection.children(node).next() {
        None => Ok(quote(&selection.text(node))),
        Some(_) => Err(misfit(node, "is a field, but holds elements")),
    };
    let mut text = String::new();
    for row in selection.root_element().map(children).transpose()?.into_iter().flatten() {
        let line = children(row)?.map(field).collect::<Result<Vec<_>, _>>()?.join(",");
        // An empty line would be no row at all.
        text += if line.is_empty() { "\"\"" } else { &line };
        text += "\r\n";
    }
    Ok(text)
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
