//! Respelling the two constructs that XPath 2.0's grammar lacks, so that its parser takes them.
//!
//! `let $x := …` becomes `for $x in …`, and the function `if(a, b, c)` gets another name. The
//! compiler asks which was which.

use super::tokens::{Token, TokenKind};
use crate::xpath::Mode;

/// What `:=` becomes. It needs its spaces, as `$x:=1` has none.
const IN: &str = " in ";

/// Offsets are bytes of the original text unless they say otherwise, and every list is in order.
#[derive(Default)]
pub(super) struct Respelled {
    pub(super) text: String,
    /// Where each `let` starts.
    pub(super) lets: Vec<usize>,
    /// Where each variable that is followed by `:=` starts.
    pub(super) assigned: Vec<usize>,
    /// Where each call of `if()` starts.
    pub(super) if_calls: Vec<usize>,
    /// Where each `:=` starts, in the new text.
    widened: Vec<usize>,
    /// Where each character of the new text starts, unless all are ASCII.
    character_starts: Option<Vec<usize>>,
}

impl Respelled {
    pub(super) fn new(original: &str, tokens: &[Token], mode: Mode) -> Self {
        let mut this = Self::default();

        if mode == Mode::XPath1 {
            this.if_calls = find_if_calls(tokens);
        }
        let text_at = |index: Option<usize>| Some(tokens.get(index?)?.text);
        let mut copied = 0;
        for (index, token) in tokens.iter().enumerate() {
            let spelling = match token.text {
                "let" if text_at(Some(index + 1)) == Some("$") => {
                    this.lets.push(token.start);
                    "for"
                }
                ":=" if text_at(index.checked_sub(2)) == Some("$")
                    && tokens[index - 1].kind == TokenKind::Name =>
                {
                    this.assigned.push(tokens[index - 2].start);
                    this.widened.push(this.text.len() + token.start - copied);
                    IN
                }
                "if" if this.if_calls.binary_search(&token.start).is_ok() => "IF",
                _ => continue,
            };
            this.text.extend([&original[copied..token.start], spelling]);
            copied = token.end();
        }
        this.text.push_str(&original[copied..]);
        if !this.text.is_ascii() {
            this.character_starts = Some(this.text.char_indices().map(|(at, _)| at).collect());
        }
        this
    }

    /// The byte of the original text for a character of the new one: the parser counts characters.
    pub(super) fn original_offset(&self, character: usize) -> usize {
        let offset = match &self.character_starts {
            Some(starts) => starts.get(character).copied().unwrap_or(self.text.len()),
            None => character,
        };
        let passed = self.widened.partition_point(|&start| start + IN.len() <= offset);
        let inside = self.widened.get(passed).map_or(offset, |&start| start.min(offset));
        inside - passed * (IN.len() - ":=".len())
    }
}

/// `if (…)` is a call when its parentheses hold a comma and no `then` follows them.
fn find_if_calls(tokens: &[Token]) -> Vec<usize> {
    let mut calls = Vec::new();
    // For each open parenthesis, the `if` before it and whether a comma was seen.
    let mut open: Vec<(Option<usize>, bool)> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match (token.text, open.last_mut()) {
            ("(", _) => {
                let keyword = tokens[..index].last().filter(|before| before.text == "if");
                open.push((keyword.map(|keyword| keyword.start), false));
            }
            (",", Some((_, has_comma))) => *has_comma = true,
            (")", _) => {
                if let Some((Some(start), true)) = open.pop()
                    && tokens.get(index + 1).is_none_or(|after| after.text != "then")
                {
                    calls.push(start);
                }
            }
            _ => {}
        }
    }
    calls.sort_unstable();
    calls
}
