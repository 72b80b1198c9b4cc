//! What belongs to XPath 1.0 and XForms 1.1, and what only to XPath 3.

use std::fmt::Display;

use super::syntax::{Token, TokenKind};
use super::{Engine, Error, Function, Mode};
use crate::xml::{FN, Name, Namespaces, XFORMS};

/// Whether an expression is right in XPath 2.0 with `library`, and uses syntax or a function that
/// is neither in XPath 1.0 nor in the XForms 1.1 library. One that is wrong in both does not.
pub(crate) fn needs_xpath2(
    text: &str,
    namespaces: &Namespaces,
    library: &'static [&'static [Function]],
) -> bool {
    let compiled = Engine::new(Mode::XPath2, library).compile(text, namespaces);
    compiled.is_ok_and(|expression| expression.0.is_beyond_xpath1)
}

/// XPath 1.0's core library (chapter 4) and that of XForms 1.1 (7.6 to 7.11).
pub(super) fn is_function_of_xforms_1_1(name: &Name, arity: usize) -> bool {
    let arities = match name.local() {
        "last" | "position" | "true" | "false" => 0..=0,
        "now" | "local-date" | "local-dateTime" | "current" | "context" => 0..=0,
        "local-name" | "namespace-uri" | "name" | "string" | "string-length" => 0..=1,
        "normalize-space" | "number" | "is-card-number" | "random" | "instance" => 0..=1,
        "count" | "boolean" | "not" | "lang" | "sum" | "floor" | "ceiling" | "round" => 1..=1,
        "boolean-from-string" | "avg" | "min" | "max" | "count-non-empty" | "index" => 1..=1,
        "property" | "days-from-date" | "days-to-date" | "seconds" | "months" | "event" => 1..=1,
        "seconds-from-dateTime" | "seconds-to-dateTime" => 1..=1,
        "adjust-dateTime-to-timezone" => 0..=1,
        "id" => 1..=2,
        "starts-with" | "contains" | "substring-before" | "substring-after" => 2..=2,
        "power" | "compare" => 2..=2,
        "substring" | "digest" => 2..=3,
        "concat" => 2..=usize::MAX,
        "translate" | "if" | "choose" => 3..=3,
        "hmac" => 3..=4,
        _ => return false,
    };
    matches!(name.namespace(), "" | XFORMS) && arities.contains(&arity)
}

/// The functions that XPath 3.0 and 3.1 added to `fn:`.
const XPATH3_FUNCTIONS: &str = "analyze-string apply available-environment-variables collation-key \
    contains-token default-language environment-variable filter fold-left fold-right for-each \
    for-each-pair format-date format-dateTime format-integer format-number format-time \
    function-arity function-lookup function-name generate-id has-children head innermost json-doc \
    json-to-xml load-xquery-module outermost parse-ietf-date parse-json parse-xml \
    parse-xml-fragment path random-number-generator serialize sort tail transform unparsed-text \
    unparsed-text-available unparsed-text-lines uri-collection xml-to-json element-with-id";

/// Whether XPath 3 gave this number of arguments to a function of XPath 2.0.
pub(super) fn is_arity_of_xpath3(local: &str, arity: usize) -> bool {
    matches!(
        (local, arity),
        ("data" | "document-uri" | "nilled" | "node-name", 0)
            | ("string-join" | "tokenize" | "trace", 1)
            | ("round", 2)
    )
}

/// How to name the function in a message, if only XPath 3 has it.
pub(super) fn xpath3_function(name: &Name, arity: usize) -> Option<String> {
    let is_core = matches!(name.namespace(), "" | FN);
    if is_core && is_arity_of_xpath3(name.local(), arity) {
        let plural = if arity == 1 { "" } else { "s" };
        return Some(format!("{name}() with {arity} argument{plural}"));
    }
    let is_new = matches!(name.namespace().strip_prefix(FN), Some("/math" | "/map" | "/array"))
        || (is_core && XPATH3_FUNCTIONS.split(' ').any(|known| known == name.local()));
    is_new.then(|| format!("{name}()"))
}

/// The construct of XPath 3 that starts at a token which XPath 2.0 does not expect.
pub(super) fn xpath3_syntax(previous: Option<&Token>, token: &Token) -> Option<&'static str> {
    let follows_name = previous.is_some_and(|previous| previous.kind == TokenKind::Name);
    Some(match (previous.map_or("", |previous| previous.text), token.text) {
        (_, "||") => "the operator `||`",
        (_, "!") => "the operator `!`",
        (_, "=>") => "the operator `=>`",
        (_, "?") => "`?` as a lookup or an argument",
        ("map", "{") => "a map",
        ("array", "{") | ("" | "(" | "," | ":=" | "in" | "return" | "=", "[") => "an array",
        ("Q", "{") => "a name written `Q{…}`",
        (_, "#") if follows_name => "a reference to a function",
        (before, "(") if follows_name || matches!(before, ")" | "]") => "calling a value",
        _ => return None,
    })
}

pub(super) fn not_in_xpath2(code: &str, what: impl Display) -> Error {
    Error::new(code, format!("{what} is XPath 3, of which only `let` is supported"))
}
