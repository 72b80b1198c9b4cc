//! Writing mapped XML again, in each of the ways that XML allows.

use roxmltree::{Document, Node};

use super::spelling::{ALTERNATING, Spelling, Spellings};
use crate::common::visible::is_invisible;

const CDATA: Spelling = Spelling::new("CDATA sections", 3, "<&]");
const DECIMAL: Spelling = Spelling::new("decimal references", 5, "😀");
const HEX: Spelling = Spelling::new("hex references", 5, "😀");
const LOWER_CASE: Spelling = Spelling::new("lower-case hex", 3, "\r");
const ENTITIES: Spelling = Spelling::new("entities for quotes", 4, "\"'");
const BARE_BRACKET: Spelling = Spelling::new("an unescaped >", 4, ">");
const CRLF: Spelling = Spelling::new("CRLF line ends", 5, "\n");
const SINGLE_QUOTES: Spelling = Spelling::new("single quotes", 3, "'");
const REVERSED: Spelling = Spelling::new("attributes in reverse", 4, "");
const LOOSE_TAGS: Spelling = Spelling::new("white space in tags", 5, "");
const END_TAGS: Spelling = Spelling::new("end tags for empty elements", 4, "");
const REMARKS: Spelling = Spelling::new("comments and processing instructions", 6, "");
const DECLARATION: Spelling = Spelling::new("an XML declaration", 5, "");
const INDENTED: Spelling =
    Spelling { open: Some("json/xforms2/edited-structure"), ..Spelling::new("indentation", 4, "") };

/// With none of these, a document is one line, and only markup and what cannot be seen are escaped.
pub(super) const ALL: &[Spelling] = &[
    CDATA,
    DECIMAL,
    HEX,
    LOWER_CASE,
    ENTITIES,
    BARE_BRACKET,
    CRLF,
    SINGLE_QUOTES,
    REVERSED,
    LOOSE_TAGS,
    END_TAGS,
    REMARKS,
    DECLARATION,
    INDENTED,
    ALTERNATING,
];

/// `xml` is the oracle's, in which an element holds either text or elements.
pub(super) fn respell(xml: &str, spellings: &Spellings) -> String {
    let Ok(document) = Document::parse(xml) else { return xml.to_owned() };
    let writer = Writer(spellings);
    let declaration =
        writer.only_with(&DECLARATION, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    let root = writer.element(document.root_element(), 0);
    let text = format!("{declaration}{}{root}", writer.remark());
    if spellings.has(&CRLF) { text.replace('\n', "\r\n") } else { text }
}

struct Writer<'a>(&'a Spellings);

impl Writer<'_> {
    fn only_with(&self, spelling: &Spelling, text: &'static str) -> &'static str {
        if self.0.has(spelling) { text } else { "" }
    }

    fn remark(&self) -> &'static str {
        self.only_with(&REMARKS, "<!--c--><?p i?>")
    }

    fn element(&self, element: Node, depth: usize) -> String {
        let (name, gap) = (element.tag_name().name(), self.only_with(&LOOSE_TAGS, " "));
        let quote = if self.0.has(&SINGLE_QUOTES) { '\'' } else { '"' };
        let written = element.attributes().map(|attribute| {
            let value = self.attribute_value(attribute.value(), quote);
            format!(" {}{gap}={gap}{quote}{value}{quote}", attribute.name())
        });
        let attributes: String =
            if self.0.has(&REVERSED) { written.rev().collect() } else { written.collect() };
        let content = match element.first_element_child() {
            Some(_) => self.children(element, depth),
            None => self.text(element.text().unwrap_or_default()),
        };
        if content.is_empty() && !self.0.has(&END_TAGS) {
            return format!("<{name}{attributes}{gap}/>");
        }
        format!("<{name}{attributes}{gap}>{content}</{name}{gap}>")
    }

    fn children(&self, parent: Node, depth: usize) -> String {
        let indent = |depth| match self.0.has(&INDENTED) {
            true => format!("\n{}", "  ".repeat(depth)),
            false => String::new(),
        };
        let children = parent.children().map(|child| {
            format!("{}{}{}", indent(depth + 1), self.remark(), self.element(child, depth + 1))
        });
        children.chain([indent(depth)]).collect()
    }

    fn text(&self, text: &str) -> String {
        let (mut written, mut is_in_section) = (String::new(), false);
        for (index, c) in text.chars().enumerate() {
            // A parser reads a bare CR as LF, and `]]>` is markup both in and out of a section.
            let wants_section = self.0.has_at(&CDATA, index) && c != '\r';
            let is_broken = (c == '>' && written.ends_with("]]")) || self.0.has(&REMARKS);
            if is_in_section && (is_broken || !wants_section) {
                written += "]]>";
                is_in_section = false;
            }
            written += if index > 0 { self.remark() } else { "" };
            if wants_section && !is_in_section {
                written += "<![CDATA[";
                is_in_section = true;
            }
            let is_bare_bracket = c == '>' && self.0.has(&BARE_BRACKET) && !written.ends_with("]]");
            if is_in_section || is_bare_bracket {
                written.push(c);
            } else {
                written += &self.character(c, index, None);
            }
        }
        written + if is_in_section { "]]>" } else { "" }
    }

    fn attribute_value(&self, value: &str, quote: char) -> String {
        let characters = value.chars().enumerate().map(|(index, c)| match c {
            '>' if self.0.has(&BARE_BRACKET) => c.to_string(),
            _ => self.character(c, index, Some(quote)),
        });
        characters.collect()
    }

    /// `quote` is the one around the attribute that `c` stands in, if it does.
    fn character(&self, c: char, index: usize, quote: Option<char>) -> String {
        let code = u32::from(c);
        let in_hex = || match self.0.has(&LOWER_CASE) {
            true => format!("&#x{code:x};"),
            false => format!("&#x{code:X};"),
        };
        let is_entity = quote == Some(c) || self.0.has_at(&ENTITIES, index);
        match c {
            _ if self.0.has_at(&DECIMAL, index) => format!("&#{code};"),
            _ if self.0.has_at(&HEX, index) => in_hex(),
            '<' => "&lt;".into(),
            '>' => "&gt;".into(),
            '&' => "&amp;".into(),
            '"' if is_entity => "&quot;".into(),
            '\'' if is_entity => "&apos;".into(),
            '\t' | '\n' if quote.is_none() => c.into(),
            _ if is_invisible(c) => in_hex(),
            _ => c.into(),
        }
    }
}
