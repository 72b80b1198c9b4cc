//! The punctuation of JSON: brackets, commas and, if pretty, lines.

use crate::json::MAX_DEPTH;
use crate::json::output::Output;

pub(super) struct Syntax<'a> {
    pub(super) out: Output<'a>,
    depth: usize,
    /// Whether the innermost open array or object has nothing in it yet.
    is_fresh: bool,
}

impl<'a> Syntax<'a> {
    pub(super) fn new(out: Output<'a>) -> Self {
        Self { out, depth: 0, is_fresh: true }
    }

    /// Opens an array or object, unless that would nest too deep.
    #[must_use]
    pub(super) fn open(&mut self, bracket: char) -> bool {
        self.out.text.push(bracket);
        self.depth += 1;
        self.is_fresh = true;
        self.depth <= MAX_DEPTH
    }

    /// Makes ready for the next member or item.
    #[inline]
    pub(super) fn separate(&mut self) {
        if !std::mem::take(&mut self.is_fresh) {
            self.out.text.push(',');
        }
        self.out.break_line(self.depth);
    }

    pub(super) fn close(&mut self, bracket: char) {
        self.depth -= 1;
        if !std::mem::take(&mut self.is_fresh) {
            self.out.break_line(self.depth);
        }
        self.out.text.push(bracket);
    }
}
