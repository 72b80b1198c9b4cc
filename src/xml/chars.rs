//! The character classes of XML 1.0, fifth edition, and of Namespaces in XML.

/// `Char ::= #x9 | #xA | #xD | [#x20-#xD7FF] | [#xE000-#xFFFD] | [#x10000-#x10FFFF]`
pub(crate) fn is_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// `S ::= (#x20 | #x9 | #xD | #xA)+`
pub(crate) fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\r' | '\n')
}

/// The text without XML white space at its ends.
pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

/// `NameStartChar`, less the colon.
pub(crate) const fn is_ncname_start(c: char) -> bool {
    matches!(c,
        'A'..='Z' | '_' | 'a'..='z' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}'
        | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}'
        | '\u{200C}'..='\u{200D}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}'
        | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}'
        | '\u{10000}'..='\u{EFFFF}')
}

/// `NameChar`, less the colon.
pub(crate) const fn is_ncname_char(c: char) -> bool {
    is_ncname_start(c)
        || matches!(c, '-' | '.' | '0'..='9' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}

/// `NCName`: a name without a colon.
pub(crate) fn is_ncname(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(is_ncname_start) && chars.all(is_ncname_char)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn xml_forbids_29_controls_and_two_noncharacters() {
        let forbidden: Vec<char> = (char::MIN..=char::MAX).filter(|&c| !is_char(c)).collect();
        assert_eq!(forbidden.len(), 31);
        assert_eq!(forbidden[28..], ['\u{1F}', '\u{FFFE}', '\u{FFFF}']);
    }

    #[test]
    fn names_are_ncnames() {
        for name in ["a", "_", "é1", "a-b.c\u{B7}", "xmlns", "\u{1F600}"] {
            assert!(is_ncname(name), "{name}");
        }
        for name in ["", "1", "-a", "\u{B7}", "a:b", "a b", "\u{D7}", "\u{37E}", "\u{F0000}"] {
            assert!(!is_ncname(name), "{name}");
        }
    }

    #[test]
    fn only_xml_white_space_is_trimmed() {
        assert_eq!(trim(" \t\r\n\u{A0}a\u{C} "), "\u{A0}a\u{C}");
    }
}
