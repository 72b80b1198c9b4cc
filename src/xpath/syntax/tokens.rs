//! A coarse scanner: enough to tell names and punctuation from strings and comments.

use crate::xml::chars::{is_ncname_char, is_ncname_start, is_space};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::xpath) enum TokenKind {
    /// A QName or keyword.
    Name,
    /// A string literal, `:=`, an unclosed comment, or any one other character.
    Other,
}

#[derive(Debug, Clone, Copy)]
pub(in crate::xpath) struct Token<'a> {
    pub(in crate::xpath) kind: TokenKind,
    pub(in crate::xpath) text: &'a str,
    pub(in crate::xpath) start: usize,
}

impl Token<'_> {
    pub(in crate::xpath) fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

/// The tokens of `text`, without white space and comments. Faults are left for a parser to find.
pub(in crate::xpath) fn tokenize(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let (kind, length) = match first {
            _ if is_space(first) => (None, 1),
            '(' if rest.starts_with("(:") => match comment_length(rest) {
                Some(length) => (None, length),
                None => (Some(TokenKind::Other), rest.len()),
            },
            // A doubled quote scans as two strings side by side, which does no harm.
            '"' | '\'' => {
                (Some(TokenKind::Other), rest[1..].find(first).map_or(rest.len(), |end| end + 2))
            }
            ':' if rest.starts_with(":=") => (Some(TokenKind::Other), 2),
            _ if is_ncname_start(first) => (Some(TokenKind::Name), qname_length(rest)),
            _ => (Some(TokenKind::Other), first.len_utf8()),
        };
        tokens.extend(kind.map(|kind| Token { kind, text: &rest[..length], start }));
        start += length;
    }
    tokens
}

fn qname_length(text: &str) -> usize {
    let ncname_length = |text: &str| text.find(|c| !is_ncname_char(c)).unwrap_or(text.len());
    let first = ncname_length(text);
    match text[first..].strip_prefix(':') {
        Some(local) if local.starts_with(is_ncname_start) => first + 1 + ncname_length(local),
        _ => first,
    }
}

/// Comments nest. `None` if this one is not closed.
fn comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0_usize, 0);
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"(:" => (depth, at) = (depth + 1, at + 2),
            b":)" if depth == 1 => return Some(at + 2),
            b":)" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}
