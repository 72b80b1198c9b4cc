//! The meaning of an XML text.

use roxmltree::{Document, ExpandedName, Node};

/// One element of a document: its depth, then its name, attributes and text in a fixed spelling.
/// Text between elements is a line of its own.
pub(crate) type Line = (usize, String);

/// Two documents have the same lines when they have the same expanded names, the same attributes
/// in any order, and the same text, apart from white space between sibling elements.
pub(crate) fn meaning(text: &str) -> Result<Vec<Line>, String> {
    // roxmltree keeps a bare carriage return beside a reference, which would hide its loss, and
    // takes nothing but a space after `<?xml`.
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    if text.starts_with("<?xml\n") || text.starts_with("<?xml\t") {
        text.insert("<?xml".len(), ' ');
    }
    let document = Document::parse(&text).map_err(|error| format!("not well-formed: {error}"))?;
    let mut lines = Vec::new();
    // No recursion: a reply may nest to any depth.
    let mut pending = vec![(0, Part::Element(document.root_element()))];
    while let Some((depth, part)) = pending.pop() {
        match part {
            Part::Text(text) => lines.push((depth, escaped(&text))),
            Part::Element(element) => {
                let mut line = start_tag(element);
                match &parts(element)[..] {
                    [Part::Text(text)] => line.push_str(&escaped(text)),
                    parts => pending.extend(
                        parts
                            .iter()
                            .rev()
                            .filter(|part| !part.is_blank())
                            .map(|part| (depth + 1, part.clone())),
                    ),
                }
                lines.push((depth, line));
            }
        }
    }
    Ok(lines)
}

#[derive(Clone)]
enum Part<'a> {
    Element(Node<'a, 'a>),
    Text(String),
}

impl Part<'_> {
    fn is_blank(&self) -> bool {
        matches!(self, Self::Text(text) if text.chars().all(|c| " \t\n\r".contains(c)))
    }
}

/// An element's children, with text joined across comments and processing instructions.
fn parts<'a>(element: Node<'a, 'a>) -> Vec<Part<'a>> {
    let mut parts = Vec::new();
    for child in element.children() {
        match (parts.last_mut(), child.text().filter(|_| child.is_text())) {
            (Some(Part::Text(before)), Some(text)) => before.push_str(text),
            (_, Some(text)) => parts.push(Part::Text(text.to_owned())),
            _ if child.is_element() => parts.push(Part::Element(child)),
            _ => {}
        }
    }
    parts
}

fn start_tag(element: Node<'_, '_>) -> String {
    let mut attributes: Vec<_> = element
        .attributes()
        .map(|attribute| {
            let name = expanded(attribute.namespace(), attribute.name());
            format!(" {name}=\"{}\"", escaped(attribute.value()).replace('"', "&quot;"))
        })
        .collect();
    attributes.sort();
    let name: ExpandedName<'_, '_> = element.tag_name();
    format!("<{}{}>", expanded(name.namespace(), name.name()), attributes.concat())
}

fn expanded(namespace: Option<&str>, local: &str) -> String {
    match namespace {
        None | Some("") => local.to_owned(),
        Some(namespace) => format!("{{{}}}{local}", escaped(namespace).replace('}', "&#x7D;")),
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

#[cfg(test)]
mod tests {
    use super::meaning;

    fn same(a: &str, b: &str) -> bool {
        meaning(a).unwrap() == meaning(b).unwrap()
    }

    #[test]
    fn spelling_does_not_matter() {
        assert!(same(
            "<a x='1' y='2'><b/></a>",
            "<?xml version='1.0'?><a y=\"2\" x='1'>\n <b></b>\n</a>"
        ));
        assert!(same("<p:a xmlns:p='u'>x&lt;y</p:a>", "<a xmlns='u'>x<!--c--><![CDATA[<y]]></a>"));
        assert!(same("<a/>", "<?xml\tversion='1.0'?><a/>"));
        assert!(same("<a/>", "<a xmlns='' xmlns:unused='u'><![CDATA[]]></a>"));
    }

    #[test]
    fn content_does_matter() {
        for (a, b) in [
            ("<a> </a>", "<a/>"),
            ("<a>x</a>", "<a>x </a>"),
            ("<a>&#xD;</a>", "<a>\r</a>"),
            ("<a>&#xD;&amp;</a>", "<a>\r&amp;</a>"),
            ("<a n='&#9;'/>", "<a n='\t'/>"),
            ("<a xmlns='u'/>", "<a/>"),
            ("<a><b/><c/></a>", "<a><c/><b/></a>"),
            ("<a><b/><c/></a>", "<a><b><c/></b></a>"),
            ("<a><b/>&lt;c></a>", "<a><b/><c/></a>"),
            ("<a><b/>x</a>", "<a><b>x</b></a>"),
            ("<a><b/>\u{A0}</a>", "<a><b/></a>"),
            ("<a x='1\" y=\"2'/>", "<a x='1' y='2'/>"),
        ] {
            assert!(!same(a, b), "{a} and {b}");
        }
    }

    #[test]
    fn a_deep_reply_does_not_overflow_the_stack() {
        let deep = "<a>".repeat(100_000) + &"</a>".repeat(100_000);
        assert_eq!(meaning(&deep).unwrap().len(), 100_000);
    }
}
