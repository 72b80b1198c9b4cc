//! The characters that each part of a URI may hold.

use super::SyntaxError;

/// What a part may hold besides ASCII letters and digits.
pub(super) struct Alphabet {
    part: &'static str,
    punctuation: &'static str,
    /// Whether it also takes RFC 2396's marks, percent escapes and visible non-ASCII characters.
    free_text: bool,
}

const MARKS: &str = "-_.!~*'()";
const RESERVED: &str = ";/?:@&=+$,[]";

pub(super) const SCHEME: Alphabet = Alphabet::strict("scheme", "+-.");
pub(super) const SCOPE_ID: Alphabet = Alphabet::strict("scope id", "_.");
pub(super) const OPAQUE_PART: Alphabet = Alphabet::free("scheme-specific part", RESERVED);
pub(super) const REGISTRY_NAME: Alphabet = Alphabet::free("authority", ";:@&=+$,");
pub(super) const USER_INFO: Alphabet = Alphabet::free("user information", ";:&=+$,");
pub(super) const PATH: Alphabet = Alphabet::free("path", ";/:@&=+$,");
pub(super) const QUERY: Alphabet = Alphabet::free("query", RESERVED);
pub(super) const FRAGMENT: Alphabet = Alphabet::free("fragment", RESERVED);

impl Alphabet {
    const fn strict(part: &'static str, punctuation: &'static str) -> Self {
        Self { part, punctuation, free_text: false }
    }

    const fn free(part: &'static str, punctuation: &'static str) -> Self {
        Self { part, punctuation, free_text: true }
    }

    /// Refuses the first character of `text` that the part may not hold.
    pub(super) fn check(&self, text: &str) -> Result<(), SyntaxError> {
        for (at, character) in text.char_indices() {
            if character == '%' && self.free_text {
                let digits = text.as_bytes().get(at + 1..at + 3);
                if !digits.is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit)) {
                    return Err(SyntaxError::Escape(self.part));
                }
            } else if !self.holds(character) {
                return Err(SyntaxError::Character { part: self.part, character });
            }
        }
        Ok(())
    }

    fn holds(&self, character: char) -> bool {
        if !character.is_ascii() {
            return self.free_text && !character.is_control() && !character.is_whitespace();
        }
        character.is_ascii_alphanumeric()
            || self.punctuation.contains(character)
            || (self.free_text && MARKS.contains(character))
    }
}
