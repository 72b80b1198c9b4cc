//! A quick division of XML text into tags and text, good enough to measure it.
//!
//! It checks nothing: it stops where it cannot go on, and leaves the fault to the parser.

use memchr::memmem;

use crate::text::length_before;

/// One piece of the text.
pub(super) enum Piece<'a> {
    Text(&'a str),
    StartTag(Tag<'a>),
    EndTag(&'a str),
    /// What stands between `<?` and `?>`.
    Instruction(&'a str),
    /// A comment or a CDATA section.
    Verbatim,
    /// Only the keyword that starts it.
    Doctype,
}

pub(super) struct Tag<'a> {
    pub(super) text: &'a str,
    pub(super) attributes: usize,
    pub(super) is_empty: bool,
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

    /// Takes markup that ends with `closing`, and gives what is inside it.
    fn take_between(&mut self, opening: &str, closing: &str) -> Option<&'a str> {
        let inside = self.text[self.at..].strip_prefix(opening)?;
        let length = memmem::find(inside.as_bytes(), closing.as_bytes())?;
        self.at += opening.len() + length + closing.len();
        Some(&inside[..length])
    }

    /// Takes markup up to the first `>` outside quotes, and counts its quoted values.
    #[inline(always)]
    fn take_tag(&mut self) -> Option<Tag<'a>> {
        let (start, bytes) = (self.at, self.text.as_bytes());
        let (mut at, mut attributes) = (start, 0);
        loop {
            at += length_before(bytes.get(at..)?, |b| (b == b'>') | (b == b'"') | (b == b'\''));
            let quote @ (b'"' | b'\'') = *bytes.get(at)? else { break };
            at += 2 + length_before(&bytes[at + 1..], |byte| byte == quote);
            attributes += 1;
        }
        self.at = at + 1;
        let text = &self.text[start..self.at];
        Some(Tag { text, attributes, is_empty: text.ends_with("/>") })
    }

    /// Takes markup that starts with `<!`.
    fn take_declaration(&mut self) -> Option<Piece<'a>> {
        if self.take_between("<!DOCTYPE", "").is_some() {
            return Some(Piece::Doctype);
        }
        let inside = self.take_between("<!--", "-->");
        inside.or_else(|| self.take_between("<![CDATA[", "]]>")).map(|_| Piece::Verbatim)
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = (usize, Piece<'a>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let start = self.at;
        let rest = &self.text.as_bytes()[start..];
        let piece = match rest {
            [] => return None,
            [b'<', b'/', ..] => {
                let length = length_before(rest, |byte| byte == b'>');
                self.at += rest.get(..=length)?.len();
                Piece::EndTag(&self.text[start..self.at])
            }
            [b'<', b'?', ..] => Piece::Instruction(self.take_between("<?", "?>")?),
            [b'<', b'!', ..] => self.take_declaration()?,
            [b'<', ..] => Piece::StartTag(self.take_tag()?),
            _ => {
                self.at += length_before(rest, |byte| byte == b'<');
                Piece::Text(&self.text[start..self.at])
            }
        };
        Some((start, piece))
    }
}
