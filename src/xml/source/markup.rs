//! A quick division of XML text into tags and text, good enough to measure it.
//!
//! It checks nothing: it stops where it cannot go on, and leaves the fault to the parser.

use memchr::memmem;

use crate::text::length_before;

/// One piece of the text. Comments, processing instructions and CDATA sections are passed over.
pub(super) enum Piece<'a> {
    Text(&'a str),
    StartTag {
        tag: &'a str,
        attributes: usize,
        is_empty: bool,
    },
    EndTag,
    /// The declaration of an internal general entity.
    Entity {
        name: &'a str,
        value: &'a str,
    },
}

/// The pieces of a text, each with its offset.
pub(super) struct Pieces<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// The offset just after the latest piece.
    pub(super) fn offset(&self) -> usize {
        self.at
    }

    fn skip_past(&mut self, opening: &str, closing: &str) -> Option<()> {
        self.at += opening.len();
        self.at += memmem::find(&self.text.as_bytes()[self.at..], closing.as_bytes())?;
        self.at += closing.len();
        Some(())
    }

    /// Takes markup up to the first `>` or `[` outside quotes, and counts its quoted values.
    #[inline(always)]
    fn take_quoting(&mut self) -> Option<(&'a str, usize)> {
        let (start, bytes) = (self.at, self.text.as_bytes());
        let (mut at, mut values) = (start, 0);
        loop {
            at += length_before(bytes.get(at..)?, |b| {
                (b == b'>') | (b == b'[') | (b == b'"') | (b == b'\'')
            });
            let quote @ (b'"' | b'\'') = *bytes.get(at)? else { break };
            at += 2 + length_before(&bytes[at + 1..], |byte| byte == quote);
            values += 1;
        }
        self.at = at + 1;
        Some((&self.text[start..self.at], values))
    }

    /// Takes markup that starts with `<!`. The internal subset is read as a run of such markup.
    fn take_declaration(&mut self) -> Option<Option<Piece<'a>>> {
        let rest = &self.text[self.at..];
        if rest.starts_with("<!--") {
            self.skip_past("<!--", "-->")?;
        } else if rest.starts_with("<![CDATA[") {
            self.skip_past("<![CDATA[", "]]>")?;
        } else if rest.starts_with("<!DOCTYPE") || rest.starts_with("<!ENTITY") {
            return Some(internal_entity(self.take_quoting()?.0));
        } else {
            // The parser, too, ends any other declaration at the first `>`, quoted or not.
            self.skip_past("<!", ">")?;
        }
        Some(None)
    }
}

/// `'<!ENTITY' S Name S EntityValue S? '>'`
fn internal_entity(declaration: &str) -> Option<Piece<'_>> {
    let rest = declaration.strip_prefix("<!ENTITY")?.trim_ascii_start();
    let (name, definition) = rest.split_once(crate::xml::chars::is_space)?;
    let definition = definition.trim_ascii_start();
    let quote = definition.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let (value, _) = definition[1..].split_once(quote)?;
    Some(Piece::Entity { name, value })
}

impl<'a> Iterator for Pieces<'a> {
    type Item = (usize, Piece<'a>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let start = self.at;
            let rest = &self.text.as_bytes()[start..];
            match rest {
                [] => return None,
                [b'<', b'/', ..] => {
                    self.at += rest.len().min(1 + length_before(rest, |byte| byte == b'>'));
                    return Some((start, Piece::EndTag));
                }
                [b'<', b'?', ..] => self.skip_past("<?", "?>")?,
                [b'<', b'!', ..] => {
                    if let Some(entity) = self.take_declaration()? {
                        return Some((start, entity));
                    }
                }
                [b'<', ..] => {
                    let (tag, attributes) = self.take_quoting()?;
                    let is_empty = tag.ends_with("/>");
                    return Some((start, Piece::StartTag { tag, attributes, is_empty }));
                }
                _ => {
                    self.at += length_before(rest, |byte| byte == b'<');
                    return Some((start, Piece::Text(&self.text[start..self.at])));
                }
            }
        }
    }
}
