//! XPath's terminal symbols.

use crate::xml::chars::{is_ncname_char, is_ncname_start, is_space};

/// The symbols of two characters. `||` and `=>` are XPath 3's, and are scanned to be named.
const PAIRS: [&str; 11] = ["//", "..", "::", ":=", "!=", "<=", ">=", "<<", ">>", "||", "=>"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::xpath) enum TokenKind {
    /// A QName or keyword.
    Name,
    /// `prefix:*` or `*:local`.
    Wildcard,
    Number,
    String,
    Comment,
    /// A string or a comment that runs to the end of the text.
    Unclosed,
    /// Punctuation, or any other character.
    Symbol,
    End,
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

    /// The value of a string literal, in which a doubled quote stands for one.
    pub(in crate::xpath) fn unquoted(&self) -> String {
        let quote = &self.text[..1];
        self.text[1..self.text.len() - 1].replace(&quote.repeat(2), quote)
    }
}

/// The tokens of `text`, without white space. Faults are left for the parser to find.
pub(super) fn tokenize(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_space);
        let (kind, length) = scan(rest)?;
        let token = Token { kind, text: &rest[..length], start: text.len() - rest.len() };
        rest = &rest[length..];
        Some(token)
    })
}

/// The kind and length of the token that `text` starts with.
fn scan(text: &str) -> Option<(TokenKind, usize)> {
    let closed = |kind, length: Option<usize>| {
        length.map_or((TokenKind::Unclosed, text.len()), |length| (kind, length))
    };
    Some(match text.as_bytes() {
        [b'(', b':', ..] => closed(TokenKind::Comment, comment_length(text)),
        [b'"' | b'\'', ..] => closed(TokenKind::String, string_length(text)),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (TokenKind::Number, number_length(text)),
        [b'*', b':', ..] if ncname_length(&text[2..]) > 0 => {
            (TokenKind::Wildcard, 2 + ncname_length(&text[2..]))
        }
        _ if text.starts_with(is_ncname_start) => name(text),
        _ if PAIRS.iter().any(|pair| text.starts_with(pair)) => (TokenKind::Symbol, 2),
        _ => (TokenKind::Symbol, text.chars().next()?.len_utf8()),
    })
}

fn name(text: &str) -> (TokenKind, usize) {
    let first = ncname_length(text);
    match text[first..].strip_prefix(':') {
        Some(local) if local.starts_with('*') => (TokenKind::Wildcard, first + 2),
        Some(local) if local.starts_with(is_ncname_start) => {
            (TokenKind::Name, first + 1 + ncname_length(local))
        }
        _ => (TokenKind::Name, first),
    }
}

fn ncname_length(text: &str) -> usize {
    if !text.starts_with(is_ncname_start) {
        return 0;
    }
    text.find(|c| !is_ncname_char(c)).unwrap_or(text.len())
}

/// `Digits ("." Digits?)? | "." Digits`, and then perhaps `[eE] [+-]? Digits`.
fn number_length(text: &str) -> usize {
    let after_digits = |at: usize| at + text[at..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = after_digits(0);
    if text[end..].starts_with('.') {
        end = after_digits(end + 1);
    }
    match text.as_bytes()[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => after_digits(end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => after_digits(end + 2),
        _ => end,
    }
}

/// `None` if the string is not closed.
fn string_length(text: &str) -> Option<usize> {
    let (quote, mut end) = (&text[..1], 0);
    while text[end..].starts_with(quote) {
        end += 2 + text[end + 1..].find(quote)?;
    }
    Some(end)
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
