//! Making every character of a text visible, and harmless to a terminal.

use std::borrow::Cow;

/// The text with each invisible character, line feeds too, written as `⟨U+000C⟩`.
///
/// The notation has no backslash, so a form feed cannot be taken for the two characters `\f`.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_invisible) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        if is_invisible(c) {
            shown.push_str(&format!("⟨U+{:04X}⟩", u32::from(c)));
        } else {
            shown.push(c);
        }
    }
    shown.into()
}

/// The text's first `limit` characters, and an ellipsis if there were more.
pub fn clipped(text: &str, limit: usize) -> Cow<'_, str> {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// Controls, unusual spaces, direction marks, private use and non-characters.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_control()
        || (c.is_whitespace() && c != ' ')
        || matches!(c,
            '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}'
            | '\u{2060}'..='\u{206F}' | '\u{E000}'..='\u{F8FF}' | '\u{FDD0}'..='\u{FDEF}'
            | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}' | '\u{E0000}'..)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_form_feed_looks_different_from_its_escape() {
        assert_eq!(visible("\u{C}|\\f|\u{E00C}|é"), "⟨U+000C⟩|\\f|⟨U+E00C⟩|é");
    }

    #[test]
    fn escape_sequences_are_disarmed() {
        assert_eq!(visible("\u{1B}[2J\u{9B}\u{202E}"), "⟨U+001B⟩[2J⟨U+009B⟩⟨U+202E⟩");
    }

    #[test]
    fn clipping_counts_characters() {
        assert_eq!(clipped("ééé", 2), "éé…");
        assert_eq!(clipped("ééé", 3), "ééé");
    }
}
