//! Writing characters so that a parser reads the same ones back.

use super::{WriteError, WriteOptions};

/// Deeper levels are indented no further, or a deep tree's markup would grow with its depth squared.
const MAX_INDENT: usize = 100;

pub(super) struct Output<'a> {
    markup: String,
    options: &'a WriteOptions<'a>,
}

impl<'a> Output<'a> {
    pub(super) fn new(options: &'a WriteOptions<'a>) -> Self {
        Self { markup: String::new(), options }
    }

    pub(super) fn finish(self) -> String {
        self.markup
    }

    /// Starts a line indented to `level`, if there is one and anything was written.
    pub(super) fn new_line(&mut self, level: Option<usize>) {
        if let Some(level) = level.filter(|_| !self.markup.is_empty()) {
            self.markup.push('\n');
            self.markup.extend(std::iter::repeat_n("  ", level.min(MAX_INDENT)));
        }
    }

    /// Writes `parts` in a `place` where a reference would not be understood.
    pub(super) fn verbatim(
        &mut self,
        parts: &[&str],
        place: &'static str,
    ) -> Result<(), WriteError> {
        for part in parts {
            let lacks = |can_encode: &dyn Fn(char) -> bool| part.chars().find(|&c| !can_encode(c));
            if let Some(character) = self.options.can_encode.and_then(lacks) {
                return Err(WriteError { character, place });
            }
            self.markup.push_str(part);
        }
        Ok(())
    }

    /// A parser turns a literal tab or line feed in an attribute into a space.
    pub(super) fn attribute(&mut self, name: &[&str], value: &str) -> Result<(), WriteError> {
        self.markup.push(' ');
        self.verbatim(name, "a name")?;
        self.markup.push_str("=\"");
        for character in value.chars() {
            match character {
                '"' => self.markup.push_str("&quot;"),
                '\t' | '\n' => self.reference(character),
                _ => self.character(character),
            }
        }
        self.markup.push('"');
        Ok(())
    }

    pub(super) fn text(&mut self, text: &str) {
        text.chars().for_each(|character| self.character(character));
    }

    /// A section ends inside `]]>`, and before a character that needs a reference.
    pub(super) fn cdata(&mut self, mut text: &str) {
        while !text.is_empty() {
            let end = text.find(|c| self.needs_reference(c)).unwrap_or(text.len());
            if end > 0 {
                let section = text[..end].replace("]]>", "]]]]><![CDATA[>");
                self.markup.extend(["<![CDATA[", &section, "]]>"]);
            }
            let mut rest = text[end..].chars();
            rest.next().into_iter().for_each(|character| self.reference(character));
            text = rest.as_str();
        }
    }

    fn character(&mut self, character: char) {
        match character {
            '&' => self.markup.push_str("&amp;"),
            '<' => self.markup.push_str("&lt;"),
            '>' => self.markup.push_str("&gt;"),
            _ if self.needs_reference(character) => self.reference(character),
            _ => self.markup.push(character),
        }
    }

    /// A parser turns a literal carriage return into a line feed. XML 1.1 does the same to U+0085
    /// and U+2028, and takes the other C1 controls only as references.
    fn needs_reference(&self, character: char) -> bool {
        character == '\r'
            || (self.options.xml_1_1 && matches!(character, '\u{7F}'..='\u{9F}' | '\u{2028}'))
            || self.options.can_encode.is_some_and(|can_encode| !can_encode(character))
    }

    fn reference(&mut self, character: char) {
        self.markup.push_str(&format!("&#x{:X};", u32::from(character)));
    }
}
