//! What an error says.

use super::{Bench, DATA};
use crate::xpath::{Error, Mode};

fn error(expression: &str) -> Error {
    Bench::new(Mode::XPath2, DATA).evaluate(expression).expect_err(expression)
}

#[test]
fn a_syntax_error_names_what_was_met() {
    for (expression, message) in [
        ("1 + ) 2", "unexpected `)`, at column 5 of `1 + ) 2`"),
        ("1 +", "the expression ends too soon, at column 4 of `1 +`"),
        (" ", "the expression is empty, at column 2 of ``"),
        ("concat('a, 1)", "the string is not closed, at column 8 of `concat('a, 1)`"),
        ("1 (: x", "the comment is not closed, at column 3 of `1 (: x`"),
        ("let $é:=1, $b = 2", "unexpected `=`, at column 15 of `let $é:=1, $b = 2`"),
    ] {
        let error = error(expression);
        assert_eq!((error.code(), error.to_string().as_str()), ("XPST0003", message));
    }
}

#[test]
fn an_error_is_placed_at_the_innermost_part() {
    for (expression, code, place) in [
        ("1 + nope(2)", "XPST0017", "at column 5 of"),
        ("('é', z:a)", "XPST0081", "at column 7 of"),
        ("if (true()) then 1 else $nope", "XPST0008", "at column 25 of"),
        ("let $a:=1, $b:=0 return ($a, $a div $b)", "FOAR0001", "at column 30 of"),
        (
            "count(\n  row[xs:date(n)])",
            "FORG0001",
            "at line 2, column 7 of `count( row[xs:date(n)])`",
        ),
        ("1, error(QName('urn:x', 'mine'), 'told you')", "mine", "told you, at column 4 of"),
    ] {
        let error = error(expression);
        assert_eq!(error.code(), code, "{error}");
        assert!(error.to_string().contains(place), "{error}");
        assert_eq!(error.is_static(), code.starts_with("XPST"));
    }
}

#[test]
fn a_type_error_names_the_argument() {
    assert_eq!(
        error("substring('a', 'b')").to_string(),
        "argument 2 of substring(): expected xs:double, found xs:string, at column 1 of `substring('a', 'b')`"
    );
    assert!(error("count()").to_string().starts_with("count() does not take 0 arguments"));
}

#[test]
fn a_long_expression_is_cut_around_the_place() {
    let message = error(&format!("{0}1 div 0, {0}1", "1, ".repeat(500))).to_string();
    assert!(
        message.contains("column 1501 of `…") && message.contains("1, 1 div 0, 1"),
        "{message}"
    );
    assert!(message.len() < 200, "{message}");
}

#[test]
fn an_error_in_an_xforms_function_is_told_from_others() {
    assert!(error("xf:uri-host('a b')").in_xforms_function());
    assert!(error("xf:uri-host(1)").in_xforms_function());
    assert!(!error("xf:uri-host(string(1 div 0))").in_xforms_function());
    assert!(!error("upper-case(1)").in_xforms_function());
}
