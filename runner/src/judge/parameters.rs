//! Header values that have parameters, such as `text/plain; charset="UTF-8"`.

/// A `Content-Type` or `Content-Disposition`, with all that ignores case in lower case.
#[derive(Debug, PartialEq)]
pub(super) struct Parameterized {
    /// What stands before the parameters.
    pub(super) essence: String,
    /// Sorted by name, and unquoted.
    parameters: Vec<(String, String)>,
}

impl Parameterized {
    /// RFC 9110: `essence *( OWS ";" OWS [ token "=" ( token / quoted-string ) ] )`.
    /// `None` if the value is not that, or gives a parameter twice.
    pub(super) fn parse(value: &str) -> Option<Self> {
        let (essence, mut rest) = value.split_at(value.find(';').unwrap_or(value.len()));
        let essence = essence.trim_matches(BLANKS).to_ascii_lowercase();
        essence.splitn(2, '/').all(is_token).then_some(())?;
        let mut parameters = Vec::new();
        while !rest.is_empty() {
            rest = rest.strip_prefix(';')?.trim_start_matches(BLANKS);
            if rest.is_empty() || rest.starts_with(';') {
                continue;
            }
            let (name, after) = rest.split_once('=').filter(|(name, _)| is_token(name))?;
            let (name, (mut value, after)) = (name.to_ascii_lowercase(), parameter_value(after)?);
            if name == "charset" {
                value.make_ascii_lowercase();
            }
            parameters.push((name, value));
            rest = after.trim_start_matches(BLANKS);
        }
        parameters.sort();
        let is_repeated = parameters.windows(2).any(|pair| pair[0].0 == pair[1].0);
        (!is_repeated).then_some(Self { essence, parameters })
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.parameters.iter().find(|(given, _)| given == name).map(|(_, value)| value.as_str())
    }
}

const BLANKS: [char; 2] = [' ', '\t'];

pub(super) fn is_token(text: &str) -> bool {
    let is_token_char = |c: char| c.is_ascii_alphanumeric() || "!#$%&'*+-.^_`|~".contains(c);
    !text.is_empty() && text.chars().all(is_token_char)
}

/// The value at the start of `text`, and what follows it. A bare value may hold more than a
/// token does: XForms 1.1's own example of `multipart/related` has `type=application/xml`.
fn parameter_value(text: &str) -> Option<(String, &str)> {
    let Some(quoted) = text.strip_prefix('"') else {
        let (value, rest) = text.split_at(text.find([';', ' ', '\t', '"']).unwrap_or(text.len()));
        return (!value.is_empty()).then(|| (value.to_owned(), rest));
    };
    let (mut value, mut chars) = (String::new(), quoted.chars());
    loop {
        match chars.next()? {
            '"' => return Some((value, chars.as_str())),
            '\\' => value.push(chars.next()?),
            c => value.push(c),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Parameterized;

    #[test]
    fn case_order_spaces_and_quotes_do_not_matter() {
        let plain = Parameterized::parse("text/xml;a=B;charset=utf-8").unwrap();
        assert_eq!(Parameterized::parse(r#"Text/XML ; Charset="UTF-8"; a="\B";"#).unwrap(), plain);
        assert_eq!(plain.get("a"), Some("B"));
    }

    #[test]
    fn a_broken_value_is_refused() {
        for value in ["", "a/", "a/b/c", "a b", "a;b", "a;b=", "a;b=\"c", "a;b=c d", "a;b=1;B=2"] {
            assert_eq!(Parameterized::parse(value), None, "{value}");
        }
    }
}
