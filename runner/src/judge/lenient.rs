//! Turning the discussion's lenient spellings into JSON that can be compared.

/// Marks bare names, and writes `\'` as `'`.
pub(super) fn to_strict(text: &str) -> String {
    let backslash_pairs: Vec<_> = text.split(r"\\").map(|part| part.replace(r"\'", "'")).collect();
    mark_bare_names(&backslash_pairs.join(r"\\"))
}

/// Quotes each name that has no quotes, with a mark that keeps it apart from the quoted name.
pub(super) fn mark_bare_names(text: &str) -> String {
    let is_name_char = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '$';
    let mut marked = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' => string_length(rest),
            _ if is_name_char(first) => rest.find(|c| !is_name_char(c)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        let token;
        (token, rest) = rest.split_at(length);
        if is_name_char(first) && !first.is_ascii_digit() && rest.trim_start().starts_with(':') {
            marked.push_str(&format!(r#""\u0000bare {token}""#));
        } else {
            marked.push_str(token);
        }
    }
    marked
}

fn string_length(text: &str) -> usize {
    let mut escaped = false;
    for (offset, c) in text.char_indices().skip(1) {
        if c == '"' && !escaped {
            return offset + 1;
        }
        escaped = c == '\\' && !escaped;
    }
    text.len()
}
