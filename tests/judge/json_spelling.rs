//! Writing JSON again, in other ways that keep its meaning.

use std::sync::LazyLock;

use regex::{Captures, Regex};

static TOKEN: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r#""(?:[^"\\]|\\.)*"|[\[\]{},:]|[-+.0-9a-zE]+"#).unwrap());

pub type Respell = fn(&str) -> String;

/// What JSON leaves free and the corpus leaves open: these may show in the XML that it becomes.
pub const OPEN_CHOICES: [(&str, Respell); 2] =
    [("members in reverse", reversed), ("other numbers", other_numbers)];
pub const SPELLINGS: [(&str, Respell); 2] = [("white space", spaced), ("escapes", escaped)];

fn each_token(text: &str, respell: impl Fn(&str) -> String) -> String {
    TOKEN.replace_all(text, |token: &Captures<'_>| respell(&token[0])).into_owned()
}

fn spaced(text: &str) -> String {
    each_token(text, |token| format!(" \t{token}\r\n"))
}

/// `12` becomes `12.0e+0`.
fn other_numbers(text: &str) -> String {
    each_token(text, |token| {
        if !token.starts_with(|c: char| c == '-' || c.is_ascii_digit()) {
            return token.to_owned();
        }
        let (mantissa, exponent) = token.split_once(['e', 'E']).unwrap_or((token, "+0"));
        format!("{mantissa}{}0e{exponent}", if mantissa.contains('.') { "" } else { "." })
    })
}

fn escaped(text: &str) -> String {
    each_token(text, |token| {
        let Ok(string) = serde_json::from_str::<String>(token) else { return token.to_owned() };
        let escape = |unit: u16| if unit == 0x2F { r"\/".into() } else { format!(r"\u{unit:04X}") };
        format!("\"{}\"", string.encode_utf16().map(escape).collect::<String>())
    })
}

fn reversed(text: &str) -> String {
    // The open arrays and objects, each with its members so far.
    let mut open = vec![vec![String::new()]];
    for token in TOKEN.find_iter(text).map(|token| token.as_str()) {
        let piece = match token {
            "[" | "{" => {
                open.push(vec![String::new()]);
                continue;
            }
            "," => {
                open.last_mut().unwrap().push(String::new());
                continue;
            }
            "]" => format!("[{}]", open.pop().unwrap().join(",")),
            "}" => {
                format!("{{{}}}", Vec::from_iter(open.pop().unwrap().into_iter().rev()).join(","))
            }
            _ => token.to_owned(),
        };
        open.last_mut().unwrap().last_mut().unwrap().push_str(&piece);
    }
    open[0].concat()
}
